//! The picture less its noise, which is measured on the picture itself.

use semisparse_planes::{Planes, add};
use semisparse_repair::Denoiser;
use semisparse_solver::Error;
use serde::Deserialize;

use crate::lanes::{Rgb, around_grey, colours, each};
use crate::{Decomposition, Effect, LayerTask, Procedure, Recipe, Scene, TileInput, perceptual};

/// Most noise is too faint to judge as it is.
const VIEW_GAIN: f32 = 4.0;

/// The picture less its noise, which is measured on the picture itself.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Denoise {
    /// denoise: a factor on the automatic choice. Under 1, some of the grain stays.
    pub strength: f32,
    /// denoise: one more factor, for colour noise alone.
    pub colour: f32,
}

impl Denoise {
    /// For luma and for colour. Over 1, the filter assumes more noise than was measured. Assuming
    /// less would leave specks, so under 1 a share of what it finds is removed: the rest is even.
    fn factors(&self) -> [f32; 2] {
        [self.strength, self.strength * self.colour]
    }

    /// The noise to take from the pixels at each index.
    fn removed<'a>(&self, part: &Decomposition<'a>) -> impl Fn(usize) -> Rgb + use<'a> {
        let [luma, colour] = self.factors().map(|factor| factor.min(1.0));
        let noise = colours(&part.details[0]);
        move |at| {
            let noise = noise(at);
            let grey = (noise[0] + noise[1] + noise[2]) * ((luma - colour) / 3.0);
            each(|c| noise[c] * colour + grey)
        }
    }
}

impl Effect for Denoise {
    fn layers(&self, _: &Scene) -> Vec<Recipe> {
        vec![Recipe::Own(Box::new(NoiseLayer(self.factors().map(|factor| factor.max(1.0)))))]
    }

    fn keeps_range(&self) -> bool {
        true
    }

    fn reads_noise(&self) -> bool {
        true
    }

    fn finds_no_noise(&self, scene: &Scene) -> bool {
        let [luma, colour] = self.factors().map(|factor| factor.max(1.0));
        scene.noise.scaled(luma, colour).is_negligible()
    }

    fn result(&self, scene: &Scene, part: &Decomposition) -> Planes {
        perceptual::subtract(scene, part.source, &self.removed(part))
    }

    fn base(&self, scene: &Scene, part: &Decomposition) -> Planes {
        scene.display(&self.result(scene, part)).into_owned()
    }

    fn detail(&self, _: &Scene, part: &Decomposition) -> Planes {
        around_grey(part.source, VIEW_GAIN, self.removed(part))
    }
}

/// Makes the layer of noise, with factors on what was measured of luma and of colour.
struct NoiseLayer([f32; 2]);

impl Procedure for NoiseLayer {
    fn key(&self) -> String {
        let [luma, colour] = self.0.map(f32::to_bits);
        format!("denoise {luma} {colour}")
    }

    fn start(&self, scene: &Scene, tile: TileInput) -> Result<Box<dyn LayerTask>, Error> {
        let noisy = perceptual::encode(scene, tile.source).into_owned();
        let noise = scene.noise.scaled(self.0[0], self.0[1]);
        let denoiser = Denoiser::new(&noisy, &noise, tile.placement.scale);
        Ok(Box::new(Denoising { noisy, denoiser }))
    }
}

struct Denoising {
    noisy: Planes,
    denoiser: Denoiser,
}

impl LayerTask for Denoising {
    fn step(&mut self) -> f64 {
        self.denoiser.step()
    }

    fn finish(self: Box<Self>) -> Planes {
        let (mut noise, clean) = (self.noisy, self.denoiser.finish());
        add(noise.samples_mut(), clean.samples(), -1.0);
        noise
    }
}
