//! The shape of the fitted schedules.
//!
//! Plain ADMM has a hard threshold of λ/β, a carry of this β over the next, a push of 2 and a step
//! of 1. It needs β to grow slowly: in long strides its multipliers overshoot, and the overshoot is
//! taken for edges. Knots say how far to depart from it.

use std::array::from_fn;

use bytemuck::{Pod, Zeroable, cast};

/// The weights at one place in a schedule.
#[derive(Clone, Copy, Debug, Pod, Zeroable)]
#[repr(C)]
pub struct Knot {
    /// log₁₀ β.
    pub beta: f64,
    /// log₁₀ of the threshold over λ/β.
    pub threshold: f64,
    /// How far to each side of the threshold, as a share of it, differences are dropped in part.
    pub softness: f64,
    /// log₁₀ of a factor on the multipliers, for a stride of the usual length.
    pub carry: f64,
    /// How hard dropped differences pull.
    pub push: f64,
    /// A factor on the change in u.
    pub step: f64,
}

/// The weights of one iteration of the size stage.
#[derive(Clone, Copy, Debug, Pod, Zeroable)]
#[repr(C)]
pub struct SizeKnot {
    /// log₁₀ of β over the size's square.
    pub beta: f64,
    /// log₁₀ of the data term's soft threshold.
    pub threshold: f64,
    /// log₁₀ of a factor on the price of outlines.
    pub price: f64,
    /// How far steep slopes are spared.
    pub mercy: f64,
    /// log₁₀ of a factor on the multipliers.
    pub carry: f64,
    /// How hard what is dropped pulls.
    pub push: f64,
    /// A factor on the change in u.
    pub step: f64,
}

/// The schedules of one order. Knots are evenly spaced, from the first iteration to the last.
pub struct Curves<'a> {
    /// For κ = 4.
    pub quick: &'a [Knot],
    /// For κ = 2: one for each iteration.
    pub usual: &'a [Knot],
    /// The limit as κ nears 1.
    pub slow: &'a [Knot],
    /// What to add for each tenfold of λ.
    pub by_lambda: &'a [Knot],
}

impl Curves<'_> {
    /// How many strides a solve takes at κ = 2.
    pub(super) fn strides(&self) -> f64 {
        (self.usual.len() - 1) as f64
    }

    /// The weights at `way`, from 0 to 1, in a schedule of so many strides.
    pub(super) fn at(&self, way: f64, strides: f64, lambda: f64) -> Knot {
        /// The λ that `by_lambda` counts from, and the range that was fitted.
        const LAMBDAS: [f64; 3] = [0.01, 0.0005, 0.2];

        let pace = self.strides() / strides;
        let other = if pace > 1.0 { self.quick } else { self.slow };
        let share = (pace - 1.0).abs().min(1.0);
        let decades = (lambda.clamp(LAMBDAS[1], LAMBDAS[2]) / LAMBDAS[0]).log10();
        let [usual, other, tilt] = [self.usual, other, self.by_lambda].map(|of| along(of, way));
        cast::<[f64; 6], _>(from_fn(|i| {
            usual[i] + (other[i] - usual[i]) * share + tilt[i] * decades
        }))
    }
}

/// The line through at least two evenly spaced knots.
fn along(knots: &[Knot], way: f64) -> [f64; 6] {
    let position = way.min(1.0) * (knots.len() - 1) as f64;
    let index = (position as usize).min(knots.len() - 2);
    let [from, to]: [[f64; 6]; 2] = cast([knots[index], knots[index + 1]]);
    from_fn(|i| from[i] + (to[i] - from[i]) * (position - index as f64))
}
