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
    pub fn new(like: &Planes, taper: [f32; SIDE]) -> Self {
        Self {
            sums: Planes::new(like.width(), like.height(), 3),
            counts: Planes::new(like.width(), like.height(), 1),
            taper,
            window: block::from_fn(|y, x| taper[y] * taper[x]),
        }
    }

    /// Lays a block, given by its spectrum, at an index. Each channel must get the same places.
    #[inline(always)]
    pub fn add(&mut self, channel: usize, at: usize, spectrum: &Block) {
        let stride = self.sums.width();
        block::accumulate(spectrum, &self.window, &mut self.sums.plane_mut(channel)[at..], stride);
        if channel == 0 {
            self.counts.samples_mut()[at] += 1.0;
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
