//! Why a solve cannot start.

use crate::schedule::MAX_ITERATIONS;

/// Why a solve cannot start. Once started, it cannot fail.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A field of [`Params`](crate::Params) or [`Hints`](crate::Hints) is out of range.
    #[error("{name} must be {expected}")]
    Parameter {
        /// The field.
        name: &'static str,
        /// What it may be, in words.
        expected: &'static str,
    },
    /// β would take too long to reach its maximum.
    #[error("kappa is too near 1: the schedule would take over {} iterations", MAX_ITERATIONS)]
    TooManyIterations,
    /// The picture holds a NaN or an infinity.
    #[error("every sample must be a finite number")]
    NotFinite,
}
