//! Pictures made from the layers of a semi-sparse split.
//!
//! A [`Scene`] says which layers its effect needs and what to solve for each. The caller solves
//! them, whole or in tiles, and hands back each one's *detail*: the signal less its smooth base.
//! Rendering is local, and takes all that it knows of the whole picture from [`Statistics`], so
//! any part can be rendered alone, at any scale.

#![forbid(unsafe_code)]

mod detail;
mod drawing;
mod gamut;
mod histogram;
mod intensity;
mod lanes;
mod light;
mod scene;
mod settings;
mod statistics;
mod tonemap;

pub use intensity::{from_log_intensity, to_log_intensity};
pub use scene::{Frame, Layer, Scene, Signal, View};
pub use settings::{Domain, Effect, Settings};
pub use statistics::Statistics;
