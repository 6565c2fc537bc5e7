//! What both passes of the filter read.

use semisparse_planes::{Planes, mirror};

use super::block::{self, Block, SIDE};
use super::noise::Noise;
use super::opponent::BRIGHTNESS;

/// Mirrored pixels on each side, so that several blocks cover even the outermost of the picture's.
pub const BORDER: usize = 3;

/// A picture less its coarse shapes, with the noise to expect in any of its blocks.
pub struct Input {
    /// In opponent colours, with a border. At least a block wide and high.
    pub noisy: Planes,
    /// Of each channel's coefficients, before the [`factor`](Self::factor).
    pub variances: [Block; 3],
    /// The shapes from about 8 pixels up, already clean. It has no border.
    pub coarse: Planes,
    noise: Noise,
}

impl Input {
    pub fn new(picture: &Planes, coarse: Planes, noise: &Noise, scale: f32) -> Self {
        let (columns, rows) = (sources(picture.width()), sources(picture.height()));
        let mut noisy = Planes::new(columns.len(), rows.len(), 3);
        let mut variances = [block::ZERO; 3];
        for (channel, variances) in variances.iter_mut().enumerate() {
            *variances = noise.variances(channel, scale);
            for (y, &from) in rows.iter().enumerate() {
                let row = noisy.row_mut(y, channel);
                let parts = picture.row(from, channel).iter().zip(coarse.row(from, channel));
                row[BORDER..]
                    .iter_mut()
                    .zip(parts)
                    .for_each(|(fine, (all, coarse))| *fine = all - coarse);
                for x in (0..BORDER).chain(BORDER + picture.width()..columns.len()) {
                    row[x] = row[BORDER + columns[x]];
                }
            }
        }
        Self { noisy, variances, coarse, noise: *noise }
    }

    /// The factor on the variances in the block that starts at an index.
    pub fn factor(&self, at: usize) -> f32 {
        let Self { noisy, coarse, noise, .. } = self;
        let middle = |start: usize, length: usize| (start + SIDE / 2 - BORDER).min(length - 1);
        let row = coarse.row(middle(at / noisy.width(), coarse.height()), 0);
        noise.factor(row[middle(at % noisy.width(), row.len())] * BRIGHTNESS)
    }

    /// The variance of a channel's lowest frequency, as a measure of all of its noise.
    pub fn power(&self, channel: usize) -> f32 {
        self.variances[channel][1].to_array()[0]
    }
}

/// Where each pixel of a side with its borders comes from.
fn sources(length: usize) -> Vec<usize> {
    let source = |at: usize| mirror(at as isize - BORDER as isize, length);
    (0..SIDE.max(length + 2 * BORDER)).map(source).collect()
}
