//! The threshold of Eq. 12 and the right-hand side of Eq. 10:
//!
//! ```text
//! (I + α·lower) A (f − u) / β − Lᵀ pull
//! ```
//!
//! The confidence A is on this side alone, which is to solve for the data A f + (1 − A) u.

use wide::f32x4;

use super::multipliers::{pack, unpack};
use super::{Factors, Residual};
use crate::bands::Weights;
use crate::channel::Channel;
use crate::confidence::LEAST_CONFIDENCE;
use crate::cosine::BLOCK;
use crate::field::Shifted;
use crate::stencil::{DIRECTIONS, differences, directions, lower_of_third};
use crate::vector::{Vector, kernel};
use crate::window::{ROWS, SHIFT, Window};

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

/// Moves pixels straight along their part of the right-hand side.
///
/// The linear system is the same at every pixel, so it resists a change at an edge as if there
/// were none. By that alone, noise would stay along edges and make them wider.
#[inline(never)]
pub(super) fn nudge(nudges: &[f32x4], block: usize, rows: &[Shifted<'_>; BLOCK], u: &mut Channel) {
    let n = nudges.len() / ROWS;
    for (y, (u, row)) in (block * BLOCK..).zip(u.block_mut(block).into_iter().zip(rows)) {
        let (u, row, nudges) = (&mut u[..n], row.cut(n), &nudges[y % ROWS * n..][..n]);
        for i in 0..n {
            u[i] += row.at(i, SHIFT) * nudges[i];
        }
    }
}

impl<V: Vector> Residual<V> {
    /// The body of Algorithm 1, up to its linear system.
    pub(super) fn spread_edges<const ORDER: usize>(
        &mut self,
        stage: &Stage,
        y: usize,
        u: &[Channel],
        windows: &mut [Window],
    ) {
        for (channel, u) in u.iter().enumerate() {
            kernel!(V, self.measure::<ORDER>(y, channel, u));
        }
        kernel!(V, self.threshold(y, stage));
        for (channel, (u, window)) in u.iter().zip(windows).enumerate() {
            kernel!(V, self.pull::<ORDER>(y, channel, u, window));
        }
    }

    /// Takes the differences of row `y`, multipliers added, and sums their squares.
    #[inline(always)]
    fn measure<const ORDER: usize>(&mut self, y: usize, channel: usize, u: &Channel) {
        let (n, start) = (self.vectors, self.start(y, channel));
        let u = u.around::<V>(y, n);
        let multipliers = &self.multipliers[start..][..n];
        let measured = &mut self.differences[channel * n..][..n];
        let sizes = &mut self.sizes[0][..n];
        V::each(
            n,
            #[inline(always)]
            |i| {
                let (mut size, own) = (
                    sizes[i],
                    differences::<V, ORDER>(
                        #[inline(always)]
                        |dx, dy| u.at(i, dx, dy),
                    ),
                );
                let carried = unpack(multipliers[i]);
                for d in 0..directions(ORDER) {
                    let z = own[d] + carried[d];
                    measured[i][d] = z;
                    size = size + z * z;
                }
                sizes[i] = size;
            },
        );
    }

    /// Decides which share of each pixel's differences is dropped, and clears the sizes.
    #[inline(always)]
    fn threshold(&mut self, y: usize, stage: &Stage) {
        let &Stage { system: Weights { alpha, beta, .. }, push, carry, data, nudge, .. } = stage;
        let [own, lower] = [1.0, alpha].map(|weight| V::from((weight / beta) as f32));
        let [threshold, steepness, push] = [stage.threshold, stage.steepness, push].map(V::from);
        let (carry, data, nudge) = (carry.map(V::from), data.map(V::from), nudge.map(V::from));
        let n = self.vectors;
        let (sizes, confidence) = (&mut self.sizes[0][..n], &self.confidence.row::<V>(y)[..n]);
        if self.confidence.varies() {
            for i in 0..n {
                sizes[i] = sizes[i] * confidence[i].max(LEAST_CONFIDENCE.into());
            }
        }

        let (inside, factors) = (&self.confidence.inside()[..n], &mut self.factors[..n]);
        let nudges = &mut self.nudges[y % ROWS * n..][..n];
        for i in 0..n {
            let below = threshold - std::mem::replace(&mut sizes[i], V::zeroed());
            let dropped = (below * steepness).max(V::zeroed()).min(inside[i]);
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
    #[inline(always)]
    fn pull<const ORDER: usize>(
        &mut self,
        y: usize,
        channel: usize,
        u: &Channel,
        window: &mut Window,
    ) {
        let (n, start) = (self.vectors, self.start(y, channel));
        let (f, u) = (self.f[channel].around::<V>(y, n), u.around::<V>(y, n));
        let (factors, differences) = (&self.factors[..n], &self.differences[channel * n..][..n]);
        let multipliers = &mut self.multipliers[start..][..n];
        window.spread::<V, ORDER>(
            y,
            n,
            #[inline(always)]
            |i| {
                let Factors { push, carry, data: [own, lower] } = factors[i];
                let (carried, z) = (unpack(multipliers[i]), differences[i]);
                let (mut pulls, mut next) = ([V::zeroed(); DIRECTIONS], [V::zeroed(); DIRECTIONS]);
                for d in 0..directions(ORDER) {
                    pulls[d] = carried[d] - z[d] * push;
                    next[d] = z[d] * carry;
                }
                multipliers[i] = pack(next);

                let gap = f.at(i, 0, 0) - u.at(i, 0, 0);
                let mut own = gap * own;
                if ORDER == 2 {
                    // The α term is a Laplacian, which is what Lᵀ makes of pulls along x and y.
                    pulls[0] = pulls[0] - gap * lower;
                    pulls[1] = pulls[1] - gap * lower;
                } else if ORDER == 3 {
                    own = own
                        + lower_of_third(
                            #[inline(always)]
                            |dx, dy| f.at(i, dx, dy) - u.at(i, dx, dy),
                        ) * lower;
                }
                (pulls, own)
            },
        );
    }
}
