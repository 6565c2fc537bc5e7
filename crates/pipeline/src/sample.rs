//! The types that pixels are stored in.

use bytemuck::{Pod, cast};
use wide::{f32x4, i32x4};

/// `u8`, `u16` or `f32`. The four that are converted together may be a pixel, or part of a plane.
pub trait Sample: Pod {
    /// Scales integers to `0..=1`.
    fn to_unit(samples: [Self; 4]) -> f32x4;

    /// The inverse of [`Self::to_unit`]. Integers are rounded and clamped.
    fn from_unit(values: f32x4) -> [Self; 4];

    /// The red, green, blue and alpha of four pixels, scaled likewise.
    fn to_channels(pixels: &[[Self; 4]; 4]) -> [f32x4; 4];

    /// The inverse of [`Self::to_channels`].
    fn from_channels(channels: [f32x4; 4]) -> [[Self; 4]; 4];
}

macro_rules! integer_sample {
    ($($integer:ty: $channels:ident, $pixels:ident);*) => {$(
        impl Sample for $integer {
            #[inline(always)]
            fn to_unit(samples: [Self; 4]) -> f32x4 {
                i32x4::from_array(samples.map(i32::from)).round_float() / f32::from(Self::MAX)
            }

            #[inline(always)]
            fn to_channels(pixels: &[[Self; 4]; 4]) -> [f32x4; 4] {
                $channels(pixels).map(|channel: i32x4| channel.round_float() / f32::from(Self::MAX))
            }

            #[inline(always)]
            fn from_unit(values: f32x4) -> [Self; 4] {
                rounded(values, Self::MAX.into()).to_array().map(|bits| bits as Self)
            }

            #[inline(always)]
            fn from_channels([r, g, b, a]: [f32x4; 4]) -> [[Self; 4]; 4] {
                let whole = |values| rounded(values, Self::MAX.into());
                $pixels([whole(r), whole(g), whole(b), whole(a)])
            }
        }
    )*};
}

integer_sample!(u8: byte_channels, byte_pixels; u16: word_channels, word_pixels);

/// Scales `0..=1` to `0..=most`. Adding 2²³ leaves the nearest whole number in the low bits.
#[inline(always)]
fn rounded(values: f32x4, most: f32) -> i32x4 {
    cast(values.fast_max(f32x4::ZERO).fast_min(f32x4::ONE) * most + 8_388_608.0)
}

#[inline(always)]
fn byte_pixels([r, g, b, a]: [i32x4; 4]) -> [[u8; 4]; 4] {
    let lanes: i32x4 = (r & i32x4::splat(0xff)) | (g << 8) | (b << 16) | (a << 24);
    cast(lanes.to_array().map(i32::to_le))
}

#[inline(always)]
fn word_pixels(channels: [i32x4; 4]) -> [[u16; 4]; 4] {
    i32x4::transpose(channels).map(|pixel| pixel.to_array().map(|bits| bits as u16))
}

/// A pixel of bytes is one lane, and shifts take it apart sooner than a transpose would.
#[inline(always)]
fn byte_channels(pixels: &[[u8; 4]; 4]) -> [i32x4; 4] {
    let (lanes, byte) = (i32x4::from_array(pixels.map(i32::from_le_bytes)), i32x4::splat(0xff));
    [lanes & byte, (lanes >> 8) & byte, (lanes >> 16) & byte, (lanes >> 24) & byte]
}

#[inline(always)]
fn word_channels(pixels: &[[u16; 4]; 4]) -> [i32x4; 4] {
    i32x4::transpose(pixels.map(|pixel| i32x4::from_array(pixel.map(i32::from))))
}

impl Sample for f32 {
    #[inline(always)]
    fn to_unit(samples: [Self; 4]) -> f32x4 {
        f32x4::from_array(samples)
    }

    #[inline(always)]
    fn from_unit(values: f32x4) -> [Self; 4] {
        values.to_array()
    }

    #[inline(always)]
    fn to_channels(pixels: &[[Self; 4]; 4]) -> [f32x4; 4] {
        f32x4::transpose(pixels.map(f32x4::from_array))
    }

    #[inline(always)]
    fn from_channels(channels: [f32x4; 4]) -> [[Self; 4]; 4] {
        cast(f32x4::transpose(channels))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn integers_survive_the_round_trip() {
        assert!((0..=u8::MAX).all(|n| u8::from_unit(u8::to_unit([n; 4])) == [n; 4]));
        assert!((0..=u16::MAX).all(|n| u16::from_unit(u16::to_unit([n; 4])) == [n; 4]));
    }

    #[test]
    fn pixels_survive_being_taken_apart() {
        let bytes = [[0, 1, 2, 255], [255, 254, 0, 0], [128, 127, 255, 1], [9, 0, 77, 200u8]];
        let words = bytes.map(|pixel| pixel.map(|byte| u16::from(byte) * 255 + 7));
        assert_eq!(u8::from_channels(u8::to_channels(&bytes)), bytes);
        assert_eq!(u16::from_channels(u16::to_channels(&words)), words);
    }

    #[test]
    fn integers_clamp() {
        assert_eq!(u8::from_unit(f32x4::from_array([-0.3, 0.499, 1.7, 1e30])), [0, 127, 255, 255]);
    }
}
