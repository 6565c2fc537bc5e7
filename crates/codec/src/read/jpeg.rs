//! JPEG. Whatever follows the main picture, such as a gain map or a video, is left alone.

use zune_jpeg::JpegDecoder;
use zune_jpeg::errors::DecodeErrors;
use zune_jpeg::zune_core::bytestream::ZCursor;
use zune_jpeg::zune_core::colorspace::ColorSpace;
use zune_jpeg::zune_core::options::DecoderOptions;

use super::orient;
use crate::colour::inks;
use crate::error::{Error, Result};
use crate::limits::Depth;
use crate::metadata::Metadata;
use crate::{Format, Notice, Picture, Raster, Samples, Tags};

/// What the decoder fills rows with once it has run out of data.
const FILLER: u8 = 128;

pub(super) fn read(file: &[u8]) -> Result<Picture> {
    let outline = Outline::of(file)?;
    let failed = |error: DecodeErrors| match outline.complete {
        true => Error::damaged(Format::Jpeg, error),
        false => Error::Truncated(Format::Jpeg),
    };
    let mut decoder = start(file).map_err(failed)?;
    let (width, height) = decoder.dimensions().unwrap_or_default();
    let stored = decoder.input_colorspace().unwrap_or(ColorSpace::Unknown);
    let space = match (outline.components, stored) {
        (1, _) => ColorSpace::Luma,
        (3, _) => ColorSpace::RGB,
        (4, ColorSpace::YCCK) => ColorSpace::YCCK,
        (4, _) => ColorSpace::CMYK,
        (count, _) => return Err(Error::unsupported(Format::Jpeg, format!("{count} channels"))),
    };
    let mut raster = Raster::new(width, height, space.num_components(), Depth::Eight)?;
    let icc = decoder.icc_profile();

    // Only strict decoding reports damage, and only lenient decoding gets past it.
    let mut tags = Tags::default();
    let pixels = raster.samples.bytes_mut();
    let options = decoder.options().jpeg_set_out_colorspace(space);
    decoder.set_options(options.set_strict_mode(true));
    if !outline.complete || decoder.decode_into(pixels).is_err() {
        pixels.fill(FILLER);
        decoder = start(file).map_err(failed)?;
        decoder.set_options(options);
        decoder.decode_into(pixels).map_err(failed)?;
        if pixels[pixels.len() / 2..].iter().all(|&sample| sample == FILLER) {
            return Err(failed("most of the picture is missing".into()));
        }
        tags.notices.push(if outline.complete { Notice::Damaged } else { Notice::Truncated });
    }

    match &mut raster.samples {
        Samples::U8(samples) if outline.components == 4 => {
            let to_inks = if space == ColorSpace::YCCK { ycck_to_inks } else { invert };
            samples.as_chunks_mut().0.iter_mut().for_each(|pixel| *pixel = to_inks(*pixel));
            inks::to_rgba(samples, 4, icc.as_deref(), &mut tags);
        }
        _ => tags.set_profile(icc, outline.components == 1),
    }
    Ok(orient(raster, tags, outline.exif.map(Metadata::from_block).unwrap_or_default()))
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

/// Photoshop stores inks inverted, and every other program has followed it.
fn invert(pixel: [u8; 4]) -> [u8; 4] {
    pixel.map(|sample| !sample)
}

/// YCCK holds cyan, magenta and yellow as if they were red, green and blue.
fn ycck_to_inks([y, cb, cr, k]: [u8; 4]) -> [u8; 4] {
    let chroma = [cb, cr].map(|sample| f32::from(sample) - 128.0);
    let inks = super::ycbcr::to_rgb(f32::from(y), chroma, super::ycbcr::BT601);
    let [c, m, y] = inks.map(|ink| (ink + 0.5) as u8);
    [c, m, y, !k]
}

/// What a walk over the markers of the main picture finds.
#[derive(Default)]
struct Outline<'a> {
    components: u8,
    /// The first EXIF block. Later ones are continuations, or an editor's leftovers.
    exif: Option<&'a [u8]>,
    /// Whether the end marker is there.
    complete: bool,
}

impl<'a> Outline<'a> {
    fn of(file: &'a [u8]) -> Result<Self> {
        let refuse = |feature| Err(Error::unsupported(Format::Jpeg, feature));
        let mut outline = Self::default();
        let mut rest = file;
        while let Some(at) = rest.iter().position(|&byte| byte == 0xff) {
            rest = &rest[at + 1..];
            let (marker, len) = match *rest {
                [0xd9, ..] => return Ok(Self { complete: true, ..outline }),
                // Stuffing, restarts, the start and padding have no length.
                [0 | 1 | 0xd0..=0xd8 | 0xff, ..] => continue,
                // Anything else that is no marker is damage in the coded data.
                [..0xc0, ..] => continue,
                [marker, high, low, ..] => (marker, usize::from(u16::from_be_bytes([high, low]))),
                _ => break,
            };
            let Some(segment) = rest.get(3..=len.max(2)) else { break };
            rest = &rest[len.max(2) + 1..];
            if outline.components == 0 {
                match (marker, segment) {
                    (0xc0..=0xc2, &[8, _, _, _, _, count, ..]) => outline.components = count,
                    (0xc0..=0xc2, [12, ..]) => return refuse("12 bits per sample"),
                    (0xc3 | 0xf7, _) => return refuse("lossless coding"),
                    (0xc5..=0xc7, _) => return refuse("hierarchical coding"),
                    (0xc9..=0xcb | 0xcd..=0xcf, _) => return refuse("arithmetic coding"),
                    _ => {}
                }
            }
            if marker == 0xe1 && segment.starts_with(b"Exif\0\0") {
                outline.exif.get_or_insert(segment);
            }
        }
        Ok(outline)
    }
}
