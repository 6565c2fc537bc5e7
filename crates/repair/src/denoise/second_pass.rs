//! The second pass: a Wiener filter on stacks of like blocks, which trusts the first one's estimate.

use semisparse_planes::Planes;

use super::block::{self, Block, BlockGroup, Column, SIDE, each};
use super::input::Input;
use super::matcher::GROUP;
use super::overlay::Overlay;

/// The distance between the first blocks of groups.
pub const STEP: usize = 6;
pub const TAPER: [f32; SIDE] = [0.5, 0.8, 0.93, 1.0, 1.0, 0.93, 0.8, 0.5];

/// Makes up for the factor that the transform across a stack leaves.
pub const GAIN: f32 = 1.0 / GROUP as f32;

/// Factors on the variance of the noise.
const LUMA_FACTOR: f32 = 1.25;
const COLOUR_FACTOR: f32 = 1.16;
/// One more on that of what the blocks have in common, of which the estimate has lost the most.
const COMMON_FACTOR: f32 = 0.38;
/// How much the neighbouring frequencies add to a coefficient's energy.
const CONTEXT: f32 = 0.27;

/// Adds the blocks that start at these indices.
pub fn add_group(
    input: &Input,
    estimate: &Planes,
    group: &[usize; GROUP],
    scratch: &mut [BlockGroup; 2],
    overlay: &mut Overlay,
) {
    let (stride, factor) = (estimate.width(), input.factor(group[0]));
    let [spectra, energies] = scratch;
    for channel in 0..3 {
        block::analyse(estimate.plane(channel), stride, group, energies);
        square_across(energies);
        energies.iter_mut().for_each(|energies| block::spread(energies, CONTEXT));

        let margin = if channel == 0 { LUMA_FACTOR } else { COLOUR_FACTOR };
        block::analyse(input.noisy.plane(channel), stride, group, spectra);
        shrink_across(spectra, energies, &input.variances[channel], factor * margin);
        overlay.add(channel, group, spectra);
    }
}

/// Transforms each coefficient across the stack, and gives its energy. Each layer keeps its scale.
#[inline(never)]
fn square_across(stack: &mut BlockGroup) {
    for (index, &normal) in block::NORMAL.iter().enumerate() {
        let (spectrum, normal) = (block::forward(column_at(stack, index)), normal * normal);
        set_column(stack, index, each!(|layer| spectrum[layer] * spectrum[layer] * normal));
    }
}

/// Transforms each coefficient across the stack, keeps the share of it that is signal, and
/// transforms it back.
#[inline(never)]
fn shrink_across(stack: &mut BlockGroup, signal: &mut BlockGroup, noise: &Block, factor: f32) {
    for (layer, (signal, scale)) in signal.iter_mut().zip(block::SCALES).enumerate() {
        let factor = factor * scale * scale * if layer == 0 { COMMON_FACTOR } else { 1.0 };
        for (signal, &noise) in signal.iter_mut().zip(noise) {
            *signal /= *signal + noise * factor;
        }
    }
    for index in 0..noise.len() {
        let (spectrum, shares) =
            (block::forward(column_at(stack, index)), column_at(signal, index));
        let shrunk = each!(|layer| spectrum[layer] * shares[layer]);
        set_column(stack, index, block::inverse(shrunk));
    }
}

#[inline(always)]
fn column_at(stack: &BlockGroup, index: usize) -> Column {
    each!(|layer| stack[layer][index])
}

#[inline(always)]
fn set_column(stack: &mut BlockGroup, index: usize, column: Column) {
    each!(|layer| stack[layer][index] = column[layer]);
}
