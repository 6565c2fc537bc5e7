//! Hot pixels, which a filter for noise would keep as detail.

use std::borrow::Cow;

use semisparse_planes::Planes;

/// The least by which one outshines all its neighbours, and the same in standard deviations.
const LEAP: f32 = 0.1;
const LEAP_IN_NOISE: f32 = 4.0;
/// The range of eight samples of noise, in standard deviations.
const RANGE_OF_NOISE: f32 = 3.0;
/// It must also stand out by so many times the rest of their range. A star or a glint has come
/// through a lens, which lights its nearest neighbours more than the diagonal ones.
const ISOLATION: f32 = 4.0;

/// A dot of text has more ink within so many pixels.
const TEXT_REACH: usize = 7;
/// Text that has been compressed has no more noise than this, and at least so many pixels of ink.
const COMPRESSED_TEXT: (f32, usize) = (2.0 / 255.0, 4);

/// Replaces each sample that stands alone with the mean of its neighbours.
pub fn remove(picture: &Planes, deviation: f32) -> Cow<'_, Planes> {
    let (width, height) = (picture.width(), picture.height());
    let mut mended = Cow::Borrowed(picture);
    if width < 2 || height < 2 {
        return mended;
    }
    let least = LEAP.max(LEAP_IN_NOISE * deviation);
    let around =
        |at: usize, length: usize| [at.abs_diff(1), at, length - 1 - at.abs_diff(length - 2)];

    for channel in 0..picture.channels() {
        for y in 0..height {
            let [above, row, below] = around(y, height).map(|y| picture.row(y, channel));
            for x in leaps(row, above, least) {
                let [left, _, right] = around(x, width);
                let sides = [row[left], row[right], above[x], below[x]];
                let corners = [above[left], above[right], below[left], below[right]];
                let (mut low, mut high) = (f32::MAX, f32::MIN);
                for &neighbour in [sides, corners].as_flattened() {
                    (low, high) = (low.min(neighbour), high.max(neighbour));
                }
                let unevenness = (high - low - RANGE_OF_NOISE * deviation).max(0.0);
                if row[x] - high > least + ISOLATION * unevenness
                    && !is_text(picture, [x, y], channel, deviation)
                {
                    mended.to_mut().row_mut(y, channel)[x] = sides.iter().sum::<f32>() / 4.0;
                }
            }
        }
    }
    mended
}

/// Where a row outshines another by so much. That is rare, so it is looked for in runs.
fn leaps(row: &[f32], other: &[f32], least: f32) -> impl Iterator<Item = usize> {
    const RUN: usize = 16;
    let leaps = move |(sample, other): (&f32, &f32)| sample - other >= least;
    let runs = row.chunks(RUN).zip(other.chunks(RUN)).enumerate();
    runs.filter(move |(_, (a, b))| a.iter().zip(*b).fold(false, |any, pair| any | leaps(pair)))
        .flat_map(|(run, (samples, _))| run * RUN..run * RUN + samples.len())
        .filter(move |&x| leaps((&row[x], &other[x])))
}

/// Whether a sample that stands alone is the dot of an i or a full stop. It then lies among other
/// ink, on a ground that is smoother than any sensor's.
#[inline(never)]
fn is_text(picture: &Planes, [x, y]: [usize; 2], channel: usize, deviation: f32) -> bool {
    let around =
        |at: usize, length: usize| at.saturating_sub(TEXT_REACH)..length.min(at + TEXT_REACH + 1);
    let leap = |channel| picture.row(y, channel)[x] - picture.row(y.abs_diff(1), channel)[x];
    let half_lit = picture.row(y, channel)[x] - leap(channel) / 2.0;

    let (mut all, mut ink, mut repeats) = (0, 0, 0);
    for y in around(y, picture.height()) {
        let mut before = f32::NAN;
        for &sample in &picture.row(y, channel)[around(x, picture.width())] {
            all += 1;
            ink += usize::from(sample > half_lit);
            repeats += usize::from(sample == before && sample < half_lit);
            before = sample;
        }
    }
    let is_drawn = 2 * repeats > all - ink;
    // A hot pixel is seldom hot in every channel.
    let is_pale = (0..3).all(|other| leap(other) > leap(channel) / 2.0);
    let (most_noise, least_ink) = COMPRESSED_TEXT;
    (is_drawn && ink > 1) || (is_pale && deviation < most_noise && ink > least_ink)
}
