//! Light and colour: gains on linear light, of which highlights and shadows go by the base.

mod automatic;
mod balance;
mod fit;

use semisparse_planes::Planes;
use serde::{Deserialize, Serialize};

use crate::effects::tonemap::{self, SIGNAL_STOPS};
use crate::gamut::saturate;
use crate::lanes::{
    Lanes, Rgb, colours, each, exp2, least, load, log2, luma, mix, paint, peak, ramp, splat, unit,
};
use crate::light::{GAMMA, finite, from_srgb, to_srgb};
use crate::{Decomposition, Effect, Recipe, Scene, Signal, Solve};
use fit::{fit, shoulder};

/// The light of a middle grey, where white is 1. The median of a high dynamic range counts as it.
const MIDDLE: f32 = 0.18;
/// The stops that full `shadows` gives the darkest base.
const SHADOW_STOPS: f32 = 2.5;
/// The light of a base that gets half of that.
const SHADOW_LIGHT: f32 = 0.045;
/// The power of the light by which that falls off. At 2.3 the base would be flat in between.
const SHADOW_FALLOFF: f32 = 1.3;
/// The light from which `highlights` acts.
const HIGHLIGHT_LIGHT: f32 = 0.36;
/// The share of each stop above that which it adds or takes.
const HIGHLIGHT_SHARE: f32 = 0.55;
/// Full `contrast` steepens the midtones by over a third. At 5 the lightest tones would be flat.
const CONTRAST: f32 = 4.2;
/// The light of its weakest channel, over which a pixel comes to count as a clipped white.
const NEARLY_CLIPPED: (f32, f32) = (0.85, 1.0);

/// Exposure, tone and white balance. At its defaults it changes nothing.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Develop {
    /// develop: stops of linear light.
    pub exposure: f32,
    /// develop: from −1, flat, to 1.
    pub contrast: f32,
    /// develop: darkens or brightens the light parts, from −1 to 1. Texture keeps its contrast.
    pub highlights: f32,
    /// develop: the same for the dark parts.
    pub shadows: f32,
    /// develop: from −1, which makes candlelight white, to 1, which does so for deep shade.
    pub warmth: f32,
    /// develop: from −1, green, to 1, magenta.
    pub tint: f32,
    /// develop: 0 is grey, and 1 changes nothing.
    pub saturation: f32,
}

impl Effect for Develop {
    fn layers(&self, scene: &Scene) -> Vec<Recipe> {
        let params = scene.settings.smoothing.params_for_shapes(scene.point());
        let base = Recipe::Solve(Solve::new(scene, Signal::LogLuminance, params));
        if self.highlights == 0.0 && self.shadows == 0.0 { vec![] } else { vec![base] }
    }

    fn keeps_range(&self) -> bool {
        true
    }

    fn needs_srgb_curve(&self) -> bool {
        *self != Self::NEUTRAL
    }

    fn result(&self, scene: &Scene, part: &Decomposition) -> Planes {
        if *self == Self::NEUTRAL {
            return part.source.clone();
        }
        let (colour, white) = (colours(part.source), white(scene));
        let detail = part.details.first().map(Planes::samples);
        let gains = balance::gains(self.warmth, self.tint);
        paint(part.source, |at| {
            let detail = detail.map(|detail| load(detail, at) * SIGNAL_STOPS);
            if scene.hdr {
                let light = finite(colour(at));
                let light = self.unbounded(each(|c| light[c] * (gains[c] / white)), detail);
                finite(each(|c| light[c] * white))
            } else {
                let colour = colour(at);
                let light = self.bounded(each(|c| from_srgb(colour[c])), gains, detail);
                each(|c| unit(to_srgb(light[c])))
            }
        })
    }

    fn base(&self, scene: &Scene, part: &Decomposition) -> Planes {
        let shown = scene.display(part.source);
        let Some(detail) = part.details.first() else { return shown.into_owned() };
        let colour = colours(&shown);
        paint(&shown, |at| {
            let gain = exp2(load(detail.samples(), at) * (-SIGNAL_STOPS / GAMMA));
            colour(at).map(|sample| unit(sample * gain))
        })
    }

    fn detail(&self, scene: &Scene, part: &Decomposition) -> Planes {
        match part.details.first() {
            Some(detail) => tonemap::show_detail(scene, detail),
            None => paint(part.source, |_| [splat(0.5); 3]),
        }
    }
}

impl Develop {
    /// The settings that change nothing.
    pub const NEUTRAL: Self = Self {
        exposure: 0.0,
        contrast: 0.0,
        highlights: 0.0,
        shadows: 0.0,
        warmth: 0.0,
        tint: 0.0,
        saturation: 1.0,
    };

    /// For light that must stay under 1.
    #[inline(always)]
    fn bounded(&self, light: Rgb, gains: [f32; 3], detail: Option<Lanes>) -> Rgb {
        // A clipped white has lost its cast, and would get the opposite one.
        let clipped = ramp(least(light), NEARLY_CLIPPED);
        let gains = each(|c| mix(splat(gains[c]), Lanes::ONE, clipped));
        let light = each(|c| light[c] * gains[c]);
        let most = peak(gains);

        let luminance = luma(light);
        let mut gain = self.gain(luminance, detail);
        let mut top = gain * most;
        if self.contrast != 0.0 {
            let steepening = self.steepening(shoulder(luminance * gain, top));
            (gain, top) = (gain * steepening, top * steepening.fast_max(Lanes::ONE));
        }
        saturate(fit(each(|c| light[c] * gain), top), self.saturation, 1.0)
    }

    /// For a high dynamic range, whose light is already balanced.
    #[inline(always)]
    fn unbounded(&self, light: Rgb, detail: Option<Lanes>) -> Rgb {
        let luminance = luma(light);
        let gain = self.gain(luminance, detail);
        let gain = gain * self.steepening(1.0 - 1.0 / (luminance * gain + 1.0));
        saturate(each(|c| light[c] * gain), self.saturation, f32::MAX)
    }

    /// That of exposure, highlights and shadows. `detail` is in stops.
    #[inline(always)]
    fn gain(&self, luminance: Lanes, detail: Option<Lanes>) -> Lanes {
        let Some(detail) = detail else { return splat(self.exposure.exp2()) };
        let base = log2(luminance.fast_max(splat(1e-6))) - detail + self.exposure;
        let shade = 1.0 / (1.0 + exp2((base - SHADOW_LIGHT.log2()) * SHADOW_FALLOFF));
        // The stops above the highlights' start, with the corner rounded.
        let glare = log2(1.0 + exp2((base - HIGHLIGHT_LIGHT.log2()) * 2.0)) * 0.5;
        let stops =
            shade * (self.shadows * SHADOW_STOPS) + glare * (self.highlights * HIGHLIGHT_SHARE);
        exp2(stops + self.exposure)
    }

    /// The gain of contrast on light that shows as `shown`. It is 1 for middle grey and for white.
    #[inline(always)]
    fn steepening(&self, shown: Lanes) -> Lanes {
        let tone = unit(shown).sqrt();
        exp2((tone - MIDDLE.sqrt()) * (1.0 - tone) * (self.contrast * CONTRAST))
    }
}

/// The samples that count as white.
fn white(scene: &Scene) -> f32 {
    if scene.hdr { scene.statistics.median.exp2() / MIDDLE } else { 1.0 }
}
