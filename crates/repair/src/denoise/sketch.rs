//! The first pass: each block alone keeps the coefficients that stand out from the noise.

use wide::f32x4;

use super::block::{self, Block, SIDE};
use super::field::Field;
use super::overlay::Overlay;

/// The distance between blocks.
pub const STEP: usize = 4;
pub const TAPER: [f32; SIDE] = [1.0; SIDE];

/// The energy, in variances, at which half of a coefficient is kept.
const LUMA_THRESHOLD: f32 = 9.0;
const COLOUR_THRESHOLD: f32 = 17.0;
/// How much the neighbouring frequencies add to it. Detail comes in clusters, and noise does not.
const CONTEXT: f32 = 1.0;
/// How much more colour's energy counts where luma's coefficient was kept.
const GUIDANCE: f32 = 1.0;
/// Colour's slope against luma is halved where luma has only so many variances of energy.
const SLOPE_DOUBT: f32 = 3.3;

/// Adds the block that starts at an index.
pub fn sketch(field: &Field, at: usize, overlay: &mut Overlay) {
    let (stride, factor) = (field.noisy.width(), field.factor(at));
    let (mut luma, mut kept) = (block::ZERO, block::ZERO);
    for channel in 0..3 {
        let mut spectrum = block::ZERO;
        block::analyse(&field.noisy.plane(channel)[at..], stride, &mut spectrum);

        // Within a block, colours mostly lie on a line. What follows luma needs no threshold.
        let doubt = SLOPE_DOUBT * factor * field.power(channel);
        let slope = block::dot(&spectrum, &luma) / (block::dot(&luma, &luma) + doubt);
        let threshold = factor * if channel == 0 { LUMA_THRESHOLD } else { COLOUR_THRESHOLD };
        let mut energies: Block = block::ZERO;
        for (index, energy) in energies.iter_mut().enumerate() {
            spectrum[index] -= luma[index] * slope;
            *energy =
                spectrum[index] * spectrum[index] / (field.variances[channel][index] * threshold);
        }
        block::spread(&mut energies, CONTEXT);

        for (index, energy) in energies.iter_mut().enumerate() {
            *energy = share(*energy * (kept[index] * GUIDANCE + 1.0));
            spectrum[index] = spectrum[index] * *energy + luma[index] * slope;
        }
        if channel == 0 {
            (luma, kept) = (spectrum, energies);
        }
        overlay.add(channel, at, &mut spectrum);
    }
}

/// A soft step from 0 to 1, at an energy of 1.
#[inline(always)]
fn share(energy: f32x4) -> f32x4 {
    // Keeps the powers finite, and out of the subnormal numbers, which are slow.
    let energy = energy.fast_min(f32x4::splat(1e3)) + 1e-3;
    let power = (energy * energy) * (energy * energy);
    power / (power + 1.0)
}
