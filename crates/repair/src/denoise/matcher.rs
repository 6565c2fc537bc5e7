//! Finds blocks that look alike.

use std::array::from_fn;

use bytemuck::{cast, cast_slice_mut};
use wide::{i16x8, i32x4};

use super::block::{SIDE, each};
use super::input::Input;

/// How many blocks are filtered together.
pub const GROUP: usize = 8;
/// How far from the first the others are looked for.
const RADIUS: usize = 7;
const ROWS: usize = 2 * RADIUS + 1;
/// The columns that are tried at once: for each of four vectors, the first of every other one.
/// The very last is beyond the radius.
const COLUMNS: [usize; 4] = [0, 1, 8, 9];
/// The samples that they cover.
const WINDOW: usize = 16 + SIDE;
/// Blocks nearer than this share much of their noise, and so help each other less.
const CROWDED: usize = 4;
/// What each pixel nearer costs, in variances.
const CROWDING: f32 = 10.0;
/// Luma is compared in whole numbers, eight at a time. With these, a block's distance fits an `i32`.
const UNIT: f32 = 2000.0;
const LIMIT: f32 = 2000.0;

/// The lowest bits of a candidate's rank say where it is in the search.
const PLACE: i32 = 0xff;
/// The rank of what is no candidate.
const NONE: i32 = i32::MAX;

/// A number for each candidate in a row of the search.
type Row = [i32x4; COLUMNS.len()];

pub struct Matcher {
    /// Padded at both ends, so that a window's row can be read from anywhere.
    luma: Vec<i16>,
    width: usize,
    height: usize,
    /// What each candidate costs for being near.
    crowding: [Row; ROWS],
}

impl Matcher {
    pub fn new(input: &Input) -> Self {
        let whole = |&luma: &f32| (luma * UNIT).clamp(-LIMIT, LIMIT) as i16;
        let mut luma = vec![0; RADIUS + input.noisy.plane(0).len() + WINDOW];
        luma[RADIUS..].iter_mut().zip(input.noisy.plane(0)).for_each(|(to, own)| *to = whole(own));
        let cost = (CROWDING * input.power(0) * UNIT * UNIT).min(1e8) as i32;
        let crowding = from_fn(|row| {
            by_column(|column| {
                let apart = column.abs_diff(RADIUS).max(row.abs_diff(RADIUS));
                cost * CROWDED.saturating_sub(apart) as i32
            })
        });
        Self { luma, width: input.noisy.width(), height: input.noisy.height(), crowding }
    }

    /// The indices of a block and of those most like it, the best first.
    #[inline(never)]
    pub fn group(&self, x: usize, y: usize) -> [usize; GROUP] {
        let &Self { width, height, .. } = self;
        let at = y * width + x;
        let own: [[i32; SIDE / 2]; SIDE] = each!(|line| cast(load(self.window(at, line), RADIUS)));
        let columns = RADIUS.saturating_sub(x)..ROWS.min(width - SIDE + RADIUS + 1 - x);
        let outside = by_column(|column| if columns.contains(&column) { 0 } else { NONE });

        let mut ranks = [[i32x4::splat(NONE); COLUMNS.len()]; ROWS];
        let rows = ranks.iter_mut().enumerate().take(height - SIDE + RADIUS + 1 - y);
        for (row, ranks) in rows.skip(RADIUS.saturating_sub(y)) {
            let distances =
                self.distances(&own, (y + row - RADIUS) * width + x, self.crowding[row]);
            for (vector, distances) in distances.into_iter().enumerate() {
                // Floats are in the same order as their bits, and have some to spare at any size.
                let rounded = cast::<_, i32x4>(distances.round_float()) & i32x4::splat(!PLACE);
                let places = i32x4::from_array([0, 1, 2, 3]) + (16 * row + 4 * vector) as i32;
                ranks[vector] = rounded | places | outside[vector];
            }
        }

        let mut places = [at; GROUP];
        let mut taken = 16 * RADIUS + (0..16).position(|slot| column(slot) == RADIUS).unwrap_or(0);
        for place in &mut places[1..] {
            cast_slice_mut(ranks.as_flattened_mut())[taken] = NONE;
            let least = |all: i32x4, &[a, b, c, d]: &Row| all.min(a.min(b).min(c.min(d)));
            let best = ranks.iter().fold(i32x4::splat(NONE), least).reduce_min();
            if best != NONE {
                taken = (best & PLACE) as usize;
                *place = at + taken / 16 * width + column(taken % 16) - RADIUS * (width + 1);
            }
        }
        places
    }

    /// Adds to `sums` the squared distances from a block to those along the row of an index.
    #[inline(always)]
    fn distances(&self, own: &[[i32; SIDE / 2]; SIDE], at: usize, mut sums: Row) -> Row {
        for (line, pairs) in own.iter().enumerate() {
            let window = self.window(at, line);
            for (pair, &samples) in pairs.iter().enumerate() {
                let own: i16x8 = cast(i32x4::splat(samples));
                for (sum, first) in sums.iter_mut().zip(COLUMNS) {
                    let difference = load(window, first + 2 * pair) - own;
                    *sum += difference.dot(difference);
                }
            }
        }
        sums
    }

    /// The samples of a line that the search around an index covers.
    #[inline(always)]
    fn window(&self, at: usize, line: usize) -> &[i16; WINDOW] {
        self.luma[at + line * self.width..].first_chunk().expect("it is padded")
    }
}

/// The column of the search that a number of a [`Row`] belongs to.
fn column(slot: usize) -> usize {
    COLUMNS[slot / 4] + slot % 4 * 2
}

#[inline(always)]
fn by_column(value: impl Fn(usize) -> i32) -> Row {
    cast::<[i32; 16], _>(from_fn(|slot| value(column(slot))))
}

#[inline(always)]
fn load(row: &[i16; WINDOW], from: usize) -> i16x8 {
    i16x8::from_array(row[from..from + SIDE].as_chunks().0[0])
}

#[cfg(test)]
mod tests {
    use semisparse_planes::Planes;

    use super::*;
    use crate::Noise;

    #[test]
    fn a_group_is_what_a_plain_search_finds() {
        let sample =
            |x: usize, y: usize, _| ((x * x * 31 + y * y * 17 + x * y) % 97) as f32 / 200.0;
        for (width, height) in [(1, 1), (3, 2), (30, 21)] {
            let picture = Planes::from_fn(width, height, 3, sample);
            let input = Input::new(&picture, Planes::new(width, height, 3), &Noise::default(), 1.0);
            let (matcher, luma) = (Matcher::new(&input), input.noisy.plane(0));
            let (width, height) = (input.noisy.width(), input.noisy.height());
            let blocks =
                || (0..=height - SIDE).flat_map(|y| (0..=width - SIDE).map(move |x| (x, y)));
            for (x, y) in blocks() {
                let distance = |other: usize| -> f32 {
                    let offsets = (0..SIDE * SIDE).map(|i| i / SIDE * width + i % SIDE);
                    offsets.map(|i| (luma[y * width + x + i] - luma[other + i]).powi(2)).sum()
                };
                let near = blocks().filter(|at| at.0.abs_diff(x).max(at.1.abs_diff(y)) <= RADIUS);
                let mut best: Vec<_> = near.map(|(x, y)| distance(y * width + x)).collect();
                best.sort_by(f32::total_cmp);
                // With too few candidates, the block itself fills the group.
                best.resize(GROUP, 0.0);
                for (place, best) in matcher.group(x, y).into_iter().zip(best) {
                    assert!((distance(place) - best).abs() <= 0.003 * best, "at {x}, {y}");
                }
            }
        }
    }
}
