//! Where lines belong: a difference of Gaussians, averaged along the edges so that it runs on in
//! strokes and does not break into specks.

use semisparse_solver::Planes;

use super::grid::{blur, radius, slopes};
use crate::lanes::{Lanes, load, paint, unit};

/// The wider Gaussian, in units of the narrower one.
const SURROUND: f32 = 1.6;
/// The scale at which the direction of edges is judged, in the same units.
const FLOW: f32 = 2.0;
/// Weights of the samples on either side along an edge, which lie one unit apart.
const STROKE: [f32; 4] = [0.93, 0.75, 0.52, 0.32];
/// What the difference reaches beside a step of height 1.
const STEP_RESPONSE: f32 = 0.11;
/// Contrast is judged against the local tone plus this, so that shadows get outlines but their
/// noise does not.
const VEIL: f32 = 0.5;
/// Below this strength nothing is drawn at any setting, so following the edge would be wasted.
const NEGLIGIBLE: f32 = 0.004;

/// How far [`strength`] looks.
pub fn reach(sigma: f32) -> usize {
    let along = radius(SURROUND * sigma) + (STROKE.len() as f32 * sigma) as usize + 1;
    along.max(radius(sigma) + 1 + radius(FLOW * sigma))
}

/// Positive on the dark side of an edge, where it peaks at about the edge's contrast. Zero on any
/// even slope, which is why the base's ramps get no contours.
pub fn strength(tone: &Planes, sigma: f32) -> Planes {
    let (centre, surround) = (blur(tone, sigma), blur(tone, SURROUND * sigma));
    let difference = paint(tone, |at| {
        let (centre, surround) = (load(centre.samples(), at), load(surround.samples(), at));
        [(surround - centre) / ((surround + VEIL) * STEP_RESPONSE)]
    });
    let tangents = tangents(&centre, FLOW * sigma);

    let mut strength = difference.clone();
    let total = 1.0 + 2.0 * STROKE.iter().sum::<f32>();
    for y in 0..tone.height() {
        let (across, down) = (tangents.row(y, 0), tangents.row(y, 1));
        for (x, value) in strength.row_mut(y, 0).iter_mut().enumerate() {
            if value.abs() < NEGLIGIBLE {
                continue;
            }
            for (index, weight) in STROKE.iter().enumerate() {
                let distance = (index + 1) as f32 * sigma;
                let (dx, dy) = (across[x] * distance, down[x] * distance);
                let pair = sample(&difference, x, y, dx, dy) + sample(&difference, x, y, -dx, -dy);
                *value += weight * pair;
            }
            *value /= total;
        }
    }
    strength
}

/// The direction of the edges near each cell, from the structure tensor. It is shorter where they
/// disagree, so that corners and dots are not smeared.
fn tangents(tone: &Planes, sigma: f32) -> Planes {
    let slopes = slopes(tone);
    let tensor = paint(tone, |at| {
        let (x, y) = (load(slopes.plane(0), at), load(slopes.plane(1), at));
        [x * x - y * y, 2.0 * x * y, x * x + y * y]
    });
    let tensor = blur(&tensor, sigma);
    paint(tone, |at| {
        // The first two are the slope's direction at twice its angle, where opposites agree.
        let [cos, sin, energy] = [0, 1, 2].map(|channel| load(tensor.plane(channel), at));
        let (length, scale) = ((cos * cos + sin * sin).sqrt(), 0.5 / (energy + 1e-12));
        let half = |sum: Lanes| unit(sum * scale).sqrt();
        [half(length - cos).copysign(-sin), half(length + cos)]
    })
}

/// The value at an offset from a cell, interpolated.
#[inline(always)]
fn sample(plane: &Planes, x: usize, y: usize, dx: f32, dy: f32) -> f32 {
    let between = |from: usize, offset: f32, len: usize| {
        // Offsets are small, so truncating above a bias floors them without a library call.
        let whole = (offset + 64.0) as isize - 64;
        let at = |step: isize| from.saturating_add_signed(whole + step).min(len - 1);
        (at(0), at(1), offset - whole as f32)
    };
    let (left, right, across) = between(x, dx, plane.width());
    let (top, bottom, down) = between(y, dy, plane.height());
    let [above, below] = [top, bottom].map(|row| {
        let at = |column| plane.samples()[row * plane.width() + column];
        at(left) + (at(right) - at(left)) * across
    });
    above + (below - above) * down
}
