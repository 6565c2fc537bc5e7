//! Log intensity, scaled so that black stays 0 and white stays 1, and λ keeps its meaning.

use crate::lanes::{LANES, Lanes, exp2, load, log2, store};

/// Stops from black to white. More would give the noise of the deepest shadows most of the range.
const STOPS: f32 = 4.0;
/// What is added to a sample so that black has a logarithm.
const PEDESTAL: f32 = 1.0 / ((1 << STOPS as u32) - 1) as f32;

/// Turns samples in `0..=1` into log intensity. Negative samples count as black. What is not
/// finite becomes NaN, for the solver to refuse: the quick logarithm would make a number of it.
pub fn to_log_intensity(samples: &mut [f32]) {
    convert(samples, |sample| encode(sample) + sample * 0.0);
}

/// The inverse of [`to_log_intensity`].
pub fn from_log_intensity(samples: &mut [f32]) {
    convert(samples, |log| change(Lanes::ZERO, log));
}

fn convert(samples: &mut [f32], to: impl Fn(Lanes) -> Lanes) {
    for at in (0..samples.len()).step_by(LANES) {
        store(samples, at, to(load(samples, at)));
    }
}

#[inline(always)]
fn encode(sample: Lanes) -> Lanes {
    log2(sample.fast_max(Lanes::ZERO) * (1.0 / PEDESTAL) + 1.0) * (1.0 / STOPS)
}

/// How far a sample moves when its log intensity moves by `step`.
#[inline(always)]
pub fn change(sample: Lanes, step: Lanes) -> Lanes {
    (sample + PEDESTAL) * (exp2(step * STOPS) - 1.0)
}
