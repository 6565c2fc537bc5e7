use std::io::Cursor;

use image::codecs::webp::WebPDecoder;

use super::{orient, plain};
use crate::bytes::Order::Little;
use crate::error::{Error, Result};
use crate::limits::SizeCheck;
use crate::metadata::Metadata;
use crate::{Format, Notice, Picture, Tags};

pub(super) fn read(file: &[u8], size_check: SizeCheck) -> Result<Picture> {
    let content = Little.number(file, 4, 4).and_then(|len| file[8..].get(..len));
    let content = content.ok_or(Error::Truncated(Format::WebP))?;
    let decoder = WebPDecoder::new(Cursor::new(file)).map_err(plain::failure(Format::WebP))?;
    let mut tags = Tags::default();
    tags.notices.extend(decoder.has_animation().then_some(Notice::FirstFrame));
    let (raster, profile) = plain::read(Format::WebP, Box::new(decoder), size_check)?;
    tags.set_profile(profile, false);

    let (mut metadata, mut chunks) = (Metadata::default(), content.get(4..).unwrap_or_default());
    while let Some(chunk) = take_chunk(&mut chunks) {
        match chunk {
            (b"EXIF", block) => metadata.add_exif(block),
            (b"XMP " | b"XMP\0", packet) => metadata.add_xmp(packet),
            _ => {}
        }
    }
    Ok(orient(raster, tags, metadata))
}

fn take_chunk<'a>(chunks: &mut &'a [u8]) -> Option<(&'a [u8], &'a [u8])> {
    let (kind, len) = (chunks.split_off(..4)?, Little.take(chunks, 4)?);
    let content = chunks.split_off(..len)?;
    *chunks = chunks.get(len % 2..).unwrap_or_default();
    Some((kind, content))
}
