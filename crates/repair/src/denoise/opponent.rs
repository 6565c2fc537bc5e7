//! Luma, red against blue, and green against magenta.
//!
//! Most of a picture falls into the first. The axes are orthonormal, so noise that is as strong in
//! red, green and blue is as strong in each of these.

use std::array::from_fn;
use std::f32::consts::FRAC_1_SQRT_2;

use semisparse_planes::Planes;

/// The brightness, from 0 to 1, of a unit of luma: 1 / √3.
pub const BRIGHTNESS: f32 = 0.577_350_26;
const FRAC_1_SQRT_6: f32 = 0.408_248_3;

const AXES: [[f32; 3]; 3] = [
    [BRIGHTNESS; 3],
    [FRAC_1_SQRT_2, 0.0, -FRAC_1_SQRT_2],
    [FRAC_1_SQRT_6, -2.0 * FRAC_1_SQRT_6, FRAC_1_SQRT_6],
];

pub fn from_rgb(picture: &Planes) -> Planes {
    picture.mixed(&AXES)
}

pub fn to_rgb(picture: &Planes) -> Planes {
    picture.mixed(&from_fn::<_, 3, _>(|row| from_fn(|column| AXES[column][row])))
}
