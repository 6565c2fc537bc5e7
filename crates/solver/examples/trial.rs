//! What `npm run tune` loads: the solver under trial knots, and the model's energy, as C functions.

use std::slice;

use semisparse_solver::trial::{Curves, Knot, SizeKnot, smooth};
use semisparse_solver::{Order, Params, Planes};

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

/// Writes the base to `result`, or returns false if a weight is out of range.
///
/// # Safety
///
/// The trial's arrays must be valid, and `result` as long as its samples.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn solve(trial: &Trial, result: *mut f32) -> bool {
    let ([channels, height, width], [alpha, lambda, kappa, size]) = (trial.shape, trial.weights);
    let mut picture = Planes::new(width, height, channels);
    picture.samples_mut().copy_from_slice(trial.samples.get());
    let order = [Order::First, Order::Second, Order::Third][trial.order - 1];
    let params = Params { alpha, lambda, kappa, order, ..Params::default() };
    let [quick, usual, thorough, slow, by_lambda] = trial.curves.each_ref().map(Array::get);
    let curves = Curves { quick, usual, thorough, slow, by_lambda };

    let Ok(base) = smooth(&picture, &params, &curves, size, trial.size_knots.get()) else {
        return false;
    };
    // SAFETY: the caller gives this much room.
    unsafe { result.copy_from(base.samples().as_ptr(), base.samples().len()) };
    true
}
