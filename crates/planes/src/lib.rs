//! Pictures as planes of `f32`: reducing, enlarging, mirroring and filling.

#![forbid(unsafe_code)]

mod grid;
mod planes;
mod samples;
mod weighted;

pub use grid::{Enlarged, Grid, between};
pub use planes::Planes;
pub use samples::{add, add_products, greater, interpolate, lesser, mirror};
pub use weighted::Weighted;
