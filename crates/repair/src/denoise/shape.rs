//! What is known of the spectrum of noise before any is measured.
//!
//! A sensor's noise is white. Demosaicing, the camera's own filter and JPEG blur it, colour more
//! than luma, so its spectrum falls at high frequencies and levels off at low ones. The spectrum of
//! a picture does not level off. The constants are fitted: docs/effects.md says to what.

use super::noise::{COARSE, FREQUENCIES, Noise, Spectra, Spectrum};

/// Luma's spectrum is a bell curve: how much of its curvature carries on to the next lower band.
const LUMA_CURVATURE: f32 = 0.86;
const LUMA_SLACK: f32 = 0.02;
/// How much of the slope of colour's spectrum carries on, within a block and below it.
const COLOUR_SLOPE: f32 = 1.7;
const COARSE_COLOUR_SLOPE: f32 = 0.5;
const COLOUR_SLACK: f32 = 0.03;
/// How far luma's spectrum may fall, for the fall of colour's.
const LUMA_FALL: f32 = 0.7;
/// How much stronger than luma's the colour noise may be.
const COLOUR_EXCESS: f32 = 1.2;
/// The power of the evenness by which luma's noise is doubted.
const DOUBT: f32 = 0.7;

/// Cuts measured spectra down to what noise can be. `evenness` is from 0 to 1.
pub fn bound(spectra: &mut Spectra, evenness: f32) {
    spectra
        .as_flattened_mut()
        .iter_mut()
        .for_each(|deviation| *deviation = deviation.max(1e-9).ln());
    let [luma, colours @ ..] = spectra;
    let square = |index: usize| FREQUENCIES[index] * FREQUENCIES[index];

    let mut curvature = 0.0;
    for index in (0..COARSE + 3).rev() {
        if index >= COARSE {
            let fall = (luma[index + 1] - luma[index + 3]).max(0.0);
            curvature = LUMA_CURVATURE * fall / (square(index + 3) - square(index + 1));
        }
        let rise = curvature * (square(index + 1) - square(index)) + LUMA_SLACK;
        luma[index] = luma[index].min(luma[index + 1] + rise);
    }

    let finest = |spectrum: &Spectrum| (spectrum[COARSE + 5] + spectrum[COARSE + 6]) / 2.0;
    let mut colour_fall = 0.0;
    for colour in colours.iter_mut() {
        for index in (0..COARSE + 2).rev() {
            let slope = (colour[index + 1] - colour[index + 3]).max(0.0) / 2.0;
            let share = if index == 0 { COARSE_COLOUR_SLOPE } else { COLOUR_SLOPE };
            colour[index] = colour[index].min(colour[index + 1] + slope * share + COLOUR_SLACK);
        }
        colour_fall += (colour[1] - finest(colour)).max(0.0) / 2.0;
    }

    // Colour holds less detail, so it shows better how white the noise is. A grey picture cannot.
    let floor = finest(luma);
    let is_grey = finest(&colours[0]) < floor - 1.5;
    let ceiling = if is_grey { f32::MAX } else { floor + LUMA_SLACK + LUMA_FALL * colour_fall };
    let doubt = DOUBT * evenness.ln();
    for level in luma.iter_mut() {
        *level = level.min((*level + doubt).max(floor)).min(ceiling);
    }
    let ceiling = luma[1] + COLOUR_EXCESS.ln();
    colours.as_flattened_mut().iter_mut().for_each(|level| *level = level.min(ceiling));
    spectra.as_flattened_mut().iter_mut().for_each(|level| *level = level.exp());
}

/// Texture rises so many times from the middle of the spectrum to its low end, where noise is level…
const TEXTURE_RISE: (f32, f32) = (1.35, 1.8);
/// …and has this much at the high end, where noise that a camera has blurred has next to nothing.
const TEXTURE_FINEST: (f32, f32) = (1.8 / 255.0, 3.2 / 255.0);
/// Its variance in the last band, for how much that falls from the band before.
const TEXTURE_TAIL: f32 = 0.8;

/// How sure it is, from 0 to 1, that a measured spectrum of luma is that of gravel or grass.
pub fn texture(luma: &Spectrum) -> f32 {
    ramp(rise(luma), TEXTURE_RISE) * ramp(luma[COARSE + 6], TEXTURE_FINEST)
}

/// Under such texture, the noise of luma is only the level floor that the measured spectrum falls
/// towards, or as much as colour shows.
pub fn without_texture(mut spectra: Spectra, [luma, red, green]: &Spectra) -> Spectra {
    let [.., before, finest] = *luma;
    let floor = finest * finest - TEXTURE_TAIL * (before * before - finest * finest);
    let floor = floor.max(red[COARSE + 5] * green[COARSE + 5]).sqrt();
    for deviation in &mut spectra[0] {
        *deviation -= texture(luma) * (*deviation - floor).max(0.0);
    }
    spectra
}

/// The spectrum of something wide falls so many times from its middle to its end.
const WIDE_FALL: (f32, f32) = (3.5, 6.0);

/// How sure it is, from 0 to 1, that noise is wider than a pixel, from the measured spectra of luma
/// in a picture and in a copy of half the size.
pub fn wideness(luma: &Spectrum, halved: &Spectrum) -> f32 {
    let fall = luma[COARSE + 2] / luma[COARSE + 6].max(1e-9);
    // Doubled pixels seem texture at full size, and enlargements by three or four at half of it.
    ramp(fall, WIDE_FALL) * (1.0 - texture(luma) * texture(halved))
}

fn rise(luma: &Spectrum) -> f32 {
    luma[COARSE + 1] / luma[COARSE + 3].max(1e-9)
}

/// From 0 at one value to 1 at another.
fn ramp(value: f32, (from, to): (f32, f32)) -> f32 {
    ((value - from) / (to - from)).clamp(0.0, 1.0)
}

/// The logarithm of a factor at the middle frequency, and how much it grows up to the highest.
const WHITE_LUMA: (f32, f32) = (-0.13, 0.2);
const WHITE_COLOUR: (f32, f32) = (0.0, 0.5);
const BLURRED_LUMA: (f32, f32) = (0.2, 0.7);
const BLURRED_COLOUR: (f32, f32) = (0.4, -0.3);

/// The noise that the filter does best to assume.
///
/// A fine coefficient is less often detail than a coarse one. And noise that a camera has blurred
/// is uneven: the quiet blocks, where it was measured, are those that the camera cleaned most.
pub fn assumed(noise: &Noise) -> Noise {
    let luma = &noise.spectra[0];
    let blurred = (luma[COARSE + 2] / luma[COARSE + 5]).max(1.0).ln().min(1.0);
    let mut assumed = *noise;
    for (channel, spectrum) in assumed.spectra.iter_mut().enumerate() {
        let (from, to) =
            if channel == 0 { (WHITE_LUMA, BLURRED_LUMA) } else { (WHITE_COLOUR, BLURRED_COLOUR) };
        let (middle, growth) =
            (from.0 + (to.0 - from.0) * blurred, from.1 + (to.1 - from.1) * blurred);
        for (deviation, frequency) in spectrum.iter_mut().zip(FREQUENCIES) {
            *deviation *= (middle + growth * (frequency - 3.0) / 6.0).exp();
        }
    }
    assumed
}
