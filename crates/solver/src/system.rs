//! One iteration: a right-hand side made row by row, and the linear system that turns it into a
//! change of u.

use crate::bands::{Bands, Carry, Weights};
use crate::channel::Channel;
use crate::cosine::{BLOCK, Cell, Cosine, frequencies};
use crate::field::Shifted;
use crate::window::{SHIFT, Window};

/// Makes the right-hand side of one iteration.
pub trait RightSide {
    /// Gives row `y`'s part to each channel's window.
    fn spread(&mut self, y: usize, u: &[Channel], windows: &mut [Window]);

    /// Sees a channel's finished block. The sweep has passed those rows of u, which may now change.
    fn finished(&self, _block: usize, _rows: &[Shifted<'_>; BLOCK], _u: &mut Channel) {}
}

pub struct System {
    height: usize,
    /// One for each channel.
    windows: Vec<Window>,
    cosine: Cosine,
    bands: Bands,
    /// By block, then channel, then group of frequencies.
    spectrum: Vec<Cell>,
    /// By channel, then group of frequencies.
    carries: Vec<Carry>,
}

impl System {
    pub fn new(width: usize, height: usize, channels: usize) -> Self {
        let cells = channels * frequencies(width).len();
        Self {
            height,
            windows: (0..channels).map(|_| Window::new(width, height)).collect(),
            cosine: Cosine::new(width),
            bands: Bands::new(width, height),
            spectrum: bytemuck::zeroed_vec(height.div_ceil(BLOCK) * cells),
            carries: bytemuck::zeroed_vec(cells),
        }
    }

    /// One sweep down the picture and one back up, a block at a time, so that every stage finds its
    /// rows in the cache.
    pub fn solve<const ORDER: usize>(
        &mut self,
        u: &mut [Channel],
        weights: Weights,
        right: &mut dyn RightSide,
    ) {
        let Self { height, windows, cosine, bands, spectrum, carries } = self;
        let (cells, groups) = (carries.len(), carries.len() / u.len());
        let is_solved = weights.step != 0.0;
        if is_solved {
            bands.factor::<ORDER>(weights);
        }

        // Make the right-hand side, transform its rows, and eliminate.
        windows.iter_mut().for_each(Window::clear);
        carries.fill(Carry::default());
        right.spread(0, u, windows);
        for (block, cells) in spectrum.chunks_exact_mut(cells).enumerate() {
            for y in (1..*height).skip(block * BLOCK).take(BLOCK) {
                right.spread(y, u, windows);
            }
            let channels = cells.chunks_exact_mut(groups).zip(carries.chunks_exact_mut(groups));
            for ((u, window), (cells, carries)) in u.iter_mut().zip(&mut *windows).zip(channels) {
                let rows = window.finish::<ORDER>(block);
                right.finished(block, &rows, u);
                if is_solved {
                    cosine.forward(rows, SHIFT, cells);
                    bands.eliminate::<ORDER>(block, cells, carries);
                }
            }
        }

        // Substitute, transform back, and add the solution to u.
        carries.fill(Carry::default());
        for (block, cells) in spectrum.chunks_exact_mut(cells).enumerate().rev() {
            let channels = cells.chunks_exact_mut(groups).zip(carries.chunks_exact_mut(groups));
            for (u, (cells, carries)) in u.iter_mut().zip(channels) {
                if is_solved {
                    bands.substitute::<ORDER>(block, cells, carries);
                    cosine.add_inverse(cells, u.block_mut(block));
                }
                u.continue_sides(block);
            }
        }
        u.iter_mut().for_each(Channel::continue_ends);
    }
}
