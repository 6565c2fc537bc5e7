//! Gains on layers of detail: smooth, enhance and multiscale.

use semisparse_solver::Planes;

use crate::gamut::roll_off;
use crate::lanes::{Lanes, Rgb, colours, each, luma, paint, unit};
use crate::{Domain, intensity};

/// A picture, and what each of `N` ever stronger smoothings removes from it.
pub struct Stack<'a, const N: usize> {
    pub picture: &'a Planes,
    pub details: [&'a Planes; N],
    pub domain: Domain,
}

impl<const N: usize> Stack<'_, N> {
    /// The picture less all of its detail.
    pub fn base(&self) -> Planes {
        self.merge([0.0; N], false)
    }

    /// One layer, magnified, around mid grey.
    pub fn layer(&self, index: usize, gain: f32) -> Planes {
        let weights = weights(std::array::from_fn(|layer| gain * f32::from(layer == index)));
        let details = self.details.map(colours);
        paint(self.picture, |at| {
            let layer = sum(&details, weights, at);
            each(|c| unit(layer[c] + 0.5))
        })
    }

    /// The picture with a gain on each layer. Gains of 1 give it back exactly.
    pub fn merge(&self, gains: [f32; N], luminance_only: bool) -> Planes {
        // Taking detail away leads towards the base, which is in range. Only boosts roll off.
        let cuts = weights(gains.map(|gain| (gain - 1.0).min(0.0)));
        let boosts = weights(gains.map(|gain| (gain - 1.0).max(0.0)));
        let [has_cuts, has_boosts] = [cuts, boosts].map(|weights| weights != [0.0; N]);

        let (picture, details) = (colours(self.picture), self.details.map(colours));
        let change = |colour: Rgb, step: Rgb| {
            let step = if luminance_only { [luma(step); 3] } else { step };
            match self.domain {
                Domain::Linear => step,
                Domain::Log => each(|c| intensity::change(colour[c], step[c])),
            }
        };
        paint(self.picture, |at| {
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
    std::array::from_fn(|index| factors[index] - factors.get(index + 1).unwrap_or(&0.0))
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
