//! JPEG. Whatever follows the main picture, such as a gain map or a video, is left alone.

mod outline;

use std::fmt::Display;

use zune_jpeg::JpegDecoder;
use zune_jpeg::errors::DecodeErrors;
use zune_jpeg::zune_core::bytestream::ZCursor;
use zune_jpeg::zune_core::colorspace::ColorSpace;
use zune_jpeg::zune_core::options::DecoderOptions;

use self::outline::Outline;
use super::{orient, ycbcr};
use crate::colour::inks;
use crate::error::{Error, Result};
use crate::limits::{Depth, zeroed};
use crate::metadata::Metadata;
use crate::{Format, Notice, Picture, Raster, Samples, Tags};

/// What the decoder fills rows with once it has run out of data.
const FILLER: u8 = 128;

/// More bytes than the decoder reads ahead.
const LOOKAHEAD: usize = 16;

/// Grey, RGB or inks, and the ICC profile.
type Decoded = (Vec<u8>, Option<Vec<u8>>);

pub(super) fn read(file: Vec<u8>) -> Result<Picture> {
    let outline = Outline::of(&file)?;
    let (width, height, channels) = (outline.width, outline.height, outline.sampling.len());
    Depth::Eight.admit(width, height)?;
    let metadata = outline.exif.clone().map(|block| Metadata::from_block(&file[block]));

    let mut tags = Tags::default();
    let (mut samples, icc) = match outline.is_conventional() && start(&file).is_ok() {
        true => decode(file, &outline, &mut tags)?,
        false => decode_unconventional(&file, &outline)?,
    };
    if samples.len() != width * height * channels {
        return Err(Error::damaged(Format::Jpeg, "its headers disagree"));
    }
    if channels == 4 {
        inks::to_rgba(&mut samples, 4, icc.as_deref(), &mut tags);
    } else {
        tags.set_profile(icc, channels == 1);
    }
    let raster = Raster::with(width, height, channels, Samples::U8(samples));
    Ok(orient(raster, tags, metadata.unwrap_or_default()))
}

fn decode(mut file: Vec<u8>, outline: &Outline, tags: &mut Tags) -> Result<Decoded> {
    // After a marker the decoder invents data without a word, but it does notice the end of the
    // file. This exposes a scan that was cut short and then given an end marker.
    if let (false, Some(end)) = (outline.progressive, outline.scan_end) {
        file.truncate(end);
        file.extend([0; LOOKAHEAD]);
    }
    let failed = |error| failure(!outline.complete, &error);
    let mut decoder = start(&file).map_err(failed)?;
    if decoder.dimensions() != Some((outline.width, outline.height)) {
        return Err(Error::damaged(Format::Jpeg, "its headers disagree"));
    }
    let space = match (outline.sampling.len(), decoder.input_colorspace()) {
        (1, _) => ColorSpace::Luma,
        (3, _) => ColorSpace::RGB,
        (_, Some(ColorSpace::YCCK)) => ColorSpace::YCCK,
        _ => ColorSpace::CMYK,
    };
    let options = decoder.options().jpeg_set_out_colorspace(space);
    let mut samples = zeroed(outline.width * outline.height * space.num_components())?;

    // Only strict decoding reports damage, and only lenient decoding gets past it.
    decoder.set_options(options.set_strict_mode(true));
    let fault = decoder.decode_into(&mut samples).err();
    let truncated = !outline.complete || fault.as_ref().is_some_and(ran_out);
    if let Some(fault) = &fault {
        samples.fill(FILLER);
        decoder = start(&file).map_err(failed)?;
        decoder.set_options(options);
        let salvaged = decoder.decode_into(&mut samples).is_ok();
        if !salvaged || samples[samples.len() / 2..].iter().all(|&sample| sample == FILLER) {
            return Err(failure(truncated, fault));
        }
    }
    tags.notices.extend(if truncated {
        Some(Notice::Truncated)
    } else {
        fault.map(|_| Notice::Damaged)
    });

    let pixels = samples.as_chunks_mut().0.iter_mut();
    match space {
        ColorSpace::YCCK => pixels.for_each(|pixel| *pixel = ycck_to_inks(*pixel)),
        // Photoshop stores inks inverted, and every other program has followed it.
        ColorSpace::CMYK => pixels.for_each(|pixel| *pixel = pixel.map(|sample| !sample)),
        _ => {}
    }
    Ok((samples, decoder.icc_profile()))
}

/// `zune-jpeg` garbles or refuses some rare layouts. This decoder is slower, and takes them.
fn decode_unconventional(file: &[u8], outline: &Outline) -> Result<Decoded> {
    let mut decoder = jpeg_decoder::Decoder::new(file);
    let samples = decoder.decode().map_err(|error| match error {
        jpeg_decoder::Error::Unsupported(_) => Error::unsupported(Format::Jpeg, error),
        error => failure(!outline.complete, &error),
    })?;
    if !outline.complete {
        return Err(Error::Truncated(Format::Jpeg));
    }
    Ok((samples, decoder.icc_profile()))
}

fn start(file: &[u8]) -> Result<JpegDecoder<ZCursor<&[u8]>>, DecodeErrors> {
    let options = DecoderOptions::default()
        .set_strict_mode(false)
        .set_max_width(usize::MAX)
        .set_max_height(usize::MAX);
    let mut decoder = JpegDecoder::new_with_options(ZCursor::new(file), options);
    decoder.decode_headers()?;
    Ok(decoder)
}

fn ran_out(error: &DecodeErrors) -> bool {
    matches!(
        error,
        DecodeErrors::ExhaustedData | DecodeErrors::FormatStatic("Premature end of buffer")
    )
}

fn failure(truncated: bool, cause: &dyn Display) -> Error {
    if truncated { Error::Truncated(Format::Jpeg) } else { Error::damaged(Format::Jpeg, cause) }
}

/// YCCK holds cyan, magenta and yellow as if they were red, green and blue.
fn ycck_to_inks([y, cb, cr, k]: [u8; 4]) -> [u8; 4] {
    let chroma = [cb, cr].map(|sample| f32::from(sample) - 128.0);
    let [c, m, y] = ycbcr::to_rgb(y.into(), chroma, ycbcr::BT601).map(|ink| (ink + 0.5) as u8);
    [c, m, y, !k]
}
