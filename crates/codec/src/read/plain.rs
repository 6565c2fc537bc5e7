//! The formats that `image` reads as they are.

use std::io::Cursor;

use image::codecs::{bmp::BmpDecoder, gif::GifDecoder, png::PngDecoder, webp::WebPDecoder};
use image::{ImageDecoder, ImageError, Limits};

use super::orient;
use crate::error::{Error, Result};
use crate::limits::Depth;
use crate::metadata::Metadata;
use crate::{Format, Notice, Picture, Raster, Tags};

pub(super) fn png(file: &[u8]) -> Result<Picture> {
    const END: &[u8] = b"IEND\xae\x42\x60\x82";
    let failed = failure(Format::Png);
    // These limits are for profiles and text, which may inflate to any size.
    let decoder = PngDecoder::with_limits(Cursor::new(file), Limits::default()).map_err(&failed)?;
    let notices = [
        decoder.is_apng().map_err(&failed)?.then_some(Notice::FirstFrame),
        (!file.windows(END.len()).rev().any(|bytes| bytes == END)).then_some(Notice::Truncated),
    ];
    read(Format::Png, file, Box::new(decoder), notices.into_iter().flatten().collect())
}

pub(super) fn webp(file: &[u8]) -> Result<Picture> {
    let promised = u32::from_le_bytes([file[4], file[5], file[6], file[7]]);
    if file.len() - 8 < promised as usize {
        return Err(Error::Truncated(Format::WebP));
    }
    let decoder = WebPDecoder::new(Cursor::new(file)).map_err(failure(Format::WebP))?;
    let notices = Vec::from_iter(decoder.has_animation().then_some(Notice::FirstFrame));
    read(Format::WebP, file, Box::new(decoder), notices)
}

pub(super) fn gif(file: &[u8]) -> Result<Picture> {
    let decoder = GifDecoder::new(Cursor::new(file)).map_err(failure(Format::Gif))?;
    let mut options = gif::DecodeOptions::new();
    options.skip_frame_decoding(true);
    let mut frames = options.read_info(file).map_err(|error| Error::damaged(Format::Gif, error))?;

    let (mut count, mut notices) = (0, Vec::new());
    while let Some(frame) = frames.next_frame_info().transpose() {
        let Ok(frame) = frame else {
            notices.push(Notice::Truncated);
            break;
        };
        // A frame may be larger than the picture that it is drawn on.
        Depth::Eight.admit(frame.width.into(), frame.height.into())?;
        count += 1;
    }
    notices.extend((count > 1).then_some(Notice::FirstFrame));
    read(Format::Gif, file, Box::new(decoder), notices)
}

pub(super) fn bmp(file: &[u8]) -> Result<Picture> {
    let decoder = BmpDecoder::new(Cursor::new(file)).map_err(failure(Format::Bmp))?;
    read(Format::Bmp, file, Box::new(decoder), Vec::new())
}

fn read(
    format: Format,
    file: &[u8],
    mut decoder: Box<dyn ImageDecoder + '_>,
    notices: Vec<Notice>,
) -> Result<Picture> {
    let (width, height) = decoder.dimensions();
    let layout = decoder.color_type();
    let channels = layout.channel_count();
    let depth = if layout.bytes_per_pixel() == channels { Depth::Eight } else { Depth::Sixteen };
    let mut raster = Raster::new(width as usize, height as usize, channels.into(), depth)?;

    let mut tags = Tags { notices, ..Tags::default() };
    tags.set_profile(decoder.icc_profile().ok().flatten(), raster.is_grey());
    let metadata = match decoder.exif_metadata() {
        Ok(Some(block)) => Metadata::from_block(&block),
        // A PNG may have its block after the pixels, where the decoder has not looked.
        _ => Metadata::from_file(file),
    };
    decoder.read_image_boxed(raster.samples.bytes_mut()).map_err(failure(format))?;
    Ok(orient(raster, tags, metadata))
}

fn failure(format: Format) -> impl Fn(ImageError) -> Error {
    move |error| match error {
        ImageError::IoError(error) => Error::from_io(format, error),
        ImageError::Limits(_) => Error::OutOfMemory,
        ImageError::Unsupported(error) => Error::unsupported(format, error),
        // The innermost message does not repeat the format's name.
        error => match std::error::Error::source(&error) {
            Some(cause) if cause.to_string().starts_with("CRC") => {
                Error::damaged(format, "a checksum is wrong")
            }
            Some(cause) => Error::damaged(format, cause),
            None => Error::damaged(format, error),
        },
    }
}
