//! The method that keeps outlines under a heavy λ.

use semisparse_planes::Grid;
use semisparse_solver::{Hints, Method, Order, Params, Planes, Solver, smooth};

const ORDERS: [Order; 3] = [Order::First, Order::Second, Order::Third];

fn params(lambda: f64) -> Params {
    Params { lambda, ..Params::default() }
}

fn crisp(picture: &Planes, params: &Params) -> Planes {
    Solver::crisp(picture, params, &Hints::default()).unwrap().finish()
}

/// Repeatable, and spread evenly over ±1.
fn grain(x: usize, y: usize) -> f32 {
    let hash = ((y * 4099 + x) as u32 + 1).wrapping_mul(0x9e37_79b9);
    (hash ^ hash >> 15).wrapping_mul(0x85eb_ca6b) as f32 / 2f32.powi(31) - 1.0
}

/// A disc on a slope, whose rim rises by `contrast` over about four times `softness` pixels.
fn disc(contrast: f32, softness: f32, graininess: f32) -> Planes {
    Planes::from_fn(256, 224, 3, |x, y, _| {
        let inside = 70.0 - (x as f32 - 125.0).hypot(y as f32 - 110.0);
        let rim = contrast / (1.0 + (-inside / softness).exp());
        0.3 + y as f32 / 1500.0 + rim + graininess * grain(x, y)
    })
}

/// In levels of 8 bits.
fn distance(a: &Planes, b: &Planes) -> f32 {
    let squares = a.samples().iter().zip(b.samples()).map(|(a, b)| (a - b).powi(2));
    255.0 * (squares.sum::<f32>() / a.samples().len() as f32).sqrt()
}

/// The rise over the eight pixels around the left side of the disc's rim.
fn rim(picture: &Planes) -> f32 {
    picture.row(110, 0)[59] - picture.row(110, 0)[51]
}

#[test]
fn outlines_stay_and_grain_goes_at_every_order_and_lambda() {
    for (lambda, contrast) in [(0.02, 0.15), (0.1, 0.2), (0.3, 0.3), (1.0, 0.5)] {
        let (clean, grainy) = (disc(contrast, 1.0, 0.0), disc(contrast, 1.0, 0.04));
        assert!(rim(&smooth(&grainy, &params(f64::max(lambda, 0.1))).unwrap()) < 0.6 * rim(&clean));
        for order in ORDERS {
            let base = crisp(&grainy, &Params { order, ..params(lambda) });
            let (kept, error) = (rim(&base) / rim(&clean), distance(&base, &clean));
            // Order 1 flattens the slope.
            let most = if order == Order::First { 10.0 } else { 2.5 };
            assert!(kept > 0.85 && error < most, "λ {lambda}, {order:?}: {kept}, {error} levels");
        }
    }
}

#[test]
fn no_edge_gets_so_steep_that_a_gain_of_two_would_reverse_it() {
    for softness in [0.5, 1.0, 2.0, 4.0, 8.0] {
        for lambda in [0.02, 0.1, 0.5] {
            let picture = disc(0.4, softness, 0.0);
            let base = crisp(&picture, &params(lambda));
            let steps = |p: &Planes| -> Vec<f32> {
                p.row(110, 0)[20..90].windows(2).map(|pair| pair[1] - pair[0]).collect()
            };
            let pairs = steps(&picture).into_iter().zip(steps(&base));
            let least = pairs.map(|(own, base)| 2.0 * own - base).fold(0.0, f32::min);
            assert!(255.0 * least > -0.5, "softness {softness}, λ {lambda}: {}", 255.0 * least);
        }
    }
}

#[test]
fn a_ramp_runs_into_every_border_unbent_and_gets_no_stairs() {
    let ramp = Planes::from_fn(197, 170, 1, |x, y, _| x as f32 / 600.0 + y as f32 / 400.0);
    for order in [Order::Second, Order::Third] {
        for lambda in [0.01, 0.3] {
            let error = distance(&crisp(&ramp, &Params { order, ..params(lambda) }), &ramp);
            assert!(error < 0.25, "{order:?}, λ {lambda}: {error} levels");
        }
    }
}

#[test]
fn a_light_lambda_is_splitting_and_a_heavier_one_follows_without_a_jump() {
    let picture = disc(0.2, 1.0, 0.08);
    for lambda in [0.0, 0.002, 0.01] {
        assert_eq!(crisp(&picture, &params(lambda)), smooth(&picture, &params(lambda)).unwrap());
    }
    for lambda in [0.01, 0.02] {
        let [below, above] = [0.999, 1.001].map(|by| crisp(&picture, &params(lambda * by)));
        assert!(distance(&below, &above) < 0.1, "λ {lambda}");
    }
}

#[test]
fn each_notch_of_lambda_takes_more_and_each_of_alpha_less() {
    let picture = Planes::from_fn(192, 192, 3, |x, y, _| {
        let octave = |side: usize| grain(x / side + 300 * side, y / side) * 0.07;
        0.5 + octave(1) + octave(3) + octave(9) + octave(27)
    });
    let taken = |params: Params| distance(&crisp(&picture, &params), &picture);
    let by_lambda = [0.01, 0.02, 0.05, 0.1, 0.3, 1.0].map(|lambda| taken(params(lambda)));
    let by_alpha =
        [10.0, 3.0, 1.0, 0.3, 0.1, 0.0].map(|alpha| taken(Params { alpha, ..params(0.05) }));
    for series in [by_lambda, by_alpha] {
        assert!(series.windows(2).all(|pair| pair[1] > 1.01 * pair[0]), "{series:?}");
    }
}

#[test]
fn grey_is_smoothed_alike_in_any_number_of_channels() {
    let grey = disc(0.2, 1.0, 0.05);
    let [three, others @ ..] = [3, 1, 2, 5].map(|channels| {
        let picture = Planes::from_fn(256, 224, channels, |x, y, _| grey.row(y, 0)[x]);
        let base = crisp(&picture, &params(0.02 * channels as f64));
        Planes::from_samples(256, 224, base.plane(channels - 1).to_vec())
    });
    assert!(others.iter().all(|other| distance(other, &three) < 0.01));
}

#[test]
fn a_size_takes_a_line_and_a_hole_is_filled_while_the_outline_stays() {
    let (clean, grainy) = (disc(0.3, 0.5, 0.0), disc(0.3, 0.5, 0.03));
    let spoilt = |mark: f32| {
        Planes::from_fn(256, 224, 3, |x, y, c| if x / 2 == 63 { mark } else { grainy.row(y, c)[x] })
    };
    let confidence: Vec<f32> = (0..256 * 224).map(|at| f32::from(at % 256 / 2 != 63)).collect();
    for lambda in [0.015, 0.1] {
        for (picture, hints) in [
            (spoilt(1.0), Hints { size: 5.0, ..Hints::default() }),
            (spoilt(1.0), Hints { size: 12.0, ..Hints::default() }),
            (spoilt(f32::NAN), Hints { confidence: Some(&confidence), ..Hints::default() }),
        ] {
            let base = Solver::crisp(&picture, &params(lambda), &hints).unwrap().finish();
            let (kept, error) = (rim(&base) / rim(&clean), distance(&base, &clean));
            assert!(kept > 0.85 && error < 3.0, "λ {lambda}, size {}: {kept}, {error}", hints.size);
        }
    }
}

#[test]
fn a_reduced_picture_looks_as_the_full_size_does() {
    let picture = disc(0.3, 1.5, 0.06);
    let base = crisp(&picture, &params(0.05));
    for scale in [2, 3, 8, 12] {
        let grid = Grid::over(&picture, scale, [0, 0]);
        let solver =
            Solver::crisp_reduced(&grid.reduce(&picture), &params(0.05), &Hints::default(), scale);
        let error = distance(&solver.unwrap().finish(), &grid.reduce(&base));
        assert!(error < 2.0, "scale {scale}: {error} levels");
    }
}

#[test]
fn any_shape_and_any_weights_keep_a_flat_picture_and_stay_in_range() {
    for (width, height) in [(0, 0), (0, 3), (1, 1), (1, 70), (67, 1), (2, 3), (9, 33), (64, 64)] {
        let flat = Planes::from_fn(width, height, 3, |_, _, channel| channel as f32 * 0.371);
        let busy = Planes::from_fn(width, height, 2, |x, y, c| 0.5 + 0.5 * grain(x + c, y));
        for order in ORDERS {
            for (alpha, lambda) in [(0.0, 0.015), (0.1, 0.1), (1e300, 0.02), (0.0, 1e300)] {
                let params = Params { alpha, lambda, order, ..Params::default() };
                let hints = Hints { origin: [width, 7 * height], ..Hints::default() };
                let solve = |picture| Solver::crisp(picture, &params, &hints).unwrap().finish();
                assert_eq!(solve(&flat), flat, "{params:?}");
                let is_in_range = solve(&busy).samples().iter().all(|s| (-0.5..1.5).contains(s));
                assert!(is_in_range, "{width}×{height}, {params:?}");
            }
        }
    }
    let huge = Planes::from_fn(40, 40, 3, |x, y, c| 1e25 * grain(x + c, y));
    assert!(crisp(&huge, &params(0.1)).samples().iter().all(|sample| sample.is_finite()));
}

/// Programs match on `Method`, and write out `Params` and `Hints`, so none of those may grow.
#[test]
fn the_public_types_have_not_grown() {
    let (order, method) = (Order::Second, Method::Admm);
    let (Method::Admm | Method::Hqs) = method;
    let (alpha, lambda, kappa, tau) = (0.1, 0.002, 2.0, 0.95);
    assert_eq!(
        Params { alpha, lambda, kappa, tau, beta_max: None, order, method },
        Params::default()
    );
    assert_eq!(Hints { size: 0.0, confidence: None, origin: [0, 0] }, Hints::default());
}
