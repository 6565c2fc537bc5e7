//! Written by `npm run tune`.

#![allow(clippy::approx_constant)]

use super::{Curves, Knot, SizeKnot};

#[rustfmt::skip]
pub const FIRST: Curves = Curves {
    quick: &[
        Knot { beta: -0.38, threshold:  0.42, softness:  0.93, carry:  0.09, push:  1.05, step:  0.92, nudge:  0.90 },
        Knot { beta:  0.34, threshold:  0.38, softness:  0.49, carry:  0.33, push:  1.58, step:  0.92, nudge:  0.64 },
        Knot { beta:  1.24, threshold:  0.34, softness:  0.72, carry:  0.25, push:  1.57, step:  1.12, nudge:  0.38 },
        Knot { beta:  2.08, threshold: -0.01, softness:  0.51, carry:  0.12, push:  1.91, step:  0.98, nudge:  0.27 },
        Knot { beta:  2.45, threshold:  0.21, softness:  0.48, carry:  0.21, push:  1.85, step:  0.97, nudge:  0.13 },
        Knot { beta:  3.30, threshold:  0.00, softness:  0.20, carry:  0.21, push:  1.53, step:  1.06, nudge:  0.35 },
        Knot { beta:  4.92, threshold: -0.25, softness:  0.37, carry:  0.12, push:  1.58, step:  1.00, nudge: -0.16 },
    ],
    usual: &[
        Knot { beta: -0.55, threshold:  0.37, softness:  0.37, carry:  0.03, push:  1.09, step:  1.03, nudge:  0.72 },
        Knot { beta:  0.33, threshold:  0.32, softness:  0.33, carry:  0.30, push:  1.54, step:  1.05, nudge:  0.64 },
        Knot { beta:  0.90, threshold:  0.42, softness:  0.26, carry:  0.34, push:  1.81, step:  1.00, nudge:  0.40 },
        Knot { beta:  1.69, threshold:  0.29, softness:  0.57, carry:  0.18, push:  1.80, step:  1.18, nudge:  0.39 },
        Knot { beta:  1.97, threshold:  0.16, softness:  0.51, carry:  0.07, push:  1.87, step:  1.05, nudge:  0.11 },
        Knot { beta:  2.37, threshold:  0.26, softness:  0.45, carry: -0.07, push:  1.79, step:  0.94, nudge:  0.36 },
        Knot { beta:  2.39, threshold:  0.19, softness:  0.09, carry:  0.01, push:  1.87, step:  0.87, nudge:  0.08 },
        Knot { beta:  2.61, threshold:  0.14, softness:  0.45, carry:  0.25, push:  1.73, step:  1.13, nudge:  0.44 },
        Knot { beta:  3.40, threshold:  0.11, softness:  0.65, carry:  0.19, push:  1.77, step:  1.08, nudge:  0.28 },
        Knot { beta:  3.99, threshold:  0.05, softness:  0.54, carry:  0.35, push:  1.69, step:  0.99, nudge:  0.19 },
        Knot { beta:  4.90, threshold: -0.24, softness:  0.35, carry: -0.08, push:  1.47, step:  0.96, nudge:  0.54 },
    ],
    thorough: &[
        Knot { beta: -0.30, threshold:  0.40, softness:  0.40, carry:  0.10, push:  1.20, step:  1.00, nudge:  0.70 },
        Knot { beta:  0.30, threshold:  0.30, softness:  0.40, carry:  0.10, push:  1.75, step:  1.00, nudge:  0.30 },
        Knot { beta:  1.75, threshold:  0.16, softness:  0.58, carry:  0.08, push:  1.81, step:  0.99, nudge:  0.34 },
        Knot { beta:  2.10, threshold:  0.09, softness:  0.47, carry: -0.02, push:  1.83, step:  0.98, nudge:  0.32 },
        Knot { beta:  3.07, threshold:  0.24, softness:  0.50, carry:  0.08, push:  1.81, step:  1.03, nudge:  0.40 },
        Knot { beta:  4.98, threshold: -0.19, softness:  0.54, carry:  0.08, push:  1.61, step:  1.03, nudge:  0.29 },
    ],
    slow: &[
        Knot { beta: -0.30, threshold:  0.40, softness:  0.40, carry:  0.10, push:  1.20, step:  1.00, nudge:  0.70 },
        Knot { beta:  0.30, threshold:  0.30, softness:  0.40, carry:  0.10, push:  1.75, step:  1.00, nudge:  0.30 },
        Knot { beta:  1.60, threshold:  0.16, softness:  0.48, carry:  0.06, push:  1.77, step:  0.90, nudge:  0.22 },
        Knot { beta:  2.16, threshold:  0.13, softness:  0.40, carry:  0.05, push:  1.86, step:  1.07, nudge:  0.38 },
        Knot { beta:  3.11, threshold:  0.29, softness:  0.36, carry:  0.04, push:  1.77, step:  0.99, nudge:  0.48 },
        Knot { beta:  4.82, threshold: -0.33, softness:  0.31, carry:  0.04, push:  1.62, step:  1.03, nudge:  0.39 },
    ],
    by_lambda: &[
        Knot { beta: -0.12, threshold: -0.03, softness:  0.02, carry:  0.02, push: -0.03, step: -0.00, nudge:  0.07 },
        Knot { beta:  0.36, threshold:  0.01, softness: -0.02, carry: -0.02, push: -0.02, step: -0.01, nudge:  0.04 },
        Knot { beta:  0.04, threshold: -0.17, softness:  0.02, carry:  0.02, push:  0.02, step:  0.01, nudge: -0.01 },
    ],
};

#[rustfmt::skip]
pub const SECOND: Curves = Curves {
    quick: &[
        Knot { beta: -0.78, threshold:  0.28, softness:  0.61, carry: -0.10, push:  1.06, step:  0.71, nudge:  1.15 },
        Knot { beta: -0.32, threshold:  0.59, softness:  0.34, carry:  0.40, push:  1.24, step:  0.97, nudge:  0.57 },
        Knot { beta:  1.18, threshold:  0.63, softness:  0.47, carry:  0.15, push:  1.37, step:  0.80, nudge:  0.54 },
        Knot { beta:  2.54, threshold:  0.36, softness:  0.24, carry:  0.09, push:  1.62, step:  1.10, nudge:  0.19 },
        Knot { beta:  3.09, threshold:  0.30, softness:  0.38, carry:  0.18, push:  1.70, step:  0.86, nudge:  0.58 },
        Knot { beta:  4.15, threshold:  0.15, softness:  0.65, carry:  0.44, push:  1.35, step:  1.08, nudge:  0.50 },
        Knot { beta:  6.98, threshold: -0.58, softness:  0.28, carry:  0.15, push:  1.41, step:  1.01, nudge:  0.52 },
    ],
    usual: &[
        Knot { beta: -0.97, threshold:  0.29, softness:  0.41, carry: -0.13, push:  1.16, step:  0.64, nudge:  0.79 },
        Knot { beta: -0.24, threshold:  0.30, softness:  0.61, carry:  0.40, push:  1.47, step:  1.11, nudge:  0.68 },
        Knot { beta:  0.54, threshold:  0.46, softness:  0.44, carry:  0.24, push:  1.33, step:  1.06, nudge:  0.81 },
        Knot { beta:  2.17, threshold:  0.47, softness:  0.57, carry:  0.26, push:  2.06, step:  1.20, nudge:  0.25 },
        Knot { beta:  2.47, threshold:  0.45, softness:  0.87, carry:  0.04, push:  1.69, step:  0.86, nudge:  0.21 },
        Knot { beta:  3.17, threshold:  0.11, softness:  0.30, carry:  0.36, push:  1.81, step:  1.18, nudge:  0.06 },
        Knot { beta:  4.33, threshold:  0.50, softness:  0.91, carry:  0.37, push:  1.30, step:  1.26, nudge:  1.27 },
        Knot { beta:  4.96, threshold:  0.09, softness:  0.72, carry:  0.35, push:  1.51, step:  1.09, nudge:  1.06 },
        Knot { beta:  5.96, threshold: -0.18, softness:  0.39, carry:  0.43, push:  1.52, step:  0.92, nudge:  0.92 },
        Knot { beta:  6.77, threshold: -0.55, softness:  0.56, carry:  0.62, push:  1.29, step:  1.36, nudge:  0.34 },
    ],
    thorough: &[
        Knot { beta: -0.99, threshold:  0.33, softness:  0.47, carry: -0.09, push:  1.09, step:  0.66, nudge:  0.73 },
        Knot { beta: -0.25, threshold:  0.30, softness:  0.40, carry:  0.10, push:  1.75, step:  1.00, nudge:  0.50 },
        Knot { beta:  1.81, threshold:  0.17, softness:  0.47, carry:  0.12, push:  1.77, step:  0.99, nudge:  0.69 },
        Knot { beta:  2.54, threshold:  0.15, softness:  0.40, carry:  0.07, push:  1.78, step:  1.01, nudge:  0.85 },
        Knot { beta:  3.96, threshold:  0.19, softness:  0.48, carry:  0.09, push:  1.84, step:  0.98, nudge:  0.45 },
        Knot { beta:  7.14, threshold: -0.41, softness:  0.45, carry:  0.19, push:  1.66, step:  1.02, nudge:  0.37 },
    ],
    slow: &[
        Knot { beta: -0.90, threshold:  0.45, softness:  0.40, carry:  0.10, push:  1.20, step:  1.00, nudge:  0.85 },
        Knot { beta: -0.30, threshold:  0.30, softness:  0.40, carry:  0.10, push:  1.75, step:  1.00, nudge:  0.50 },
        Knot { beta:  1.91, threshold:  0.24, softness:  0.32, carry:  0.07, push:  1.77, step:  1.03, nudge:  0.48 },
        Knot { beta:  2.64, threshold:  0.10, softness:  0.39, carry:  0.10, push:  1.82, step:  1.03, nudge:  0.61 },
        Knot { beta:  4.22, threshold:  0.20, softness:  0.59, carry:  0.08, push:  1.72, step:  0.94, nudge:  0.57 },
        Knot { beta:  7.00, threshold: -0.36, softness:  0.42, carry:  0.11, push:  1.75, step:  0.98, nudge:  0.43 },
    ],
    by_lambda: &[
        Knot { beta:  0.01, threshold:  0.02, softness:  0.02, carry: -0.02, push: -0.03, step:  0.00, nudge:  0.07 },
        Knot { beta:  0.34, threshold:  0.02, softness:  0.01, carry:  0.01, push:  0.03, step:  0.00, nudge:  0.04 },
        Knot { beta: -0.02, threshold: -0.16, softness:  0.03, carry: -0.02, push: -0.00, step:  0.02, nudge:  0.08 },
    ],
};

#[rustfmt::skip]
pub const THIRD: Curves = Curves {
    quick: &[
        Knot { beta: -1.89, threshold:  0.08, softness:  0.18, carry: -0.78, push:  1.30, step:  0.92, nudge:  0.64 },
        Knot { beta: -1.75, threshold:  0.09, softness:  0.33, carry:  0.33, push:  1.61, step:  1.17, nudge: -0.04 },
        Knot { beta: -1.04, threshold:  0.12, softness:  0.24, carry:  0.35, push:  1.45, step:  1.15, nudge:  0.27 },
        Knot { beta:  0.06, threshold:  0.39, softness:  0.66, carry:  0.31, push:  1.57, step:  1.05, nudge:  0.52 },
        Knot { beta:  1.15, threshold:  0.23, softness:  0.41, carry:  0.19, push:  1.75, step:  1.16, nudge:  0.40 },
        Knot { beta:  1.55, threshold: -0.06, softness:  0.29, carry:  0.07, push:  1.89, step:  1.15, nudge: -0.04 },
        Knot { beta:  2.16, threshold:  0.27, softness:  0.21, carry: -0.11, push:  1.74, step:  1.13, nudge:  0.18 },
        Knot { beta:  2.63, threshold:  0.20, softness:  0.23, carry: -0.07, push:  1.81, step:  0.94, nudge:  0.10 },
        Knot { beta:  2.90, threshold:  0.10, softness:  0.20, carry:  0.17, push:  1.94, step:  1.01, nudge:  0.11 },
        Knot { beta:  3.62, threshold:  0.33, softness:  0.29, carry:  0.41, push:  1.46, step:  0.93, nudge:  0.44 },
        Knot { beta:  5.11, threshold:  0.04, softness:  0.25, carry:  0.38, push:  1.28, step:  1.01, nudge:  0.74 },
        Knot { beta:  6.13, threshold: -0.39, softness:  0.60, carry:  0.35, push:  1.81, step:  0.92, nudge: -0.05 },
        Knot { beta:  7.00, threshold: -0.30, softness:  0.38, carry:  0.06, push:  1.58, step:  1.02, nudge:  0.04 },
    ],
    usual: &[
        Knot { beta: -1.66, threshold: -0.03, softness:  0.35, carry: -0.78, push:  1.18, step:  1.03, nudge:  0.83 },
        Knot { beta: -2.11, threshold:  0.07, softness:  0.64, carry:  0.38, push:  1.57, step:  1.07, nudge: -0.18 },
        Knot { beta: -1.32, threshold:  0.21, softness:  0.51, carry:  0.24, push:  1.56, step:  0.95, nudge:  0.22 },
        Knot { beta: -0.63, threshold:  0.23, softness:  0.52, carry:  0.33, push:  1.86, step:  1.12, nudge:  0.57 },
        Knot { beta: -0.22, threshold:  0.24, softness:  0.28, carry:  0.13, push:  1.74, step:  0.89, nudge: -0.14 },
        Knot { beta:  0.36, threshold:  0.29, softness:  0.45, carry:  0.13, push:  1.89, step:  1.06, nudge:  0.04 },
        Knot { beta:  1.26, threshold:  0.09, softness:  0.47, carry:  0.14, push:  1.75, step:  0.98, nudge: -0.18 },
        Knot { beta:  1.54, threshold:  0.15, softness:  0.32, carry:  0.10, push:  1.99, step:  1.14, nudge:  0.16 },
        Knot { beta:  1.71, threshold:  0.33, softness:  0.04, carry:  0.04, push:  1.65, step:  0.99, nudge: -0.07 },
        Knot { beta:  1.88, threshold:  0.10, softness:  0.49, carry:  0.09, push:  1.92, step:  1.01, nudge: -0.11 },
        Knot { beta:  1.84, threshold:  0.22, softness:  0.48, carry: -0.15, push:  2.42, step:  0.93, nudge: -0.01 },
        Knot { beta:  2.33, threshold:  0.23, softness:  0.69, carry:  0.13, push:  2.23, step:  1.01, nudge:  0.27 },
        Knot { beta:  2.51, threshold:  0.37, softness:  0.78, carry:  0.10, push:  2.02, step:  1.07, nudge: -0.33 },
        Knot { beta:  3.13, threshold:  0.24, softness:  0.52, carry:  0.28, push:  2.04, step:  0.96, nudge: -0.01 },
        Knot { beta:  3.58, threshold:  0.29, softness:  0.37, carry:  0.18, push:  1.79, step:  1.00, nudge: -0.40 },
        Knot { beta:  4.34, threshold:  0.08, softness:  0.20, carry:  0.27, push:  1.61, step:  1.11, nudge: -0.19 },
        Knot { beta:  4.66, threshold:  0.01, softness:  0.43, carry:  0.37, push:  1.72, step:  1.00, nudge:  0.44 },
        Knot { beta:  5.10, threshold: -0.06, softness:  0.54, carry:  0.38, push:  1.63, step:  1.03, nudge: -0.09 },
        Knot { beta:  6.26, threshold:  0.04, softness:  0.60, carry:  0.33, push:  1.70, step:  1.09, nudge:  0.25 },
        Knot { beta:  6.68, threshold: -0.17, softness:  0.72, carry:  0.48, push:  1.33, step:  1.04, nudge: -0.76 },
        Knot { beta:  7.24, threshold: -0.28, softness:  0.68, carry:  0.06, push:  1.27, step:  0.97, nudge:  0.11 },
    ],
    thorough: &[
        Knot { beta: -2.00, threshold:  0.00, softness:  0.40, carry: -0.80, push:  1.20, step:  1.00, nudge:  0.70 },
        Knot { beta: -2.00, threshold:  0.00, softness:  0.60, carry:  0.10, push:  1.60, step:  1.00, nudge:  0.00 },
        Knot { beta:  1.25, threshold: -0.01, softness:  0.44, carry: -0.01, push:  1.66, step:  1.01, nudge: -0.00 },
        Knot { beta:  2.02, threshold: -0.02, softness:  0.58, carry: -0.00, push:  1.71, step:  0.99, nudge:  0.21 },
        Knot { beta:  3.82, threshold:  0.04, softness:  0.84, carry:  0.08, push:  1.62, step:  0.95, nudge:  0.18 },
        Knot { beta:  7.37, threshold: -0.45, softness:  0.60, carry:  0.24, push:  1.42, step:  1.01, nudge:  0.12 },
    ],
    slow: &[
        Knot { beta: -2.00, threshold:  0.00, softness:  0.40, carry: -0.80, push:  1.20, step:  1.00, nudge:  0.70 },
        Knot { beta: -2.00, threshold:  0.00, softness:  0.60, carry:  0.10, push:  1.60, step:  1.00, nudge:  0.00 },
        Knot { beta:  1.23, threshold:  0.04, softness:  0.60, carry:  0.05, push:  1.49, step:  1.01, nudge:  0.09 },
        Knot { beta:  2.26, threshold:  0.10, softness:  0.71, carry:  0.03, push:  1.78, step:  1.04, nudge:  0.14 },
        Knot { beta:  3.95, threshold:  0.16, softness:  0.63, carry:  0.08, push:  1.68, step:  0.98, nudge: -0.26 },
        Knot { beta:  7.30, threshold: -0.42, softness:  0.76, carry:  0.10, push:  1.48, step:  0.98, nudge: -0.08 },
    ],
    by_lambda: &[
        Knot { beta:  0.00, threshold: -0.01, softness:  0.01, carry: -0.00, push:  0.01, step:  0.02, nudge: -0.00 },
        Knot { beta:  0.26, threshold: -0.00, softness: -0.01, carry: -0.00, push: -0.01, step: -0.01, nudge: -0.02 },
        Knot { beta:  0.04, threshold: -0.10, softness:  0.05, carry:  0.02, push: -0.04, step: -0.01, nudge:  0.01 },
    ],
};

#[rustfmt::skip]
pub const SIZE: &[SizeKnot] = &[
    SizeKnot { beta: -1.24, threshold:  0.61, price: -0.35, edge_keep:  0.55, carry: -0.04, push:  0.66, step:  1.58 },
    SizeKnot { beta: -0.68, threshold:  0.50, price:  0.05, edge_keep: -0.19, carry:  0.16, push:  1.97, step:  0.64 },
    SizeKnot { beta: -0.45, threshold: -0.36, price:  0.26, edge_keep: -0.26, carry:  0.16, push:  2.67, step:  1.32 },
    SizeKnot { beta: -0.83, threshold: -0.91, price: -0.27, edge_keep: -0.03, carry: -0.16, push:  1.93, step:  0.99 },
    SizeKnot { beta: -1.13, threshold: -0.77, price: -0.09, edge_keep:  0.05, carry: -0.12, push:  2.24, step:  0.77 },
    SizeKnot { beta: -0.87, threshold: -1.14, price:  0.04, edge_keep: -0.27, carry: -0.07, push:  1.99, step:  1.49 },
    SizeKnot { beta: -1.05, threshold: -0.73, price: -0.06, edge_keep:  0.97, carry: -0.05, push:  3.03, step:  1.43 },
    SizeKnot { beta: -1.56, threshold: -0.74, price: -0.26, edge_keep:  0.36, carry:  0.03, push:  1.93, step:  1.04 },
    SizeKnot { beta: -1.31, threshold: -1.04, price:  0.06, edge_keep:  0.60, carry: -0.12, push:  2.10, step:  0.88 },
    SizeKnot { beta: -1.29, threshold: -1.38, price: -0.10, edge_keep:  0.47, carry: -0.04, push:  2.24, step:  0.72 },
    SizeKnot { beta: -1.32, threshold: -2.08, price:  0.08, edge_keep:  0.55, carry:  0.04, push:  1.87, step:  1.01 },
    SizeKnot { beta: -0.84, threshold: -2.36, price:  0.20, edge_keep:  0.36, carry: -0.08, push:  2.00, step:  0.71 },
];

#[rustfmt::skip]
pub const FINISH: &[SizeKnot] = &[
    SizeKnot { beta: -0.60, threshold:  0.78, price: -0.08, edge_keep:  0.29, carry: -0.07, push:  1.16, step:  1.56 },
    SizeKnot { beta: -0.83, threshold:  0.06, price:  0.06, edge_keep:  0.50, carry: -0.08, push:  2.36, step:  1.21 },
    SizeKnot { beta: -0.97, threshold: -0.72, price: -0.16, edge_keep:  0.02, carry: -0.06, push:  1.55, step:  0.68 },
    SizeKnot { beta: -1.08, threshold: -1.53, price: -0.24, edge_keep:  0.45, carry: -0.18, push:  2.82, step:  1.37 },
    SizeKnot { beta: -1.18, threshold: -1.60, price:  0.00, edge_keep:  0.59, carry:  0.00, push:  2.10, step:  0.77 },
    SizeKnot { beta: -0.81, threshold: -2.15, price:  0.13, edge_keep:  0.55, carry:  0.02, push:  2.39, step:  0.64 },
];
