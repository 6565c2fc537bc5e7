//! Spreads over a hole how a donor differs from the picture at its rim.
//!
//! The solver's fill would carry on the slopes of that difference, which is mostly grain, and leave
//! a blotch. Here a pixel gets a mean of the rim, over a stretch as wide as it is deep in the hole.

use semisparse_solver::Planes;

use crate::pyramid::{double, halve};

/// A pixel of a reduced copy is wholly known if one part in so many of it was.
const TRUST: f32 = 1.6;

/// Fills in `known`, whose last channel says from 0 to 1 how well each pixel is known. The others
/// have been multiplied by that.
pub fn spread(mut known: Planes) -> Planes {
    let pixels = known.width() * known.height();
    let guess = (pixels > 1).then(|| {
        let mut half = halve(&known);
        let (values, weights) = split(&mut half);
        for (value, &weight) in values.iter_mut().zip(weights.iter().cycle()) {
            *value *= TRUST.min(1.0 / weight);
        }
        weights.iter_mut().for_each(|weight| *weight = (*weight * TRUST).min(1.0));
        double(&spread(half), &known)
    });

    let (values, weights) = split(&mut known);
    for (at, (value, &weight)) in values.iter_mut().zip(weights.iter().cycle()).enumerate() {
        *value = match &guess {
            Some(guess) => *value + guess.samples()[at] * (1.0 - weight),
            None => *value / weight.max(f32::MIN_POSITIVE),
        };
    }
    known
}

fn split(planes: &mut Planes) -> (&mut [f32], &mut [f32]) {
    let values = planes.plane(0).len() * (planes.channels() - 1);
    planes.samples_mut().split_at_mut(values)
}
