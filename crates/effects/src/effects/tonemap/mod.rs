//! Tone mapping: compress the base of log luminance, and keep its detail.

mod colour;
mod contrast;
mod curve;
mod noise_floor;

use std::f32::consts::LN_2;

use semisparse_planes::Planes;
use serde::Deserialize;

pub use contrast::detail_gain;
pub use curve::Curve;
pub use noise_floor::{noise_floor, without_floor};

use crate::gamut::{roll_off, saturate};
use crate::lanes::{
    Lanes, Rgb, around_grey, colours, each, exp2, load, luma, mix, paint, peak, ramp, splat, unit,
};
use crate::light::{self, GAMMA};
use crate::{Decomposition, Effect, Recipe, Scene, Signal, Solve, Statistics};
use colour::colour_at_tone;
use curve::KEY;

/// Stops in one unit of the signal: about a scene's range, so that λ means what it does elsewhere.
pub const SIGNAL_STOPS: f32 = 15.0;
/// The same for an ordinary photograph under `size`, whose few iterations would blur an edge that
/// is too faint in the signal, and so give it a rim.
const SIZED_SIGNAL_STOPS: f32 = 5.0;
/// Tone per stop in the view of the detail.
const DETAIL_VIEW_GAIN: f32 = 0.2;
/// Detail is scaled by its base's tone plus this, so that shadows keep some and blacks stay black.
const SHADOW_DETAIL: f32 = 0.3;
/// Over these ratios of a colour's strongest channel to its luma, that channel comes to say whether
/// it is in shadow. A bright red has a dark luma, but no room to be lifted.
const PURE: (f32, f32) = (1.6, 2.8);

/// A compressed base of log luminance, with its detail.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct Tonemap {
    /// tonemap: brightness, in stops from the automatic choice.
    pub exposure: f32,
    /// tonemap: how far shadows and highlights are drawn together, from 0 to 1.
    pub compression: f32,
    /// tonemap: local contrast, as a factor on the automatic choice.
    pub detail: f32,
    /// tonemap: 0 is grey, 1 is natural.
    pub saturation: f32,
    /// tonemap: in an ordinary photo, do not lift or saturate a pure colour until it is flat.
    pub keep_colours: bool,
}

impl Effect for Tonemap {
    fn layers(&self, scene: &Scene) -> Vec<Recipe> {
        let mut params = scene.settings.smoothing.params_for_shapes(scene.point());
        params.lambda *= f64::from(SIGNAL_STOPS / signal_stops(scene)).powi(2);
        vec![Recipe::Solve(Solve::new(scene, Signal::LogLuminance, params))]
    }

    fn reads_statistics(&self) -> bool {
        true
    }

    fn result(&self, scene: &Scene, part: &Decomposition) -> Planes {
        let render = if scene.hdr { compress } else { lift };
        render(self, scene, part.source, &part.details[0])
    }

    fn base(&self, scene: &Scene, part: &Decomposition) -> Planes {
        Self { detail: 0.0, ..*self }.result(scene, part)
    }

    fn detail(&self, scene: &Scene, part: &Decomposition) -> Planes {
        show_detail(scene, &part.details[0])
    }
}

/// The detail of the [`signal`], around mid grey.
pub fn show_detail(scene: &Scene, detail: &Planes) -> Planes {
    around_grey(detail, signal_stops(scene) * DETAIL_VIEW_GAIN, colours(detail))
}

/// Log luminance about the median, which is the same at any absolute scale.
pub fn signal(scene: &Scene, source: &Planes) -> Planes {
    let (colour, median) = (colours(source), scene.statistics.median);
    let scale = signal_stops(scene).recip();
    paint(source, |at| [(stops(scene, colour(at)) - median) * scale])
}

fn signal_stops(scene: &Scene) -> f32 {
    if scene.hdr || scene.size() == 0.0 { SIGNAL_STOPS } else { SIZED_SIGNAL_STOPS }
}

#[inline(always)]
fn stops(scene: &Scene, colour: Rgb) -> Lanes {
    let Statistics { curve, noise_floor, .. } = &scene.statistics;
    if scene.hdr {
        // The sun and true black would be edges of a height that the solver's f32 cannot carry.
        curve.clamp(light::stops(light::with_floor(colour, *noise_floor), true))
    } else {
        light::stops(colour, false)
    }
}

/// Fits a high dynamic range to the display.
fn compress(settings: &Tonemap, scene: &Scene, source: &Planes, detail: &Planes) -> Planes {
    let &Tonemap { exposure, compression, detail: amount, saturation, .. } = settings;
    let (colour, curve) = (colours(source), compression_curve(scene, compression));
    let Statistics { highlight, noise_floor, detail_gain, .. } = scene.statistics;
    let gain = amount * detail_gain / (KEY + SHADOW_DETAIL) * (GAMMA / LN_2);
    let brightness = (exposure / GAMMA).exp2();
    paint(source, |at| {
        let (light, detail) = (colour(at), load(detail.samples(), at) * SIGNAL_STOPS);
        let stops = stops(scene, light);
        let [a, b, c, d] = (stops - detail).to_array();
        let base = Lanes::from_array([curve.tone(a), curve.tone(b), curve.tone(c), curve.tone(d)]);
        let change = (base + SHADOW_DETAIL) * (exp2(detail * (1.0 / GAMMA)) - 1.0) * gain;
        let tone = brighten(roll_off(base, change), brightness);
        let glare = stops - highlight + exposure.min(0.0);
        colour_at_tone(tone, light::with_floor(light, noise_floor), glare, saturation)
    })
}

/// A plain exposure at no compression, the fitted curve at a half, and flatter from there.
fn compression_curve(scene: &Scene, compression: f32) -> Curve {
    let excess = 2.0 * compression - 1.0;
    scene.statistics.curve.map(|stops, tone| {
        let stops = splat(without_floor(stops, scene.statistics.noise_floor));
        let plain = light::tone(stops, &scene.statistics, true).to_array()[0];
        if excess < 0.0 {
            tone + (tone - plain) * excess
        } else {
            // The ends stay, or blacks and highlights would turn grey.
            tone + (KEY - tone) * excess * 3.0 * tone * (1.0 - tone)
        }
    })
}

/// Scales the dark tones by `brightness`, and lighter ones ever less, so that white stays white.
#[inline(always)]
fn brighten(tone: Lanes, brightness: f32) -> Lanes {
    tone * brightness / (tone * tone * (brightness * brightness - 1.0) + 1.0).sqrt()
}

/// Lifts the shadows of an ordinary photograph, whose tones already fit the display. With no
/// compression, and all else neutral, it changes nothing.
fn lift(settings: &Tonemap, scene: &Scene, source: &Planes, detail: &Planes) -> Planes {
    let &Tonemap { exposure, compression, detail: amount, saturation, keep_colours } = settings;
    let tone = |stops| light::tone(stops, &scene.statistics, false);
    // Dark pictures get more. Beyond 4.6 the curve below would fall in the midtones.
    let strength = (3.8 - 2.0 * unit(tone(splat(scene.statistics.median)) * 1.6)) * compression;
    let (colour, brightness) = (colours(source), (exposure / GAMMA).exp2());
    let unit_stops = signal_stops(scene);
    paint(source, |at| {
        let (colour, detail) = (colour(at), load(detail.samples(), at) * unit_stops);
        let boldness = if keep_colours { boldness(colour) } else { Lanes::ONE };
        let shade = 1.0 - unit(tone(stops(scene, colour) - detail) * boldness);
        let gain = (1.0 + strength * shade * shade * shade * shade)
            * exp2(detail * ((amount - 1.0) / GAMMA));
        let lifted = each(|c| brighten(roll_off(colour[c], colour[c] * (gain - 1.0)), brightness));
        let grey = luma(lifted);
        let plain = || each(|c| lifted[c] * saturation + grey * (1.0 - saturation));
        (if keep_colours { saturate(lifted, saturation, 1.0) } else { plain() }).map(unit)
    })
}

/// How much lighter than its luma a colour counts.
#[inline(always)]
fn boldness(colour: Rgb) -> Lanes {
    let excess = (peak(colour) + 0.01) / (luma(colour) + 0.01);
    mix(Lanes::ONE, excess, ramp(excess, PURE))
}
