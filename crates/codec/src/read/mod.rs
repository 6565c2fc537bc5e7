//! One reader for each format.

mod alpha;
mod boxes;
mod envelope;
mod exr;
mod heif;
mod jpeg;

mod jxl;
mod plain;
mod radiance;
mod tiff;

mod ycbcr;

pub use envelope::Envelope;
pub use ycbcr::Ycbcr;

use crate::error::{Error, Result};
use crate::metadata::Metadata;
use crate::{Format, Picture, Raster, Tags};

/// Opens a file of any [`Format`] but AVIF, HEIC and JPEG XL. For those, see [`Envelope`].
pub fn decode(file: Vec<u8>) -> Result<Picture> {
    let format = Format::of(&file)?;
    let picture = match format {
        Format::Jpeg => jpeg::read(file),
        Format::Png => plain::png(&file),
        Format::WebP => plain::webp(&file),
        Format::Gif => plain::gif(&file),
        Format::Bmp => plain::bmp(&file),
        Format::Tiff => tiff::read(file),
        Format::Radiance => radiance::read(&file),
        Format::OpenExr => exr::read(&file),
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
fn orient(mut raster: Raster, mut tags: Tags, metadata: Metadata) -> Picture {
    raster.orientation = metadata.orientation();
    tags.exif = metadata.into_block(raster.size());
    Picture { raster, tags }
}
