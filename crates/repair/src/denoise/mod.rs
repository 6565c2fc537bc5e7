//! Measures a picture's noise, and removes it.
//!
//! The filter shrinks the cosine spectra of overlapping blocks, in two passes and from coarse to
//! fine. Its second pass is after that of BM3D (Dabov, Foi, Katkovnik and Egiazarian, 2007).

mod block;
mod border;
mod estimate;
mod first_pass;
mod hot;
mod input;
mod level;
mod matcher;
mod noise;
mod opponent;
mod overlay;
mod second_pass;
mod shape;
mod survey;

use level::Level;
pub use noise::Noise;
use semisparse_planes::Planes;

/// The removal of noise from a picture, or from a tile of one, a step at a time.
pub struct Denoiser(Level);

impl Denoiser {
    /// Prepares to clean `picture`, which is reduced by `scale` from the one that has this `noise`.
    ///
    /// # Panics
    ///
    /// If the picture is empty, or has not three channels.
    #[inline(never)]
    pub fn new(picture: &Planes, noise: &Noise, scale: usize) -> Self {
        // In a reduced copy, a pixel that stands alone is detail.
        let mended = (scale == 1).then(|| hot::remove(picture, noise.deviation()));
        let picture = opponent::from_rgb(mended.as_deref().unwrap_or(picture));
        Self(Level::new(&picture, &shape::assumed(noise), scale as f32))
    }

    /// Does a little of the work, and tells which part of it is done.
    pub fn step(&mut self) -> f64 {
        self.0.step()
    }

    /// Does what is left, and gives the clean picture.
    #[inline(never)]
    pub fn finish(self) -> Planes {
        opponent::to_rgb(&self.0.finish())
    }
}
