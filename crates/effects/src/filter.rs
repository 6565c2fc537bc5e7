//! Linear filters on planes. Each sample is summed in one order, wherever its patch was cut.

use semisparse_planes::{Planes, add};

/// How many standard deviations of a Gaussian are kept.
const SPREAD: f32 = 2.5;

/// How far [`blur`] looks.
pub fn radius(sigma: f32) -> usize {
    (SPREAD * sigma).ceil() as usize
}

/// A Gaussian blur of each plane, whose border repeats.
pub fn blur(planes: &Planes, sigma: f32) -> Planes {
    let (width, height, radius) = (planes.width(), planes.height(), radius(sigma));
    let bell = |tap: usize| (-0.5 * (tap as f32 / sigma).powi(2)).exp();
    let total = 1.0 + 2.0 * (1..=radius).map(bell).sum::<f32>();
    let weights: Vec<f32> = (0..=radius).map(|tap| bell(tap) / total).collect();

    let mut blurred = Planes::new(width, height, planes.channels());
    let mut line = vec![0.0; width + 2 * radius];
    for channel in 0..planes.channels() {
        for y in 0..height {
            let row = |y: usize| planes.row(y.min(height - 1), channel);
            let pair = |tap| (row(y.saturating_sub(tap)), row(y + tap));
            convolve(&mut line[radius..][..width], &weights, pair);
            repeat_ends(&mut line, radius);
            let pair = |tap| (&line[radius - tap..], &line[radius + tap..]);
            convolve(blurred.row_mut(y, channel), &weights, pair);
        }
    }
    blurred
}

/// One plane inside a border that repeats its edge.
pub fn pad(plane: &Planes, border: usize) -> Planes {
    let mut padded = Planes::new(plane.width() + 2 * border, plane.height() + 2 * border, 1);
    for y in 0..padded.height() {
        let source = plane.row(y.saturating_sub(border).min(plane.height() - 1), 0);
        let row = padded.row_mut(y, 0);
        row[border..][..source.len()].copy_from_slice(source);
        repeat_ends(row, border);
    }
    padded
}

/// Central differences across and down. They are zero across the border.
pub fn slopes(planes: &Planes) -> [Planes; 2] {
    let (width, height, channels) = (planes.width(), planes.height(), planes.channels());
    let [mut across, mut down] = [(); 2].map(|()| Planes::new(width, height, channels));
    let differ = |slopes: &mut [f32], before: &[f32], after: &[f32]| {
        for ((slope, before), after) in slopes.iter_mut().zip(before).zip(after) {
            *slope = 0.5 * (after - before);
        }
    };
    for channel in 0..channels {
        let row = |y| planes.row(y, channel);
        for y in 0..height {
            if width > 2 {
                differ(&mut across.row_mut(y, channel)[1..], row(y), &row(y)[2..]);
            }
            if y > 0 && y + 1 < height {
                differ(down.row_mut(y, channel), row(y - 1), row(y + 1));
            }
        }
    }
    [across, down]
}

/// Applies a symmetric kernel, given its half from the centre and the lines at each distance.
fn convolve<'a>(sums: &mut [f32], weights: &[f32], pair: impl Fn(usize) -> (&'a [f32], &'a [f32])) {
    sums.fill(0.0);
    add(sums, pair(0).0, weights[0]);
    for (tap, weight) in weights.iter().enumerate().skip(1) {
        let (before, after) = pair(tap);
        for ((sum, before), after) in sums.iter_mut().zip(before).zip(after) {
            *sum += (before + after) * weight;
        }
    }
}

fn repeat_ends(line: &mut [f32], border: usize) {
    let end = line.len() - border;
    let (first, last) = (line[border], line[end - 1]);
    line[..border].fill(first);
    line[end..].fill(last);
}
