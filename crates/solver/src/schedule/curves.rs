//! The shape of the fitted schedules.
//!
//! Plain ADMM has a hard threshold of λ/β, a carry of this β over the next, a push of 2 and a step
//! of 1. It needs β to grow slowly: in long strides its multipliers overshoot, and the overshoot is
//! taken for edges. Knots say how far to depart from it.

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
    /// log₁₀ of a factor on the multipliers.
    pub carry: f64,
    /// How hard dropped differences pull.
    pub push: f64,
    /// A factor on the change in u.
    pub step: f64,
    /// How far edge pixels move by themselves, as a share of what is safe.
    pub nudge: f64,
    /// How far all pixels do, likewise.
    pub nudge_all: f64,
    /// How much more of the nudge a pixel gets that is only half an edge.
    pub nudge_bend: f64,
    /// How much more of the carry it gets.
    pub carry_bend: f64,
    /// How much harder the input pulls at an edge.
    pub hold: f64,
    /// log₁₀ of a factor on α.
    pub alpha: f64,
    /// How much the linear system damps the middle frequencies of its solution.
    pub damping: f64,
}

const FIELDS: usize = size_of::<Knot>() / size_of::<f64>();

/// Reads a table whose columns are the fields of a knot.
pub(super) const fn knots(rows: &[[f64; FIELDS]]) -> &[Knot] {
    bytemuck::must_cast_slice(rows)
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
    pub edge_keep: f64,
    /// log₁₀ of a factor on the multipliers.
    pub carry: f64,
    /// How hard what is dropped pulls.
    pub push: f64,
    /// A factor on the change in u.
    pub step: f64,
}

/// The schedules of one order. Their first knot is always the first iteration.
///
/// Long strides work only just as they were fitted, so `quick` and `usual` have a knot for each
/// iteration and serve a range of κ. Short strides are forgiving, and follow smooth curves.
pub struct Curves<'a> {
    /// For κ around 4.
    pub quick: &'a [Knot],
    /// For κ around 2.
    pub usual: &'a [Knot],
    /// For κ from about 1.6 down. The other knots are spread evenly over the other iterations.
    pub thorough: &'a [Knot],
    /// What `thorough` turns into as κ nears 1.
    pub slow: &'a [Knot],
    /// What to add to those two for each tenfold of λ.
    pub by_lambda: &'a [Knot],
}

/// The least log₂ κ that `quick` serves, and that `usual` does.
const QUICK: f64 = 1.6;
const USUAL: f64 = 0.68;
/// A heavy λ fades one schedule into the next while its strides shorten by this share.
const FADE: f64 = 0.75;
/// The λ that `by_lambda` counts from, and the range that it was fitted on.
const LAMBDAS: [f64; 3] = [0.01, 0.0005, 0.2];

/// One schedule: a weighted sum of curves.
#[derive(Clone, Copy)]
pub(super) struct Blend<'a> {
    /// One less than its iterations. Of a fraction, so much of the last one is taken.
    pub strides: f64,
    /// Each curve, its weight, and a factor on its carry: short strides need less of a correction
    /// to their multipliers.
    parts: [(&'a [Knot], f64, f64); 5],
}

impl<'a> Curves<'a> {
    /// `chosen` is log₂ κ, and `pace` what a heavy λ leaves of it. κ picks a schedule, and λ fades
    /// from there to slower ones: a switch would make the result jump as λ is dragged.
    /// Those take `slow_strides` for each unit of 1/`pace`.
    pub(super) fn blend(
        &self,
        chosen: f64,
        pace: f64,
        lambda: f64,
        slow_strides: f64,
    ) -> Blend<'a> {
        let strides = |knots: &[Knot]| (knots.len() - 1) as f64;
        let past = |least: f64, fitted: f64| match chosen < least {
            true => 1.0,
            false => ((chosen.min(fitted) / pace - 1.0) / FADE).clamp(0.0, 1.0),
        };
        let (past_quick, smooth) = (past(QUICK, 2.0), past(USUAL, 1.0));
        let (quick, usual) = (1.0 - past_quick, past_quick - smooth);
        let decades = (lambda.clamp(LAMBDAS[1], LAMBDAS[2]) / LAMBDAS[0]).log10();
        let share = (pace / USUAL).min(1.0);
        let fitted = quick * strides(self.quick) + usual * strides(self.usual);
        Blend {
            strides: fitted + smooth * slow_strides / pace,
            parts: [
                (self.quick, quick, 1.0),
                (self.usual, usual, 1.0),
                (self.thorough, smooth * share, share),
                (self.slow, smooth * (1.0 - share), share),
                (self.by_lambda, smooth * decades, share),
            ],
        }
    }
}

impl Blend<'_> {
    /// The weights of an iteration. Past the last, they stay as they are.
    pub fn at(&self, index: f64) -> Knot {
        let mut sum = [0.0; FIELDS];
        for (knots, weight, carry) in self.parts {
            let spread = (knots.len() - 2) as f64 / (self.strides - 1.0);
            let place = index.min(1.0) + (index.min(self.strides) - 1.0).max(0.0) * spread;
            let first = (place as usize).min(knots.len() - 2);
            let ends =
                [first, first + 1].map(|at| Knot { carry: knots[at].carry * carry, ..knots[at] });
            let [from, to]: [[f64; FIELDS]; 2] = cast(ends);
            for (i, sum) in sum.iter_mut().enumerate() {
                *sum += weight * (from[i] + (to[i] - from[i]) * (place - first as f64));
            }
        }
        cast(sum)
    }
}
