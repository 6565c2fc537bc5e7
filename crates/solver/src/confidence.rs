//! The map A of Eq. 5, laid out as the rows of a [`Channel`](crate::channel::Channel) are.

use bytemuck::cast_slice_mut;
use semisparse_planes::mirror;
use wide::f32x4;

use crate::field::LANES;

pub struct Confidence {
    /// 1, but 0 where the last vector overhangs the width.
    inside: Vec<f32x4>,
    /// Empty if the confidence is 1 everywhere.
    rows: Vec<f32x4>,
}

impl Confidence {
    /// Continues the rows of `map`, which are `given` long, to `width`.
    pub fn new(map: Option<&[f32]>, given: usize, width: usize) -> Self {
        let lay_out = |rows: usize, value: &dyn Fn(usize, usize) -> f32| {
            let mut vectors = vec![f32x4::ZERO; rows * width.div_ceil(LANES)];
            let samples: &mut [f32] = cast_slice_mut(&mut vectors);
            for (y, row) in samples.chunks_exact_mut(width.next_multiple_of(LANES)).enumerate() {
                (0..width).for_each(|x| row[x] = value(x, y));
            }
            vectors
        };
        let rows = map.map_or_else(Vec::new, |map| {
            lay_out(map.len() / given.max(1), &|x, y| map[y * given + mirror(x as isize, given)])
        });
        Self { inside: lay_out(1, &|_, _| 1.0), rows }
    }

    /// Vectors in a row.
    pub fn vectors(&self) -> usize {
        self.inside.len()
    }

    pub fn varies(&self) -> bool {
        !self.rows.is_empty()
    }

    pub fn inside(&self) -> &[f32x4] {
        &self.inside
    }

    pub fn row(&self, y: usize) -> &[f32x4] {
        self.rows.chunks_exact(self.vectors()).nth(y).unwrap_or(&self.inside)
    }
}
