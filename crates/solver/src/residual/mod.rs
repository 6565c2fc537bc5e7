//! The right-hand side of each iteration's linear system, a row at a time.
//!
//! Both models here go the same way: measure the differences of u, multipliers added; decide which
//! share of them to drop; let what is dropped pull on u, and keep it as the next multipliers.
//!
//! The right-hand side is the one for the change in u, not for u itself, and is divided by β. Its
//! terms then shrink as β grows, where those of Eq. 10 as written would swamp an `f32`.

pub mod edges;
mod multipliers;
pub mod size;

use bytemuck::{Zeroable, cast_slice, zeroed_vec};
use wide::f32x4;

use self::multipliers::Multipliers;
use crate::channel::Channel;
use crate::confidence::Confidence;
use crate::memory::{grown_to, prefetch};
use crate::stencil::Differences;
use crate::window::ROWS;

/// What the channels of a pixel share: the factors on its differences and on its data term.
#[derive(Clone, Copy, Zeroable)]
struct Factors {
    /// From differences to their pull, and to the next multipliers.
    push: f32x4,
    carry: f32x4,
    data: [f32x4; 2],
}

pub struct Residual {
    vectors: usize,
    /// The input.
    f: Vec<Channel>,
    confidence: Confidence,
    /// By row, then channel, then vector. They stay zero for Algorithm 1.
    multipliers: Vec<Multipliers>,
    /// For the row at hand: each channel's differences, and the sums of their squares.
    differences: Vec<Differences>,
    sizes: [Vec<f32x4>; 2],
    factors: Vec<Factors>,
    /// For the rows in a window: how far each pixel moves by itself.
    nudges: Vec<f32x4>,
}

impl Residual {
    pub fn new(f: Vec<Channel>, confidence: Confidence, height: usize) -> Self {
        let vectors = confidence.vectors();
        Self {
            vectors,
            confidence,
            multipliers: Vec::with_capacity(height * f.len() * vectors),
            differences: zeroed_vec(f.len() * vectors),
            sizes: [zeroed_vec(vectors), zeroed_vec(vectors)],
            factors: zeroed_vec(vectors),
            nudges: zeroed_vec(ROWS * vectors),
            f,
        }
    }

    /// Starts afresh, with `u` as the input.
    pub fn restart(&mut self, u: &[Channel]) {
        self.f.iter_mut().zip(u).for_each(|(f, u)| f.copy_from(u));
        self.multipliers.clear();
    }

    fn prefetch(&self, y: usize) {
        let len = self.f.len() * self.vectors;
        prefetch(cast_slice(self.multipliers.get(y * len..(y + 1) * len).unwrap_or_default()));
        self.f.iter().for_each(|f| f.prefetch(y, 1));
    }

    /// Where the multipliers of a row start.
    fn start(&mut self, y: usize, channel: usize) -> usize {
        let row = y * self.f.len() + channel;
        grown_to(&mut self.multipliers, row, self.vectors);
        row * self.vectors
    }
}
