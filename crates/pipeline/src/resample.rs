//! Making pictures smaller. Colours count by their opacity, so that hidden ones stay hidden.

use std::borrow::Cow;
use std::f64::consts::PI;
use std::ops::Range;

use semisparse_planes::{Planes, add, lesser};
use serde::Deserialize;

use crate::{Patch, Rect, Sample};

/// How many new pixels Lanczos's window reaches to each side.
pub const LOBES: usize = 3;

/// A rectangle that may cut through pixels.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq)]
#[cfg_attr(test, derive(ts_rs::TS))]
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

/// How old pixels are weighed for a new one.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Filter {
    /// The exact average of what lies under it.
    Area,
    /// Sharper. It is never darker than all that it is made of: in linear light, its ringing would
    /// draw a black line beside every highlight.
    Lanczos,
}

/// Averages blocks of `factor` by `factor` pixels. Those on the right and at the bottom may be
/// incomplete.
pub fn reduce<T: Sample>(rgba: &[T], width: usize, factor: usize) -> Vec<T> {
    let patch = Patch::from_rgba(Rect::new(0..width, 0..rgba.len() / 4 / width), rgba);
    let size = (width.div_ceil(factor), patch.rect.height.div_ceil(factor));
    let [width, height] = [size.0, size.1].map(|blocks| (blocks * factor) as f64);
    let area = Area { x: 0.0, y: 0.0, width, height };
    Resampler::new(patch.rect, area, size, Filter::Area)
        .resample(&patch.colour, &patch.opacity)
        .rgba()
}

/// Makes new pixels of an area of some old ones.
pub struct Resampler {
    from: Rect,
    to: Rect,
    columns: Spans,
    rows: Spans,
    filter: Filter,
}

impl Resampler {
    /// From planes that cover `from`, to `width` by `height` pixels that show `area`.
    pub fn new(from: Rect, area: Area, (width, height): (usize, usize), filter: Filter) -> Self {
        let columns = Spans::new(filter, area.x..area.x + area.width, width, from.columns());
        let rows = Spans::new(filter, area.y..area.y + area.height, height, from.rows());
        Self { from, to: Rect::new(0..width, 0..height), columns, rows, filter }
    }

    pub fn resample(&self, colour: &Planes, opacity: &[f32]) -> Patch {
        let is_opaque = opacity.iter().fold(true, |all, &opacity| all & (opacity == 1.0));
        let mut patch = Patch::from_planes(self.to, &mut |index, plane| match index {
            3 if is_opaque => plane.fill(1.0),
            3 => self.plane(opacity, plane),
            _ => {
                let mut samples = Cow::Borrowed(colour.plane(index));
                if !is_opaque {
                    samples.to_mut().iter_mut().zip(opacity).for_each(|(sample, a)| *sample *= a);
                }
                self.plane(&samples, plane);
            }
        });
        if !is_opaque {
            for (sample, &a) in
                patch.colour.samples_mut().iter_mut().zip(patch.opacity.iter().cycle())
            {
                *sample = if a > 0.0 { *sample / a } else { 0.0 };
            }
            patch.opacity.iter_mut().for_each(|opacity| *opacity = opacity.min(1.0));
        }
        patch
    }

    fn plane(&self, samples: &[f32], result: &mut [f32]) {
        let (width, rings) = (self.from.width, self.filter == Filter::Lanczos);
        let (mut sums, mut floors) = (vec![0.0; width], vec![0.0; width]);
        for ((first, weights), result) in
            self.rows.iter().zip(result.chunks_exact_mut(self.to.width))
        {
            let rows = samples[first * width..].chunks_exact(width).take(weights.len());
            sums.fill(0.0);
            for (row, weight) in rows.clone().zip(weights) {
                add(&mut sums, row, *weight);
            }
            for ((first, weights), result) in self.columns.iter().zip(&mut *result) {
                *result = sums[first..].iter().zip(weights).map(|(sum, weight)| sum * weight).sum();
            }
            if rings {
                floors.fill(f32::INFINITY);
                for row in rows {
                    floors
                        .iter_mut()
                        .zip(row)
                        .for_each(|(floor, &sample)| *floor = lesser(*floor, sample));
                }
                for ((first, weights), result) in self.columns.iter().zip(result) {
                    let floors = floors[first..][..weights.len()].iter().copied();
                    *result = result.max(floors.fold(f32::INFINITY, lesser));
                }
            }
        }
    }
}

/// For each new column or row: the first old one that counts, and the share of that and the next.
struct Spans {
    spans: Vec<(usize, Range<usize>)>,
    shares: Vec<f32>,
}

impl Spans {
    /// `count` new ones that show `shown`, from the old ones in `known`, counted from its start.
    fn new(filter: Filter, shown: Range<f64>, count: usize, known: Range<usize>) -> Self {
        let length = shown.end - shown.start;
        let step = length / count as f64;
        let reach = if filter == Filter::Area { 0.0 } else { (LOBES as f64 - 0.5) * step };
        let limit = |edge: f64| edge.max(known.start as f64).min(known.end as f64);
        let edge = |index| shown.start + length * index as f64 / count as f64;
        let mut shares = Vec::new();
        let span = |index| {
            let (from, to) = (limit(edge(index) - reach), limit(edge(index + 1) + reach));
            let weight = |at: usize| match filter {
                Filter::Area => to.min(at as f64 + 1.0) - from.max(at as f64),
                Filter::Lanczos => lanczos((at as f64 + 0.5 - edge(index)) / step - 0.5),
            };
            let (old, before) = (from as usize..to.ceil() as usize, shares.len());
            let total: f64 = old.clone().map(weight).sum();
            shares.extend(old.map(|at| (weight(at) / total) as f32));
            (from as usize - known.start, before..shares.len())
        };
        Self { spans: (0..count).map(span).collect(), shares }
    }

    fn iter(&self) -> impl Iterator<Item = (usize, &[f32])> {
        self.spans.iter().map(|(first, range)| (*first, &self.shares[range.clone()]))
    }
}

pub fn lanczos(distance: f64) -> f64 {
    let sinc = |x: f64| if x == 0.0 { 1.0 } else { (PI * x).sin() / (PI * x) };
    if distance.abs() < LOBES as f64 { sinc(distance) * sinc(distance / LOBES as f64) } else { 0.0 }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn shrink(row: &[[u8; 4]], width: usize, filter: Filter) -> Vec<u8> {
        let patch = Patch::from_rgba(Rect::new(7..7 + row.len(), 2..3), row.as_flattened());
        let area = Area { x: 7.0, y: 2.0, width: row.len() as f64, height: 1.0 };
        let resampler = Resampler::new(patch.rect, area, (width, 1), filter);
        resampler.resample(&patch.colour, &patch.opacity).rgba()
    }

    fn grey(level: u8) -> [u8; 4] {
        [level, level, level, 255]
    }

    #[test]
    fn incomplete_blocks_average_what_they_have() {
        let row = [10, 30, 200].map(grey);
        assert_eq!(reduce(row.as_flattened(), 3, 2), [20, 20, 20, 255, 200, 200, 200, 255]);
    }

    #[test]
    fn hidden_colour_does_not_count() {
        let row = [[255, 0, 0, 0], [0, 90, 0, 254]];
        assert_eq!(reduce(row.as_flattened(), 2, 2), [0, 90, 0, 127]);
        assert_eq!(shrink(&row, 1, Filter::Area), [0, 90, 0, 127]);
        assert_eq!(shrink(&row, 1, Filter::Lanczos), [0, 90, 0, 127]);
        assert_eq!(reduce(&[255u8, 0, 0, 0, 0, 90, 0, 0], 2, 2), [0; 4]);
    }

    #[test]
    fn cut_pixels_count_by_area() {
        assert_eq!(shrink(&[0, 90, 240].map(grey), 2, Filter::Area), [30, 190].map(grey).concat());
    }

    #[test]
    fn a_highlight_gets_no_dark_rim() {
        let row = [[grey(20); 16], [grey(250); 16]].concat();
        assert_eq!(shrink(&row, 8, Filter::Lanczos).into_iter().min(), Some(20));
    }
}
