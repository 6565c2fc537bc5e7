//! For the search that fits the schedules. It is no part of the library's interface.

use crate::schedule::Schedule;
pub use crate::schedule::{Curves, Knot, SizeKnot};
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
    Ok(Solver::with_coarse_stage(picture, params, &Hints { size, ..Hints::default() }, schedule)
        .finish())
}
