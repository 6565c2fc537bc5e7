//! How noisy a picture is.

use bytemuck::{Pod, Zeroable};

use semisparse_planes::interpolate;

use super::block::{self, Block, SIDE};
use super::opponent::BRIGHTNESS;

/// The frequencies at which noise is known, in half cycles a block. The first [`COARSE`] are
/// measured on reduced copies, and the rest are the bands of a block's spectrum.
pub const FREQUENCIES: [f32; 9] = [0.285, 0.57, 1.14, 2.12, 3.19, 4.59, 5.98, 7.33, 9.0];
pub const COARSE: usize = 2;
/// Black to white is divided into so many tones.
pub const TONES: usize = 8;

/// A standard deviation at each of the [`FREQUENCIES`].
pub type Spectrum = [f32; FREQUENCIES.len()];
/// Of luma, and of the two colour axes.
pub type Spectra = [Spectrum; 3];

/// The noise of a picture, by channel, frequency and brightness. The default is none.
#[derive(Clone, Copy, Debug, Default, PartialEq, Pod, Zeroable)]
#[repr(C)]
pub struct Noise {
    pub(super) spectra: Spectra,
    /// The part of that which is no wider than a camera's noise.
    pub(super) fine: Spectra,
    /// All of it, and what could as well be texture, such as coarse grain.
    pub(super) doubtful: Spectra,
    /// The factor on them in each tone.
    pub(super) gains: [f32; TONES],
}

impl Noise {
    /// The same noise, with one factor on its luma and another on its colour. As the lesser of them
    /// rises from 1, what could as well be texture is taken for noise too.
    #[must_use]
    #[inline(never)]
    pub fn scaled(mut self, luma: f32, colour: f32) -> Self {
        /// The share of that which each unit of the factor brings in.
        const BELIEF: f32 = 0.7;
        /// Wide noise takes less of a factor over 1, since it shares its frequencies with shapes.
        const WIDE_GROWTH: f32 = 0.2;
        let belief = ((luma.min(colour) - 1.0) * BELIEF).clamp(0.0, 1.0);
        for (channel, factor) in [luma, colour, colour].into_iter().enumerate() {
            let wide_factor = factor.min(1.0 + (factor - 1.0) * WIDE_GROWTH);
            for (index, own) in self.spectra[channel].iter_mut().enumerate() {
                let all = *own + (self.doubtful[channel][index] - *own) * belief;
                self.fine[channel][index] *= factor;
                *own = self.fine[channel][index].max(all * wide_factor);
            }
        }
        self
    }

    /// Without what is wider than a camera's noise, and with no more than this standard deviation
    /// of a pixel's brightness.
    #[must_use]
    pub fn fine_up_to(self, deviation: f32) -> Self {
        let fine = Self { spectra: self.fine, ..self };
        let factor = (deviation / (fine.variance(0, 1.0).sqrt() * BRIGHTNESS)).min(1.0);
        fine.scaled(factor, factor)
    }

    /// Whether there is hardly more than rounding to 8 bits leaves.
    pub fn is_negligible(&self) -> bool {
        self.deviation() < 0.5 / 255.0
    }

    /// The variance of a pixel's brightness at each tone, in the picture reduced by `scale`.
    pub fn variance_by_tone(&self, scale: usize) -> impl Fn(f32) -> f32 + use<'_> {
        let variance = self.variance(0, scale as f32) * BRIGHTNESS * BRIGHTNESS;
        move |brightness| variance * self.factor(brightness)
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
            (deviation_at(&self.spectra[channel], frequency) / scale).powi(2) + LEAST
        })
    }

    /// The factor on a variance at a brightness from 0 to 1.
    pub(super) fn factor(&self, brightness: f32) -> f32 {
        interpolate(&self.gains, brightness * TONES as f32 - 0.5).powi(2).max(1e-3)
    }

    /// The standard deviation of a pixel's red, green or blue.
    pub(super) fn deviation(&self) -> f32 {
        ((0..3).map(|channel| self.variance(channel, 1.0)).sum::<f32>() / 3.0).sqrt()
    }

    /// Of a pixel in one channel.
    fn variance(&self, channel: usize, scale: f32) -> f32 {
        block::dot(&self.variances(channel, scale), &[1.0.into(); 16]) / (SIDE * SIDE) as f32
    }
}

/// A spectrum's value at any frequency.
pub fn deviation_at(spectrum: &Spectrum, frequency: f32) -> f32 {
    let above = FREQUENCIES[1..FREQUENCIES.len() - 1].partition_point(|&f| f < frequency) + 1;
    let (low, high) = (FREQUENCIES[above - 1], FREQUENCIES[above]);
    interpolate(spectrum, (above - 1) as f32 + (frequency - low) / (high - low))
}
