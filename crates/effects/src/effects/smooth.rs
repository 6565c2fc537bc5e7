//! The base, with some of the detail.

use semisparse_solver::Planes;
use serde::Deserialize;

use crate::stack::{Stack, recipe};
use crate::{Effect, Part, Recipe, Scene};

/// The base, with some of the detail.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Smooth {
    /// smooth: the share of the detail to keep.
    pub keep: f32,
}

impl Effect for Smooth {
    fn layers(&self, scene: &Scene) -> Vec<Recipe> {
        vec![recipe(scene, scene.settings.smoothing.params(), false)]
    }

    fn reach(&self, _: &Scene, _: usize) -> usize {
        0
    }

    fn reads_statistics(&self) -> bool {
        false
    }

    fn keeps_range(&self) -> bool {
        false
    }

    fn result(&self, scene: &Scene, part: &Part) -> Planes {
        Stack::new(scene, part).merge([self.keep])
    }

    fn base(&self, scene: &Scene, part: &Part) -> Planes {
        Stack::<1>::new(scene, part).base()
    }

    fn detail(&self, scene: &Scene, part: &Part) -> Planes {
        Stack::new(scene, part).show([1.0])
    }
}
