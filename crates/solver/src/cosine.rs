//! The cosine transform of rows, eight at a time.
//!
//! One complex FFT on [`Lanes`] carries eight real rows: four in the real parts and four in the
//! imaginary parts. Makhoul's reordering and one rotation for each pair of frequencies turn it into
//! a DCT-II. Each frequency comes out with a scale of its own, which [`Cosine::gain`] undoes.

use std::f64::consts::FRAC_PI_2;

use bytemuck::cast_slice_mut;
use wide::f32x4;

use crate::fft::{Complex, Fourier, factorise};
use crate::field::LANES;
use crate::lanes::Lanes;

/// Rows that are transformed together.
pub const BLOCK: usize = 2 * LANES;

/// Four neighbouring columns, or frequencies, of a block: a vector for each row.
pub type Cell = [f32x4; BLOCK];

/// The same samples as a [`Cell`], turned for the FFT: a pair of vectors for each column.
pub type Turned = [[f32x4; 2]; LANES];

#[inline(always)]
pub fn turn(rows: Cell) -> Turned {
    let [a, b, c, d, e, f, g, h] = rows;
    let (upper, lower) = (f32x4::transpose([a, b, c, d]), f32x4::transpose([e, f, g, h]));
    std::array::from_fn(|column| [upper[column], lower[column]])
}

#[inline(always)]
pub fn turn_back(columns: Turned) -> Cell {
    let [a, b, c, d] = f32x4::transpose(columns.map(|[upper, _]| upper));
    let [e, f, g, h] = f32x4::transpose(columns.map(|[_, lower]| lower));
    [a, b, c, d, e, f, g, h]
}

/// The width to which [`Method::Admm`](crate::Method::Admm) pads rows, so that they transform
/// quickly. Tiles of such a width waste nothing.
pub fn quick_width(width: usize) -> usize {
    let is_quick =
        |&len: &usize| (len < 32 || len.is_multiple_of(LANES)) && factorise(len).is_some();
    (width.max(1)..).find(is_quick).unwrap_or(width)
}

/// The plan for rows of one length.
pub struct Cosine {
    len: usize,
    fourier: Fourier,
    /// Where each column goes in the FFT's input. Columns past the end stay where they are.
    slots: Vec<[usize; LANES]>,
    /// tan(πk / 2·len) for k from 1 to just under len / 2.
    tangents: Vec<f32>,
}

impl Cosine {
    pub fn new(len: usize) -> Self {
        let fourier = Fourier::new(len);
        let slot = |x: usize| match x {
            _ if x >= len => x,
            _ if x.is_multiple_of(2) => fourier.slot(x / 2),
            _ => fourier.slot(len - 1 - x / 2),
        };
        let cell = |cell| std::array::from_fn(|lane| slot(cell * LANES + lane));
        let slots = (0..len.div_ceil(LANES)).map(cell).collect();
        let tangent = |k| (FRAC_PI_2 * k as f64 / len as f64).tan() as f32;
        Self { len, fourier, slots, tangents: (1..len.div_ceil(2)).map(tangent).collect() }
    }

    /// What frequency `k` must be multiplied by, for `inverse` to undo `forward`.
    pub fn gain(&self, k: usize) -> f64 {
        let pair = k.min(self.len - k).checked_sub(1).and_then(|index| self.tangents.get(index));
        let scale = pair.map_or(1.0, |&tangent| 2.0 * (1.0 + f64::from(tangent).powi(2)));
        1.0 / (scale * self.len as f64)
    }

    #[inline(never)]
    pub fn forward(&mut self, rows: [&mut [f32x4]; BLOCK], spectrum: &mut [Turned]) {
        let n = self.slots.len();
        let [a, b, c, d, e, f, g, h] = rows;
        let [a, b, c, d] = [&a[..n], &b[..n], &c[..n], &d[..n]];
        let [e, f, g, h] = [&e[..n], &f[..n], &g[..n], &h[..n]];
        let signal = spectrum[..n].as_flattened_mut();
        for i in 0..n {
            let columns = turn([a[i], b[i], c[i], d[i], e[i], f[i], g[i], h[i]]);
            for (slot, column) in self.slots[i].into_iter().zip(columns) {
                // SAFETY: `new` makes no slot beyond the last cell, and there are `n` cells.
                unsafe { *signal.get_unchecked_mut(slot) = column };
            }
        }

        let spectrum = &mut cast_slice_mut(spectrum)[..self.len];
        self.fourier.gather(spectrum);
        rotate_pairs(spectrum, &self.tangents, |low, high, tangent| {
            let (sum, difference) = (low + high, times_i(low - high));
            (sum - difference * tangent, difference + sum * tangent)
        });
    }

    /// Adds the inverse transform to `rows`, and leaves `spectrum` in disorder.
    #[inline(never)]
    pub fn add_inverse(&mut self, spectrum: &mut [Turned], rows: [&mut [f32x4]; BLOCK]) {
        // Swapping each pair lets the forward FFT serve as its own inverse.
        let frequencies = &mut cast_slice_mut(spectrum)[..self.len];
        rotate_pairs(frequencies, &self.tangents, |low, high, tangent| {
            let (sum, difference) = (low + high * tangent, times_i(high - low * tangent));
            (sum + difference, sum - difference)
        });
        self.fourier.scatter(frequencies);

        let n = self.slots.len();
        let [a, b, c, d, e, f, g, h] = rows;
        let [a, b, c, d] = [&mut a[..n], &mut b[..n], &mut c[..n], &mut d[..n]];
        let [e, f, g, h] = [&mut e[..n], &mut f[..n], &mut g[..n], &mut h[..n]];
        let mut rows = [a, b, c, d, e, f, g, h];
        let signal = spectrum[..n].as_flattened();
        for (i, slots) in self.slots.iter().enumerate() {
            // SAFETY: as in `forward`.
            let columns = slots.map(|slot| unsafe { *signal.get_unchecked(slot) });
            for (row, change) in rows.iter_mut().zip(turn_back(columns)) {
                row[i] += change;
            }
        }
    }
}

#[inline(always)]
fn times_i(value: Complex) -> Complex {
    Complex::new(-value.im, value.re)
}

/// Replaces frequencies k and len − k, for each k that has a tangent.
#[inline(always)]
fn rotate_pairs(
    spectrum: &mut [Complex],
    tangents: &[f32],
    rotate: impl Fn(Complex, Complex, Lanes) -> (Complex, Complex),
) {
    let (lows, highs) = spectrum[1..].split_at_mut(tangents.len());
    for ((low, high), &tangent) in lows.iter_mut().zip(highs.iter_mut().rev()).zip(tangents) {
        (*low, *high) = rotate(*low, *high, Lanes::splat(tangent));
    }
}
