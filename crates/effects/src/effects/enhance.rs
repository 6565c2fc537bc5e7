//! The picture, with a gain on its detail.

use semisparse_planes::Planes;
use serde::Deserialize;

use crate::stack::{Stack, recipe};
use crate::{Effect, Part, Recipe, Scene};

/// The picture, with a gain on its detail.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct Enhance {
    /// enhance: the factor on the detail. 1 changes nothing.
    pub gain: f32,
    /// enhance: leave the colour of the detail, and so colour noise, as it is.
    pub luminance_only: bool,
}

impl Effect for Enhance {
    fn layers(&self, scene: &Scene) -> Vec<Recipe> {
        vec![recipe(scene, scene.settings.smoothing.params(), self.luminance_only)]
    }

    fn result(&self, scene: &Scene, part: &Part) -> Planes {
        Stack::new(scene, part).merge([self.gain])
    }
}
