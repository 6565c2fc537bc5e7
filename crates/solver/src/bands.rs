//! The linear system of Eq. 10, after the rows are transformed.
//!
//! A cosine transform along x leaves one banded system down the columns for each frequency. Solving
//! those by LDLᵀ costs less than a second transform, takes any height, and runs in step with the
//! rows: elimination on the way there, substitution on the way back.
//!
//! The matrix has a condition number near 50 β, too large for `f32`, so it is factored in `f64`.
//! Its factors have only the square root of that, and are applied in `f32`. They also settle to
//! constants within a few rows at all but the lowest frequencies, so few are computed or stored.

use std::f64::consts::PI;
use std::ops::Range;

use semisparse_planes::mirror;
use wide::{f32x4, f64x4};

use crate::cosine::{BLOCK, Cell, frequencies, gain};
use crate::stencil::symbols;
use crate::sweep::Sweep;

/// Calls a method that is compiled for each order.
macro_rules! with_order {
    ($order:expr, $bands:ident.$method:ident $arguments:tt) => {
        match $order {
            1 => $bands.$method::<1> $arguments,
            2 => $bands.$method::<2> $arguments,
            _ => $bands.$method::<3> $arguments,
        }
    };
}

/// The most diagonals below the main one. Order n has n.
const BAND: usize = 3;

/// Factors have settled when they change by less than this part of their response to a constant.
const SETTLED: f64 = 1e-6;

/// One row of the factors, for four frequencies.
#[derive(Clone, Copy, Default)]
struct Row<T> {
    /// L's entries, leftwards from the diagonal.
    lower: [T; BAND],
    /// The inverse of D's entry.
    scale: T,
}

/// What elimination or substitution carries from one block to the next, for four frequencies.
type Carry = [f32x4; BAND];

/// The weights of a linear system.
#[derive(Clone, Copy, Debug)]
pub struct Weights {
    /// The weight of the lower derivatives.
    pub alpha: f64,
    /// The weight that pulls dropped differences to zero.
    pub beta: f64,
    /// A factor on the solution. At 0 the system is not solved.
    pub step: f64,
    /// More weight on the lower derivatives, in units of √β, that the right-hand side does not have.
    pub damping: f64,
}

/// The four frequencies of a cell.
struct Group {
    /// 2 − 2 cos ω.
    s: f64x4,
    gain: f64x4,
}

/// Where a group's factors are.
struct Index {
    /// Their start in [`Bands::blocks`].
    start: usize,
    /// The blocks that are not stored, because they repeat the last row before them.
    settled: Range<usize>,
    /// That row. Most are all that a block needs, and they lie together in the cache here.
    row: Row<f32x4>,
}

/// The matrix is the same read from either end, so its rows count in the order of a sweep.
pub struct Bands {
    order: usize,
    groups: Vec<Group>,
    indices: Vec<Index>,
    blocks: Vec<[Row<f32x4>; BLOCK]>,
    /// Those of the elimination, and of the substitution. By channel, then group.
    carries: [Vec<Carry>; 2],
}

impl Bands {
    pub fn new(width: usize, height: usize, channels: usize) -> Self {
        let group = |ks: [usize; 4]| Group {
            s: f64x4::from_array(ks.map(|k| 2.0 - 2.0 * (PI * k as f64 / width as f64).cos())),
            gain: f64x4::from_array(ks.map(|k| gain(k, width))),
        };
        let groups: Vec<Group> = frequencies(width).map(group).collect();
        // Factors settle within a few wavelengths, and change again at the far border.
        let stored = |[k, ..]: [usize; 4]| {
            (8 * width).checked_div(k).map_or(height, |rows| height.min(rows + 8 * BLOCK))
        };
        let blocks = frequencies(width).map(|ks| stored(ks).div_ceil(BLOCK)).sum();
        Self {
            order: 0,
            indices: Vec::with_capacity(groups.len()),
            blocks: Vec::with_capacity(blocks),
            carries: [(); 2].map(|()| bytemuck::zeroed_vec(channels * groups.len())),
            groups,
        }
    }

    /// Factors (I + α·lower + β·LᵀL) / β.
    pub fn factor(&mut self, order: usize, weights: Weights, sweep: Sweep) {
        self.order = order;
        self.blocks.clear();
        self.indices.clear();
        self.carries.iter_mut().for_each(|carries| bytemuck::fill_zeroes(carries));
        with_order!(order, self.factor_groups(weights, sweep));
    }

    /// Applies L⁻¹ and D⁻¹ to a channel of the sweep's `nth` block. Blocks must come in order.
    pub fn eliminate(&mut self, nth: usize, channel: usize, cells: &mut [Cell]) {
        with_order!(self.order, self.eliminate_cells(nth, channel, cells));
    }

    /// Applies L⁻ᵀ likewise. Blocks must come in the reverse order.
    pub fn substitute(&mut self, nth: usize, channel: usize, cells: &mut [Cell]) {
        with_order!(self.order, self.substitute_cells(nth, channel, cells));
    }

    #[inline(never)]
    fn factor_groups<const ORDER: usize>(&mut self, weights: Weights, sweep: Sweep) {
        let Weights { alpha, beta, step, damping } = weights;
        let (alpha, height, padding) =
            (alpha + damping * beta.sqrt(), sweep.height, sweep.padding());
        // From here on, rows feel the far border.
        let far = (padding + height).saturating_sub(ORDER) / BLOCK;
        for group in &self.groups {
            let [sparse, lower] = symbols(ORDER, group.s).map(taps);
            let mut taps = [f64x4::ZERO; BAND + 1];
            for (dy, tap) in taps.iter_mut().enumerate() {
                let identity = f64::from(dy == 0);
                *tap = sparse[dy] + (lower[dy] * alpha + identity) * beta.recip();
            }

            let mut index =
                Index { start: self.blocks.len(), settled: far..far, row: Row::default() };
            let gain = group.gain * step;
            let mut above = [Row::default(); BAND];
            let mut block = 0;
            while block < sweep.blocks() {
                let mut rows = [Row::default(); BLOCK];
                let first = (block * BLOCK).saturating_sub(padding);
                let inside = &mut rows[padding.saturating_sub(block * BLOCK)..];
                for (y, rounded) in (first..height).zip(inside) {
                    let row = factor_row::<ORDER>(matrix_row::<ORDER>(&taps, y, height), &above);
                    *rounded = Row { lower: row.lower.map(round), scale: round(row.scale * gain) };
                    above = [row, above[0], above[1]];
                }
                self.blocks.push(rows);
                block += 1;
                if block < far && block * BLOCK >= padding + 2 * BAND && has_settled(&above) {
                    index.row = rows[BLOCK - 1];
                    index.settled.start = std::mem::replace(&mut block, far);
                }
            }
            self.indices.push(index);
        }
    }

    #[inline(never)]
    fn eliminate_cells<const ORDER: usize>(
        &mut self,
        nth: usize,
        channel: usize,
        cells: &mut [Cell],
    ) {
        let carries = &mut self.carries[0][channel * cells.len()..];
        for ((index, cell), carry) in self.indices.iter().zip(cells).zip(carries) {
            match index.factors(&self.blocks, nth) {
                Factors::Settled(&row) => eliminate::<ORDER>(cell, carry, |_| row),
                Factors::Changing(rows) => eliminate::<ORDER>(cell, carry, |y| rows[y]),
            }
        }
    }

    #[inline(never)]
    fn substitute_cells<const ORDER: usize>(
        &mut self,
        nth: usize,
        channel: usize,
        cells: &mut [Cell],
    ) {
        let carries = &mut self.carries[1][channel * cells.len()..];
        for ((index, cell), carry) in self.indices.iter().zip(cells).zip(carries) {
            match index.factors(&self.blocks, nth) {
                Factors::Settled(&row) => substitute::<ORDER>(cell, carry, |_| row),
                Factors::Changing(rows) => substitute::<ORDER>(cell, carry, |y| rows[y]),
            }
        }
    }
}

impl Index {
    #[inline(always)]
    fn factors<'a>(&'a self, blocks: &'a [[Row<f32x4>; BLOCK]], block: usize) -> Factors<'a> {
        let Self { start, settled, row } = self;
        if settled.contains(&block) {
            return Factors::Settled(row);
        }
        let skipped = if block < settled.start { 0 } else { settled.len() };
        Factors::Changing(&blocks[start + block - skipped])
    }
}

enum Factors<'a> {
    Settled(&'a Row<f32x4>),
    Changing(&'a [Row<f32x4>; BLOCK]),
}

#[inline(always)]
fn eliminate<const ORDER: usize>(
    cell: &mut Cell,
    carry: &mut Carry,
    factors: impl Fn(usize) -> Row<f32x4>,
) {
    let mut above = *carry;
    for (y, sample) in cell.iter_mut().enumerate() {
        let Row { lower, scale } = factors(y);
        let value = (0..ORDER).rev().fold(*sample, |value, j| value - lower[j] * above[j]);
        above = [value, above[0], above[1]];
        *sample = value * scale;
    }
    store::<ORDER>(carry, above);
}

#[inline(always)]
fn substitute<const ORDER: usize>(
    cell: &mut Cell,
    carry: &mut Carry,
    factors: impl Fn(usize) -> Row<f32x4>,
) {
    // What the rows below take from each of the next rows up.
    let mut owed = *carry;
    for (y, sample) in cell.iter_mut().enumerate().rev() {
        let lower = factors(y).lower;
        *sample -= owed[0];
        for j in 0..ORDER {
            owed[j] =
                if j + 1 < ORDER { owed[j + 1] + lower[j] * *sample } else { lower[j] * *sample };
        }
    }
    store::<ORDER>(carry, owed);
}

/// Over a flat area a carry decays for ever. Rounding it to zero keeps it out of the subnormal
/// range, where some processors are a hundred times slower and WebAssembly cannot flush.
#[inline(always)]
fn store<const ORDER: usize>(carry: &mut Carry, values: Carry) {
    const TINY: f32x4 = f32x4::splat(1e-15);
    for j in 0..ORDER {
        carry[j] = values[j] + TINY - TINY;
    }
}

/// Row `y` of the matrix, leftwards from the diagonal, with the taps mirrored at the borders.
#[inline(always)]
fn matrix_row<const ORDER: usize>(
    taps: &[f64x4; BAND + 1],
    y: usize,
    height: usize,
) -> [f64x4; BAND + 1] {
    if y >= ORDER && y + ORDER < height {
        return *taps;
    }
    let mut row = [f64x4::ZERO; BAND + 1];
    for dy in -(ORDER as isize)..=ORDER as isize {
        if let Some(left) = y.checked_sub(mirror(y as isize + dy, height)) {
            row[left] += taps[dy.unsigned_abs()];
        }
    }
    row
}

/// One step of LDLᵀ, given the rows above, nearest first.
#[inline(always)]
fn factor_row<const ORDER: usize>(
    mut entries: [f64x4; BAND + 1],
    above: &[Row<f64x4>; BAND],
) -> Row<f64x4> {
    let mut lower = [f64x4::ZERO; BAND];
    for j in (0..ORDER).rev() {
        let entry = entries[j + 1];
        lower[j] = entry * above[j].scale;
        entries[0] -= entry * lower[j];
        for nearer in 0..j {
            entries[nearer + 1] -= entry * above[nearer].lower[j - nearer - 1];
        }
    }
    Row { lower, scale: f64x4::ONE / entries[0] }
}

fn has_settled([latest, _, earlier]: &[Row<f64x4>; BAND]) -> bool {
    let response = latest.lower.iter().fold(f64x4::ONE, |sum, &entry| sum + entry);
    let mut changes = latest.lower.iter().zip(earlier.lower).map(|(&new, old)| (new - old).abs());
    changes.all(|change| change.simd_lt(response * SETTLED).all())
}

#[inline(always)]
fn round(value: f64x4) -> f32x4 {
    f32x4::from_array(value.to_array().map(|lane| lane as f32))
}

/// The taps down a column of a cubic in t, which is the stencil [−1, 2, −1].
fn taps([c0, c1, c2, c3]: [f64x4; 4]) -> [f64x4; BAND + 1] {
    [c0 + c1 * 2.0 + c2 * 6.0 + c3 * 20.0, -c1 - c2 * 4.0 - c3 * 15.0, c2 + c3 * 6.0, -c3]
}
