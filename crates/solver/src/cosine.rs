//! The cosine transform of rows, eight at a time.
//!
//! One complex FFT on [`Lanes`] carries eight real rows: four in the real parts and four in the
//! imaginary parts. Makhoul's reordering and one rotation for each pair of frequencies turn it into
//! a DCT-II.

use std::array::from_fn;
use std::f64::consts::FRAC_PI_2;

use wide::f32x4;

use crate::fft::{Complex, Fourier, factorise};
use crate::field::{LANES, Shifted};
use crate::lanes::Lanes;

/// Rows that are transformed together.
pub const BLOCK: usize = 2 * LANES;

/// Four columns, or four frequencies, of a block: a vector for each row.
pub type Cell = [f32x4; BLOCK];

/// The width to which [`Method::Admm`](crate::Method::Admm) pads rows, so that they transform
/// quickly. Tiles of such a width waste nothing.
pub fn quick_width(width: usize) -> usize {
    let is_quick =
        |&len: &usize| (len < 32 || len.is_multiple_of(LANES)) && factorise(len).is_some();
    (width.max(1)..).find(is_quick).unwrap_or(width)
}

/// The plan for rows of one length, and room for one block.
pub struct Cosine {
    len: usize,
    fourier: Fourier,
    /// The FFT's buffer, and one spare place for the overhang of the last cell.
    buffer: Vec<Complex>,
    columns: Vec<Places>,
    groups: Vec<Group>,
}

/// Where in the buffer, in bytes, the four lanes of a cell go before an FFT and are found after one.
struct Places {
    before: [usize; LANES],
    after: [usize; LANES],
}

/// Two pairs of frequencies, k and len − k.
struct Group {
    places: Places,
    /// tan(πk / 2·len).
    tangents: [f32; 2],
}

impl Cosine {
    pub fn new(len: usize) -> Self {
        let fourier = Fourier::new(len);
        let places = |before: [usize; LANES]| Places {
            before: before.map(|index| index * size_of::<Complex>()),
            after: before.map(|index| fourier.slot(index % len) * size_of::<Complex>()),
        };
        let column = |x: usize| match x {
            _ if x >= len => len,
            _ if x.is_multiple_of(2) => x / 2,
            _ => len - 1 - x / 2,
        };
        let cell = |cell| places(from_fn(|lane| column(cell * LANES + lane)));
        let group = |ks: [usize; LANES]| Group {
            places: places(ks),
            tangents: [ks[0], ks[2]].map(|k| tangent(k, len) as f32),
        };
        Self {
            len,
            buffer: bytemuck::zeroed_vec(len + 1),
            columns: (0..len.div_ceil(LANES)).map(cell).collect(),
            groups: frequencies(len).map(group).collect(),
            fourier,
        }
    }

    /// Transforms a block of rows, read at `shift`, to cells in the order of [`frequencies`].
    pub fn forward(&mut self, rows: [Shifted<'_>; BLOCK], shift: isize, spectrum: &mut [Cell]) {
        self.put_rows(rows, shift);
        self.fourier.transform(&mut self.buffer[..self.len]);
        self.take_spectrum(spectrum);
    }

    /// Adds to `rows` the inverse transform of a spectrum that is scaled by [`gain`].
    pub fn add_inverse(&mut self, spectrum: &[Cell], rows: [&mut [f32x4]; BLOCK]) {
        self.put_spectrum(spectrum);
        self.fourier.transform(&mut self.buffer[..self.len]);
        self.add_rows(rows);
    }

    #[inline(never)]
    fn put_rows(&mut self, rows: [Shifted<'_>; BLOCK], shift: isize) {
        let n = self.columns.len();
        let [a, b, c, d, e, f, g, h] = rows;
        let [a, b, c, d] = [a.cut(n), b.cut(n), c.cut(n), d.cut(n)];
        let [e, f, g, h] = [e.cut(n), f.cut(n), g.cut(n), h.cut(n)];
        let buffer = &mut self.buffer[..];
        for i in 0..n {
            let at = |row: Shifted| row.at(i, shift);
            let cell = [at(a), at(b), at(c), at(d), at(e), at(f), at(g), at(h)];
            // SAFETY: the places and the buffer were made together.
            unsafe { self.columns[i].put(buffer, turn(cell)) };
        }
    }

    #[inline(never)]
    fn take_spectrum(&self, spectrum: &mut [Cell]) {
        let buffer = &self.buffer[..];
        for (group, cell) in self.groups.iter().zip(spectrum) {
            // SAFETY: as in `put_rows`.
            let values = unsafe { group.places.take(buffer) };
            *cell = turn_back(group.rotate(values, |low, high, tangent| {
                let (sum, difference) = (low + high, times_i(low - high));
                (sum - difference * tangent, difference + sum * tangent)
            }));
        }
    }

    #[inline(never)]
    fn put_spectrum(&mut self, spectrum: &[Cell]) {
        let buffer = &mut self.buffer[..];
        for (group, &cell) in self.groups.iter().zip(spectrum) {
            // Swapping each pair lets the forward FFT serve as its own inverse.
            let values = group.rotate(turn(cell), |low, high, tangent| {
                let (sum, difference) = (low + high * tangent, times_i(high - low * tangent));
                (sum + difference, sum - difference)
            });
            // SAFETY: as in `put_rows`.
            unsafe { group.places.put(buffer, values) };
        }
    }

    #[inline(never)]
    fn add_rows(&self, rows: [&mut [f32x4]; BLOCK]) {
        let n = self.columns.len();
        let [a, b, c, d, e, f, g, h] = rows;
        let [a, b, c, d] = [&mut a[..n], &mut b[..n], &mut c[..n], &mut d[..n]];
        let [e, f, g, h] = [&mut e[..n], &mut f[..n], &mut g[..n], &mut h[..n]];
        let (mut rows, buffer) = ([a, b, c, d, e, f, g, h], &self.buffer[..]);
        for (i, places) in self.columns.iter().enumerate() {
            // SAFETY: as in `put_rows`.
            let columns = unsafe { places.take(buffer) };
            for (row, change) in rows.iter_mut().zip(turn_back(columns)) {
                row[i] += change;
            }
        }
    }
}

/// The frequencies in each cell of a spectrum. Frequency `len` is always zero, and the middle ones
/// may come more than once.
pub fn frequencies(len: usize) -> impl ExactSizeIterator<Item = [usize; LANES]> {
    (0..len / 2 + 1).step_by(2).map(move |k| {
        let next = (k + 1).min(len / 2);
        [k, len - k, next, len - next]
    })
}

/// What frequency `k` must be multiplied by, for the inverse to undo the forward transform.
pub fn gain(k: usize, len: usize) -> f64 {
    0.5 / (len as f64 * (1.0 + tangent(k.min(len - k), len).powi(2)))
}

fn tangent(k: usize, len: usize) -> f64 {
    (FRAC_PI_2 * k as f64 / len as f64).tan()
}

impl Places {
    /// # Safety
    ///
    /// `buffer` must be that of the plan that these places belong to.
    #[inline(always)]
    unsafe fn put(&self, buffer: &mut [Complex], values: [Complex; LANES]) {
        for (&place, value) in self.before.iter().zip(values) {
            // SAFETY: no place is beyond the spare one.
            unsafe { buffer.as_mut_ptr().byte_add(place).write(value) };
        }
    }

    /// # Safety
    ///
    /// As for [`Self::put`].
    #[inline(always)]
    unsafe fn take(&self, buffer: &[Complex]) -> [Complex; LANES] {
        // SAFETY: slots lie within the FFT's length.
        self.after.map(|place| unsafe { buffer.as_ptr().byte_add(place).read() })
    }
}

impl Group {
    #[inline(always)]
    fn rotate(
        &self,
        [a, b, c, d]: [Complex; LANES],
        rotate: impl Fn(Complex, Complex, Lanes) -> (Complex, Complex),
    ) -> [Complex; LANES] {
        let (a, b) = rotate(a, b, Lanes::splat(self.tangents[0]));
        let (c, d) = rotate(c, d, Lanes::splat(self.tangents[1]));
        [a, b, c, d]
    }
}

/// From a vector for each row to a complex vector for each column.
#[inline(always)]
fn turn([a, b, c, d, e, f, g, h]: Cell) -> [Complex; LANES] {
    let (upper, lower) = (f32x4::transpose([a, b, c, d]), f32x4::transpose([e, f, g, h]));
    from_fn(|column| Complex::new(Lanes(upper[column]), Lanes(lower[column])))
}

#[inline(always)]
fn turn_back(columns: [Complex; LANES]) -> Cell {
    let [a, b, c, d] = f32x4::transpose(columns.map(|column| column.re.0));
    let [e, f, g, h] = f32x4::transpose(columns.map(|column| column.im.0));
    [a, b, c, d, e, f, g, h]
}

#[inline(always)]
fn times_i(value: Complex) -> Complex {
    Complex::new(-value.im, value.re)
}
