//! Gains on layers of detail, which most effects are made of.

use std::array::from_fn;
use std::borrow::Cow;

use semisparse_solver::{Params, Planes};

use crate::gamut::roll_off;
use crate::lanes::{Lanes, Rgb, colours, each, paint, unit};
use crate::{Domain, Part, Recipe, Scene, Signal, Smoothing, Solve, intensity};

/// How to make a layer of a [`Stack`]: of the colours, or for a third of the work, of their luma.
pub fn recipe(scene: &Scene, params: Params, luminance_only: bool) -> Recipe {
    let Smoothing { domain, size, .. } = scene.settings.smoothing;
    let signal = match (domain, luminance_only) {
        (Domain::Linear, false) => Signal::Colour,
        (Domain::Log, false) => Signal::LogColour,
        (Domain::Linear, true) => Signal::Luma,
        (Domain::Log, true) => Signal::LogLuma,
    };
    // λ is weighed against an error that is summed over the channels.
    let lambda = if luminance_only { params.lambda / 3.0 } else { params.lambda };
    let size = size * f64::from(scene.point());
    Recipe::Solve(Solve { signal, params: Params { lambda, ..params }, size })
}

/// A picture, and what each of `N` ever stronger smoothings removes from it.
pub struct Stack<'a, const N: usize> {
    picture: Cow<'a, Planes>,
    details: [&'a Planes; N],
    domain: Domain,
}

impl<'a, const N: usize> Stack<'a, N> {
    pub fn new(scene: &Scene, part: &Part<'a>) -> Self {
        Self {
            picture: scene.display(part.source),
            details: from_fn(|index| &part.details[index]),
            domain: scene.settings.smoothing.domain,
        }
    }

    /// The picture less all of its detail.
    pub fn base(&self) -> Planes {
        self.merge([0.0; N])
    }

    /// The layers alone, each with a gain, around mid grey.
    pub fn show(&self, gains: [f32; N]) -> Planes {
        let (details, weights) = (self.details.map(colours), weights(gains));
        paint(&self.picture, |at| {
            let layer = sum(&details, weights, at);
            each(|c| unit(layer[c] + 0.5))
        })
    }

    /// The picture with a gain on each layer. Gains of 1 give it back exactly.
    pub fn merge(&self, gains: [f32; N]) -> Planes {
        // Taking detail away leads towards the base, which is in range. Only boosts roll off.
        let cuts = weights(gains.map(|gain| (gain - 1.0).min(0.0)));
        let boosts = weights(gains.map(|gain| (gain - 1.0).max(0.0)));
        let [has_cuts, has_boosts] = [cuts, boosts].map(|weights| weights != [0.0; N]);

        let (picture, details) = (colours(&self.picture), self.details.map(colours));
        let change = |colour: Rgb, step: Rgb| match self.domain {
            Domain::Linear => step,
            Domain::Log => each(|c| intensity::change(colour[c], step[c])),
        };
        paint(&self.picture, |at| {
            let mut colour = picture(at);
            if has_cuts {
                let cut = change(colour, sum(&details, cuts, at));
                colour = each(|c| unit(colour[c] + cut[c]));
            }
            if has_boosts {
                let boost = change(colour, sum(&details, boosts, at));
                colour = each(|c| roll_off(colour[c], boost[c]));
            }
            colour
        })
    }
}

/// Turns factors on layers into factors on details. A layer is its detail less the one before.
fn weights<const N: usize>(factors: [f32; N]) -> [f32; N] {
    from_fn(|index| factors[index] - factors.get(index + 1).unwrap_or(&0.0))
}

#[inline(always)]
fn sum<const N: usize>(details: &[impl Fn(usize) -> Rgb; N], weights: [f32; N], at: usize) -> Rgb {
    let mut sum = [Lanes::ZERO; 3];
    for (detail, weight) in details.iter().zip(weights) {
        let detail = detail(at);
        sum = each(|c| sum[c] + detail[c] * weight);
    }
    sum
}
