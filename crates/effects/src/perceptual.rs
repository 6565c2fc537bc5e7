//! A scale for effects that keep a high dynamic range, on which equal steps look about equal.
//!
//! For light, it is the inverse hyperbolic sine of the square root: a root in the shadows, which
//! evens out the noise of counted photons, and a logarithm in the highlights, which has room for
//! the sun. Other pictures are on such a scale already.

use std::borrow::Cow;

use semisparse_light::BRIGHTEST;
use semisparse_planes::Planes;

use crate::Scene;
use crate::lanes::{Lanes, Rgb, colours, each, exp2, log2, paint, splat, unit};
use crate::light::finite;

/// The median comes to 0.32, and light five stops brighter to 0.88.
const UNIT: f32 = 0.25;

/// The source on this scale.
pub fn encode<'a>(scene: &Scene, source: &'a Planes) -> Cow<'a, Planes> {
    if !scene.hdr {
        return Cow::Borrowed(source);
    }
    let (colour, exposure) = (colours(source), exp2(splat(-scene.statistics.median)));
    Cow::Owned(paint(source, |at| {
        let light = finite(colour(at));
        each(|c| compress(light[c] * exposure))
    }))
}

/// The source, less what `removed` gives for each index on this scale. Where that is 0, it is exact.
pub fn subtract(scene: &Scene, source: &Planes, removed: &dyn Fn(usize) -> Rgb) -> Planes {
    let (colour, exposure) = (colours(source), exp2(splat(-scene.statistics.median)));
    paint(source, |at| {
        let (colour, removed) = (colour(at), removed(at));
        if !scene.hdr {
            return each(|c| unit(colour[c] - removed[c]));
        }
        let light = finite(colour);
        each(|c| {
            let changed = expand(compress(light[c] * exposure) - removed[c]) / exposure;
            removed[c].simd_eq(Lanes::ZERO).select(light[c], changed.fast_min(splat(f32::MAX)))
        })
    })
}

#[inline(never)]
fn compress(light: Lanes) -> Lanes {
    let light = light.fast_min(splat(BRIGHTEST));
    log2(light.sqrt() + (light + 1.0).sqrt()) * UNIT
}

#[inline(never)]
fn expand(level: Lanes) -> Lanes {
    let power = exp2(level.fast_max(Lanes::ZERO) * (1.0 / UNIT));
    let root = (power - 1.0 / power) * 0.5;
    root * root
}
