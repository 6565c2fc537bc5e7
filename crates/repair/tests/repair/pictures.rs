//! Generated pictures, and measures of them.

use std::ops::Range;

use semisparse_planes::Planes;

/// Repeatable noise, nearly normal, with a standard deviation of 1.
pub fn noise(x: usize, y: usize, seed: usize) -> f32 {
    let mix = |bits: u64| (bits ^ (bits >> 31)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let bits = [x, y, seed].into_iter().fold(1, |bits: u64, part| mix(mix(bits ^ part as u64)));
    let sum: u64 = (0..4).map(|quarter| (mix(bits) >> (16 * quarter)) & 0xffff).sum();
    (sum as f32 / 65535.0 - 2.0) * 3.0_f32.sqrt()
}

/// A red disc and a patch of stripes, on a ground that runs from dark to light.
pub fn still_life(side: usize) -> Planes {
    Planes::from_fn(side, side, 3, |x, y, channel| {
        let (u, v) = (x as f32 / side as f32, y as f32 / side as f32);
        if (u - 0.35).hypot(v - 0.35) < 0.2 {
            return [0.7, 0.3, 0.25][channel];
        }
        let stripes =
            if u > 0.55 && v > 0.6 { 0.08 * (x as f32 + 0.5 * y as f32).sin() } else { 0.0 };
        0.15 + 0.65 * u + stripes
    })
}

/// The picture with `change(x, y, channel)` added.
pub fn plus(picture: &Planes, change: impl Fn(usize, usize, usize) -> f32) -> Planes {
    Planes::from_fn(picture.width(), picture.height(), 3, |x, y, channel| {
        picture.row(y, channel)[x] + change(x, y, channel)
    })
}

pub fn cut(picture: &Planes, columns: Range<usize>, rows: Range<usize>) -> Planes {
    Planes::from_fn(columns.len(), rows.len(), 3, |x, y, channel| {
        picture.row(rows.start + y, channel)[columns.start + x]
    })
}

pub fn reduce(picture: &Planes, by: usize) -> Planes {
    Planes::from_fn(picture.width() / by, picture.height() / by, 3, |x, y, channel| {
        let block = (0..by).flat_map(|row| &picture.row(y * by + row, channel)[x * by..][..by]);
        block.sum::<f32>() / (by * by) as f32
    })
}

/// The root of the mean squared difference, in 8-bit levels.
pub fn error(a: &Planes, b: &Planes) -> f32 {
    let sum: f32 = a.samples().iter().zip(b.samples()).map(|(a, b)| (a - b) * (a - b)).sum();
    255.0 * (sum / a.samples().len() as f32).sqrt()
}

#[track_caller]
pub fn assert_under(value: f32, limit: f32) {
    assert!(value < limit, "{value} is not under {limit}");
}
