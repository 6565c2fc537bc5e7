//! Where a step takes effect. `www/edit/types.ts` says what each shape means to a user.

mod brush;
mod drawing;
mod guide;
mod likeness;
mod skin;
mod surface;

pub use brush::{Brush, Dab};
pub use drawing::MaskDrawing;
pub use guide::Guide;

use semisparse_light::luma;
use serde::Deserialize;

use crate::Rect;
use likeness::colour_likeness;

/// How far outside its range a brightness takes to fade out.
const LIGHT_FEATHER: f32 = 0.08;

/// In the pixels of the full-size picture. The centre of the first pixel is at 0.5.
pub type Point = [f32; 2];

/// A part of a mask, in the pixels of the full-size picture. A mask starts empty, and takes its
/// shapes in order.
#[derive(Clone, Debug, Deserialize, PartialEq)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct MaskShape {
    /// How it joins those before it.
    pub mode: Mode,
    /// What it covers.
    pub geometry: Geometry,
}

/// How a shape joins those before it.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Eq)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
pub enum Mode {
    /// Covers its share of what is not yet covered.
    Add,
    /// Takes its share of what is covered away.
    Subtract,
    /// Keeps only its share of what is covered.
    Intersect,
}

/// What a shape covers.
#[derive(Clone, Debug, Deserialize, PartialEq)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
pub enum Geometry {
    /// Everything.
    All,
    /// A stroke.
    Brush(Brush),
    /// A gradient.
    Linear {
        /// Where it is whole.
        from: Point,
        /// Where it ends.
        to: Point,
    },
    /// An ellipse.
    Radial {
        /// Its middle.
        centre: Point,
        /// Half of its width and of its height.
        radii: Point,
        /// The share of them that fades.
        feather: f32,
    },
    /// Where the guide has about this colour.
    Colour {
        /// In sRGB.
        colour: [f32; 3],
        /// How unlike it a colour may be, from 0 to 1.
        range: f32,
    },
    /// Where the guide's luma is in this range.
    Light {
        /// The darkest that is whole.
        from: f32,
        /// The brightest that is whole.
        to: f32,
    },
    /// Where the guide has skin.
    Skin,
}

impl Geometry {
    /// Of any shape but a stroke, which is painted in steps.
    fn shares(&self, region: Region, guide: Option<&Guide>) -> Vec<f32> {
        match (self, guide) {
            (Self::All, _) => vec![1.0; region.rect.pixels()],
            (&Self::Linear { from, to }, _) => {
                let [dx, dy] = [from[0] - to[0], from[1] - to[1]];
                let steepness = 1.0 / (dx * dx + dy * dy).max(1e-12);
                region.map(|[x, y]| smoothstep(((x - to[0]) * dx + (y - to[1]) * dy) * steepness))
            }
            (&Self::Radial { centre, radii, feather }, _) => {
                let [across, down] = radii.map(|radius| 1.0 / radius.max(1e-3));
                // Even a hard rim fades, over a pixel at its narrowest.
                let fade = 1.0 / feather.max(region.scale * across.max(down)).min(1.0);
                region.map(|[x, y]| {
                    let [x, y] = [(x - centre[0]) * across, (y - centre[1]) * down];
                    smoothstep((1.0 - (x * x + y * y).sqrt()) * fade)
                })
            }
            (&Self::Colour { colour, range }, Some(guide)) => {
                guide.map(region.rect, colour_likeness(colour, range))
            }
            (&Self::Light { from, to }, Some(guide)) => {
                let inside = |depth: f32| smoothstep(1.0 + depth * (1.0 / LIGHT_FEATHER));
                guide.map(region.rect, |colour| {
                    inside(luma(colour) - from) * inside(to - luma(colour))
                })
            }
            (Self::Skin, Some(guide)) => guide.skin(region.rect),
            (Self::Brush(_), _) | (Self::Colour { .. } | Self::Light { .. } | Self::Skin, None) => {
                vec![0.0; region.rect.pixels()]
            }
        }
    }
}

/// Some pixels of the picture reduced by `scale`.
#[derive(Clone, Copy)]
struct Region {
    rect: Rect,
    scale: f32,
}

impl Region {
    /// The middle of a column or a row, at full size.
    #[inline(always)]
    fn centre(&self, index: usize) -> f32 {
        (index as i32 as f32 + 0.5) * self.scale
    }

    fn map(&self, value: impl Fn(Point) -> f32) -> Vec<f32> {
        let mut values = Vec::with_capacity(self.rect.pixels());
        for y in self.rect.rows() {
            values.extend(self.rect.columns().map(|x| value([self.centre(x), self.centre(y)])));
        }
        values
    }
}

/// A soft step from exactly 0 at 0 to exactly 1 at 1.
#[inline(always)]
pub(crate) fn smoothstep(position: f32) -> f32 {
    let t = position.clamp(0.0, 1.0);
    t * t * (3.0 - 2.0 * t)
}
