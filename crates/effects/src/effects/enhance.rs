//! The picture, with a gain on its detail.

use semisparse_solver::Planes;
use serde::Deserialize;

use crate::stack::{Stack, signal};
use crate::{Effect, Part, Recipe, Scene, Solve};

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
        let smoothing = scene.settings.smoothing;
        vec![Recipe::Solve(Solve { signal: signal(smoothing.domain), params: smoothing.params() })]
    }

    fn reach(&self, _: &Scene, _: usize) -> usize {
        0
    }

    fn keeps_range(&self) -> bool {
        false
    }

    fn result(&self, scene: &Scene, part: &Part) -> Planes {
        Stack::new(scene, part).merge([self.gain], self.luminance_only)
    }

    fn base(&self, scene: &Scene, part: &Part) -> Planes {
        Stack::<1>::new(scene, part).base()
    }

    fn detail(&self, scene: &Scene, part: &Part) -> Planes {
        Stack::new(scene, part).show([1.0])
    }
}
