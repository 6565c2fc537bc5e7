//! The threshold of Eq. 12 and the right-hand side of Eq. 10:
//!
//! ```text
//! (I + α·lower) A (f − u) / β − Lᵀ pull
//! ```
//!
//! The confidence A is on this side alone, which is to solve for the data A f + (1 − A) u.

use wide::f32x4;

use super::{Factors, Multipliers, Residual};
use crate::bands::Weights;
use crate::channel::Channel;
use crate::cosine::BLOCK;
use crate::field::Shifted;
use crate::stencil::{DIRECTIONS, differences, directions, lower_of_third};
use crate::system::RightSide;
use crate::window::{ROWS, SHIFT, Window};

/// An edge is worth its price in proportion to the confidence in it, down to this. At zero, a hole
/// could carry on no edge that runs into it.
const LEAST_CONFIDENCE: f32x4 = f32x4::splat(0.1);

/// The weights of one iteration. The arrays are polynomials in the share of a pixel's differences
/// that is dropped, with the constant first.
#[derive(Clone, Copy, Debug)]
pub struct Stage {
    pub system: Weights,
    /// A pixel is an edge, and keeps its differences, if their squares sum to this: λ/β in Eq. 12.
    pub threshold: f32,
    /// How fast the dropped share rises to 1 below the threshold.
    pub steepness: f32,
    /// How hard dropped differences pull: 1, and about 1 more for the multipliers that they become.
    pub push: f32,
    /// Turns this iteration's dropped differences into the next one's multipliers.
    pub carry: [f32; 2],
    /// A factor on the input's pull.
    pub data: [f32; 2],
    /// How far a pixel moves by itself.
    pub nudge: [f32; 3],
}

/// The right-hand side of one iteration.
pub struct Edges<'a, const ORDER: usize> {
    pub residual: &'a mut Residual,
    pub stage: Stage,
}

impl<const ORDER: usize> RightSide for Edges<'_, ORDER> {
    fn prefetch(&self, y: usize) {
        self.residual.prefetch(y);
    }

    fn spread(&mut self, y: usize, u: &[Channel], windows: &mut [Window]) {
        for (channel, u) in u.iter().enumerate() {
            self.residual.measure::<ORDER>(y, channel, u);
        }
        self.residual.threshold(y, &self.stage);
        for (channel, (u, window)) in u.iter().zip(windows).enumerate() {
            self.residual.pull::<ORDER>(y, channel, u, window);
        }
    }

    fn finished(&self, block: usize, rows: &[Shifted<'_>; BLOCK], u: &mut Channel) {
        if self.stage.nudge != [0.0; 3] {
            self.residual.nudge(block, rows, u);
        }
    }
}

impl Residual {
    /// Moves pixels straight along their part of the right-hand side.
    ///
    /// The linear system is the same at every pixel, so it resists a change at an edge as if there
    /// were none. By that alone, noise would stay along edges and make them wider.
    #[inline(never)]
    fn nudge(&self, block: usize, rows: &[Shifted<'_>; BLOCK], u: &mut Channel) {
        let n = self.vectors;
        for (y, (u, row)) in (block * BLOCK..).zip(u.block_mut(block).into_iter().zip(rows)) {
            let (u, row, nudges) = (&mut u[..n], row.cut(n), &self.nudges[y % ROWS * n..][..n]);
            for i in 0..n {
                u[i] += row.at(i, SHIFT) * nudges[i];
            }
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
            let carried = multipliers[i].get();
            for d in 0..directions(ORDER) {
                let z = own[d] + carried[d];
                measured[i][d] = z;
                size += z * z;
            }
            sizes[i] = size;
        }
    }

    /// Decides which share of each pixel's differences is dropped, and clears the sizes.
    #[inline(never)]
    fn threshold(&mut self, y: usize, stage: &Stage) {
        let &Stage { system, threshold, steepness, push, carry, data, nudge } = stage;
        let [own, lower] = [1.0, system.alpha].map(|weight| (weight / system.beta) as f32);
        let n = self.vectors;
        let (sizes, confidence) = (&mut self.sizes[0][..n], &self.confidence.row(y)[..n]);
        if self.confidence.varies() {
            for i in 0..n {
                sizes[i] *= confidence[i].fast_max(LEAST_CONFIDENCE);
            }
        }

        let (inside, factors) = (&self.confidence.inside()[..n], &mut self.factors[..n]);
        let nudges = &mut self.nudges[y % ROWS * n..][..n];
        for i in 0..n {
            let below = threshold - std::mem::take(&mut sizes[i]);
            let dropped = (below * steepness).fast_max(f32x4::ZERO).fast_min(inside[i]);
            let trust = confidence[i] * (data[0] + dropped * data[1]);
            factors[i] = Factors {
                push: dropped * push,
                carry: dropped * (carry[0] + dropped * carry[1]),
                data: [trust * own, trust * lower],
            };
            nudges[i] = nudge[0] + dropped * (nudge[1] + dropped * nudge[2]);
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
        window.spread::<ORDER>(
            y,
            n,
            #[inline(always)]
            |i| {
                let Factors { push, carry, data: [own, lower] } = factors[i];
                let (carried, z) = (multipliers[i].get(), differences[i]);
                let (mut pulls, mut next) = ([f32x4::ZERO; DIRECTIONS], [f32x4::ZERO; DIRECTIONS]);
                for d in 0..directions(ORDER) {
                    pulls[d] = carried[d] - z[d] * push;
                    next[d] = z[d] * carry;
                }
                multipliers[i] = Multipliers::new(next);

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
            },
        );
    }
}
