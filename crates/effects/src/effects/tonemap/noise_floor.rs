//! The level below which a picture holds more noise than light.
//!
//! A photograph's absolute scale says nothing of how dark the scene was, but its noise does: where
//! much of it sank into the camera's noise, it was dark. That much even light is added before
//! the logarithm, and what lies under it does not count towards the exposure. So those shadows stay
//! dark and grey, as they looked.

use std::array::from_fn;

use semisparse_planes::Planes;

use crate::histogram::Histogram;
use crate::lanes::{LANES, Lanes, colours, each, luma};
use crate::light::finite;

/// The side of the blocks in which noise is measured, in pixels of the overview.
const BLOCK: usize = 2 * LANES;
/// A block is noisy where its grain passes this share of its light.
const NOISY: f32 = 0.12;
/// Grain that all channels share is more often texture, and counts for this much.
const SHARED_GRAIN: f32 = 0.4;
/// A clean block outvotes so many noisy ones.
const CLEAN_VOTES: i32 = 3;
const BINS_PER_STOP: f32 = 8.0;
const BINS: usize = 40 * BINS_PER_STOP as usize;
/// The noise floor, in units of the brightest noisy level.
const HEADROOM: f32 = 4.0;
/// With less of the picture noisy than this, the floor is lower: a few dark corners are no night.
const LOW_KEY_SHARE: f32 = 0.3;
/// However noisy a picture is, so many stops below its bright parts stay clear.
const CLEAR_STOPS: f32 = 5.0;

/// The light to add to a high dynamic range picture, whose luminance `histogram` holds. 0 if it is clean.
pub fn noise_floor(overview: &Planes, histogram: &Histogram) -> f32 {
    let (top, mut votes, mut blocks) = (histogram.range().1, [0; BINS], 0);
    for y in 0..overview.height() / BLOCK {
        for x in 0..overview.width() / BLOCK {
            let (light, grain) = measure(overview, x * BLOCK, y * BLOCK);
            if light > 0.0 {
                let bin = ((top - light.log2()) * BINS_PER_STOP) as usize;
                votes[bin.min(BINS - 1)] += if grain > NOISY * light { 1 } else { -CLEAN_VOTES };
                blocks += 1;
            }
        }
    }

    // From the dark end up, as far as the noisy blocks keep gaining.
    let (mut lead, mut best, mut floor) = (0, 0, 0.0);
    for (bin, votes) in votes.into_iter().enumerate().rev() {
        lead += votes;
        if lead > best {
            let share = (lead as f32 / blocks as f32 / LOW_KEY_SHARE).min(1.0);
            (best, floor) = (lead, (top - bin as f32 / BINS_PER_STOP).exp2() * HEADROOM * share);
        }
    }
    floor.min((histogram.quantile(0.95) - CLEAR_STOPS).exp2())
}

/// A block's mean luminance, and the mean size of its finest chequer pattern.
fn measure(overview: &Planes, left: usize, top: usize) -> (f32, f32) {
    let (colour, width) = (colours(overview), overview.width());
    let mut sum = [Lanes::ZERO; 3];
    let chequers: [_; BLOCK / 2] = from_fn(|pair| {
        // Each lane takes a square of four pixels.
        let [[a, b], [c, d]] = [0, 1].map(|row| {
            let at = (top + 2 * pair + row) * width + left;
            let halves = [at, at + LANES].map(|at| finite(colour(at)).map(Lanes::to_array));
            let column = |channel: usize, x: usize| halves[x / LANES][channel][x % LANES];
            [0, 1].map(|x| each(|k| Lanes::from_array(from_fn(|lane| column(k, 2 * lane + x)))))
        });
        sum = each(|k| sum[k] + (a[k] + b[k] + c[k] + d[k]) / (BLOCK * BLOCK) as f32);
        each(|k| (a[k] - b[k] - c[k] + d[k]) * 0.5)
    });
    let mean = each(|k| Lanes::splat(sum[k].reduce_add()));
    let light = luma(mean);

    // Texture scales the block's colour. What is left of the pattern is the channels' own.
    let (mut shared, mut own) = (Lanes::ZERO, Lanes::ZERO);
    for chequer in chequers {
        let grey = luma(chequer);
        shared += grey.abs();
        own += (0..3).map(|k| (chequer[k] - grey * (mean[k] / light)).abs()).sum::<Lanes>();
    }
    let grain = (own.reduce_add() / 3.0).max(shared.reduce_add() * SHARED_GRAIN);
    (light.to_array()[0], grain / (BLOCK * BLOCK / 4) as f32)
}

/// The luminance of a pixel that has so many stops with the floor added.
pub fn without_floor(stops: f32, noise_floor: f32) -> f32 {
    stops + (1.0 - noise_floor / stops.exp2()).max(f32::EPSILON).log2()
}
