//! Large sizes.
//!
//! An iteration of the size stage can take only so much from a steep slope, and less the larger the
//! size. So what is wide goes in a reduced copy, where it is narrow. That also makes a size mean the
//! same at every resolution.

use semisparse_planes::{Grid, greater, lesser};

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
            let coarse = share.iter().zip(&old).zip(&new);
            for (sample, ((share, old), new)) in result.row_mut(y, channel).iter_mut().zip(coarse) {
                *sample = new + share * (*sample - old);
            }
        }
    }
    result
}

/// A plane's row and those on either side of it, each with one more sample at both ends.
struct Neighbours([Vec<f32>; 3]);

impl Neighbours {
    fn of(planes: &Planes, y: usize, channel: usize) -> Self {
        Self([y.saturating_sub(1), y, (y + 1).min(planes.height() - 1)].map(|y| {
            let row = planes.row(y, channel);
            [&row[..1], row, &row[row.len() - 1..]].concat()
        }))
    }

    /// The row, moved so that each pixel meets itself and each of its neighbours in turn.
    fn shifts(&self) -> impl Iterator<Item = &[f32]> {
        self.0.iter().flat_map(|row| row.windows(row.len() - 2))
    }
}

/// A square that straddles an edge must keep its mix, which the stage pushes to one side.
fn with_soft_edges(before: &Planes, after: &Planes) -> Planes {
    let mut soft = before.clone();
    for channel in 0..before.channels() {
        for y in 0..before.height() {
            let mut least = after.row(y, channel).to_vec();
            let mut most = least.clone();
            for shifted in Neighbours::of(after, y, channel).shifts() {
                for ((least, most), &value) in least.iter_mut().zip(&mut most).zip(shifted) {
                    (*least, *most) = (lesser(*least, value), greater(*most, value));
                }
            }
            for ((sample, least), most) in soft.row_mut(y, channel).iter_mut().zip(least).zip(most)
            {
                *sample = lesser(greater(*sample, least), most);
            }
        }
    }
    soft
}

/// How much of the contrast between each pixel and its neighbours is left, from 0 to 1.
fn kept_share(before: &Planes, after: &Planes) -> Planes {
    let width = before.width();
    let mut shares = Planes::new(width, before.height(), 1);
    for y in 0..before.height() {
        let (left, mut whole) = (&mut shares.row_mut(y, 0)[..width], vec![0.0; width]);
        for channel in 0..before.channels() {
            let [old, new] = [before, after].map(|planes| &planes.row(y, channel)[..width]);
            let [olds, news] = [before, after].map(|planes| Neighbours::of(planes, y, channel));
            for (olds, news) in olds.shifts().zip(news.shifts()) {
                let (olds, news) = (&olds[..width], &news[..width]);
                for x in 0..width {
                    let contrast = olds[x] - old[x];
                    left[x] += contrast * (news[x] - new[x]);
                    whole[x] += contrast * contrast;
                }
            }
        }
        for (share, whole) in left.iter_mut().zip(whole) {
            // Texture beside an edge lowers the ratio, and must not soften the edge.
            *share = (1.6 * *share / (whole + 9.0 * FAINT * FAINT) - 0.2).clamp(0.0, 1.0);
        }
    }
    shares
}
