//! The base, with some of the detail.

use semisparse_solver::Planes;
use serde::Deserialize;

use crate::stack::{Stack, signal};
use crate::{Effect, Part, Recipe, Scene, Solve};

/// The base, with some of the detail.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Smooth {
    /// smooth: the share of the detail to keep.
    pub keep: f32,
}

impl Effect for Smooth {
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
        Stack::new(scene, part).merge([self.keep], false)
    }

    fn base(&self, scene: &Scene, part: &Part) -> Planes {
        Stack::<1>::new(scene, part).base()
    }

    fn detail(&self, scene: &Scene, part: &Part) -> Planes {
        Stack::new(scene, part).show([1.0])
    }
}
