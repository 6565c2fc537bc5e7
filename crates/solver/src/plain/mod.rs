//! The solver against plain, slow versions of itself, with dense matrices in `f64`.

pub mod matrix;

use self::matrix::{Matrix, gram, matrix, operators, solve, sum, times, transposed};
use crate::residual::{edges, size};
use crate::schedule::Schedule;
use crate::splitting::Splitting;
use crate::{Method, Order, Params, Planes, smooth};

/// A plane for each channel.
type Picture = Vec<Vec<f64>>;

fn widened(picture: &Planes) -> Picture {
    let plane = |channel| picture.plane(channel).iter().map(|&sample| sample.into()).collect();
    (0..picture.channels()).map(plane).collect()
}

/// Algorithm 1 as the paper writes it: solving for u, not for the change in u.
fn algorithm_1(picture: &Planes, params: &Params) -> Vec<f64> {
    let n = picture.width() * picture.height();
    let (sparse, lower) = operators(picture.width(), picture.height(), params.order);
    let (identity, gram) = (matrix(n, |i, j| f64::from(i == j)), gram(&sparse));
    let f = widened(picture);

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

/// One term of a model: its operators, and their multipliers by channel.
struct Term {
    operators: Vec<Matrix>,
    multipliers: Vec<Picture>,
}

impl Term {
    fn new(operators: Vec<Matrix>, u: &Picture) -> Self {
        Self { multipliers: vec![vec![vec![0.0; u[0].len()]; operators.len()]; u.len()], operators }
    }

    /// Drops a `share` of the differences of `u`, by pixel and by the sum of their squares. Gives
    /// the shares, and for each channel Lᵀ of the pulls.
    fn pull(
        &mut self,
        u: &Picture,
        share: impl Fn(f64) -> f64,
        push: f32,
        carry: &[f32],
    ) -> (Vec<f64>, Picture) {
        let mut z = self.multipliers.clone();
        for (z, u) in z.iter_mut().zip(u) {
            z.iter_mut().zip(&self.operators).for_each(|(z, l)| add(z, 1.0, &times(l, u)));
        }
        let size = |i: usize| z.iter().flatten().map(|z| z[i] * z[i]).sum();
        let shares: Vec<f64> = (0..u[0].len()).map(|i| share(size(i))).collect();

        let mut forces = vec![vec![0.0; shares.len()]; u.len()];
        for ((force, z), multipliers) in forces.iter_mut().zip(&z).zip(&mut self.multipliers) {
            for ((l, z), y) in self.operators.iter().zip(z).zip(multipliers) {
                let dropped: Vec<f64> = z.iter().zip(&shares).map(|(z, share)| z * share).collect();
                add(y, -f64::from(push), &dropped);
                add(force, 1.0, &times(&transposed(l), y));
                let carried = |(z, &share): (&f64, _)| upper_half(z * polynomial(carry, share));
                *y = dropped.iter().zip(&shares).map(carried).collect();
            }
        }
        (shares, forces)
    }
}

fn polynomial(coefficients: &[f32], at: f64) -> f64 {
    coefficients.iter().rev().fold(0.0, |sum, &next| sum * at + f64::from(next))
}

fn upper_half(value: f64) -> f64 {
    f32::from_bits((value as f32).to_bits() & 0xffff_0000).into()
}

fn add(to: &mut [f64], weight: f64, values: &[f64]) {
    to.iter_mut().zip(values).for_each(|(sum, value)| *sum += weight * value);
}

fn less(a: &Picture, b: &Picture) -> Picture {
    a.iter().zip(b).map(|(a, b)| a.iter().zip(b).map(|(a, b)| a - b).collect()).collect()
}

fn price_outlines(f: &Picture, width: usize, stages: &[size::Stage]) -> Picture {
    let identity = matrix(f[0].len(), |i, j| f64::from(i == j));
    let (gradient, _) = operators(width, f[0].len() / width, Order::First);
    let gram = gram(&gradient);
    let (mut slopes, mut gaps) = (Term::new(gradient, f), Term::new(vec![identity.clone()], f));
    let mut u = f.clone();
    for &size::Stage { system, slope, data, edge_keep, push } in stages {
        let soft = |threshold: f32, size: f64| {
            (f64::from(threshold) / (size / f.len() as f64).sqrt()).min(1.0)
        };
        let spared = |share: f64| share * (1.0 + f64::from(edge_keep) * (share - 1.0));
        let (_, of_slope) =
            slopes.pull(&u, |size| spared(soft(slope.threshold, size)), push, &[slope.carry]);
        let (_, of_gap) =
            gaps.pull(&less(&u, f), |size| soft(data.threshold, size), push, &[data.carry]);
        for ((u, mut right), of_slope) in u.iter_mut().zip(of_gap).zip(of_slope) {
            add(&mut right, system.beta, &of_slope);
            add(u, system.step, &solve(sum(&[(1.0, &identity), (system.beta, &gram)]), right));
        }
    }
    u
}

fn price_edges(f: &Picture, width: usize, order: Order, stages: &[edges::Stage]) -> Picture {
    let identity = matrix(f[0].len(), |i, j| f64::from(i == j));
    let (sparse, lower) = operators(width, f[0].len() / width, order);
    let (gram, mut term, mut u) = (gram(&sparse), Term::new(sparse, f), f.clone());
    for &edges::Stage { system, threshold, steepness, carry, push, data: hold, nudge } in stages {
        let share =
            |size: f64| ((f64::from(threshold) - size) * f64::from(steepness)).clamp(0.0, 1.0);
        let (dropped, forces) = term.pull(&u, share, push, &carry);
        let data = sum(&[(1.0 / system.beta, &identity), (system.alpha / system.beta, &lower)]);
        for ((gap, mut right), u) in less(f, &u).iter().zip(forces).zip(&mut u) {
            let held = gap.iter().zip(&dropped).map(|(gap, &share)| gap * polynomial(&hold, share));
            add(&mut right, 1.0, &times(&data, &held.collect::<Vec<_>>()));
            for (i, u) in u.iter_mut().enumerate() {
                *u += right[i] * polynomial(&nudge, dropped[i]);
            }
            let damping = system.damping / system.beta.sqrt();
            add(
                u,
                system.step,
                &solve(sum(&[(1.0, &data), (damping, &lower), (1.0, &gram)]), right),
            );
        }
    }
    u
}

const ORDERS: [Order; 3] = [Order::First, Order::Second, Order::Third];

/// Prime widths; columns long enough for factors to settle; and a last block of every height.
fn sizes() -> impl Iterator<Item = (usize, usize)> {
    let awkward = [(1, 1), (2, 1), (1, 2), (3, 2), (37, 1), (1, 70), (8, 8), (7, 9), (3, 42)];
    awkward.into_iter().chain((16..24).map(|height| (5, height)))
}

fn noisy_step(width: usize, height: usize, amplitude: f32) -> Planes {
    Planes::from_fn(width, height, 2, |x, y, c| {
        let noise = ((x * 7919 + y * 104_729 + c * 31 + x * y * 13) % 101) as f32 / 1000.0;
        amplitude * (noise + 0.6 * f32::from(2 * x + y > width + height / 2))
    })
}

fn worst_error(actual: &Planes, expected: &[f64]) -> f64 {
    let errors = actual.samples().iter().zip(expected).map(|(&a, e)| (f64::from(a) - e).abs());
    errors.max_by(f64::total_cmp).unwrap()
}

fn assert_is_algorithm_1(amplitude: f32, params: Params) {
    for ((width, height), order) in sizes().flat_map(|size| ORDERS.map(|order| (size, order))) {
        let picture = noisy_step(width, height, amplitude);
        let params = Params { order, method: Method::Hqs, ..params };
        let worst =
            worst_error(&smooth(&picture, &params).unwrap(), &algorithm_1(&picture, &params));
        assert!(
            worst < 2e-4 * f64::from(amplitude),
            "{width}×{height}, {params:?}: off by {worst}"
        );
    }
}

#[test]
fn one_linear_solve_matches_a_dense_one() {
    // The first threshold is 1, so a faint picture drops every difference.
    for lambda in [0.01, 1.0, 300.0] {
        let beta_max = Some(1.5 * lambda);
        assert_is_algorithm_1(0.01, Params { alpha: 0.7, lambda, beta_max, ..Params::default() });
    }
}

#[test]
fn hqs_is_algorithm_1() {
    assert_is_algorithm_1(1.0, Params { alpha: 1.0, lambda: 0.01, ..Params::default() });
}

#[test]
fn the_default_method_matches_its_plain_version_with_and_without_a_size() {
    for ((width, height), order) in sizes().flat_map(|size| ORDERS.map(|order| (size, order))) {
        let picture = noisy_step(width, height, 1.0);
        let params = Params { alpha: 0.3, lambda: 0.01, order, ..Params::default() };
        for size in [0.0, 2.0] {
            let schedule = Schedule::new(&params, size).unwrap();
            let sized = price_outlines(&widened(&picture), width, &schedule.size);
            let expected = price_edges(&sized, width, order, &schedule.edges).concat();
            // The method decides only the borders now: these are plain mirrors, with no padding.
            let mirrored = Params { method: Method::Hqs, ..params };
            let actual = Splitting::with_schedule(&picture, &mirrored, None, schedule).finish();
            // Rounding tips a multiplier's last bit now and then. This is a quarter of an 8-bit level.
            let worst = worst_error(&actual, &expected);
            assert!(worst < 1e-3, "{width}×{height}, {order:?}, size {size}: off by {worst}");
        }
    }
}
