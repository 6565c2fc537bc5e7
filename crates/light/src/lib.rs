//! The facts about light that the kernel and the codec share.

#![forbid(unsafe_code)]

/// The shares of red, green and blue in luminance, from Rec. 709, whose primaries sRGB has.
pub const LUMA: [f32; 3] = [0.2126, 0.7152, 0.0722];

/// The sum with those shares: luminance of linear light, luma of encoded samples.
#[inline(always)]
pub fn luma([r, g, b]: [f32; 3]) -> f32 {
    r * LUMA[0] + g * LUMA[1] + b * LUMA[2]
}

/// Where a high dynamic range is cut off: brighter than any real light, and small enough to square.
pub const BRIGHTEST: f32 = 1e18;

/// What to add to a pixel's red, green and blue, on a scale of 0 to 1, before they are rounded to
/// 8 bits, so that a gentle slope gets no bands. It is under half a level, so exact values stay.
///
/// The pattern is Roberts's R2 sequence, which is even over any few pixels. The channels share it,
/// so grey stays grey.
#[inline]
pub fn dither(x: usize, y: usize) -> f32 {
    let phase =
        (x as u32).wrapping_mul(0xc13f_a9a9).wrapping_add((y as u32).wrapping_mul(0x91e1_0da5));
    phase.cast_signed() as f32 * (0.99 / 255.0 / 4_294_967_296.0)
}

/// sRGB's curve: a straight line near black, and from there a power.
pub mod srgb {
    /// The power.
    pub const GAMMA: f32 = 2.4;
    /// What is added to a sample before the power.
    pub const OFFSET: f32 = 0.055;
    /// What that sum is divided by, so that white stays 1.
    pub const SCALE: f32 = 1.055;
    /// The line's samples for each unit of light.
    pub const SLOPE: f32 = 12.92;
    /// The sample at which the line ends.
    pub const KNEE: f32 = 0.040_45;

    /// The light of a sample. Both are 1 for white.
    pub fn decode(sample: f32) -> f32 {
        if sample <= KNEE { sample / SLOPE } else { ((sample + OFFSET) / SCALE).powf(GAMMA) }
    }

    /// The inverse of [`decode`].
    pub fn encode(light: f32) -> f32 {
        if light <= KNEE / SLOPE { light * SLOPE } else { SCALE * light.powf(1.0 / GAMMA) - OFFSET }
    }
}
