//! What the paper says of the model.

use semisparse_solver::{Method, Order, Params, Planes, smooth, smooth_signal};

/// Repeatable, and spread evenly over ±1.
fn noise(index: usize) -> f32 {
    let hash = (index as u32 + 1).wrapping_mul(0x9e37_79b9);
    (hash ^ hash >> 15).wrapping_mul(0x85eb_ca6b) as f32 / 2f32.powi(31) - 1.0
}

fn rms_difference(a: &[f32], b: &[f32]) -> f32 {
    (a.iter().zip(b).map(|(a, b)| (a - b).powi(2)).sum::<f32>() / a.len() as f32).sqrt()
}

fn fit_error(clean: &[f32], noisiness: f32, lambda: f64, order: Order) -> f32 {
    let noisy: Vec<f32> = clean.iter().enumerate().map(|(x, v)| v + noisiness * noise(x)).collect();
    let fit = smooth_signal(&noisy, &Params { lambda, order, ..Params::default() }).unwrap();
    rms_difference(&fit, clean)
}

#[test]
fn order_2_fits_spikes_steps_and_a_slope_better_than_order_1() {
    let level = |x| match x {
        40 | 70 => 0.9,
        0..120 => 0.2,
        120..200 => 0.7,
        200..440 => 0.1 + (x - 200) as f32 / 300.0,
        _ => 0.4,
    };
    let clean: Vec<f32> = (0..512).map(level).collect();
    let [first, second] =
        [Order::First, Order::Second].map(|order| fit_error(&clean, 0.04, 0.005, order));
    assert!(second < 0.015 && second < first / 2.0, "order 1: {first}, order 2: {second}");
}

#[test]
fn a_piecewise_quadratic_survives_order_3() {
    let level = |x: usize| match x {
        30..90 => 0.9 - ((x as f32 - 60.0) / 45.0).powi(2),
        90..150 => 0.1 + ((x as f32 - 115.0) / 80.0).powi(2),
        _ => 0.7 * f32::from(x > 100),
    };
    let clean: Vec<f32> = (0..180).map(level).collect();
    let [second, third] =
        [Order::Second, Order::Third].map(|order| fit_error(&clean, 0.0, 0.001, order));
    assert!(third < 1.0 / 255.0 && third < second / 2.0, "order 2: {second}, order 3: {third}");
}

#[test]
fn multipliers_denoise_a_ramp_and_a_step_better_than_algorithm_1_in_fewer_iterations() {
    let clean = |x: usize, y: usize| match (x, y) {
        (..60, _) => 0.9,
        (_, 30..90) => 0.1 + y as f32 / 400.0,
        _ => 0.6,
    };
    let noisy =
        Planes::from_fn(120, 120, 3, |x, y, c| clean(x, y) + 0.04 * noise((c * 120 + y) * 120 + x));
    let clean = Planes::from_fn(120, 120, 3, |x, y, _| clean(x, y));

    let admm = Params { alpha: 0.01, lambda: 0.02, ..Params::default() };
    let hqs = Params { method: Method::Hqs, kappa: 1.2, ..admm };
    let error = |params| rms_difference(smooth(&noisy, params).unwrap().samples(), clean.samples());
    assert!(error(&admm) < error(&hqs).min(0.005), "{} and {}", error(&admm), error(&hqs));
    assert!(admm.iterations().unwrap() * 5 < hqs.iterations().unwrap());
}

#[test]
fn white_noise_leaves_no_specks_at_any_kappa() {
    let clean = Planes::from_fn(160, 160, 3, |x, _, _| if x < 80 { 0.2 } else { 0.8 });
    // The sum of twelve is near enough to a normal distribution, here of 11 levels.
    let normal = |at: usize| (0..12).map(|term| noise(12 * at + term)).sum::<f32>() * 5.5 / 255.0;
    let noisy = Planes::from_fn(160, 160, 3, |x, y, c| {
        clean.row(y, c)[x] + normal((c * 160 + y) * 160 + x)
    });
    for kappa in [4.0, 2.0, 1.6, 1.5, 1.3, 1.2] {
        let params = Params { alpha: 0.01, lambda: 0.02, kappa, ..Params::default() };
        let error = rms_difference(smooth(&noisy, &params).unwrap().samples(), clean.samples());
        assert!(error < 1.5 / 255.0, "κ {kappa}: {} levels", error * 255.0);
    }
}

#[test]
fn a_ramp_runs_into_every_border_unbent() {
    let ramp = Planes::from_fn(97, 70, 1, |x, y, _| x as f32 / 300.0 + y as f32 / 200.0);
    for order in [Order::Second, Order::Third] {
        let base = smooth(&ramp, &Params { lambda: 0.02, order, ..Params::default() }).unwrap();
        assert!(rms_difference(base.samples(), ramp.samples()) < 1e-4, "{order:?}");
    }
}
