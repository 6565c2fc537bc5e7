//! TIFF. An EXIF block is a TIFF file without pixels, so the same writer serves both.

use weezl::BitOrder;
use weezl::encode::Encoder;

use super::FileImage;
use crate::error::{Error, Result};
use crate::ifd::{BYTE, LONG, Value, tag};
use crate::metadata::Selection;

const STRIP_LEN: usize = 1 << 18;

/// One strip in this many is compressed on trial.
const TRIAL_STEP: usize = 16;

const UNCOMPRESSED: u16 = 1;
/// Deflate would be smaller, but is no part of TIFF 6, and validators and preflight checks say so.
const LZW: u16 = 5;
const HORIZONTAL_DIFFERENCES: u16 = 2;
const STRAIGHT_ALPHA: u16 = 2;

pub(super) fn write(image: FileImage, metadata: Selection) -> Result<Vec<u8>> {
    let rows_per_strip = STRIP_LEN.div_ceil(image.row_len()).min(image.height);
    let strips = image.bytes.chunks(rows_per_strip * image.row_len());
    // LZW makes a noisy picture of 16 bits larger.
    let mut saved = 0;
    for strip in strips.clone().step_by(TRIAL_STEP) {
        saved += strip.len() as isize - compress(strip, &image)?.len() as isize;
    }
    let compressed = saved > 0;

    let mut tree = metadata.exif.into_tree(image.fields(metadata.resolution));
    let short = |number: u16| Value::shorts(&[number]);
    tree.main.extend([
        (tag::WIDTH, Value::longs(&[image.width])),
        (tag::HEIGHT, Value::longs(&[image.height])),
        (tag::ROWS_PER_STRIP, Value::longs(&[rows_per_strip])),
        (tag::BITS_PER_SAMPLE, Value::shorts(&vec![8 * image.sample_len as u16; image.channels])),
        (tag::SAMPLES_PER_PIXEL, short(image.channels as u16)),
        (tag::PLANAR_CONFIGURATION, short(1)),
        (tag::INTERPRETATION, short(if image.channels < 3 { 1 } else { 2 })),
        (tag::COMPRESSION, short(if compressed { LZW } else { UNCOMPRESSED })),
    ]);
    // By custom the records are a field of longs.
    let mut iptc = metadata.iptc;
    iptc.iter_mut().for_each(|iptc| iptc.0.resize(iptc.0.len().next_multiple_of(4), 0));
    let optional = [
        compressed.then(|| (tag::PREDICTOR, short(HORIZONTAL_DIFFERENCES))),
        image.has_alpha().then(|| (tag::EXTRA_SAMPLES, short(STRAIGHT_ALPHA))),
        image.profile.clone().map(|icc| (tag::ICC_PROFILE, Value::opaque(icc))),
        metadata.xmp.packet().map(|text| (tag::XMP, Value { kind: BYTE, bytes: text.into() })),
        iptc.as_ref()
            .map(|iptc| (tag::PHOTOSHOP, Value { kind: BYTE, bytes: iptc.digest_resource() })),
        iptc.map(|iptc| (tag::IPTC, Value { kind: LONG, bytes: iptc.0 })),
    ];
    tree.main.extend(optional.into_iter().flatten());
    if !compressed {
        return Ok(tree.write(&strips.collect::<Vec<_>>()));
    }
    let strips = strips.map(|strip| compress(strip, &image)).collect::<Result<Vec<_>>>()?;
    drop(image);
    Ok(tree.write(&strips.iter().map(AsRef::as_ref).collect::<Vec<_>>()))
}

fn compress(strip: &[u8], image: &FileImage) -> Result<Box<[u8]>> {
    let mut differences = strip.to_vec();
    for row in differences.chunks_exact_mut(image.row_len()) {
        subtract_left(row, image.channels, image.sample_len);
    }
    let packed = Encoder::with_tiff_size_switch(BitOrder::Msb, 8).encode(&differences);
    packed.map(Vec::into_boxed_slice).map_err(Error::invalid)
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
