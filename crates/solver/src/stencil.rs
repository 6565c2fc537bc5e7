//! The difference operators of each order, as tables of taps.
//!
//! The forward operator, its adjoint and the linear system are all derived from these tables, so
//! they cannot disagree. The tables are constants, which the compiler unrolls into arithmetic.

/// The most differences that any order takes at a pixel.
pub const DIRECTIONS: usize = 4;

/// A weight on the sample at an offset: (dx, dy, weight).
pub type Tap = (isize, isize, f32);

/// The operators of one order of Eq. 5.
pub struct Stencil {
    /// L, the differences that are made sparse. With mirrored borders, a cosine transform must
    /// diagonalise LᵀL: that is why the diagonals come as a pair.
    pub differences: &'static [&'static [Tap]],
    /// The sum of ∇ᵏᵀ∇ᵏ over the lower orders k, which α weighs.
    pub lower: &'static [Tap],
    /// No tap is further away than this.
    pub reach: usize,
}

pub const fn stencil(order: usize) -> Stencil {
    match order {
        1 => FIRST,
        2 => SECOND,
        _ => THIRD,
    }
}

const FIRST: Stencil = Stencil {
    differences: &[&[(1, 0, 1.0), (0, 0, -1.0)], &[(0, 1, 1.0), (0, 0, -1.0)]],
    lower: &[],
    reach: 1,
};

/// Along x, y and both diagonals. A single Laplacian, as Eq. 6 reads, would be blind to saddles.
const SECOND: Stencil = Stencil {
    differences: &[
        &[(-1, 0, 1.0), (1, 0, 1.0), (0, 0, -2.0)],
        &[(0, -1, 1.0), (0, 1, 1.0), (0, 0, -2.0)],
        &[(-1, -1, 1.0), (1, 1, 1.0), (0, 0, -2.0)],
        &[(1, -1, 1.0), (-1, 1, 1.0), (0, 0, -2.0)],
    ],
    lower: &[(0, 0, 4.0), (-1, 0, -1.0), (1, 0, -1.0), (0, -1, -1.0), (0, 1, -1.0)],
    reach: 1,
};

/// √3, which weighs the mixed third derivatives so that no direction is favoured.
const R: f32 = 1.732_050_8;

/// xxx, yyy, xyy and xxy.
#[rustfmt::skip]
const THIRD: Stencil = Stencil {
    differences: &[
        &[(2, 0, 1.0), (-1, 0, -1.0), (0, 0, 3.0), (1, 0, -3.0)],
        &[(0, 2, 1.0), (0, -1, -1.0), (0, 0, 3.0), (0, 1, -3.0)],
        &[(1, -1, R), (0, -1, -R), (1, 1, R), (0, 1, -R), (0, 0, 2.0 * R), (1, 0, -2.0 * R)],
        &[(-1, 1, R), (-1, 0, -R), (1, 1, R), (1, 0, -R), (0, 0, 2.0 * R), (0, 1, -2.0 * R)],
    ],
    lower: &[
                                    (0, -2, 1.0),
                     (-1, -1, 2.0), (0, -1, -9.0), (1, -1, 2.0),
        (-2, 0, 1.0), (-1, 0, -9.0), (0, 0, 24.0), (1, 0, -9.0), (2, 0, 1.0),
                      (-1, 1, 2.0), (0, 1, -9.0), (1, 1, 2.0),
                                    (0, 2, 1.0),
    ],
    reach: 2,
};
