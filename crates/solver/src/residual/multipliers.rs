//! The multipliers of four pixels, in half the room.
//!
//! They would be more than half of a solve's memory traffic. Eight significant bits are enough: the
//! error is relative, and the next iteration makes up for it.

use bytemuck::{Pod, Zeroable, cast};
use wide::u32x4;

use crate::stencil::Differences;

const HIGH: u32x4 = u32x4::splat(0xffff_0000);

/// The upper halves of each direction's floats, two to a word.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(transparent)]
pub struct Multipliers([u32x4; 2]);

impl Multipliers {
    #[inline(always)]
    pub fn new(values: Differences) -> Self {
        let [a, b, c, d]: [u32x4; 4] = cast(values);
        Self([upper_halves(a, b), upper_halves(c, d)])
    }

    #[inline(always)]
    pub fn get(self) -> Differences {
        let [ab, cd] = self.0;
        cast([ab & HIGH, ab << 16, cd & HIGH, cd << 16])
    }
}

/// This is `(high & HIGH) | (low >> 16)`, written so that it takes a blend in place of two masks.
#[inline(always)]
fn upper_halves(high: u32x4, low: u32x4) -> u32x4 {
    let [high, low]: [[u16; 8]; 2] = cast([high, low >> 16]);
    let is_high = |half: usize| (half % 2 == 1) == cfg!(target_endian = "little");
    cast::<[u16; 8], _>(std::array::from_fn(
        |half| if is_high(half) { high[half] } else { low[half] },
    ))
}
