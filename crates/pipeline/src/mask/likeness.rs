//! What ranges make of an sRGB colour.

use semisparse_light::luma;

use super::smoothstep;

/// Added to luma before colours are divided by it, since the hue of black means nothing.
const PEDESTAL: f32 = 0.1;
/// The share of a colour range, from its middle outwards, that is whole.
const WHOLE: f32 = 0.55;

/// Lightness, and two chromas relative to it: shading a surface changes only the first.
#[inline(always)]
fn opponents(colour @ [r, g, b]: [f32; 3]) -> [f32; 3] {
    let lightness = luma(colour) + PEDESTAL;
    [lightness, (r - g) * 0.87 / lightness, (0.5 * (r + g) - b) / lightness]
}

/// How like the picked colour another is, from 0 to 1.
///
/// One material keeps its hue in light and shade, and varies most in lightness.
/// Shade also deepens its colour, so more saturation counts for less than less does. A grey has only
/// its lightness to be told by, so there that counts for more. The weights were chosen by eye, on
/// the skin of four portraits.
pub fn colour_likeness(picked: [f32; 3], range: f32) -> impl Fn([f32; 3]) -> f32 {
    let [lightness, red, yellow] = opponents(picked);
    let saturation = (red * red + yellow * yellow).sqrt();
    let [cos, sin] =
        if saturation > 1e-6 { [red / saturation, yellow / saturation] } else { [1.0, 0.0] };
    let by_lightness = 1.6 - 1.05 * smoothstep(saturation * 5.0);
    let [by_deeper, by_paler] = [1.0 / (0.3 + 2.5 * saturation), 1.0 / (0.25 + 1.6 * saturation)];
    let range = range.max(0.01);

    move |colour| {
        let [light, red, yellow] = opponents(colour);
        let deeper = red * cos + yellow * sin - saturation;
        let both = saturation + (red * red + yellow * yellow).sqrt();
        let a = by_lightness * (light - lightness) / (light + lightness);
        let b = deeper * if deeper > 0.0 { by_deeper } else { by_paler };
        let c = (yellow * cos - red * sin) / (0.3 + 0.3 * both);
        smoothstep((range - (a * a + b * b + c * c).sqrt()) / (range * (1.0 - WHOLE)))
    }
}
