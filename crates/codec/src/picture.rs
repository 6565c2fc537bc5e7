use std::fmt;

use crate::colour::{self, ColourModel};
use crate::raster::Raster;

/// An opened file.
#[derive(Debug)]
pub struct Picture {
    /// The pixels.
    pub raster: Raster,
    /// All else that the file says.
    pub tags: Tags,
}

/// What a file says besides its pixels.
#[derive(Clone, Debug, Default)]
pub struct Tags {
    /// The RGB or grey ICC profile of integer samples. Without one they are sRGB.
    pub profile: Option<Vec<u8>>,
    /// How to show samples of that profile, unless it is sRGB in all but name.
    pub colour: Option<ColourModel>,
    /// Camera, date, resolution and location, as an EXIF block that says the picture is upright.
    pub exif: Option<Vec<u8>>,
    /// Credit, caption, keywords and the like, as an XMP packet.
    pub xmp: Option<String>,
    /// Whether this is a 360° panorama, whose left and right edges meet.
    pub wraps: bool,
    /// What the user should know of how the file was read.
    pub notices: Vec<Notice>,
}

impl Tags {
    /// Takes the profile that a file has embedded, as far as it can be used.
    pub(crate) fn set_profile(&mut self, icc: Option<Vec<u8>>, grey: bool) {
        let Some(icc) = icc else { return };
        match colour::Space::of(&icc) {
            Some(space) if grey || space == colour::Space::Rgb => {
                match ColourModel::of(&icc) {
                    Some(model) => self.colour = Some(model).filter(|model| !model.is_srgb()),
                    None => self.notices.push(Notice::UnusableProfile),
                }
                self.profile = Some(icc);
            }
            _ => self.notices.push(Notice::UnusableProfile),
        }
    }
}

/// A reason why the picture may not be what its owner expects.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Notice {
    FirstFrame,
    FirstPage,
    Truncated,
    Damaged,
    UnusableProfile,
    ReducedDepth,
    GainMap,
    UnreadableMetadata,
}

impl fmt::Display for Notice {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::FirstFrame => "This is an animation. Only its first frame was opened.",
            Self::FirstPage => "The file has several pages. Only the first was opened.",
            Self::Truncated => "The file is cut short, so part of the picture may be missing.",
            Self::Damaged => "The file is damaged, so part of the picture may be wrong.",
            Self::UnusableProfile => "The colour profile cannot be used, so colours may be off.",
            Self::ReducedDepth => "The file has over 8 bits per sample, but its decoder gives 8.",
            Self::GainMap => {
                "The photo has an HDR gain map, which exports will not have. They will look as it \
                 does on an ordinary screen."
            }
            Self::UnreadableMetadata => {
                "Some of the file's metadata cannot be read, so exports may lack its credit or caption."
            }
        })
    }
}
