use semisparse_planes::{Grid, Planes};
use semisparse_repair::{Denoiser, Noise};

use crate::pictures::*;

const SIDE: usize = 192;

fn measure(picture: &Planes) -> Noise {
    Noise::measure(std::slice::from_ref(picture))
}

fn denoise(picture: &Planes) -> Planes {
    Denoiser::new(picture, &measure(picture), 1).finish()
}

fn with_white_noise(picture: &Planes, levels: f32) -> Planes {
    plus(picture, |x, y, channel| noise(x, y, channel) * levels / 255.0)
}

/// Noise with a standard deviation of 1, blurred over squares of a side.
fn blurred(x: usize, y: usize, seed: usize, side: usize) -> f32 {
    (0..side * side).map(|at| noise(x + at % side, y + at / side, seed)).sum::<f32>() / side as f32
}

#[test]
fn white_noise_of_any_strength_goes() {
    let truth = still_life(SIDE);
    for levels in [4.0, 15.0, 40.0] {
        assert_under(error(&denoise(&with_white_noise(&truth, levels)), &truth), 0.3 * levels);
    }
}

#[test]
fn noise_goes_from_a_grey_picture_which_stays_grey() {
    let life = still_life(SIDE);
    let truth = Planes::from_fn(SIDE, SIDE, 3, |x, y, _| life.row(y, 0)[x]);
    let clean = denoise(&plus(&truth, |x, y, _| blurred(x, y, 0, 2) * 10.0 / 255.0));
    assert_under(error(&clean, &truth), 5.0);
    assert!(
        clean.plane(0).iter().zip(clean.plane(1)).all(|(red, green)| (red - green).abs() < 1e-5)
    );
}

#[test]
fn grain_and_blotches_like_a_cameras_go() {
    let truth = still_life(SIDE);
    let noisy =
        plus(&truth, |x, y, c| (7.0 * blurred(x, y, 9, 2) + 4.0 * blurred(x, y, c, 5)) / 255.0);
    assert_under(error(&denoise(&noisy), &truth), 0.45 * error(&noisy, &truth));
}

#[test]
fn noisy_shadows_are_cleaned_and_faint_texture_in_the_light_stays() {
    let weave = |x: usize, y: usize| if y < 48 { 0.02 * (x as f32 * 1.3).sin() } else { 0.0 };
    let truth =
        Planes::from_fn(SIDE, SIDE, 3, |x, y, _| if x < 96 { 0.15 } else { 0.8 + weave(x, y) });
    let levels = |x: usize| if x < 96 { 7.0 } else { 3.0 };
    let clean = denoise(&plus(&truth, |x, y, c| noise(x, y, c) * levels(x) / 255.0));
    assert_under(error(&cut(&clean, 0..88, 0..SIDE), &cut(&truth, 0..88, 0..SIDE)), 1.0);
    assert_under(error(&cut(&clean, 104..SIDE, 0..48), &cut(&truth, 104..SIDE, 0..48)), 1.0);
}

#[test]
fn a_blank_border_does_not_hide_the_noise() {
    let truth = still_life(SIDE);
    let noisy = with_white_noise(&truth, 12.0);
    let framed =
        Planes::from_fn(2 * SIDE, SIDE, 3, |x, y, c| *noisy.row(y, c).get(x).unwrap_or(&0.9));
    assert_under(error(&cut(&denoise(&framed), 0..SIDE, 0..SIDE), &truth), 3.0);
}

#[test]
fn nor_does_quiet_paper_or_a_captions_bar() {
    let truth = still_life(SIDE);
    let noisy = with_white_noise(&truth, 10.0);
    let alone = error(&denoise(&noisy), &truth);
    for (left, top, tone) in [(24, 24, 0.93), (90, 90, 0.8), (0, 40, 0.1)] {
        let framed = Planes::from_fn(SIDE + 2 * left, SIDE + top + left, 3, |x, y, c| {
            let is_inside = (left..left + SIDE).contains(&x) && (top..top + SIDE).contains(&y);
            if is_inside { noisy.row(y - top, c)[x - left] } else { tone + noise(x, y, c) / 255.0 }
        });
        let clean = cut(&denoise(&framed), left..left + SIDE, top..top + SIDE);
        assert_under(error(&clean, &truth), 1.15 * alone);
    }
}

#[test]
fn the_paper_between_lines_of_text_is_no_border() {
    let is_ink = |x: usize, y: usize| y % 30 < 12 && noise(x, y / 3, 0) > 0.8;
    for ink in [0.1, 0.7] {
        let page = Planes::from_fn(SIDE, SIDE, 3, |x, y, _| if is_ink(x, y) { ink } else { 0.9 });
        assert_under(error(&denoise(&with_white_noise(&page, 1.5)), &page), 1.2);
    }
}

#[test]
fn noise_goes_from_enlargements() {
    let truth = still_life(SIDE / 2);
    let noisy = with_white_noise(&truth, 10.0);
    for by in [2, 3, 4] {
        let side = truth.width() * by;
        let repeated =
            |small: &Planes| Planes::from_fn(side, side, 3, |x, y, c| small.row(y / by, c)[x / by]);
        let interpolated =
            |small: &Planes| Grid::new(by, 0..side, 0..side).enlarge_cubic(small).planes();
        for enlarge in [&repeated as &dyn Fn(&Planes) -> Planes, &interpolated] {
            let (noisy, truth) = (enlarge(&noisy), enlarge(&truth));
            assert_under(error(&denoise(&noisy), &truth), 0.5 * error(&noisy, &truth));
        }
    }
}

#[test]
fn a_higher_strength_reaches_coarse_grain_under_fine_noise() {
    let truth = Planes::from_fn(SIDE, SIDE, 3, |x, _, _| if x < 90 { 0.3 } else { 0.6 });
    let cells = Planes::from_fn(SIDE / 4, SIDE / 4, 1, |x, y, _| noise(x, y, 5) * 8.0 / 255.0);
    let grain = Grid::new(4, 0..SIDE, 0..SIDE).enlarge_cubic(&cells).planes();
    let noisy = with_white_noise(&plus(&truth, |x, y, _| grain.row(y, 0)[x]), 2.0);
    let left = |strength: f32| {
        let noise = measure(&noisy).scaled(strength, strength);
        error(&Denoiser::new(&noisy, &noise, 1).finish(), &truth)
    };
    assert_under(left(2.0), left(1.0));
    assert_under(left(3.0), 0.5 * error(&noisy, &truth));
}

/// Grey texture with no calm part, which is the stronger the coarser it is.
fn gravel() -> Planes {
    let mut gravel = Planes::from_fn(SIDE, SIDE, 3, |x, y, _| 0.5 + 0.008 * noise(x, y, 0));
    for side in [2, 3, 4, 8] {
        let cells = Planes::from_fn(SIDE / side, SIDE / side, 1, |x, y, _| noise(x, y, side));
        let stones = Grid::new(side, 0..SIDE, 0..SIDE).enlarge(&cells).planes();
        gravel = plus(&gravel, |x, y, _| 0.07 * stones.row(y, 0)[x]);
    }
    gravel
}

#[test]
fn gravel_keeps_its_texture_under_a_blank_sky_too_and_loses_its_noise() {
    let gravel = gravel();
    let under_sky = Planes::from_fn(SIDE, SIDE, 3, |x, y, c| {
        if y < 60 { 0.8 + noise(x, y, c) / 255.0 } else { gravel.row(y, c)[x] }
    });
    for clean in [&gravel, &under_sky] {
        assert_under(error(&denoise(clean), clean), 1.5);
    }
    assert_under(error(&denoise(&with_white_noise(&gravel, 12.0)), &gravel), 7.5);
}

#[test]
fn dots_of_text_stay_and_a_hot_pixel_away_from_it_goes() {
    // An i, a full stop after it, and a colon on its own.
    let dots = [(20, 20), (24, 29), (50, 24), (50, 29)];
    for levels in [0.0, 1.0] {
        let page = Planes::from_fn(96, 64, 3, |x, y, _| {
            let is_ink = dots.contains(&(x, y)) || (x == 20 && (23..30).contains(&y));
            if is_ink || (x, y) == (80, 50) { 0.9 } else { 0.12 }
        });
        let clean = denoise(&with_white_noise(&page, levels));
        // Under noise, two dots alone could as well be hot.
        for &(x, y) in &dots[..if levels > 0.0 { 2 } else { 4 }] {
            assert!(clean.row(y, 1)[x] > 0.85, "{x}, {y} under {levels} levels");
        }
        assert_under(clean.row(50, 1)[80], 0.15);
    }
}

#[test]
fn clean_pictures_and_pages_of_text_are_left_alone() {
    let is_ink = |x: usize, y: usize| y % 14 < 10 && x % 9 < 7 && noise(x / 2, y / 3, 0) > 0.3;
    let page = Planes::from_fn(SIDE, SIDE, 3, |x, y, _| if is_ink(x, y) { 0.1 } else { 0.95 });
    for picture in [still_life(SIDE), page] {
        assert_under(error(&denoise(&picture), &picture), 0.3);
    }
}

#[test]
fn hot_pixels_go_and_a_star_stays() {
    let star = |x: usize, y: usize| {
        0.6 * (-((x.abs_diff(60).pow(2) + y.abs_diff(60).pow(2)) as f32)).exp()
    };
    for levels in [0.0, 6.0] {
        let mut sky =
            with_white_noise(&Planes::from_fn(96, 96, 3, |x, y, _| 0.35 + star(x, y)), levels);
        let faults = [(20, 30, 0, 1.0), (0, 0, 1, 1.0), (95, 40, 2, 0.8)];
        faults.iter().for_each(|&(x, y, channel, stuck)| sky.row_mut(y, channel)[x] = stuck);
        let clean = denoise(&sky);
        for (x, y, channel, _) in faults {
            assert_under((clean.row(y, channel)[x] - 0.35).abs(), 0.02);
        }
        assert!(clean.row(60, 1)[60] > 0.8);
    }
}

#[test]
fn a_reduced_copy_comes_out_as_the_reduced_result() {
    let textured =
        plus(
            &still_life(2 * SIDE),
            |x, y, _| if y < SIDE { 0.02 * noise(x / 8, y / 8, 7) } else { 0.0 },
        );
    let noisy = with_white_noise(&textured, 20.0);
    let (noise, full) = (measure(&noisy), denoise(&noisy));
    for scale in [2, 3, 6] {
        let (small, wanted) = (reduce(&noisy, scale), reduce(&full, scale));
        let draft = Denoiser::new(&small, &noise, scale).finish();
        assert_under(error(&draft, &wanted), 0.55 * error(&small, &wanted));
        assert_under(
            error(&draft, &wanted),
            error(&Denoiser::new(&small, &noise, 1).finish(), &wanted),
        );
    }
}

#[test]
fn any_size_is_taken_and_progress_rises_to_one() {
    let noise = measure(&with_white_noise(&still_life(64), 10.0));
    for (width, height) in [(1, 1), (2, 9), (13, 1), (7, 7), (9, 301)] {
        let flat = Planes::from_fn(width, height, 3, |_, _, channel| 0.2 * channel as f32);
        let (mut denoiser, mut progress) = (Denoiser::new(&flat, &noise, 1), 0.0);
        while progress < 1.0 {
            let before = std::mem::replace(&mut progress, denoiser.step());
            assert!(progress > before);
        }
        assert_under(error(&denoiser.finish(), &flat), 0.001);
        assert_eq!(measure(&flat), Noise::default());
    }
}

#[test]
fn a_measure_survives_being_sent() {
    let noise = measure(&with_white_noise(&still_life(64), 10.0));
    assert_eq!(Noise::from_slice(noise.as_slice()), Some(noise));
    assert_eq!(Noise::from_slice(&noise.as_slice()[1..]), None);
    assert_eq!(Noise::from_slice(noise.scaled(f32::NAN, 1.0).as_slice()), None);
}
