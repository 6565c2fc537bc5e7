//! Holes in a confidence map that are too wide for one tile to see across.

use std::cell::LazyCell;

use semisparse_planes::{Grid, Planes, Weighted};
use semisparse_solver::{Error, fill};

use crate::{Patch, Rect};

/// The side of the squares that are averaged.
const CELL: usize = 16;

/// The whole picture, reduced and with its holes filled. Tiles agree because they all follow it.
pub struct CoarseFill {
    colour: Planes,
    /// For each cell, the sum of its confidence, up to 1.
    confidence: Vec<f32>,
}

impl CoarseFill {
    /// `read` gives a strip of the picture, and its confidence.
    pub fn new(
        whole: Rect,
        read: &mut dyn FnMut(Rect) -> Result<(Patch, Vec<f32>), Error>,
    ) -> Result<Self, Error> {
        let (across, down) = (whole.width.div_ceil(CELL), whole.height.div_ceil(CELL));
        let (mut colour, mut confidence) = (Planes::new(across, down, 3), Vec::new());
        for y in 0..down {
            let rows = y * CELL..whole.height.min((y + 1) * CELL);
            let (strip, weights) = read(Rect::new(whole.columns(), rows))?;
            let cells = Weighted::new(strip.colour, weights).reduce(CELL, (CELL * CELL) as f32);
            let means = cells.picture();
            (0..3).for_each(|channel| {
                colour.row_mut(y, channel).copy_from_slice(means.plane(channel))
            });
            confidence.extend_from_slice(cells.weights().samples());
        }
        Ok(Self { colour: fill(&colour, &confidence)?, confidence })
    }

    /// Gives the visible pixels that lie deep in a hole the overview's colour, and trusts them.
    pub fn anchor(&self, Patch { rect, colour, opacity }: &mut Patch, confidence: &mut [f32]) {
        let (across, down) = (self.colour.width(), self.colour.height());
        let around = |at: usize, len: usize| (at / CELL).saturating_sub(1)..len.min(at / CELL + 2);
        let enlarged = LazyCell::new(|| {
            Grid::new(CELL, rect.columns(), rect.rows()).enlarge(&self.colour).planes()
        });
        for (at, trust) in confidence.iter_mut().enumerate().filter(|(_, trust)| **trust == 0.0) {
            let (x, y) = (rect.x + at % rect.width, rect.y + at / rect.width);
            let mut cells =
                around(y, down).flat_map(|y| &self.confidence[y * across..][around(x, across)]);
            if opacity[at] > 0.0 && cells.all(|&sum| sum == 0.0) {
                *trust = 1.0;
                (0..3).for_each(|c| colour.plane_mut(c)[at] = enlarged.plane(c)[at]);
            }
        }
    }
}
