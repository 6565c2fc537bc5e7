//! Arithmetic on four pixels at a time.
//!
//! Lanes never mix, so a pixel's value does not depend on where in a patch it lies.

use std::array::from_fn;
use std::f32::consts::{FRAC_1_SQRT_2, LN_2};

use bytemuck::cast;
use semisparse_light::LUMA;
use semisparse_planes::Planes;
use wide::{f32x4, i32x4};

pub type Lanes = f32x4;
pub type Rgb = [Lanes; 3];

pub const LANES: usize = 4;

#[inline(always)]
pub fn splat(value: f32) -> Lanes {
    Lanes::splat(value)
}

/// The samples from `at` on, with zeros past the end.
#[inline(always)]
pub fn load(samples: &[f32], at: usize) -> Lanes {
    match samples[at..].first_chunk() {
        Some(&chunk) => Lanes::from_array(chunk),
        None => Lanes::from_array(from_fn(|lane| samples.get(at + lane).copied().unwrap_or(0.0))),
    }
}

/// Writes as many lanes from `at` on as there is room for.
#[inline(always)]
pub fn store(samples: &mut [f32], at: usize, value: Lanes) {
    match &mut samples[at..] {
        rest if rest.len() >= LANES => rest[..LANES].copy_from_slice(value.as_array()),
        rest => rest.copy_from_slice(&value.as_array()[..rest.len()]),
    }
}

/// Reads the colours of three planes, or the greys of one, by index.
#[inline(always)]
pub fn colours(planes: &Planes) -> impl Fn(usize) -> Rgb + Copy {
    let [r, g, b] = from_fn(|channel| planes.plane(channel % planes.channels()));
    #[inline(always)]
    move |at| [load(r, at), load(g, at), load(b, at)]
}

/// Planes as large as `like`, from the pixels at each index.
#[inline(always)]
pub fn paint<const N: usize>(like: &Planes, pixels: impl Fn(usize) -> [Lanes; N]) -> Planes {
    let len = like.width() * like.height();
    let mut planes = Planes::new(like.width(), like.height(), N);
    let mut rest = planes.samples_mut();
    let mut channels: [_; N] = from_fn(|_| rest.split_off_mut(..len).unwrap_or_default());
    for at in (0..len).step_by(LANES) {
        for (channel, value) in channels.iter_mut().zip(pixels(at)) {
            store(channel, at, value);
        }
    }
    planes
}

/// Detail as a picture: with a gain, around mid grey.
#[inline(always)]
pub fn around_grey(like: &Planes, gain: f32, detail: impl Fn(usize) -> Rgb) -> Planes {
    paint(like, |at| detail(at).map(|detail| unit(detail * gain + 0.5)))
}

/// One value for each of red, green and blue. Unlike `from_fn`, it is always unrolled.
#[inline(always)]
pub fn each(channel: impl Fn(usize) -> Lanes) -> Rgb {
    [channel(0), channel(1), channel(2)]
}

/// Rec. 709's weighted sum: luminance of linear light, luma of encoded samples.
#[inline(always)]
pub fn luma([r, g, b]: Rgb) -> Lanes {
    r * LUMA[0] + g * LUMA[1] + b * LUMA[2]
}

/// The largest channel.
#[inline(always)]
pub fn peak([r, g, b]: Rgb) -> Lanes {
    r.fast_max(g).fast_max(b)
}

/// The smallest channel.
#[inline(always)]
pub fn least([r, g, b]: Rgb) -> Lanes {
    r.fast_min(g).fast_min(b)
}

/// Clamps to `0..=1`.
#[inline(always)]
pub fn unit(x: Lanes) -> Lanes {
    x.fast_max(Lanes::ZERO).fast_min(Lanes::ONE)
}

/// 0 up to `from`, and 1 from `to` on.
#[inline(always)]
pub fn ramp(x: Lanes, (from, to): (f32, f32)) -> Lanes {
    unit((x - from) * (1.0 / (to - from)))
}

#[inline(always)]
pub fn mix(from: Lanes, to: Lanes, share: Lanes) -> Lanes {
    from + (to - from) * share
}

/// The nearest whole number, and the rest, from -0.5 to 0.5. `x` must be within four million.
#[inline(always)]
pub fn round(x: Lanes) -> (i32x4, Lanes) {
    /// Adding this leaves the nearest whole number in the low bits of the sum.
    const SHIFT: f32 = 1.5 * (1 << 23) as f32;
    let sum = x + SHIFT;
    (cast::<_, i32x4>(sum) - i32x4::splat(SHIFT.to_bits() as i32), x - (sum - SHIFT))
}

/// The logarithm of a positive number, to 2e-6. It skips the special cases that make `wide`'s
/// several times slower.
#[inline(always)]
pub fn log2(x: Lanes) -> Lanes {
    let bits: i32x4 = cast(x);
    let exponent: i32x4 = (bits - i32x4::splat(FRAC_1_SQRT_2.to_bits() as i32)) >> 23;
    let mantissa: Lanes = cast::<i32x4, _>(bits - (exponent << 23));
    let t = (mantissa - 1.0) / (mantissa + 1.0);
    let square = t * t;
    exponent.round_float() + t * (2.0 / LN_2) * ((square * 0.2 + 1.0 / 3.0) * square + 1.0)
}

/// Two to the power of `x`, to 4 parts in a million, and exactly 1 at 0.
#[inline(always)]
pub fn exp2(x: Lanes) -> Lanes {
    let x = x.fast_max(splat(-120.0)).fast_min(splat(120.0));
    let (whole, rest) = round(x);
    let t = rest * LN_2;
    let series = ((((t * (1.0 / 120.0) + 1.0 / 24.0) * t + 1.0 / 6.0) * t + 0.5) * t + 1.0) * t;
    cast::<i32x4, _>(cast::<_, i32x4>(series + 1.0) + (whole << 23))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn log2_and_exp2_match_the_standard_library() {
        for step in -2000..2000 {
            let x = step as f32 * 0.0137;
            assert!((exp2(splat(x)).to_array()[0] / x.exp2() - 1.0).abs() < 4e-6, "exp2({x})");
            assert!((log2(splat(x.exp2())).to_array()[0] - x).abs() < 6e-6, "log2(2^{x})");
        }
        assert_eq!(exp2(Lanes::ZERO), Lanes::ONE);
    }
}
