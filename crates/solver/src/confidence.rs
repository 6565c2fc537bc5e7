//! The map A of Eq. 5, laid out as the rows of a [`Channel`](crate::channel::Channel) are.

use bytemuck::{cast_slice, cast_slice_mut};
use semisparse_planes::mirror;
use wide::f32x4;

use crate::field::{LANES, vectors};
use crate::vector::Vector;

/// An edge is worth its price in proportion to the confidence in it, down to this. At zero, a hole
/// could carry on no edge that runs into it.
pub const LEAST_CONFIDENCE: f32 = 0.1;

pub struct Confidence {
    /// 1, but 0 where vectors overhang the width.
    inside: Vec<f32x4>,
    /// Empty if the confidence is 1 everywhere.
    rows: Vec<f32x4>,
}

impl Confidence {
    /// Continues the rows of `map`, which are `given` long, to `width`.
    pub fn new(map: Option<&[f32]>, given: usize, width: usize) -> Self {
        let lay_out = |rows: usize, value: &dyn Fn(usize, usize) -> f32| {
            let mut laid = vec![f32x4::ZERO; rows * vectors(width)];
            let samples: &mut [f32] = cast_slice_mut(&mut laid);
            for (y, row) in samples.chunks_exact_mut(vectors(width) * LANES).enumerate() {
                (0..width).for_each(|x| row[x] = value(x, y));
            }
            laid
        };
        let rows = map.map_or_else(Vec::new, |map| {
            lay_out(map.len() / given.max(1), &|x, y| map[y * given + mirror(x as isize, given)])
        });
        Self { inside: lay_out(1, &|_, _| 1.0), rows }
    }

    pub fn varies(&self) -> bool {
        !self.rows.is_empty()
    }

    pub fn inside<V: Vector>(&self) -> &[V] {
        cast_slice(&self.inside)
    }

    pub fn row<V: Vector>(&self, y: usize) -> &[V] {
        cast_slice(self.rows.chunks_exact(self.inside.len()).nth(y).unwrap_or(&self.inside))
    }
}
