//! The colour of light at a tone of the display.

use crate::gamut::colourise;
use crate::lanes::{Lanes, Rgb, each, exp2, least, log2, luma, mix, peak, ramp, splat};

/// Compressed light looks more colourful than the scene did.
const CHROMA: f32 = 0.9;
/// How far a pale highlight fades to white. At full chroma a sky turns green around the sun.
const FADING: f32 = 0.55;
/// A colour too bright for the display can get darker or paler. This is the share of the first,
/// for a pale colour and for a pure one, which looks brighter than it is. At 1, stained glass would
/// be darker than the glare around it.
const DARKENING: (f32, f32) = (0.45, 0.85);
/// The purities over which a highlight stops fading.
const TINTED: (f32, f32) = (0.15, 0.55);
/// The same for a source of light. The colour of a sun's or a flame's core is mostly that of the
/// sensor's clipping, but a red lamp is red.
const COLOURED: (f32, f32) = (0.55, 0.75);
/// The stops above the picture's highlights over which a pixel becomes such a source.
const SOURCE: (f32, f32) = (0.0, 2.0);

/// `light` at a given tone. It lies `glare` stops above the picture's highlights.
#[inline(always)]
pub fn colour_at_tone(tone: Lanes, light: Rgb, glare: Lanes, saturation: f32) -> Rgb {
    let encoded = each(|c| light[c].sqrt());
    let [grey, most] = [luma(encoded), peak(encoded)].map(|level| level.fast_max(splat(1e-20)));
    let purity = 1.0 - least(encoded) / most;
    let kept = 1.0 - ramp(glare, SOURCE) * (1.0 - ramp(purity, COLOURED));

    let fading = 1.0 - FADING * fourth(tone) * (1.0 - kept * ramp(purity, TINTED));
    let scale = fading * saturation * CHROMA / grey;
    let chroma = each(|c| (encoded[c] - grey) * scale);

    // Near 1 while the strongest channel has room, and that channel's excess from there on.
    let excess = 1.0 + fourth(tone) * (fourth(1.0 + peak(chroma)) - 1.0);
    let darkening = mix(splat(DARKENING.0), splat(DARKENING.1), purity * purity) * kept;
    let tone = tone * exp2(log2(excess) * darkening * -0.25);
    colourise(tone, each(|c| chroma[c] * tone))
}

#[inline(always)]
fn fourth(x: Lanes) -> Lanes {
    (x * x) * (x * x)
}
