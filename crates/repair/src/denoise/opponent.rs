//! Luma, red against blue, and green against magenta.
//!
//! Most of a picture falls into the first. The axes are orthonormal, so noise that is as strong in
//! red, green and blue is as strong in each of these.

use std::array::from_fn;
use std::f32::consts::FRAC_1_SQRT_2;

use semisparse_planes::{Planes, add};

/// The brightness, from 0 to 1, of a unit of luma: 1 / √3.
pub const BRIGHTNESS: f32 = 0.577_350_26;
const FRAC_1_SQRT_6: f32 = 0.408_248_3;

const AXES: [[f32; 3]; 3] = [
    [BRIGHTNESS; 3],
    [FRAC_1_SQRT_2, 0.0, -FRAC_1_SQRT_2],
    [FRAC_1_SQRT_6, -2.0 * FRAC_1_SQRT_6, FRAC_1_SQRT_6],
];

pub fn from_rgb(picture: &Planes) -> Planes {
    rotate(picture, &AXES)
}

pub fn to_rgb(picture: &Planes) -> Planes {
    rotate(picture, &from_fn(|row| from_fn(|column| AXES[column][row])))
}

#[inline(never)]
fn rotate(picture: &Planes, matrix: &[[f32; 3]; 3]) -> Planes {
    let mut rotated = Planes::new(picture.width(), picture.height(), 3);
    for (channel, row) in matrix.iter().enumerate() {
        for (from, &factor) in row.iter().enumerate() {
            add(rotated.plane_mut(channel), picture.plane(from), factor);
        }
    }
    rotated
}
