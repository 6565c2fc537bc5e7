//! How noisy a picture is.

use bytemuck::{Pod, Zeroable};

use super::block::{self, Block, SIDE};

/// The frequencies at which noise is known, in half cycles a block. The first [`COARSE`] are
/// measured on reduced copies, and the rest are the bands of a block's spectrum.
pub const FREQUENCIES: [f32; 9] = [0.285, 0.57, 1.14, 2.12, 3.19, 4.59, 5.98, 7.33, 9.0];
pub const COARSE: usize = 2;
/// Black to white is divided into so many tones.
pub const TONES: usize = 8;

/// A standard deviation at each of the [`FREQUENCIES`].
pub type Spectrum = [f32; FREQUENCIES.len()];

/// The noise of a picture, by channel, frequency and brightness. The default is none.
#[derive(Clone, Copy, Debug, Default, PartialEq, Pod, Zeroable)]
#[repr(C)]
pub struct Noise {
    /// Of luma, and of the two colour axes.
    pub(super) spectra: [Spectrum; 3],
    /// The factor on them in each tone.
    pub(super) gains: [f32; TONES],
}

impl Noise {
    /// The same noise, with one factor on its luma and another on its colour.
    #[must_use]
    #[inline(never)]
    pub fn scaled(mut self, luma: f32, colour: f32) -> Self {
        for (spectrum, factor) in self.spectra.iter_mut().zip([luma, colour, colour]) {
            spectrum.iter_mut().for_each(|deviation| *deviation *= factor);
        }
        self
    }

    /// The numbers, for sending to another thread.
    pub fn as_slice(&self) -> &[f32] {
        bytemuck::cast_slice(std::slice::from_ref(self))
    }

    /// The inverse of [`as_slice`](Self::as_slice), or `None` for numbers that it cannot have given.
    pub fn from_slice(numbers: &[f32]) -> Option<Self> {
        let noise = bytemuck::try_from_bytes(bytemuck::cast_slice(numbers)).ok()?;
        numbers.iter().all(|number| number.is_finite()).then_some(*noise)
    }

    /// The variance of each coefficient of a block, in the picture reduced by `scale`.
    ///
    /// Such a block holds lower frequencies, and each of its pixels is a mean of `scale`².
    pub(super) fn variances(&self, channel: usize, scale: f32) -> Block {
        /// Keeps a division by the variance finite. It is far below a 16-bit level.
        const LEAST: f32 = 1e-14;
        block::from_fn(|u, v| {
            // A block's mean holds the frequencies up to about 0.8.
            let frequency = ((u * u + v * v) as f32).sqrt().max(0.4) / scale;
            let above =
                FREQUENCIES[1..FREQUENCIES.len() - 1].partition_point(|&f| f < frequency) + 1;
            let (low, high) = (FREQUENCIES[above - 1], FREQUENCIES[above]);
            let place = (above - 1) as f32 + (frequency - low) / (high - low);
            (interpolate(&self.spectra[channel], place) / scale).powi(2) + LEAST
        })
    }

    /// The factor on a variance at a brightness from 0 to 1.
    pub(super) fn factor(&self, brightness: f32) -> f32 {
        interpolate(&self.gains, brightness * TONES as f32 - 0.5).powi(2).max(1e-3)
    }

    /// The standard deviation of a pixel's red, green or blue.
    pub(super) fn deviation(&self) -> f32 {
        let sum = |channel| block::dot(&self.variances(channel, 1.0), &[1.0.into(); 16]);
        ((0..3).map(sum).sum::<f32>() / (3 * SIDE * SIDE) as f32).sqrt()
    }
}

/// The value at a fractional index. Beyond the ends it is that at the ends.
fn interpolate(values: &[f32], place: f32) -> f32 {
    let below = (place as usize).min(values.len() - 2);
    values[below] + (values[below + 1] - values[below]) * (place - below as f32).clamp(0.0, 1.0)
}
