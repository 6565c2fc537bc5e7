//! Large sizes.
//!
//! An iteration of the size stage can take only so much from a steep slope, and less the larger the
//! size. So what is wide goes in a reduced copy, where it is narrow. That also makes a size mean the
//! same at every resolution.

use semisparse_planes::Grid;

use crate::{Hints, Planes};

/// The largest size that the stage is run at.
pub const DIRECT: f64 = 6.0;
/// About what a larger size is reduced to.
const REDUCED: f64 = 4.5;
/// Contrast that is too faint to be worth keeping sharp.
const FAINT: f32 = 0.004;

/// Removes the shapes that are narrower than `size`, but for the finest ones near edges.
/// `remove` runs the size stage on a reduced copy.
pub fn remove_wide(
    picture: &Planes,
    &Hints { size, origin, .. }: &Hints,
    remove: impl FnOnce(&Planes, f64) -> Planes,
) -> Planes {
    let (width, height) = (picture.width(), picture.height());
    let factor = ((size / REDUCED).round() as usize).min(width.max(height)).max(2);
    let grid = Grid::over(picture, factor, origin);
    let before = grid.reduce(picture);
    let after = with_soft_edges(&before, &remove(&before, (size / factor as f64).min(DIRECT)));
    let kept = kept_share(&before, &after);

    // after + kept · (picture − before): an edge that stayed gets its sharpness back.
    let mut result = picture.clone();
    let [kept, before, after] = [kept, before, after].map(|cells| grid.enlarge(&cells));
    let [mut share, mut old, mut new] = [(); 3].map(|()| vec![0.0; width]);
    for y in 0..height {
        kept.row(y, 0, &mut share);
        for channel in 0..picture.channels() {
            before.row(y, channel, &mut old);
            after.row(y, channel, &mut new);
            for (x, sample) in result.row_mut(y, channel).iter_mut().enumerate() {
                *sample = new[x] + share[x] * (*sample - old[x]);
            }
        }
    }
    result
}

/// The indices of a pixel and its neighbours.
fn around(planes: &Planes, x: usize, y: usize) -> [usize; 9] {
    let (width, height) = (planes.width(), planes.height());
    let near = |at: usize, step: usize, len: usize| (at + step).saturating_sub(1).min(len - 1);
    std::array::from_fn(|i| near(y, i / 3, height) * width + near(x, i % 3, width))
}

/// A square that straddles an edge must keep its mix, which the stage pushes to one side.
fn with_soft_edges(before: &Planes, after: &Planes) -> Planes {
    Planes::from_fn(before.width(), before.height(), before.channels(), |x, y, channel| {
        let values = around(after, x, y).map(|at| after.plane(channel)[at]);
        let least = values.into_iter().fold(f32::INFINITY, f32::min);
        let most = values.into_iter().fold(f32::NEG_INFINITY, f32::max);
        before.row(y, channel)[x].max(least).min(most)
    })
}

/// How much of the contrast between each pixel and its neighbours is left, from 0 to 1.
fn kept_share(before: &Planes, after: &Planes) -> Planes {
    Planes::from_fn(before.width(), before.height(), 1, |x, y, _| {
        let (centre, neighbours) = (y * before.width() + x, around(before, x, y));
        let (mut left, mut whole) = (0.0, 0.0);
        for channel in 0..before.channels() {
            let (before, after) = (before.plane(channel), after.plane(channel));
            for at in neighbours {
                let contrast = before[at] - before[centre];
                left += contrast * (after[at] - after[centre]);
                whole += contrast * contrast;
            }
        }
        // Texture beside an edge lowers the ratio, and must not soften the edge.
        (1.6 * left / (whole + 9.0 * FAINT * FAINT) - 0.2).clamp(0.0, 1.0)
    })
}
