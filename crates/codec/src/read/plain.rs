//! The pixels of the formats that `image` decodes.

use image::error::UnsupportedErrorKind;
use image::{ImageDecoder, ImageError};

use crate::error::{Error, Result};
use crate::limits::{Depth, SizeCheck};
use crate::{Format, Raster};

/// The pixels, and the profile if the decoder has found one.
pub(super) fn read(
    format: Format,
    mut decoder: Box<dyn ImageDecoder + '_>,
    size_check: SizeCheck,
) -> Result<(Raster, Option<Vec<u8>>)> {
    let (width, height) = decoder.dimensions();
    let (width, height) = (width as usize, height as usize);
    let layout = decoder.color_type();
    let channels = layout.channel_count();
    let depth = if layout.bytes_per_pixel() == channels { Depth::Eight } else { Depth::Sixteen };
    size_check.admit(depth, width, height)?;

    let mut raster = Raster::new(width, height, channels.into(), depth)?;
    let profile = decoder.icc_profile().ok().flatten();
    decoder.read_image_boxed(raster.samples.bytes_mut()).map_err(failure(format))?;
    Ok((raster, profile))
}

pub(super) fn failure(format: Format) -> impl Fn(ImageError) -> Error {
    move |error| match error {
        ImageError::IoError(error) => Error::from_io(format, error),
        ImageError::Limits(_) => Error::OutOfMemory,
        ImageError::Unsupported(error) => match error.kind() {
            UnsupportedErrorKind::GenericFeature(name) => Error::unsupported(format, name),
            _ => Error::unsupported(format, error),
        },
        // The innermost message does not repeat the format's name.
        error => match std::error::Error::source(&error) {
            Some(cause) if cause.to_string().starts_with("CRC") => {
                Error::damaged(format, "a checksum is wrong")
            }
            Some(cause) => Error::undecodable(format, cause),
            None => Error::undecodable(format, error),
        },
    }
}
