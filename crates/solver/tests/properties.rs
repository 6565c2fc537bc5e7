//! What must hold for any picture. The seed is fixed, so a failure repeats.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use semisparse_solver::{Method, Order, Params, Planes, quick_width, smooth};

/// A ramp and a step under noise, at any small size.
fn pictures(width: impl Strategy<Value = usize>) -> impl Strategy<Value = Planes> {
    (width, 1..40usize, 1..5usize).prop_flat_map(|(width, height, channels)| {
        prop::collection::vec(0.0..0.04f32, width * height * channels).prop_map(move |noise| {
            Planes::from_fn(width, height, channels, |x, y, channel| {
                let shape = x as f32 / 200.0 + 0.5 * f32::from(x + 2 * y > width + channel);
                shape + noise[(channel * height + y) * width + x]
            })
        })
    })
}

fn params() -> impl Strategy<Value = Params> {
    let order = prop::sample::select(&[Order::First, Order::Second, Order::Third]);
    let method = prop::sample::select(&[Method::Admm, Method::Hqs]);
    (0.0..2.0, 0.001..0.05, order, method).prop_map(|(alpha, lambda, order, method)| Params {
        alpha,
        lambda,
        order,
        method,
        ..Params::default()
    })
}

/// The result of smoothing a rearranged picture, less the rearranged result.
fn asymmetry(picture: &Planes, params: &Params, rearrange: impl Fn(&Planes) -> Planes) -> f32 {
    let before = smooth(&rearrange(picture), params).unwrap();
    let after = rearrange(&smooth(picture, params).unwrap());
    let squares = before.samples().iter().zip(after.samples()).map(|(a, b)| (a - b).powi(2));
    (squares.sum::<f32>() / before.samples().len() as f32).sqrt()
}

fn mapped(picture: &Planes, sample: impl Fn(usize, usize, usize) -> f32) -> Planes {
    Planes::from_fn(picture.width(), picture.height(), picture.channels(), sample)
}

/// Rounding can tip a threshold, and with it a few pixels. This is a quarter of an 8-bit level.
const TOLERANCE: f32 = 1e-3;

proptest! {
    #![proptest_config(Config { cases: 96, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    // Odd orders take forward differences, which a flip turns backward. Padding is on the right.
    #[test]
    fn flips_commute(picture in pictures(1..40usize), params in params()) {
        let (width, height) = (picture.width(), picture.height());
        let params = Params { order: Order::Second, ..params };
        let down = |p: &Planes| mapped(p, |x, y, c| p.row(height - 1 - y, c)[x]);
        prop_assert!(asymmetry(&picture, &params, down) < TOLERANCE);

        if params.method == Method::Hqs || quick_width(width) == width {
            let across = |p: &Planes| mapped(p, |x, y, c| p.row(y, c)[width - 1 - x]);
            prop_assert!(asymmetry(&picture, &params, across) < TOLERANCE);
        }
    }

    #[test]
    fn transposition_commutes(picture in pictures(1..40usize), params in params()) {
        let is_padded = [picture.width(), picture.height()].iter().any(|&side| quick_width(side) != side);
        let params = if is_padded { Params { method: Method::Hqs, ..params } } else { params };
        let transpose = |p: &Planes| Planes::from_fn(p.height(), p.width(), p.channels(), |x, y, c| p.row(x, c)[y]);
        prop_assert!(asymmetry(&picture, &params, transpose) < TOLERANCE);
    }

    #[test]
    fn offsets_commute(picture in pictures(1..40usize), params in params(), offset in -1.0..1.0f32) {
        let raise = |p: &Planes| mapped(p, |x, y, c| p.row(y, c)[x] + offset);
        prop_assert!(asymmetry(&picture, &params, raise) < TOLERANCE);
    }

    #[test]
    fn the_mean_is_kept(picture in pictures((1..40usize).prop_map(quick_width)), params in params()) {
        let mean = |p: &Planes| p.samples().iter().sum::<f32>() / p.samples().len() as f32;
        prop_assert!((mean(&smooth(&picture, &params).unwrap()) - mean(&picture)).abs() < 1e-4);
    }

    #[test]
    fn flat_stays_exactly_flat(picture in pictures(1..40usize), params in params(), level: u16) {
        let flat = mapped(&picture, |_, _, _| f32::from(level) / 65535.0);
        prop_assert_eq!(smooth(&flat, &params).unwrap(), flat);
    }

    #[test]
    fn extreme_weights_stay_in_range(
        picture in pictures(1..40usize),
        params in params(),
        alpha in prop::sample::select(&[0.0, 1e-300, 1e6, 1e300]),
        lambda in prop::sample::select(&[1e-300, 1e-9, 1e4, 1e300]),
        kappa in prop::sample::select(&[2.0, 100.0, 1e300]),
    ) {
        let params = Params { alpha, lambda, kappa, beta_max: Some(1e30), ..params };
        let result = smooth(&picture, &params).unwrap();
        // Algorithm 1 starts at β = λ. If that is huge, it follows whatever differences it keeps.
        let range = if params.method == Method::Hqs && lambda > 1.0 { f32::MIN..f32::MAX } else { -0.5..1.5 };
        prop_assert!(result.samples().iter().all(|sample| range.contains(sample)));
    }
}
