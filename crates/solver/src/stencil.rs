//! The difference operators of Eq. 5, for each order.
//!
//! L is the differences that are made sparse. With mirrored borders, a cosine transform must
//! diagonalise LᵀL: that is why the diagonal differences come as a pair.

use std::ops::RangeInclusive;

use wide::f64x4;

use crate::vector::Vector;

/// The most differences that any order takes at a pixel.
pub const DIRECTIONS: usize = 4;

/// √3, which weighs the mixed third derivatives so that no direction is favoured.
const MIXED: f32 = 1.732_050_8;

/// How many differences an order takes at a pixel.
pub const fn directions(order: usize) -> usize {
    if order == 1 { 2 } else { DIRECTIONS }
}

/// One value for each direction.
pub type Differences<V> = [V; DIRECTIONS];

/// What a pixel gives to those around it: by dy, then by dx, both from −1 to 2.
pub type Shares<V> = [[V; 4]; 4];

/// No share. Unlike +0, adding it changes nothing at all, so the compiler leaves the sum out.
pub const NONE: f32 = -0.0;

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
pub fn differences<V: Vector, const ORDER: usize>(
    at: impl Fn(isize, isize) -> V,
) -> Differences<V> {
    let (xx, yy) = (second(&at, [0, 0], [1, 0]), second(&at, [0, 0], [0, 1]));
    match ORDER {
        1 => [at(1, 0) - at(0, 0), at(0, 1) - at(0, 0), V::zeroed(), V::zeroed()],
        // Along x, y and both diagonals. One Laplacian, as Eq. 6 reads, would be blind to saddles.
        2 => [xx, yy, second(&at, [0, 0], [1, 1]), second(&at, [0, 0], [1, -1])],
        // xxx, yyy, xyy and xxy.
        _ => [
            second(&at, [1, 0], [1, 0]) - xx,
            second(&at, [0, 1], [0, 1]) - yy,
            (second(&at, [1, 0], [0, 1]) - yy) * MIXED.into(),
            (second(&at, [0, 1], [1, 0]) - xx) * MIXED.into(),
        ],
    }
}

/// The second difference at an offset, along a direction.
#[inline(always)]
fn second<V: Vector>(
    at: &impl Fn(isize, isize) -> V,
    [x, y]: [isize; 2],
    [dx, dy]: [isize; 2],
) -> V {
    at(x - dx, y - dy) + at(x + dx, y + dy) - (at(x, y) + at(x, y))
}

/// Lᵀ of one pixel's pulls, with `own` added at the pixel itself.
#[inline(always)]
pub fn adjoint<V: Vector, const ORDER: usize>([a, b, c, d]: Differences<V>, own: V) -> Shares<V> {
    let (none, two, three) = (V::from(NONE), V::from(2.0), V::from(3.0));
    match ORDER {
        1 => [[none; 4], [none, own - (a + b), a, none], [none, b, none, none], [none; 4]],
        2 => {
            let centre = own - ((a + b) + (c + d)) * two;
            [[c, b, d, none], [a, centre, a, none], [d, b, c, none], [none; 4]]
        }
        _ => {
            let (c, d) = (c * MIXED.into(), d * MIXED.into());
            let centre = own + (a + b) * three + (c + d) * two;
            [
                [none, -(b + c), c, none],
                [-(a + d), centre, -(a * three + c * two + d), a],
                [d, -(b * three + d * two + c), c + d, none],
                [none, b, none, none],
            ]
        }
    }
}

/// What α weighs at order 3: ∇ᵀ∇ + ∇²ᵀ∇².
#[inline(always)]
pub fn lower_of_third<V: Vector>(at: impl Fn(isize, isize) -> V) -> V {
    let [sides, corners, far] = [ring(&at, 1, 0), ring(&at, 1, 1), ring(&at, 2, 0)];
    at(0, 0) * V::from(24.0) - sides * V::from(9.0) + corners * V::from(2.0) + far
}

/// The sum over an offset's four quarter turns.
#[inline(always)]
fn ring<V: Vector>(at: &impl Fn(isize, isize) -> V, dx: isize, dy: isize) -> V {
    (at(dx, dy) + at(-dx, -dy)) + (at(-dy, dx) + at(dy, -dx))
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
