//! The hard threshold of Eq. 12 and the right-hand side of Eq. 10, in one pass down the picture.
//!
//! The right-hand side is the one for the change in u, not for u itself, and is divided by β:
//!
//! ```text
//! (I + α·lower)(f − u) / β − Lᵀ pull
//! ```
//!
//! Its terms shrink as β grows, where those of Eq. 10 as written would swamp an `f32`.

use std::array::from_fn;

use wide::f32x4;

use crate::cosine::BLOCK;
use crate::field::{Field, LANES, MARGIN, mirror, shifted};
use crate::schedule::Stage;
use crate::stencil::{DIRECTIONS, Tap, stencil};

/// Rows of the right-hand side that are kept: the block being finished, and the one begun.
const WINDOW: usize = 2 * BLOCK;

/// The furthest that any stencil reaches.
const REACH: usize = 2;

type Differences = [f32x4; DIRECTIONS];

/// A picture under the solver: a field for each channel.
pub type Channels = [Field];

pub struct Residual {
    height: usize,
    vectors: usize,
    /// The differences that the last iteration dropped: by row, then channel, then vector.
    dropped: Vec<Differences>,
    /// For the row at hand: each channel's differences, and their joint size.
    differences: Vec<Differences>,
    sizes: Vec<f32x4>,
    /// Zero for each column, and infinite where the last vector overhangs, so that nothing drops there.
    blank: Vec<f32x4>,
    /// For the row and channel at hand: a row for each direction.
    pulls: Field,
    /// For each channel, the last `WINDOW` rows of the right-hand side.
    windows: Vec<Field>,
    /// The next row to threshold.
    next: usize,
}

impl Residual {
    pub fn new(width: usize, height: usize, channels: usize) -> Self {
        let vectors = width.div_ceil(LANES);
        let blank = |x| if x < width { 0.0 } else { f32::INFINITY };
        Self {
            height,
            vectors,
            dropped: bytemuck::zeroed_vec(height * channels * vectors),
            differences: bytemuck::zeroed_vec(channels * vectors),
            sizes: bytemuck::zeroed_vec(vectors),
            blank: (0..vectors)
                .map(|i| f32x4::from_array(from_fn(|lane| blank(i * LANES + lane))))
                .collect(),
            pulls: Field::new(width, DIRECTIONS),
            windows: (0..channels).map(|_| Field::new(width, WINDOW)).collect(),
            next: 0,
        }
    }

    /// Completes one block of the right-hand side. Blocks must be taken in order, from 0.
    pub fn advance<const ORDER: usize>(
        &mut self,
        block: usize,
        f: &Channels,
        u: &Channels,
        stage: &Stage,
    ) {
        let reach = const { stencil(ORDER).reach };
        if block == 0 {
            self.next = 0;
            (0..reach.min(self.height)).for_each(|y| self.begin_row::<ORDER>(y, f, u, stage));
        }

        let rows = block * BLOCK..(block + 1) * BLOCK;
        let end = self.height.min(rows.end + reach);
        for y in std::mem::replace(&mut self.next, end)..end {
            if y + reach < self.height {
                self.begin_row::<ORDER>(y + reach, f, u, stage);
            }
            self.measure::<ORDER>(y, u, stage);
            for channel in 0..u.len() {
                self.threshold::<ORDER>(y, channel, stage);
                self.spread::<ORDER>(y, channel);
            }
        }

        for window in &mut self.windows {
            for y in rows.clone() {
                if y < self.height {
                    window.fold(y % WINDOW);
                } else {
                    window.padded_mut(y % WINDOW).fill(f32x4::ZERO);
                }
            }
        }
    }

    /// The rows of the block that was completed last.
    pub fn rows(&mut self, block: usize, channel: usize) -> [&mut [f32x4]; BLOCK] {
        self.windows[channel].rows_mut(block * BLOCK % WINDOW)
    }

    /// Starts row `y` with the data term.
    #[inline(never)]
    fn begin_row<const ORDER: usize>(
        &mut self,
        y: usize,
        f: &Channels,
        u: &Channels,
        stage: &Stage,
    ) {
        let own = f32x4::splat(stage.beta.recip() as f32);
        let lower = f32x4::splat((stage.alpha / stage.beta) as f32);
        let n = self.vectors;
        for ((window, f), u) in self.windows.iter_mut().zip(f).zip(u) {
            let (f, u) = (Around::new(f, y, self.height, n), Around::new(u, y, self.height, n));
            for (i, sum) in window.row_mut(y % WINDOW)[..n].iter_mut().enumerate() {
                let gap = |dx, dy| f.at(i, dx, dy) - u.at(i, dx, dy);
                *sum = own * gap(0, 0) + lower * apply(const { stencil(ORDER).lower }, gap);
            }
            window.clear_margins(y % WINDOW);
        }
    }

    /// Takes the differences of row `y`, multipliers added, and sums their squares.
    #[inline(never)]
    fn measure<const ORDER: usize>(&mut self, y: usize, u: &Channels, stage: &Stage) {
        let carry = f32x4::splat(stage.carry);
        let n = self.vectors;
        let sizes = &mut self.sizes[..n];
        sizes.copy_from_slice(&self.blank);
        for (channel, field) in u.iter().enumerate() {
            let around = Around::new(field, y, self.height, n);
            let dropped = &self.dropped[(y * u.len() + channel) * n..][..n];
            let differences = &mut self.differences[channel * n..][..n];
            for i in 0..n {
                let mut size = sizes[i];
                for (d, taps) in const { stencil(ORDER).differences }.iter().enumerate() {
                    let z = apply(taps, |dx, dy| around.at(i, dx, dy)) + carry * dropped[i][d];
                    differences[i][d] = z;
                    size += z * z;
                }
                sizes[i] = size;
            }
        }
    }

    /// Drops the differences of pixels that are not edges, and works out how they pull on u.
    #[inline(never)]
    fn threshold<const ORDER: usize>(&mut self, y: usize, channel: usize, stage: &Stage) {
        let [threshold, carry, push] = [stage.threshold, stage.carry, stage.push].map(f32x4::splat);
        let n = self.vectors;
        let sizes = &self.sizes[..n];
        let differences = &self.differences[channel * n..][..n];
        let dropped = &mut self.dropped[(y * self.windows.len() + channel) * n..][..n];
        let pulls = self.pulls.rows_mut::<DIRECTIONS>(0).map(|row| &mut row[..n]);
        for i in 0..n {
            let is_small = sizes[i].simd_lt(threshold);
            for d in 0..const { stencil(ORDER).differences.len() } {
                let z = differences[i][d] & is_small;
                pulls[d][i] = push * z - carry * dropped[i][d];
                dropped[i][d] = z;
            }
        }
    }

    /// Takes Lᵀ of the pulls of row `y` from the rows around it.
    ///
    /// What lands beyond a border belongs to the mirror image inside. That makes this the exact
    /// adjoint, which it must be: β multiplies any imbalance by up to a hundred million.
    #[inline(never)]
    fn spread<const ORDER: usize>(&mut self, y: usize, channel: usize) {
        self.spread_to::<ORDER, -1>(y, channel);
        self.spread_to::<ORDER, 0>(y, channel);
        self.spread_to::<ORDER, 1>(y, channel);
        if const { stencil(ORDER).reach } == 2 {
            self.spread_to::<ORDER, 2>(y, channel);
        }
    }

    #[inline(always)]
    fn spread_to<const ORDER: usize, const DY: isize>(&mut self, y: usize, channel: usize) {
        let n = self.vectors + 2;
        let pulls: [_; DIRECTIONS] = from_fn(|d| &self.pulls.padded(d)[MARGIN - 2..][..n + 2]);
        let row = self.windows[channel].padded_mut(mirror(y as isize + DY, self.height) % WINDOW);
        for (i, sample) in row[MARGIN - 1..][..n].iter_mut().enumerate() {
            let mut sum = *sample;
            for (d, taps) in const { stencil(ORDER).differences }.iter().enumerate() {
                for &(dx, dy, weight) in *taps {
                    if dy == DY {
                        sum -= shifted(pulls[d], i, -dx) * weight;
                    }
                }
            }
            *sample = sum;
        }
    }
}

/// The rows that a stencil on one row can reach.
struct Around<'a>([&'a [f32x4]; 2 * REACH + 1]);

impl<'a> Around<'a> {
    #[inline(always)]
    fn new(field: &'a Field, y: usize, height: usize, vectors: usize) -> Self {
        let row = |index| field.padded(mirror((y + index) as isize - REACH as isize, height));
        Self(from_fn(|index| &row(index)[MARGIN - 1..][..vectors + 2]))
    }

    #[inline(always)]
    fn at(&self, vector: usize, dx: isize, dy: isize) -> f32x4 {
        shifted(self.0[REACH.wrapping_add_signed(dy)], vector, dx)
    }
}

#[inline(always)]
fn apply(taps: &[Tap], sample: impl Fn(isize, isize) -> f32x4) -> f32x4 {
    // Adding to −0 is exact, so the compiler drops it.
    let mut sum = f32x4::splat(-0.0);
    for &(dx, dy, weight) in taps {
        sum += sample(dx, dy) * weight;
    }
    sum
}
