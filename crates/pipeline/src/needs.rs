//! What must be at hand before a step can be composed.

use semisparse_effects::{Recipe, Scene};
use serde::Serialize;

use crate::tiles::{margin, spread};

/// What a step's effect needs.
#[derive(Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct Needs {
    /// Its layers, in order.
    pub layers: Vec<LayerNeeds>,
    /// How many pixels it reads around those that it makes.
    pub reach: usize,
    /// Whether its result is linear light, as its input is.
    pub keeps_range: bool,
    /// Whether its result must be dithered if it is rounded to 8 bits.
    pub needs_dither: bool,
    /// Whether it reads the statistics of its own input.
    pub reads_statistics: bool,
    /// Whether it reads the noise of that.
    pub reads_noise: bool,
}

/// What one layer is made of.
#[derive(Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct LayerNeeds {
    /// For one input, equal keys mean equal layers.
    pub key: String,
    /// How many pixels each tile of the grid grows by on every side.
    pub spread: usize,
    /// How many pixels it reads around that, at full size.
    pub margin: usize,
    /// Whether it depends on the step's mask, and is zero away from it.
    pub follows_mask: bool,
}

impl Needs {
    /// For the picture reduced by `scale`.
    pub fn of(scene: &Scene, scale: usize) -> Self {
        let layer = |recipe: &Recipe| {
            let (spread, margin, follows_mask) = match recipe {
                Recipe::Solve(solve) | Recipe::Descreen(solve) => {
                    let spread = spread(&solve.params, solve.is_crisp, solve.signal.channels());
                    (spread, margin(solve.size, spread), false)
                }
                Recipe::Own(own) => (0, own.margin(scene), own.follows_mask()),
            };
            LayerNeeds { key: recipe.key(), spread, margin, follows_mask }
        };
        Self {
            layers: scene.layers().iter().map(layer).collect(),
            reach: scene.effect().reach(scene, scale),
            keeps_range: scene.keeps_range(),
            needs_dither: scene.effect().needs_dither(),
            reads_statistics: scene.effect().reads_statistics(),
            reads_noise: scene.effect().reads_noise(),
        }
    }
}
