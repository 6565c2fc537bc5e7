//! The picture, with a gain on its detail.

use std::borrow::Cow;

use semisparse_planes::Planes;
use semisparse_solver::{Fade, Params};
use serde::Deserialize;

use crate::filter::{blur, radius};
use crate::lanes::{Lanes, colours, each, load, luma, mix, paint, ramp, splat};
use crate::stack::{Stack, fade, recipe};
use crate::{Decomposition, Effect, Recipe, Scene};

/// The standard deviation, in pixels, of the blur over which the detail's energy is taken.
const NEIGHBOURHOOD: f32 = 2.0;
/// Between these multiples of the noise's variance, that energy passes from noise to texture.
const TEXTURE: (f32, f32) = (1.6, 5.0);
/// A frame full of sand or cloth measures as noise. More than this is taken to be such texture.
const MOST_NOISE: f32 = 3.0 / 255.0;

/// The picture, with a gain on its detail.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct Enhance {
    /// enhance: the factor on the detail. 1 changes nothing.
    pub gain: f32,
    /// enhance: leave the colour of the detail, and so colour noise, as it is.
    pub luminance_only: bool,
    /// enhance: how much less the detail is boosted where it is no more than the picture's noise.
    /// From 0 to 1.
    pub spare_noise: f32,
}

impl Enhance {
    /// Between a light base of the luma and a heavy one of the colours, each is a layer of its own.
    fn passage(&self, scene: &Scene) -> Option<Fade> {
        let is_between = |fade: &Fade| fade.share > 0.0 && fade.share < 1.0;
        fade(scene, &scene.settings.smoothing.params())
            .filter(|fade| self.luminance_only && is_between(fade))
    }

    /// Its layer, or the mix of its two.
    fn layer<'a>(&self, scene: &Scene, part: &Decomposition<'a>) -> Cow<'a, Planes> {
        let Some(Fade { share, .. }) = self.passage(scene) else {
            return Cow::Borrowed(&part.details[0]);
        };
        let (light, heavy) = (colours(&part.details[0]), colours(&part.details[1]));
        Cow::Owned(paint(part.source, |at| {
            let (light, heavy) = (light(at), heavy(at));
            each(|c| mix(light[c], heavy[c], splat(share)))
        }))
    }

    fn stack<'a>(
        &self,
        scene: &Scene,
        part: &Decomposition<'a>,
        layer: &'a Planes,
    ) -> Stack<'a, 1> {
        Stack::new(scene, part).with_details([layer]).boosting(self.luminance_only)
    }

    /// The detail, less a share of it where it is no stronger than noise.
    fn without_noise(
        &self,
        scene: &Scene,
        picture: &Planes,
        layer: &Planes,
        scale: usize,
    ) -> Planes {
        let (colour, detail) = (colours(picture), colours(layer));
        let squares = paint(picture, |at| [luma(detail(at)) * luma(detail(at))]);
        let energies = blur(&squares, NEIGHBOURHOOD);
        let noise = scene.noise.fine_up_to(MOST_NOISE);
        let variance = noise.variance_by_tone(scale);
        paint(picture, |at| {
            let (detail, tones) = (detail(at), luma(colour(at)).to_array());
            let excess = load(energies.samples(), at) / Lanes::from(tones.map(&variance));
            let left = 1.0 - (1.0 - ramp(excess, TEXTURE)) * self.spare_noise;
            each(|c| detail[c] * left)
        })
    }
}

impl Effect for Enhance {
    fn layers(&self, scene: &Scene) -> Vec<Recipe> {
        let params = scene.settings.smoothing.params();
        let layer = |lambda| recipe(scene, Params { lambda, ..params }, self.luminance_only);
        match self.passage(scene) {
            Some(Fade { light, heavy, .. }) => vec![layer(light), layer(heavy)],
            None => vec![layer(params.lambda)],
        }
    }

    fn reach(&self, _: &Scene, _: usize) -> usize {
        if self.reads_noise() { radius(NEIGHBOURHOOD) } else { 0 }
    }

    fn reads_noise(&self) -> bool {
        self.spare_noise > 0.0
    }

    fn result(&self, scene: &Scene, part: &Decomposition) -> Planes {
        let layer = self.layer(scene, part);
        let stack = self.stack(scene, part, &layer);
        if !self.reads_noise() || self.gain <= 1.0 {
            return stack.merge([self.gain]);
        }
        let texture = self.without_noise(scene, stack.picture(), &layer, part.placement.scale);
        stack.with_details([&texture]).merge([self.gain])
    }

    fn base(&self, scene: &Scene, part: &Decomposition) -> Planes {
        self.stack(scene, part, &self.layer(scene, part)).base()
    }

    fn detail(&self, scene: &Scene, part: &Decomposition) -> Planes {
        self.stack(scene, part, &self.layer(scene, part)).show([1.0])
    }
}
