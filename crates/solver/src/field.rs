//! Rows of samples, laid out for four-wide stencils.

use std::cell::Cell;

use bytemuck::{cast_slice, cast_slice_mut};
use semisparse_planes::mirror;
use wide::f32x4;

use crate::memory::{grown_to, prefetch};
use crate::vector::Vector;

/// Samples in a vector.
pub const LANES: usize = 4;
/// Spare vectors at each end of a row, so that stencils need no border cases.
pub const MARGIN: usize = 2;
/// The furthest that any stencil looks.
pub const REACH: usize = 2;

/// The vectors in a row. Their number is even, so that they make whole vectors of eight lanes too.
pub fn vectors(width: usize) -> usize {
    2 * width.div_ceil(2 * LANES)
}

/// The margin, in vectors of another width.
pub const fn margin<V>() -> usize {
    MARGIN * size_of::<f32x4>() / size_of::<V>()
}

/// The places just outside `0..len` that a stencil can touch, each with the one that it mirrors.
#[inline(always)]
pub fn ghosts(len: usize) -> [(isize, usize); 2 * REACH] {
    [-2, -1, len as isize, len as isize + 1].map(|ghost| (ghost, mirror(ghost, len)))
}

/// Equally long rows of vectors, with margins.
#[derive(Clone)]
pub struct Field {
    width: usize,
    stride: usize,
    vectors: Vec<f32x4>,
}

impl Field {
    pub fn new(width: usize, rows: usize) -> Self {
        Self::filled(width, rows, &mut |_, _| {})
    }

    /// Hands `fill` each row's index and samples in turn. They start as zeros.
    pub fn filled(width: usize, rows: usize, fill: &mut dyn FnMut(usize, &mut [f32])) -> Self {
        Self::from_padded_rows(width, rows, &mut |row, padded| {
            fill(row, &mut cast_slice_mut(padded)[MARGIN * LANES..][..width]);
        })
    }

    /// The same, with each row's vectors and its margins.
    #[inline(never)]
    pub fn from_padded_rows(
        width: usize,
        rows: usize,
        fill: &mut dyn FnMut(usize, &mut [f32x4]),
    ) -> Self {
        let stride = vectors(width) + 2 * MARGIN;
        let mut field = Self { width, stride, vectors: Vec::with_capacity(stride * rows) };
        for row in 0..rows {
            fill(row, grown_to(&mut field.vectors, row, stride));
        }
        field
    }

    /// Has some rows fetched from memory.
    pub fn prefetch(&self, first: usize, rows: usize) {
        prefetch(cast_slice(&self.vectors[first * self.stride..][..rows * self.stride]));
    }

    /// A row with its margins.
    pub fn padded(&self, row: usize) -> &[f32x4] {
        &self.vectors[row * self.stride..][..self.stride]
    }

    /// A row with its margins.
    pub fn padded_mut(&mut self, row: usize) -> &mut [f32x4] {
        &mut self.vectors[row * self.stride..][..self.stride]
    }

    /// `N` consecutive rows, without their margins. The last vectors may overhang the width.
    pub fn rows_mut<const N: usize>(&mut self, first: usize) -> [&mut [f32x4]; N] {
        let end = self.stride - MARGIN;
        let mut rows = self.vectors[first * self.stride..].chunks_exact_mut(self.stride);
        std::array::from_fn(|_| rows.next().map_or(&mut [][..], |row| &mut row[MARGIN..end]))
    }

    /// Gives rows with their margins, for writing to several at once.
    #[inline(always)]
    pub fn shared<'a, V: Vector>(&'a mut self) -> impl Fn(usize) -> &'a [Cell<V>] {
        let cells = Cell::from_mut(cast_slice_mut(&mut self.vectors)).as_slice_of_cells();
        let stride = self.stride / (MARGIN / margin::<V>());
        move |row| &cells[row * stride..][..stride]
    }

    pub fn samples(&self, row: usize) -> &[f32] {
        &cast_slice(self.padded(row))[MARGIN * LANES..][..self.width]
    }

    pub fn copy_from(&mut self, other: &Self) {
        self.vectors.copy_from_slice(&other.vectors);
    }

    /// Copies a row with its margins, and gives the copy.
    pub fn copy_row(&mut self, from: usize, to: usize) -> &mut [f32x4] {
        self.vectors.copy_within(from * self.stride..(from + 1) * self.stride, to * self.stride);
        self.padded_mut(to)
    }
}

/// Reads a row's vectors at any offset of up to a vector's width.
///
/// Loops over `0..len` compile without bounds checks. That matters more than usual: V8 hoists
/// nothing out of a loop that has a second exit.
#[derive(Clone, Copy)]
pub struct Shifted<'a, V = f32x4> {
    /// At least `len + 2` vectors, starting one before the first.
    vectors: &'a [V],
    len: usize,
}

impl<'a, V: Vector> Shifted<'a, V> {
    /// Reads `len` vectors of a padded row.
    #[inline(always)]
    pub fn new(padded: &'a [f32x4], len: usize) -> Self {
        let vectors: &[V] = &cast_slice(padded)[margin::<V>() - 1..];
        assert!(len <= vectors.len() && vectors.len() - len >= 2);
        Self { vectors, len }
    }

    /// The first `len` vectors. This shows the compiler that rows are equally long.
    #[inline(always)]
    pub fn cut(self, len: usize) -> Self {
        assert!(len <= self.len);
        Self { len, ..self }
    }

    /// The samples `dx` to the right of those of vector `index`.
    #[inline(always)]
    pub fn at(self, index: usize, dx: isize) -> V {
        assert!(index < self.len && dx.unsigned_abs() <= LANES);
        // SAFETY: the read lies within vectors `index` to `index + 2`, which `new` made sure of.
        unsafe {
            let window = self.vectors.as_ptr().add(index).cast::<f32>();
            let lanes = size_of::<V>() / size_of::<f32>();
            window.add(lanes.wrapping_add_signed(dx)).cast::<V>().read_unaligned()
        }
    }
}
