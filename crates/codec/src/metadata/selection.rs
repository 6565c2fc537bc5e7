//! The metadata of an export.

use super::censored::Censored;
use super::{Exif, FrameChange, FrameMap, Metadata, Records, Resolution, Xmp, panorama};
use crate::error::{Error, Result};

/// How much metadata to write. The colour profile and the resolution are written regardless.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Keep {
    /// All that still holds.
    Everything,
    /// All that still holds, but for the place.
    #[default]
    AllButLocation,
    /// Who made the picture, who owns it, and on what terms it may be used.
    Copyright,
    /// Nothing.
    Nothing,
}

/// A picture's metadata, and what has happened to its frame since it was opened.
#[derive(Clone, Debug, Default)]
pub struct SourceMetadata {
    /// An EXIF block. Its orientation is reset, and its thumbnail dropped.
    pub exif: Option<Vec<u8>>,
    /// An XMP packet.
    pub xmp: Option<String>,
    /// How it has been cropped, turned, flipped or scaled, if it has.
    pub frame_change: Option<FrameChange>,
}

/// What goes beside the pixels.
#[derive(Debug)]
pub(crate) struct Selection {
    pub exif: Exif,
    pub xmp: Xmp,
    /// Only if the source had them.
    pub iptc: Option<Records>,
    pub resolution: Option<Resolution>,
    pub censored: Censored,
}

impl Selection {
    /// A caller may have made the source, so it is sifted as a file's metadata is.
    pub(crate) fn of(source: &SourceMetadata, keep: Keep, size: (usize, usize)) -> Result<Self> {
        let mut metadata = Metadata::default();
        if let Some(packet) = source.xmp.as_ref().filter(|_| keep != Keep::Nothing) {
            let read = metadata.xmp.read(packet.as_bytes());
            read.ok_or_else(|| Error::invalid("its xmp is not a readable XMP packet"))?;
        }
        source.exif.as_ref().inspect(|block| metadata.add_exif(block));
        let map = match source.frame_change {
            Some(frame_change) => FrameMap::new(frame_change, size)
                .ok_or_else(|| Error::invalid("its frame has no area"))?,
            None => FrameMap::identity(size),
        };
        metadata.merge();
        metadata.reframe(map);
        let Metadata { mut exif, mut xmp, mut iptc, resolutions, .. } = metadata;
        panorama::reframe(&mut xmp, map);

        match keep {
            Keep::Everything | Keep::AllButLocation => {}
            Keep::Copyright => {
                exif.keep_only_credit();
                xmp.keep_only_credit();
                iptc.keep_only_credit();
            }
            Keep::Nothing => (exif, xmp, iptc) = Default::default(),
        }
        let censored = match keep {
            Keep::AllButLocation => {
                Censored::of(exif.remove_location(), xmp.remove_location(), iptc.remove_location())
            }
            _ => Censored::default(),
        };
        exif.fill_in(&xmp);
        let iptc = iptc.into_records(&xmp);
        Ok(Self { exif, xmp, iptc, resolution: Resolution::choose(&resolutions), censored })
    }
}
