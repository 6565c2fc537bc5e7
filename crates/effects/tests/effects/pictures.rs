//! Generated pictures, and measures of them.

use std::ops::Range;

use semisparse_planes::Planes;

/// Repeatable noise from -1 to 1.
pub fn noise(x: usize, y: usize, seed: usize) -> f32 {
    let mix = |bits: u32| (bits ^ (bits >> 15)).wrapping_mul(0x2c1b_3c6d);
    let bits =
        [x, y, seed].into_iter().fold(1, |bits, part| mix(mix(bits + part as u32) >> 1) >> 1);
    bits as f32 / (1 << 30) as f32 - 1.0
}

pub fn grey(width: usize, height: usize, level: impl Fn(usize, usize) -> f32) -> Planes {
    Planes::from_fn(width, height, 3, |x, y, _| level(x, y))
}

/// A red disc on a sloping ground, with ripples and grain. It looks the same at any size.
pub fn still_life(width: usize, height: usize) -> Planes {
    Planes::from_fn(width, height, 3, |x, y, channel| {
        let (u, v) = ((x as f32 + 0.5) / width as f32, (y as f32 + 0.5) / height as f32);
        let inside = (u - 0.45).hypot(v - 0.5) < 0.27;
        let level = if inside { [0.55, 0.15, 0.12][channel] } else { 0.9 - 0.55 * u };
        level + 0.03 * (u * 40.0).sin() * (v * 30.0).sin() + 0.01 * noise(x, y, channel)
    })
}

/// Hills on hills, with detail at every scale as a photograph has it.
pub fn terrain(width: usize, height: usize) -> Planes {
    let octave = |x: usize, y: usize, level: usize| {
        let (side, [column, row]) = (1 << level, [x >> level, y >> level]);
        let [across, down] = [x, y].map(|at| (at % side) as f32 / side as f32);
        let line = |row| {
            noise(column, row, level) * (1.0 - across) + noise(column + 1, row, level) * across
        };
        (line(row) * (1.0 - down) + line(row + 1) * down) * 0.02 * (side as f32).powf(0.3)
    };
    grey(width, height, |x, y| 0.5 + (0..8).map(|level| octave(x, y, level)).sum::<f32>())
}

pub fn map(planes: &Planes, sample: impl Fn(f32) -> f32) -> Planes {
    let mut mapped = planes.clone();
    mapped.samples_mut().iter_mut().for_each(|value| *value = sample(*value));
    mapped
}

pub fn minus(a: &Planes, b: &Planes) -> Planes {
    Planes::from_fn(a.width(), a.height(), a.channels(), |x, y, c| a.row(y, c)[x] - b.row(y, c)[x])
}

pub fn cut(planes: &Planes, columns: Range<usize>, rows: Range<usize>) -> Planes {
    Planes::from_fn(columns.len(), rows.len(), planes.channels(), |x, y, channel| {
        planes.row(rows.start + y, channel)[columns.start + x]
    })
}

pub fn columns(planes: &Planes, columns: Range<usize>) -> Planes {
    cut(planes, columns, 0..planes.height())
}

pub fn reduce(planes: &Planes, by: usize) -> Planes {
    Planes::from_fn(planes.width() / by, planes.height() / by, 3, |x, y, channel| {
        let block = (0..by).flat_map(|row| &planes.row(y * by + row, channel)[x * by..][..by]);
        block.sum::<f32>() / (by * by) as f32
    })
}

/// The least and the greatest sample.
pub fn range(planes: &Planes) -> (f32, f32) {
    assert!(planes.samples().iter().all(|sample| sample.is_finite()));
    planes.samples().iter().fold((f32::MAX, f32::MIN), |(low, high), &s| (low.min(s), high.max(s)))
}

/// The largest difference between two pictures.
pub fn distance(a: &Planes, b: &Planes) -> f32 {
    range(&map(&minus(a, b), f32::abs)).1
}

pub fn mean(planes: &Planes) -> f32 {
    let sum: f64 = planes.samples().iter().copied().map(f64::from).sum();
    (sum / planes.samples().len() as f64) as f32
}

pub fn deviation(planes: &Planes) -> f32 {
    let centre = mean(planes);
    mean(&map(planes, |sample| (sample - centre).powi(2))).sqrt()
}

/// Red less green.
pub fn chroma(planes: &Planes) -> Planes {
    Planes::from_fn(planes.width(), planes.height(), 1, |x, y, _| {
        planes.row(y, 0)[x] - planes.row(y, 1)[x]
    })
}

#[track_caller]
pub fn assert_within(value: f32, range: Range<f32>) {
    assert!(range.contains(&value), "{value} is not in {range:?}");
}
