//! Planes of square cells, on which a large picture's outlines are found.
//!
//! Cells are counted from the picture's corner, so every patch sees the same ones.

use std::ops::Range;

use semisparse_solver::Planes;

use crate::Frame;

/// How many standard deviations of a Gaussian are kept.
const SPREAD: f32 = 2.5;

/// The cells that cover a patch.
pub struct Grid {
    /// Pixels along a cell's side.
    cell: usize,
    columns: Range<usize>,
    rows: Range<usize>,
}

impl Grid {
    pub fn new(cell: usize, frame: Frame, patch: &Planes) -> Self {
        // Only the offset within the first cell matters.
        let (x, y) = (frame.x % cell, frame.y % cell);
        Self { cell, columns: x..x + patch.width(), rows: y..y + patch.height() }
    }

    /// The mean of each cell.
    pub fn reduce(&self, pixels: &Planes) -> Planes {
        let [across, down] = [&self.columns, &self.rows].map(|pixels| self.spans(pixels));
        let mut cells = Planes::new(across.len(), down.len(), 1);
        let mut sums = vec![0.0; pixels.width()];
        for (y, rows) in down.iter().enumerate() {
            sums.fill(0.0);
            for row in rows.clone() {
                accumulate(&mut sums, pixels.row(row, 0), 1.0 / rows.len() as f32);
            }
            for (cell, span) in cells.row_mut(y, 0).iter_mut().zip(&across) {
                *cell = sums[span.clone()].iter().sum::<f32>() / span.len() as f32;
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

/// How far [`blur`] looks.
pub fn radius(sigma: f32) -> usize {
    (SPREAD * sigma).ceil() as usize
}

/// A Gaussian blur of each plane, whose border repeats.
pub fn blur(planes: &Planes, sigma: f32) -> Planes {
    let (width, height, radius) = (planes.width(), planes.height(), radius(sigma));
    let bell = |tap: usize| (-0.5 * ((tap as f32 - radius as f32) / sigma).powi(2)).exp();
    let total: f32 = (0..=2 * radius).map(bell).sum();
    let weights: Vec<f32> = (0..=2 * radius).map(|tap| bell(tap) / total).collect();

    let mut blurred = Planes::new(width, height, planes.channels());
    let mut line = vec![0.0; width + 2 * radius];
    for channel in 0..planes.channels() {
        for y in 0..height {
            line.fill(0.0);
            for (tap, &weight) in weights.iter().enumerate() {
                let row = (y + tap).saturating_sub(radius).min(height - 1);
                accumulate(&mut line[radius..], planes.row(row, channel), weight);
            }
            let (first, last) = (line[radius], line[radius + width - 1]);
            line[..radius].fill(first);
            line[radius + width..].fill(last);
            for (tap, &weight) in weights.iter().enumerate() {
                accumulate(blurred.row_mut(y, channel), &line[tap..], weight);
            }
        }
    }
    blurred
}

fn accumulate(sums: &mut [f32], samples: &[f32], weight: f32) {
    for (sum, sample) in sums.iter_mut().zip(samples) {
        *sum += sample * weight;
    }
}

/// Central differences across and down, as two planes. They are zero across the border.
pub fn slopes(plane: &Planes) -> Planes {
    let (width, height) = (plane.width(), plane.height());
    let mut slopes = Planes::new(width, height, 2);
    let differ = |slopes: &mut [f32], before: &[f32], after: &[f32]| {
        for ((slope, before), after) in slopes.iter_mut().zip(before).zip(after) {
            *slope = 0.5 * (after - before);
        }
    };
    for y in 0..height {
        if width > 2 {
            differ(&mut slopes.row_mut(y, 0)[1..], plane.row(y, 0), &plane.row(y, 0)[2..]);
        }
        if y > 0 && y + 1 < height {
            differ(slopes.row_mut(y, 1), plane.row(y - 1, 0), plane.row(y + 1, 0));
        }
    }
    slopes
}
