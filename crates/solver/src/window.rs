//! The right-hand side of a linear system, for the rows that a sweep has reached.

use std::array::from_fn;
use std::cell::Cell;

use bytemuck::cast_slice_mut;
use wide::f32x4;

use crate::cosine::BLOCK;
use crate::field::{Field, LANES, MARGIN, Shifted, ghosts, margin, vectors};
use crate::stencil::{DIRECTIONS, Differences, NONE, Shares, adjoint, reach};
use crate::sweep::Sweep;
use crate::vector::Vector;

/// Rows that are kept: the block being finished, and the one begun.
pub const ROWS: usize = 2 * BLOCK;

/// Rows are kept one sample to the right. A pixel then gives only to its own place and to later
/// ones, and one pass from the left finishes a row.
pub const SHIFT: isize = 1;

/// The place of a row of zeros, which stands for those below the picture in its last block.
const BLANK: usize = ROWS;

pub struct Window {
    width: usize,
    sweep: Sweep,
    rows: Field,
}

impl Window {
    pub fn new(width: usize, sweep: Sweep) -> Self {
        Self { width, sweep, rows: Field::new(width, BLANK + 1) }
    }

    pub fn start(&mut self, sweep: Sweep) {
        self.sweep = sweep;
        for dy in -1..=2 {
            self.rows.padded_mut(slot(sweep.row(0) as isize + dy)).fill(f32x4::ZERO);
        }
    }

    /// Adds Lᵀ of the pulls of row `y`. `pulls` gives them for each of the row's vectors, with what
    /// the pixels get for themselves. Rows must come in the sweep's order.
    #[inline(always)]
    pub fn spread<V: Vector, const ORDER: usize>(
        &mut self,
        y: usize,
        vectors: usize,
        pulls: impl FnMut(usize) -> (Differences<V>, V),
    ) {
        match self.sweep.is_upward {
            true => self.spread_going::<V, ORDER, true>(y, vectors, pulls),
            false => self.spread_going::<V, ORDER, false>(y, vectors, pulls),
        }
    }

    #[inline(always)]
    fn spread_going<V: Vector, const ORDER: usize, const UP: bool>(
        &mut self,
        y: usize,
        vectors: usize,
        mut pulls: impl FnMut(usize) -> (Differences<V>, V),
    ) {
        let shared = self.rows.shared::<V>();
        let row = |dy| shared(slot(y as isize + dy))[margin::<V>()..].split_at(vectors);
        let [a, b, c, d] = [row(-1), row(0), row(1), row(2)];
        let (rows, margins) = ([a.0, b.0, c.0, d.0], [a.1, b.1, c.1, d.1]);

        let nothing = adjoint::<V, ORDER>([V::zeroed(); DIRECTIONS], V::zeroed());
        let mut before = nothing;
        V::each(
            vectors,
            #[inline(always)]
            |i| {
                let (pulls, own) = pulls(i);
                let shares = adjoint::<V, ORDER>(pulls, own);
                deposit::<V, ORDER, UP>(&rows, i, &before, &shares);
                before = shares;
            },
        );
        deposit::<V, ORDER, UP>(&margins, 0, &before, &nothing);
    }

    /// The rows of a block, each to be read at [`SHIFT`], once the two after it have been spread.
    ///
    /// What has landed beyond a border belongs to the mirror image inside. That makes Lᵀ the exact
    /// adjoint, which it must be: β multiplies any imbalance by up to a hundred million.
    pub fn finish(&mut self, order: usize, block: usize) -> [Shifted<'_>; BLOCK] {
        let height = self.sweep.height;
        let (first, last) = reach(order).into_inner();
        let beyond = |len: usize| {
            let reached = move |&(ghost, _): &_| (first..len as isize + last).contains(&ghost);
            ghosts(len).into_iter().filter(reached)
        };
        for (ghost, image) in beyond(height).filter(|(_, image)| image / BLOCK == block) {
            let row = self.rows.shared::<f32x4>();
            for (sum, share) in row(image % ROWS).iter().zip(row(slot(ghost))) {
                sum.set(sum.get() + share.get());
            }
        }

        let (origin, sides) = ((MARGIN * LANES).wrapping_add_signed(SHIFT), beyond(self.width));
        for y in block * BLOCK..height.min((block + 1) * BLOCK) {
            let row: &mut [f32] = cast_slice_mut(self.rows.padded_mut(y % ROWS));
            for (ghost, image) in sides.clone() {
                row[origin + image] += row[origin.wrapping_add_signed(ghost)];
            }
        }
        let row = |y| self.rows.padded(if y < height { y % ROWS } else { BLANK });
        from_fn(|y| Shifted::new(row(block * BLOCK + y), vectors(self.width)))
    }
}

#[inline(always)]
fn slot(y: isize) -> usize {
    y.rem_euclid(ROWS as isize) as usize
}

/// Adds shares to vector `i` of the rows from one above to two below. It is written out, since the
/// compiler does not always unroll a loop.
#[inline(always)]
fn deposit<V: Vector, const ORDER: usize, const UP: bool>(
    rows: &[&[Cell<V>]; 4],
    i: usize,
    before: &Shares<V>,
    shares: &Shares<V>,
) {
    // No earlier row has reached this one.
    let ahead = if UP { *reach(ORDER).start() } else { *reach(ORDER).end() };
    macro_rules! put {
        ($($dy:literal),*) => {$(
            if reach(ORDER).contains(&$dy) {
                let row = ($dy + 1) as usize;
                let sum = if $dy == ahead { NONE.into() } else { rows[row][i].get() };
                rows[row][i].set(line_up(sum, before[row], shares[row]));
            }
        )*};
    }
    put!(-1, 0, 1, 2);
}

/// Adds to `sum` the shares that land in one vector, from those of its own pixels and of the last.
#[inline(always)]
fn line_up<V: Vector>(sum: V, before: [V; 4], shares: [V; 4]) -> V {
    let far = shares[2].delayed(before[2], 2) + shares[3].delayed(before[3], 3);
    (sum + shares[0]) + far + shares[1].delayed(before[1], 1)
}
