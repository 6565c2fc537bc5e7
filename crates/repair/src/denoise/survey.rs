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
}

/// The blocks of some samples in opponent colours, but for those that say nothing of the noise.
pub fn survey(samples: &[Planes]) -> Vec<Reading> {
    /// With fewer blocks left than one in so many, the picture is a drawing or a page of text.
    const SCARCE: usize = 12;
    // An odd step meets a JPEG's own blocks at every offset, as the filter does.
    let pixels: usize = samples.iter().map(|sample| sample.plane(0).len()).sum();
    let step = if pixels < 100_000 { 3 } else { 7 };

    let (mut readings, mut all) = (Vec::new(), 0);
    for sample in samples.iter().filter(|sample| sample.width().min(sample.height()) >= SIDE) {
        for y in block::starts(sample.height(), step) {
            for x in block::starts(sample.width(), step) {
                all += 1;
                readings.extend(read(sample, y * sample.width() + x));
            }
        }
    }
    if readings.len() * SCARCE < all {
        readings.clear();
    }
    readings
}

/// Gives nothing for a block that is blank, as in a border or a blown highlight, or that holds the
/// edge of something blank. Neither has the noise of the rest of the picture.
fn read(sample: &Planes, at: usize) -> Option<Reading> {
    const PAIRS: usize = SIDE * (SIDE - 1);
    /// Pixels that often repeat their neighbours cannot hold so much noise in the middle band.
    const EDGE: f32 = (6.0 / 255.0) * (6.0 / 255.0);

    let mut reading = Reading { energies: Energies::default(), brightness: 0.0 };
    for channel in (0..3).rev() {
        let mut spectrum = block::ZERO;
        block::analyse(&sample.plane(channel)[at..], sample.width(), &mut spectrum);
        let coefficients: &[f32; SIDE * SIDE] = bytemuck::cast_ref(&spectrum);
        for (coefficient, &(band, share)) in coefficients.iter().zip(&SHARES).skip(1) {
            reading.energies[channel][usize::from(band)] +=
                coefficient * coefficient / f32::from(share);
        }
        reading.brightness = coefficients[0] * BRIGHTNESS / SIDE as f32;
    }

    let rows = sample.plane(0)[at..].chunks(sample.width()).take(SIDE);
    let repeats =
        rows.flat_map(|row| row[..SIDE].windows(2)).filter(|two| two[0] == two[1]).count();
    let is_edge = repeats > PAIRS / 3 && reading.energies[0][2] > EDGE;
    (repeats < PAIRS && !is_edge).then_some(reading)
}

/// For each coefficient of a block, its band and the number of coefficients in that.
const SHARES: [(u8, u8); SIDE * SIDE] = {
    const fn band(index: usize) -> usize {
        let (u, v) = (index / 4 % SIDE, index / (4 * SIDE) * 4 + index % 4);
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
