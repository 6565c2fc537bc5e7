//! The iterations' linear systems: each turns a right-hand side, made row by row, into a change of u.
//!
//! A system is eliminated in one sweep, and substituted in the sweep back. That sweep goes straight
//! on to the next iteration's right-hand side, while the rows are in the cache. So an iteration takes
//! one pass through memory, and the sweeps go down and up by turns.

use crate::bands::Bands;
use crate::channel::Channel;
use crate::cosine::{BLOCK, Cell, Cosine, frequencies};
use crate::field::REACH;
use crate::memory::{grown_to, prefetch};
use crate::residual::{RightSide, Stage};
use crate::sweep::Sweep;
use crate::window::{SHIFT, Window};

pub struct System {
    /// The next one.
    sweep: Sweep,
    /// One for each channel.
    windows: Vec<Window>,
    cosine: Cosine,
    /// The cells in one channel of a block.
    groups: usize,
    /// By block, then channel. It grows in the first sweep, so that it is cleared in the cache.
    spectrum: Vec<Cell>,
    /// The system that a sweep eliminates, and the one before, which it substitutes.
    eliminating: Bands,
    substituting: Bands,
    /// Whether u has yet to get the latter's solution.
    is_pending: bool,
}

impl System {
    pub fn new(width: usize, height: usize, channels: usize) -> Self {
        let (sweep, groups) = (Sweep::down(height), frequencies(width).len());
        let [eliminating, substituting] = [(); 2].map(|()| Bands::new(width, height, channels));
        Self {
            sweep,
            windows: (0..channels).map(|_| Window::new(width, sweep)).collect(),
            cosine: Cosine::new(width),
            groups,
            spectrum: Vec::with_capacity(sweep.blocks() * channels * groups),
            eliminating,
            substituting,
            is_pending: false,
        }
    }

    /// Ends the last iteration and begins the next, a block at a time.
    pub fn iterate(&mut self, u: &mut [Channel], stage: &Stage, right: &mut dyn RightSide) {
        let (order, weights) = stage.system();
        let (sweep, is_solved) = (self.sweep, weights.step != 0.0);
        if is_solved {
            self.eliminating.factor(order, weights, sweep);
        }
        self.windows.iter_mut().for_each(|window| window.start(sweep));

        self.update(0, u);
        let mut rows_done = 0;
        for nth in 0..sweep.blocks() {
            // A block's right-hand side needs the first rows of the next block.
            if nth + 1 < sweep.blocks() {
                self.update(nth + 1, u);
            }
            let rows_needed = sweep.height.min((nth + 1) * BLOCK - sweep.padding() + REACH);
            for row in std::mem::replace(&mut rows_done, rows_needed)..rows_needed {
                right.prefetch(sweep.row((row + 1).min(sweep.height - 1)));
                right.spread(stage, sweep.row(row), u, &mut self.windows);
            }

            let (block, channels) = (sweep.block(nth), u.len());
            for (channel, (u, window)) in u.iter_mut().zip(&mut self.windows).enumerate() {
                let rows = window.finish(order, block);
                right.finished(stage, block, &rows, u);
                if is_solved {
                    let index = block * channels + channel;
                    let cells = grown_to(&mut self.spectrum, index, self.groups);
                    self.cosine.forward(sweep.ordered(rows), SHIFT, cells);
                    self.eliminating.eliminate(nth, channel, cells);
                }
            }
        }

        self.is_pending = is_solved;
        if is_solved {
            std::mem::swap(&mut self.eliminating, &mut self.substituting);
            self.sweep = sweep.reversed();
        }
    }

    /// Ends the last iteration. Until then, u lacks its solution.
    pub fn settle(&mut self, u: &mut [Channel]) {
        if self.is_pending {
            (0..self.sweep.blocks()).for_each(|nth| self.update(nth, u));
        }
        self.is_pending = false;
        self.sweep = Sweep::down(self.sweep.height);
    }

    /// Adds the pending solution to the `nth` block of u, and continues it past the borders.
    fn update(&mut self, nth: usize, u: &mut [Channel]) {
        let (block, last, channels) = (self.sweep.block(nth), self.sweep.reversed(), u.len());
        for (channel, u) in u.iter_mut().enumerate() {
            if self.is_pending {
                let cells = grown_to(&mut self.spectrum, block * channels + channel, self.groups);
                prefetch(bytemuck::cast_slice(cells));
                u.prefetch(block * BLOCK, BLOCK);
                self.substituting.substitute(last.blocks() - 1 - nth, channel, cells);
                self.cosine.add_inverse(cells, last.ordered(u.block_mut(block)));
            }
            u.continue_borders(block);
        }
    }
}
