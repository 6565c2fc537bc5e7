//! Black ink: outlines, and hatching that swells and crosses as the tone darkens.
//!
//! The factors here were chosen by eye, on photographs.

use serde::Deserialize;

use crate::Scene;
use crate::drawing::strokes::Hatch;
use crate::drawing::{Layout, Medium, Pixels};
use crate::lanes::{Lanes, Rgb, each, luma, mix, splat, unit};

const PAPER: [f32; 3] = [1.0; 3];
const INK: [f32; 3] = [0.06, 0.06, 0.09];

/// Each layer of hatching, with the depth of shade at which it sets in.
const LAYERS: [(Hatch, f32); 3] = [
    (Hatch { direction: [0.643, -0.766], spacing: 5.4, length: 60.0 }, 0.0),
    (Hatch { direction: [0.985, -0.174], spacing: 5.9, length: 48.0 }, 0.36),
    (Hatch { direction: [0.5, 0.866], spacing: 5.1, length: 40.0 }, 0.64),
];

/// Outlines and hatching in ink.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct Pen {
    /// pen: a factor on the width of strokes, which follows the picture's size.
    pub line_width: f32,
    /// pen: how many outlines are drawn and how boldly, from 0 to 1.
    pub darkness: f32,
    /// pen: how much of the picture's tone is hatched in, from 0 to 1.
    pub shading: f32,
}

impl Medium for Pen {
    fn layout(&self, scene: &Scene, scale: usize) -> Layout {
        Layout::new(scene, scale, self.line_width, self.darkness)
    }

    #[inline(always)]
    fn draw(&self, layout: &Layout, pixels: &Pixels) -> Rgb {
        let mut bare = 1.0 - pixels.outline(layout.threshold) * layout.opacity;

        // Shade is 0 at the lightest tone that is hatched, and about 1 at black.
        let onset = 0.9 * self.shading.sqrt();
        let shade = (onset - layout.paper_tone(luma(pixels.colour))) * (1.0 / 0.58);
        // The deepest shade is all but filled in, which gives pupils and black hair their weight.
        let swell = 1.0 + unit((shade - 0.8) * 4.0);
        for (hatch, depth) in &LAYERS {
            let excess = shade - *depth;
            if excess.simd_gt(Lanes::ZERO).none() {
                break;
            }
            let stroke = hatch.stroke(pixels.position);
            // Strokes set in one by one, or the edge of a layer would draw a contour of its own.
            let weight = unit((excess - stroke.chance * 0.14) * 12.0) * (0.3 + unit(excess));
            bare *=
                1.0 - layout.cover(stroke.distance, weight * swell * stroke.taper, hatch.spacing);
        }
        each(|c| mix(splat(INK[c]), splat(PAPER[c]), bare))
    }
}
