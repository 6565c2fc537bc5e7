//! The way from RGBA pixels to the solver and back: tiles, transparency, detail layers and views.
//!
//! There are two routes. [`smooth`] filters a whole picture in one call. An editor takes the steps
//! one by one, on whichever thread is free: [`tile_grid`], a [`Split`] of each tile into a
//! [`Layer`], and a [`Composition`] of any part of the picture from those.

#![forbid(unsafe_code)]

mod average;
mod colour;
mod compose;
mod half;
mod hidden;
mod layer;
mod patch;
mod rect;
mod sample;
mod smooth;
mod split;
mod tiles;

pub use average::{Area, reduce};
pub use colour::{ColourModel, Gamut};
pub use compose::{Composition, Screen};
pub use half::Half;
pub use layer::Layer;
pub use patch::Patch;
pub use rect::Rect;
pub use sample::Sample;
pub use smooth::{Failure, Job, Options, smooth};
pub use split::{Quality, Source, Split};
pub use tiles::tile_grid;
