//! A first look at a TIFF file, for what must be known before the `tiff` crate will accept it.

use tiff::tags::Tag;

use crate::Format;
use crate::error::{Error, Result};
use crate::format::CAMERA_RAW;

const DNG_VERSION: Tag = Tag::Unknown(50706);
const BLACK_IS_ZERO: u16 = 1;

/// Returns what the file's samples mean, and relabels them as bands of grey.
///
/// The crate decompresses any number of such bands untouched. Told the truth, it would refuse
/// palettes, and garble RGB that has both a predictor and an extra channel.
pub(super) fn take_interpretation(file: &mut [u8]) -> Result<u16> {
    let directory = Directory::first(file).ok_or(Error::Truncated(Format::Tiff))?;
    if directory.is_camera_raw() {
        return Err(CAMERA_RAW);
    }
    let (at, interpretation) = directory
        .short(Tag::PhotometricInterpretation)
        .ok_or_else(|| Error::damaged(Format::Tiff, "it does not say what its samples mean"))?;
    let label =
        if directory.little { BLACK_IS_ZERO.to_le_bytes() } else { BLACK_IS_ZERO.to_be_bytes() };
    file[at..at + 2].copy_from_slice(&label);
    Ok(interpretation)
}

struct Directory<'a> {
    file: &'a [u8],
    little: bool,
    /// The bytes in an offset: 4, or 8 in a BigTIFF.
    word: usize,
    start: usize,
    len: usize,
}

impl<'a> Directory<'a> {
    fn first(file: &'a [u8]) -> Option<Self> {
        let mut directory =
            Self { file, little: file.starts_with(b"II"), word: 4, start: 0, len: 0 };
        let (word, count_len) = if directory.number(2, 2)? == 43 { (8, 8) } else { (4, 2) };
        let at = directory.number(word, word)?;
        directory.word = word;
        directory.len = directory.number(at, count_len)?;
        directory.start = at + count_len;
        file[directory.start..].get(..directory.len.checked_mul(directory.entry_len())?)?;
        Some(directory)
    }

    /// Most RAW formats are TIFF files, often with a small preview as their first picture.
    fn is_camera_raw(&self) -> bool {
        let has = |tag| self.entry(tag).is_some();
        let value = |tag| self.short(tag).map(|(_, value)| value);
        let preview_first = !has(Tag::ImageWidth) || value(Tag::NewSubfileType) == Some(1);
        let sensor_data = matches!(value(Tag::PhotometricInterpretation), Some(32803 | 34892));
        has(DNG_VERSION) || sensor_data || (has(Tag::Make) && preview_first)
    }

    /// The place and value of the low 16 bits of a field with one number.
    fn short(&self, tag: Tag) -> Option<(usize, u16)> {
        const LONG: usize = 4;
        let entry = self.entry(tag)?;
        let high_first = !self.little && self.number(entry + 2, 2)? == LONG;
        let at = entry + 4 + self.word + if high_first { 2 } else { 0 };
        Some((at, self.number(at, 2)? as u16))
    }

    fn entry(&self, tag: Tag) -> Option<usize> {
        let mut entries = (0..self.len).map(|i| self.start + i * self.entry_len());
        entries.find(|&at| self.number(at, 2) == Some(tag.to_u16().into()))
    }

    fn entry_len(&self) -> usize {
        4 + 2 * self.word
    }

    fn number(&self, at: usize, len: usize) -> Option<usize> {
        let mut bytes = self.file.get(at..)?.get(..len)?.iter();
        let append = |number: usize, &byte| number.checked_mul(256).map(|n| n + usize::from(byte));
        if self.little { bytes.try_rfold(0, append) } else { bytes.try_fold(0, append) }
    }
}
