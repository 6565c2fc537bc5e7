//! The base under a heavy λ, by reweighted least squares on a pyramid.
//!
//! Splitting solves one linear system for all pixels, which blurs an edge before it asks whether to
//! keep it. Here each pixel has weights of its own. From the coarsest level to the full size:
//!
//! 1. The last level's base says where the [`outlines`] are.
//! 2. The level is smoothed along its rows, columns and both diagonals, in [`lines`] that may jump
//!    at those outlines and hardly bend elsewhere.

mod fade;
mod fitted;
mod image;
mod level;
mod lines;
mod outlines;

use bytemuck::cast_slice_mut;
use wide::f32x4;

pub use self::fade::Fade;
pub use self::fitted::FITTED;
use self::image::Image;
use self::level::Level;
pub use self::level::Weights;
use self::lines::Lines;
use self::outlines::{DIRECTIONS, Outlines};
use crate::{Hints, Order, Params, Planes};

/// The side of the coarsest level's cells, in pixels of the full size.
const COARSEST: usize = 32;
/// Tiles must agree on the cells of one more level, on which the coarsest finds its outlines.
const ALIGNMENT: usize = 2 * COARSEST;

/// A solve in progress. Each step is one sweep of one level.
pub struct Pyramid {
    order: Order,
    /// The columns and rows that were added before the picture.
    padding: [usize; 2],
    /// From the finest to the coarsest.
    levels: Vec<Level>,
    /// The picture at each level that is yet to start, and last, at the level that is being smoothed.
    pictures: Vec<Image>,
    /// That level's base so far.
    base: Image,
    round: Option<Round>,
    /// The map A of Eq. 5, if there is one, at each resolution that outlines are yet to be found at.
    confidence: Vec<Image>,
    residuals: Vec<f32x4>,
}

/// A level that is being smoothed.
struct Round {
    level: Level,
    outlines: Outlines,
    guide: Image,
    /// The sweeps that are done.
    sweeps: usize,
}

impl Pyramid {
    /// Prepares for a picture of this `width` that has been reduced by `scale`. λ is that for three
    /// channels at full size.
    pub fn new(
        width: usize,
        params: &Params,
        hints: &Hints,
        scale: usize,
        weights: &Weights,
    ) -> Self {
        let count = (3 * COARSEST / 2 / scale).max(1).ilog2() as usize + 1;
        let padding = hints.origin.map(|start| start % ALIGNMENT);
        let confidence = hints.confidence.map_or_else(Vec::new, |map| {
            halvings(&Planes::from_samples(width, map.len() / width, map.to_vec()), padding, count)
        });
        Self {
            order: params.order,
            padding,
            levels: (0..count)
                .map(|level| weights.level(params, (scale << level) as f64))
                .collect(),
            pictures: Vec::new(),
            base: Image::new(0, 0, 0),
            round: None,
            confidence,
            residuals: Vec::new(),
        }
    }

    /// Takes the picture, which must not be empty.
    pub fn start(&mut self, picture: &Planes) {
        self.pictures = halvings(picture, self.padding, self.levels.len());
        self.base = self.pictures[self.levels.len()].clone();
    }

    pub fn steps(&self) -> usize {
        self.levels.len() * DIRECTIONS.len()
    }

    /// Runs the next sweep, if one is left.
    pub fn step(&mut self) {
        let Some(mut round) = self.round.take().or_else(|| self.start_level()) else { return };
        let Round { level, outlines, guide, sweeps } = &round;
        let mut smooth = |base: &mut Image, guide: &Image, outlines: &Outlines, dx: isize| {
            let lines = Lines { order: self.order, dx, kink: level.kink };
            lines.smooth(
                base,
                &mut outlines.linker(guide, level, *sweeps, dx),
                &mut self.residuals,
            );
        };
        match DIRECTIONS[*sweeps] {
            [_, 0] => {
                self.base = self.base.transposed();
                smooth(&mut self.base, &guide.transposed(), &outlines.transposed(), 0);
                self.base = self.base.transposed();
            }
            [dx, _] => smooth(&mut self.base, guide, outlines, dx),
        }
        round.sweeps += 1;
        self.round = (round.sweeps < DIRECTIONS.len()).then_some(round);
    }

    /// Moves on to the next finer level, whose base starts as its picture less some of the last detail.
    fn start_level(&mut self) -> Option<Round> {
        let (coarse, last) = (self.pictures.pop()?, &self.base);
        let (picture, level) = (self.pictures.last()?, self.levels[self.pictures.len() - 1]);
        let detail = Image::sum([(&coarse, 1.0), (last, -1.0)]);
        let outlines = Outlines::new(last, &detail, self.confidence.pop().as_ref(), &level);

        // The guide is the last base, with a share of what this level adds to the coarse picture.
        let guide = Image::sum([(last, 1.0), (&coarse, -level.sharpen)]);
        let guide = picture.times_plus_doubled(level.sharpen, &guide);
        let inherited = Image::sum([(last, level.inherit), (&coarse, -level.inherit)]);
        self.base = picture.times_plus_doubled(1.0, &inherited);
        Some(Round { level, outlines, guide, sweeps: 0 })
    }

    /// Gives the finished base a `share` of another.
    pub fn mix(&mut self, other: &Planes, share: f32) {
        let [left, top] = self.padding;
        for channel in 0..other.channels() {
            for y in 0..other.height() {
                let row: &mut [f32] = cast_slice_mut(self.base.row_mut(top + y, channel));
                for (sample, &other) in row[left..].iter_mut().zip(other.row(y, channel)) {
                    *sample += (other - *sample) * share;
                }
            }
        }
    }

    /// One row of the base, once no step is left.
    pub fn row(&self, y: usize, channel: usize) -> &[f32] {
        &self.base.samples(y + self.padding[1], channel)[self.padding[0]..]
    }
}

/// A padded picture, and `count` more that each have half the resolution of the one before.
fn halvings(picture: &Planes, padding: [usize; 2], count: usize) -> Vec<Image> {
    let mut images = vec![Image::padded(picture, padding)];
    (0..count).for_each(|finer| images.push(images[finer].halved()));
    images
}
