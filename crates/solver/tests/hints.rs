//! Selecting by size, and ignoring pixels.

use semisparse_solver::{Hints, Method, Order, Params, Planes, Solver, fill};

fn solve(picture: &Planes, params: &Params, hints: &Hints) -> Planes {
    Solver::with_hints(picture, params, hints).unwrap().finish()
}

fn worst_difference(a: &Planes, b: &Planes) -> f32 {
    let errors = a.samples().iter().zip(b.samples()).map(|(a, b)| (a - b).abs());
    errors.max_by(f32::total_cmp).unwrap()
}

#[test]
fn width_decides_what_goes_and_contrast_does_not() {
    for (size, contrast) in
        [(4, 0.1), (4, 0.6), (12, 0.1), (12, 0.6), (20, 0.3), (60, 0.1), (60, 0.6)]
    {
        let (narrow, wide) = (5 * size..5 * size + size / 2, 12 * size..15 * size);
        let picture = Planes::from_fn(20 * size, 9, 1, |x, _, _| {
            0.2 + contrast * f32::from(narrow.contains(&x) || wide.contains(&x))
        });
        let hints = Hints { size: size as f64, ..Hints::default() };
        let base = solve(&picture, &Params { lambda: 0.0, ..Params::default() }, &hints);
        let left = |x: usize| (base.row(4, 0)[x] - 0.2) / contrast;
        let (narrow, wide) = (left(5 * size + size / 4), left(27 * size / 2));
        assert!(narrow < 0.15 && wide > 0.85, "size {size} at {contrast}: {narrow} and {wide}");
    }
}

#[test]
fn a_faint_step_stays_put_and_fine_texture_goes_at_every_size() {
    for size in [3.0, 4.0, 6.0, 7.0, 9.0, 14.0, 30.0, 80.0] {
        let step = |x: usize| if x < 403 { 110.0 / 255.0 } else { 150.0 / 255.0 };
        let stripes = |x: usize| if (100..200).contains(&x) { [0.1, -0.1][x % 2] } else { 0.0 };
        let picture = Planes::from_fn(800, 5, 1, |x, _, _| step(x) + stripes(x));
        let hints = Hints { size, ..Hints::default() };
        let base = solve(&picture, &Params { lambda: 0.0, ..Params::default() }, &hints);
        let levels = |columns: std::ops::Range<usize>| {
            columns.map(|x| 255.0 * (base.row(2, 0)[x] - step(x)).abs()).fold(0.0, f32::max)
        };
        let (left, moved) = (levels(120..180), levels(250..800));
        assert!(left < 1.5 && moved < 1.5, "size {size}: {left} levels left, {moved} moved");
    }
}

#[test]
fn any_size_keeps_a_flat_picture_and_stays_in_range() {
    let flat = Planes::from_fn(13, 7, 3, |_, _, channel| channel as f32 / 3.0);
    let busy = Planes::from_fn(13, 7, 3, |x, y, channel| ((x * y + channel) % 5) as f32 / 4.0);
    for size in [1e-300, 0.3, 5.0, 1e300] {
        let hints = Hints { size, ..Hints::default() };
        assert_eq!(solve(&flat, &Params::default(), &hints), flat);
        let base = solve(&busy, &Params::default(), &hints);
        assert!(base.samples().iter().all(|sample| (-0.2..1.2).contains(sample)), "size {size}");
    }
}

#[test]
fn a_ramp_runs_on_through_a_hole_whatever_was_in_it() {
    let ramp = Planes::from_fn(101, 90, 5, |x, y, c| (x * c + y * (4 - c)) as f32 / 500.0);
    let is_hole = |x: usize, y: usize| x.abs_diff(50).pow(2) + y.abs_diff(40).pow(2) < 400;
    let confidence: Vec<f32> =
        (0..101 * 90).map(|at| f32::from(!is_hole(at % 101, at / 101))).collect();
    let spoilt =
        Planes::from_fn(
            101,
            90,
            5,
            |x, y, c| if is_hole(x, y) { f32::NAN } else { ramp.row(y, c)[x] },
        );

    let error = worst_difference(&fill(&spoilt, &confidence).unwrap(), &ramp);
    assert!(error < 1.0 / 255.0, "the fill is off by {error}");
    for order in [Order::Second, Order::Third] {
        let hints = Hints { confidence: Some(&confidence), ..Hints::default() };
        let error = worst_difference(
            &solve(&spoilt, &Params { order, ..Params::default() }, &hints),
            &ramp,
        );
        assert!(error < 1.0 / 255.0, "{order:?} is off by {error}");
    }
}

#[test]
fn full_confidence_changes_nothing_and_less_smooths_more() {
    let picture = Planes::from_fn(48, 40, 1, |x, y, _| {
        0.5 + 0.1 * (x as f32 / 2.0).sin() * (y as f32 / 3.0).sin()
    });
    for method in [Method::Admm, Method::Hqs] {
        let params = Params { method, ..Params::default() };
        let [whole, less] = [1.0, 0.1].map(|trust| {
            solve(
                &picture,
                &params,
                &Hints { confidence: Some(&[trust; 48 * 40]), ..Hints::default() },
            )
        });
        assert_eq!(whole, solve(&picture, &params, &Hints::default()));
        assert!(worst_difference(&less, &picture) > 1.2 * worst_difference(&whole, &picture));
    }
}

#[test]
fn no_confidence_at_all_gives_black() {
    let picture = Planes::from_fn(9, 5, 1, |_, _, _| 0.7);
    assert_eq!(fill(&picture, &[0.0; 45]), Ok(Planes::new(9, 5, 1)));
}

#[test]
fn bad_hints_are_refused_by_name() {
    for (name, hints) in [
        ("size", Hints { size: -1.0, ..Hints::default() }),
        ("size", Hints { size: f64::NAN, ..Hints::default() }),
        ("confidence", Hints { confidence: Some(&[1.0; 3]), ..Hints::default() }),
        ("confidence", Hints { confidence: Some(&[1.0, 1.0, 1.5, 1.0]), ..Hints::default() }),
        ("confidence", Hints { confidence: Some(&[f32::NAN; 4]), ..Hints::default() }),
    ] {
        let error = Solver::with_hints(&Planes::new(2, 2, 1), &Params::default(), &hints).err();
        assert!(error.is_some_and(|error| error.to_string().starts_with(name)), "{hints:?}");
    }
}
