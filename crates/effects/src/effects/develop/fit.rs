//! Keeping linear light between black and white, with its hue and its texture.

use crate::lanes::{Lanes, Rgb, each, least, luma, mix, peak, splat};

/// Light under this is never compressed.
const KNEE: f32 = 0.6;
/// A colour that is too bright can get darker or paler. This is the share of the second, for a
/// pale colour, which should go to white, and for a pure one.
const PALING: (f32, f32) = (0.9, 0.15);
const TINY: f32 = 1e-9;

/// Compresses light that may reach `top` into what reaches 1. Nothing changes if it cannot pass 1.
#[inline(always)]
pub fn shoulder(light: Lanes, top: Lanes) -> Lanes {
    let excess = (light - KNEE).fast_max(Lanes::ZERO);
    let bend = 1.0 / (1.0 - KNEE) - 1.0 / (top.fast_max(Lanes::ONE) - KNEE);
    light - excess + excess / (excess * bend + 1.0)
}

/// The [`shoulder`] of a colour. Its strongest channel goes through it, and the others follow.
#[inline(always)]
pub fn fit(light: Rgb, top: Lanes) -> Rgb {
    let (grey, most) = (luma(light), peak(light).fast_max(splat(TINY)));
    let fitted = shoulder(most, top);
    let purity = 1.0 - least(light) / most;
    let paling = mix(splat(PALING.0), splat(PALING.1), purity);
    let new_grey = mix(grey * fitted / most, shoulder(grey, top), paling);
    let chroma = ((fitted - new_grey) / (most - grey).fast_max(splat(TINY))).fast_min(Lanes::ONE);
    each(|c| new_grey + (light[c] - grey) * chroma)
}
