//! The types that pixels are stored in.

use bytemuck::{Pod, cast};
use wide::{f32x4, i32x4};

/// `u8`, `u16` or `f32`. The four that are converted together may be a pixel, or part of a plane.
pub trait Sample: Pod {
    /// Scales integers to `0..=1`.
    fn to_unit(samples: [Self; 4]) -> f32x4;

    /// The inverse of [`Self::to_unit`]. Integers are rounded and clamped.
    fn from_unit(values: f32x4) -> [Self; 4];
}

macro_rules! integer_sample {
    ($($integer:ty),*) => {$(
        impl Sample for $integer {
            #[inline(always)]
            fn to_unit(samples: [Self; 4]) -> f32x4 {
                i32x4::from_array(samples.map(i32::from)).round_float() / f32::from(Self::MAX)
            }

            #[inline(always)]
            fn from_unit(values: f32x4) -> [Self; 4] {
                // Adding 2²³ leaves the nearest whole number in the low bits.
                let scaled = values.fast_max(f32x4::ZERO).fast_min(f32x4::ONE) * f32::from(Self::MAX);
                cast::<_, [u32; 4]>(scaled + 8_388_608.0).map(|bits| bits as Self)
            }
        }
    )*};
}

integer_sample!(u8, u16);

impl Sample for f32 {
    #[inline(always)]
    fn to_unit(samples: [Self; 4]) -> f32x4 {
        f32x4::from_array(samples)
    }

    #[inline(always)]
    fn from_unit(values: f32x4) -> [Self; 4] {
        values.to_array()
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
    fn integers_clamp() {
        assert_eq!(u8::from_unit(f32x4::from_array([-0.3, 0.499, 1.7, 1e30])), [0, 127, 255, 255]);
    }
}
