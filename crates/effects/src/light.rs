//! Between samples and luminance in stops.

use semisparse_light::{BRIGHTEST, srgb};
use semisparse_planes::Planes;

use crate::Statistics;
use crate::lanes::{Lanes, Rgb, colours, each, exp2, log2, luma, paint, splat};

/// The power that stands in for a display's curve.
pub const GAMMA: f32 = 2.2;
/// Added to encoded samples before the logarithm, which would make much of their last few levels.
const PEDESTAL: f32 = 0.03;
/// The stops of a pixel without light.
pub const DARKNESS: f32 = -120.0;
/// The light that a plain exposure gives the median.
const MIDDLE_GREY: f32 = 0.2;

/// Linear light that is safe to compute with: neither negative, nor infinite, nor NaN.
#[inline(always)]
pub fn finite(light: Rgb) -> Rgb {
    each(|c| light[c].simd_gt(Lanes::ZERO).select(light[c].fast_min(splat(BRIGHTEST)), Lanes::ZERO))
}

/// The light of a sample on sRGB's curve.
#[inline(always)]
pub fn from_srgb(sample: Lanes) -> Lanes {
    let knee = splat(srgb::KNEE);
    let power = exp2(log2((sample.fast_max(knee) + srgb::OFFSET) / srgb::SCALE) * srgb::GAMMA);
    sample.simd_le(knee).select(sample / srgb::SLOPE, power)
}

/// The inverse of [`from_srgb`].
#[inline(always)]
pub fn to_srgb(light: Lanes) -> Lanes {
    let knee = splat(srgb::KNEE / srgb::SLOPE);
    let power = exp2(log2(light.fast_max(knee)) * (1.0 / srgb::GAMMA)) * srgb::SCALE - srgb::OFFSET;
    light.simd_le(knee).select(light * srgb::SLOPE, power)
}

/// Linear light, with an even grey added.
#[inline(always)]
pub fn with_floor(light: Rgb, noise_floor: f32) -> Rgb {
    let light = finite(light);
    each(|c| light[c] + noise_floor)
}

/// The luminance of a source's pixel, in stops.
#[inline(always)]
pub fn stops(colour: Rgb, hdr: bool) -> Lanes {
    if hdr {
        log2(luma(finite(colour)).fast_max(splat(f32::MIN_POSITIVE)))
    } else {
        log2(luma(colour).fast_max(Lanes::ZERO) + PEDESTAL) * GAMMA
    }
}

/// How bright a grey of so many stops is in the original view, from 0 to 1.
#[inline(always)]
pub fn tone(stops: Lanes, statistics: &Statistics, hdr: bool) -> Lanes {
    if hdr {
        film(exp2(stops - statistics.median))
    } else {
        (exp2(stops * (1.0 / GAMMA)) - PEDESTAL).fast_max(Lanes::ZERO)
    }
}

/// A plain exposure of a high dynamic range, as a camera would make it.
pub fn hdr_to_display(source: &Planes, statistics: &Statistics) -> Planes {
    let (colour, exposure) = (colours(source), exp2(splat(-statistics.median)));
    paint(source, |at| {
        let light = finite(colour(at));
        each(|c| film(light[c] * exposure))
    })
}

/// From light, in units of the median, to a display's samples, with a shoulder.
#[inline(always)]
fn film(light: Lanes) -> Lanes {
    (1.0 - 1.0 / (light * MIDDLE_GREY + 1.0)).sqrt()
}
