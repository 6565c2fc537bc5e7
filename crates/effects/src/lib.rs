//! Pictures made from the layers of a semi-sparse split.
//!
//! A [`Scene`] says which layers its effect needs and what to solve for each. The caller solves
//! them, whole or in tiles, and hands back each one's *detail*: the signal less its smooth base.
//! Rendering is local, and takes all that it knows of the whole picture from [`Statistics`], so
//! any part can be rendered alone, at any scale.
//!
//! ```
//! use semisparse_effects::{Frame, Scene, Settings, Statistics, View};
//! use semisparse_solver::{Planes, smooth};
//!
//! let source = Planes::from_fn(32, 32, 3, |x, y, _| 0.5 + 0.01 * ((x + y) % 2) as f32);
//! let scene = Scene {
//!     settings: Settings { lambda: 0.005, kappa: 2.0, gain: 3.0, ..Settings::default() },
//!     statistics: Statistics::measure(&source, false),
//!     width: 32,
//!     height: 32,
//!     hdr: false,
//! };
//!
//! let layer = scene.layers()[0];
//! let mut detail = scene.signal(layer.signal, &source);
//! let base = smooth(&detail, &layer.params)?;
//! detail.samples_mut().iter_mut().zip(base.samples()).for_each(|(sample, base)| *sample -= base);
//!
//! let enhanced = scene.render(View::Result, &source, &[detail], Frame::WHOLE);
//! let row = enhanced.row(16, 0);
//! assert!((row[17] - row[16] - 0.03).abs() < 0.001);
//! # Ok::<(), semisparse_solver::Error>(())
//! ```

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
