//! The difference operators of Eq. 5, for each order.
//!
//! L is the differences that are made sparse. With mirrored borders, a cosine transform must
//! diagonalise LᵀL: that is why the diagonal differences come as a pair.

use wide::{f32x4, f64x4};

/// The most differences that any order takes at a pixel.
pub const DIRECTIONS: usize = 4;

/// √3, which weighs the mixed third derivatives so that no direction is favoured.
const MIXED: f32 = 1.732_050_8;

/// How many differences an order takes at a pixel.
pub const fn directions(order: usize) -> usize {
    if order == 1 { 2 } else { DIRECTIONS }
}

/// How far from a pixel an order's operators look.
pub const fn reach(order: usize) -> usize {
    if order == 3 { 2 } else { 1 }
}

/// L, given the samples at each offset (dx, dy).
#[inline(always)]
pub fn differences<const ORDER: usize>(at: impl Fn(isize, isize) -> f32x4) -> [f32x4; DIRECTIONS] {
    let second = |x: isize, y: isize, dx: isize, dy: isize| {
        at(x - dx, y - dy) + at(x + dx, y + dy) - (at(x, y) + at(x, y))
    };
    match ORDER {
        1 => [at(1, 0) - at(0, 0), at(0, 1) - at(0, 0), f32x4::ZERO, f32x4::ZERO],
        // Along x, y and both diagonals. One Laplacian, as Eq. 6 reads, would be blind to saddles.
        2 => [second(0, 0, 1, 0), second(0, 0, 0, 1), second(0, 0, 1, 1), second(0, 0, 1, -1)],
        // xxx, yyy, xyy and xxy.
        _ => [
            second(1, 0, 1, 0) - second(0, 0, 1, 0),
            second(0, 1, 0, 1) - second(0, 0, 0, 1),
            (second(1, 0, 0, 1) - second(0, 0, 0, 1)) * MIXED,
            (second(0, 1, 1, 0) - second(0, 0, 1, 0)) * MIXED,
        ],
    }
}

/// What one row of differences gives, through Lᵀ, to the rows from one above it to two below.
/// `at` takes a direction and an offset dx.
#[inline(always)]
pub fn adjoint<const ORDER: usize>(at: impl Fn(usize, isize) -> f32x4) -> [f32x4; 4] {
    match ORDER {
        1 => [f32x4::ZERO, at(0, -1) - at(0, 0) - at(1, 0), at(1, 0), f32x4::ZERO],
        2 => {
            let centre = (at(0, 0) + at(1, 0)) + (at(2, 0) + at(3, 0));
            [
                at(1, 0) + at(2, 1) + at(3, -1),
                at(0, -1) + at(0, 1) - (centre + centre),
                at(1, 0) + at(2, -1) + at(3, 1),
                f32x4::ZERO,
            ]
        }
        _ => {
            let xxx = at(0, -2) - at(0, 1) + (at(0, 0) - at(0, -1)) * 3.0;
            let yyy = at(1, 0);
            let xyy = (at(2, -1) - at(2, 0)) * MIXED;
            let xxy = (at(3, -1) + at(3, 1) - at(3, 0) * 2.0) * MIXED;
            [xyy - yyy, xxx + yyy * 3.0 - xyy * 2.0 - xxy, xyy + xxy - yyy * 3.0, yyy]
        }
    }
}

/// What α weighs at order 3: ∇ᵀ∇ + ∇²ᵀ∇².
#[inline(always)]
pub fn lower_of_third(at: impl Fn(isize, isize) -> f32x4) -> f32x4 {
    let ring = |dx: isize, dy: isize| (at(dx, dy) + at(-dx, -dy)) + (at(-dy, dx) + at(dy, -dx));
    at(0, 0) * 24.0 - ring(1, 0) * 9.0 + ring(1, 1) * 2.0 + ring(2, 0)
}

/// The eigenvalues of LᵀL, and of the sum of ∇ᵏᵀ∇ᵏ over the lower orders k, which α weighs. Each
/// is the coefficients of a cubic in t. s and t are 2 − 2 cos ω, for the frequencies along x and y.
pub fn symbols(order: usize, s: f64x4) -> [[f64x4; 4]; 2] {
    let (zero, one) = (f64x4::ZERO, f64x4::ONE);
    match order {
        1 => [[s, one, zero, zero], [zero; 4]],
        2 => {
            [[s * s * 3.0, s * (3.0 - s) * 4.0, (s - 1.0) * (s - 3.0), zero], [s, one, zero, zero]]
        }
        _ => [[s * s * s, s * s * 3.0, s * 3.0, one], [s + s * s, s * 2.0 + 1.0, one, zero]],
    }
}
