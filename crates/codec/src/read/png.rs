//! PNG. Its decoder stops at the pixels and heeds only `iCCP`, so the other chunks are read here.

use std::io::Cursor;

use flate2::read::ZlibDecoder;
use image::Limits;
use image::codecs::png::PngDecoder;

use super::{orient, plain};
use crate::bytes::{MAX_BLOCK_LEN, Order::Big, drain, take_string};
use crate::colour;
use crate::colour::cicp::Cicp;
use crate::colour::light::Primaries;
use crate::error::{Error, Result};
use crate::limits::{Depth, SizeCheck};
use crate::metadata::{Metadata, Resolution};
use crate::raster::{Sample, colour_channels};
use crate::{Format, Notice, Picture, Raster, Samples, Tags};

const SIGNATURE_LEN: usize = 8;
const MAX_TEXTS: usize = 1024;

/// A chunk's type and content.
type Chunk<'a> = (&'a [u8], &'a [u8]);

pub(super) fn read(file: &[u8], size_check: SizeCheck) -> Result<Picture> {
    let failed = plain::failure(Format::Png);
    let find = |wanted: &[u8; 4]| chunks(file).find(|(kind, _)| kind == wanted).map(|c| c.1);
    if find(b"CgBI").is_some() {
        return Err(Error::unsupported(Format::Png, "Apple's variant for iOS apps"));
    }
    // These limits are for profiles and text, which may inflate to any size.
    let decoder = PngDecoder::with_limits(Cursor::new(file), Limits::default()).map_err(&failed)?;
    let notices = [
        decoder.is_apng().map_err(&failed)?.then_some(Notice::FirstFrame),
        find(b"IEND").is_none().then_some(Notice::Truncated),
        find(b"gdAT").map(|_| Notice::GainMap),
    ];
    let mut tags = Tags { notices: notices.into_iter().flatten().collect(), ..Tags::default() };

    let code_points = find(b"cICP").and_then(|content| match *content {
        [primaries, transfer, 0, full_range] => Some((Cicp { primaries, transfer }, full_range)),
        _ => None,
    });
    let known = code_points.filter(|(cicp, _)| cicp.is_known() && !cicp.is_unspecified());
    if known.is_some_and(|(cicp, _)| cicp.is_hdr()) {
        let side = |at| find(b"IHDR").and_then(|header| Big.number(header, at, 4)).unwrap_or(0);
        Depth::Float.admit(side(0), side(4))?;
    }
    let (mut raster, embedded) = plain::read(Format::Png, Box::new(decoder), size_check)?;

    let mut metadata = Metadata::default();
    find(b"eXIf").or_else(|| find(b"exIf")).inspect(|block| metadata.add_exif(block));
    metadata.add_resolution(find(b"pHYs").and_then(resolution));
    let profile_in_text = read_texts(file, &mut metadata);

    // In the order of the standard: cICP, iCCP, sRGB, and last cHRM and gAMA.
    let grey = raster.is_grey();
    if let Some((cicp, full_range)) = known {
        if full_range == 0 {
            widen_range(&mut raster);
        }
        cicp.to_linear(&mut raster)?;
        tags.set_profile(cicp.profile(), grey);
    } else if let Some(profile) = embedded.or(profile_in_text) {
        tags.set_profile(Some(profile), grey);
    } else if find(b"sRGB").is_none() {
        let exponent = find(b"gAMA").and_then(|gamma| Some(1.0 / fraction(gamma, 0)?));
        let primaries = find(b"cHRM").and_then(primaries);
        tags.set_profile(colour::calibrated_profile(primaries, exponent), grey);
        let unheeded = find(b"iCCP").is_some() || code_points.is_some_and(|c| !c.0.is_known());
        tags.notices.extend(unheeded.then_some(Notice::UnusableProfile));
    }
    Ok(orient(raster, tags, metadata))
}

/// The chunks that are whole, up to the last.
fn chunks(file: &[u8]) -> impl Iterator<Item = Chunk<'_>> {
    let mut rest = file.get(SIGNATURE_LEN..).unwrap_or_default();
    std::iter::from_fn(move || {
        let len = Big.take(&mut rest, 4)?;
        let (kind, content) = (rest.split_off(..4)?, rest.split_off(..len)?);
        rest.split_off(..4)?;
        rest = if kind == b"IEND" { &[] } else { rest };
        Some((kind, content))
    })
}

/// Returns the profile, if ImageMagick has put one among them.
fn read_texts(file: &[u8], metadata: &mut Metadata) -> Option<Vec<u8>> {
    let (mut profile, mut room) = (None, MAX_BLOCK_LEN);
    let texts = chunks(file).filter(|(kind, _)| matches!(*kind, b"tEXt" | b"zTXt" | b"iTXt"));
    for chunk in texts.take(MAX_TEXTS) {
        let Some((keyword, text)) = text(chunk, room) else {
            metadata.add_loss();
            // It may have taken all the room to find that out.
            room /= 2;
            continue;
        };
        room = room.saturating_sub(text.len());
        let kind = keyword.strip_prefix("Raw profile type ").map(str::to_ascii_lowercase);
        match kind.as_deref().map(|kind| (kind, unhex(&text))) {
            None if keyword == "XML:com.adobe.xmp" => metadata.add_xmp(&text),
            None => metadata.add_text(&keyword, &text),
            Some(("xmp", block)) => metadata.add_xmp(&block),
            Some(("app1", block)) if block.starts_with(b"http") => metadata.add_xmp(&block),
            Some(("exif" | "app1", block)) => metadata.add_exif(&block),
            Some(("iptc" | "8bim", block)) => metadata.add_iptc(&block),
            Some(("icc" | "icm", block)) => profile = Some(block),
            Some(_) => {}
        }
    }
    profile
}

/// The keyword of a text chunk of any of the three kinds, and its text.
fn text((kind, mut content): Chunk, room: usize) -> Option<(String, Vec<u8>)> {
    let keyword = String::from_utf8_lossy(take_string(&mut content)?).into();
    let compressed = match kind {
        b"tEXt" => false,
        b"zTXt" => content.split_off(..1).is_some(),
        _ => {
            let flag = content.split_off(..2)?[0];
            // Its language, and its keyword in that language.
            take_string(&mut content).and(take_string(&mut content))?;
            flag == 1
        }
    };
    let text = if compressed { drain(ZlibDecoder::new(content), room)? } else { content.to_vec() };
    Some((keyword, text))
}

/// ImageMagick's form for a block: lines with its name and its length, then hexadecimal digits.
fn unhex(text: &[u8]) -> Vec<u8> {
    let digits = text.splitn(4, |&byte| byte == b'\n').nth(3).unwrap_or_default();
    let digits: Vec<u8> =
        digits.iter().filter_map(|&digit| Some(char::from(digit).to_digit(16)? as u8)).collect();
    digits.as_chunks().0.iter().map(|[high, low]| high << 4 | low).collect()
}

fn resolution(content: &[u8]) -> Option<Resolution> {
    const METRE: u8 = 1;
    let density = [Big.number(content, 0, 4)?, Big.number(content, 4, 4)?];
    Resolution::per_metre(density.map(|n| n as f64)).filter(|_| content.get(8) == Some(&METRE))
}

fn primaries(content: &[u8]) -> Option<Primaries> {
    let point = |i: usize| Some([fraction(content, 2 * i)?, fraction(content, 2 * i + 1)?]);
    Some(Primaries([point(1)?, point(2)?, point(3)?, point(0)?]))
}

fn fraction(content: &[u8], index: usize) -> Option<f32> {
    Some(Big.number(content, 4 * index, 4)? as f32 / 1e5)
}

/// From video's range, in which black is 16 and white 235 on a scale of 256.
fn widen_range(raster: &mut Raster) {
    fn widen<T: Sample>(samples: &mut [T], channels: usize, full: f32) {
        let colours = colour_channels(channels);
        for sample in samples.chunks_exact_mut(channels).flat_map(|pixel| &mut pixel[..colours]) {
            *sample = T::from_unit((sample.to_unit() * full - 16.0) / 219.0);
        }
    }
    match &mut raster.samples {
        Samples::U8(samples) => widen(samples, raster.channels, 255.0),
        Samples::U16(samples) => widen(samples, raster.channels, 65535.0 / 256.0),
        Samples::F32(_) => {}
    }
}
