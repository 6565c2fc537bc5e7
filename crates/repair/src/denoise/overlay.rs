//! The mean of many overlapping blocks.

use semisparse_planes::{Planes, add};

use super::block::{self, Block, SIDE};

/// Blocks that have been laid over each other.
pub struct Overlay {
    sums: Planes,
    /// How many start at each pixel.
    counts: Planes,
    /// The weights along a block's side, and over its area.
    taper: [f32; SIDE],
    window: Block,
}

impl Overlay {
    /// `gain` is a factor on every block.
    pub fn new(like: &Planes, taper: [f32; SIDE], gain: f32) -> Self {
        Self {
            sums: Planes::new(like.width(), like.height(), 3),
            counts: Planes::new(like.width(), like.height(), 1),
            taper,
            window: block::from_fn(|y, x| taper[y] * taper[x] * gain / (SIDE * SIDE) as f32),
        }
    }

    /// Lays blocks, given by their quick spectra, at some indices. Each channel must get the same.
    #[inline(always)]
    pub fn add(&mut self, channel: usize, places: &[usize], spectra: &mut [Block]) {
        let stride = self.sums.width();
        block::accumulate(spectra, &self.window, self.sums.plane_mut(channel), stride, places);
        if channel == 0 {
            places.iter().for_each(|&at| self.counts.samples_mut()[at] += 1.0);
        }
    }

    /// Every pixel must have been covered.
    pub fn mean(self) -> Planes {
        let Self { mut sums, counts, taper, .. } = self;
        for y in 0..sums.height() {
            let (mut column_weights, mut weights) =
                (vec![0.0; sums.width()], vec![0.0; sums.width()]);
            for (above, &share) in taper.iter().enumerate().take(y + 1) {
                add(&mut column_weights, counts.row(y - above, 0), share);
            }
            for (left, &share) in taper.iter().enumerate() {
                add(&mut weights[left..], &column_weights, share);
            }
            for channel in 0..3 {
                sums.row_mut(y, channel)
                    .iter_mut()
                    .zip(&weights)
                    .for_each(|(sum, all)| *sum /= all);
            }
        }
        sums
    }
}
