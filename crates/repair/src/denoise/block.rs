//! Squares of 8×8 samples, and their cosine transform.

use std::cell::Cell;
use std::f32::consts::{FRAC_1_SQRT_2, SQRT_2};

use bytemuck::cast_slice_mut;
use wide::f32x4;

/// The side of a block.
pub const SIDE: usize = 8;

/// The left half of each row, and then the right half of each.
pub type Block = [f32x4; 16];

/// Eight samples in each lane.
pub type Column = [f32x4; SIDE];

/// Eight blocks, one behind another.
pub type BlockGroup = [Block; SIDE];

pub const ZERO: Block = [f32x4::ZERO; 16];

/// A value for each of eight indices. Unlike a loop or a closure, it is always unrolled.
macro_rules! each {
    (|$index:ident| $value:expr) => {
        each!($index in [0, 1, 2, 3, 4, 5, 6, 7] => $value)
    };
    ($index:ident in [$($number:literal),*] => $value:expr) => {
        [$({
            let $index: usize = $number;
            $value
        }),*]
    };
}
pub(super) use each;

/// What the quick transform multiplies each frequency by, against an orthonormal one:
/// √8 for the mean, and otherwise 4 cos(kπ/16).
pub const SCALES: [f32; SIDE] =
    [2.828_427, 3.923_141, 3.695_518, 3.325_878_4, 2.828_427, 2.222_281, 1.530_733_7, 0.780_361_3];

/// What makes a quick spectrum orthonormal.
pub const NORMAL: Block = {
    let (mut factors, mut index) = ([0.0; SIDE * SIDE], 0);
    while index < SIDE * SIDE {
        let (u, v) = frequency(index);
        factors[index] = 1.0 / (SCALES[u] * SCALES[v]);
        index += 1;
    }
    bytemuck::must_cast(factors)
};

/// The row and column of a block's `index`th sample.
pub const fn frequency(index: usize) -> (usize, usize) {
    (index / 4 % SIDE, index / (4 * SIDE) * 4 + index % 4)
}

/// The orthonormal spectrum of the block that starts at an index of a plane.
#[inline(never)]
pub fn spectrum(plane: &[f32], stride: usize, at: usize, spectrum: &mut Block) {
    analyse(plane, stride, &[at], std::slice::from_mut(spectrum));
    spectrum.iter_mut().zip(&NORMAL).for_each(|(coefficient, &normal)| *coefficient *= normal);
}

/// The quick spectra of the blocks that start at these indices of a plane.
///
/// Each direction is a loop of its own, through memory: a whole block would not fit the registers.
#[inline(never)]
pub fn analyse(plane: &[f32], stride: usize, places: &[usize], spectra: &mut [Block]) {
    let rows_at = rows(plane, stride);
    for (&at, spectrum) in places.iter().zip(&mut *spectra) {
        let rows = rows_at(at);
        let quarters = spectrum.as_chunks_mut().0;
        for half in 0..2 {
            let [a, b, c, d, e, f, g, h] = forward(each!(|y| f32x4::from_array(rows[y][half])));
            quarters[half] = f32x4::transpose([a, b, c, d]);
            quarters[2 + half] = f32x4::transpose([e, f, g, h]);
        }
    }
    for column in cast_slice_mut(spectra) {
        *column = forward(*column);
    }
}

/// Adds to a plane 64 times the blocks that have these quick spectra, times `window`.
#[inline(never)]
pub fn accumulate(
    spectra: &mut [Block],
    window: &Block,
    plane: &mut [f32],
    stride: usize,
    places: &[usize],
) {
    for column in cast_slice_mut(spectra) {
        *column = inverse(*column);
    }
    let rows_at = rows(Cell::from_mut(plane).as_slice_of_cells(), stride);
    for (&at, spectrum) in places.iter().zip(spectra) {
        let rows = rows_at(at);
        let quarters = spectrum.as_chunks().0;
        for half in 0..2 {
            let [a, b, c, d] = f32x4::transpose(quarters[half]);
            let [e, f, g, h] = f32x4::transpose(quarters[2 + half]);
            let column = inverse([a, b, c, d, e, f, g, h]);
            each!(|y| {
                let sums = &rows[y][half];
                let sum = f32x4::from_array(sums.each_ref().map(Cell::get))
                    + column[y] * window[half * SIDE + y];
                sums.iter().zip(sum.to_array()).for_each(|(cell, sum)| cell.set(sum));
            });
        }
    }
}

/// Gives the halves of the rows of the block at an index. They are cut from slices of one length,
/// so that one bounds check serves all.
#[inline(always)]
fn rows<'a, T>(plane: &'a [T], stride: usize) -> impl Fn(usize) -> [&'a [[T; 4]]; SIDE] {
    let len = plane[(SIDE - 1) * stride..].len();
    let lines = each!(|y| &plane[y * stride..][..len]);
    #[inline(always)]
    move |at| each!(|y| lines[y][at..][..SIDE].as_chunks().0)
}

/// The block of `value(row, column)`.
pub fn from_fn(value: impl Fn(usize, usize) -> f32) -> Block {
    std::array::from_fn(|i| {
        f32x4::from_array(std::array::from_fn(|lane| value(i % SIDE, i / SIDE * 4 + lane)))
    })
}

/// The sum of the products of two blocks.
#[inline(always)]
pub fn dot(a: &Block, b: &Block) -> f32 {
    let [s, t, u, v, w, x, y, z] = each!(|y| a[y] * b[y] + a[SIDE + y] * b[SIDE + y]);
    (((s + t) + (u + v)) + ((w + x) + (y + z))).reduce_add()
}

/// Adds to each value so much of the mean of its four neighbours, mirrored at the sides.
#[inline(never)]
pub fn spread(block: &mut Block, share: f32) {
    let share = f32x4::splat(share * 0.25);
    let (mut above, mut row) = ([block[1], block[SIDE + 1]], [block[0], block[SIDE]]);
    for y in 0..SIDE {
        let below = if y + 1 < SIDE { [block[y + 1], block[SIDE + y + 1]] } else { above };
        let ([a, b, c, d], [e, f, g, h]) = (row[0].to_array(), row[1].to_array());
        let left = f32x4::from_array([b, a, b, c]) + f32x4::from_array([b, c, d, e]);
        let right = f32x4::from_array([d, e, f, g]) + f32x4::from_array([f, g, h, g]);
        block[y] = row[0] + (above[0] + below[0] + left) * share;
        block[SIDE + y] = row[1] + (above[1] + below[1] + right) * share;
        (above, row) = (row, below);
    }
}

/// Where blocks start along a side, `step` apart, so that the last one ends with it.
pub fn starts(length: usize, step: usize) -> impl Iterator<Item = usize> {
    let last = length - SIDE;
    (0..last.div_ceil(step) + 1).map(move |index| (index * step).min(last))
}

/// Of π/8.
const COS: f32 = 0.923_879_5;
const SIN: f32 = 0.382_683_43;

/// The cosine transform of Arai, Agui and Nakajima. It is quick because it leaves [`SCALES`] in.
#[inline(always)]
pub fn forward(x: Column) -> Column {
    let (s0, s1, s2, s3) = (x[0] + x[7], x[1] + x[6], x[2] + x[5], x[3] + x[4]);
    let (a, b, c) = (s0 + s3, s1 + s2, s0 - s3);
    let e = (c + (s1 - s2)) * FRAC_1_SQRT_2;

    let (d0, d1, d2, d3) = (x[0] - x[7], x[1] - x[6], x[2] - x[5], x[3] - x[4]);
    let (outer, middle, inner) = (d0 + d1, (d1 + d2) * FRAC_1_SQRT_2, d2 + d3);
    let (p, q) = (outer * COS + inner * SIN, inner * COS - outer * SIN);
    let (u, v) = (d0 + middle, d0 - middle);
    [a + b, u + p, c + e, v - q, a - b, v + q, c - e, u - p]
}

/// Undoes [`forward`], step by step, but for a factor of 8.
#[inline(always)]
pub fn inverse(x: Column) -> Column {
    let (a, b, c) = (x[0] + x[4], x[0] - x[4], x[2] + x[6]);
    let d = (x[2] - x[6]) * SQRT_2 - c;
    let (s0, s1, s2, s3) = (a + c, b + d, b - d, a - c);

    let (u, p, v, q) = (x[1] + x[7], x[1] - x[7], x[5] + x[3], x[5] - x[3]);
    let d0 = u + v;
    let d1 = p * (2.0 * COS) - q * (2.0 * SIN) - d0;
    let d2 = (u - v) * SQRT_2 - d1;
    let d3 = q * (2.0 * COS) + p * (2.0 * SIN) - d2;
    [s0 + d0, s1 + d1, s2 + d2, s3 + d3, s3 - d3, s2 - d2, s1 - d1, s0 - d0]
}

#[cfg(test)]
mod tests {
    use std::f32::consts::PI;

    use super::*;

    #[test]
    fn the_transform_matches_its_definition_and_is_undone() {
        let samples: Vec<f32> = (0..64).map(|i| (i * i % 17) as f32 / 17.0).collect();
        let basis = |k: usize, i: usize| {
            (PI * k as f32 * (i as f32 + 0.5) / 8.0).cos()
                * if k == 0 { FRAC_1_SQRT_2 / 2.0 } else { 0.5 }
        };
        let expected = from_fn(|u, v| {
            (0..64).map(|at| samples[at] * basis(u, at % SIDE) * basis(v, at / SIDE)).sum()
        });
        let mut spectra = [ZERO];
        spectrum(&samples, SIDE, 0, &mut spectra[0]);
        assert!(spectra[0].iter().zip(expected).all(|(&a, b)| (a - b).abs().reduce_add() < 1e-5));

        let mut restored = [0.0; 64];
        analyse(&samples, SIDE, &[0], &mut spectra);
        accumulate(&mut spectra, &[f32x4::splat(1.0 / 64.0); 16], &mut restored, SIDE, &[0]);
        assert!(restored.iter().zip(samples).all(|(a, b)| (a - b).abs() < 1e-5));
    }
}
