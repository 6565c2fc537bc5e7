//! Rectangles of whole pixels.

use std::ops::Range;

use serde::{Deserialize, Serialize};

/// A rectangle of whole pixels.
#[derive(Clone, Copy, Debug, Default, Deserialize, PartialEq, Eq, Serialize)]
pub struct Rect {
    /// The first column.
    pub x: usize,
    /// The first row.
    pub y: usize,
    /// The number of columns.
    pub width: usize,
    /// The number of rows.
    pub height: usize,
}

impl Rect {
    /// The rectangle on these columns and rows. It is empty if either range is.
    pub fn new(columns: Range<usize>, rows: Range<usize>) -> Self {
        Self { x: columns.start, y: rows.start, width: columns.len(), height: rows.len() }
    }

    /// The number of pixels.
    pub fn pixels(&self) -> usize {
        self.width * self.height
    }

    /// The rows that it covers.
    pub fn rows(&self) -> Range<usize> {
        self.y..self.bottom()
    }

    /// The columns that it covers.
    pub fn columns(&self) -> Range<usize> {
        self.x..self.right()
    }

    pub(crate) fn right(&self) -> usize {
        self.x + self.width
    }

    pub(crate) fn bottom(&self) -> usize {
        self.y + self.height
    }

    /// With `by` more pixels on every side, as far as `within` goes.
    pub(crate) fn grown(&self, by: usize, within: &Self) -> Self {
        let columns =
            self.x.saturating_sub(by).max(within.x)..within.right().min(self.right() + by);
        let rows = self.y.saturating_sub(by).max(within.y)..within.bottom().min(self.bottom() + by);
        Self::new(columns, rows)
    }

    pub(crate) fn intersection(&self, other: &Self) -> Option<Self> {
        let columns = self.x.max(other.x)..self.right().min(other.right());
        let rows = self.y.max(other.y)..self.bottom().min(other.bottom());
        Some(Self::new(columns, rows)).filter(|rect| rect.pixels() > 0)
    }

    /// The samples of `part`, from planes that cover this rectangle, one after another.
    pub(crate) fn copy_part<T: Copy>(&self, part: &Self, planes: &[T]) -> Vec<T> {
        let planes = planes.chunks_exact(self.pixels().max(1));
        let mut samples = Vec::with_capacity(part.pixels() * planes.len());
        for plane in planes {
            part.rows().for_each(|y| samples.extend_from_slice(&plane[self.span(part, y)]));
        }
        samples
    }

    /// Where row `y` of `part` lies in a plane that covers this rectangle.
    pub(crate) fn span(&self, part: &Self, y: usize) -> Range<usize> {
        let start = (y - self.y) * self.width + part.x - self.x;
        start..start + part.width
    }
}
