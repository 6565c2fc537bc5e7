//! A picture in rows of vectors, and the ways to change its resolution.

use std::array::from_fn;

use bytemuck::{cast, cast_slice, cast_slice_mut};
use wide::f32x4;

use crate::Planes;
use crate::field::{Field, LANES, MARGIN, Shifted, vectors};

/// Each row repeats its first and last sample beyond its ends.
#[derive(Clone)]
pub struct Image {
    pub width: usize,
    pub height: usize,
    pub channels: usize,
    /// By row, then channel.
    field: Field,
}

impl Image {
    /// A picture of zeros.
    #[inline(never)]
    pub fn new(width: usize, height: usize, channels: usize) -> Self {
        Self { width, height, channels, field: Field::new(width, height * channels) }
    }

    /// A picture whose rows are what `fill(y, channel, row)` makes of them.
    #[inline(never)]
    pub fn from_rows(
        [width, height, channels]: [usize; 3],
        fill: &mut dyn FnMut(usize, usize, &mut [f32x4]),
    ) -> Self {
        let field = Field::from_padded_rows(width, height * channels, &mut |index, padded| {
            fill(index / channels, index % channels, &mut padded[MARGIN..][..vectors(width)]);
            repeat_ends(padded, width);
        });
        Self { width, height, channels, field }
    }

    /// A copy of `planes`, with `left` more columns and `top` more rows that repeat its first ones.
    pub fn padded(planes: &Planes, [left, top]: [usize; 2]) -> Self {
        let shape = [left + planes.width(), top + planes.height(), planes.channels()];
        Self::from_rows(shape, &mut |y, channel, row| {
            let samples = planes.row(y.saturating_sub(top), channel);
            let (padding, rest) = cast_slice_mut(row).split_at_mut(left);
            padding.fill(samples[0]);
            rest[..samples.len()].copy_from_slice(samples);
        })
    }

    /// The vectors in a row.
    pub fn vectors(&self) -> usize {
        vectors(self.width)
    }

    pub fn row(&self, y: usize, channel: usize) -> &[f32x4] {
        &self.field.padded(y * self.channels + channel)[MARGIN..][..self.vectors()]
    }

    /// After a change, the row's ends must be repeated again.
    pub fn row_mut(&mut self, y: usize, channel: usize) -> &mut [f32x4] {
        let vectors = self.vectors();
        &mut self.field.padded_mut(y * self.channels + channel)[MARGIN..][..vectors]
    }

    /// The row that lies `dy` below row `y`, or the nearest one inside the picture.
    pub fn row_at(&self, y: usize, dy: isize, channel: usize) -> Shifted<'_> {
        let y = y.saturating_add_signed(dy).min(self.height - 1);
        Shifted::new(self.field.padded(y * self.channels + channel), self.vectors())
    }

    pub fn repeat_ends(&mut self, y: usize, channel: usize) {
        repeat_ends(self.field.padded_mut(y * self.channels + channel), self.width);
    }

    /// The mean of each square of four pixels.
    #[inline(never)]
    pub fn halved(&self) -> Self {
        let shape = [self.width.div_ceil(2), self.height.div_ceil(2), self.channels];
        Self::from_rows(shape, &mut |y, channel, row| {
            let pairs = |y| self.row(y, channel).as_chunks::<2>().0;
            let (upper, lower) = (pairs(2 * y), pairs((2 * y + 1).min(self.height - 1)));
            for ((mean, upper), lower) in row.iter_mut().zip(upper).zip(lower) {
                let sums: [f32; 2 * LANES] = cast([upper[0] + lower[0], upper[1] + lower[1]]);
                let [even, odd] = [0, 1].map(|at| f32x4::from(from_fn(|lane| sums[2 * lane + at])));
                *mean = (even + odd) * 0.25;
            }
        })
    }

    /// Writes row `y` of the picture at twice its resolution, interpolated linearly.
    #[inline(never)]
    pub fn double_row(&self, y: usize, channel: usize, row: &mut [f32x4]) {
        let pairs = row.as_chunks_mut::<2>().0;
        let towards = if y.is_multiple_of(2) { -1 } else { 1 };
        let near = self.row_at(y / 2, 0, channel).cut(pairs.len());
        let far = self.row_at(y / 2, towards, channel).cut(pairs.len());
        let quarter_way = |from: f32x4, to: f32x4| from + (to - from) * 0.25;
        for (i, pair) in pairs.iter_mut().enumerate() {
            let at = |dx| quarter_way(near.at(i, dx), far.at(i, dx));
            let sides = [quarter_way(at(0), at(-1)), quarter_way(at(0), at(1))];
            let sides: [[f32; LANES]; 2] = cast(sides);
            *pair = cast::<[f32; 2 * LANES], _>(from_fn(|lane| sides[lane % 2][lane / 2]));
        }
    }

    /// The sum of two pictures of one size, each with a factor.
    pub fn sum([(a, of_a), (b, of_b)]: [(&Self, f32); 2]) -> Self {
        Self::from_rows([a.width, a.height, a.channels], &mut |y, channel, row| {
            combine(row, [(a.row(y, channel), of_a), (b.row(y, channel), of_b)]);
        })
    }

    /// `factor` times this picture, plus a `coarse` one that has half its resolution.
    pub fn times_plus_doubled(&self, factor: f32, coarse: &Self) -> Self {
        let mut doubled = vec![f32x4::ZERO; self.vectors()];
        Self::from_rows([self.width, self.height, self.channels], &mut |y, channel, row| {
            coarse.double_row(y, channel, &mut doubled);
            combine(row, [(self.row(y, channel), factor), (&doubled, 1.0)]);
        })
    }

    /// A blur of three taps each way, in which each neighbour has the weight `side`.
    pub fn blurred(&self, side: f32) -> Self {
        let blur = |before: f32x4, own: f32x4, after| own + ((before - own) + (after - own)) * side;
        Self::from_rows([self.width, self.height, self.channels], &mut |y, channel, row| {
            let [above, own, below] =
                [-1, 0, 1].map(|dy| self.row_at(y, dy, channel).cut(row.len()));
            for (i, sample) in row.iter_mut().enumerate() {
                let column = |dx| blur(above.at(i, dx), own.at(i, dx), below.at(i, dx));
                *sample = blur(column(-1), column(0), column(1));
            }
        })
    }

    /// The picture with its rows as columns.
    #[inline(never)]
    pub fn transposed(&self) -> Self {
        /// The columns that are read together, as vectors: a cache line of each row.
        const BAND: usize = 4;

        // The rows that a band of columns becomes, by channel.
        let n = vectors(self.height);
        let mut band = vec![f32x4::ZERO; self.channels * BAND * LANES * n];
        Self::from_rows([self.height, self.width, self.channels], &mut |x, channel, row| {
            let rows = &mut band[channel * BAND * LANES * n..][..BAND * LANES * n];
            if x.is_multiple_of(BAND * LANES) {
                for i in 0..n {
                    let from = |dy: usize| {
                        &self.row((i * LANES + dy).min(self.height - 1), channel)[x / LANES..]
                    };
                    let (upper, lower) = (from(0).iter().zip(from(1)), from(2).iter().zip(from(3)));
                    for (((&a, &b), (&c, &d)), rows) in
                        upper.zip(lower).zip(rows.chunks_exact_mut(LANES * n))
                    {
                        let [a, b, c, d] = f32x4::transpose([a, b, c, d]);
                        [rows[i], rows[n + i], rows[2 * n + i], rows[3 * n + i]] = [a, b, c, d];
                    }
                }
            }
            row.copy_from_slice(&rows[x % (BAND * LANES) * n..][..n]);
        })
    }

    pub fn samples(&self, y: usize, channel: usize) -> &[f32] {
        &cast_slice(self.row(y, channel))[..self.width]
    }
}

#[inline(never)]
fn repeat_ends(padded: &mut [f32x4], width: usize) {
    let row: &mut [f32] = cast_slice_mut(padded);
    let (first, last) = (MARGIN * LANES, MARGIN * LANES + width - 1);
    row[first - 1] = row[first];
    let end = row[last];
    row[last..].iter_mut().for_each(|sample| *sample = end);
}

/// Writes the sum of two rows, each with a factor.
#[inline(never)]
pub fn combine(sums: &mut [f32x4], [(a, of_a), (b, of_b)]: [(&[f32x4], f32); 2]) {
    for ((sum, &a), &b) in sums.iter_mut().zip(a).zip(b) {
        *sum = a * of_a + b * of_b;
    }
}
