//! Finds blocks that look alike.

use wide::i16x8;

use super::block::{SIDE, each};
use super::input::Input;

/// How many blocks are filtered together.
pub const GROUP: usize = 8;
/// How far from the first the others are looked for.
const RADIUS: usize = 7;
const WINDOW: usize = 2 * RADIUS + SIDE;
/// Blocks nearer than this share much of their noise, and so help each other less.
const CROWDED: usize = 4;
/// What each pixel nearer costs, in variances.
const CROWDING: f32 = 10.0;
/// Luma is compared in whole numbers, eight at a time. With these, a block's distance fits an `i32`.
const UNIT: f32 = 2000.0;
const LIMIT: f32 = 2000.0;

pub struct Matcher {
    /// Padded, so that a window's row can be read from anywhere.
    luma: Vec<i16>,
    width: usize,
    height: usize,
    crowding: i32,
}

impl Matcher {
    pub fn new(input: &Input) -> Self {
        let whole = |&luma: &f32| (luma * UNIT).clamp(-LIMIT, LIMIT) as i16;
        let mut luma = vec![0; input.noisy.plane(0).len() + WINDOW];
        luma.iter_mut().zip(input.noisy.plane(0)).for_each(|(luma, own)| *luma = whole(own));
        Self {
            luma,
            width: input.noisy.width(),
            height: input.noisy.height(),
            crowding: (CROWDING * input.power(0) * UNIT * UNIT).min(1e8) as i32,
        }
    }

    /// The indices of a block and of those most like it, the best first.
    #[inline(never)]
    pub fn group(&self, x: usize, y: usize) -> [usize; GROUP] {
        let &Self { width, height, crowding, .. } = self;
        let left = x.saturating_sub(RADIUS);
        let columns = (width - SIDE - left).min(x - left + RADIUS).min(2 * RADIUS) + 1;
        let (at, x) = (y * width + x, x - left);
        let strip = self.strip(left, y);
        let own = each(
            #[inline(always)]
            |line| load(strip[line], x),
        );

        let (mut distances, mut places) = ([i32::MAX; GROUP], [at; GROUP]);
        distances[0] = -1;
        for row in y.saturating_sub(RADIUS)..(y + RADIUS).min(height - SIDE) + 1 {
            let strip = self.strip(left, row);
            for column in 0..columns {
                let [a, b, c, d, e, f, g, h] = each(
                    #[inline(always)]
                    |line| {
                        let difference = load(strip[line], column) - own[line];
                        difference.dot(difference)
                    },
                );
                let sum = (a + b) + (c + d) + (e + f) + (g + h);
                let apart = column.abs_diff(x).max(row.abs_diff(y));
                let distance = sum.reduce_add() + crowding * CROWDED.saturating_sub(apart) as i32;
                if distance < distances[GROUP - 1] && apart > 0 {
                    let mut rank = GROUP - 1;
                    while distances[rank - 1] > distance {
                        (distances[rank], places[rank]) = (distances[rank - 1], places[rank - 1]);
                        rank -= 1;
                    }
                    (distances[rank], places[rank]) = (distance, row * width + left + column);
                }
            }
        }
        places
    }

    /// A block's rows, as wide as the search. Their fixed length spares a bounds check at each place.
    #[inline(always)]
    fn strip(&self, x: usize, y: usize) -> [&[i16; WINDOW]; SIDE] {
        each(
            #[inline(always)]
            |line| self.luma[(y + line) * self.width + x..].first_chunk().expect("it is padded"),
        )
    }
}

#[inline(always)]
fn load(row: &[i16; WINDOW], from: usize) -> i16x8 {
    i16x8::from_array(row[from..from + SIDE].as_chunks().0[0])
}
