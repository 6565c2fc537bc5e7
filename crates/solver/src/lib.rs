//! Semi-sparse smoothing.

mod params;
mod planes;

pub use params::{Method, Order, Params};
pub use planes::Planes;
