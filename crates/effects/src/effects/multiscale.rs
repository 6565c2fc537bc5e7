//! The picture, with a gain on each of three bands of detail.

use std::array::from_fn;

use semisparse_planes::Planes;
use semisparse_solver::Params;
use serde::Deserialize;

use crate::stack::{Stack, recipe};
use crate::{Decomposition, Effect, Recipe, Scene};

/// α and λ of the three layers of the paper's Fig. 8.
const WEIGHTS: [(f64, f64); 3] = [(0.01, 0.001), (0.1, 0.005), (1.0, 0.02)];
/// A band holds only a part of the detail, too faint to judge as it is.
const BAND_VIEW_GAIN: f32 = 4.0;

/// The picture, with a gain on each of three bands of detail.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct Multiscale {
    /// multiscale: the factor on the finest layer.
    pub fine_gain: f32,
    /// multiscale: the factor on the middle layer.
    pub medium_gain: f32,
    /// multiscale: the factor on the coarsest layer.
    pub coarse_gain: f32,
    /// multiscale: leave the colour of the detail, and so colour noise, as it is.
    pub luminance_only: bool,
}

impl Multiscale {
    fn stack<'a>(&self, scene: &Scene, part: &Decomposition<'a>) -> Stack<'a, 3> {
        Stack::new(scene, part).boosting(self.luminance_only)
    }
}

impl Effect for Multiscale {
    fn layers(&self, scene: &Scene) -> Vec<Recipe> {
        let smoothing = scene.settings.smoothing;
        let layer = |(alpha, lambda)| {
            let params = Params { alpha, lambda, ..smoothing.params() };
            recipe(scene, params, self.luminance_only)
        };
        WEIGHTS.map(layer).into()
    }

    fn result(&self, scene: &Scene, part: &Decomposition) -> Planes {
        let gains = [self.fine_gain, self.medium_gain, self.coarse_gain];
        self.stack(scene, part).merge(gains)
    }

    fn base(&self, scene: &Scene, part: &Decomposition) -> Planes {
        self.stack(scene, part).base()
    }

    fn detail(&self, scene: &Scene, part: &Decomposition) -> Planes {
        self.stack(scene, part).show([1.0; 3])
    }

    fn band(&self, scene: &Scene, part: &Decomposition, index: usize) -> Planes {
        self.stack(scene, part).show(from_fn(|band| BAND_VIEW_GAIN * f32::from(band == index)))
    }
}
