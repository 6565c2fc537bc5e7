//! Dense matrices, and the operators of Eq. 5 as such.

use crate::Order;

pub type Matrix = Vec<Vec<f64>>;

pub fn matrix(n: usize, entry: impl Fn(usize, usize) -> f64) -> Matrix {
    (0..n).map(|i| (0..n).map(|j| entry(i, j)).collect()).collect()
}

pub fn sum(terms: &[(f64, &Matrix)]) -> Matrix {
    matrix(terms[0].1.len(), |i, j| terms.iter().map(|(weight, m)| weight * m[i][j]).sum())
}

fn product(a: &Matrix, b: &Matrix) -> Matrix {
    matrix(a.len(), |i, j| (0..a.len()).map(|k| a[i][k] * b[k][j]).sum())
}

pub fn transposed(a: &Matrix) -> Matrix {
    matrix(a.len(), |i, j| a[j][i])
}

pub fn gram(operators: &[Matrix]) -> Matrix {
    let grams: Vec<_> = operators.iter().map(|m| product(&transposed(m), m)).collect();
    sum(&grams.iter().map(|m| (1.0, m)).collect::<Vec<_>>())
}

pub fn times(a: &Matrix, x: &[f64]) -> Vec<f64> {
    a.iter().map(|row| row.iter().zip(x).map(|(a, x)| a * x).sum()).collect()
}

/// Gauss-Jordan elimination. The matrix is positive definite, so it needs no pivoting.
pub fn solve(mut a: Matrix, mut b: Vec<f64>) -> Vec<f64> {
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
pub fn operators(width: usize, height: usize, order: Order) -> (Vec<Matrix>, Matrix) {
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
