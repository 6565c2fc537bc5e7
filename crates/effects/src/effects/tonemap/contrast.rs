//! How much gain a picture's detail needs.

use semisparse_planes::Planes;

use super::Curve;
use crate::light::DARKNESS;

/// The side of the blocks in which contrast is measured, in pixels of the overview.
const BLOCK: usize = 8;
/// The mean deviation of tone within a block of an ordinary photograph.
const CONTRAST: f32 = 0.066;
/// A block's deviation up to this many stops counts as detail, and the rest as edges of the base.
const TEXTURE: f32 = 0.5;
/// Limits in tone per stop: neither flatten a forest nor make gravel of a plain wall.
const MIN_GAIN: f32 = 0.08;
const MAX_GAIN: f32 = 0.3;

/// The tone per stop of detail that makes up for the contrast which `curve` takes from the base.
pub fn detail_gain(stops: &Planes, curve: &Curve) -> f32 {
    let (columns, rows) = (stops.width() / BLOCK, stops.height() / BLOCK);
    let (mut texture, mut wanted) = (0.0, 0.0);
    for (row, column) in (0..rows).flat_map(|row| (0..columns).map(move |column| (row, column))) {
        let block: [f32; BLOCK * BLOCK] = std::array::from_fn(|index| {
            stops.row(row * BLOCK + index / BLOCK, 0)[column * BLOCK + index % BLOCK]
        });
        // A black backdrop has no contrast to make up for.
        if block.iter().any(|&stops| stops <= DARKNESS) {
            continue;
        }
        let mean = block.iter().sum::<f32>() / block.len() as f32;
        let squares: f32 = block.iter().map(|stops| (stops - mean).powi(2)).sum();
        let deviation = (squares / block.len() as f32).sqrt();
        let edge = (deviation - TEXTURE).max(0.0);

        texture += deviation - edge;
        wanted += CONTRAST - (curve.tone(mean + edge) - curve.tone(mean - edge)) / 2.0;
    }
    (wanted / f32::max(texture, f32::EPSILON)).clamp(MIN_GAIN, MAX_GAIN)
}
