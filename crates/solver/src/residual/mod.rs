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

use self::multipliers::Multipliers;
use crate::Order;
use crate::bands::Weights;
use crate::channel::Channel;
use crate::confidence::Confidence;
use crate::cosine::BLOCK;
use crate::field::Shifted;
use crate::memory::{grown_to, prefetch};
use crate::stencil::Differences;
use crate::vector::Vector;
use crate::window::{ROWS, Window};

/// One iteration of either model.
#[derive(Clone, Copy)]
pub enum Stage {
    Size(size::Stage),
    Edges(Order, edges::Stage),
}

impl Stage {
    /// The order of its differences, and its linear system.
    pub fn system(&self) -> (usize, Weights) {
        match self {
            Self::Size(stage) => (1, stage.system),
            Self::Edges(order, stage) => (*order as usize, stage.system),
        }
    }
}

/// A [`Residual`] of any width of vector.
pub trait RightSide: Send + Sync {
    /// Hears that row `y` is next.
    fn prefetch(&self, y: usize);

    /// Gives row `y`'s part to each channel's window.
    fn spread(&mut self, stage: &Stage, y: usize, u: &[Channel], windows: &mut [Window]);

    /// Sees a channel's finished block. The sweep has passed those rows of u, which may now change.
    fn finished(&self, stage: &Stage, block: usize, rows: &[Shifted<'_>; BLOCK], u: &mut Channel);

    /// Starts afresh, with `u` as the input.
    fn restart(&mut self, u: &[Channel]);
}

/// What the channels of a pixel share: the factors on its differences and on its data term.
#[derive(Clone, Copy, Zeroable)]
struct Factors<V> {
    /// From differences to their pull, and to the next multipliers.
    push: V,
    carry: V,
    data: [V; 2],
}

pub struct Residual<V> {
    /// In a row.
    vectors: usize,
    /// The input.
    f: Vec<Channel>,
    confidence: Confidence,
    /// By row, then channel, then vector. They stay zero for Algorithm 1.
    multipliers: Vec<Multipliers<V>>,
    /// For the row at hand: each channel's differences, and the sums of their squares.
    differences: Vec<Differences<V>>,
    sizes: [Vec<V>; 2],
    factors: Vec<Factors<V>>,
    /// For the rows in a window: how far each pixel moves by itself.
    nudges: Vec<V>,
}

impl<V: Vector> Residual<V> {
    pub fn new(f: Vec<Channel>, confidence: Confidence, height: usize) -> Self {
        let vectors = confidence.inside::<V>().len();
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

    /// Where the multipliers of a row start.
    fn start(&self, y: usize, channel: usize) -> usize {
        (y * self.f.len() + channel) * self.vectors
    }
}

impl<V: Vector> RightSide for Residual<V> {
    fn prefetch(&self, y: usize) {
        let row = self.multipliers.get(self.start(y, 0)..self.start(y + 1, 0));
        prefetch(cast_slice(row.unwrap_or_default()));
        self.f.iter().for_each(|f| f.prefetch(y, 1));
    }

    fn spread(&mut self, stage: &Stage, y: usize, u: &[Channel], windows: &mut [Window]) {
        grown_to(&mut self.multipliers, y, self.f.len() * self.vectors);
        match stage {
            Stage::Size(stage) => self.spread_lengths(stage, y, u, windows),
            Stage::Edges(Order::First, stage) => self.spread_edges::<1>(stage, y, u, windows),
            Stage::Edges(Order::Second, stage) => self.spread_edges::<2>(stage, y, u, windows),
            Stage::Edges(Order::Third, stage) => self.spread_edges::<3>(stage, y, u, windows),
        }
    }

    fn finished(&self, stage: &Stage, block: usize, rows: &[Shifted<'_>; BLOCK], u: &mut Channel) {
        if matches!(stage, Stage::Edges(_, stage) if stage.nudge != [0.0; 3]) {
            edges::nudge(cast_slice(&self.nudges), block, rows, u);
        }
    }

    fn restart(&mut self, u: &[Channel]) {
        self.f.iter_mut().zip(u).for_each(|(f, u)| f.copy_from(u));
        self.multipliers.clear();
    }
}
