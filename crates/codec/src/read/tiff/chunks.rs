//! Strips and tiles: where they are, and their way back to rows of plain samples.

use std::borrow::Cow;

use super::compression::{ChunkShape, Compression};
use super::layout::Layout;
use super::page::{Page, TRUNCATED};
use crate::Format;
use crate::bytes::Order;
use crate::error::{Error, Result};
use crate::ifd::tag;
use crate::limits::zeroed;

/// The most that all chunks may unpack to, with their padding and their unused channels.
const MAX_UNPACKED_LEN: f64 = 4e9;

#[derive(Clone, Copy, PartialEq)]
enum Predictor {
    None,
    Differences,
    /// Differences too, but of bytes that are sorted by significance.
    Float,
}

pub(super) struct Chunks<'a> {
    pub shape: ChunkShape,
    file: &'a [u8],
    order: Order,
    offsets: Vec<usize>,
    lens: Vec<usize>,
    compression: Compression<'a>,
    may_be_raw_fax: bool,
    predictor: Predictor,
    /// Whether the bits of each stored byte are backwards.
    reversed: bool,
    sample_len: usize,
}

impl<'a> Chunks<'a> {
    pub(super) fn read(page: Page<'a>, layout: &Layout) -> Result<Self> {
        let compression = Compression::of(page)?;
        // By default a strip has 2³² − 1 rows.
        let strip_height = page.number(tag::ROWS_PER_STRIP, usize::MAX)?;
        let width = page.number(tag::TILE_WIDTH, layout.width)?;
        let height = page.number(tag::TILE_HEIGHT, strip_height)?;
        let channels = if layout.planar { 1 } else { layout.stored };
        if [width, height, layout.width, layout.height].contains(&0) {
            return Err(Error::damaged(Format::Tiff, "it has no pixels"));
        }
        let padded_width = layout.width.div_ceil(width) as f64 * width as f64;
        let pixel_bits = layout.stored as f64 * layout.bits as f64;
        if padded_width * layout.height as f64 * pixel_bits / 8.0 > MAX_UNPACKED_LEN {
            return Err(Error::unsupported(Format::Tiff, "over 4 GB of samples"));
        }
        let row_len = (width as u64 * channels as u64 * layout.bits as u64).div_ceil(8) as usize;

        let predictor = match (compression, page.number(tag::PREDICTOR, 1)?) {
            (Compression::Fax(_) | Compression::Jpeg(_), _) | (_, 0 | 1) => Predictor::None,
            (_, 2) if layout.bits >= 8 => Predictor::Differences,
            (_, 3) if layout.float => Predictor::Float,
            (_, code) => return Err(Error::unsupported(Format::Tiff, format!("predictor {code}"))),
        };
        match (compression, layout.bits) {
            (Compression::Fax(_), bits) if bits * channels != 1 => {
                return Err(Error::damaged(Format::Tiff, "it is a fax with more than two levels"));
            }
            (Compression::Jpeg(_), bits) if bits != 8 => {
                return Err(Error::unsupported(Format::Tiff, format!("{bits}-bit JPEG")));
            }
            _ => {}
        }
        // The standard lets a fax switch its compression off for a while. Hardly any does.
        let options =
            page.number(tag::GROUP_3_OPTIONS, 0)? | page.number(tag::GROUP_4_OPTIONS, 0)?;
        let either = |tiles, strips| page.numbers(page.0.entry(tiles).map_or(strips, |_| tiles));
        Ok(Self {
            shape: ChunkShape { width, height, channels, row_len },
            file: page.0.file,
            order: page.0.order,
            offsets: either(tag::TILE_OFFSETS, tag::STRIP_OFFSETS)?,
            lens: either(tag::TILE_LENGTHS, tag::STRIP_LENGTHS)?,
            compression,
            may_be_raw_fax: matches!(compression, Compression::Fax(_)) && options & 2 != 0,
            predictor,
            reversed: page.number(tag::FILL_ORDER, 1)? == 2
                && !matches!(compression, Compression::Jpeg(_)),
            sample_len: layout.bits.div_ceil(8),
        })
    }

    /// The first rows of a chunk, with little-endian samples.
    pub(super) fn unpack(&self, index: usize, rows: usize) -> Result<Vec<u8>> {
        let missing = || Error::damaged(Format::Tiff, "it has too few strips or tiles");
        let (offset, len) = (*self.offsets.get(index).ok_or_else(missing)?, self.lens.get(index));
        let mut bytes = zeroed(rows * self.shape.row_len)?;
        // A sparse file leaves its blank chunks out. Early writers left out the lengths.
        if (offset, len) == (0, Some(&0)) {
            return Ok(bytes);
        }
        let rest = self.file.get(offset..);
        let packed = rest.and_then(|rest| rest.get(..*len.unwrap_or(&rest.len())));
        let mut packed = Cow::from(packed.ok_or(TRUNCATED)?);
        if self.reversed {
            packed.to_mut().iter_mut().for_each(|byte| *byte = byte.reverse_bits());
        }
        self.compression.undo(&packed, self.shape, &mut bytes).map_err(|error| {
            match self.may_be_raw_fax {
                true => Error::unsupported(Format::Tiff, "a fax with uncompressed stretches"),
                false => error,
            }
        })?;
        bytes.chunks_exact_mut(self.shape.row_len).for_each(|row| self.restore(row));
        Ok(bytes)
    }

    fn restore(&self, row: &mut [u8]) {
        let (size, channels) = (self.sample_len, self.shape.channels);
        if self.predictor == Predictor::Float {
            add_left::<1>(row, channels);
            let planes = row.to_vec();
            for (rank, plane) in planes.chunks_exact(row.len() / size).rev().enumerate() {
                row[rank..].iter_mut().step_by(size).zip(plane).for_each(|(a, b)| *a = *b);
            }
            return;
        }
        if self.order == Order::Big && size > 1 {
            row.chunks_exact_mut(size).for_each(<[u8]>::reverse);
        }
        match (self.predictor, size) {
            (Predictor::None, _) => {}
            (_, 1) => add_left::<1>(row, channels),
            (_, 2) => add_left::<2>(row, channels),
            (_, 4) => add_left::<4>(row, channels),
            _ => add_left::<8>(row, channels),
        }
    }
}

/// Adds to each sample of `N` bytes the one that is a pixel to its left.
fn add_left<const N: usize>(row: &mut [u8], channels: usize) {
    let widen = |sample: [u8; N]| {
        let mut bytes = [0; 8];
        bytes[..N].copy_from_slice(&sample);
        u64::from_le_bytes(bytes)
    };
    let row = row.as_chunks_mut::<N>().0;
    for i in channels..row.len() {
        let sum = widen(row[i]).wrapping_add(widen(row[i - channels]));
        row[i].copy_from_slice(&sum.to_le_bytes()[..N]);
    }
}
