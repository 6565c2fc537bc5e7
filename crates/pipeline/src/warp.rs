//! Resampling along a grid that is turned against the picture's own.

use std::ops::Range;

use semisparse_planes::Planes;
use serde::Deserialize;
use wide::f32x4;

use crate::resample::{Filter, LOBES, lanczos};
use crate::{Patch, Rect};

/// The entries for each pixel in the table of Lanczos's window.
const TABLE_STEPS: usize = 512;

/// Takes a new pixel's (x, y) to (a x + c y + e, b x + d y + f) among the old ones. It may turn,
/// mirror and reduce, but not stretch.
#[derive(Clone, Copy, Debug, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[expect(missing_docs, reason = "the formula explains them")]
pub struct Warp {
    pub a: f64,
    pub b: f64,
    pub c: f64,
    pub d: f64,
    pub e: f64,
    pub f: f64,
}

impl Warp {
    /// The old pixels for each new one, along a side.
    pub(crate) fn reduction(&self) -> f64 {
        (self.a * self.d - self.b * self.c).abs().sqrt().max(1.0)
    }

    /// New pixels, from planes that cover `from`. Colours count by their opacity.
    pub(crate) fn resample(
        &self,
        (from, colour, opacity): (Rect, &Planes, &[f32]),
        (width, height): (usize, usize),
        filter: Filter,
    ) -> Vec<f32> {
        let [r, g, b] = [0, 1, 2].map(|channel| colour.plane(channel));
        let premultiplied = |(at, &a): (usize, &f32)| f32x4::from([r[at], g[at], b[at], 1.0]) * a;
        let old: Vec<_> = opacity.iter().enumerate().map(premultiplied).collect();
        let table = WeightTable::new(filter, self.reduction());
        let (mut across, mut down) = (Vec::new(), Vec::new());

        let mut rgba = Vec::with_capacity(width * height);
        for (x, y) in (0..height).flat_map(|y| (0..width).map(move |x| (x, y))) {
            let (x, y) = (x as f64 + 0.5, y as f64 + 0.5);
            let left = table.weigh(self.a * x + self.c * y + self.e, from.columns(), &mut across);
            let top = table.weigh(self.b * x + self.d * y + self.f, from.rows(), &mut down);
            let (mut sum, mut floor) = (f32x4::ZERO, f32x4::splat(f32::INFINITY));
            for (row, &weight) in old[top * from.width..].chunks_exact(from.width).zip(&down) {
                let mut row_sum = f32x4::ZERO;
                for (&pixel, &weight) in row[left..].iter().zip(&across) {
                    (row_sum, floor) = (row_sum + pixel * weight, floor.fast_min(pixel));
                }
                sum += row_sum * weight;
            }
            let [r, g, b, a] = sum.fast_max(floor).to_array();
            rgba.push(if a > 0.0 { [r / a, g / a, b / a, a.min(1.0)] } else { [0.0; 4] });
        }
        rgba.into_flattened()
    }

    /// The same as a patch, by the sharper filter.
    pub(crate) fn apply(&self, patch: &Patch, (width, height): (usize, usize)) -> Patch {
        let old = (patch.rect, &patch.colour, &patch.opacity[..]);
        let rgba = self.resample(old, (width, height), Filter::Lanczos);
        Patch::from_rgba(Rect::new(0..width, 0..height), &rgba)
    }
}

/// A filter's weights along one axis, by the distance from a new pixel's middle.
struct WeightTable {
    /// In old pixels.
    reach: f64,
    table: Vec<f32>,
}

impl WeightTable {
    fn new(filter: Filter, reduction: f64) -> Self {
        let (reach, weight): (f64, &dyn Fn(f64) -> f64) = match filter {
            Filter::Area => ((reduction + 1.0) / 2.0, &|d| ((reduction + 1.0) / 2.0 - d).min(1.0)),
            Filter::Lanczos => (LOBES as f64 * reduction, &|d| lanczos(d / reduction)),
        };
        let entries = LOBES * TABLE_STEPS;
        let table = (0..=entries).map(|at| weight(reach * at as f64 / entries as f64) as f32);
        Self { reach, table: table.collect() }
    }

    /// Fills in the shares of the `known` old pixels around `middle`, and gives the first one's index.
    fn weigh(&self, middle: f64, known: Range<usize>, shares: &mut Vec<f32>) -> usize {
        let last = known.len() - 1;
        let middle = (middle - 0.5 - known.start as f64).clamp(0.0, last as f64);
        let first = (middle - self.reach + 1.0) as usize;
        let steps = (self.table.len() - 1) as f64 / self.reach;
        let weight = |at: usize| self.table[((at as f64 - middle).abs() * steps + 0.5) as usize];
        shares.clear();
        shares.extend((first..last.min((middle + self.reach) as usize) + 1).map(weight));
        let scale = shares.iter().sum::<f32>().recip();
        shares.iter_mut().for_each(|share| *share *= scale);
        first
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn turned(degrees: f64, reduction: f64) -> Warp {
        let (sin, cos) = degrees.to_radians().sin_cos();
        let (a, b) = (cos * reduction, sin * reduction);
        Warp { a, b, c: -b, d: a, e: 50.0, f: 20.0 }
    }

    #[test]
    fn a_wave_is_where_it_should_be_and_as_high() {
        let wave = |x: f64, y: f64| (0.5 + 0.2 * (0.1 * x + 0.05 * y).sin()) as f32;
        let from = Rect::new(10..110, 5..105);
        let colour = Planes::from_fn(100, 100, 3, |x, y, _| wave(x as f64 + 10.5, y as f64 + 5.5));
        for (filter, reduction) in
            [(Filter::Lanczos, 1.0), (Filter::Lanczos, 2.5), (Filter::Area, 2.0)]
        {
            let warp @ Warp { a, b, c, d, e, f } = turned(20.0, reduction);
            let rgba = warp.resample((from, &colour, &[1.0; 10_000]), (16, 16), filter);
            for (at, pixel) in rgba.as_chunks::<4>().0.iter().enumerate() {
                let (x, y) = ((at % 16) as f64 + 0.5, (at / 16) as f64 + 0.5);
                assert!((pixel[0] - wave(a * x + c * y + e, b * x + d * y + f)).abs() < 0.002);
            }
        }
    }

    #[test]
    fn hidden_colour_does_not_count_and_no_pixel_is_empty() {
        let rgba = [[1.0, 0.0, 0.0, 0.0], [0.0, 0.5, 0.0, 1.0]].repeat(2).into_flattened();
        let patch = Patch::from_rgba(Rect::new(49..51, 20..22), &rgba);
        let warped = turned(-30.0, 1.0).apply(&patch, (8, 1));
        assert!(warped.plane(0).iter().all(|&red| red == 0.0));
        assert!(warped.plane(1).iter().all(|&green| (green - 0.5).abs() < 1e-5));
    }
}
