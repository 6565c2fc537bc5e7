//! Quiet borders: the paper round a scan, or the bar of a caption. They are not part of the
//! photograph, and must not pass for its calmest parts.

use semisparse_planes::Planes;

use super::block::SIDE;
use super::opponent::BRIGHTNESS;
use super::survey::Reading;
use crate::quantile::quantile;

/// Blocks are ranked by their energy in steps of √2, from that of half a level up.
const RANKS: usize = 32;
const FAINTEST: f32 = (0.5 / 255.0) * (0.5 / 255.0);
/// Noise puts a floor under a photograph's blocks. So many ranks below the floor are nearly empty.
const GAP: usize = 2;
/// The floor is so many ranks deep, and holds at least this share of the blocks from there up.
const FLOOR: (usize, f32) = (4, 0.05);
/// The gap holds at most this share of the floor's blocks, and of the border's.
const STRAYS: (f32, f32) = (0.12, 0.5);
/// The photograph is at least this share of the whole.
const LEAST_PHOTOGRAPH: f32 = 0.08;
/// This share of a border is near one of two tones. A clear sky is not.
const PLAIN: f32 = 0.8;
/// How near, if the rest has so many times its colour noise…
const OTHER_NOISE: (f32, f32) = (0.015, 3.0);
/// …and if not. The two may then be parts of one photograph, of which the rest has texture.
const SAME_NOISE: f32 = 0.006;
/// Noise goes as far up as down. What is more skewed than this is ink, and the border is its page.
const MOST_SKEW: f32 = 0.15;
/// No block counts for more, or a photograph's glints would pass for ink.
const OUTLIER: f32 = 0.6;

/// Makes the luma of any border in the samples NaN, and tells whether there was one.
pub fn erase(samples: &mut [Planes], readings: &[Reading]) -> bool {
    let Some(gap) = gap(readings) else { return false };
    let border = || readings.iter().filter(|reading| rank(reading) < gap);
    let [quiet, rest] = [true, false].map(|is_border| {
        let part = readings.iter().filter(|reading| (rank(reading) < gap) == is_border);
        quantile(part.map(|reading| middle(reading, 1) + middle(reading, 2)).collect(), 0.25)
    });
    let tolerance = if rest > OTHER_NOISE.1 * quiet { OTHER_NOISE.0 } else { SAME_NOISE };
    if !is_plain(border().map(|reading| reading.brightness.max(0.0)).collect(), tolerance) {
        return false;
    }
    let rest = readings.iter().filter(|reading| rank(reading) >= gap);
    let skews: Vec<_> =
        rest.map(|reading| skew(samples, reading).clamp(-OUTLIER, OUTLIER)).collect();
    if skews.iter().sum::<f32>().abs() > MOST_SKEW * skews.len() as f32 {
        return false;
    }
    for &Reading { sample, at, .. } in border() {
        let width = samples[sample].width();
        for row in samples[sample].plane_mut(0)[at..].chunks_mut(width).take(SIDE) {
            row[..SIDE].fill(f32::NAN);
        }
    }
    true
}

/// A channel's energy in the middle bands, which even blurred noise fills.
fn middle(reading: &Reading, channel: usize) -> f32 {
    reading.energies[channel][2..5].iter().sum::<f32>() / 3.0
}

fn rank(reading: &Reading) -> usize {
    (((middle(reading, 0) / FAINTEST).ln() * (2.0 / std::f32::consts::LN_2)) as usize)
        .min(RANKS - 1)
}

/// The highest rank that has a border below it, and the floor of a photograph a little above.
fn gap(readings: &[Reading]) -> Option<usize> {
    let mut counts = [0.0; RANKS];
    readings.iter().for_each(|reading| counts[rank(reading)] += 1.0);
    let count = |from: usize, length: usize| counts[from..].iter().take(length).sum::<f32>();
    (1..RANKS - GAP).rev().find(|&rank| {
        let (border, strays) = (count(0, rank), count(rank, GAP));
        let (floor, photograph) = (count(rank + GAP, FLOOR.0), count(rank + GAP, RANKS));
        photograph >= LEAST_PHOTOGRAPH * readings.len() as f32
            && floor >= FLOOR.1 * photograph
            && strays < (STRAYS.0 * floor).min(STRAYS.1 * border)
    })
}

/// The third moment of a block's luma, in standard deviations.
fn skew(samples: &[Planes], &Reading { sample, at, brightness, .. }: &Reading) -> f32 {
    let (mut squares, mut cubes) = (f32::MIN_POSITIVE, 0.0);
    for row in samples[sample].plane(0)[at..].chunks(samples[sample].width()).take(SIDE) {
        for offset in row[..SIDE].iter().map(|luma| luma * BRIGHTNESS - brightness) {
            (squares, cubes) = (squares + offset * offset, cubes + offset * offset * offset);
        }
    }
    cubes / squares / squares.sqrt() * SIDE as f32
}

fn is_plain(tones: Vec<f32>, tolerance: f32) -> bool {
    let usual = [0.2, 0.8].map(|share| quantile(tones.clone(), share));
    let is_usual = |tone: &&f32| usual.iter().any(|usual| (*tone - usual).abs() < tolerance);
    tones.iter().filter(is_usual).count() as f32 >= PLAIN * tones.len() as f32
}
