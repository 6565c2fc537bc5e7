//! White balance: between `warmth` and `tint`, and gains on red, green and blue.

use semisparse_light::luma;

/// The stops of red over blue at a warmth of 1.
const WARMTH_STOPS: f32 = 2.0;
/// So many more at −1, since flames lie much further from daylight than any shade.
const FLAME_STOPS: f32 = 3.0;
/// The share of those by which red moves against green, as it does along a black body's colours.
const RED_SHARE: f32 = 0.36;

/// The gains, which leave a grey about as bright as it was. A tint of 1 takes a stop from green.
pub fn gains(warmth: f32, tint: f32) -> [f32; 3] {
    let spread = spread(warmth);
    let stops = [spread * RED_SHARE, -tint, spread * (RED_SHARE - 1.0)];
    let mean = luma(stops);
    stops.map(|stops| (stops - mean).exp2())
}

/// What it takes to make a light grey: the stops of red over blue, and the tint.
pub fn correction(light: [f32; 3]) -> [f32; 2] {
    let [r, g, b] = light.map(|light| light.max(f32::MIN_POSITIVE).log2());
    [b - r, g - r - (b - r) * RED_SHARE]
}

/// The warmth that comes nearest to so many stops of red over blue.
pub fn warmth(stops: f32) -> f32 {
    let halve = |warmth: f32, step: f32| warmth + step.copysign(stops - spread(warmth));
    (1..20).map(|power| 0.5_f32.powi(power)).fold(0.0, halve)
}

fn spread(warmth: f32) -> f32 {
    warmth * WARMTH_STOPS + warmth.min(0.0).powi(3) * FLAME_STOPS
}
