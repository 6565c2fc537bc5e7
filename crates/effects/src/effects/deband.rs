//! The picture less its bands and JPEG blocks, which are measured on each tile.

use semisparse_planes::Planes;
use semisparse_repair::Debander;
use semisparse_solver::Error;
use serde::Deserialize;

use crate::lanes::{around_grey, colours};
use crate::{Decomposition, Effect, LayerTask, Procedure, Recipe, Scene, TileInput, perceptual};

/// Bands are a few levels high.
const VIEW_GAIN: f32 = 16.0;

/// The picture less its bands and JPEG blocks, which are measured on the picture itself.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Deband {
    /// deband: a factor on the automatic choice. Under 1, some of the banding stays.
    pub strength: f32,
}

impl Effect for Deband {
    fn layers(&self, _: &Scene) -> Vec<Recipe> {
        vec![Recipe::Own(Box::new(BandingLayer(self.strength.max(1.0))))]
    }

    fn keeps_range(&self) -> bool {
        true
    }

    fn needs_dither(&self) -> bool {
        true
    }

    fn result(&self, scene: &Scene, part: &Decomposition) -> Planes {
        let (banding, share) = (colours(&part.details[0]), self.strength.min(1.0));
        perceptual::subtract(scene, part.source, &|at| banding(at).map(|sample| sample * share))
    }

    fn base(&self, scene: &Scene, part: &Decomposition) -> Planes {
        scene.display(&self.result(scene, part)).into_owned()
    }

    fn detail(&self, _: &Scene, part: &Decomposition) -> Planes {
        around_grey(part.source, self.strength.min(1.0) * VIEW_GAIN, colours(&part.details[0]))
    }
}

/// Makes the layer of banding, with a factor on the height that was measured.
struct BandingLayer(f32);

impl Procedure for BandingLayer {
    fn key(&self) -> String {
        format!("deband {}", self.0.to_bits())
    }

    fn margin(&self, scene: &Scene) -> usize {
        Debander::margin(layers(scene, 1))
    }

    fn start(
        &self,
        scene: &Scene,
        TileInput { source, placement, .. }: TileInput,
    ) -> Result<Box<dyn LayerTask>, Error> {
        let (picture, origin) = (perceptual::encode(scene, source), [placement.x, placement.y]);
        let debander = Debander::new(&picture, origin, layers(scene, placement.scale), self.0)?;
        Ok(Box::new(Debanding { debander, size: (source.width(), source.height()) }))
    }
}

fn layers(scene: &Scene, scale: usize) -> usize {
    Debander::layers(1000.0 * scene.point() / scale as f32)
}

struct Debanding {
    /// A clean tile has none.
    debander: Option<Debander>,
    size: (usize, usize),
}

impl LayerTask for Debanding {
    fn step(&mut self) -> f64 {
        self.debander.as_mut().map_or(1.0, Debander::step)
    }

    fn finish(self: Box<Self>) -> Planes {
        let (width, height) = self.size;
        self.debander.map_or_else(|| Planes::new(width, height, 3), Debander::finish)
    }
}
