//! Finds the height of a picture's bands or blocks, from the jumps between its flat runs.

use semisparse_planes::Planes;

/// An 8-bit level. Heights in this file are in levels.
const LEVEL: f32 = 1.0 / 255.0;
/// A higher jump is an edge.
const HIGHEST: usize = 20;
const BINS_PER_LEVEL: usize = 4;
/// One row or column in so many is read. It is odd, to meet a JPEG's blocks at every offset.
const STRIDE: usize = 3;
const BLOCK: usize = 8;

/// Samples that differ by less are equal but for the rounding of floats.
const SAME: f32 = 0.001;
/// A run of so many equal samples is a band…
const BAND: usize = 8;
/// …and with a smaller share of the picture in bands, it is clean.
const FEWEST_BANDS: f32 = 0.01;
/// Rounding to RGB moves a JPEG's luma by less than this.
const ROUNDING: f32 = 0.75;
/// Jumps of up to this height are the rounding to 8 bits, whatever lies behind them.
const SINGLE: f32 = 1.25;
/// A row or column casts at most so many votes for a grid of blocks, so that a few long edges
/// cannot pass for one. A grid needs so many, and this share of all.
const MOST_VOTES: usize = 4;
const FEWEST_VOTES: usize = 32;
const MAJORITY: f32 = 0.5;

/// What spoils a picture's slopes, with the height of its jumps on a scale of 0 to 1.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Banding {
    /// Red, green and blue were rounded to levels this far apart.
    Bands(f32),
    /// A JPEG's blocks had their mean luma rounded so.
    Blocks(f32),
}

impl Banding {
    /// Measures a picture, or a tile of one. A clean one gives nothing.
    #[inline(never)]
    pub fn measure(picture: &Planes, luma: &Planes) -> Option<Self> {
        let bands = bands(picture);
        if bands.is_none_or(|height| height <= SINGLE)
            && let Some(height) = blocks(luma).filter(|&height| height > SINGLE)
        {
            return Some(Self::Blocks(height * LEVEL));
        }
        bands.map(|height| Self::Bands(height * LEVEL))
    }
}

/// Rounded samples never differ by less than a band's height, so the lowest jumps tell it.
fn bands(picture: &Planes) -> Option<f32> {
    let (mut jumps, mut widths, mut samples) = (Jumps::NONE, Jumps::NONE, 0);
    for is_column in [false, true] {
        each_line(picture, is_column, &mut |line| {
            samples += line.len();
            let (mut start, mut before) = (0, 0);
            for run in line.chunk_by(|a, b| (a - b).abs() < SAME * LEVEL) {
                if before > 1 && run.len() > 1 {
                    let (jump, width) = (run[0] - line[start - 1], before.max(run.len()));
                    jumps.add(jump, 1);
                    widths.add(jump, if width >= BAND { width } else { 0 });
                }
                (start, before) = (start + run.len(), run.len());
            }
        });
    }
    let (height, bins) = jumps.lowest(0.1)?;
    let banded: usize = widths.0[bins].iter().sum();
    (banded as f32 > FEWEST_BANDS * samples as f32).then_some(height)
}

/// Flat blocks differ by whole steps, along a grid that may start anywhere.
fn blocks(luma: &Planes) -> Option<f32> {
    let (mut on_grid, mut votes, mut all) = (Jumps::NONE, 0, 0);
    for (is_column, length) in [(false, luma.width()), (true, luma.height())] {
        let (mut jumps, mut counts) = ([Jumps::NONE; BLOCK], vec![0; length]);
        each_line(luma, is_column, &mut |line| {
            let is_flat = |a: f32, b: f32| (a - b).abs() < ROUNDING * LEVEL;
            for (at, six) in line.windows(6).enumerate() {
                let (left, right) = (six[2], six[3]);
                if !is_flat(left, right)
                    && (0..2).all(|i| is_flat(six[i], left) && is_flat(six[4 + i], right))
                {
                    jumps[at % BLOCK].add(right - left, 1);
                    counts[at] = MOST_VOTES.min(counts[at] + 1);
                }
            }
        });
        let votes_for = |phase: &usize| counts.iter().skip(*phase).step_by(BLOCK).sum::<usize>();
        let phase = (0..BLOCK).max_by_key(votes_for)?;
        on_grid.0.iter_mut().zip(jumps[phase].0).for_each(|(sum, count)| *sum += count);
        (votes, all) = (votes + votes_for(&phase), all + counts.iter().sum::<usize>());
    }
    let is_grid = votes >= FEWEST_VOTES && votes as f32 > MAJORITY * all as f32;
    on_grid.lowest(0.4).filter(|_| is_grid).map(|(height, _)| height)
}

/// Visits some of the rows, or of the columns, of every channel.
#[inline(never)]
fn each_line(picture: &Planes, is_column: bool, visit: &mut dyn FnMut(&[f32])) {
    let mut column = vec![0.0; picture.height()];
    for channel in 0..picture.channels() {
        if !is_column {
            (0..picture.height()).step_by(STRIDE).for_each(|y| visit(picture.row(y, channel)));
            continue;
        }
        for x in (0..picture.width()).step_by(STRIDE) {
            let samples = picture.plane(channel)[x..].iter().step_by(picture.width());
            column.iter_mut().zip(samples).for_each(|(copy, &sample)| *copy = sample);
            visit(&column);
        }
    }
}

/// A histogram of heights.
struct Jumps([usize; HIGHEST * BINS_PER_LEVEL]);

impl Jumps {
    const NONE: Self = Self([0; HIGHEST * BINS_PER_LEVEL]);

    fn add(&mut self, jump: f32, count: usize) {
        let bin = (jump.abs() * (BINS_PER_LEVEL as f32 / LEVEL) + 0.5) as usize;
        if let Some(sum) = self.0.get_mut(bin) {
            *sum += count;
        }
    }

    /// The mean of the jumps that are about as high as that at a quantile, and their bins. A height
    /// that is no whole number of levels shows as the two beside it.
    fn lowest(&self, quantile: f32) -> Option<(f32, std::ops::Range<usize>)> {
        let (rank, mut below) = (quantile * self.0.iter().sum::<usize>() as f32, 0);
        let reached = self.0.iter().position(|count| {
            below += count;
            below as f32 > rank
        });
        let bin = reached.filter(|&bin| bin > 0)?;
        let bins = (2 * bin).div_ceil(3)..self.0.len().min(3 * bin / 2 + 1);
        let count: usize = self.0[bins.clone()].iter().sum();
        let sum: usize = bins.clone().map(|bin| bin * self.0[bin]).sum();
        Some((sum as f32 / (count * BINS_PER_LEVEL) as f32, bins))
    }
}
