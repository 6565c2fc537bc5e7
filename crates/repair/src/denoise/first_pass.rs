//! The first pass: each block alone keeps the coefficients that stand out from the noise.

use wide::f32x4;

use super::block::{self, Block, BlockGroup, SIDE};
use super::input::Input;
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
pub fn add_block(input: &Input, at: usize, scratch: &mut [BlockGroup; 2], overlay: &mut Overlay) {
    let ([[luma, colour, ..], [kept, energies, ..]], factor) = (scratch, input.factor(at));
    let analyse = |channel: usize, spectrum: &mut Block| {
        block::spectrum(input.noisy.plane(channel), input.noisy.width(), at, spectrum);
    };
    let mut lay = |channel: usize, spectrum: &Block| {
        let quick = std::array::from_fn(|index| spectrum[index] / block::NORMAL[index]);
        overlay.add(channel, &[at], &mut [quick]);
    };
    analyse(0, luma);
    shrink(luma, &input.variances[0], factor * LUMA_THRESHOLD, &block::ZERO, kept);
    lay(0, luma);

    let power = block::dot(luma, luma);
    for channel in 1..3 {
        analyse(channel, colour);
        // Within a block, colours mostly lie on a line. What follows luma needs no threshold.
        let slope =
            block::dot(colour, luma) / (power + SLOPE_DOUBT * factor * input.power(channel));
        add(colour, luma, -slope);
        shrink(colour, &input.variances[channel], factor * COLOUR_THRESHOLD, kept, energies);
        add(colour, luma, slope);
        lay(channel, colour);
    }
}

/// Keeps a share of each coefficient, and writes that to `kept`. `guide` is what luma kept.
#[inline(never)]
fn shrink(
    spectrum: &mut Block,
    variances: &Block,
    threshold: f32,
    guide: &Block,
    kept: &mut Block,
) {
    for index in 0..spectrum.len() {
        kept[index] = spectrum[index] * spectrum[index] / (variances[index] * threshold);
    }
    block::spread(kept, CONTEXT);
    for index in 0..spectrum.len() {
        kept[index] = share(kept[index] * (guide[index] * GUIDANCE + 1.0));
        spectrum[index] *= kept[index];
    }
}

#[inline(always)]
fn add(sums: &mut Block, values: &Block, factor: f32) {
    sums.iter_mut().zip(values).for_each(|(sum, &value)| *sum += value * factor);
}

/// A soft step from 0 to 1, at an energy of 1.
#[inline(always)]
fn share(energy: f32x4) -> f32x4 {
    // Keeps the powers finite, and out of the subnormal numbers, which are slow.
    let energy = energy.fast_min(f32x4::splat(1e3)) + 1e-3;
    let power = (energy * energy) * (energy * energy);
    power / (power + 1.0)
}
