//! A SIMD vector that RustFFT takes for a number.
//!
//! RustFFT's portable algorithms are generic over the scalar. Given this type they run four
//! transforms at once, one in each lane, with none of the shuffles that vectorising a single
//! transform takes.

use std::ops::{Add, Div, Mul, Neg, Rem, Sub};

use bytemuck::{Pod, Zeroable};
use rustfft::num_traits::{FromPrimitive, Num, One, ParseFloatError, Signed, Zero};
use wide::f32x4;

#[derive(Clone, Copy, Debug, PartialEq, Pod, Zeroable)]
#[repr(transparent)]
pub struct Lanes(pub f32x4);

impl Lanes {
    pub fn splat(value: f32) -> Self {
        Self(f32x4::splat(value))
    }
}

macro_rules! lanewise {
    ($($operator:ident::$method:ident),*) => {$(
        impl $operator for Lanes {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                Self(self.0.$method(other.0))
            }
        }
    )*};
}

lanewise!(Add::add, Sub::sub, Mul::mul, Div::div, Rem::rem);

impl Neg for Lanes {
    type Output = Self;

    #[inline(always)]
    fn neg(self) -> Self {
        Self(-self.0)
    }
}

impl Zero for Lanes {
    fn zero() -> Self {
        Self(f32x4::ZERO)
    }

    fn is_zero(&self) -> bool {
        *self == Self::zero()
    }
}

impl One for Lanes {
    fn one() -> Self {
        Self(f32x4::ONE)
    }
}

impl Num for Lanes {
    type FromStrRadixErr = ParseFloatError;

    fn from_str_radix(text: &str, radix: u32) -> Result<Self, ParseFloatError> {
        <f32 as Num>::from_str_radix(text, radix).map(Self::splat)
    }
}

impl Signed for Lanes {
    fn abs(&self) -> Self {
        Self(self.0.abs())
    }

    fn abs_sub(&self, other: &Self) -> Self {
        Self((self.0 - other.0).max(f32x4::ZERO))
    }

    fn signum(&self) -> Self {
        Self(f32x4::ONE.copysign(self.0))
    }

    fn is_positive(&self) -> bool {
        self.0.simd_gt(f32x4::ZERO).all()
    }

    fn is_negative(&self) -> bool {
        self.0.simd_lt(f32x4::ZERO).all()
    }
}

impl FromPrimitive for Lanes {
    fn from_i64(value: i64) -> Option<Self> {
        Some(Self::splat(value as f32))
    }

    fn from_u64(value: u64) -> Option<Self> {
        Some(Self::splat(value as f32))
    }

    fn from_f64(value: f64) -> Option<Self> {
        Some(Self::splat(value as f32))
    }
}
