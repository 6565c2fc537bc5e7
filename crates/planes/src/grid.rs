//! Between pixels and square cells of them.
//!
//! Both ways add differences to a first value, which keeps a flat picture exact.

use std::ops::Range;

use crate::Planes;

/// Square cells, laid over some pixels.
///
/// ```
/// use semisparse_planes::{Grid, Planes};
///
/// let ramp = Planes::from_fn(7, 1, 1, |x, _, _| x as f32);
/// let grid = Grid::over(&ramp, 2, [0, 0]);
/// let cells = grid.reduce(&ramp);
/// assert_eq!(cells.samples(), [0.5, 2.5, 4.5, 6.0]);
/// assert_eq!(grid.enlarge(&cells).planes().samples()[..5], [0.5, 1.0, 2.0, 3.0, 4.0]);
/// ```
#[derive(Clone, Debug)]
pub struct Grid {
    side: usize,
    columns: Range<usize>,
    rows: Range<usize>,
}

impl Grid {
    /// Cells of `side` pixels, over these columns and rows. The first cell starts at 0.
    pub fn new(side: usize, columns: Range<usize>, rows: Range<usize>) -> Self {
        Self { side, columns, rows }
    }

    /// The cells that touch `pixels`, which start at `origin` in a larger picture. They are counted
    /// from that one's corner, so all of its parts see the same cells.
    pub fn over(pixels: &Planes, side: usize, origin: [usize; 2]) -> Self {
        let [x, y] = origin.map(|start| start % side);
        Self::new(side, x..x + pixels.width(), y..y + pixels.height())
    }

    /// The mean of each cell that the pixels touch.
    #[inline(never)]
    pub fn reduce(&self, pixels: &Planes) -> Planes {
        if self.side == 1 {
            return pixels.clone();
        }
        let [across, down] = [&self.columns, &self.rows].map(|pixels| self.spans(pixels));
        let mut cells = Planes::new(across.len(), down.len(), pixels.channels());
        let mut means = vec![0.0; pixels.width()];
        for channel in 0..pixels.channels() {
            for (y, (rows, share)) in down.iter().enumerate() {
                let first = pixels.row(rows.start, channel);
                means.copy_from_slice(first);
                for row in rows.start + 1..rows.end {
                    add_difference(&mut means, pixels.row(row, channel), first, *share);
                }
                for (cell, (columns, share)) in cells.row_mut(y, channel).iter_mut().zip(&across) {
                    *cell = match means[columns.clone()] {
                        [left, right] => left + (right - left) * 0.5,
                        ref all => {
                            all[0] + all.iter().map(|mean| mean - all[0]).sum::<f32>() * share
                        }
                    };
                }
            }
        }
        cells
    }

    /// Interpolates linearly between the centres of the cells. It is level beyond the outermost.
    #[inline(never)]
    pub fn enlarge(&self, cells: &Planes) -> Enlarged<1> {
        self.interpolate(cells, |pixel, len| {
            let ([first, second], share) = between((pixel as f32 + 0.5) / self.side as f32, len);
            (first, [(second, share)])
        })
    }

    /// The same with a Catmull-Rom spline, whose slopes have no jumps.
    #[inline(never)]
    pub fn enlarge_cubic(&self, cells: &Planes) -> Enlarged<3> {
        self.interpolate(cells, |pixel, len| {
            // In half pixels from the centre of the cell before the first.
            let (position, period) = (2 * pixel + 1 + self.side, 2 * self.side);
            let cell = |tap: usize| (position / period + tap).saturating_sub(2).min(len - 1);
            let t = (position % period) as f32 / period as f32;
            let s = 1.0 - t;
            let next = 1.0 + s * s * (1.5 * s - 2.5);
            (cell(1), [(cell(0), -0.5 * t * s * s), (cell(2), next), (cell(3), -0.5 * s * t * t)])
        })
    }

    fn interpolate<const N: usize>(
        &self,
        cells: &Planes,
        taps: impl Fn(usize, usize) -> Taps<N>,
    ) -> Enlarged<N> {
        let along = |pixels: &Range<usize>, len| -> Vec<_> {
            pixels.clone().map(|pixel| taps(pixel, len)).collect()
        };
        let across = along(&self.columns, cells.width());
        let top = (self.rows.start / self.side).saturating_sub(2);
        let bottom = cells.height().min(self.rows.end / self.side + 3);
        let mut wide = Planes::new(across.len(), bottom - top, cells.channels());
        for channel in 0..cells.channels() {
            for y in top..bottom {
                let (row, samples) = (cells.row(y, channel), wide.row_mut(y - top, channel));
                for (sample, &(first, others)) in samples.iter_mut().zip(&across) {
                    let first = row[first];
                    *sample =
                        others.iter().fold(first, |sum, &(at, by)| sum + (row[at] - first) * by);
                }
            }
        }
        Enlarged { wide, top, down: along(&self.rows, cells.height()) }
    }

    /// Along one side: the pixels in each cell, counted from the first, and the share of each.
    fn spans(&self, pixels: &Range<usize>) -> Vec<(Range<usize>, f32)> {
        let within = |pixel: usize| pixel.max(pixels.start).min(pixels.end) - pixels.start;
        let span = |cell: usize| {
            let span = within(cell * self.side)..within((cell + 1) * self.side);
            (span.clone(), 1.0 / span.len() as f32)
        };
        (pixels.start / self.side..pixels.end.div_ceil(self.side)).map(span).collect()
    }
}

/// A cell, and others with the weight of their difference from it.
type Taps<const N: usize> = (usize, [(usize, f32); N]);

/// Interpolated cells, whose rows are made as they are asked for.
pub struct Enlarged<const N: usize> {
    /// The rows of cells from `top` on, already as wide as the pixels.
    wide: Planes,
    top: usize,
    down: Vec<Taps<N>>,
}

impl<const N: usize> Enlarged<N> {
    /// Writes one row of one channel.
    pub fn row(&self, y: usize, channel: usize, row: &mut [f32]) {
        let (first, others) = self.down[y];
        let first = self.wide.row(first - self.top, channel);
        row.copy_from_slice(first);
        for (other, weight) in others {
            add_difference(row, self.wide.row(other - self.top, channel), first, weight);
        }
    }

    /// All of the rows.
    pub fn planes(&self) -> Planes {
        let mut pixels = Planes::new(self.wide.width(), self.down.len(), self.wide.channels());
        for channel in 0..pixels.channels() {
            (0..pixels.height()).for_each(|y| self.row(y, channel, pixels.row_mut(y, channel)));
        }
        pixels
    }
}

/// Of `len` cells, the two whose centres lie around a position, and the second one's share.
/// The first cell reaches from 0 to 1.
#[inline]
pub fn between(position: f32, len: usize) -> ([usize; 2], f32) {
    let place = (position - 0.5).max(0.0);
    ([0, 1].map(|next| (place as usize + next).min(len - 1)), place.fract())
}

#[inline(never)]
fn add_difference(sums: &mut [f32], values: &[f32], from: &[f32], factor: f32) {
    for ((sum, value), from) in sums.iter_mut().zip(values).zip(from) {
        *sum += (value - from) * factor;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn flat_stays_exactly_flat() {
        let flat = Planes::from_fn(23, 17, 2, |_, _, _| 0.731);
        for side in [1, 2, 3, 7, 40] {
            let grid = Grid::over(&flat, side, [5, 11]);
            assert_eq!(grid.enlarge(&grid.reduce(&flat)).planes(), flat);
            assert_eq!(grid.enlarge_cubic(&grid.reduce(&flat)).planes(), flat);
        }
    }

    #[test]
    fn a_part_is_enlarged_as_the_whole_is() {
        let cells = Planes::from_fn(9, 12, 1, |x, y, _| ((x * x + 3 * y * y) % 7) as f32);
        let [whole, part] = [Grid::new(4, 0..36, 0..48), Grid::new(4, 13..30, 20..27)];
        let cut = |all: Planes| Planes::from_fn(17, 7, 1, |x, y, _| all.row(y + 20, 0)[x + 13]);
        assert_eq!(part.enlarge(&cells).planes(), cut(whole.enlarge(&cells).planes()));
        assert_eq!(part.enlarge_cubic(&cells).planes(), cut(whole.enlarge_cubic(&cells).planes()));
    }
}
