//! Splitting one patch into base and detail, for an effect.

use semisparse_effects::{LayerTask, Recipe, Scene, TileInput, descreen};
use semisparse_planes::Planes;
use semisparse_solver::{Error, Method, Params, Solver};
use serde::Deserialize;

use crate::{Half, LayerTile, Patch, Source};

/// What a split is for.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Eq)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
pub enum Quality {
    /// To keep up with a slider: a slow schedule gives way to the default one.
    Draft,
    /// To be saved.
    Final,
}

/// The solve of one layer on one patch, an iteration at a time.
pub struct Split {
    patch: Patch,
    task: Box<dyn LayerTask>,
}

impl Split {
    /// Prepares layer `index` of the scene. `mask` is the step's, for a layer that follows it.
    ///
    /// # Errors
    ///
    /// If the solver refuses the scene's settings.
    ///
    /// # Panics
    ///
    /// If the scene has no such layer.
    pub fn new(
        source: Source,
        scene: &Scene,
        index: usize,
        mask: Option<&[f32]>,
        quality: Quality,
    ) -> Result<Self, Error> {
        let task = match &scene.layers()[index] {
            recipe @ (Recipe::Solve(solve) | Recipe::Descreen(solve)) => {
                let mut solve = *solve;
                if quality == Quality::Draft {
                    solve.params.method = Method::Admm;
                    solve.params.kappa = solve.params.kappa.max(Params::default().kappa);
                }
                let signal = scene.signal(solve.signal, &source.filled());
                let mean =
                    matches!(recipe, Recipe::Descreen(_)).then(|| descreen(&signal)).flatten();
                if mean.is_some() {
                    solve.size = 0.0;
                }
                let solver = solve.start(mean.as_ref().unwrap_or(&signal), source.placement())?;
                Box::new(Solving { signal, solver })
            }
            Recipe::Own(procedure) => {
                let placement = source.placement();
                procedure.start(scene, TileInput { source: &source.filled(), placement, mask })?
            }
        };
        Ok(Self { patch: source.patch, task })
    }

    /// Runs one iteration, and tells which part of them is done.
    pub fn step(&mut self) -> f64 {
        self.task.step()
    }

    /// Runs any iterations that are left, and gives the detail.
    pub fn finish(self) -> LayerTile<Half> {
        let (patch, mut detail) = (self.patch, self.task.finish());
        patch.replace_hidden(&mut detail, |_| 0.0);
        let mut samples: Vec<Half> = bytemuck::zeroed_vec(detail.samples().len());
        for (half, &sample) in samples.iter_mut().zip(detail.samples()) {
            *half = Half::from(sample);
        }
        LayerTile { tile: patch.rect, overhang: 0, rect: patch.rect, samples }
    }
}

/// A signal, and the solve of its base. It ends in the detail, which keeps a flat picture exact.
struct Solving {
    signal: Planes,
    solver: Solver,
}

impl LayerTask for Solving {
    fn step(&mut self) -> f64 {
        self.solver.step();
        self.solver.progress()
    }

    fn finish(self: Box<Self>) -> Planes {
        let Self { signal: mut detail, solver } = *self;
        solver.subtract_from(&mut detail);
        detail
    }
}
