//! Decides how much of a layer is banding.
//!
//! A band's edge is as strong in every layer, at a fraction of its height. Texture and shading are
//! stronger, and a slope that is steep for a layer has bands too narrow to show in it.

use semisparse_planes::{Grid, Planes, add, add_products};

/// Added to each mean square, in units of a band's height, so that it has a logarithm.
const PEDESTAL: f32 = 1e-3;

/// The log odds that a layer's luma, or its colour, is banding.
pub struct Gate {
    /// The weights of the logarithms of three mean squares: the layer's luma, its colour, and the
    /// slope of the base under it.
    pub weights: [f32; 3],
    /// What to add in each layer, from the finest. Coarser ones take the last.
    pub biases: [f32; 6],
}

/// Adds to `removed` the banding in layer `index`, which lies between `finer` and `base`.
/// It is judged in the cells of `grid`, and their neighbours.
#[inline(never)]
pub fn add_banding(
    removed: &mut Planes,
    [finer, base]: [&Planes; 2],
    grid: &Grid,
    gates: &[Gate; 2],
    index: usize,
) {
    let mut layer = finer.clone();
    add(layer.samples_mut(), base.samples(), -1.0);
    let mut squares = Planes::new(layer.width(), layer.height(), 2);
    for channel in 0..3 {
        add_products(squares.plane_mut(channel.min(1)), layer.plane(channel), layer.plane(channel));
    }
    let [squares, slopes] = [grid.reduce(&squares), slopes(&grid.reduce(base))].map(|c| blur(&c));

    let mut shares = Planes::new(slopes.width(), slopes.height(), 2);
    let (luma, colour) = (squares.plane(0), squares.plane(1));
    for (at, &slope) in slopes.samples().iter().enumerate() {
        let logs = [luma[at], colour[at], slope].map(|square| (square + PEDESTAL).ln());
        for (channel, Gate { weights: [a, b, c], biases }) in gates.iter().enumerate() {
            let odds =
                a * logs[0] + b * logs[1] + c * logs[2] + biases[index.min(biases.len() - 1)];
            shares.plane_mut(channel)[at] = 1.0 / (1.0 + (-odds).min(30.0).exp());
        }
    }
    let shares = grid.enlarge(&shares).planes();
    for channel in 0..3 {
        add_products(
            removed.plane_mut(channel),
            layer.plane(channel),
            shares.plane(channel.min(1)),
        );
    }
}

/// The square of the change over half a cell, summed over the channels.
fn slopes(cells: &Planes) -> Planes {
    let mut slopes = Planes::new(cells.width(), cells.height(), 1);
    for channel in 0..cells.channels() {
        for y in 0..cells.height() {
            let [above, row, below] = around(y, cells.height()).map(|y| cells.row(y, channel));
            for (x, sum) in slopes.row_mut(y, 0).iter_mut().enumerate() {
                let [left, _, right] = around(x, row.len());
                let (across, down) = (row[right] - row[left], below[x] - above[x]);
                *sum += (across * across + down * down) / 16.0;
            }
        }
    }
    slopes
}

/// Weighs each cell and its neighbours as 1, 2, 1, both ways.
fn blur(cells: &Planes) -> Planes {
    let mut blurred = Planes::new(cells.width(), cells.height(), cells.channels());
    let (width, weights) = (cells.width(), [0.25, 0.5, 0.25]);
    for channel in 0..cells.channels() {
        for y in 0..cells.height() {
            let mut line = vec![0.0; width + 2];
            for (y, weight) in around(y, cells.height()).into_iter().zip(weights) {
                add(&mut line[1..], cells.row(y, channel), weight);
            }
            (line[0], line[width + 1]) = (line[1], line[width]);
            for (x, weight) in weights.into_iter().enumerate() {
                add(blurred.row_mut(y, channel), &line[x..], weight);
            }
        }
    }
    blurred
}

#[inline(always)]
fn around(at: usize, len: usize) -> [usize; 3] {
    [at.saturating_sub(1), at, (at + 1).min(len - 1)]
}
