//! Staying inside what a display can show, without clipping.

use crate::lanes::{Lanes, Rgb, each, peak, splat, unit};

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
