//! The threshold of Eq. 12 and the right-hand side of Eq. 10:
//!
//! ```text
//! (I + α·lower) A (f − u) / β − Lᵀ pull
//! ```
//!
//! The confidence A is on this side alone, which is to solve for the data A f + (1 − A) u.

use wide::f32x4;

use super::{Factors, Residual};
use crate::bands::Weights;
use crate::channel::Channel;
use crate::stencil::{DIRECTIONS, differences, directions, lower_of_third};
use crate::window::Window;

/// The weights of one iteration.
#[derive(Clone, Copy, Debug)]
pub struct Stage {
    pub system: Weights,
    /// A pixel is an edge, and keeps its differences, if their squares sum to this: λ/β in Eq. 12.
    pub threshold: f32,
    /// How fast the dropped share rises to 1 below the threshold.
    pub steepness: f32,
    /// Turns this iteration's dropped differences into the next one's multipliers.
    pub carry: f32,
    /// How hard dropped differences pull: 1, and about 1 more for the multipliers that they become.
    pub push: f32,
}

impl Residual {
    /// Gives row `y`'s part of the right-hand side to each channel's window.
    pub fn price_edges<const ORDER: usize>(
        &mut self,
        y: usize,
        u: &[Channel],
        windows: &mut [Window],
        stage: &Stage,
    ) {
        for (channel, u) in u.iter().enumerate() {
            self.measure::<ORDER>(y, channel, u);
        }
        self.threshold(y, stage);
        for (channel, (u, window)) in u.iter().zip(windows).enumerate() {
            self.pull::<ORDER>(y, channel, u, window);
        }
    }

    /// Takes the differences of row `y`, multipliers added, and sums their squares.
    #[inline(never)]
    fn measure<const ORDER: usize>(&mut self, y: usize, channel: usize, u: &Channel) {
        let (n, start) = (self.vectors, self.start(y, channel));
        let u = u.around(y, n);
        let multipliers = &self.multipliers[start..][..n];
        let measured = &mut self.differences[channel * n..][..n];
        let sizes = &mut self.sizes[0][..n];
        for i in 0..n {
            let (mut size, own) = (sizes[i], differences::<ORDER>(|dx, dy| u.at(i, dx, dy)));
            for d in 0..directions(ORDER) {
                let z = own[d] + multipliers[i][d];
                measured[i][d] = z;
                size += z * z;
            }
            sizes[i] = size;
        }
    }

    /// Decides which share of each pixel's differences is dropped, and clears the sizes.
    #[inline(never)]
    fn threshold(&mut self, y: usize, stage: &Stage) {
        let &Stage { system: Weights { alpha, beta, .. }, threshold, steepness, carry, push } =
            stage;
        let [own, lower] = [1.0, alpha].map(|weight| (weight / beta) as f32);
        let n = self.vectors;
        let (sizes, factors) = (&mut self.sizes[0][..n], &mut self.factors[..n]);
        let (inside, confidence) = (&self.confidence.inside()[..n], &self.confidence.row(y)[..n]);
        for i in 0..n {
            let below = threshold - std::mem::take(&mut sizes[i]);
            let dropped = (below * steepness).fast_max(f32x4::ZERO).fast_min(inside[i]);
            factors[i] = Factors {
                push: dropped * push,
                carry: dropped * carry,
                data: [confidence[i] * own, confidence[i] * lower],
            };
        }
    }

    /// Works out how the dropped differences and the data term pull on u.
    #[inline(never)]
    fn pull<const ORDER: usize>(
        &mut self,
        y: usize,
        channel: usize,
        u: &Channel,
        window: &mut Window,
    ) {
        let (n, start) = (self.vectors, self.start(y, channel));
        let (f, u) = (self.f[channel].around(y, n), u.around(y, n));
        let (factors, differences) = (&self.factors[..n], &self.differences[channel * n..][..n]);
        let multipliers = &mut self.multipliers[start..][..n];
        window.spread::<ORDER>(y, n, |i| {
            let Factors { push, carry, data: [own, lower] } = factors[i];
            let mut pulls = [f32x4::ZERO; DIRECTIONS];
            for d in 0..directions(ORDER) {
                pulls[d] = multipliers[i][d] - differences[i][d] * push;
                multipliers[i][d] = differences[i][d] * carry;
            }

            let gap = |dx, dy| f.at(i, dx, dy) - u.at(i, dx, dy);
            let mut own = gap(0, 0) * own;
            if ORDER == 2 {
                // The α term is a Laplacian, which is what Lᵀ makes of pulls along x and y.
                pulls[0] -= gap(0, 0) * lower;
                pulls[1] -= gap(0, 0) * lower;
            } else if ORDER == 3 {
                own += lower_of_third(gap) * lower;
            }
            (pulls, own)
        });
    }
}
