//! Numbers, bits and compressed streams in untrusted bytes. Whatever is not there is `None`.

use std::io::Read;

/// The most that a block of metadata or a profile may take, once it is decompressed.
pub(crate) const MAX_BLOCK_LEN: usize = 32 << 20;

/// The order of a number's bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Order {
    Big,
    Little,
}

impl Order {
    /// The unsigned number in `len` bytes from `at`.
    pub(crate) fn number(self, bytes: &[u8], at: usize, len: usize) -> Option<usize> {
        let mut bytes = bytes.get(at..)?.get(..len)?.iter();
        let append = |number: usize, &byte| Some(number.checked_mul(256)? + usize::from(byte));
        match self {
            Self::Big => bytes.try_fold(0, append),
            Self::Little => bytes.try_rfold(0, append),
        }
    }

    /// Takes a number of `len` bytes off the front.
    pub(crate) fn take(self, bytes: &mut &[u8], len: usize) -> Option<usize> {
        self.number(bytes.split_off(..len)?, 0, len)
    }
}

/// Takes a string off the front, and the zero that ends it.
pub(crate) fn take_string<'a>(bytes: &mut &'a [u8]) -> Option<&'a [u8]> {
    let len = bytes.iter().position(|&byte| byte == 0)?;
    Some(&bytes.split_off(..=len)?[..len])
}

pub(crate) fn contains(bytes: &[u8], wanted: &[u8]) -> bool {
    bytes.windows(wanted.len()).any(|found| found[0] == wanted[0] && found == wanted)
}

/// All that a decompressor gives, if that is sound and no more than `limit` bytes.
pub(crate) fn drain(decompressor: impl Read, limit: usize) -> Option<Vec<u8>> {
    let mut bytes = Vec::new();
    decompressor.take(limit as u64 + 1).read_to_end(&mut bytes).ok()?;
    (bytes.len() <= limit).then_some(bytes)
}

/// Fields packed from the most significant bit down.
pub(crate) struct Bits<'a> {
    bytes: &'a [u8],
    at: usize,
}

impl<'a> Bits<'a> {
    pub(crate) fn new(bytes: &'a [u8]) -> Self {
        Self { bytes, at: 0 }
    }

    /// Up to 32 bits.
    pub(crate) fn take(&mut self, count: usize) -> Option<usize> {
        let mut bits = self.at..self.at + count;
        self.skip(count)?;
        bits.try_fold(0, |n, i| Some(n << 1 | usize::from(self.bytes[i / 8] >> (7 - i % 8) & 1)))
    }

    pub(crate) fn flag(&mut self) -> Option<bool> {
        Some(self.take(1)? == 1)
    }

    pub(crate) fn skip(&mut self, count: usize) -> Option<()> {
        self.at = self.at.checked_add(count).filter(|end| end.div_ceil(8) <= self.bytes.len())?;
        Some(())
    }

    /// Skips `count` bits if a flag says that they follow.
    pub(crate) fn skip_optional(&mut self, count: usize) -> Option<()> {
        if self.flag()? { self.skip(count) } else { Some(()) }
    }

    /// An Exp-Golomb code: as many zeros as the number has bits after its first.
    pub(crate) fn golomb(&mut self) -> Option<usize> {
        let mut zeros = 0;
        while !self.flag()? {
            zeros = Some(zeros + 1).filter(|&zeros| zeros < 31)?;
        }
        Some((1 << zeros) - 1 + self.take(zeros)?)
    }
}
