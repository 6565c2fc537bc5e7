//! The solver against the same algorithm with dense matrices in `f64`.

use semisparse_solver::{Method, Order, Params, Planes, smooth};

type Matrix = Vec<Vec<f64>>;

fn matrix(n: usize, entry: impl Fn(usize, usize) -> f64) -> Matrix {
    (0..n).map(|i| (0..n).map(|j| entry(i, j)).collect()).collect()
}

fn sum(terms: &[(f64, &Matrix)]) -> Matrix {
    matrix(terms[0].1.len(), |i, j| terms.iter().map(|(weight, m)| weight * m[i][j]).sum())
}

fn product(a: &Matrix, b: &Matrix) -> Matrix {
    matrix(a.len(), |i, j| (0..a.len()).map(|k| a[i][k] * b[k][j]).sum())
}

fn transposed(a: &Matrix) -> Matrix {
    matrix(a.len(), |i, j| a[j][i])
}

fn gram(operators: &[Matrix]) -> Matrix {
    let grams: Vec<_> = operators.iter().map(|m| product(&transposed(m), m)).collect();
    sum(&grams.iter().map(|m| (1.0, m)).collect::<Vec<_>>())
}

fn times(a: &Matrix, x: &[f64]) -> Vec<f64> {
    a.iter().map(|row| row.iter().zip(x).map(|(a, x)| a * x).sum()).collect()
}

/// Gauss-Jordan elimination. The matrix is positive definite, so it needs no pivoting.
fn solve(mut a: Matrix, mut b: Vec<f64>) -> Vec<f64> {
    for k in 0..b.len() {
        let pivot = a[k].clone();
        for i in (0..b.len()).filter(|&i| i != k) {
            let factor = a[i][k] / pivot[k];
            a[i].iter_mut().zip(&pivot).for_each(|(a, p)| *a -= factor * p);
            b[i] -= factor * b[k];
        }
    }
    (0..b.len()).map(|k| b[k] / a[k][k]).collect()
}

/// The sparse differences of an order, and the operator that α weighs.
fn operators(width: usize, height: usize, order: Order) -> (Vec<Matrix>, Matrix) {
    let step = |i: usize, by, len: usize| i.saturating_add_signed(by).min(len - 1);
    let shift = |dx, dy| {
        let target = |i| step(i / width, dy, height) * width + step(i % width, dx, width);
        matrix(width * height, |i, j| f64::from(target(i) == j))
    };
    let here = shift(0, 0);
    let first = |dx, dy| sum(&[(1.0, &shift(dx, dy)), (-1.0, &here)]);
    let second = |dx, dy| sum(&[(1.0, &shift(dx, dy)), (1.0, &shift(-dx, -dy)), (-2.0, &here)]);
    let (x, y, xx, yy) = (first(1, 0), first(0, 1), second(1, 0), second(0, 1));
    let gradient = gram(&[x.clone(), y.clone()]);
    match order {
        Order::First => (vec![x, y], sum(&[(0.0, &here)])),
        Order::Second => (vec![xx, yy, second(1, 1), second(1, -1)], gradient),
        Order::Third => {
            let mixed = |a, b| sum(&[(3f64.sqrt(), &product(a, b))]);
            let third = vec![product(&x, &xx), product(&y, &yy), mixed(&x, &yy), mixed(&y, &xx)];
            (third, sum(&[(1.0, &gradient), (1.0, &product(&gradient, &gradient))]))
        }
    }
}

/// Algorithm 1 as the paper writes it: solving for u, not for the change in u.
fn algorithm_1(picture: &Planes, params: &Params) -> Vec<f64> {
    let n = picture.width() * picture.height();
    let (sparse, lower) = operators(picture.width(), picture.height(), params.order);
    let (identity, gram) = (matrix(n, |i, j| f64::from(i == j)), gram(&sparse));
    let f: Vec<Vec<f64>> = picture
        .samples()
        .chunks(n)
        .map(|plane| plane.iter().map(|&v| v.into()).collect())
        .collect();

    let (mut u, mut alpha, mut beta) = (f.clone(), params.alpha, params.lambda);
    while beta < params.beta_max.unwrap_or(1e5) {
        let z: Vec<Vec<_>> =
            u.iter().map(|u| sparse.iter().map(|l| times(l, u)).collect()).collect();
        let size = |i: usize| z.iter().flatten().map(|z| z[i] * z[i]).sum::<f64>();
        let data = sum(&[(1.0, &identity), (alpha, &lower)]);
        for ((u, f), z) in u.iter_mut().zip(&f).zip(&z) {
            let mut right = times(&data, f);
            for (l, z) in sparse.iter().zip(z) {
                let w: Vec<_> = (0..n)
                    .map(|i| if size(i) < params.lambda / beta { 0.0 } else { z[i] })
                    .collect();
                right.iter_mut().zip(times(&transposed(l), &w)).for_each(|(r, w)| *r += beta * w);
            }
            *u = solve(sum(&[(1.0, &data), (beta, &gram)]), right);
        }
        (alpha, beta) = (alpha * params.tau, beta * params.kappa);
    }
    u.concat()
}

fn assert_agrees(width: usize, height: usize, amplitude: f32, params: Params) {
    let picture = Planes::from_fn(width, height, 2, |x, y, c| {
        let noise = ((x * 7919 + y * 104_729 + c * 31 + x * y * 13) % 101) as f32 / 1000.0;
        amplitude * (noise + 0.6 * f32::from(2 * x + y > width + height / 2))
    });
    for order in [Order::First, Order::Second, Order::Third] {
        let params = Params { order, method: Method::Hqs, ..params };
        let (actual, expected) =
            (smooth(&picture, &params).unwrap(), algorithm_1(&picture, &params));
        let errors = actual.samples().iter().zip(expected).map(|(&a, e)| (f64::from(a) - e).abs());
        let worst = errors.fold(0.0, f64::max) / f64::from(amplitude);
        assert!(worst < 2e-4, "{width}×{height}, {params:?}: off by {worst}");
    }
}

/// Empty, partial and several blocks; prime widths; columns long enough for factors to settle.
const SIZES: [(usize, usize); 10] =
    [(1, 1), (2, 1), (1, 2), (3, 2), (37, 1), (1, 70), (8, 8), (7, 9), (5, 17), (3, 42)];

#[test]
fn one_linear_solve_matches_a_dense_one() {
    // The first threshold is 1, so a faint picture drops every difference.
    for (width, height) in SIZES {
        for beta in [0.01, 1.0, 300.0] {
            let params = Params {
                alpha: 0.7,
                lambda: beta,
                beta_max: Some(1.5 * beta),
                ..Params::default()
            };
            assert_agrees(width, height, 0.01, params);
        }
    }
}

#[test]
fn hqs_is_algorithm_1() {
    for (width, height) in SIZES {
        assert_agrees(width, height, 1.0, Params { alpha: 1.0, lambda: 0.01, ..Params::default() });
    }
}
