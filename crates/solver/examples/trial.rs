//! What `npm run tune` loads: the solver under trial weights, as C functions.

use std::slice;

use semisparse_solver::trial::{self, Curves, Knot, SizeKnot, Weights};
use semisparse_solver::{Error, Order, Params, Planes};

/// A pointer and a length.
#[repr(C)]
pub struct Array<T>(*mut T, usize);

impl<T> Array<T> {
    fn get(&self) -> &[T] {
        // SAFETY: the functions that take a `Trial` ask for valid arrays.
        unsafe { slice::from_raw_parts(self.0, self.1) }
    }
}

/// One solve. `bench/tune/trial.py` has the same layout.
#[repr(C)]
pub struct Trial {
    samples: Array<f32>,
    /// Channels, rows and columns.
    shape: [usize; 3],
    order: usize,
    /// α, λ, κ and the size.
    weights: [f64; 4],
    curves: [Array<Knot>; 5],
    size_knots: Array<SizeKnot>,
}

impl Trial {
    fn problem(&self) -> (Planes, Params) {
        let ([_, height, width], [alpha, lambda, kappa, _]) = (self.shape, self.weights);
        let order = [Order::First, Order::Second, Order::Third][self.order - 1];
        let picture = Planes::from_samples(width, height, self.samples.get().to_vec());
        (picture, Params { alpha, lambda, kappa, order, ..Params::default() })
    }
}

/// Writes the base to `result`, or returns false if a weight is out of range.
///
/// # Safety
///
/// The trial's arrays must be valid, and `result` as long as its samples.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn solve(trial: &Trial, result: *mut f32) -> bool {
    let (picture, params) = trial.problem();
    let [quick, usual, thorough, slow, by_lambda] = trial.curves.each_ref().map(Array::get);
    let curves = Curves { quick, usual, thorough, slow, by_lambda };
    let base = trial::smooth(&picture, &params, &curves, trial.weights[3], trial.size_knots.get());
    // SAFETY: the caller gives this much room.
    unsafe { write(base, result) }
}

/// The same by the crisp method, for a picture reduced by `scale`. The trial's knots are not read.
///
/// # Safety
///
/// As for [`solve`].
#[unsafe(no_mangle)]
pub unsafe extern "C" fn crisp(
    trial: &Trial,
    scale: usize,
    weights: &Weights,
    result: *mut f32,
) -> bool {
    let (picture, params) = trial.problem();
    // SAFETY: the caller gives this much room.
    unsafe { write(trial::crisp(&picture, &params, scale, weights), result) }
}

/// # Safety
///
/// `result` must have room for the base.
unsafe fn write(base: Result<Planes, Error>, result: *mut f32) -> bool {
    // SAFETY: the caller gives this much room.
    base.map(|base| unsafe { result.copy_from(base.samples().as_ptr(), base.samples().len()) })
        .is_ok()
}
