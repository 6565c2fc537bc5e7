//! Making pictures smaller, by the exact average of what lies under each new pixel.

use std::ops::Range;

use bytemuck::cast_slice;
use serde::Deserialize;
use wide::f32x4;

use crate::Sample;

/// A rectangle that may cut through pixels.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq)]
pub struct Area {
    /// The left edge.
    pub x: f64,
    /// The top edge.
    pub y: f64,
    /// From the left edge to the right.
    pub width: f64,
    /// From the top edge to the bottom.
    pub height: f64,
}

/// Averages blocks of `factor` by `factor` pixels. Those on the right and at the bottom may be
/// incomplete.
pub fn reduce<T: Sample>(rgba: &[T], width: usize, factor: usize) -> Vec<T> {
    let height = rgba.len() / 4 / width;
    let (across, down) = (width.div_ceil(factor), height.div_ceil(factor));
    let area =
        Area { x: 0.0, y: 0.0, width: (across * factor) as f64, height: (down * factor) as f64 };
    average(rgba, width, area, across, down, T::from_unit)
}

/// Averages `area` of a picture `width` wide into `across` by `down` pixels. Colours count by their
/// opacity, so that hidden ones stay hidden.
pub fn average<T: Sample, U: Sample>(
    rgba: &[T],
    width: usize,
    area: Area,
    across: usize,
    down: usize,
    convert: impl Fn(f32x4) -> [U; 4],
) -> Vec<U> {
    let pixels: &[[T; 4]] = cast_slice(rgba);
    let columns = Spans::new(area.x, area.width, across, width);
    let rows = Spans::new(area.y, area.height, down, pixels.len() / width);
    let is_alpha = f32x4::from_array([0.0, 0.0, 0.0, 1.0]).simd_gt(f32x4::ZERO);
    let premultiplier =
        |pixel: f32x4| is_alpha.select(f32x4::ONE, f32x4::splat(pixel.as_array()[3]));

    let mut result = Vec::with_capacity(across * down);
    let mut sums = vec![f32x4::ZERO; width];
    for (first, weights) in rows.iter() {
        sums.fill(f32x4::ZERO);
        for (row, &weight) in pixels[first * width..].chunks_exact(width).zip(weights) {
            for (sum, pixel) in sums.iter_mut().zip(row.iter().copied().map(T::to_unit)) {
                *sum += pixel * premultiplier(pixel) * weight;
            }
        }
        result.extend(columns.iter().map(|(first, weights)| {
            let terms = sums[first..].iter().zip(weights);
            let mean = terms.fold(f32x4::ZERO, |mean, (&sum, &weight)| mean + sum * weight);
            convert(mean / premultiplier(mean).fast_max(f32x4::splat(f32::MIN_POSITIVE)))
        }));
    }
    result.into_flattened()
}

/// For each new column or row: the first old one under it, and the share of that and the next.
struct Spans {
    spans: Vec<(usize, Range<usize>)>,
    shares: Vec<f32>,
}

impl Spans {
    fn new(start: f64, length: f64, count: usize, limit: usize) -> Self {
        let edge = |index| (start + length * index as f64 / count as f64).clamp(0.0, limit as f64);
        let mut shares = Vec::new();
        let span = |index| {
            let (from, to, before) = (edge(index), edge(index + 1), shares.len());
            let share = |at: usize| (to.min(at as f64 + 1.0) - from.max(at as f64)) / (to - from);
            shares.extend((from as usize..to.ceil() as usize).map(|at| share(at) as f32));
            (from as usize, before..shares.len())
        };
        Self { spans: (0..count).map(span).collect(), shares }
    }

    fn iter(&self) -> impl Iterator<Item = (usize, &[f32])> {
        self.spans.iter().map(|(first, range)| (*first, &self.shares[range.clone()]))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn incomplete_blocks_average_what_they_have() {
        let row = [10u8, 30, 200].map(|level| [level, level, level, 255]);
        assert_eq!(reduce(row.as_flattened(), 3, 2), [20, 20, 20, 255, 200, 200, 200, 255]);
    }

    #[test]
    fn hidden_colour_does_not_count() {
        assert_eq!(reduce(&[255u8, 0, 0, 0, 0, 90, 0, 254], 2, 2), [0, 90, 0, 127]);
        assert_eq!(reduce(&[255u8, 0, 0, 0, 0, 90, 0, 0], 2, 2), [0; 4]);
    }

    #[test]
    fn cut_pixels_count_by_area() {
        let row = [0u8, 90, 240].map(|level| [level, level, level, 255]);
        let area = Area { x: 0.0, y: 0.0, width: 3.0, height: 1.0 };
        let halves = average(row.as_flattened(), 3, area, 2, 1, u8::from_unit);
        assert_eq!([halves[0], halves[4]], [30, 190]);
    }
}
