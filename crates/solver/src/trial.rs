//! For the search that fits the schedules. It is no part of the library's interface.

pub use crate::crisp::Weights;
use crate::schedule::Schedule;
pub use crate::schedule::{Curves, Knot, SizeKnot};
use crate::splitting::Splitting;
use crate::{Error, Hints, Params, Planes, Solver};

/// Smooths with other knots than the fitted ones.
///
/// # Errors
///
/// If a parameter is out of range.
pub fn smooth(
    picture: &Planes,
    params: &Params,
    curves: &Curves,
    size: f64,
    size_knots: &[SizeKnot],
) -> Result<Planes, Error> {
    let schedule = Schedule::with_knots(params, curves, size, size_knots)?;
    let hints = Hints { size, ..Hints::default() };
    Ok(Splitting::with_coarse_stage(picture, params, &hints, schedule).finish())
}

/// The crisp base of a picture reduced by `scale`, with other weights than the fitted ones.
///
/// # Errors
///
/// If a parameter is out of range.
pub fn crisp(
    picture: &Planes,
    params: &Params,
    scale: usize,
    weights: &Weights,
) -> Result<Planes, Error> {
    Ok(Solver::with_weights(picture, params, &Hints::default(), scale, weights)?.finish())
}
