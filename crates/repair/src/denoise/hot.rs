//! Hot pixels, which a filter for noise would keep as detail.

use semisparse_planes::Planes;

/// The least by which one outshines all its neighbours, and the same in standard deviations.
const LEAP: f32 = 0.1;
const LEAP_IN_NOISE: f32 = 4.0;
/// The range of eight samples of noise, in standard deviations.
const RANGE_OF_NOISE: f32 = 3.0;
/// It must also stand out by so many times the rest of their range. A star or a glint has come
/// through a lens, which lights its nearest neighbours more than the diagonal ones.
const ISOLATION: f32 = 4.0;

/// Replaces each sample that stands alone with the mean of its neighbours.
pub fn remove(picture: &Planes, deviation: f32) -> Planes {
    let (width, height) = (picture.width(), picture.height());
    let mut mended = picture.clone();
    if width < 2 || height < 2 {
        return mended;
    }
    let least = LEAP.max(LEAP_IN_NOISE * deviation);
    let around =
        |at: usize, length: usize| [at.abs_diff(1), at, length - 1 - at.abs_diff(length - 2)];

    for channel in 0..picture.channels() {
        for y in 0..height {
            let [above, row, below] = around(y, height).map(|y| picture.row(y, channel));
            for (x, sample) in mended.row_mut(y, channel).iter_mut().enumerate() {
                if *sample - above[x] < least {
                    continue;
                }
                let [left, _, right] = around(x, width);
                let sides = [row[left], row[right], above[x], below[x]];
                let corners = [above[left], above[right], below[left], below[right]];
                let (mut low, mut high) = (f32::MAX, f32::MIN);
                for &neighbour in [sides, corners].as_flattened() {
                    (low, high) = (low.min(neighbour), high.max(neighbour));
                }
                let unevenness = (high - low - RANGE_OF_NOISE * deviation).max(0.0);
                if *sample - high > least + ISOLATION * unevenness {
                    *sample = sides.iter().sum::<f32>() / 4.0;
                }
            }
        }
    }
    mended
}
