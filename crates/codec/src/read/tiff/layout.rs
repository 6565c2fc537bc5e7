//! What a page's samples are, and how they are arranged.

use super::compression::Compression;
use super::page::Page;
use crate::Format;
use crate::error::{Error, Result};
use crate::ifd::tag;
use crate::limits::Depth;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Colours {
    InvertedGrey,
    Grey,
    Rgb,
    Palette,
    Inks,
    Ycbcr,
}

pub(super) struct Layout {
    pub width: usize,
    pub height: usize,
    pub colours: Colours,
    pub bits: usize,
    pub float: bool,
    pub planar: bool,
    /// Samples in a stored pixel.
    pub stored: usize,
    /// How many of them are of use: the colours, and alpha if there is any.
    pub channels: usize,
    pub premultiplied: bool,
}

impl Layout {
    pub(super) fn read(page: Page) -> Result<Self> {
        let refuse = |feature: &str| Err(Error::unsupported(Format::Tiff, feature));
        let stored = page.number(tag::SAMPLES_PER_PIXEL, 1)?;
        let planar = page.number(tag::PLANAR_CONFIGURATION, 1)? == 2;
        let is_jpeg = matches!(Compression::of(page)?, Compression::Jpeg(_));
        let subsampled = page.numbers(tag::CHROMA_SUBSAMPLING)? != [1, 1] && (planar || !is_jpeg);
        // The field is required, but libtiff guesses as this does, so nobody notices its lack.
        let likely = if stored < 3 { 1 } else { 2 };
        let (colours, count) = match page.number(tag::INTERPRETATION, likely)? {
            0 => (Colours::InvertedGrey, 1),
            1 => (Colours::Grey, 1),
            2 => (Colours::Rgb, 3),
            3 => (Colours::Palette, 1),
            5 if stored < 4 => return refuse("inks other than CMYK"),
            5 => (Colours::Inks, 4),
            6 if subsampled => return refuse("subsampled YCbCr"),
            6 => (Colours::Ycbcr, 3),
            8..=10 => return refuse("Lab colour"),
            32844 | 32845 => return refuse("LogLuv colour"),
            _ => return refuse("an unknown colour space"),
        };
        let bits = page.number(tag::BITS_PER_SAMPLE, 1)?;
        if page.numbers(tag::BITS_PER_SAMPLE)?.iter().take(stored).any(|&other| other != bits) {
            return refuse("channels of different depths");
        }
        let float = match (page.number(tag::SAMPLE_FORMAT, 1)?, bits) {
            (1 | 4, 1 | 2 | 4 | 8 | 16 | 32) => false,
            (3, 16 | 32 | 64) => true,
            (1 | 3 | 4, _) => return refuse(&format!("{bits} bits per sample")),
            _ => return refuse("signed or complex samples"),
        };
        if stored < count {
            return Err(Error::damaged(Format::Tiff, "it has too few channels"));
        }
        // An extra channel that is marked as neither kind of alpha is a saved selection or the like.
        let extra = page.number(tag::EXTRA_SAMPLES, 2)?;
        let has_alpha = stored > count && extra != 0;
        Ok(Self {
            width: page.number(tag::WIDTH, 0)?,
            height: page.number(tag::HEIGHT, 0)?,
            colours,
            bits,
            float,
            planar,
            stored,
            channels: count + usize::from(has_alpha),
            premultiplied: has_alpha && extra == 1,
        })
    }

    pub(super) fn depth(&self) -> Depth {
        match (self.float, self.bits) {
            (true, _) => Depth::Float,
            (_, ..=8) => Depth::Eight,
            _ => Depth::Sixteen,
        }
    }
}
