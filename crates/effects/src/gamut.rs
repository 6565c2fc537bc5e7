//! Staying inside what a display can show, without clipping.

use crate::lanes::{Lanes, Rgb, each, least, luma, peak, splat, unit};

/// Adds `change` in full up to half of the way to black or white, and from there ever less of it,
/// so that texture is still there where it would have clipped.
#[inline(always)]
pub fn roll_off(sample: Lanes, change: Lanes) -> Lanes {
    let room = change.simd_gt(Lanes::ZERO).select(1.0 - sample, sample).fast_max(Lanes::ZERO);
    let (knee, size) = (room * 0.5, change.abs());
    let eased = room - knee * knee / size.fast_max(splat(f32::MIN_POSITIVE));
    sample + size.simd_gt(knee).select(eased.copysign(change), change)
}

/// A grey plus a chroma. Where that would be too bright it is paler, with its tone and hue kept.
#[inline(always)]
pub fn colourise(tone: Lanes, chroma: Rgb) -> Rgb {
    let peak = peak(chroma).fast_max(splat(1e-4));
    let fit = (roll_off(tone, peak) - tone) / peak;
    each(|c| unit(tone + chroma[c] * fit))
}

/// Scales a colour's distance from its grey. A boost eases off as a channel nears 0 or `limit`, so
/// a colour that is already pure keeps its texture and its hue.
#[inline(always)]
pub fn saturate(colour: Rgb, factor: f32, limit: f32) -> Rgb {
    const TINY: f32 = 1e-9;
    let grey = luma(colour);
    let mut boost = splat(factor - 1.0);
    if factor > 1.0 {
        let down = grey / (grey - least(colour)).fast_max(grey * TINY + f32::MIN_POSITIVE);
        let up = (limit - grey) / (peak(colour) - grey).fast_max(splat(TINY));
        let room = (down.fast_min(up) - 1.0).fast_max(splat(TINY));
        boost = room * roll_off(Lanes::ZERO, boost / room);
    }
    each(|c| colour[c] + (colour[c] - grey) * boost)
}
