//! BMP. Its decoder knows neither OS/2's later header nor Windows' colour spaces.

use std::io::Cursor;

use image::codecs::bmp::BmpDecoder;

use super::{annotate, plain};
use crate::bytes::Order::Little;
use crate::colour::{self, light::Primaries};
use crate::error::{Error, Result};
use crate::limits::SizeCheck;
use crate::metadata::{Metadata, Resolution};
use crate::{Format, Notice, Picture, Tags};

/// The file header. The picture's own follows, and begins with its length.
const PREAMBLE_LEN: usize = 14;
const WINDOWS_HEADER_LEN: usize = 40;

const TRUNCATED: Error = Error::Truncated(Format::Bmp);

pub(super) fn read(file: Vec<u8>, size_check: SizeCheck) -> Result<Picture> {
    let file = with_windows_header(file).ok_or(TRUNCATED)?;
    let header = Header::of(&file).ok_or(TRUNCATED)?;
    if let Some(feature) = header.unsupported_feature() {
        return Err(Error::unsupported(Format::Bmp, feature));
    }
    let decoder = BmpDecoder::new(Cursor::new(&file)).map_err(plain::failure(Format::Bmp))?;
    let (raster, _) = plain::read(Format::Bmp, Box::new(decoder), size_check)?;

    let mut tags = Tags::default();
    match header.0.get(56..60) {
        Some([0, 0, 0, 0]) => tags.set_profile(header.calibration(), false),
        // "MBED" and "LINK", backwards. A linked profile is a path on somebody else's computer.
        Some(b"DEBM") => tags.set_profile(Some(header.profile(&file).unwrap_or_default()), false),
        Some(b"KNIL") => tags.notices.push(Notice::UnusableProfile),
        _ => {}
    }
    let mut metadata = Metadata::default();
    metadata.add_resolution(header.resolution());
    Ok(annotate(raster, tags, metadata))
}

/// OS/2's second header is Windows' first, but may stop short of it or go on after it.
fn with_windows_header(mut file: Vec<u8>) -> Option<Vec<u8>> {
    let skipped = if file.starts_with(b"BA") { PREAMBLE_LEN } else { 0 };
    file.drain(..skipped);
    let len = Header::of(&file)?.0.len();
    let mut new_len = len;
    if (16..=64).contains(&len) && !matches!(len, 40 | 52 | 56) {
        let mut header = Header::of(&file)?.0.to_vec();
        header.resize(WINDOWS_HEADER_LEN, 0);
        header[0] = WINDOWS_HEADER_LEN as u8;
        file.splice(PREAMBLE_LEN..PREAMBLE_LEN + len, header);
        new_len = WINDOWS_HEADER_LEN;
    }
    let pixels = Little.number(&file, 10, 4)?.saturating_add(new_len).saturating_sub(len + skipped);
    file[10..14].copy_from_slice(&(pixels as u32).to_le_bytes());
    Some(file)
}

struct Header<'a>(&'a [u8]);

impl<'a> Header<'a> {
    fn of(file: &'a [u8]) -> Option<Self> {
        Some(Self(file.get(PREAMBLE_LEN..)?.get(..Little.number(file, PREAMBLE_LEN, 4)?)?))
    }

    fn number(&self, at: usize) -> Option<usize> {
        Little.number(self.0, at, 4)
    }

    /// OS/2 and Windows gave the same numbers to different compressions.
    fn unsupported_feature(&self) -> Option<&'static str> {
        match (self.number(16)?, Little.number(self.0, 14, 2)?) {
            (3, 1) => Some("OS/2's Huffman compression"),
            (4, 24) => Some("OS/2's 24-bit run lengths"),
            (6, _) => Some("Windows CE's bit fields"),
            (_, 64) => Some("64 bits per pixel"),
            _ => None,
        }
    }

    fn resolution(&self) -> Option<Resolution> {
        Resolution::per_metre([self.number(24)? as f64, self.number(28)? as f64])
    }

    fn profile(&self, file: &[u8]) -> Option<Vec<u8>> {
        Some(file[PREAMBLE_LEN..].get(self.number(112)?..)?.get(..self.number(116)?)?.to_vec())
    }

    /// The XYZ of each primary, and their gammas. Most writers leave all of them zero.
    fn calibration(&self) -> Option<Vec<u8>> {
        let point = |at: usize| {
            let [x, y, z] = [0, 4, 8].map(|i| self.number(at + i).unwrap_or(0) as f32);
            [x / (x + y + z), y / (x + y + z)]
        };
        let primaries = Primaries([point(60), point(72), point(84), Primaries::SRGB.0[3]]);
        let exponent = self.number(100)? as f32 / 65536.0;
        colour::calibrated_profile(Some(primaries), Some(exponent))
            .filter(|_| primaries.is_plausible())
    }
}
