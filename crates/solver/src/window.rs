//! The right-hand side of a linear system, for the rows that a sweep has reached.

use std::array::from_fn;
use std::cell::Cell;

use bytemuck::{cast, cast_slice_mut};
use semisparse_planes::mirror;
use wide::f32x4;

use crate::cosine::BLOCK;
use crate::field::{Field, LANES, MARGIN, Shifted};
use crate::stencil::{DIRECTIONS, Differences, NONE, Shares, adjoint, depth};

/// Rows that are kept: the block being finished, and the one begun.
pub const ROWS: usize = 2 * BLOCK;

/// Rows are kept one sample to the right. A pixel then gives only to its own place and to later
/// ones, and one pass from the left finishes a row.
pub const SHIFT: isize = 1;

pub struct Window {
    width: usize,
    height: usize,
    rows: Field,
}

impl Window {
    pub fn new(width: usize, height: usize) -> Self {
        Self { width, height, rows: Field::new(width, ROWS) }
    }

    /// Starts a sweep.
    pub fn clear(&mut self) {
        (-1..2).for_each(|y| self.rows.padded_mut(slot(y)).fill(f32x4::ZERO));
    }

    /// Adds Lᵀ of the pulls of row `y`. `pulls` gives them for each of the row's vectors, with what
    /// the pixels get for themselves. Rows must come in order.
    #[inline(always)]
    pub fn spread<const ORDER: usize>(
        &mut self,
        y: usize,
        vectors: usize,
        mut pulls: impl FnMut(usize) -> (Differences, f32x4),
    ) {
        let shared = self.rows.shared();
        let row = |dy| shared(slot(y as isize + dy))[MARGIN..].split_at(vectors);
        let [a, b, c, d] = [row(-1), row(0), row(1), row(2)];
        let (rows, margins) = ([a.0, b.0, c.0, d.0], [a.1, b.1, c.1, d.1]);

        let nothing = adjoint::<ORDER>([f32x4::ZERO; DIRECTIONS], f32x4::ZERO);
        let mut before = nothing;
        for i in 0..vectors {
            let (pulls, own) = pulls(i);
            let shares = adjoint::<ORDER>(pulls, own);
            deposit::<ORDER>(&rows, i, &before, &shares);
            before = shares;
        }
        deposit::<ORDER>(&margins, 0, &before, &nothing);
    }

    /// The rows of a block, each to be read at [`SHIFT`], once the row after it has been spread.
    ///
    /// What has landed beyond a border belongs to the mirror image inside. That makes Lᵀ the exact
    /// adjoint, which it must be: β multiplies any imbalance by up to a hundred million.
    pub fn finish<const ORDER: usize>(&mut self, block: usize) -> [Shifted<'_>; BLOCK] {
        let beyond = |len: usize| {
            let ghosts = [-1, len as isize, len as isize + 1].into_iter().take(1 + depth(ORDER));
            ghosts.map(move |ghost| (ghost, mirror(ghost, len)))
        };
        for (ghost, image) in beyond(self.height).filter(|(_, image)| image / BLOCK == block) {
            let row = self.rows.shared();
            for (sum, share) in row(image % ROWS).iter().zip(row(slot(ghost))) {
                sum.set(sum.get() + share.get());
            }
        }

        let origin = (MARGIN * LANES).wrapping_add_signed(SHIFT);
        for y in block * BLOCK..(block + 1) * BLOCK {
            let row: &mut [f32] = cast_slice_mut(self.rows.padded_mut(y % ROWS));
            if y >= self.height {
                row.fill(0.0);
            }
            for (ghost, image) in beyond(self.width) {
                row[origin + image] += row[origin.wrapping_add_signed(ghost)];
            }
        }
        let row = |y| self.rows.padded((block * BLOCK + y) % ROWS);
        from_fn(|y| Shifted::new(row(y), MARGIN, self.width.div_ceil(LANES)))
    }
}

#[inline(always)]
fn slot(y: isize) -> usize {
    y.rem_euclid(ROWS as isize) as usize
}

/// Adds shares to vector `i` of the rows from one above to two below. It is written out, since the
/// compiler does not always unroll a loop.
#[inline(always)]
fn deposit<const ORDER: usize>(
    rows: &[&[Cell<f32x4>]; 4],
    i: usize,
    before: &Shares,
    shares: &Shares,
) {
    let put = |dy: usize, sum: f32x4| rows[dy][i].set(line_up(sum, before[dy], shares[dy]));
    if ORDER > 1 {
        put(0, rows[0][i].get());
    }
    put(1, rows[1][i].get());
    // No earlier row has reached the lowest.
    if depth(ORDER) == 2 {
        put(2, rows[2][i].get());
    }
    put(1 + depth(ORDER), NONE);
}

/// Adds to `sum` the shares that land in one vector, from those of its own pixels and of the four before.
#[inline(always)]
fn line_up(sum: f32x4, before: [f32x4; 4], shares: [f32x4; 4]) -> f32x4 {
    let delayed = |by: usize| {
        let both: [f32; 2 * LANES] = cast([before[by], shares[by]]);
        f32x4::from_array(from_fn(|lane| both[LANES - by + lane]))
    };
    (sum + shares[0]) + (delayed(2) + delayed(3)) + delayed(1)
}
