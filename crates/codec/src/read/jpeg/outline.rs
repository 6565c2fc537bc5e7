//! A walk over the markers of a JPEG's main picture, for what its decoders do not tell.

use std::ops::Range;

use crate::Format;
use crate::error::{Error, Result};

#[derive(Debug, Default)]
pub(super) struct Outline {
    pub width: usize,
    pub height: usize,
    /// Each component's samples in a coding unit, across and down.
    pub sampling: Vec<(u8, u8)>,
    pub progressive: bool,
    /// Whether the first scan has all the components.
    pub interleaved: bool,
    /// Where the coded data of the first scan ends.
    pub scan_end: Option<usize>,
    /// The first EXIF block. Later ones are continuations, or an editor's leftovers.
    pub exif: Option<Range<usize>>,
    /// Whether the end marker is there, and all the scans before it.
    pub complete: bool,
}

impl Outline {
    pub(super) fn of(file: &[u8]) -> Result<Self> {
        let mut outline = Self::default();
        let (mut at, mut scans, mut coefficients) = (0, 0, 0);
        while let Some(skipped) = file[at..].iter().position(|&byte| byte == 0xff) {
            at += skipped + 1;
            // Stuffing, restarts and padding lie within the coded data, and so may damage.
            let Some(&marker @ (0xc0..=0xcf | 0xd9..=0xfe)) = file.get(at) else { continue };
            if scans > 0 {
                outline.scan_end.get_or_insert(at - 1);
            }
            if marker == 0xd9 {
                outline.complete =
                    !outline.progressive || coefficients >= 64 * outline.sampling.len();
                break;
            }
            let Some(&[high, low]) = file.get(at + 1..at + 3) else { break };
            let content = at + 3..at + 1 + number(high, low).max(2);
            let Some(segment) = file.get(content.clone()) else { break };
            at = content.end;

            // A progressive scan that leaves out no low bits finishes its band of coefficients.
            if let (0xda, &[count, .., first, last, bits]) = (marker, segment)
                && bits & 15 == 0
            {
                coefficients =
                    (usize::from(count) * (first..=last).len()).saturating_add(coefficients);
            }
            match (marker, segment) {
                _ if scans > 0 => {}
                (0xda, [count, ..]) => {
                    outline.interleaved = usize::from(*count) == outline.sampling.len();
                    scans += 1;
                }
                (0xe1, [b'E', b'x', b'i', b'f', 0, 0, ..]) => {
                    outline.exif = outline.exif.or(Some(content));
                }
                _ => outline.read_frame(marker, segment)?,
            }
        }
        match (scans, outline.sampling.len()) {
            (0, _) if !outline.complete => Err(Error::Truncated(Format::Jpeg)),
            (0, _) | (_, 0) => Err(Error::damaged(Format::Jpeg, "it has no picture")),
            (_, 1 | 3 | 4) => Ok(outline),
            (_, count) => Err(Error::unsupported(Format::Jpeg, format!("{count} channels"))),
        }
    }

    fn read_frame(&mut self, marker: u8, segment: &[u8]) -> Result<()> {
        let feature = match (marker, segment) {
            (0xc0..=0xc2, _) if !self.sampling.is_empty() => "several frames",
            (0xc0..=0xc2, [8, h1, h0, w1, w0, _, components @ ..]) => {
                (self.width, self.height) = (number(*w1, *w0), number(*h1, *h0));
                let components = components.as_chunks().0.iter();
                self.sampling = components.map(|[_, both, _]| (both >> 4, both & 15)).collect();
                self.progressive = marker == 0xc2;
                return Ok(());
            }
            (0xc0..=0xc2, [12, ..]) => "12 bits per sample",
            (0xc3 | 0xf7, _) => "lossless coding",
            (0xc5..=0xc7, _) => "hierarchical coding",
            (0xc9..=0xcb | 0xcd..=0xcf, _) => "arithmetic coding",
            _ => return Ok(()),
        };
        Err(Error::unsupported(Format::Jpeg, feature))
    }

    /// Whether it is laid out as cameras and editors do it: sequential files in one scan, and the
    /// first component the finest.
    pub(super) fn is_conventional(&self) -> bool {
        let (across, down) = self.sampling[0];
        let coarser = |&(x, y): &(u8, u8)| x <= across && y <= down && x != 3 && y != 3;
        (self.progressive || self.interleaved) && self.sampling.iter().all(coarser)
    }
}

fn number(high: u8, low: u8) -> usize {
    u16::from_be_bytes([high, low]).into()
}
