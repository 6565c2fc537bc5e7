//! The difference operators of Eq. 5, for each order.
//!
//! L is the differences that are made sparse. With mirrored borders, a cosine transform must
//! diagonalise LᵀL: that is why the diagonal differences come as a pair.

use std::ops::RangeInclusive;

use wide::{f32x4, f64x4};

/// The most differences that any order takes at a pixel.
pub const DIRECTIONS: usize = 4;

/// √3, which weighs the mixed third derivatives so that no direction is favoured.
const MIXED: f32 = 1.732_050_8;

/// How many differences an order takes at a pixel.
pub const fn directions(order: usize) -> usize {
    if order == 1 { 2 } else { DIRECTIONS }
}

/// One value for each direction.
pub type Differences = [f32x4; DIRECTIONS];

/// What a pixel gives to those around it: by dy, then by dx, both from −1 to 2.
pub type Shares = [[f32x4; 4]; 4];

/// No share. Unlike +0, adding it changes nothing at all, so the compiler leaves the sum out.
pub const NONE: f32x4 = f32x4::splat(-0.0);

/// The offsets at which an order's differences look, along x and along y.
#[inline(always)]
pub const fn reach(order: usize) -> RangeInclusive<isize> {
    match order {
        1 => 0..=1,
        2 => -1..=1,
        _ => -1..=2,
    }
}

/// L, given the samples at each offset (dx, dy).
#[inline(always)]
pub fn differences<const ORDER: usize>(at: impl Fn(isize, isize) -> f32x4) -> Differences {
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

/// Lᵀ of one pixel's pulls, with `own` added at the pixel itself.
#[inline(always)]
pub fn adjoint<const ORDER: usize>([a, b, c, d]: Differences, own: f32x4) -> Shares {
    match ORDER {
        1 => [[NONE; 4], [NONE, own - (a + b), a, NONE], [NONE, b, NONE, NONE], [NONE; 4]],
        2 => {
            let centre = own - ((a + b) + (c + d)) * 2.0;
            [[c, b, d, NONE], [a, centre, a, NONE], [d, b, c, NONE], [NONE; 4]]
        }
        _ => {
            let (c, d) = (c * MIXED, d * MIXED);
            let centre = own + (a + b) * 3.0 + (c + d) * 2.0;
            [
                [NONE, -(b + c), c, NONE],
                [-(a + d), centre, -(a * 3.0 + c * 2.0 + d), a],
                [d, -(b * 3.0 + d * 2.0 + c), c + d, NONE],
                [NONE, b, NONE, NONE],
            ]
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
