//! The metadata of an export.

use super::{Exif, Metadata, Resolution, Xmp, panorama};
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
pub struct Source {
    /// An EXIF block. Its orientation is reset, and its thumbnail dropped.
    pub exif: Option<Vec<u8>>,
    /// An XMP packet.
    pub xmp: Option<String>,
    /// Whether the picture has been cropped, turned or flipped.
    pub reframed: bool,
    /// Whether its left and right edges still meet.
    pub wraps: bool,
}

/// What goes beside the pixels.
#[derive(Debug)]
pub(crate) struct Selection {
    pub exif: Exif,
    pub xmp: Xmp,
    pub resolution: Option<Resolution>,
}

impl Selection {
    /// A caller may have made the source, so it is sifted as a file's metadata is.
    pub(crate) fn of(source: &Source, keep: Keep, size: (usize, usize)) -> Result<Self> {
        let mut metadata = Metadata::default();
        if let Some(packet) = source.xmp.as_ref().filter(|_| keep != Keep::Nothing) {
            let read = metadata.xmp.read(packet.as_bytes());
            read.ok_or_else(|| Error::invalid("its xmp is not a readable XMP packet"))?;
        }
        source.exif.as_ref().inspect(|block| metadata.add_exif(block));
        let Metadata { mut exif, mut xmp, older, resolutions, .. } = metadata;

        xmp.fill_in(older);
        xmp.remove_stale();
        if source.reframed {
            xmp.remove_regions();
            panorama::reframe(&mut xmp, size, source.wraps);
        }
        panorama::rescale(&mut xmp, size);
        match keep {
            Keep::Everything | Keep::AllButLocation => {}
            Keep::Copyright => {
                exif.keep_only_credit();
                xmp.keep_only_credit();
            }
            Keep::Nothing => (exif, xmp) = Default::default(),
        }
        if keep != Keep::Everything {
            exif.remove_location();
            xmp.remove_location();
        }
        Ok(Self { exif, xmp, resolution: Resolution::choose(&resolutions) })
    }
}
