//! The vectors that the stencils are written in: four lanes anywhere, and eight with AVX2.
//!
//! Both round alike, so a result does not depend on the processor.

use std::array::from_fn;
use std::ops::{Add, Div, Mul, Neg, Sub};

use bytemuck::{Pod, cast};
use wide::{f32x4, u32x4};

pub trait Vector:
    Pod
    + Send
    + Sync
    + From<f32>
    + Neg<Output = Self>
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
{
    /// Runs one loop as a function of its own, which has all of the registers.
    fn kernel(work: impl FnOnce());

    /// Visits each of the vectors in a row.
    #[inline(always)]
    fn each(vectors: usize, mut visit: impl FnMut(usize)) {
        for i in 0..vectors {
            visit(i);
        }
    }

    /// These two take no care over NaN.
    fn max(self, other: Self) -> Self;
    fn min(self, other: Self) -> Self;

    fn sqrt(self) -> Self;

    /// The lanes moved up `by` places, after the last ones of the vector `before`.
    fn delayed(self, before: Self, by: usize) -> Self;

    /// The upper 16 bits of each lane of both, in one vector.
    fn pack(self, other: Self) -> Self;
    fn unpack(self) -> [Self; 2];
}

/// Has [`Vector::kernel`] compile an expression, in line.
macro_rules! kernel {
    ($vector:ty, $work:expr) => {
        <$vector>::kernel(
            #[inline(always)]
            || $work,
        )
    };
}
pub(crate) use kernel;

const UPPER: u32 = 0xffff_0000;

impl Vector for f32x4 {
    #[inline(never)]
    fn kernel(work: impl FnOnce()) {
        work();
    }

    /// A row has an even number of these, which are taken in pairs. In V8 each turn of a loop costs
    /// a check of the stack, and a move for every value that it hands to the next.
    #[inline(always)]
    fn each(vectors: usize, mut visit: impl FnMut(usize)) {
        for pair in 0..vectors / 2 {
            let (first, second) = (2 * pair, 2 * pair + 1);
            // SAFETY: `pair` is under half of it. The compiler then leaves out bounds checks.
            unsafe { std::hint::assert_unchecked(first < vectors && second < vectors) };
            visit(first);
            visit(second);
        }
    }

    #[inline(always)]
    fn max(self, other: Self) -> Self {
        self.fast_max(other)
    }

    #[inline(always)]
    fn min(self, other: Self) -> Self {
        self.fast_min(other)
    }

    #[inline(always)]
    fn sqrt(self) -> Self {
        self.sqrt()
    }

    #[inline(always)]
    fn delayed(self, before: Self, by: usize) -> Self {
        let both: [f32; 8] = cast([before, self]);
        Self::from_array(from_fn(|lane| both[4 - by + lane]))
    }

    /// Written so that it takes a blend in place of two masks.
    #[inline(always)]
    fn pack(self, other: Self) -> Self {
        let [upper, lower]: [[u16; 8]; 2] = [cast(self), cast(cast::<_, u32x4>(other) >> 16)];
        let is_upper = |half: usize| (half % 2 == 1) == cfg!(target_endian = "little");
        cast::<[u16; 8], _>(from_fn(|half| if is_upper(half) { upper[half] } else { lower[half] }))
    }

    #[inline(always)]
    fn unpack(self) -> [Self; 2] {
        let bits: u32x4 = cast(self);
        cast([bits & u32x4::splat(UPPER), bits << 16])
    }
}

#[cfg(target_arch = "x86_64")]
pub use avx2::{Avx2 as Widest, has_widest};
#[cfg(not(target_arch = "x86_64"))]
pub use wide::f32x4 as Widest;

/// Whether this processor has vectors of more than four lanes.
#[cfg(not(target_arch = "x86_64"))]
pub fn has_widest() -> bool {
    false
}

#[cfg(target_arch = "x86_64")]
mod avx2 {
    use std::arch::x86_64::*;

    use bytemuck::Zeroable;

    use super::*;

    pub fn has_widest() -> bool {
        is_x86_feature_detected!("avx2")
    }

    /// Its arithmetic is for use inside [`Vector::kernel`] alone, which checks the processor.
    #[derive(Clone, Copy, Pod, Zeroable)]
    #[repr(transparent)]
    pub struct Avx2([f32; 8]);

    /// Calls an intrinsic on vectors of any type.
    macro_rules! call {
        ($intrinsic:expr, $($vector:expr),*) => {
            // SAFETY: `kernel` has found AVX2.
            cast(unsafe { $intrinsic($(cast($vector)),*) })
        };
    }

    macro_rules! operators {
        ($($operator:ident::$method:ident = $intrinsic:ident),*) => {$(
            impl $operator for Avx2 {
                type Output = Self;

                #[inline(always)]
                fn $method(self, other: Self) -> Self {
                    call!($intrinsic, self, other)
                }
            }
        )*};
    }

    operators!(Add::add = _mm256_add_ps, Sub::sub = _mm256_sub_ps);
    operators!(Mul::mul = _mm256_mul_ps, Div::div = _mm256_div_ps);

    impl Neg for Avx2 {
        type Output = Self;

        #[inline(always)]
        fn neg(self) -> Self {
            call!(_mm256_xor_ps, self, Self::from(-0.0))
        }
    }

    impl From<f32> for Avx2 {
        #[inline(always)]
        fn from(value: f32) -> Self {
            Self([value; 8])
        }
    }

    impl Vector for Avx2 {
        fn kernel(work: impl FnOnce()) {
            #[target_feature(enable = "avx2")]
            fn with_avx2(work: impl FnOnce()) {
                work();
            }
            assert!(has_widest());
            // SAFETY: that has just been checked.
            unsafe { with_avx2(work) }
        }

        #[inline(always)]
        fn max(self, other: Self) -> Self {
            call!(_mm256_max_ps, self, other)
        }

        #[inline(always)]
        fn min(self, other: Self) -> Self {
            call!(_mm256_min_ps, self, other)
        }

        #[inline(always)]
        fn sqrt(self) -> Self {
            call!(_mm256_sqrt_ps, self)
        }

        #[inline(always)]
        fn delayed(self, before: Self, by: usize) -> Self {
            let middle: Self = call!(_mm256_permute2f128_ps::<0x21>, before, self);
            match by {
                1 => call!(_mm256_alignr_epi8::<12>, self, middle),
                2 => call!(_mm256_alignr_epi8::<8>, self, middle),
                _ => call!(_mm256_alignr_epi8::<4>, self, middle),
            }
        }

        #[inline(always)]
        fn pack(self, other: Self) -> Self {
            let lower: Self = call!(_mm256_srli_epi32::<16>, other);
            call!(_mm256_blend_epi16::<0b0101_0101>, self, lower)
        }

        #[inline(always)]
        fn unpack(self) -> [Self; 2] {
            [call!(_mm256_and_ps, self, [UPPER; 8]), call!(_mm256_slli_epi32::<16>, self)]
        }
    }
}
