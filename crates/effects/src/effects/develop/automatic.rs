//! Settings that are read off a picture.

use semisparse_planes::Planes;

use super::{Develop, MIDDLE, balance, white};
use crate::Scene;
use crate::histogram::Histogram;
use crate::lanes::{colours, each, log2, luma, paint, splat};
use crate::light::{finite, from_srgb};

/// From here on, a channel of an ordinary picture may have been cut off.
const CLIPPED: f32 = 0.96;
/// Daylight is meant to have a colour. So many stops of red over blue, and of tint, are left in.
const NATURAL: [f32; 2] = [0.35, 0.03];
/// More warmth than this is a sunset or a lamp, which should still look like one.
const MOST_COOLING: f32 = 0.6;

impl Develop {
    /// With the warmth and the tint that make the mean of `sample` grey.
    pub fn balanced(scene: &Scene, sample: &Planes) -> Self {
        let light = light_of(scene, sample);
        let [stops, tint] = balance::correction([0, 1, 2].map(|c| light.plane(c).iter().sum()));
        Self { warmth: balance::warmth(stops), tint: tint.clamp(-1.0, 1.0), ..Self::NEUTRAL }
    }

    /// A start for a picture, from a small copy of it.
    pub fn automatic(scene: &Scene, overview: &Planes) -> Self {
        let light = light_of(scene, overview);
        let [stops, tint] = cast(&light, if scene.hdr { f32::MAX } else { CLIPPED });
        let (warmth, tint) = (balance::warmth(stops.max(-MOST_COOLING)), tint.clamp(-1.0, 1.0));

        let colour = colours(&light);
        let stops = paint(&light, |at| [log2(luma(colour(at)).fast_max(splat(1e-4)) / MIDDLE)]);
        let histogram = Histogram::new(stops.samples());
        let [dark, low, median, bright, top] =
            [0.03, 0.25, 0.5, 0.9, 0.99].map(|share| histogram.quantile(share));
        // Towards a middle grey, as far as the highlights have room. White is 2.5 stops over it.
        let room = 2.6 - top + 0.2 * (-median - 1.0).max(0.0);
        let wanted = 0.7 * -median + 0.3 * room;
        let exposure = if scene.hdr { 0.0 } else { wanted.min(room).clamp(0.0, 3.0) };
        let shadows = ((-1.6 - low - exposure) * 0.35).clamp(0.0, 0.7);
        let highlights = ((1.7 - bright - exposure) * 0.5).clamp(-0.8, 0.0);
        let contrast = ((4.5 - (top - dark)) * 0.2).clamp(0.0, 0.5) + 0.15 * shadows;
        Self { exposure, contrast, highlights, shadows, warmth, tint, ..Self::NEUTRAL }
    }
}

fn light_of(scene: &Scene, picture: &Planes) -> Planes {
    let (colour, white) = (colours(picture), white(scene));
    paint(picture, |at| {
        let colour = finite(colour(at));
        each(|c| if scene.hdr { colour[c] / white } else { from_srgb(colour[c]) })
    })
}

/// The correction on which the picture's bright parts and its edges agree. Its mean colour would
/// make every meadow magenta.
fn cast(light: &Planes, clipped: f32) -> [f32; 2] {
    let pixel = |x: usize, y: usize| [0, 1, 2].map(|c| light.row(y, c)[x]);
    let (mut bright, mut edges) = ([0.0; 3], [0.0; 3]);
    for (x, y) in (1..light.height()).flat_map(|y| (1..light.width()).map(move |x| (x, y))) {
        let near = [pixel(x, y), pixel(x - 1, y), pixel(x, y - 1)];
        if near.as_flattened().iter().any(|&sample| sample >= clipped) {
            continue;
        }
        let [here, left, above] = near;
        let luminance = semisparse_light::luma(here);
        // A lamp in a high dynamic range counts no more than a white wall.
        let weight = luminance.max(1.0).recip();
        for c in 0..3 {
            bright[c] += here[c] * weight * (luminance * weight).powi(4);
            edges[c] += ((here[c] - left[c]).abs() + (here[c] - above[c]).abs()) * weight;
        }
    }
    let [bright, edges] = [bright, edges].map(balance::correction);
    [0, 1].map(|axis| {
        let (a, b) = (bright[axis], edges[axis]);
        let agreed = if a * b > 0.0 { a.abs().min(b.abs()) } else { 0.0 };
        (agreed - NATURAL[axis]).max(0.0).copysign(a)
    })
}
