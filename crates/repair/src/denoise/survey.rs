//! What the blocks of a picture hold, noise and detail alike.

use semisparse_planes::Planes;

use super::block::{self, SIDE};
use super::noise::{COARSE, FREQUENCIES};
use super::opponent::BRIGHTNESS;

/// The rings into which a block's spectrum is divided.
pub const BANDS: usize = FREQUENCIES.len() - COARSE;
/// The squared frequency at which each ring starts.
const RINGS: [usize; BANDS] = [1, 3, 7, 14, 27, 44, 66];

/// A mean square for each channel and band.
pub type Energies = [[f32; BANDS]; 3];

/// One block.
pub struct Reading {
    pub energies: Energies,
    pub brightness: f32,
    /// Which sample it is in, and the index of its first pixel there.
    pub sample: usize,
    pub at: usize,
}

/// The blocks of some samples in opponent colours, but for those that say nothing of the noise.
/// Those where luma is NaN are not counted at all.
pub fn survey(samples: &[Planes]) -> Vec<Reading> {
    /// With fewer blocks left than one in so many, the picture is a drawing or a page of text.
    const SCARCE: usize = 12;
    // An odd step meets a JPEG's own blocks at every offset, as the filter does.
    let pixels: usize = samples.iter().map(|sample| sample.plane(0).len()).sum();
    let step = if pixels < 100_000 { 3 } else { 7 };

    let (mut readings, mut all) = (Vec::new(), 0);
    for (index, sample) in samples.iter().enumerate() {
        if sample.width().min(sample.height()) < SIDE {
            continue;
        }
        let copies = copied_columns(sample);
        for y in block::starts(sample.height(), step) {
            for x in block::starts(sample.width(), step) {
                let reading = read(samples, index, y * sample.width() + x);
                if reading.brightness.is_finite() {
                    all += 1;
                    readings.extend((!is_blank(sample, &reading, &copies[x..])).then_some(reading));
                }
            }
        }
    }
    if readings.len() * SCARCE < all {
        readings.clear();
    }
    readings
}

fn read(samples: &[Planes], index: usize, at: usize) -> Reading {
    let sample = &samples[index];
    let mut reading = Reading { energies: Energies::default(), brightness: 0.0, sample: index, at };
    for channel in (0..3).rev() {
        let mut spectrum = block::ZERO;
        block::spectrum(sample.plane(channel), sample.width(), at, &mut spectrum);
        let coefficients: &[f32; SIDE * SIDE] = bytemuck::cast_ref(&spectrum);
        for (coefficient, &(band, share)) in coefficients.iter().zip(&SHARES).skip(1) {
            reading.energies[channel][usize::from(band)] +=
                coefficient * coefficient / f32::from(share);
        }
        reading.brightness = coefficients[0] * BRIGHTNESS / SIDE as f32;
    }
    reading
}

/// Whether a block is blank, as in a border or a blown highlight, or holds the edge of something
/// blank. Neither has the noise of the rest of the picture. `copies` starts at its first column.
fn is_blank(sample: &Planes, reading: &Reading, copies: &[bool]) -> bool {
    /// Pixels that often repeat their neighbours cannot hold so much noise in the middle band.
    const EDGE: f32 = (6.0 / 255.0) * (6.0 / 255.0);

    let (mut pairs, mut repeats) = (0, 0);
    for row in sample.plane(0)[reading.at..].chunks(sample.width()).take(SIDE) {
        for (two, _) in row[..SIDE].windows(2).zip(copies).filter(|&(_, &is_copy)| !is_copy) {
            (pairs, repeats) = (pairs + 1, repeats + usize::from(two[0] == two[1]));
        }
    }
    repeats == pairs || (repeats > pairs / 3 && reading.energies[0][2] > EDGE)
}

/// For each column, whether the next repeats it because the picture's pixels were enlarged.
fn copied_columns(sample: &Planes) -> Vec<bool> {
    /// More like columns than this are something blank.
    const WIDEST: usize = 4;
    let rows = || sample.plane(0).chunks(sample.width());
    let differs = |a: f32, b: f32| (a - b).abs() > 0.0;
    let mut copies: Vec<_> =
        (1..sample.width()).map(|x| !rows().any(|row| differs(row[x - 1], row[x]))).collect();
    for run in copies.split_mut(|&is_copy| !is_copy).filter(|run| run.len() >= WIDEST) {
        run.fill(false);
    }
    copies
}

/// For each coefficient of a block, its band and the number of coefficients in that.
const SHARES: [(u8, u8); SIDE * SIDE] = {
    const fn band(index: usize) -> usize {
        let (u, v) = block::frequency(index);
        let mut band = BANDS - 1;
        while RINGS[band] > u * u + v * v {
            band -= 1;
        }
        band
    }
    let (mut shares, mut pair) = ([(0, 0); SIDE * SIDE], 0);
    while pair < 63 * 63 {
        let (index, other) = (1 + pair / 63, 1 + pair % 63);
        shares[index] = (band(index) as u8, shares[index].1 + (band(index) == band(other)) as u8);
        pair += 1;
    }
    shares
};
