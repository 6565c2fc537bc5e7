//! One reader for each format.

mod alpha;
mod bmp;
mod boxes;
mod container;
mod exr;
mod gif;
mod heif;
mod jpeg;
mod jxl;
mod plain;
mod png;
mod radiance;
mod tiff;
mod webp;
mod ycbcr;

pub use container::{Container, Gamut};
pub use ycbcr::Ycbcr;

use crate::error::{Error, Result};
use crate::limits::SizeCheck;
use crate::metadata::Metadata;
use crate::{Format, Picture, Raster, Tags};

/// Opens a file of any [`Format`] but AVIF, HEIC and JPEG XL. For those, see [`Container`].
pub fn decode(file: Vec<u8>) -> Result<Picture> {
    decode_announcing(file, &|_| {})
}

/// As [`decode`], but calls `announce` with the number of pixels before it unpacks them. From that
/// a caller can tell how long is too long.
pub fn decode_announcing(file: Vec<u8>, announce: &dyn Fn(usize)) -> Result<Picture> {
    let (format, size_check) = (Format::of(&file)?, SizeCheck(announce));
    let picture = match format {
        Format::Jpeg => jpeg::read(file, size_check),
        Format::Png => png::read(&file, size_check),
        Format::WebP => webp::read(&file, size_check),
        Format::Gif => gif::read(&file, size_check),
        Format::Bmp => bmp::read(file, size_check),
        Format::Tiff => tiff::read(&file, size_check),
        Format::Radiance => radiance::read(&file, size_check),
        Format::OpenExr => exr::read(file, size_check),
        Format::Avif | Format::Heic | Format::JpegXl => {
            Err(Error::unsupported(format, "it needs an outside decoder"))
        }
    }?;
    match picture.raster.size() {
        (0, _) | (_, 0) => Err(Error::damaged(format, "it has no pixels")),
        _ => Ok(picture),
    }
}

/// Moves the orientation from the metadata to the raster, so that it is applied exactly once.
fn orient(mut raster: Raster, tags: Tags, metadata: Metadata) -> Picture {
    raster.orientation = metadata.orientation();
    annotate(raster, tags, metadata)
}

fn annotate(raster: Raster, mut tags: Tags, metadata: Metadata) -> Picture {
    metadata.finish(raster.size(), raster.orientation, &mut tags);
    Picture { raster, tags }
}
