//! Half floats, which halve the memory of detail layers.
//!
//! Detail is small, and a float's error is relative: even at a gain of 10 it stays far below one
//! level of 255. WebAssembly has no conversion instructions and the `half` crate's fallback
//! branches on every sample, so these are written to vectorise.

use bytemuck::{Pod, Zeroable};

/// An IEEE 754 binary16 number, always finite.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Pod, Zeroable)]
#[repr(transparent)]
pub struct Half(u16);

const LARGEST: f32 = 65_504.0;
const SMALLEST_NORMAL: f32 = 1.0 / 16_384.0;

impl From<f32> for Half {
    #[inline(always)]
    fn from(value: f32) -> Self {
        let size = if value.abs() < LARGEST { value.abs() } else { LARGEST };
        // A subnormal is encoded as if it lay in the first normal range, which has the same step.
        let (size, first_exponent) =
            if size < SMALLEST_NORMAL { (size + SMALLEST_NORMAL, 113) } else { (size, 112) };
        let rounded = (size.to_bits() + 0x1000 - (first_exponent << 23)) >> 13;
        Self(((value.to_bits() >> 16) & 0x8000 | rounded) as u16)
    }
}

impl From<Half> for f32 {
    #[inline(always)]
    fn from(Half(bits): Half) -> Self {
        let (sign, magnitude) = (u32::from(bits & 0x8000) << 16, u32::from(bits & 0x7fff) << 13);
        let normal = f32::from_bits(magnitude + (112 << 23));
        let size =
            if normal < SMALLEST_NORMAL { normal + normal - SMALLEST_NORMAL } else { normal };
        f32::from_bits(sign | size.to_bits())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn known_values() {
        let tiniest = 2f32.powi(-24);
        for (value, bits) in
            [(0.0, 0), (1.0, 0x3c00), (-2.0, 0xc000), (tiniest, 1), (LARGEST, 0x7bff)]
        {
            assert_eq!(Half::from(value), Half(bits));
            assert_eq!(f32::from(Half(bits)), value);
        }
        assert_eq!(Half::from(1e9), Half(0x7bff));
    }

    #[test]
    fn rounds_to_the_nearest() {
        for bits in 0..0x7bff {
            let (low, high) = (f32::from(Half(bits)), f32::from(Half(bits + 1)));
            assert_eq!(Half::from(low + 0.4 * (high - low)), Half(bits));
            assert_eq!(Half::from(low + 0.6 * (high - low)), Half(bits + 1));
        }
    }
}
