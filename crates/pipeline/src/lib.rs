//! The way from RGBA pixels to the solver and back: tiles, transparency, detail layers and views.
//!
//! [`smooth`] filters a whole picture in one call. An editor takes the steps
//! one by one, on whichever thread is free: [`tile_grid`], a [`Split`] of each tile into a
//! [`LayerTile`], and a [`Composition`] of any part of the picture from those, a [`Pass`] for each step.

#![forbid(unsafe_code)]

mod colour;
mod compose;
mod frame;
mod half;
mod holes;
mod layer;
mod mask;
mod needs;
mod output;
mod patch;
mod rect;
mod resample;
mod sample;
mod smooth;
mod source;
mod split;
mod tiles;
#[cfg(test)]
mod typescript;
mod warp;

pub use colour::{ColourModel, Gamut};
pub use compose::{Composition, Pass};
pub use frame::{Reframing, Sampling};
pub use half::Half;
pub use layer::LayerTile;
pub use mask::{Brush, Dab, Geometry, Guide, MaskDrawing, MaskShape, Mode, Point};
pub use needs::{LayerNeeds, Needs};
pub use output::{Rendering, Screen};
pub use patch::Patch;
pub use rect::Rect;
pub use resample::{Area, reduce};
pub use sample::Sample;
pub use smooth::{Failure, Job, Options, smooth};
pub use source::Source;
pub use split::{Quality, Split};
pub use tiles::tile_grid;
pub use warp::Warp;
