//! Radiance HDR: a header of text lines, then pixels of three mantissas and a shared exponent.

use image::metadata::Orientation;

use super::annotate;
use crate::colour::light::{self, IDENTITY, Matrix, Primaries};
use crate::error::{Error, Result};
use crate::limits::{Depth, SizeCheck, zeroed};
use crate::metadata::Metadata;
use crate::{Format, Picture, Raster, Samples, Tags};

const TRUNCATED: Error = Error::Truncated(Format::Radiance);

/// What Radiance takes for the efficacy of white light.
const LUMENS_PER_WATT: f32 = 179.0;

/// The lines of the header that are kept, and what as.
const KEYWORDS: [(&str, &str); 5] = [
    ("CAMERA", "exif:Model"),
    ("CAPDATE", "Creation Time"),
    ("LENS", "exif:LensModel"),
    ("OWNER", "Copyright"),
    ("SOFTWARE", "Software"),
];

pub(super) fn read(mut file: &[u8], size_check: SizeCheck) -> Result<Picture> {
    let Header { gains, to_srgb, metadata } = Header::read(&mut file)?;
    let resolution = resolution(&line(&mut file)?);
    let (width, height, orientation) =
        resolution.ok_or_else(|| damaged("its size is unreadable"))?;
    size_check.admit(Depth::Float, width, height)?;

    let scales: Vec<f32> =
        (0..256).map(|e| if e == 0 { 0.0 } else { 2f64.powi(e - 136) as f32 }).collect();
    let mut samples = zeroed::<f32>(width * height * 3)?;
    let mut coded = vec![[0; 4]; width];
    for row in samples.as_chunks_mut::<3>().0.chunks_exact_mut(width) {
        read_row(&mut file, &mut coded)?;
        for (pixel, coded) in row.iter_mut().zip(&coded) {
            let scale = scales[usize::from(coded[3])];
            *pixel = [0, 1, 2].map(|i| f32::from(coded[i]) * scale / gains[i]);
        }
    }
    light::to_finite_srgb(&mut samples, 3, to_srgb);
    let raster = Raster { width, height, channels: 3, samples: Samples::F32(samples), orientation };
    Ok(annotate(raster, Tags::default(), metadata))
}

struct Header {
    /// What tools have multiplied each channel by since the picture was made.
    gains: [f32; 3],
    to_srgb: Matrix,
    metadata: Metadata,
}

impl Header {
    fn read(file: &mut &[u8]) -> Result<Self> {
        let (mut gains, mut primaries) = ([1.0; 3], Primaries::SRGB);
        let (mut begun, mut xyz, mut metadata) = (false, false, Metadata::default());
        loop {
            let line = line(file)?;
            if begun && line.is_empty() {
                break;
            }
            begun |= line.starts_with("#?") || line.starts_with("FORMAT=");
            // Tools indent the headers of their inputs, which thereby stop applying.
            let Some((key, value)) = line.split_once('=') else { continue };
            let numbers: Vec<f32> =
                value.split_whitespace().map_while(|n| n.parse().ok()).collect();
            let mut multiply = |factors: [f32; 3]| {
                let products = [0, 1, 2].map(|i| gains[i] * factors[i]);
                if products.iter().all(|gain: &f32| gain.is_normal() && *gain > 0.0) {
                    gains = products;
                }
            };
            match (key, &numbers[..]) {
                ("EXPOSURE", &[exposure]) => multiply([exposure; 3]),
                ("COLORCORR", &[r, g, b]) => multiply([r, g, b]),
                ("PRIMARIES", &[rx, ry, gx, gy, bx, by, wx, wy]) => {
                    primaries = Primaries([[rx, ry], [gx, gy], [bx, by], [wx, wy]]);
                }
                ("FORMAT", _) => match value.trim() {
                    "32-bit_rle_rgbe" => xyz = false,
                    "32-bit_rle_xyze" => xyz = true,
                    _ => return Err(Error::unsupported(Format::Radiance, "neither RGBE nor XYZE")),
                },
                ("LATLONG", &[latitude, longitude]) => metadata.add_position(latitude, longitude),
                _ => {
                    let keyword = KEYWORDS.iter().find(|(own, _)| *own == key);
                    keyword.inspect(|(_, keyword)| metadata.add_text(keyword, value.as_bytes()));
                }
            }
        }
        let to_srgb = match xyz {
            // Its white is that of equal energy, and its unit the candela, not the watt.
            true => Primaries::RADIANCE.unmix().map(|row| row.map(|n| n / LUMENS_PER_WATT)),
            // Tools stamp Radiance's nominal primaries, which are nearly sRGB's, on any picture.
            false if primaries.resembles(Primaries::SRGB) => IDENTITY,
            false => primaries.to_srgb(),
        };
        Ok(Self { gains, to_srgb, metadata })
    }
}

fn line(file: &mut &[u8]) -> Result<String> {
    let len = file.iter().position(|&byte| byte == b'\n').ok_or(TRUNCATED)?;
    Ok(String::from_utf8_lossy(take(file, len + 1)?).trim_end().into())
}

/// The stored width and height, and how to turn them upright. Y points up.
fn resolution(line: &str) -> Option<(usize, usize, Orientation)> {
    let words: Vec<&str> = line.split_whitespace().collect();
    let [rows, height, columns, width] = words[..] else { return None };
    let orientation = match (rows, columns) {
        ("-Y", "+X") => Orientation::NoTransforms,
        ("-Y", "-X") => Orientation::FlipHorizontal,
        ("+Y", "-X") => Orientation::Rotate180,
        ("+Y", "+X") => Orientation::FlipVertical,
        ("+X", "-Y") => Orientation::Rotate90FlipH,
        ("-X", "-Y") => Orientation::Rotate90,
        ("-X", "+Y") => Orientation::Rotate270FlipH,
        ("+X", "+Y") => Orientation::Rotate270,
        _ => return None,
    };
    let side = |word: &str| word.parse().ok().filter(|&side| side > 0);
    Some((side(width)?, side(height)?, orientation))
}

fn read_row(file: &mut &[u8], row: &mut [[u8; 4]]) -> Result<()> {
    match **file {
        [2, 2, high @ ..128, low, ..]
            if usize::from(u16::from_be_bytes([high, low])) == row.len() =>
        {
            take(file, 4)?;
            (0..4).try_for_each(|channel| read_runs(file, row, channel))
        }
        [2, 2, ..128, ..] if row.len() >= 8 => Err(damaged("a row has the wrong length")),
        _ => read_flat(file, row),
    }
}

/// One channel of a row, as runs of one value and stretches of different ones.
fn read_runs(file: &mut &[u8], mut row: &mut [[u8; 4]], channel: usize) -> Result<()> {
    while !row.is_empty() {
        let (count, stored) = match usize::from(take(file, 1)?[0]) {
            code @ 129.. => (code - 128, 1),
            code => (code, code),
        };
        let pixels = row.split_off_mut(..count).ok_or_else(overlong_run)?;
        for (pixel, &value) in pixels.iter_mut().zip(take(file, stored)?.iter().cycle()) {
            pixel[channel] = value;
        }
    }
    Ok(())
}

/// Whole pixels. In the oldest files, mantissas of 1 repeat the pixel before them, and several
/// such marks in a row are the digits of one count.
fn read_flat(file: &mut &[u8], mut row: &mut [[u8; 4]]) -> Result<()> {
    let (mut previous, mut weight) = (None, 1_usize);
    while !row.is_empty() {
        let coded = take(file, 4)?.as_chunks().0[0];
        let (pixel, count) = match (coded, previous) {
            ([1, 1, 1, digit], Some(pixel)) => {
                let count = weight.saturating_mul(digit.into());
                weight = weight.saturating_mul(256);
                (pixel, count)
            }
            _ => {
                (previous, weight) = (Some(coded), 1);
                (coded, 1)
            }
        };
        row.split_off_mut(..count).ok_or_else(overlong_run)?.fill(pixel);
    }
    Ok(())
}

fn take<'a>(file: &mut &'a [u8], len: usize) -> Result<&'a [u8]> {
    file.split_off(..len).ok_or(TRUNCATED)
}

fn overlong_run() -> Error {
    damaged("a run is longer than its row")
}

fn damaged(cause: &str) -> Error {
    Error::damaged(Format::Radiance, cause)
}
