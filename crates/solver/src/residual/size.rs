//! The stage that removes what is narrower than a size, whatever its contrast. It minimises
//!
//! ```text
//! A |u − f|  +  size / 2 · |∇u|
//! ```
//!
//! with plain lengths over all channels, not squares. Removing a shape costs its area and keeping it
//! costs its outline, both times its contrast, so only its width decides.

use wide::f32x4;

use super::{Factors, Multipliers, Residual};
use crate::bands::Weights;
use crate::channel::Channel;
use crate::stencil::differences;
use crate::system::RightSide;
use crate::window::Window;

/// The weights of one iteration.
#[derive(Clone, Copy, Debug)]
pub struct Stage {
    pub system: Weights,
    pub slope: Term,
    pub data: Term,
    /// From 0 to 1: how far to spare steep slopes, whose contrast the model would lessen.
    pub edge_keep: f32,
    /// How hard what is dropped pulls.
    pub push: f32,
}

/// The soft threshold of ∇u, or of u − f.
#[derive(Clone, Copy, Debug)]
pub struct Term {
    /// The most that is dropped.
    pub threshold: f32,
    /// Turns that into the next iteration's multipliers.
    pub carry: f32,
}

/// The right-hand side of one iteration.
pub struct Outlines<'a> {
    pub residual: &'a mut Residual,
    pub stage: Stage,
}

impl RightSide for Outlines<'_> {
    fn prefetch(&self, y: usize) {
        self.residual.prefetch(y);
    }

    fn spread(&mut self, y: usize, u: &[Channel], windows: &mut [Window]) {
        for (channel, u) in u.iter().enumerate() {
            self.residual.measure_lengths(y, channel, u);
        }
        self.residual.shrink(y, &self.stage);
        for (channel, window) in windows.iter_mut().enumerate() {
            self.residual.pull_lengths(y, channel, window, self.stage.system.beta.recip() as f32);
        }
    }
}

impl Residual {
    /// Takes ∇u and u − f, multipliers added, and sums the squares of each.
    #[inline(never)]
    fn measure_lengths(&mut self, y: usize, channel: usize, u: &Channel) {
        let (n, start) = (self.vectors, self.start(y, channel));
        let (f, u) = (self.f[channel].row(y, n), u.around(y, n));
        let multipliers = &self.multipliers[start..][..n];
        let measured = &mut self.differences[channel * n..][..n];
        let [slopes, gaps] = &mut self.sizes;
        let (slopes, gaps) = (&mut slopes[..n], &mut gaps[..n]);
        for i in 0..n {
            let [across, down, ..] = differences::<1>(|dx, dy| u.at(i, dx, dy));
            let carried = multipliers[i].get();
            let (across, down) = (across + carried[0], down + carried[1]);
            let gap = u.at(i, 0, 0) - f[i] + carried[2];
            measured[i][..3].copy_from_slice(&[across, down, gap]);
            slopes[i] += across * across + down * down;
            gaps[i] += gap * gap;
        }
    }

    /// Decides which share of each is dropped, and clears the sums.
    #[inline(never)]
    fn shrink(&mut self, y: usize, &Stage { slope, data, edge_keep, push, .. }: &Stage) {
        /// Keeps 0/0 away.
        const TINY: f32 = 1e-24;

        // Lengths are root mean squares, so that grey is treated the same in one channel or three.
        let (n, root) = (self.vectors, (self.f.len() as f32).sqrt());
        let [slopes, gaps] = &mut self.sizes;
        let (slopes, gaps, factors) = (&mut slopes[..n], &mut gaps[..n], &mut self.factors[..n]);
        let (inside, confidence) = (&self.confidence.inside()[..n], &self.confidence.row(y)[..n]);
        for i in 0..n {
            let share = |threshold: f32x4, square: &mut f32x4| {
                (threshold / (std::mem::take(square) + TINY).sqrt()).fast_min(inside[i])
            };
            let of_slope = share(f32x4::splat(slope.threshold * root), &mut slopes[i]);
            let of_slope = of_slope * (of_slope * edge_keep + (1.0 - edge_keep));
            let of_gap = share(confidence[i] * (data.threshold * root), &mut gaps[i]);
            factors[i] = Factors {
                push: of_slope * push,
                carry: of_slope * slope.carry,
                data: [of_gap * push, of_gap * data.carry],
            };
        }
    }

    #[inline(never)]
    fn pull_lengths(&mut self, y: usize, channel: usize, window: &mut Window, own: f32) {
        let (n, start) = (self.vectors, self.start(y, channel));
        let (factors, measured) = (&self.factors[..n], &self.differences[channel * n..][..n]);
        let multipliers = &mut self.multipliers[start..][..n];
        window.spread::<1>(
            y,
            n,
            #[inline(always)]
            |i| {
                let Factors { push, carry, data: [data_push, data_carry] } = factors[i];
                let ([a, b, c, _], [across, down, gap, _]) = (multipliers[i].get(), measured[i]);
                let none = f32x4::ZERO;
                multipliers[i] =
                    Multipliers::new([across * carry, down * carry, gap * data_carry, none]);
                ([a - across * push, b - down * push, none, none], (c - gap * data_push) * own)
            },
        );
    }
}
