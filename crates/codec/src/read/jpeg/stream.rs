//! A JPEG's pixels. Each decoder guesses colours by rules of its own, and trips over markers that
//! libjpeg takes in its stride. So they get a copy that has only the coded picture, plainly labelled.

use zune_jpeg::JpegDecoder;
use zune_jpeg::errors::DecodeErrors;
use zune_jpeg::zune_core::bytestream::ZCursor;
use zune_jpeg::zune_core::colorspace::ColorSpace;
use zune_jpeg::zune_core::options::DecoderOptions;

use super::markers::{Markers, SEGMENT_HEADER_LEN};
use crate::error::{Error, Result};
use crate::jpeg::{END, SCAN};
use crate::limits::zeroed;
use crate::read::ycbcr;
use crate::{Format, Notice};

/// What the decoder fills rows with once it has run out of data.
const FILLER: u8 = 128;

/// More bytes than the decoder reads ahead.
const LOOKAHEAD: usize = 16;

/// The mark of Motion JPEG, for which decoders supply the standard's Huffman tables.
const DEFAULT_TABLES: &[u8] = b"\xff\xe0\0\x07AVI1\0";

/// Adobe's marker, but for its last byte: 0 for CMYK and 2 for YCCK.
const ADOBE: &[u8] = b"\xff\xee\0\x0eAdobe\0\x64\0\0\0\0";

pub(super) struct Stream<'a> {
    markers: &'a Markers,
    /// Whether the first three components are luma and chroma.
    has_chroma: bool,
    /// Up to the end of the last scan.
    bytes: Vec<u8>,
}

/// Samples, and why they may be wrong.
type Attempt = (Vec<u8>, Option<DecodeErrors>);

impl<'a> Stream<'a> {
    pub(super) fn new(file: &[u8], markers: &'a Markers, has_chroma: bool) -> Result<Self> {
        let mut bytes = Vec::new();
        bytes.try_reserve_exact(markers.end + 4 * LOOKAHEAD).map_err(|_| Error::OutOfMemory)?;
        bytes.extend([b"\xff\xd8", DEFAULT_TABLES].concat());
        let channels = markers.components.len();
        if channels == 4 {
            bytes.extend([ADOBE, &[if has_chroma { 2 } else { 0 }]].concat());
        }
        let ids: &[u8] = if channels == 3 && !has_chroma { b"RGB" } else { &[1, 2, 3, 4] };

        let starts = markers.segments.iter().map(|(_, content)| content.start - SEGMENT_HEADER_LEN);
        let ends = starts.clone().skip(1).chain([markers.end]);
        for (((marker, content), start), end) in markers.segments.iter().zip(starts).zip(ends) {
            let copy = bytes.len() + SEGMENT_HEADER_LEN;
            match *marker {
                0xc4 | 0xdb | 0xdd => bytes.extend(&file[start..content.end]),
                0xc0..=0xc2 => {
                    bytes.extend(&file[start..content.end]);
                    let stored = bytes[copy..].iter_mut().skip(6).step_by(3);
                    stored.zip(ids).for_each(|(stored, id)| *stored = *id);
                }
                SCAN => {
                    bytes.extend(&file[start..end]);
                    renumber_scan(&mut bytes[copy..][..content.len()], markers, ids);
                }
                _ => {}
            }
        }
        Ok(Self { markers, has_chroma, bytes })
    }

    /// Grey, RGB or inks, and a notice if some of them are made up.
    pub(super) fn decode(mut self) -> Result<(Vec<u8>, Option<Notice>)> {
        let markers = self.markers;
        // Only strict decoding reports damage, and only lenient decoding gets past it.
        let (mut samples, fault) = self.attempt(0, true)?;
        // Some phones leave out the end marker. Nothing is missing if what follows does not matter.
        let truncated = match &fault {
            _ if !markers.has_all_scans() => true,
            Some(fault) => !markers.terminated || ran_out(fault),
            None => {
                !markers.terminated
                    && !matches!(self.attempt(0xaa, true)?, (again, None) if again == samples)
            }
        };
        if let Some(fault) = &fault {
            drop(samples);
            let worse;
            (samples, worse) = self.attempt(0, false)?;
            if worse.is_some() || samples[samples.len() / 2..].iter().all(|&s| s == FILLER) {
                return Err(match truncated {
                    true => Error::Truncated(Format::Jpeg),
                    false => Error::undecodable(Format::Jpeg, fault),
                });
            }
        }
        let notice =
            if truncated { Some(Notice::Truncated) } else { fault.map(|_| Notice::Damaged) };
        Ok((samples, notice))
    }

    /// Decodes the stream with `padding` after it.
    fn attempt(&mut self, padding: u8, strict: bool) -> Result<Attempt> {
        let Self { markers, bytes, .. } = self;
        let len = bytes.len();
        let conventional = markers.is_conventional() && start(bytes).is_ok();
        // After a marker the decoder invents data without a word, but it does notice the end of
        // the file. Leaving the marker out exposes a scan that was cut short and then given one.
        let needs_marker = markers.progressive || !conventional;
        if !(needs_marker && markers.terminated) {
            bytes.extend([padding; LOOKAHEAD]);
        }
        if needs_marker {
            bytes.extend([0xff, END]);
        }
        let attempt = if conventional { self.with_zune(strict) } else { self.with_jpeg_decoder() };
        self.bytes.truncate(len);
        attempt
    }

    fn with_zune(&self, strict: bool) -> Result<Attempt> {
        let Markers { width, height, ref components, .. } = *self.markers;
        let mut decoder = start(&self.bytes).map_err(|e| Error::undecodable(Format::Jpeg, e))?;
        if decoder.dimensions() != Some((width, height)) {
            return Err(disagreement());
        }
        let space = match components.len() {
            1 => ColorSpace::Luma,
            2 => ColorSpace::MultiBand(std::num::NonZeroU32::MIN.saturating_add(1)),
            3 => ColorSpace::RGB,
            _ if self.has_chroma => ColorSpace::YCCK,
            _ => ColorSpace::CMYK,
        };
        // To the decoder, two components are a fault in themselves.
        let strict = strict && components.len() != 2;
        decoder
            .set_options(decoder.options().jpeg_set_out_colorspace(space).set_strict_mode(strict));
        let mut samples = zeroed(width * height * components.len())?;
        if !strict {
            samples.fill(FILLER);
        }
        let fault = decoder.decode_into(&mut samples).err();

        let pixels = samples.as_chunks_mut().0.iter_mut();
        match space {
            ColorSpace::YCCK => pixels.for_each(|pixel| *pixel = ycck_to_inks(*pixel)),
            // Photoshop stores inks inverted, and every other program has followed it.
            ColorSpace::CMYK => pixels.for_each(|pixel| *pixel = pixel.map(|sample| !sample)),
            _ => {}
        }
        Ok((samples, fault))
    }

    /// `zune-jpeg` garbles or refuses some rare layouts. This decoder is slower, and takes them.
    fn with_jpeg_decoder(&self) -> Result<Attempt> {
        let markers = self.markers;
        let samples =
            jpeg_decoder::Decoder::new(&self.bytes[..]).decode().map_err(|e| match e {
                jpeg_decoder::Error::Unsupported(_) => Error::unsupported(Format::Jpeg, e),
                _ if !markers.terminated || !markers.has_all_scans() => {
                    Error::Truncated(Format::Jpeg)
                }
                _ => Error::undecodable(Format::Jpeg, e),
            })?;
        let fits = samples.len() == markers.width * markers.height * markers.components.len();
        if fits { Ok((samples, None)) } else { Err(disagreement()) }
    }
}

/// Some writers give two components one number. They then come in the frame's order.
fn renumber_scan(header: &mut [u8], markers: &Markers, ids: &[u8]) {
    let Some((count, selectors)) = header.split_first_mut() else { return };
    let mut unused: Vec<_> = markers.components.iter().zip(ids).collect();
    for stored in selectors.iter_mut().step_by(2).take(usize::from(*count)) {
        if let Some(i) = unused.iter().position(|(component, _)| component.id == *stored) {
            *stored = *unused.remove(i).1;
        }
    }
}

fn start(bytes: &[u8]) -> Result<JpegDecoder<ZCursor<&[u8]>>, DecodeErrors> {
    let options = DecoderOptions::default()
        .set_strict_mode(false)
        .set_max_width(usize::MAX)
        .set_max_height(usize::MAX);
    let mut decoder = JpegDecoder::new_with_options(ZCursor::new(bytes), options);
    decoder.decode_headers()?;
    Ok(decoder)
}

fn ran_out(error: &DecodeErrors) -> bool {
    matches!(
        error,
        DecodeErrors::ExhaustedData | DecodeErrors::FormatStatic("Premature end of buffer")
    )
}

fn disagreement() -> Error {
    Error::damaged(Format::Jpeg, "its headers disagree")
}

/// YCCK holds cyan, magenta and yellow as if they were red, green and blue.
fn ycck_to_inks([y, cb, cr, k]: [u8; 4]) -> [u8; 4] {
    let chroma = [cb, cr].map(|sample| f32::from(sample) - 128.0);
    let [c, m, y] = ycbcr::to_rgb(y.into(), chroma, ycbcr::BT601).map(|ink| (ink + 0.5) as u8);
    [c, m, y, !k]
}
