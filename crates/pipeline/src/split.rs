//! Splitting one patch into base and detail, for an effect.

use std::borrow::Cow;

use semisparse_effects::{Placement, Recipe, Scene, Statistics, Task, Tile};
use semisparse_solver::{Error, Method, Params, Planes, Solver};

use crate::smooth::subtract;
use crate::{ColourModel, Half, Layer, Patch, hidden};

/// Brighter than any real light, and small enough to square.
const BRIGHTEST: f32 = 1e18;

/// A patch, and what it takes to make sense of its samples.
pub struct Source {
    /// The pixels.
    pub patch: Patch,
    /// The factor by which the picture was reduced before the patch was cut from it.
    pub scale: usize,
    /// Whether samples are linear light at any scale.
    pub hdr: bool,
    /// The colour space of other samples, if it is not sRGB.
    pub colour: Option<ColourModel>,
}

impl Source {
    /// The statistics of a source that covers the whole picture.
    pub fn measure(&self) -> Statistics {
        Statistics::measure(&self.filled(), self.hdr)
    }

    /// The colours as effects expect them: encoded much as sRGB is, or else finite and not negative.
    pub(crate) fn working(&self) -> Cow<'_, Planes> {
        let mut planes = Cow::Borrowed(&self.patch.colour);
        if self.hdr {
            for sample in planes.to_mut().samples_mut() {
                *sample = if *sample > 0.0 { sample.min(BRIGHTEST) } else { 0.0 };
            }
        } else if let Some(model) = self.unusual_encoding() {
            model.encode_as_srgb(planes.to_mut());
        }
        planes
    }

    pub(crate) fn unusual_encoding(&self) -> Option<&ColourModel> {
        self.colour.as_ref().filter(|model| !self.hdr && !model.is_perceptual())
    }

    pub(crate) fn placement(&self) -> Placement {
        Placement { x: self.patch.rect.x, y: self.patch.rect.y, scale: self.scale }
    }

    fn filled(&self) -> Cow<'_, Planes> {
        let mut planes = self.working();
        if self.patch.has_hidden() {
            hidden::fill(planes.to_mut(), &self.patch.opacity);
        }
        planes
    }
}

/// What a split is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quality {
    /// To keep up with a slider: a slow schedule gives way to the default one.
    Draft,
    /// To be saved.
    Final,
}

/// The solve of one layer on one patch, an iteration at a time.
pub struct Split {
    patch: Patch,
    task: Box<dyn Task>,
}

impl Split {
    /// Prepares layer `index` of the scene.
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
        quality: Quality,
    ) -> Result<Self, Error> {
        let task = match &scene.layers()[index] {
            Recipe::Solve(solve) => {
                let mut params = reduced(solve.params, source.scale as f64);
                if quality == Quality::Draft {
                    params.method = Method::Admm;
                    params.kappa = params.kappa.max(Params::default().kappa);
                }
                let signal = scene.signal(solve.signal, &source.filled());
                Box::new(Solving { solver: Solver::new(&signal, &params)?, signal })
            }
            Recipe::Own(procedure) => {
                let placement = source.placement();
                procedure.start(scene, Tile { source: &source.filled(), placement, mask: None })?
            }
        };
        Ok(Self { patch: source.patch, task })
    }

    /// Runs one iteration, and tells which part of them is done.
    pub fn step(&mut self) -> f64 {
        self.task.step()
    }

    /// Runs any iterations that are left, and gives the detail.
    pub fn finish(self) -> Layer<Half> {
        let (patch, mut detail) = (self.patch, self.task.finish());
        patch.replace_hidden(&mut detail, |_| 0.0);
        let samples = detail.samples().iter().map(|&sample| sample.into()).collect();
        Layer { tile: patch.rect, rect: patch.rect, samples }
    }
}

/// A signal, and the solve of its base.
struct Solving {
    signal: Planes,
    solver: Solver,
}

impl Task for Solving {
    fn step(&mut self) -> f64 {
        self.solver.step();
        self.solver.progress()
    }

    fn finish(self: Box<Self>) -> Planes {
        let Self { signal: mut detail, solver } = *self;
        subtract(&mut detail, &solver.finish());
        detail
    }
}

/// The weights that give the same balance in a reduced picture. Its areas, which the data term
/// sums over, shrink by scale²; its edges, which λ prices, by scale; and its slopes grow by scale.
fn reduced(params: Params, scale: f64) -> Params {
    Params { alpha: params.alpha / (scale * scale), lambda: params.lambda / scale, ..params }
}
