//! What the header of a JPEG XL file says (ISO/IEC 18181-1, SizeHeader and ImageMetadata).

use brotli_decompressor::Decompressor;

use super::Container;
use super::boxes::{self, IsoBox, find};
use crate::bytes::{MAX_BLOCK_LEN, drain};
use crate::colour::cicp::Cicp;
use crate::error::{Error, Result};
use crate::metadata::Metadata;
use crate::{Format, Notice};

const SIGNATURE: &[u8] = &[0xff, 0x0a];

pub(super) fn read(file: &[u8]) -> Result<Container> {
    let boxes = match file.starts_with(SIGNATURE) {
        true => vec![(&b"jxlc"[..], file)],
        false => boxes::split(file).ok_or(Error::Truncated(Format::JpegXl))?,
    };
    let stream = codestream(&boxes);
    let header =
        stream.strip_prefix(SIGNATURE).and_then(|bytes| describe(&mut Bits { bytes, at: 0 }));
    let mut container =
        header.ok_or_else(|| Error::damaged(Format::JpegXl, "its header is unreadable"))?;
    container.metadata = metadata(&boxes);
    container.notices.extend(find(&boxes, b"jhgm").map(|_| Notice::GainMap));
    Ok(container)
}

/// It may come in parts.
fn codestream(boxes: &[IsoBox]) -> Vec<u8> {
    let parts = boxes.iter().filter_map(|&(kind, content)| match kind {
        b"jxlc" => Some(content),
        b"jxlp" => content.get(4..),
        _ => None,
    });
    parts.collect::<Vec<_>>().concat()
}

fn metadata(boxes: &[IsoBox]) -> Metadata {
    let mut metadata = Metadata::default();
    for kind in [b"Exif", b"xml "] {
        // A box of Brotli starts with the type of the box that it stands for.
        let mut wrappers = boxes.iter().filter(|(found, _)| found == b"brob");
        let content = match (find(boxes, kind), wrappers.find_map(|b| b.1.strip_prefix(kind))) {
            (Some(plain), _) => Some(plain.to_vec()),
            (_, Some(packed)) => drain(Decompressor::new(packed, 4096), MAX_BLOCK_LEN),
            _ => continue,
        };
        match (kind, content) {
            (_, None) => metadata.add_loss(),
            (b"Exif", Some(content)) => metadata.add_exif(boxes::exif_block(&content)),
            (_, Some(packet)) => metadata.add_xmp(&packet),
        }
    }
    metadata
}

fn describe(bits: &mut Bits) -> Option<Container> {
    let mut container = Container::new(Format::JpegXl, bits.size()?);
    if bits.all_default()? {
        return Some(container);
    }
    let has_extra_fields = bits.flag()?;
    if has_extra_fields {
        bits.take(3)?; // The orientation, which the browser applies.
        if bits.flag()? {
            bits.size()?; // The size to show it at.
        }
        if bits.flag()? {
            bits.skip_preview()?;
        }
        if bits.flag()? {
            bits.skip_animation()?;
            container.notices.push(Notice::FirstFrame);
        }
    }
    container.deep = bits.depth()? > 8;
    bits.flag()?; // Whether 16-bit buffers suffice.
    for _ in 0..bits.choice([(0, 0), (1, 0), (2, 4), (1, 12)])? {
        bits.skip_extra_channel()?;
    }
    bits.flag()?; // Whether it is coded as XYB.

    container.cicp = bits.code_points()?;
    container.opaque_profile = container.cicp.is_none();
    Some(container)
}

/// Fields packed from the least significant bit up.
struct Bits<'a> {
    bytes: &'a [u8],
    at: usize,
}

impl Bits<'_> {
    fn take(&mut self, count: usize) -> Option<usize> {
        let mut bits = (self.at..self.at + count).rev();
        self.at += count;
        bits.try_fold(0, |n, i| Some(n << 1 | usize::from(self.bytes.get(i / 8)? >> (i % 8) & 1)))
    }

    fn flag(&mut self) -> Option<bool> {
        Some(self.take(1)? == 1)
    }

    /// A group of fields starts with a flag that says they are all left out.
    fn all_default(&mut self) -> Option<bool> {
        self.flag()
    }

    /// Two bits choose an offset, and how many more bits to add to it.
    fn choice(&mut self, choices: [(usize, usize); 4]) -> Option<usize> {
        let (offset, count) = choices[self.take(2)?];
        Some(offset + self.take(count)?)
    }

    fn variant(&mut self) -> Option<usize> {
        self.choice([(0, 0), (1, 0), (2, 4), (18, 6)])
    }

    fn size(&mut self) -> Option<(usize, usize)> {
        const RATIOS: [(u64, u64); 7] = [(1, 1), (12, 10), (4, 3), (3, 2), (16, 9), (5, 4), (2, 1)];
        let small = self.flag()?;
        let side = |bits: &mut Self| match small {
            true => Some(8 * (bits.take(5)? + 1)),
            false => bits.choice([(1, 9), (1, 13), (1, 18), (1, 30)]),
        };
        let height = side(self)?;
        let width = match self.take(3)?.checked_sub(1).map(|i| RATIOS[i]) {
            Some((across, down)) => (height as u64 * across / down) as usize,
            None => side(self)?,
        };
        Some((width, height))
    }

    fn depth(&mut self) -> Option<usize> {
        let float = self.flag()?;
        if !float {
            return self.choice([(8, 0), (10, 0), (12, 0), (1, 6)]);
        }
        let depth = self.choice([(32, 0), (16, 0), (24, 0), (1, 6)]);
        self.take(4).and(depth)
    }

    /// Those of sRGB or Display P3, if the picture fits in either. Browsers convert it to one of
    /// them, whatever its tone curve, and keep its own profile to themselves.
    fn code_points(&mut self) -> Option<Option<Cicp>> {
        const GREY: usize = 1;
        const D65: usize = 1;
        if self.all_default()? {
            return Some(Some(Cicp::SRGB));
        }
        let (has_profile, space) = (self.flag()?, self.variant()?);
        if space == GREY {
            return Some(Some(Cicp::SRGB));
        }
        if has_profile || self.variant()? != D65 {
            return Some(None);
        }
        let cicp = match self.variant()? {
            1 => Cicp::SRGB,
            11 => Cicp::DISPLAY_P3,
            _ => return Some(None),
        };
        let has_gamma = self.flag()?;
        let fits = has_gamma || !Cicp { transfer: self.variant()? as u8, ..cicp }.is_hdr();
        Some(fits.then_some(cicp))
    }

    fn skip_preview(&mut self) -> Option<()> {
        let side = match self.flag()? {
            true => [(16, 0), (32, 0), (1, 5), (33, 9)],
            false => [(1, 6), (65, 8), (321, 10), (1345, 12)],
        };
        self.choice(side)?;
        if self.take(3)? == 0 {
            self.choice(side)?;
        }
        Some(())
    }

    fn skip_animation(&mut self) -> Option<()> {
        self.choice([(100, 0), (1000, 0), (1, 10), (1, 30)])?;
        self.choice([(1, 0), (1001, 0), (1, 8), (1, 10)])?;
        self.choice([(0, 0), (0, 3), (0, 16), (0, 32)])?;
        self.flag().map(drop)
    }

    fn skip_extra_channel(&mut self) -> Option<()> {
        const ALPHA: usize = 0;
        const SPOT_COLOUR: usize = 2;
        const FILTER_ARRAY: usize = 5;
        if self.all_default()? {
            return Some(());
        }
        let kind = self.variant()?;
        self.depth()?;
        self.choice([(0, 0), (3, 0), (4, 0), (1, 3)])?;
        let name_len = self.choice([(0, 0), (0, 4), (16, 5), (48, 10)])?;
        self.at += 8 * name_len;
        match kind {
            ALPHA => self.at += 1,
            SPOT_COLOUR => self.at += 4 * 16,
            FILTER_ARRAY => drop(self.choice([(1, 0), (0, 2), (3, 4), (19, 8)])?),
            _ => {}
        }
        Some(())
    }
}
