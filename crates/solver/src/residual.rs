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
use std::cell::Cell;

use wide::f32x4;

use crate::channel::Channel;
use crate::cosine::BLOCK;
use crate::field::{Field, LANES, MARGIN, REACH, Shifted, mirror};
use crate::schedule::Stage;
use crate::stencil::{DIRECTIONS, adjoint, differences, directions, lower_of_third, reach};

/// Rows of the right-hand side that are kept: the block being finished, and the one begun.
const WINDOW: usize = 2 * BLOCK;

type Differences = [f32x4; DIRECTIONS];

pub struct Residual {
    height: usize,
    vectors: usize,
    /// By row, then channel, then vector. They stay zero for Algorithm 1.
    multipliers: Vec<Differences>,
    /// For the row at hand: each channel's differences, and their joint size.
    differences: Vec<Differences>,
    sizes: Vec<f32x4>,
    /// What sizes start from: zero, but infinite where the last vector overhangs the width.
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
            multipliers: bytemuck::zeroed_vec(height * channels * vectors),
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
        f: &[Channel],
        u: &[Channel],
        stage: &Stage,
    ) {
        let reach = reach(ORDER);
        if block == 0 {
            self.next = 0;
            (0..reach).for_each(|y| self.begin_row::<ORDER>(y, f, u, stage));
        }

        let rows = block * BLOCK..(block + 1) * BLOCK;
        let end = self.height.min(rows.end + reach);
        for y in std::mem::replace(&mut self.next, end)..end {
            self.begin_row::<ORDER>(y + reach, f, u, stage);
            self.sizes.copy_from_slice(&self.blank);
            for (channel, u) in u.iter().enumerate() {
                self.measure::<ORDER>(y, channel, u);
            }
            for (channel, (f, u)) in f.iter().zip(u).enumerate() {
                self.threshold::<ORDER>(y, channel, f, u, stage);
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

    /// Starts row `y`, if there is one. Only order 3 needs a pass of its own for the α term.
    fn begin_row<const ORDER: usize>(
        &mut self,
        y: usize,
        f: &[Channel],
        u: &[Channel],
        stage: &Stage,
    ) {
        let (n, weight) = (self.vectors, (stage.alpha / stage.beta) as f32);
        for ((window, f), u) in self.windows.iter_mut().zip(f).zip(u).filter(|_| y < self.height) {
            window.padded_mut(y % WINDOW).fill(f32x4::ZERO);
            if ORDER == 3 {
                let (f, u) = (Around::new(f, y, n), Around::new(u, y, n));
                let (row, blank) = (&mut window.row_mut(y % WINDOW)[..n], &self.blank[..n]);
                for i in 0..n {
                    let term = lower_of_third(|dx, dy| f.at(i, dx, dy) - u.at(i, dx, dy));
                    row[i] = (term * weight) & is_inside(blank[i]);
                }
            }
        }
    }

    /// Takes the differences of row `y`, multipliers added, and sums their squares.
    #[inline(never)]
    fn measure<const ORDER: usize>(&mut self, y: usize, channel: usize, u: &Channel) {
        let n = self.vectors;
        let u = Around::new(u, y, n);
        let multipliers = &self.multipliers[(y * self.windows.len() + channel) * n..][..n];
        let measured = &mut self.differences[channel * n..][..n];
        let sizes = &mut self.sizes[..n];
        for i in 0..n {
            let (mut size, own) = (sizes[i], differences::<ORDER>(|dx, dy| u.at(i, dx, dy)));
            for d in 0..directions(ORDER) {
                let z = own[d] + multipliers[i][d];
                measured[i][d] = z;
                size += z * z;
            }
            sizes[i] = size;
        }
    }

    /// Drops the differences of pixels that are not edges, and works out how they and the data
    /// term pull on u.
    #[inline(never)]
    fn threshold<const ORDER: usize>(
        &mut self,
        y: usize,
        channel: usize,
        f: &Channel,
        u: &Channel,
        stage: &Stage,
    ) {
        let &Stage { alpha, beta, threshold, carry, push } = stage;
        let [own, lower] = [1.0, alpha].map(|weight| (weight / beta) as f32);
        let n = self.vectors;
        let (f, u) = (&f.padded(y, 0)[MARGIN..][..n], &u.padded(y, 0)[MARGIN..][..n]);
        let sizes = &self.sizes[..n];
        let differences = &self.differences[channel * n..][..n];
        let multipliers = &mut self.multipliers[(y * self.windows.len() + channel) * n..][..n];
        let sums = &mut self.windows[channel].row_mut(y % WINDOW)[..n];
        let [a, b, c, d] = self.pulls.rows_mut(0);
        let pulls = [&mut a[..n], &mut b[..n], &mut c[..n], &mut d[..n]];

        for i in 0..n {
            let is_small = sizes[i].simd_lt(f32x4::splat(threshold));
            let gap = (f[i] - u[i]) & is_inside(sizes[i]);
            sums[i] += gap * own;
            for d in 0..directions(ORDER) {
                let dropped = differences[i][d] & is_small;
                let pull = dropped * push - multipliers[i][d];
                // Order 2's α term is a Laplacian, which is what Lᵀ makes of pulls along x and y.
                pulls[d][i] = if ORDER == 2 && d < 2 { pull + gap * lower } else { pull };
                multipliers[i][d] = dropped * carry;
            }
        }
    }

    /// Takes Lᵀ of the pulls of row `y` from the rows around it.
    ///
    /// What lands beyond a border belongs to the mirror image inside. That makes this the exact
    /// adjoint, which it must be: β multiplies any imbalance by up to a hundred million.
    #[inline(never)]
    fn spread<const ORDER: usize>(&mut self, y: usize, channel: usize) {
        // One more vector at each end takes what lands beyond the sides.
        let n = self.vectors + 2;
        let pulls = |d| Shifted::new(self.pulls.padded(d), MARGIN - 1, n);
        let pulls = [pulls(0), pulls(1), pulls(2), pulls(3)];
        let window = self.windows[channel].shared();
        let row = |dy| &window(mirror(y as isize + dy, self.height) % WINDOW)[MARGIN - 1..][..n];
        let [above, own, below, further] = [row(-1), row(0), row(1), row(reach(ORDER) as isize)];

        for i in 0..n {
            let take = |row: &[Cell<f32x4>], pull| row[i].set(row[i].get() - pull);
            let [a, b, c, d] = adjoint::<ORDER>(|direction, dx| pulls[direction].at(i, dx));
            take(above, a);
            take(own, b);
            take(below, c);
            if reach(ORDER) == 2 {
                take(further, d);
            }
        }
    }
}

/// Tells columns from the overhang, by their sizes.
#[inline(always)]
fn is_inside(size: f32x4) -> f32x4 {
    size.simd_lt(f32x4::INFINITY)
}

/// The rows that a stencil on one row can reach.
struct Around<'a>([Shifted<'a>; 2 * REACH + 1]);

impl<'a> Around<'a> {
    #[inline(always)]
    fn new(channel: &'a Channel, y: usize, vectors: usize) -> Self {
        let row = |dy| Shifted::new(channel.padded(y, dy), MARGIN, vectors);
        Self([row(-2), row(-1), row(0), row(1), row(2)])
    }

    #[inline(always)]
    fn at(&self, vector: usize, dx: isize, dy: isize) -> f32x4 {
        self.0[REACH.wrapping_add_signed(dy)].at(vector, dx)
    }
}
