//! Planes of square cells, on which a large picture's outlines are found.
//!
//! Cells are counted from the picture's corner, so every patch sees the same ones.

use std::ops::Range;

use semisparse_solver::Planes;

use super::filter::accumulate;
use crate::Placement;

/// The cells that cover a patch.
pub struct Grid {
    /// Pixels along a cell's side.
    cell: usize,
    columns: Range<usize>,
    rows: Range<usize>,
}

impl Grid {
    pub fn new(cell: usize, placement: Placement, patch: &Planes) -> Self {
        // Only the offset within the first cell matters.
        let (x, y) = (placement.x % cell, placement.y % cell);
        Self { cell, columns: x..x + patch.width(), rows: y..y + patch.height() }
    }

    /// The mean of each cell, times `gain`.
    pub fn reduce(&self, pixels: &Planes, gain: f32) -> Planes {
        let [across, down] = [&self.columns, &self.rows].map(|pixels| self.spans(pixels));
        let mut cells = Planes::new(across.len(), down.len(), pixels.channels());
        let mut sums = vec![0.0; pixels.width()];
        for channel in 0..pixels.channels() {
            for (y, rows) in down.iter().enumerate() {
                sums.fill(0.0);
                for row in rows.clone() {
                    accumulate(&mut sums, pixels.row(row, channel), gain / rows.len() as f32);
                }
                if self.cell == 1 {
                    cells.row_mut(y, channel).copy_from_slice(&sums);
                    continue;
                }
                for (cell, span) in cells.row_mut(y, channel).iter_mut().zip(&across) {
                    *cell = sums[span.clone()].iter().sum::<f32>() / span.len() as f32;
                }
            }
        }
        cells
    }

    /// A smooth surface through the cells' values, at each pixel.
    pub fn enlarge(&self, cells: Planes) -> Planes {
        if self.cell == 1 {
            return cells;
        }
        let across = self.taps(&self.columns, cells.width());
        let wide = Planes::from_fn(across.len(), cells.height(), 1, |x, y, _| {
            let row = cells.row(y, 0);
            across[x].iter().map(|&(cell, weight)| row[cell] * weight).sum()
        });
        let mut pixels = Planes::new(across.len(), self.rows.len(), 1);
        for (y, taps) in self.taps(&self.rows, cells.height()).into_iter().enumerate() {
            for (cell, weight) in taps {
                accumulate(pixels.row_mut(y, 0), wide.row(cell, 0), weight);
            }
        }
        pixels
    }

    /// The pixels of the patch in each cell, along one axis.
    fn spans(&self, pixels: &Range<usize>) -> Vec<Range<usize>> {
        let within = |pixel: usize| pixel.clamp(pixels.start, pixels.end) - pixels.start;
        (0..pixels.end).step_by(self.cell).map(|at| within(at)..within(at + self.cell)).collect()
    }

    /// The four cells of each pixel along one axis, with their Catmull-Rom weights.
    fn taps(&self, pixels: &Range<usize>, cells: usize) -> Vec<[(usize, f32); 4]> {
        let taps = |pixel: usize| {
            // In half pixels from the centre of the cell before the first.
            let position = 2 * pixel + 1 + self.cell;
            let t = (position % (2 * self.cell)) as f32 / (2 * self.cell) as f32;
            let s = 1.0 - t;
            let near = |t: f32| 1.0 + t * t * (1.5 * t - 2.5);
            let weights = [-0.5 * t * s * s, near(t), near(s), -0.5 * s * t * t];
            std::array::from_fn(|tap| {
                ((position / (2 * self.cell) + tap).saturating_sub(2).min(cells - 1), weights[tap])
            })
        };
        pixels.clone().map(taps).collect()
    }
}
