//! A walk over the markers of a JPEG's main picture, for what its decoders do not tell.

use std::ops::Range;

use crate::Format;
use crate::bytes::Order::Big;
use crate::error::{Error, Result};
use crate::jpeg::{END, SCAN};

/// A marker and the length that follows it.
pub(super) const SEGMENT_HEADER_LEN: usize = 4;
const MAX_SEGMENTS: usize = 10_000;

#[derive(Debug, Default)]
pub(super) struct Markers {
    pub width: usize,
    pub height: usize,
    pub components: Vec<Component>,
    pub progressive: bool,
    /// Whether the first scan has all the components.
    interleaved: bool,
    /// Each marker, and where its content is. A scan's coded data runs on to the next.
    pub segments: Vec<(u8, Range<usize>)>,
    /// Where the coded data of the last scan ends.
    pub end: usize,
    /// Whether the end marker is there.
    pub terminated: bool,
    /// How many coefficients of a block the scans finish, over all components.
    coefficients: usize,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Component {
    pub id: u8,
    /// Its samples in a coding unit, across and down.
    sampling: (u8, u8),
}

impl Markers {
    pub(super) fn of(file: &[u8]) -> Result<Self> {
        let mut markers = Self { end: file.len(), ..Self::default() };
        let (mut at, mut scans) = (0, 0);
        while let Some(skipped) = file[at..].iter().position(|&byte| byte == 0xff) {
            at += skipped + 1;
            // Stuffing, restarts and padding lie within the coded data, and so may damage.
            let Some(&marker @ (0xc0..=0xcf | END..=0xfe)) = file.get(at) else { continue };
            let len = Big.number(file, at + 1, 2).unwrap_or(0).max(2);
            let content = at + 3..at + 1 + len;
            // What follows the last scan need not be JPEG at all.
            let is_last = marker == END || (scans > 0 && markers.has_all_scans());
            let Some(segment) = file.get(content.clone()).filter(|_| !is_last) else {
                (markers.end, markers.terminated) = (at - 1, marker == END);
                break;
            };
            if markers.segments.len() == MAX_SEGMENTS {
                return Err(Error::unsupported(Format::Jpeg, "over 10,000 segments"));
            }
            at = content.end;
            markers.segments.push((marker, content));
            if marker == SCAN {
                markers.read_scan(segment, scans == 0);
                scans += 1;
            } else if scans == 0 {
                markers.read_frame(marker, segment)?;
            }
        }
        match (scans, markers.components.len()) {
            (0, _) if !markers.terminated => Err(Error::Truncated(Format::Jpeg)),
            (0, _) | (_, 0) => Err(Error::damaged(Format::Jpeg, "it has no picture")),
            (_, 1..=4) => Ok(markers),
            (_, count) => Err(Error::unsupported(Format::Jpeg, format!("{count} channels"))),
        }
    }

    /// The content of those segments before the first scan that have this marker and this label.
    pub(super) fn labelled<'a>(
        &'a self,
        file: &'a [u8],
        marker: u8,
        label: &'a [u8],
    ) -> impl Iterator<Item = &'a [u8]> {
        let header = self.segments.iter().take_while(|(found, _)| *found != SCAN);
        let marked = header.filter(move |(found, _)| *found == marker);
        marked.filter_map(move |(_, content)| file[content.clone()].strip_prefix(label))
    }

    pub(super) fn has_all_scans(&self) -> bool {
        self.coefficients >= 64 * self.components.len()
    }

    /// Whether it is laid out as cameras and editors do it: sequential files in one scan, and the
    /// first component the finest.
    pub(super) fn is_conventional(&self) -> bool {
        let (across, down) = self.components[0].sampling;
        let coarser =
            |&Component { sampling: (x, y), .. }| x <= across && y <= down && x != 3 && y != 3;
        (self.progressive || self.interleaved) && self.components.iter().all(coarser)
    }

    fn read_scan(&mut self, segment: &[u8], is_first: bool) {
        let &[count, .., first, last, bits] = segment else { return };
        self.interleaved |= is_first && usize::from(count) == self.components.len();
        // A progressive scan that leaves out no low bits finishes its band of coefficients.
        let band = match (self.progressive, bits & 15) {
            (false, _) => 64,
            (true, 0) => (first..=last).len(),
            (true, _) => 0,
        };
        self.coefficients += usize::from(count) * band;
    }

    fn read_frame(&mut self, marker: u8, segment: &[u8]) -> Result<()> {
        let feature = match (marker, segment) {
            (0xc0..=0xc2, _) if !self.components.is_empty() => "several frames",
            (0xc0..=0xc2, [8, 0, 0, ..]) => "a height that follows the pixels",
            (0xc0..=0xc2, &[8, h1, h0, w1, w0, _, ref components @ ..]) => {
                let side = |bytes| usize::from(u16::from_be_bytes(bytes));
                (self.width, self.height) = (side([w1, w0]), side([h1, h0]));
                let component =
                    |&[id, both, _]: &[u8; 3]| Component { id, sampling: (both >> 4, both & 15) };
                self.components = components.as_chunks().0.iter().map(component).collect();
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
}
