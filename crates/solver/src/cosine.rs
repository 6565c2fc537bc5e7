//! The cosine transform of rows, eight at a time.
//!
//! One complex FFT on [`Lanes`] carries eight real rows: four in the real parts and four in the
//! imaginary parts. Makhoul's reordering and one rotation for each pair of frequencies turn it into
//! a DCT-II. Each frequency comes out with a scale of its own, which [`Cosine::gain`] undoes.

use std::f64::consts::FRAC_PI_2;
use std::sync::Arc;

use bytemuck::{cast_slice, cast_slice_mut};
use rustfft::{Fft, FftPlannerScalar};
use wide::f32x4;

use crate::field::LANES;
use crate::lanes::Lanes;

/// Rows that are transformed together.
pub const BLOCK: usize = 2 * LANES;

/// Four neighbouring columns, or frequencies, of a block: a vector for each row.
pub type Cell = [f32x4; BLOCK];

/// The same samples as a [`Cell`], turned for the FFT: a pair of vectors for each column.
pub type Turned = [[f32x4; 2]; LANES];

type Complex = num_complex::Complex<Lanes>;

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
    let is_quick = |mut len: usize| {
        for factor in [2, 3, 5, 7] {
            while len.is_multiple_of(factor) {
                len /= factor;
            }
        }
        len == 1
    };
    (width.max(1)..).find(|&len| (len < 32 || len % 16 == 0) && is_quick(len)).unwrap_or(width)
}

/// The plan and scratch space for rows of one length.
pub struct Cosine {
    len: usize,
    fft: Arc<dyn Fft<Lanes>>,
    /// Where each column goes in the FFT's input. Columns past the end share a spare slot.
    slots: Vec<[usize; LANES]>,
    /// tan(πk / 2·len) for k from 1 to just under len / 2.
    tangents: Vec<f32>,
    signal: Vec<Complex>,
    scratch: Vec<Complex>,
}

impl Cosine {
    pub fn new(len: usize) -> Self {
        let fft = FftPlannerScalar::new().plan_fft_forward(len);
        let slot = |x: usize| match x {
            _ if x >= len => len,
            _ if x.is_multiple_of(2) => x / 2,
            _ => len - 1 - x / 2,
        };
        let cells = 0..len.div_ceil(LANES);
        Self {
            len,
            slots: cells
                .map(|cell| std::array::from_fn(|lane| slot(cell * LANES + lane)))
                .collect(),
            tangents: (1..len.div_ceil(2))
                .map(|k| (FRAC_PI_2 * k as f64 / len as f64).tan() as f32)
                .collect(),
            signal: bytemuck::zeroed_vec(len + 1),
            scratch: bytemuck::zeroed_vec(fft.get_outofplace_scratch_len()),
            fft,
        }
    }

    /// What frequency `k` must be multiplied by, for `inverse` to undo `forward`.
    pub fn gain(&self, k: usize) -> f64 {
        let pair = k.min(self.len - k).checked_sub(1).and_then(|index| self.tangents.get(index));
        let scale = pair.map_or(1.0, |&tangent| 2.0 * (1.0 + f64::from(tangent).powi(2)));
        1.0 / (scale * self.len as f64)
    }

    pub fn forward(&mut self, rows: [&mut [f32x4]; BLOCK], spectrum: &mut [Turned]) {
        let rows = rows.map(|row| &row[..self.slots.len()]);
        for (cell, slots) in self.slots.iter().enumerate() {
            for (&slot, [re, im]) in slots.iter().zip(turn(rows.map(|row| row[cell]))) {
                self.signal[slot] = Complex::new(Lanes(re), Lanes(im));
            }
        }

        let spectrum = &mut cast_slice_mut(spectrum)[..self.len];
        let signal = &mut self.signal[..self.len];
        self.fft.process_outofplace_with_scratch(signal, spectrum, &mut self.scratch);

        rotate_pairs(spectrum, &self.tangents, |low, high, tangent| {
            let (sum, difference) = (low + high, times_i(low - high));
            (sum - difference * tangent, difference + sum * tangent)
        });
    }

    /// Adds the inverse transform to `rows`, and leaves `spectrum` in disorder.
    pub fn add_inverse(&mut self, spectrum: &mut [Turned], rows: [&mut [f32x4]; BLOCK]) {
        // Swapping each pair lets the forward FFT serve as its own inverse.
        let spectrum = &mut cast_slice_mut(spectrum)[..self.len];
        rotate_pairs(spectrum, &self.tangents, |low, high, tangent| {
            let (sum, difference) = (low + high * tangent, times_i(high - low * tangent));
            (sum + difference, sum - difference)
        });

        let signal = &mut self.signal[..self.len];
        self.fft.process_outofplace_with_scratch(spectrum, signal, &mut self.scratch);

        let signal: &[[f32x4; 2]] = cast_slice(&self.signal);
        let mut rows = rows.map(|row| &mut row[..self.slots.len()]);
        for (cell, slots) in self.slots.iter().enumerate() {
            for (row, change) in rows.iter_mut().zip(turn_back(slots.map(|slot| signal[slot]))) {
                row[cell] += change;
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
