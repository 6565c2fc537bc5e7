use semisparse_planes::Planes;
use semisparse_repair::{Healed, Healer};

use crate::pictures::*;

const SIDE: usize = 160;

fn spot(radius: f32) -> impl Fn(usize, usize) -> bool {
    move |x, y| (x as f32 - 80.0).hypot(y as f32 - 80.0) < radius
}

fn wire(x: usize, y: usize) -> bool {
    (y as f32 - 60.0 - 0.25 * x as f32).abs() < 3.0
}

/// Paints the holes magenta, and heals them.
fn heal(picture: &Planes, is_hole: &dyn Fn(usize, usize) -> bool) -> Option<Healed> {
    let (width, height) = (picture.width(), picture.height());
    let spoilt = Planes::from_fn(width, height, 3, |x, y, c| {
        if is_hole(x, y) { [1.0, 0.0, 1.0][c] } else { picture.row(y, c)[x] }
    });
    let holes: Vec<_> = (0..width * height).map(|at| is_hole(at % width, at / width)).collect();
    Healer::new(&spoilt, &holes).unwrap().map(Healer::finish)
}

fn whole(Healed { base, texture }: &Healed) -> Planes {
    plus(base, |x, y, channel| texture.row(y, channel)[x])
}

/// The error in the holes alone.
fn error_in(a: &Planes, b: &Planes, is_hole: &dyn Fn(usize, usize) -> bool) -> f32 {
    let holes = (0..SIDE * SIDE).filter(|at| is_hole(at % SIDE, at / SIDE)).count();
    let masked =
        plus(b, |x, y, c| if is_hole(x, y) { a.row(y, c)[x] - b.row(y, c)[x] } else { 0.0 });
    error(&masked, b) * SIDE as f32 / (holes as f32).sqrt()
}

fn ramp() -> Planes {
    Planes::from_fn(SIDE, SIDE, 3, |x, y, c| 0.2 + 0.002 * x as f32 + 0.001 * (c * y) as f32)
}

#[test]
fn grain_runs_on_through_a_spot_and_a_wire_and_the_rest_is_untouched() {
    let grainy = plus(&ramp(), |x, y, _| noise(x, y, 0) * 6.0 / 255.0);
    for is_hole in [&spot(5.0) as &dyn Fn(usize, usize) -> bool, &spot(18.0), &wire] {
        let healed = heal(&grainy, is_hole).unwrap();
        assert_under(error_in(&healed.base, &ramp(), is_hole), 4.0);
        assert_under((error_in(&whole(&healed), &ramp(), is_hole) - 6.0).abs(), 1.5);
        assert_eq!(error_in(&whole(&healed), &grainy, &|x, y| !is_hole(x, y)), 0.0);
    }
}

#[test]
fn an_edge_and_a_weave_are_carried_across() {
    let edge = Planes::from_fn(SIDE, SIDE, 3, |x, y, _| if 2 * x + y < 243 { 0.2 } else { 0.7 });
    let weave = plus(&ramp(), |x, y, _| if (x % 7 < 3) == (y % 10 < 5) { 0.1 } else { 0.0 });
    for truth in [edge, weave] {
        for is_hole in [&spot(12.0) as &dyn Fn(usize, usize) -> bool, &wire] {
            assert_under(error_in(&whole(&heal(&truth, is_hole).unwrap()), &truth, is_hole), 2.0);
        }
    }
}

#[test]
fn blemishes_nearby_are_not_copied_in() {
    let is_mole = |x: usize, y: usize| (x + 4) % 40 < 6 && (y + 4) % 40 < 6;
    let skin = plus(&ramp(), |x, y, _| {
        noise(x, y, 0) * 2.0 / 255.0 - if is_mole(x, y) { 0.15 } else { 0.0 }
    });
    assert_under(error_in(&whole(&heal(&skin, &spot(9.0)).unwrap()), &ramp(), &spot(9.0)), 3.0);
}

#[test]
fn an_object_that_the_ring_overlaps_keeps_its_outline_and_is_not_smeared() {
    let ring = spot(14.0);
    let holes: Vec<_> = (0..SIDE * SIDE).map(|at| ring(at % SIDE, at / SIDE)).collect();
    // The last blemish touches the object, and has its colour.
    for (overlap, level, radius, most) in
        [(2.0, 0.05, 7.0, 1.0), (5.0, 0.95, 6.0, 1.0), (1.0, 0.05, 9.0, 1.0), (2.0, 0.1, 12.5, 9.0)]
    {
        for turn in [0.0_f32, 0.8, 3.5] {
            let [left, top] = [turn.cos(), turn.sin()].map(|way| 80.0 + (39.0 - overlap) * way);
            let scene = |radius: f32| {
                Planes::from_fn(SIDE, SIDE, 3, |x, y, c| {
                    let is_object = (x as f32 - left).hypot(y as f32 - top) < 25.0;
                    let ground = if spot(radius)(x, y) { 0.1 } else { 0.45 + 0.1 * c as f32 };
                    if is_object { level } else { ground }
                })
            };
            let healed = whole(&Healer::new(&scene(radius), &holes).unwrap().unwrap().finish());
            assert_under(error_in(&healed, &scene(0.0), &spot(9.0)), 1.0);
            assert_under(error(&healed, &scene(0.0)), most / 4.0);
        }
    }
}

#[test]
fn a_line_that_the_blemish_hides_runs_on() {
    let line = |x: usize| if x.abs_diff(80) < 2 { 0.1 } else { 0.6 };
    let truth = Planes::from_fn(SIDE, SIDE, 3, |x, _, _| line(x));
    let spoilt = plus(&truth, |x, y, _| if spot(9.0)(x, y) { 0.9 - line(x) } else { 0.0 });
    let holes: Vec<_> = (0..SIDE * SIDE).map(|at| spot(13.0)(at % SIDE, at / SIDE)).collect();
    assert_under(
        error(&whole(&Healer::new(&spoilt, &holes).unwrap().unwrap().finish()), &truth),
        0.1,
    );
}

#[test]
fn distant_holes_do_not_change_a_spot() {
    // Each spot overlaps a disc of another colour, which intrudes into it.
    let near = |x: usize, y: usize, [left, top]: [usize; 2], radius: f32| {
        (x.abs_diff(left) as f32).hypot(y.abs_diff(top) as f32) < radius
    };
    let spots = [[131, 60], [40, 50], [230, 77], [150, 141]];
    let picture = Planes::from_fn(280, 180, 3, |x, y, c| {
        let is_disc = spots.iter().any(|&[left, top]| near(x, y, [left + 20, top], 13.0));
        let ground = 0.2 + 0.002 * (x * c % 280) as f32 + noise(x, y, 0) * 3.0 / 255.0;
        if is_disc { 0.95 } else { ground }
    });
    let healed = |picture: &Planes, spots: &[[usize; 2]]| {
        let width = picture.width();
        let is_hole = |at| spots.iter().any(|&spot| near(at % width, at / width, spot, 9.0));
        let holes: Vec<_> = (0..width * picture.height()).map(is_hole).collect();
        let whole = whole(&Healer::new(picture, &holes).unwrap().unwrap().finish());
        let [left, top] = spots[0];
        cut(&whole, left - 9..left + 9, top - 9..top + 9).into_samples()
    };
    let alone = healed(&picture, &spots[..1]);
    assert_eq!(healed(&picture, &spots), alone);
    // A tile's extent depends on the other spots too.
    assert_eq!(healed(&cut(&picture, 61..200, 0..133), &[[70, 60]]), alone);
}

#[test]
fn holes_may_lie_anywhere_but_need_something_around_them() {
    assert!(heal(&ramp(), &|_, _| true).is_none());
    assert!(heal(&ramp(), &|_, _| false).is_none());
    for (width, height) in [(2, 1), (1, 9), (40, 31)] {
        let flat = Planes::from_fn(width, height, 3, |_, _, _| 0.4);
        for is_hole in [|x, y| x + y == 0, |x, y| x + y > 0, |x, y| (x + y) % 2 == 0]
            as [fn(usize, usize) -> bool; 3]
        {
            assert_under(error(&whole(&heal(&flat, &is_hole).unwrap()), &flat), 0.1);
        }
    }
}

#[test]
fn a_hole_too_wide_for_one_donor_gets_grain_and_no_patches() {
    let ground =
        Planes::from_fn(700, 700, 3, |x, y, _| if (x / 70 + y / 70) % 2 == 0 { 0.4 } else { 0.6 });
    let grainy = plus(&ground, |x, y, _| noise(x, y, 0) * 4.0 / 255.0);
    let healed = heal(&grainy, &|x, y| x > 400 && y > 400).unwrap();
    let (texture, none) = (cut(&healed.texture, 450..700, 450..700), Planes::new(250, 250, 3));
    assert!(error(&texture, &none) > 3.0);
    assert_under(error(&reduce(&texture, 50), &reduce(&none, 50)), 4.0);
}

#[test]
fn a_scribble_is_healed_in_many_small_steps() {
    let ramp = Planes::from_fn(600, 400, 3, |x, y, _| 0.2 + 0.0005 * (x + y) as f32);
    let grainy = plus(&ramp, |x, y, _| noise(x, y, 0) * 6.0 / 255.0);
    let holes: Vec<_> = (0..600 * 400).map(|at| (at / 600 + at % 600 / 9) % 30 < 8).collect();
    let mut healer = Healer::new(&grainy, &holes).unwrap().unwrap();
    let mut done = 0.0;
    while done < 1.0 {
        let before = std::mem::replace(&mut done, healer.step());
        assert!((0.0..0.35).contains(&(done - before)), "from {before} to {done}");
    }
    assert_under((error(&whole(&healer.finish()), &ramp) - 6.0).abs(), 0.5);
}
