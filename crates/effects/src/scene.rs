//! A picture under an effect: what to solve, and how to show it.

use std::borrow::Cow;

use semisparse_light::LUMA;
use semisparse_planes::Planes;
use serde::Deserialize;

use crate::effects::tonemap;
use crate::{
    Decomposition, Effect, Noise, Recipe, Settings, Signal, Statistics, light, perceptual,
    to_log_intensity,
};

/// What can be shown of a picture under an effect.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Eq)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
pub enum View {
    /// The picture itself; of a high dynamic range, a plain exposure.
    Original,
    /// The picture less its detail.
    Base,
    /// All of the detail, around mid grey.
    Detail,
    /// The effect.
    Result,
    /// The finest of multiscale's layers, with a gain of 4. For other effects, the same as `Detail`.
    Fine,
    /// The middle layer, likewise.
    Medium,
    /// The coarsest layer, likewise.
    Coarse,
}

/// All that a part of a picture needs to know of the whole.
///
/// A `source` is always red, green and blue: encoded for display in `0..=1`, or with `hdr`, linear
/// light at any scale.
#[derive(Clone, Debug, PartialEq)]
pub struct Scene {
    /// The effect and its controls.
    pub settings: Settings,
    /// Measures of the whole picture.
    pub statistics: Statistics,
    /// Its noise, if the effect [reads](Effect::reads_noise) that.
    pub noise: Noise,
    /// The width at full size.
    pub width: usize,
    /// The height at full size.
    pub height: usize,
    /// Whether the source has a high dynamic range.
    pub hdr: bool,
}

impl Scene {
    /// The effect that the settings name.
    pub fn effect(&self) -> &dyn Effect {
        self.settings.effect.as_dyn()
    }

    /// How to make the layers that [`render`](Self::render) needs. Each starts from the source.
    pub fn layers(&self) -> Vec<Recipe> {
        self.effect().layers(self)
    }

    /// What to solve for any part of the source. It is the same for all recipes of one key.
    pub fn signal(&self, signal: Signal, source: &Planes) -> Planes {
        match signal {
            Signal::Colour => self.display(source).into_owned(),
            Signal::LogColour => {
                let mut picture = self.display(source).into_owned();
                to_log_intensity(picture.samples_mut());
                picture
            }
            Signal::Luma => self.display(source).mixed(&[LUMA]),
            Signal::LogLuma => self.signal(Signal::LogColour, source).mixed(&[LUMA]),
            Signal::LogLuminance => tonemap::signal(self, source),
        }
    }

    /// Whether the result is linear light, as the source is.
    pub fn keeps_range(&self) -> bool {
        self.hdr && self.effect().keeps_range()
    }

    /// The noise of the source, from samples of it at full size.
    pub fn measure_noise(&self, mut samples: Vec<Planes>) -> Noise {
        let encode = if self.keeps_range() { perceptual::encode } else { Self::display };
        for sample in &mut samples {
            *sample = encode(self, sample).into_owned();
        }
        Noise::measure(&samples)
    }

    /// Renders a part of the picture: red, green and blue, encoded for display in `0..=1`, but for
    /// a result that [keeps the range](Self::keeps_range).
    ///
    /// # Panics
    ///
    /// If a view other than the original lacks a detail of the source's size.
    pub fn render(&self, view: View, part: &Decomposition) -> Planes {
        let effect = self.effect();
        match view {
            View::Original => self.display(part.source).into_owned(),
            View::Base => effect.base(self, part),
            View::Detail => effect.detail(self, part),
            View::Result => effect.result(self, part),
            View::Fine => effect.band(self, part, 0),
            View::Medium => effect.band(self, part, 1),
            View::Coarse => effect.band(self, part, 2),
        }
    }

    /// The source, or anything in its encoding, as a screen shows it.
    pub fn display<'a>(&self, source: &'a Planes) -> Cow<'a, Planes> {
        if self.hdr {
            Cow::Owned(light::hdr_to_display(source, &self.statistics))
        } else {
            Cow::Borrowed(source)
        }
    }

    /// The pixels in a unit of length that follows the picture's size: 1 at a megapixel.
    pub(crate) fn point(&self) -> f32 {
        (self.width as f32 * self.height as f32).sqrt() / 1000.0
    }

    /// The setting `size`, in pixels.
    pub(crate) fn size(&self) -> f64 {
        self.settings.smoothing.size * f64::from(self.point())
    }
}
