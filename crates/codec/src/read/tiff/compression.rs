//! The decompressors of strips and tiles. Each fills a buffer of known size, and heeds nothing after.

use std::io::Read;

use flate2::read::ZlibDecoder;
use ruzstd::decoding::StreamingDecoder;
use weezl::BitOrder;

use super::fax::{self, Scheme};
use super::page::Page;
use crate::Format;
use crate::error::{Error, Result};
use crate::ifd::tag;
use crate::read::jpeg;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Compression<'a> {
    None,
    Fax(Scheme),
    Lzw,
    /// With the tables that all chunks share.
    Jpeg(Option<&'a [u8]>),
    Deflate,
    PackBits,
    Zstandard,
}

/// The rectangle that a chunk holds.
#[derive(Clone, Copy)]
pub(super) struct ChunkShape {
    pub width: usize,
    pub height: usize,
    /// Samples in a pixel.
    pub channels: usize,
    /// In bytes.
    pub row_len: usize,
}

impl<'a> Compression<'a> {
    pub(super) fn of(page: Page<'a>) -> Result<Self> {
        let name = match page.number(tag::COMPRESSION, 1)? {
            1 => return Ok(Self::None),
            2 => return Ok(Self::Fax(Scheme::Runs)),
            3 => {
                let two_dimensional = page.number(tag::GROUP_3_OPTIONS, 0)? & 1 == 1;
                return Ok(Self::Fax(Scheme::Group3 { two_dimensional }));
            }
            4 => return Ok(Self::Fax(Scheme::Group4)),
            5 => return Ok(Self::Lzw),
            7 => return Ok(Self::Jpeg(page.0.bytes(tag::JPEG_TABLES))),
            8 | 32946 => return Ok(Self::Deflate),
            32773 => return Ok(Self::PackBits),
            34926 | 50000 => return Ok(Self::Zstandard),
            6 => "old-style JPEG",
            9 | 10 | 34661 => "JBIG",
            32766 => "NeXT",
            32809 => "ThunderScan",
            32909 => "PixarLog",
            33003..=33005 | 34712 => "JPEG 2000",
            34676 | 34677 => "SGILog",
            34887 => "LERC",
            34925 => "LZMA",
            34927 | 50001 => "WebP",
            34933 => "PNG",
            22610 | 34934 => "JPEG XR",
            50002 | 52546 => "JPEG XL",
            code => &format!("type {code}"),
        };
        Err(Error::unsupported(Format::Tiff, format!("{name} compression")))
    }

    /// Fills `rows`, which may be fewer than the chunk has.
    pub(super) fn undo(self, packed: &[u8], shape: ChunkShape, rows: &mut [u8]) -> Result<()> {
        let done = match self {
            Self::None => packed.get(..rows.len()).map(|stored| rows.copy_from_slice(stored)),
            Self::Fax(scheme) => fax::decode(packed, scheme, shape.width, rows),
            Self::Lzw => undo_lzw(packed, rows),
            Self::Jpeg(tables) => undo_jpeg(packed, tables, shape, rows)?,
            Self::Deflate => ZlibDecoder::new(packed).read_exact(rows).ok(),
            Self::PackBits => undo_pack_bits(packed, rows),
            Self::Zstandard => {
                StreamingDecoder::new(packed).ok().and_then(|mut frame| frame.read_exact(rows).ok())
            }
        };
        done.ok_or_else(|| Error::damaged(Format::Tiff, "a strip or tile cannot be unpacked"))
    }
}

fn undo_lzw(mut packed: &[u8], mut rows: &mut [u8]) -> Option<()> {
    let mut decoder = match packed {
        // The first code is 256. Before TIFF 6 its low bits came first.
        [0, second, ..] if second & 1 == 1 => weezl::decode::Decoder::new(BitOrder::Lsb, 8),
        _ => weezl::decode::Decoder::with_tiff_size_switch(BitOrder::Msb, 8),
    };
    while !rows.is_empty() {
        let step = decoder.decode_bytes(packed, rows);
        (packed, rows) = (&packed[step.consumed_in..], &mut rows[step.consumed_out..]);
        let stuck = !matches!(step.status, Ok(weezl::LzwStatus::Ok)) && step.consumed_out == 0;
        if stuck {
            return None;
        }
    }
    Some(())
}

fn undo_pack_bits(mut packed: &[u8], mut rows: &mut [u8]) -> Option<()> {
    while !rows.is_empty() {
        let (count, stored) = match usize::from(*packed.split_off_first()?) {
            128 => continue,
            code @ ..128 => (code + 1, code + 1),
            code => (257 - code, 1),
        };
        let run = rows.split_off_mut(..count.min(rows.len()))?;
        run.iter_mut().zip(packed.split_off(..stored)?.iter().cycle()).for_each(|(a, b)| *a = *b);
    }
    Some(())
}

fn undo_jpeg(
    packed: &[u8],
    tables: Option<&[u8]>,
    shape: ChunkShape,
    rows: &mut [u8],
) -> Result<Option<()>> {
    let tables =
        tables.map_or(&[][..], |tables| tables.strip_suffix(b"\xff\xd9").unwrap_or(tables));
    // A writer may round the chunk up to whole blocks.
    let most = (shape.width.saturating_add(32), shape.height.saturating_add(32));
    let (samples, len) =
        match jpeg::read_components(&[tables, packed].concat(), shape.channels, most) {
            Ok(Some(read)) => read,
            Err(Error::Unsupported(_, what)) => {
                return Err(Error::unsupported(Format::Tiff, format!("JPEG with {what}")));
            }
            Err(Error::OutOfMemory) => return Err(Error::OutOfMemory),
            _ => return Ok(None),
        };
    let mut decoded = samples.chunks_exact(len.max(1));
    Ok(rows.chunks_exact_mut(shape.row_len).try_for_each(|row| {
        row.iter_mut().zip(decoded.next()?).for_each(|(a, b)| *a = *b);
        Some(())
    }))
}
