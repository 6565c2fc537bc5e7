//! The stage that removes what is narrower than a size, whatever its contrast. It minimises
//!
//! ```text
//! A |u − f|  +  size / 2 · |∇u|
//! ```
//!
//! with plain lengths over all channels, not squares. Removing a shape costs its area and keeping it
//! costs its outline, both times its contrast, so only its width decides.

use super::multipliers::{pack, unpack};
use super::{Factors, Residual};
use crate::bands::Weights;
use crate::channel::Channel;
use crate::stencil::differences;
use crate::vector::{Vector, kernel};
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

impl<V: Vector> Residual<V> {
    pub(super) fn spread_lengths(
        &mut self,
        stage: &Stage,
        y: usize,
        u: &[Channel],
        windows: &mut [Window],
    ) {
        for (channel, u) in u.iter().enumerate() {
            kernel!(V, self.measure_lengths(y, channel, u));
        }
        kernel!(V, self.shrink(y, stage));
        for (channel, window) in windows.iter_mut().enumerate() {
            kernel!(V, self.pull_lengths(y, channel, window, stage.system.beta.recip() as f32));
        }
    }

    /// Takes ∇u and u − f, multipliers added, and sums the squares of each.
    #[inline(always)]
    fn measure_lengths(&mut self, y: usize, channel: usize, u: &Channel) {
        let (n, start) = (self.vectors, self.start(y, channel));
        let (f, u) = (self.f[channel].row::<V>(y, n), u.around::<V>(y, n));
        let multipliers = &self.multipliers[start..][..n];
        let measured = &mut self.differences[channel * n..][..n];
        let [slopes, gaps] = &mut self.sizes;
        let (slopes, gaps) = (&mut slopes[..n], &mut gaps[..n]);
        for i in 0..n {
            let [across, down, ..] = differences::<V, 1>(
                #[inline(always)]
                |dx, dy| u.at(i, dx, dy),
            );
            let carried = unpack(multipliers[i]);
            let (across, down) = (across + carried[0], down + carried[1]);
            let gap = u.at(i, 0, 0) - f[i] + carried[2];
            measured[i][..3].copy_from_slice(&[across, down, gap]);
            slopes[i] = slopes[i] + (across * across + down * down);
            gaps[i] = gaps[i] + gap * gap;
        }
    }

    /// Decides which share of each is dropped, and clears the sums.
    #[inline(always)]
    fn shrink(&mut self, y: usize, &Stage { slope, data, edge_keep, push, .. }: &Stage) {
        // Lengths are root mean squares, so that grey is treated the same in one channel or three.
        let (n, root) = (self.vectors, (self.f.len() as f32).sqrt());
        let [slope_limit, gap_limit] = [slope, data].map(|term| V::from(term.threshold * root));
        let [push, steep, gentle] = [push, edge_keep, 1.0 - edge_keep].map(V::from);
        let [slopes, gaps] = &mut self.sizes;
        let (slopes, gaps, factors) = (&mut slopes[..n], &mut gaps[..n], &mut self.factors[..n]);
        let (inside, confidence) =
            (&self.confidence.inside()[..n], &self.confidence.row::<V>(y)[..n]);
        for i in 0..n {
            let of_slope = share(slope_limit, &mut slopes[i]).min(inside[i]);
            let of_slope = of_slope * (of_slope * steep + gentle);
            let of_gap = share(confidence[i] * gap_limit, &mut gaps[i]).min(inside[i]);
            factors[i] = Factors {
                push: of_slope * push,
                carry: of_slope * slope.carry.into(),
                data: [of_gap * push, of_gap * data.carry.into()],
            };
        }
    }

    #[inline(always)]
    fn pull_lengths(&mut self, y: usize, channel: usize, window: &mut Window, own: f32) {
        let (n, start) = (self.vectors, self.start(y, channel));
        let (factors, measured) = (&self.factors[..n], &self.differences[channel * n..][..n]);
        let multipliers = &mut self.multipliers[start..][..n];
        window.spread::<V, 1>(
            y,
            n,
            #[inline(always)]
            |i| {
                let Factors { push, carry, data: [data_push, data_carry] } = factors[i];
                let ([a, b, c, _], [across, down, gap, _]) = (unpack(multipliers[i]), measured[i]);
                let none = V::zeroed();
                multipliers[i] = pack([across * carry, down * carry, gap * data_carry, none]);
                (
                    [a - across * push, b - down * push, none, none],
                    (c - gap * data_push) * own.into(),
                )
            },
        );
    }
}

/// A threshold over a length, given the length's square, which is cleared.
#[inline(always)]
fn share<V: Vector>(threshold: V, square: &mut V) -> V {
    /// Keeps 0/0 away.
    const TINY: f32 = 1e-24;

    threshold / (std::mem::replace(square, V::zeroed()) + TINY.into()).sqrt()
}
