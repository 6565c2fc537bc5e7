//! Between a picture and its copy of half the size.

use semisparse_solver::Planes;

use crate::samples::add;

/// The mean of each square of four pixels. An odd side repeats its last pixel.
pub fn halve(picture: &Planes) -> Planes {
    let (width, height) = (picture.width(), picture.height());
    let mut half = Planes::new(width.div_ceil(2), height.div_ceil(2), picture.channels());
    for channel in 0..picture.channels() {
        for y in 0..half.height() {
            let upper = picture.row(2 * y, channel);
            let lower = picture.row((2 * y + 1).min(height - 1), channel);
            for (x, mean) in half.row_mut(y, channel).iter_mut().enumerate() {
                let (left, right) = (2 * x, (2 * x + 1).min(width - 1));
                *mean = (upper[left] + upper[right] + lower[left] + lower[right]) * 0.25;
            }
        }
    }
    half
}

/// Interpolates `half` back to the size of `like`, which was halved to give its size.
pub fn double(half: &Planes, like: &Planes) -> Planes {
    let mut full = Planes::new(like.width(), like.height(), half.channels());
    let (mut wide, width) = (Planes::new(like.width(), half.height(), 1), half.width());
    for channel in 0..half.channels() {
        for y in 0..half.height() {
            let row = half.row(y, channel);
            for (x, sample) in wide.row_mut(y, 0).iter_mut().enumerate() {
                *sample = row[x / 2] * 0.75 + row[second_nearest(x, width)] * 0.25;
            }
        }
        for y in 0..full.height() {
            add(full.row_mut(y, channel), wide.row(y / 2, 0), 0.75);
            add(full.row_mut(y, channel), wide.row(second_nearest(y, half.height()), 0), 0.25);
        }
    }
    full
}

#[inline(always)]
fn second_nearest(at: usize, half_length: usize) -> usize {
    (at / 2 + at % 2 * 2).saturating_sub(1).min(half_length - 1)
}
