//! Written by `npm run tune`.

#![allow(clippy::approx_constant)]

use super::{Curves, Knot, SizeKnot};

#[rustfmt::skip]
pub const FIRST: Curves = Curves {
    quick: &[
        Knot { beta:  0.30, threshold:  0.24, softness:  0.00, carry:  0.32, push:  1.55, step:  1.00 },
        Knot { beta:  1.61, threshold:  0.27, softness:  0.00, carry:  0.14, push:  1.70, step:  1.00 },
        Knot { beta:  2.20, threshold:  0.20, softness:  0.00, carry: -0.00, push:  1.89, step:  1.00 },
        Knot { beta:  2.71, threshold:  0.18, softness:  0.00, carry:  0.12, push:  1.86, step:  1.00 },
        Knot { beta:  3.61, threshold:  0.12, softness:  0.00, carry:  0.29, push:  1.64, step:  1.00 },
        Knot { beta:  5.00, threshold: -0.30, softness:  0.00, carry:  0.00, push:  1.48, step:  1.00 },
    ],
    usual: &[
        Knot { beta:  0.30, threshold:  0.24, softness:  0.00, carry:  0.32, push:  1.55, step:  1.00 },
        Knot { beta:  0.91, threshold:  0.25, softness:  0.00, carry:  0.24, push:  1.62, step:  1.00 },
        Knot { beta:  1.51, threshold:  0.27, softness:  0.00, carry:  0.16, push:  1.69, step:  1.00 },
        Knot { beta:  2.00, threshold:  0.27, softness:  0.00, carry:  0.08, push:  1.76, step:  1.00 },
        Knot { beta:  2.15, threshold:  0.22, softness:  0.00, carry: -0.00, push:  1.85, step:  1.00 },
        Knot { beta:  2.29, threshold:  0.17, softness:  0.00, carry: -0.00, push:  1.95, step:  1.00 },
        Knot { beta:  2.52, threshold:  0.17, softness:  0.00, carry:  0.07, push:  1.94, step:  1.00 },
        Knot { beta:  2.84, threshold:  0.20, softness:  0.00, carry:  0.15, push:  1.82, step:  1.00 },
        Knot { beta:  3.16, threshold:  0.23, softness:  0.00, carry:  0.23, push:  1.72, step:  1.00 },
        Knot { beta:  3.72, threshold:  0.09, softness:  0.00, carry:  0.31, push:  1.63, step:  1.00 },
        Knot { beta:  4.36, threshold: -0.10, softness:  0.00, carry:  0.38, push:  1.55, step:  1.00 },
        Knot { beta:  5.00, threshold: -0.30, softness:  0.00, carry:  0.00, push:  1.48, step:  1.00 },
    ],
    slow: &[
        Knot { beta:  0.30, threshold:  0.24, softness:  0.00, carry:  0.32, push:  1.55, step:  1.00 },
        Knot { beta:  1.61, threshold:  0.27, softness:  0.00, carry:  0.14, push:  1.70, step:  1.00 },
        Knot { beta:  2.20, threshold:  0.20, softness:  0.00, carry: -0.00, push:  1.89, step:  1.00 },
        Knot { beta:  2.71, threshold:  0.18, softness:  0.00, carry:  0.12, push:  1.86, step:  1.00 },
        Knot { beta:  3.61, threshold:  0.12, softness:  0.00, carry:  0.29, push:  1.64, step:  1.00 },
        Knot { beta:  5.00, threshold: -0.30, softness:  0.00, carry:  0.00, push:  1.48, step:  1.00 },
    ],
    by_lambda: &[
        Knot { beta:  0.00, threshold:  0.00, softness:  0.00, carry:  0.00, push:  0.00, step:  0.00 },
        Knot { beta:  0.00, threshold:  0.00, softness:  0.00, carry:  0.00, push:  0.00, step:  0.00 },
        Knot { beta:  0.00, threshold:  0.00, softness:  0.00, carry:  0.00, push:  0.00, step:  0.00 },
    ],
};

#[rustfmt::skip]
pub const SECOND: Curves = Curves {
    quick: &[
        Knot { beta: -0.75, threshold:  0.39, softness:  0.00, carry:  0.53, push:  1.38, step:  1.00 },
        Knot { beta:  1.41, threshold:  0.44, softness:  0.00, carry:  0.24, push:  1.56, step:  1.00 },
        Knot { beta:  2.39, threshold:  0.33, softness:  0.00, carry: -0.00, push:  1.83, step:  1.00 },
        Knot { beta:  3.23, threshold:  0.30, softness:  0.00, carry:  0.20, push:  1.79, step:  1.00 },
        Knot { beta:  4.71, threshold:  0.19, softness:  0.00, carry:  0.48, push:  1.48, step:  1.00 },
        Knot { beta:  7.00, threshold: -0.49, softness:  0.00, carry:  0.00, push:  1.30, step:  1.00 },
    ],
    usual: &[
        Knot { beta: -0.75, threshold:  0.39, softness:  0.00, carry:  0.53, push:  1.38, step:  1.00 },
        Knot { beta:  0.25, threshold:  0.41, softness:  0.00, carry:  0.40, push:  1.45, step:  1.00 },
        Knot { beta:  1.25, threshold:  0.44, softness:  0.00, carry:  0.27, push:  1.54, step:  1.00 },
        Knot { beta:  2.06, threshold:  0.44, softness:  0.00, carry:  0.13, push:  1.64, step:  1.00 },
        Knot { beta:  2.30, threshold:  0.36, softness:  0.00, carry: -0.00, push:  1.77, step:  1.00 },
        Knot { beta:  2.53, threshold:  0.29, softness:  0.00, carry: -0.01, push:  1.92, step:  1.00 },
        Knot { beta:  2.91, threshold:  0.27, softness:  0.00, carry:  0.12, push:  1.90, step:  1.00 },
        Knot { beta:  3.44, threshold:  0.32, softness:  0.00, carry:  0.25, push:  1.72, step:  1.00 },
        Knot { beta:  3.97, threshold:  0.37, softness:  0.00, carry:  0.38, push:  1.58, step:  1.00 },
        Knot { beta:  4.89, threshold:  0.15, softness:  0.00, carry:  0.51, push:  1.46, step:  1.00 },
        Knot { beta:  5.95, threshold: -0.17, softness:  0.00, carry:  0.63, push:  1.37, step:  1.00 },
        Knot { beta:  7.00, threshold: -0.49, softness:  0.00, carry:  0.00, push:  1.30, step:  1.00 },
    ],
    slow: &[
        Knot { beta: -0.75, threshold:  0.39, softness:  0.00, carry:  0.53, push:  1.38, step:  1.00 },
        Knot { beta:  1.41, threshold:  0.44, softness:  0.00, carry:  0.24, push:  1.56, step:  1.00 },
        Knot { beta:  2.39, threshold:  0.33, softness:  0.00, carry: -0.00, push:  1.83, step:  1.00 },
        Knot { beta:  3.23, threshold:  0.30, softness:  0.00, carry:  0.20, push:  1.79, step:  1.00 },
        Knot { beta:  4.71, threshold:  0.19, softness:  0.00, carry:  0.48, push:  1.48, step:  1.00 },
        Knot { beta:  7.00, threshold: -0.49, softness:  0.00, carry:  0.00, push:  1.30, step:  1.00 },
    ],
    by_lambda: &[
        Knot { beta:  0.00, threshold:  0.00, softness:  0.00, carry:  0.00, push:  0.00, step:  0.00 },
        Knot { beta:  0.00, threshold:  0.00, softness:  0.00, carry:  0.00, push:  0.00, step:  0.00 },
        Knot { beta:  0.00, threshold:  0.00, softness:  0.00, carry:  0.00, push:  0.00, step:  0.00 },
    ],
};

#[rustfmt::skip]
pub const THIRD: Curves = Curves {
    quick: &[
        Knot { beta: -2.00, threshold:  0.25, softness:  0.00, carry:  0.38, push:  1.54, step:  1.00 },
        Knot { beta:  0.70, threshold:  0.29, softness:  0.00, carry:  0.19, push:  1.69, step:  1.00 },
        Knot { beta:  1.85, threshold:  0.21, softness:  0.00, carry:  0.00, push:  1.88, step:  1.00 },
        Knot { beta:  2.88, threshold:  0.19, softness:  0.00, carry:  0.09, push:  1.86, step:  1.00 },
        Knot { beta:  4.66, threshold:  0.14, softness:  0.00, carry:  0.27, push:  1.63, step:  1.00 },
        Knot { beta:  7.50, threshold: -0.32, softness:  0.00, carry:  0.00, push:  1.46, step:  1.00 },
    ],
    usual: &[
        Knot { beta: -2.00, threshold:  0.25, softness:  0.00, carry:  0.38, push:  1.54, step:  1.00 },
        Knot { beta: -1.36, threshold:  0.26, softness:  0.00, carry:  0.34, push:  1.57, step:  1.00 },
        Knot { beta: -0.72, threshold:  0.27, softness:  0.00, carry:  0.29, push:  1.60, step:  1.00 },
        Knot { beta: -0.07, threshold:  0.27, softness:  0.00, carry:  0.25, push:  1.64, step:  1.00 },
        Knot { beta:  0.57, threshold:  0.28, softness:  0.00, carry:  0.20, push:  1.68, step:  1.00 },
        Knot { beta:  1.21, threshold:  0.29, softness:  0.00, carry:  0.16, push:  1.72, step:  1.00 },
        Knot { beta:  1.48, threshold:  0.27, softness:  0.00, carry:  0.11, push:  1.77, step:  1.00 },
        Knot { beta:  1.64, threshold:  0.25, softness:  0.00, carry:  0.07, push:  1.81, step:  1.00 },
        Knot { beta:  1.79, threshold:  0.22, softness:  0.00, carry:  0.02, push:  1.86, step:  1.00 },
        Knot { beta:  1.94, threshold:  0.20, softness:  0.00, carry: -0.02, push:  1.91, step:  1.00 },
        Knot { beta:  2.09, threshold:  0.17, softness:  0.00, carry: -0.02, push:  1.97, step:  1.00 },
        Knot { beta:  2.34, threshold:  0.17, softness:  0.00, carry:  0.02, push:  1.96, step:  1.00 },
        Knot { beta:  2.68, threshold:  0.18, softness:  0.00, carry:  0.06, push:  1.89, step:  1.00 },
        Knot { beta:  3.01, threshold:  0.20, softness:  0.00, carry:  0.11, push:  1.83, step:  1.00 },
        Knot { beta:  3.35, threshold:  0.22, softness:  0.00, carry:  0.15, push:  1.77, step:  1.00 },
        Knot { beta:  3.69, threshold:  0.24, softness:  0.00, carry:  0.19, push:  1.72, step:  1.00 },
        Knot { beta:  4.11, threshold:  0.22, softness:  0.00, carry:  0.23, push:  1.66, step:  1.00 },
        Knot { beta:  4.79, threshold:  0.11, softness:  0.00, carry:  0.28, push:  1.62, step:  1.00 },
        Knot { beta:  5.47, threshold:  0.01, softness:  0.00, carry:  0.32, push:  1.57, step:  1.00 },
        Knot { beta:  6.15, threshold: -0.10, softness:  0.00, carry:  0.36, push:  1.53, step:  1.00 },
        Knot { beta:  6.82, threshold: -0.21, softness:  0.00, carry:  0.41, push:  1.49, step:  1.00 },
        Knot { beta:  7.50, threshold: -0.32, softness:  0.00, carry:  0.00, push:  1.46, step:  1.00 },
    ],
    slow: &[
        Knot { beta: -2.00, threshold:  0.25, softness:  0.00, carry:  0.38, push:  1.54, step:  1.00 },
        Knot { beta:  0.70, threshold:  0.29, softness:  0.00, carry:  0.19, push:  1.69, step:  1.00 },
        Knot { beta:  1.85, threshold:  0.21, softness:  0.00, carry:  0.00, push:  1.88, step:  1.00 },
        Knot { beta:  2.88, threshold:  0.19, softness:  0.00, carry:  0.09, push:  1.86, step:  1.00 },
        Knot { beta:  4.66, threshold:  0.14, softness:  0.00, carry:  0.27, push:  1.63, step:  1.00 },
        Knot { beta:  7.50, threshold: -0.32, softness:  0.00, carry:  0.00, push:  1.46, step:  1.00 },
    ],
    by_lambda: &[
        Knot { beta:  0.00, threshold:  0.00, softness:  0.00, carry:  0.00, push:  0.00, step:  0.00 },
        Knot { beta:  0.00, threshold:  0.00, softness:  0.00, carry:  0.00, push:  0.00, step:  0.00 },
        Knot { beta:  0.00, threshold:  0.00, softness:  0.00, carry:  0.00, push:  0.00, step:  0.00 },
    ],
};

#[rustfmt::skip]
pub const SIZE: &[SizeKnot] = &[
    SizeKnot { beta: -0.75, threshold: -0.32, price: -0.14, mercy:  0.15, carry:  0.11, push:  1.78, step:  0.79 },
    SizeKnot { beta: -0.22, threshold: -1.21, price:  0.03, mercy:  0.26, carry:  0.05, push:  1.86, step:  1.21 },
    SizeKnot { beta: -0.73, threshold: -0.79, price: -0.05, mercy:  0.21, carry: -0.02, push:  2.11, step:  1.27 },
    SizeKnot { beta: -0.90, threshold: -0.99, price:  0.05, mercy:  0.00, carry: -0.03, push:  1.67, step:  1.18 },
    SizeKnot { beta: -1.08, threshold: -1.03, price: -0.05, mercy:  0.50, carry: -0.01, push:  2.50, step:  1.17 },
    SizeKnot { beta: -1.02, threshold: -0.89, price:  0.08, mercy:  1.00, carry: -0.01, push:  2.14, step:  1.00 },
    SizeKnot { beta: -1.40, threshold: -1.28, price:  0.07, mercy:  1.00, carry: -0.15, push:  2.18, step:  0.91 },
    SizeKnot { beta: -0.79, threshold: -1.17, price:  0.07, mercy:  0.86, carry: -0.08, push:  2.39, step:  1.12 },
    SizeKnot { beta: -0.84, threshold: -1.20, price:  0.10, mercy:  0.86, carry: -0.08, push:  2.27, step:  0.97 },
    SizeKnot { beta: -0.94, threshold: -1.45, price:  0.08, mercy:  1.00, carry:  0.07, push:  2.18, step:  0.82 },
];
