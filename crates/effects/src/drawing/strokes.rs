//! The marks of a hand, as functions of the place on the paper, in points.

use bytemuck::cast;
use wide::{i32x4, u32x4};

use crate::lanes::{Lanes, mix, round, splat, unit};

/// A place on the paper.
pub type Position = [Lanes; 2];

/// Rows of short strokes in one direction, each with a length, lean and weight of its own.
pub struct Hatch {
    /// The unit vector along the strokes.
    pub direction: [f32; 2],
    /// From row to row.
    pub spacing: f32,
    /// The mean length of a stroke.
    pub length: f32,
}

/// The stroke nearest to a place.
pub struct Stroke {
    /// From the middle of the stroke's width, in points.
    pub distance: Lanes,
    /// 1 along most of the stroke, and 0 at its ends.
    pub taper: Lanes,
    /// From 0 to 1, the same all along the stroke.
    pub chance: Lanes,
}

impl Hatch {
    #[inline(always)]
    pub fn stroke(&self, [x, y]: Position) -> Stroke {
        let [cos, sin] = self.direction;
        let (along, across) = (x * cos + y * sin, y * cos - x * sin);
        // The arm swings: rows wander together, so that they never cross.
        let sway = wave(along * 0.0071 + across * 0.0043) + wave(across * 0.0117 - along * 0.0031);
        let (row, off) = round((across + sway * 1.6) * (1.0 / self.spacing));

        let [phase, pace, ..] = hash(row, i32x4::splat(-1));
        let (index, run) = round(along * (pace * 0.7 + 0.65) * (1.0 / self.length) + phase);
        let [shift, lean, bow, chance] = hash(row, index);
        let middle = (shift - 0.5) * 0.24 + ((lean - 0.5) * 0.6 + (bow - 0.5) * run) * run;
        Stroke {
            distance: (off - middle).abs() * self.spacing,
            taper: unit((0.5 - run.abs()) * 7.0).sqrt(),
            chance,
        }
    }
}

/// Smooth noise from 0 to 1, with features about one unit apart.
#[inline(always)]
pub fn noise([x, y]: Position) -> Lanes {
    let ((column, across), (row, down)) = (round(x), round(y));
    let ease = |t: Lanes| 0.5 + t * (1.5 - 2.0 * t * t);
    let (across, one) = (ease(across), i32x4::splat(1));
    let line = |row| mix(hash(column, row)[0], hash(column + one, row)[0], across);
    mix(line(row), line(row + one), ease(down))
}

/// Much like a sine, with a period of 1.
#[inline(always)]
fn wave(position: Lanes) -> Lanes {
    let t = round(position).1;
    t * (0.5 - t.abs()) * 16.0
}

/// Four numbers from 0 to 1 that depend only on the two given.
#[inline(always)]
fn hash(a: i32x4, b: i32x4) -> [Lanes; 4] {
    let [a, b]: [u32x4; 2] = [cast(a), cast(b)];
    let seed = (a * u32x4::splat(0x9e37_79b1)) ^ (b * u32x4::splat(0x85eb_ca77));
    let bits = (seed ^ (seed >> 15)) * u32x4::splat(0xc2b2_ae3d);
    let bits: u32x4 = bits ^ (bits >> 16);
    let byte = |shift: u32| {
        cast::<u32x4, i32x4>((bits >> shift) & u32x4::splat(255)).round_float() * splat(1.0 / 255.0)
    };
    [byte(24), byte(16), byte(8), byte(0)]
}
