//! The picture with the holes that the step's mask marks filled in.

use semisparse_planes::{Planes, add};
use semisparse_repair::{Healed, Healer};
use semisparse_solver::Error;
use serde::Deserialize;

use crate::lanes::{Rgb, around_grey, colours, each, load};
use crate::{Decomposition, Effect, LayerTask, Procedure, Recipe, Scene, TileInput, perceptual};

/// A pixel is a hole if the mask covers more than half of it, beyond any doubt from rounding.
const HOLE: f32 = 0.51;

/// The picture with the holes that the step's mask marks filled in.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Heal {
    /// heal: 0 fills with the base alone; 1 adds detail borrowed from nearby.
    pub texture: f32,
}

impl Effect for Heal {
    fn layers(&self, _: &Scene) -> Vec<Recipe> {
        vec![Recipe::Own(Box::new(HealLayer))]
    }

    fn keeps_range(&self) -> bool {
        true
    }

    fn result(&self, scene: &Scene, part: &Decomposition) -> Planes {
        let blemishes = colours(&part.details[0]);
        perceptual::subtract(scene, part.source, &|at| {
            let (blemish, borrowed) = (blemishes(at), borrowed(part, at));
            each(|c| blemish[c] - borrowed[c] * self.texture)
        })
    }

    fn base(&self, scene: &Scene, part: &Decomposition) -> Planes {
        scene.display(&Self { texture: 0.0 }.result(scene, part)).into_owned()
    }

    fn detail(&self, _: &Scene, part: &Decomposition) -> Planes {
        around_grey(part.source, 1.0, |at| borrowed(part, at))
    }
}

#[inline(never)]
fn borrowed(part: &Decomposition, at: usize) -> Rgb {
    each(|c| load(part.details[0].plane(3 + c), at))
}

/// Makes a layer of six planes: the picture less its base, and then the borrowed detail.
struct HealLayer;

impl Procedure for HealLayer {
    fn key(&self) -> String {
        "heal".into()
    }

    fn follows_mask(&self) -> bool {
        true
    }

    fn start(&self, scene: &Scene, tile: TileInput) -> Result<Box<dyn LayerTask>, Error> {
        let picture = perceptual::encode(scene, tile.source).into_owned();
        let holes: Vec<_> =
            tile.mask.unwrap_or_default().iter().map(|&share| share >= HOLE).collect();
        Ok(Box::new(Healing { healer: Healer::new(&picture, &holes)?, picture }))
    }
}

struct Healing {
    picture: Planes,
    /// With no hole, or nothing but hole, there is none.
    healer: Option<Healer>,
}

impl LayerTask for Healing {
    fn step(&mut self) -> f64 {
        self.healer.as_mut().map_or(1.0, Healer::step)
    }

    fn finish(self: Box<Self>) -> Planes {
        let Self { picture, healer } = *self;
        let healed = healer.map(Healer::finish);
        let mut layer = Planes::new(picture.width(), picture.height(), 6);
        if let Some(Healed { base, texture }) = healed {
            let (blemishes, borrowed) = layer.samples_mut().split_at_mut(base.samples().len());
            blemishes.copy_from_slice(picture.samples());
            add(blemishes, base.samples(), -1.0);
            borrowed.copy_from_slice(texture.samples());
        }
        layer
    }
}
