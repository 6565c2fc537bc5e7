//! The writers of PNG, JPEG and TIFF.

use std::io::Write;

use exif::{Context, Tag, Value};
use flate2::write::ZlibEncoder;

use super::Sheet;
use crate::error::{Error, Result};
use crate::metadata::{self, Metadata, field};

/// On photographs, the higher levels of deflate take several times as long to save a few percent.
const DEFLATE_LEVEL: u8 = 2;

impl Sheet {
    /// Room for the usual worst case. A vector that grows needs thrice its size for a moment.
    fn blank_file(&self) -> Result<Vec<u8>> {
        let mut file = Vec::new();
        file.try_reserve_exact(self.bytes.len()).map_err(|_| Error::OutOfMemory)?;
        Ok(file)
    }
}

pub(super) fn png(sheet: Sheet, metadata: Metadata) -> Result<Vec<u8>> {
    use png::{BitDepth, ColorType::*};
    let mut info = png::Info::with_size(sheet.width as u32, sheet.height as u32);
    info.color_type = [Grayscale, GrayscaleAlpha, Rgb, Rgba][sheet.channels - 1];
    info.bit_depth = if sheet.sample_len == 2 { BitDepth::Sixteen } else { BitDepth::Eight };
    info.icc_profile = sheet.profile.as_deref().map(Into::into);
    info.exif_metadata = metadata.into_block(sheet.size()).map(Into::into);

    let mut file = sheet.blank_file()?;
    let write = || {
        let mut encoder = png::Encoder::with_info(&mut file, info)?;
        encoder.set_deflate_compression(png::DeflateCompression::Level(DEFLATE_LEVEL));
        let mut writer = encoder.write_header()?;
        let mut stream = writer.stream_writer_with_size(1 << 20)?;
        stream.write_all(&sheet.bytes)?;
        stream.finish()?;
        writer.finish()
    };
    write().map_err(Error::invalid)?;
    Ok(file)
}

pub(super) fn jpeg(sheet: Sheet, metadata: Metadata, quality: u8) -> Result<Vec<u8>> {
    use jpeg_encoder::{ChromaSubsamplingMethod, ColorType, Encoder};
    let mut file = Vec::new();
    let write = || {
        // It halves the resolution of chroma below quality 90.
        let mut encoder = Encoder::new(&mut file, quality);
        encoder.set_chroma_subsampling_method(ChromaSubsamplingMethod::Average);
        if let Some(block) = metadata.into_block(sheet.size()) {
            encoder.add_exif_metadata(&block)?;
        }
        if let Some(icc) = &sheet.profile {
            encoder.add_icc_profile(icc)?;
        }
        let colours = if sheet.channels == 1 { ColorType::Luma } else { ColorType::Rgb };
        encoder.encode(&sheet.bytes, sheet.width as u16, sheet.height as u16, colours)
    };
    write().map_err(Error::invalid)?;
    Ok(file)
}

/// An EXIF block is a TIFF file without pixels, so the same writer serves both.
pub(super) fn tiff(mut sheet: Sheet, metadata: Metadata) -> Result<Vec<u8>> {
    const STRIP_LEN: usize = 1 << 18;
    const PREDICTOR: Tag = Tag(Context::Tiff, 317);
    const EXTRA_SAMPLES: Tag = Tag(Context::Tiff, 338);
    const ICC_PROFILE: Tag = Tag(Context::Tiff, 34675);
    const DEFLATE: u16 = 8;
    const HORIZONTAL_DIFFERENCES: u16 = 2;
    const STRAIGHT_ALPHA: u16 = 2;

    let pixel_len = sheet.channels * sheet.sample_len;
    let row_len = sheet.width * pixel_len;
    let rows_per_strip = STRIP_LEN.div_ceil(row_len);
    let short = |tag, value| field(tag, Value::Short(vec![value]));
    let long = |tag, value: usize| field(tag, Value::Long(vec![value as u32]));
    let mut fields = metadata.into_fields(sheet.size());
    fields.extend([
        long(Tag::ImageWidth, sheet.width),
        long(Tag::ImageLength, sheet.height),
        long(Tag::RowsPerStrip, rows_per_strip),
        field(Tag::BitsPerSample, Value::Short(vec![8 * sheet.sample_len as u16; sheet.channels])),
        short(Tag::SamplesPerPixel, sheet.channels as u16),
        short(Tag::PhotometricInterpretation, if sheet.channels < 3 { 1 } else { 2 }),
        short(Tag::Compression, DEFLATE),
        short(PREDICTOR, HORIZONTAL_DIFFERENCES),
    ]);
    fields.extend(sheet.has_alpha().then(|| short(EXTRA_SAMPLES, STRAIGHT_ALPHA)));
    fields.extend(sheet.profile.take().map(|icc| field(ICC_PROFILE, Value::Undefined(icc, 0))));

    for row in sheet.bytes.chunks_exact_mut(row_len) {
        subtract_left(row, sheet.channels, sheet.sample_len);
    }
    let deflate = |strip| {
        let level = flate2::Compression::new(DEFLATE_LEVEL.into());
        let mut encoder = ZlibEncoder::new(Vec::new(), level);
        encoder.write_all(strip)?;
        encoder.finish().map(Vec::into_boxed_slice)
    };
    let strips: Result<Vec<_>, _> =
        sheet.bytes.chunks(rows_per_strip * row_len).map(deflate).collect();
    let strips = strips.map_err(Error::invalid)?;
    drop(sheet);
    let strips: Vec<&[u8]> = strips.iter().map(AsRef::as_ref).collect();
    metadata::write(&fields, Some(&strips)).map_err(Error::invalid)
}

fn subtract_left(row: &mut [u8], channels: usize, sample_len: usize) {
    if sample_len == 1 {
        (channels..row.len()).rev().for_each(|i| row[i] = row[i].wrapping_sub(row[i - channels]));
    } else {
        let row = row.as_chunks_mut().0;
        for i in (channels..row.len()).rev() {
            let [here, left] = [row[i], row[i - channels]].map(u16::from_be_bytes);
            row[i] = here.wrapping_sub(left).to_be_bytes();
        }
    }
}
