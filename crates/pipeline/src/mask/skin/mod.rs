//! Where a picture has skin. It is found once, on the reduced copy that the guide is solved on.
//!
//! Lengths here are in thousandths of the picture's side. The constants were chosen by eye, on 16
//! photos of people and five tinted copies.

mod complexion;

use complexion::{Complexion, Observation, chroma};
use semisparse_light::luma;
use semisparse_planes::{Grid, Planes, greater};

use super::smoothstep;

/// The fit looks at about so many pixels along each side.
const SAMPLES: usize = 128;
/// Roughness is the mean contrast of the detail over squares of this side.
const ROUGHNESS_SIDE: f32 = 7.0;
/// Added to the tone that contrast is a share of, or noise would make dark skin seem rough.
const PEDESTAL: f32 = 0.25;
/// No pixel counts for more, so that an edge is not a rough patch.
const MOST_CONTRAST: f32 = 0.12;
/// Hair and cloth are rougher than this, and so many times as rough as the skin.
const ROUGH: (f32, f32) = (0.028, 1.8);
/// Brows, lashes, eyes and nostrils are dark things of up to twice this width…
const FEATURE_RADIUS: f32 = 12.0;
/// …with this share of the light of the skin on either side.
const FEATURE_SHADE: (f32, f32) = (0.62, 0.82);
/// From sure skin, the mask spreads this far over colours that could be skin, and then fades.
const SPREAD: f32 = 45.0;
/// On its way it is stopped by steps of colour that add up to the second, past the first of each.
const EDGE: (f32, f32) = (0.012, 0.1);

/// How surely each pixel is skin. `base` is the picture's in sRGB, and `detail` the luma that it lacks.
pub fn find(base: &[[f32; 3]], detail: &Planes) -> Vec<f32> {
    let (width, height) = (detail.width(), detail.height());
    let unit = ((width * height) as f32).sqrt() / 1000.0;
    let lumas: Vec<_> = base.iter().map(|&colour| luma(colour)).collect();
    let roughness = roughness(detail, &lumas, ((ROUGHNESS_SIDE * unit) as usize).max(3));

    let mut samples = Vec::new();
    for y in (0..height).step_by(height.div_ceil(SAMPLES)) {
        for x in (0..width).step_by(width.div_ceil(SAMPLES)) {
            let place =
                [(x, width), (y, height)].map(|(at, of)| (2 * at + 1) as f32 / of as f32 - 1.0);
            let at = y * width + x;
            samples.push(Observation {
                colour: base[at],
                luma: lumas[at],
                roughness: roughness[at],
                place,
            });
        }
    }
    let skin = Complexion::fit(&samples);

    let rough = ROUGH.0.max(ROUGH.1 * skin.roughness);
    let dark = ((0.3 * skin.luma).min(0.09), (0.5 * skin.luma).clamp(0.01, 0.15));
    let around = closed(lumas.clone(), width, (FEATURE_RADIUS * unit).round() as usize);
    let (mut shares, mut limits) = (Vec::new(), Vec::new());
    for (at, &luma) in lumas.iter().enumerate() {
        let open = smoothstep_between(luma, dark)
            * smoothstep_between(roughness[at], (1.9 * rough, rough))
            * smoothstep_between((luma + 0.05) / (around[at] + 0.05), FEATURE_SHADE);
        let chroma = chroma(base[at]);
        let likeness = skin.likeness(chroma, luma);
        shares.push(open * likeness);
        limits.push(open * likeness.max(skin.tolerance(chroma)));
    }
    spread(&mut shares, &limits, base, width, 1.0 / (SPREAD * unit));
    shares
}

fn roughness(detail: &Planes, lumas: &[f32], side: usize) -> Vec<f32> {
    let mut contrast = detail.clone();
    for (contrast, luma) in contrast.samples_mut().iter_mut().zip(lumas) {
        *contrast = (contrast.abs() / (luma + PEDESTAL)).min(MOST_CONTRAST);
    }
    let grid = Grid::over(&contrast, side, [0, 0]);
    grid.enlarge(&grid.reduce(&contrast)).planes().into_samples()
}

/// The lumas with every dark thing filled in that a square of this radius does not fit into.
fn closed(mut lumas: Vec<f32>, width: usize, radius: usize) -> Vec<f32> {
    // The second time round they are negated, so the greatest is the least.
    for _ in 0..2 {
        let mut reached = 0;
        while reached < radius {
            let step = (reached + 1).min(radius - reached);
            lumas.chunks_mut(width).for_each(|row| take_greatest(row, step));
            take_greatest(&mut lumas, step * width);
            reached += step;
        }
        lumas.iter_mut().for_each(|luma| *luma = -*luma);
    }
    lumas
}

/// Raises each value to those a step before and after it.
#[inline(never)]
fn take_greatest(values: &mut [f32], step: usize) {
    let (before, step) = (values.to_vec(), step.min(values.len()));
    let raise = |(value, &other): (&mut f32, &f32)| *value = greater(*value, other);
    values.iter_mut().zip(&before[step..]).for_each(raise);
    values[step..].iter_mut().zip(&before).for_each(raise);
}

/// Carries skin on over its highlights and into other light, where no edge is in the way.
fn spread(shares: &mut [f32], limits: &[f32], base: &[[f32; 3]], width: usize, fade: f32) {
    // What is sure starts at 2, so that it stays whole for the first half of its way.
    let mut reach: Vec<_> =
        shares.iter().map(|&share| 2.0 * smoothstep_between(share, (0.6, 1.0))).collect();
    let mut pass = |from: usize, to: usize| {
        if reach[from] - fade > reach[to] {
            let step = (0..3).map(|c| (base[from][c] - base[to][c]).abs()).fold(0.0, f32::max);
            let left = reach[from] - fade - 2.0 * (step - EDGE.0).max(0.0) / EDGE.1;
            reach[to] = reach[to].max(left.min(2.0 * limits[to]));
        }
    };
    let last = shares.len() - 1;
    for is_back in [false, true, false] {
        let turned = |at: usize| if is_back { last - at } else { at };
        for at in 0..=last {
            if at % width > 0 {
                pass(turned(at - 1), turned(at));
            }
            if at >= width {
                pass(turned(at - width), turned(at));
            }
        }
    }
    for ((share, &reach), &limit) in shares.iter_mut().zip(&reach).zip(limits) {
        *share = share.max(smoothstep(reach).min(limit));
    }
}

/// A soft step from 0 at one value to 1 at another, which may be less.
#[inline(always)]
fn smoothstep_between(value: f32, (from, to): (f32, f32)) -> f32 {
    smoothstep((value - from) / (to - from))
}
