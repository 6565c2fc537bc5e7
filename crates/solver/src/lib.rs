#![doc = include_str!("../README.md")]

mod bands;
mod channel;
mod coarse;
mod confidence;
mod cosine;
mod crisp;
mod error;
mod fft;
mod field;
mod fill;
mod hints;
mod lanes;
mod memory;
mod params;
#[cfg(test)]
mod plain;
mod residual;
mod schedule;
mod slope;
mod solver;
mod splitting;
mod stencil;
mod sweep;
mod system;
#[doc(hidden)]
pub mod trial;
mod vector;
mod window;

pub use cosine::quick_width;
pub use crisp::Fade;
pub use error::Error;
pub use fill::{Filling, fill};
pub use hints::Hints;
pub use params::{Method, Order, Params};
pub use semisparse_planes::Planes;
pub use solver::Solver;

/// Smooths a picture with any number of channels, which share their edges.
///
/// Use a [`Solver`] to follow progress or to stop early.
///
/// # Errors
///
/// If a parameter is out of range, or a sample is not finite.
pub fn smooth(picture: &Planes, params: &Params) -> Result<Planes, Error> {
    Ok(Solver::new(picture, params)?.finish())
}

/// Smooths a one-dimensional signal.
///
/// ```
/// use semisparse_solver::{Params, smooth_signal};
///
/// let ripple = |i| if i % 2 == 0 { 0.01 } else { -0.01 };
/// let step: Vec<f32> = (0..100).map(|i| f32::from(i >= 50) + ripple(i)).collect();
///
/// let smooth = smooth_signal(&step, &Params::default())?;
/// assert!((smooth[25] - smooth[24]).abs() < 0.001);
/// assert!(smooth[50] - smooth[49] > 0.98);
/// # Ok::<(), semisparse_solver::Error>(())
/// ```
///
/// # Errors
///
/// As for [`smooth`].
pub fn smooth_signal(signal: &[f32], params: &Params) -> Result<Vec<f32>, Error> {
    let row = Planes::from_fn(signal.len(), 1, 1, |x, _, _| signal[x]);
    Ok(smooth(&row, params)?.into_samples())
}
