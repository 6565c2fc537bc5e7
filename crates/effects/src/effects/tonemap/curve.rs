//! The curve from a base's luminance to its tone on a display.

use std::array::from_fn;

use bytemuck::{Pod, Zeroable};

use semisparse_planes::interpolate;

use super::without_floor;
use crate::histogram::Histogram;
use crate::lanes::{Lanes, splat};

/// The mean tone of a well exposed photograph.
pub const KEY: f32 = 0.45;

const KNOTS: usize = 96;
/// Stops beyond the picture's range over which the curve runs out to black and white.
const MARGIN: f32 = 3.0;
/// The tones of the ends of the picture's range.
const SHADOW: f32 = 0.02;
const HIGHLIGHT: f32 = 0.98;
/// The most tone that a stop may take: about a camera's. It keeps a misty scene misty.
const MAX_SLOPE: f32 = 0.2;
/// 0 would give every stop the same room, and 1 every pixel (histogram equalisation).
const EQUALISATION: f32 = 0.6;
/// The blur of the histogram, in stops.
const BANDWIDTH: f32 = 0.8;
/// The most that midtones are bent up or down to reach the key, as a factor on their odds.
const MAX_BEND: f32 = 4.0;

/// A rising curve through evenly spaced knots, level beyond its ends.
#[derive(Clone, Copy, Debug, PartialEq, Pod, Zeroable)]
#[repr(C)]
pub struct Curve {
    first: f32,
    spacing: f32,
    tones: [f32; KNOTS],
}

impl Curve {
    /// The curve that spends the display's range where the picture has its pixels. With a noise
    /// floor, the histogram is of the pixels above it, and the curve runs on down towards the others.
    pub fn fit(histogram: &Histogram, noise_floor: f32) -> Self {
        let (low, high) = histogram.range();
        let low = without_floor(low, noise_floor);
        let (low, high) = (low.min(high - 0.5), high.max(low + 0.5));
        let spacing = (high - low + 2.0 * MARGIN) / (KNOTS - 1) as f32;
        let blank = Self { first: low - MARGIN, spacing, tones: [0.0; KNOTS] };

        let mut sum = 0.0;
        let ranks = blank.map(|stops, _| {
            let distance =
                |other: f32| (other.max(low).min(high) - stops + spacing / 2.0) / BANDWIDTH;
            sum +=
                histogram.mean(|other| (-0.5 * distance(other).powi(2)).exp()).powf(EQUALISATION);
            sum
        });
        let (bottom, top) = (ranks.tone(low), ranks.tone(high));
        let ranks = ranks.map(|_, rank| (rank - bottom) / (top - bottom));

        let mean = |curve: &Self| histogram.mean(|stops| curve.tone(stops));
        let (mut too_dark, mut too_bright) = (1.0 / MAX_BEND, MAX_BEND);
        for _ in 0..12 {
            let bend = (too_dark * too_bright).sqrt();
            *if mean(&ranks.bent(bend)) < KEY { &mut too_dark } else { &mut too_bright } = bend;
        }

        let curve = ranks.bent(too_dark).limited();
        let shift = KEY - mean(&curve);
        curve.map(|_, tone| (tone + shift).clamp(0.0, 1.0))
    }

    /// The curve whose tones are a function of this one's stops and tones, from dark to bright.
    pub fn map(&self, mut tone: impl FnMut(f32, f32) -> f32) -> Self {
        let tones = from_fn(|knot| tone(self.first + knot as f32 * self.spacing, self.tones[knot]));
        Self { tones, ..*self }
    }

    /// Limits stops to those that the curve tells apart.
    #[inline(always)]
    pub fn clamp(&self, stops: Lanes) -> Lanes {
        let last = self.first + (KNOTS - 1) as f32 * self.spacing;
        stops.fast_max(splat(self.first)).fast_min(splat(last))
    }

    #[inline(always)]
    pub fn tone(&self, stops: f32) -> f32 {
        interpolate(&self.tones, (stops - self.first) / self.spacing)
    }

    /// Turns ranks from 0 to 1 into tones, multiplying the odds of each by `bend`.
    fn bent(&self, bend: f32) -> Self {
        self.map(|_, rank| {
            let within = rank.clamp(0.0, 1.0);
            let bent = within * bend / (1.0 + (bend - 1.0) * within) + 0.5 * (rank - within);
            SHADOW + (HIGHLIGHT - SHADOW) * bent
        })
    }

    fn limited(&self) -> Self {
        let (mut before, mut sum) = (self.tones[0], 0.0);
        self.map(|_, tone| {
            sum += (tone - std::mem::replace(&mut before, tone)).min(MAX_SLOPE * self.spacing);
            sum
        })
    }
}
