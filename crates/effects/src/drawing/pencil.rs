//! Colour pencil: overlapping strokes of pigment that the paper's tooth picks up unevenly.

use super::strokes::{Hatch, noise};
use super::{Sheet, Spot};
use crate::gamut::colourise;
use crate::lanes::{Rgb, each, luma, mix, peak, splat, unit};

const PAPER: [f32; 3] = [1.0, 0.995, 0.98];
const GRAPHITE: f32 = 0.1;

/// Two passes at nearly one angle, as a hand shades, and one across them for the shadows.
const PASSES: [Hatch; 3] = [
    Hatch { direction: [0.643, -0.766], spacing: 4.3, length: 64.0 },
    Hatch { direction: [0.777, -0.629], spacing: 5.9, length: 84.0 },
    Hatch { direction: [0.906, 0.423], spacing: 4.9, length: 52.0 },
];

#[inline(always)]
pub fn draw(sheet: &Sheet, spot: &Spot) -> Rgb {
    let grey = luma(spot.colour);
    let tone = sheet.expose(grey);
    // Lighter than a photograph throughout, and the lightest tones are left to the paper.
    let tone = tone + tone * (1.0 - tone) * (0.75 + 0.2 * tone);
    let vividness = ((tone + 0.05) / (grey + 0.05)).sqrt() * (1.3 * sheet.settings.saturation);
    let chroma = each(|c| (spot.colour[c] - grey) * vividness);
    // No pigment glows: a colour too bright for the paper gives up some tone to keep its chroma.
    let glow = unit(tone + 1.2 * peak(chroma) - 1.0);
    let colour = colourise(tone - 0.6 * glow, chroma);

    let pass = |hatch: &Hatch| {
        let stroke = hatch.stroke(spot.place);
        let mark = sheet.cover(stroke.distance, stroke.taper * 0.22 * hatch.spacing, hatch.spacing);
        mark * (0.35 + stroke.chance)
    };
    let shadow = unit(1.3 - 2.2 * tone);
    let strokes = pass(&PASSES[0]) + pass(&PASSES[1]) + pass(&PASSES[2]) * shadow;

    let [x, y] = spot.place;
    let coarse = noise([x * 0.56 + y * 0.33, y * 0.56 - x * 0.33]) - 0.5;
    let fine = noise([x * 1.3 - y * 0.6, y * 1.3 + x * 0.6]) - 0.5;
    let tooth = 1.0 + coarse * (0.8 * sheet.visibility(1.5)) + fine * sheet.visibility(0.7);

    let pressure = (0.38 + 0.8 * strokes) * tooth * (1.7 * sheet.settings.shading);
    let line = unit((spot.strength / sheet.threshold - 0.3) * 0.6);
    let line = unit(line * (0.45 + 0.45 * tooth));
    each(|c| {
        // Layers of pigment multiply, so that heavy pressure deepens a colour and never clips.
        let density = (1.0 - colour[c]) * pressure;
        let shaded = PAPER[c] / (1.0 + density * (1.0 + 1.5 * density * density));
        mix(shaded, shaded * (colour[c] * 0.3 + splat(GRAPHITE)), line)
    })
}
