use semisparse_planes::Planes;
use semisparse_repair::Debander;

use crate::pictures::*;

const SIDE: usize = 256;

fn deband(picture: &Planes) -> Option<Planes> {
    let banding = Debander::new(picture, [0, 0], 6, 1.0).unwrap()?.finish();
    Some(plus(picture, |x, y, channel| -banding.row(y, channel)[x]))
}

/// A glow that is curved everywhere.
fn sky(tint: [f32; 3]) -> Planes {
    Planes::from_fn(SIDE, SIDE, 3, |x, y, channel| {
        let distance = (x as f32 - 60.0).hypot(1.4 * (y as f32 - 300.0)) / 330.0;
        0.3 + tint[channel] * (-distance * distance).exp()
    })
}

const DUSK: [f32; 3] = [0.4, 0.27, 0.2];

fn rounded(picture: &Planes, levels: f32) -> Planes {
    Planes::from_fn(picture.width(), picture.height(), 3, |x, y, channel| {
        ((picture.row(y, channel)[x] * levels).round() / levels * 255.0).round() / 255.0
    })
}

#[test]
fn bands_of_any_height_become_slopes_in_colour_and_in_grey() {
    for (tint, levels) in
        [(DUSK, 24.0), (DUSK, 60.0), ([0.3; 3], 40.0), ([0.05, 0.04, 0.03], 255.0)]
    {
        let (truth, banded) = (sky(tint), rounded(&sky(tint), levels));
        assert_under(error(&deband(&banded).unwrap(), &truth), 0.45 * error(&banded, &truth));
    }
}

#[test]
fn blocks_go_wherever_their_grid_starts() {
    // What a JPEG leaves of a slope: each block's mean, with its luma and colour rounded apart.
    let means = reduce(&sky(DUSK), 8);
    let blocks = Planes::from_fn(SIDE, SIDE, 3, |x, y, channel| {
        let [r, g, b] = [0, 1, 2].map(|c| means.row(y / 8, c)[x / 8] * 255.0);
        let luma = 0.299 * r + 0.587 * g + 0.114 * b;
        ((luma / 4.0).round() * 4.0 + [r, g, b][channel] - luma).round() / 255.0
    });
    for start in [0, 3] {
        let [blocks, truth] = [&blocks, &sky(DUSK)].map(|all| cut(all, start..SIDE, start..SIDE));
        assert_under(error(&deband(&blocks).unwrap(), &truth), 0.45 * error(&blocks, &truth));
    }
}

#[test]
fn stars_texture_and_edges_stay() {
    let is_star = |x: usize, y: usize| x % 50 == 20 && y % 40 == 20;
    let truth = plus(&sky(DUSK), |x, y, _| match y {
        200.. => 0.04 * noise(x, y, 0) - 0.2,
        _ => 0.1 * f32::from(is_star(x, y)),
    });
    let banded = rounded(&truth, 40.0);
    let result = deband(&banded).unwrap();
    let off = |picture, rows: std::ops::Range<usize>| {
        error(&cut(picture, 0..SIDE, rows.clone()), &cut(&truth, 0..SIDE, rows))
    };
    assert_under(off(&result, 0..198), 0.6 * off(&banded, 0..198));
    assert_under(off(&result, 198..SIDE), off(&banded, 198..SIDE));
    for (x, y) in [(20, 20), (120, 100), (220, 180)] {
        assert_under(0.08, result.row(y, 1)[x] - result.row(y, 1)[x + 3]);
    }
}

#[test]
fn grain_flat_colours_and_deep_samples_are_clean() {
    let grainy = plus(&still_life(SIDE), |x, y, channel| noise(x, y, channel) * 1.5 / 255.0);
    let flag = Planes::from_fn(SIDE, SIDE, 3, |x, y, c| 0.3 * ((x / 40 + y / 64 + c) % 3) as f32);
    for picture in [rounded(&grainy, 255.0), sky(DUSK), Planes::new(1, 1, 3)] {
        assert!(deband(&picture).is_none());
    }
    assert_under(deband(&flag).map_or(0.0, |result| error(&result, &flag)), 0.1);
}

#[test]
fn a_single_row_or_column_will_do() {
    for (width, height) in [(90, 1), (1, 90), (2, 33)] {
        let truth = Planes::from_fn(width, height, 3, |x, y, _| 0.3 + 0.002 * (x + y) as f32);
        let banded = rounded(&truth, 40.0);
        assert_under(error(&deband(&banded).unwrap(), &truth), error(&banded, &truth));
    }
}
