//! Squares of 8×8 samples, and their cosine transform.

use std::f32::consts::FRAC_1_SQRT_2;

use wide::f32x4;

/// The side of a block.
pub const SIDE: usize = 8;

/// The left half of each row, and then the right half of each.
pub type Block = [f32x4; 16];

/// Eight samples in each lane.
pub type Column = [f32x4; SIDE];

/// Eight blocks, one behind another.
pub type Stack = [Block; SIDE];

pub const ZERO: Block = [f32x4::ZERO; 16];

/// The spectrum of the block whose first sample is `samples[0]`. The transform is orthonormal.
#[inline(never)]
pub fn analyse(samples: &[f32], stride: usize, spectrum: &mut Block) {
    let rows = each(
        #[inline(always)]
        |y| samples[y * stride..][..SIDE].as_chunks().0,
    );
    let left = each(
        #[inline(always)]
        |y| f32x4::from_array(rows[y][0]),
    );
    let right = each(
        #[inline(always)]
        |y| f32x4::from_array(rows[y][1]),
    );
    let [left, right] = transpose(forward(left), forward(right));
    let (left, right) = (forward(left), forward(right));
    each(
        #[inline(always)]
        |y| (spectrum[y], spectrum[SIDE + y]) = (left[y], right[y]),
    );
}

/// Adds the block that has this spectrum, times `window`, to the one that starts at `sums[0]`.
#[inline(never)]
pub fn accumulate(spectrum: &Block, window: &Block, sums: &mut [f32], stride: usize) {
    let [left, right] = *bytemuck::cast_ref::<_, [Column; 2]>(spectrum);
    let [left, right] = transpose(inverse(left), inverse(right));
    let (left, right) = (inverse(left), inverse(right));
    each(
        #[inline(always)]
        |y| {
            let row = sums[y * stride..][..SIDE].as_chunks_mut().0;
            row[0] = (f32x4::from_array(row[0]) + left[y] * window[y]).to_array();
            row[1] = (f32x4::from_array(row[1]) + right[y] * window[SIDE + y]).to_array();
        },
    );
}

/// The block of `value(row, column)`.
pub fn from_fn(value: impl Fn(usize, usize) -> f32) -> Block {
    std::array::from_fn(|i| {
        f32x4::from_array(std::array::from_fn(|lane| value(i % SIDE, i / SIDE * 4 + lane)))
    })
}

/// A value for each of eight indices. Unlike a loop, it is always unrolled.
#[inline(always)]
pub fn each<T>(mut value: impl FnMut(usize) -> T) -> [T; SIDE] {
    [value(0), value(1), value(2), value(3), value(4), value(5), value(6), value(7)]
}

/// The sum of the products of two blocks.
#[inline(always)]
pub fn dot(a: &Block, b: &Block) -> f32 {
    a.iter().zip(b).fold(f32x4::ZERO, |sum, (&a, &b)| sum + a * b).reduce_add()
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

/// Turns the halves of a block over its diagonal.
#[inline(always)]
fn transpose(left: Column, right: Column) -> [Column; 2] {
    [transpose_rows(&left, &right, 0), transpose_rows(&left, &right, 4)]
}

#[inline(always)]
fn transpose_rows(left: &Column, right: &Column, y: usize) -> Column {
    let [a, b, c, d] = f32x4::transpose([left[y], left[y + 1], left[y + 2], left[y + 3]]);
    let [e, f, g, h] = f32x4::transpose([right[y], right[y + 1], right[y + 2], right[y + 3]]);
    [a, b, c, d, e, f, g, h]
}

/// cos(kπ/16) / 2.
const C1: f32 = 0.490_392_64;
const C2: f32 = 0.461_939_77;
const C3: f32 = 0.415_734_8;
const C4: f32 = FRAC_1_SQRT_2 / 2.0;
const C5: f32 = 0.277_785_12;
const C6: f32 = 0.191_341_72;
const C7: f32 = 0.097_545_16;

/// The cosine transform.
#[inline(always)]
pub fn forward(x: Column) -> Column {
    let (s0, s1, s2, s3) = (x[0] + x[7], x[1] + x[6], x[2] + x[5], x[3] + x[4]);
    let [x1, x3, x5, x7] = odd([x[0] - x[7], x[1] - x[6], x[2] - x[5], x[3] - x[4]]);
    let (a, b, c, d) = (s0 + s3, s1 + s2, s0 - s3, s1 - s2);
    [(a + b) * C4, x1, c * C2 + d * C6, x3, (a - b) * C4, x5, c * C6 - d * C2, x7]
}

/// Undoes [`forward`].
#[inline(always)]
pub fn inverse(x: Column) -> Column {
    let (a, b) = ((x[0] + x[4]) * C4, (x[0] - x[4]) * C4);
    let (c, d) = (x[2] * C2 + x[6] * C6, x[2] * C6 - x[6] * C2);
    let (s0, s1, s2, s3) = (a + c, b + d, b - d, a - c);
    let [d0, d1, d2, d3] = odd([x[1], x[3], x[5], x[7]]);
    [s0 + d0, s1 + d1, s2 + d2, s3 + d3, s3 - d3, s2 - d2, s1 - d1, s0 - d0]
}

/// Between the antisymmetric half of a column and its odd frequencies, either way.
#[inline(always)]
fn odd([a, b, c, d]: [f32x4; 4]) -> [f32x4; 4] {
    let (p, q) = (a * C3 - d * C5, a * C5 + d * C3);
    let (r, s) = (b * C1 - c * C7, b * C7 + c * C1);
    let (u, v) = (p + s, q + r);
    [(u + v) * FRAC_1_SQRT_2, p - s, q - r, (u - v) * FRAC_1_SQRT_2]
}

#[cfg(test)]
mod tests {
    use std::f32::consts::PI;

    use super::*;

    #[test]
    fn the_transform_matches_its_definition_and_is_undone() {
        let samples: Vec<f32> = (0..64).map(|i| (i * i % 17) as f32 / 17.0).collect();
        let basis = |k: usize, i: usize| {
            (PI * k as f32 * (i as f32 + 0.5) / 8.0).cos() * if k == 0 { C4 } else { 0.5 }
        };
        let expected = from_fn(|u, v| {
            (0..64).map(|at| samples[at] * basis(u, at % SIDE) * basis(v, at / SIDE)).sum()
        });
        let mut spectrum = ZERO;
        analyse(&samples, SIDE, &mut spectrum);
        assert!(spectrum.iter().zip(expected).all(|(&a, b)| (a - b).abs().reduce_add() < 1e-5));

        let mut restored = [0.0; 64];
        accumulate(&spectrum, &[f32x4::ONE; 16], &mut restored, SIDE);
        assert!(restored.iter().zip(samples).all(|(a, b)| (a - b).abs() < 1e-5));
    }
}
