//! Where a picture has outlines, and how freely that lets neighbouring pixels differ.
//!
//! An outline is contrast that the last level's base has kept, and that stands out from the texture
//! around it. Brightness and colour are each held against their own texture, so a change of hue
//! counts in grey grain, and blotches of colour noise do not.

use bytemuck::zeroed_vec;
use wide::f32x4;

use super::image::{Image, combine};
use super::level::Level;
use super::lines::Links;
use crate::confidence::LEAST_CONFIDENCE;
use crate::field::Shifted;

/// A step from one pixel of a line to the next: to the right, and down.
pub type Direction = [isize; 2];

/// In the order in which they are smoothed.
pub const DIRECTIONS: [Direction; 4] = [[1, 0], [0, 1], [1, 1], [-1, 1]];

/// The channels of the maps. The strength of the outline across each direction follows them.
const BRIGHTNESS: usize = 0;
const COLOUR: usize = 1;
const STRENGTH: usize = 2;

/// No square counts for more, so that no sample is too large.
const LARGEST: f32x4 = f32x4::splat(1e6);
/// Keeps 0/0 away.
const TINY: f32x4 = f32x4::splat(1e-12);

/// The maps for one level, at half its resolution.
pub struct Outlines(Image);

impl Outlines {
    /// From the `base` of the level before, and the `detail` that it left.
    pub fn new(base: &Image, detail: &Image, confidence: Option<&Image>, level: &Level) -> Self {
        let weights = contrast_weights(detail, confidence, level);
        let slopes = slopes(&base.blurred(level.blur), &weights);
        Self(strengths(&slopes, &weights, level))
    }

    /// The same for the picture with its rows as columns.
    pub fn transposed(&self) -> Self {
        Self(self.0.transposed())
    }

    /// Makes a function that sets each row's links along lines that move by `dx`.
    ///
    /// The maps say how strong an outline is. The steps of the `guide` say how its contrast is
    /// spread over the pixels, and so give it the picture's own profile. `sweep` is the direction's
    /// place in [`DIRECTIONS`].
    pub fn linker<'a>(
        &'a self,
        guide: &'a Image,
        level: &'a Level,
        sweep: usize,
        dx: isize,
    ) -> impl FnMut(usize, &mut Links) + 'a {
        let n = guide.vectors();
        let mut rows = zeroed_vec::<f32x4>(2 * n);
        // Where colour counts for less it is noisy, and noise takes a longer reach to remove.
        let bend = level.bends[sweep] * level.threshold / level.colour;
        let [jump, steep, line, bend] =
            [level.jump, level.steep, level.line, bend].map(f32x4::splat);
        move |y, Links { jumps, bends }| {
            let (brightness, squares) = rows.split_at_mut(n);
            self.0.double_row(y, BRIGHTNESS, brightness);
            self.0.double_row(y, COLOUR, bends);
            self.0.double_row(y, STRENGTH + sweep, jumps);
            let ends = [(guide, [0, 0]), (guide, [-dx, -1])];
            square_differences(ends, y, [brightness, bends], squares);
            for ((&square, strength), colour) in squares.iter().zip(jumps).zip(bends) {
                let at_outline = *strength * (square.sqrt() * jump + square * steep);
                *strength = (at_outline + square * square * line).fast_min(LARGEST);
                *colour *= bend;
            }
        }
    }
}

/// The weights of brightness and colour: the inverse square of the contrast that an outline must
/// have. Less confidence raises that, as a higher λ would.
#[inline(never)]
fn contrast_weights(detail: &Image, confidence: Option<&Image>, level: &Level) -> Image {
    let (n, shape) = (detail.vectors(), [detail.width, detail.height, 2]);
    let [ones, zeros] = [f32x4::ONE, f32x4::ZERO].map(|value| vec![value; n]);
    let nothing = Image::new(detail.width, 1, 1);
    let energies = surround(&Image::from_rows(shape, &mut |y, channel, row| {
        let weights = if channel == BRIGHTNESS { [&ones[..], &zeros] } else { [&zeros[..], &ones] };
        square_differences([(detail, [0, 0]), (&nothing, [0, 0])], y, weights, row);
    }));

    let mut noise = zeroed_vec(n);
    Image::from_rows(shape, &mut |y, channel, row| {
        let (weight, of_texture, of_noise) = match channel {
            BRIGHTNESS => (1.0, level.texture, level.noise_in_brightness),
            _ => (level.colour, 0.0, level.noise_in_colour),
        };
        energies.double_row(y, BRIGHTNESS, row);
        energies.double_row(y, COLOUR, &mut noise);
        let trust = confidence.map_or(&ones[..], |map| map.row(y, 0));
        for ((texture, &noise), trust) in row.iter_mut().zip(&noise).zip(trust) {
            let threshold = *texture * of_texture + noise * of_noise + level.threshold;
            *texture = trust.fast_max(LEAST_CONFIDENCE.into()) * weight / threshold;
        }
    })
}

/// The weighted square of the slope in each direction, across two pixels.
#[inline(never)]
fn slopes(base: &Image, weights: &Image) -> Image {
    Image::from_rows([base.width, base.height, DIRECTIONS.len()], &mut |y, direction, row| {
        let [dx, dy] = DIRECTIONS[direction];
        let weights = [weights.row(y, BRIGHTNESS), weights.row(y, COLOUR)];
        square_differences([(base, [dx, dy]), (base, [-dx, -dy])], y, weights, row);
    })
}

/// The weights, followed by each direction's strength. A gradient counts only as far as it exceeds
/// those around it, which leaves out ramps and the flanks of strong edges. A line along an outline
/// is hardly freed by it.
#[inline(never)]
fn strengths(slopes: &Image, weights: &Image, level: &Level) -> Image {
    let (width, height) = (slopes.width, slopes.height);
    let gradients = Image::from_rows([width, height, 1], &mut |y, _, row| {
        combine(row, [(slopes.row(y, 0), 1.0), (slopes.row(y, 1), 1.0)]);
    });
    let (surround, mut shares) = (surround(&gradients), zeroed_vec(slopes.vectors()));
    Image::from_rows([width, height, STRENGTH + DIRECTIONS.len()], &mut |y, channel, row| {
        let Some(direction) = channel.checked_sub(STRENGTH) else {
            return row.copy_from_slice(weights.row(y, channel));
        };
        let gradients = gradients.row(y, 0);
        if direction == 0 {
            surround.double_row(y, 0, &mut shares);
            for (around, &gradient) in shares.iter_mut().zip(gradients) {
                let excess = (gradient - *around * level.ramp).fast_max(f32x4::ZERO);
                *around = excess / (gradient * (*around * level.saturation + 1.0));
            }
        }
        let [dx, dy] = DIRECTIONS[direction];
        let per_length = 1.0 / (dx * dx + dy * dy) as f32;
        combine(row, [(slopes.row(y, direction), per_length), (gradients, level.along)]);
        row.iter_mut().zip(&shares).for_each(|(strength, &share)| *strength *= share);
    })
}

/// The mean over about ten pixels, at half the resolution.
#[inline(never)]
fn surround(image: &Image) -> Image {
    image.halved().blurred(1.0 / 3.0).blurred(1.0 / 3.0)
}

/// Writes the squared difference between two pictures, each read at an offset from row `y`. The
/// part of it that the channels share, and the rest, each have their weights. It is never zero.
///
/// Channels count in threes, and the last stands in for any that are missing.
#[inline(never)]
fn square_differences(
    ends: [(&Image, Direction); 2],
    y: usize,
    [of_brightness, of_colour]: [&[f32x4]; 2],
    squares: &mut [f32x4],
) {
    let (n, channels) = (squares.len(), ends[0].0.channels);
    let (of_brightness, of_colour) = (&of_brightness[..n], &of_colour[..n]);
    let share = f32x4::splat(1.0 / (3 * channels.div_ceil(3)) as f32);
    let [to_x, from_x] = ends.map(|(_, [dx, _])| dx.clamp(-1, 1));
    squares.fill(TINY);
    for first in (0..channels).step_by(3) {
        let row = |end: usize, channel: usize| {
            let (image, [_, dy]) = ends[end];
            image.row_at(y, dy, (first + channel).min(image.channels - 1)).cut(n)
        };
        let rows = [[row(0, 0), row(1, 0)], [row(0, 1), row(1, 1)], [row(0, 2), row(1, 2)]];
        for i in 0..n {
            let difference = |[to, from]: [Shifted; 2]| to.at(i, to_x) - from.at(i, from_x);
            let [r, g, b] = [difference(rows[0]), difference(rows[1]), difference(rows[2])];
            let square = |value: f32x4| value * value;
            let brightness = square(r + g + b).fast_min(LARGEST);
            let colour = (square(r - g) + square(g - b) + square(b - r)).fast_min(LARGEST);
            squares[i] += (brightness * of_brightness[i] + colour * of_colour[i]) * share;
        }
    }
}
