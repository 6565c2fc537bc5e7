//! Colour pencil: overlapping strokes of pigment that the paper's tooth picks up unevenly.
//!
//! The factors here were chosen by eye, on photographs.

use serde::Deserialize;

use crate::Scene;
use crate::drawing::strokes::{Hatch, Position, noise};
use crate::drawing::{Layout, Medium, Pixels};
use crate::gamut::colourise;
use crate::lanes::{Lanes, Rgb, each, luma, mix, peak, unit};

const PAPER: [f32; 3] = [1.0, 0.995, 0.98];
/// The share of light that an outline lets through, and how much more it lets of its own colour.
const GRAPHITE: f32 = 0.1;
const OUTLINE_TINT: f32 = 0.3;

/// Two passes at nearly one angle, as a hand shades, and one across them for the shadows.
const PASSES: [Hatch; 3] = [
    Hatch { direction: [0.643, -0.766], spacing: 4.3, length: 64.0 },
    Hatch { direction: [0.777, -0.629], spacing: 5.9, length: 84.0 },
    Hatch { direction: [0.906, 0.423], spacing: 4.9, length: 52.0 },
];

/// Outlines and shading in colour pencil.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct Pencil {
    /// pencil: a factor on the width of strokes, which follows the picture's size.
    pub line_width: f32,
    /// pencil: how many outlines are drawn and how boldly, from 0 to 1.
    pub darkness: f32,
    /// pencil: how much of the picture's tone is hatched in, from 0 to 1.
    pub shading: f32,
    /// pencil: 0 is grey, 1 is natural.
    pub saturation: f32,
}

impl Medium for Pencil {
    fn layout(&self, scene: &Scene, scale: usize) -> Layout {
        Layout::new(scene, scale, self.line_width, self.darkness)
    }

    #[inline(always)]
    fn draw(&self, layout: &Layout, pixels: &Pixels) -> Rgb {
        let (tone, colour) = pigment(layout, pixels.colour, self.saturation);
        let tooth = tooth(layout, pixels.position);
        let pressure = strokes(layout, pixels.position, tone) * tooth * (1.7 * self.shading);
        // Unlike ink, a pencil draws faint edges faintly.
        let line = unit((pixels.strength / layout.threshold - 0.3) * 0.6);
        let line = unit(line * 0.45 * (1.0 + tooth)) * layout.opacity;
        each(|c| {
            // Heavy pressure deepens a colour ever more slowly, and never reaches black.
            let density = (1.0 - colour[c]) * pressure;
            let shaded = PAPER[c] / (1.0 + density * (1.0 + 1.5 * density * density));
            mix(shaded, shaded * (colour[c] * OUTLINE_TINT + GRAPHITE), line)
        })
    }
}

/// The tone and the colour in which to draw a colour of the base.
#[inline(always)]
fn pigment(layout: &Layout, colour: Rgb, saturation: f32) -> (Lanes, Rgb) {
    let grey = luma(colour);
    let tone = layout.paper_tone(grey);
    // Lighter than a photograph throughout, and the lightest tones are left to the paper.
    let tone = tone + tone * (1.0 - tone) * (0.75 + 0.2 * tone);
    let vividness = ((tone + 0.05) / (grey + 0.05)).sqrt() * (1.3 * saturation);
    let chroma = each(|c| (colour[c] - grey) * vividness);
    // No pigment glows: a colour too bright for the paper gives up some tone to keep its chroma.
    let glow = unit(tone + 1.2 * peak(chroma) - 1.0);
    (tone, colourise(tone - 0.6 * glow, chroma))
}

/// How much pigment is laid down, about 1 on average: a light wash, and the strokes over it.
#[inline(always)]
fn strokes(layout: &Layout, position: Position, tone: Lanes) -> Lanes {
    let pass = |hatch: &Hatch| {
        let stroke = hatch.stroke(position);
        let mark =
            layout.cover(stroke.distance, stroke.taper * 0.22 * hatch.spacing, hatch.spacing);
        mark * (0.35 + stroke.chance)
    };
    let shadow = unit(1.3 - 2.2 * tone);
    0.38 + 0.8 * (pass(&PASSES[0]) + pass(&PASSES[1]) + pass(&PASSES[2]) * shadow)
}

/// How readily the paper takes pigment, about 1 on average.
#[inline(always)]
fn tooth(layout: &Layout, [x, y]: Position) -> Lanes {
    // Each grain is turned, so that its lattice lines up with neither the other nor the pixels.
    let coarse = noise([x * 0.56 + y * 0.33, y * 0.56 - x * 0.33]) - 0.5;
    let fine = noise([x * 1.3 - y * 0.6, y * 1.3 + x * 0.6]) - 0.5;
    1.0 + coarse * (0.8 * layout.visibility(1.5)) + fine * layout.visibility(0.7)
}
