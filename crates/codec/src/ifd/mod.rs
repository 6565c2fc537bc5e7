//! Image file directories: the tagged fields that TIFF files and EXIF blocks are both made of.

mod read;
pub(crate) mod tag;
mod write;

use std::collections::BTreeMap;

pub(crate) use read::{Directory, Entry};
pub(crate) use write::{Tree, stored_len};

/// Fields by tag, which is the order that they must be written in.
pub(crate) type Fields = BTreeMap<u16, Value>;

pub(crate) const BYTE: u16 = 1;
pub(crate) const ASCII: u16 = 2;
pub(crate) const SHORT: u16 = 3;
pub(crate) const LONG: u16 = 4;
pub(crate) const RATIONAL: u16 = 5;
pub(crate) const UNDEFINED: u16 = 7;
/// New in Exif 3.0.
const UTF8: u16 = 129;

/// The bytes in one number of a type, and how many numbers make a value.
fn shape(kind: u16) -> Option<(usize, usize)> {
    Some(match kind {
        BYTE | ASCII | 6 | UNDEFINED | UTF8 => (1, 1),
        SHORT | 8 => (2, 1),
        LONG | 9 | 11 | 13 => (4, 1),
        RATIONAL | 10 => (4, 2),
        12 | 16..=18 => (8, 1),
        _ => return None,
    })
}

/// The content of a field, big-endian.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Value {
    pub kind: u16,
    pub bytes: Vec<u8>,
}

impl Value {
    pub(crate) fn shorts(numbers: &[u16]) -> Self {
        Self { kind: SHORT, bytes: numbers.iter().flat_map(|n| n.to_be_bytes()).collect() }
    }

    pub(crate) fn longs(numbers: &[usize]) -> Self {
        Self { kind: LONG, bytes: numbers.iter().flat_map(|&n| (n as u32).to_be_bytes()).collect() }
    }

    pub(crate) fn rational(numerator: usize, denominator: usize) -> Self {
        Self { kind: RATIONAL, ..Self::longs(&[numerator, denominator]) }
    }

    /// UTF-8 in a field of type ASCII is what more readers understand than Exif 3.0's own type.
    pub(crate) fn text(text: &str) -> Self {
        Self { kind: ASCII, bytes: [text.as_bytes(), &[0]].concat() }
    }

    pub(crate) fn opaque(bytes: impl Into<Vec<u8>>) -> Self {
        Self { kind: UNDEFINED, bytes: bytes.into() }
    }
}
