//! The multipliers of a vector of pixels, in half the room.
//!
//! They would be more than half of a solve's memory traffic. Eight significant bits are enough: the
//! error is relative, and the next iteration makes up for it.

use crate::stencil::Differences;
use crate::vector::Vector;

/// The upper halves of each direction's floats, two to a lane.
pub type Multipliers<V> = [V; 2];

#[inline(always)]
pub fn pack<V: Vector>([a, b, c, d]: Differences<V>) -> Multipliers<V> {
    [a.pack(b), c.pack(d)]
}

#[inline(always)]
pub fn unpack<V: Vector>([ab, cd]: Multipliers<V>) -> Differences<V> {
    let ([a, b], [c, d]) = (ab.unpack(), cd.unpack());
    [a, b, c, d]
}
