//! Holes in a confidence map that are too wide for one tile to see across.

use semisparse_solver::{Error, Planes, fill};

use crate::{Patch, Rect};

/// The side of the squares that are averaged.
pub const CELL: usize = 16;

/// The whole picture, reduced and with its holes filled. Tiles agree because they all follow it.
pub struct Overview {
    colour: Planes,
    /// For each cell, the sum of its confidence.
    trust: Vec<f32>,
}

impl Overview {
    /// `read` gives a strip of the picture, and its confidence.
    pub fn new(
        whole: Rect,
        read: &mut dyn FnMut(Rect) -> (Patch, Vec<f32>),
    ) -> Result<Self, Error> {
        let (across, down) = (whole.width.div_ceil(CELL), whole.height.div_ceil(CELL));
        let (mut colour, mut trust) = (Planes::new(across, down, 3), vec![0.0; across * down]);
        for (row, trust) in trust.chunks_exact_mut(across).enumerate() {
            let rows = row * CELL..whole.height.min((row + 1) * CELL);
            let (strip, confidence) = read(Rect::new(whole.columns(), rows));
            for (at, &weight) in confidence.iter().enumerate() {
                let cell = at % whole.width / CELL;
                if weight > 0.0 && strip.opacity[at] > 0.0 {
                    trust[cell] += weight;
                    for channel in 0..3 {
                        let mean = &mut colour.row_mut(row, channel)[cell];
                        *mean += (strip.plane(channel)[at] - *mean) * weight / trust[cell];
                    }
                }
            }
        }
        let confidence: Vec<f32> = trust.iter().map(|sum| sum.min(1.0)).collect();
        Ok(Self { colour: fill(&colour, &confidence)?, trust })
    }

    /// Gives the visible pixels that lie deep in a hole the overview's colour, and trusts them.
    pub fn anchor(&self, Patch { rect, colour, opacity }: &mut Patch, confidence: &mut [f32]) {
        let (across, down) = (self.colour.width(), self.colour.height());
        let around = |at: usize, len: usize| (at / CELL).saturating_sub(1)..len.min(at / CELL + 2);
        for (at, trust) in confidence.iter_mut().enumerate().filter(|(_, trust)| **trust == 0.0) {
            let (x, y) = (rect.x + at % rect.width, rect.y + at / rect.width);
            let mut cells =
                around(y, down).flat_map(|y| &self.trust[y * across..][around(x, across)]);
            if opacity[at] > 0.0 && cells.all(|&sum| sum == 0.0) {
                *trust = 1.0;
                (0..3).for_each(|channel| colour.plane_mut(channel)[at] = self.at(x, y, channel));
            }
        }
    }

    /// The colour at a pixel, between the centres of the cells around it.
    fn at(&self, x: usize, y: usize, channel: usize) -> f32 {
        fn between(at: usize, len: usize, value: impl Fn(usize) -> f32) -> f32 {
            let place = ((at as f32 + 0.5) / CELL as f32 - 0.5).max(0.0);
            let [low, high] = [0, 1].map(|next| value((place as usize + next).min(len - 1)));
            low + (high - low) * place.fract()
        }
        let row = |y| between(x, self.colour.width(), |x| self.colour.row(y, channel)[x]);
        between(y, self.colour.height(), row)
    }
}
