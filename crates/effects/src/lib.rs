//! Pictures made from the layers of a semi-sparse split.
//!
//! A [`Scene`] says which layers its effect needs and what to solve for each. The caller solves
//! them, whole or in tiles, and hands back each one's *detail*: the signal less its smooth base.
//! Rendering is local, and takes all that it knows of the whole picture from [`Statistics`], so
//! any part can be rendered alone, at any scale.
//!
//! ```
//! use semisparse_effects::*;
//! use semisparse_solver::{Planes, smooth};
//!
//! let source = Planes::from_fn(32, 32, 3, |x, y, _| 0.5 + 0.01 * ((x + y) % 2) as f32);
//! let scene = Scene {
//!     settings: Settings {
//!         effect: AnyEffect::Enhance(Enhance { gain: 3.0, luminance_only: true, spare_noise: 0.0 }),
//!         smoothing: Smoothing { lambda: 0.005, kappa: 2.0, ..Smoothing::default() },
//!     },
//!     statistics: Statistics::measure(&source, false),
//!     noise: Noise::default(),
//!     width: 32,
//!     height: 32,
//!     hdr: false,
//! };
//!
//! let [Recipe::Solve(solve)] = scene.layers()[..] else { unreachable!() };
//! let mut detail = scene.signal(solve.signal, &source);
//! let base = smooth(&detail, &solve.params)?;
//! detail.samples_mut().iter_mut().zip(base.samples()).for_each(|(sample, base)| *sample -= base);
//!
//! let part = Decomposition { source: &source, details: &[detail], placement: Placement::WHOLE };
//! let enhanced = scene.render(View::Result, &part);
//! let row = enhanced.row(16, 0);
//! assert!((row[17] - row[16] - 0.03).abs() < 0.001);
//! # Ok::<(), semisparse_solver::Error>(())
//! ```

#![forbid(unsafe_code)]

mod descreen;
mod drawing;
mod effect;
mod effects;
mod filter;
mod gamut;
mod histogram;
mod intensity;
mod lanes;
mod light;
mod perceptual;
mod recipe;
mod scene;
mod settings;
mod stack;
mod statistics;
#[cfg(test)]
mod typescript;

pub use descreen::descreen;
pub use effect::{Decomposition, Effect, Placement};
pub use effects::*;
pub use intensity::{from_log_intensity, to_log_intensity};
pub use recipe::{LayerTask, Procedure, Recipe, Signal, Solve, TileInput};
pub use scene::{Scene, View};
pub use semisparse_repair::Noise;
pub use settings::{Domain, Method, Settings, Smoothing};
pub use statistics::Statistics;
