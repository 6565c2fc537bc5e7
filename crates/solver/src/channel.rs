//! One channel of a picture, continued past its borders for the stencils.

use bytemuck::{cast_slice, cast_slice_mut};
use semisparse_planes::mirror;
use wide::f32x4;

use crate::cosine::BLOCK;
use crate::field::{Field, LANES, MARGIN, REACH, Shifted, ghosts};
use crate::slope::outward_slopes;
use crate::vector::Vector;

/// Where a row's first sample lies, margins counted.
const ORIGIN: usize = MARGIN * LANES;

/// What lies past the borders.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Borders {
    Mirrored,
    /// Mirrored, and tilted so that ramps run on.
    Tilted,
}

#[derive(Clone)]
pub struct Channel {
    width: usize,
    height: usize,
    /// `REACH` rows above the picture, the picture in whole blocks, and `REACH` rows more.
    field: Field,
    /// Outward slopes: for each row, and for each column of a padded row.
    left: Vec<f32>,
    right: Vec<f32>,
    top: Vec<f32>,
    bottom: Vec<f32>,
}

impl Channel {
    /// Copies a plane that is not empty, and continues its rows to `width`.
    pub fn new(plane: &[f32], height: usize, width: usize, borders: Borders) -> Self {
        let given = plane.len() / height;
        let [left, right, top, bottom] = match borders {
            Borders::Mirrored => [height, height, given, given].map(|length| vec![0.0; length]),
            Borders::Tilted => outward_slopes(plane, given),
        };
        let across = |slopes: Vec<f32>| {
            (0..width + 2 * ORIGIN)
                .map(|x| slopes[x.saturating_sub(ORIGIN).min(given - 1)])
                .collect()
        };
        let rows = height.next_multiple_of(BLOCK) + 2 * REACH;
        let field = Field::filled(width, rows, &mut |row, samples| {
            let Some(y) = row.checked_sub(REACH).filter(|&y| y < height) else { return };
            samples[..given].copy_from_slice(&plane[y * given..][..given]);
            for x in given..width {
                let image = mirror(x as isize, given);
                samples[x] = samples[image] + right[y] * (x - image) as f32;
            }
        });
        let mut channel =
            Self { width, height, field, left, right, top: across(top), bottom: across(bottom) };
        (0..height.div_ceil(BLOCK)).for_each(|block| channel.continue_borders(block));
        channel
    }

    /// Takes the samples of a channel that began as a copy of this one.
    pub fn copy_from(&mut self, other: &Self) {
        self.field.copy_from(&other.field);
    }

    /// Has `rows` from `y` on fetched from memory.
    pub fn prefetch(&self, y: usize, rows: usize) {
        self.field.prefetch(y + REACH, rows);
    }

    pub fn samples(&self, y: usize) -> &[f32] {
        self.field.samples(y + REACH)
    }

    /// The first `vectors` of row `y`.
    #[inline(always)]
    pub fn row<V: Vector>(&self, y: usize, vectors: usize) -> &[V] {
        &cast_slice(&self.field.padded(y + REACH)[MARGIN..])[..vectors]
    }

    /// The same, with all that a stencil on them can reach.
    #[inline(always)]
    pub fn around<V: Vector>(&self, y: usize, vectors: usize) -> Around<'_, V> {
        let row = |down| Shifted::new(self.field.padded(y + down), vectors);
        Around([row(0), row(1), row(2), row(3), row(4)])
    }

    /// The rows of a block. After a change, the borders must be continued again.
    pub fn block_mut(&mut self, block: usize) -> [&mut [f32x4]; BLOCK] {
        self.field.rows_mut(block * BLOCK + REACH)
    }

    /// Fills the places beyond the borders that mirror a block.
    pub fn continue_borders(&mut self, block: usize) {
        let sides = ghosts(self.width);
        for y in block * BLOCK..self.height.min((block + 1) * BLOCK) {
            let row: &mut [f32] = cast_slice_mut(self.field.padded_mut(y + REACH));
            for (x, image) in sides {
                let slope = if x < 0 { self.left[y] } else { self.right[y] };
                let rise = slope * x.abs_diff(image as isize) as f32;
                row[ORIGIN.wrapping_add_signed(x)] = row[ORIGIN + image] + rise;
            }
        }
        for (y, image) in ghosts(self.height).into_iter().filter(|ghost| ghost.1 / BLOCK == block) {
            let slopes = if y < 0 { &self.top } else { &self.bottom };
            let row = self.field.copy_row(image + REACH, REACH.wrapping_add_signed(y));
            for (sample, slope) in cast_slice_mut::<_, f32>(row).iter_mut().zip(slopes) {
                *sample += slope * y.abs_diff(image as isize) as f32;
            }
        }
    }
}

/// A row, and the rows above and below it.
pub struct Around<'a, V>([Shifted<'a, V>; 2 * REACH + 1]);

impl<V: Vector> Around<'_, V> {
    #[inline(always)]
    pub fn at(&self, vector: usize, dx: isize, dy: isize) -> V {
        self.0[REACH.wrapping_add_signed(dy)].at(vector, dx)
    }
}
