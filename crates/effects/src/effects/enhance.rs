//! The picture, with a gain on its detail.

use semisparse_planes::Planes;
use serde::Deserialize;

use crate::filter::{blur, radius};
use crate::lanes::{Lanes, colours, each, load, luma, paint, ramp};
use crate::stack::{Stack, recipe};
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
    /// The detail, less a share of it where it is no stronger than noise.
    fn without_noise(&self, scene: &Scene, picture: &Planes, part: &Decomposition) -> Planes {
        let (colour, detail) = (colours(picture), colours(&part.details[0]));
        let squares = paint(picture, |at| [luma(detail(at)) * luma(detail(at))]);
        let energies = blur(&squares, NEIGHBOURHOOD);
        let noise = scene.noise.fine_up_to(MOST_NOISE);
        let variance = noise.variance_by_tone(part.placement.scale);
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
        vec![recipe(scene, scene.settings.smoothing.params(), self.luminance_only)]
    }

    fn reach(&self, _: &Scene, _: usize) -> usize {
        if self.reads_noise() { radius(NEIGHBOURHOOD) } else { 0 }
    }

    fn reads_noise(&self) -> bool {
        self.spare_noise > 0.0
    }

    fn result(&self, scene: &Scene, part: &Decomposition) -> Planes {
        let stack = Stack::new(scene, part);
        if !self.reads_noise() || self.gain <= 1.0 {
            return stack.merge([self.gain]);
        }
        let texture = self.without_noise(scene, stack.picture(), part);
        stack.with_details([&texture]).merge([self.gain])
    }
}
