//! One iteration: a right-hand side made row by row, and the linear system that turns it into a
//! change of u.

use crate::bands::{Bands, Carry, Weights};
use crate::channel::Channel;
use crate::cosine::{BLOCK, Cell, Cosine, frequencies};
use crate::window::{SHIFT, Window};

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
    /// rows in the cache. `spread` gives each row's part of the right-hand side to the windows.
    pub fn solve<const ORDER: usize>(
        &mut self,
        u: &mut [Channel],
        weights: Weights,
        spread: &mut dyn FnMut(usize, &[Channel], &mut [Window]),
    ) {
        let Self { height, windows, cosine, bands, spectrum, carries } = self;
        let (cells, groups) = (carries.len(), carries.len() / u.len());
        bands.factor::<ORDER>(weights);

        // Make the right-hand side, transform its rows, and eliminate.
        windows.iter_mut().for_each(Window::clear);
        carries.fill(Carry::default());
        spread(0, u, windows);
        for (block, cells) in spectrum.chunks_exact_mut(cells).enumerate() {
            for y in (1..*height).skip(block * BLOCK).take(BLOCK) {
                spread(y, u, windows);
            }
            let channels = cells.chunks_exact_mut(groups).zip(carries.chunks_exact_mut(groups));
            for (window, (cells, carries)) in windows.iter_mut().zip(channels) {
                cosine.forward(window.finish::<ORDER>(block), SHIFT);
                bands.eliminate::<ORDER>(block, cosine, cells, carries);
            }
        }

        // Substitute, transform back, and add the solution to u.
        carries.fill(Carry::default());
        for (block, cells) in spectrum.chunks_exact(cells).enumerate().rev() {
            let channels = cells.chunks_exact(groups).zip(carries.chunks_exact_mut(groups));
            for (u, (cells, carries)) in u.iter_mut().zip(channels) {
                bands.substitute::<ORDER>(block, cosine, cells, carries);
                cosine.add_inverse(u.block_mut(block));
                u.continue_sides(block);
            }
        }
        u.iter_mut().for_each(Channel::continue_ends);
    }
}
