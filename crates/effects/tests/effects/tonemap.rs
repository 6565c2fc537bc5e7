//! Tone mapping, of high dynamic ranges and of ordinary photographs.

use std::f64::consts::SQRT_2;

use semisparse_effects::View;
use semisparse_planes::Planes;
use serde_json::{Value, json};

use crate::pictures::*;
use crate::split::{Split, settings};

/// A textured wall that fades towards a corner, and from column 192 a window ten stops brighter.
fn room() -> Planes {
    Planes::from_fn(256, 96, 3, |x, y, channel| {
        let light = if x < 192 { y as f32 / 24.0 } else { 12.0 + y as f32 / 48.0 };
        (light + 0.2 * noise(x / 2, y / 2, 0)).exp2() * [1.2, 1.0, 0.7][channel]
    })
}

/// These pictures are small, and λ follows the size: this stands for the default at a megapixel.
const LAMBDA: f64 = 0.05;

fn tonemap() -> Value {
    settings("tonemap", json!({ "lambda": LAMBDA }))
}

/// The mean difference between neighbours in a row.
fn texture(planes: &Planes) -> f32 {
    let width = planes.width();
    mean(&map(&minus(&columns(planes, 0..width - 2), &columns(planes, 2..width)), f32::abs))
}

#[test]
fn has_real_blacks_bright_highlights_and_texture_in_both() {
    let split = Split::hdr(&room(), tonemap());
    let result = split.result();
    let (least, most) = range(&result);
    assert!(least < 0.05 && most > 0.95, "{least} to {most}");
    assert_within(mean(&result), 0.4..0.5);

    let plain = split.view(View::Original);
    assert!(texture(&columns(&plain, 200..256)) < 0.001, "the window should be burnt out");
    for part in [0..180, 200..256] {
        assert_within(texture(&columns(&result, part.clone())), 0.015..0.08);
        assert_within(texture(&columns(&split.view(View::Base), part)), 0.0..0.002);
    }
}

#[test]
fn beside_a_bright_window_tones_move_by_under_a_twentieth_of_its_step() {
    let result = Split::hdr(&room(), tonemap()).result();
    let step = mean(&columns(&result, 192..256)) - mean(&columns(&result, 0..192));
    for (near, far) in [(184..192, 60..120), (192..200, 230..256)] {
        let halo = mean(&columns(&result, near)) - mean(&columns(&result, far));
        assert_within(halo / step, -0.05..0.05);
    }
}

#[test]
fn the_absolute_scale_changes_nothing() {
    let expected = Split::hdr(&room(), tonemap());
    // The last takes the window almost to where light is cut off.
    for scale in [1e-25, 3e-4, 7e5, 1e13] {
        let split = Split::hdr(&map(&room(), |light| light * scale), tonemap());
        for view in [View::Original, View::Result] {
            // Rounding may tip one of the solver's thresholds, so single pixels can differ.
            let error = map(&minus(&split.view(view), &expected.view(view)), f32::abs);
            assert_within(mean(&error), 0.0..0.25 / 255.0);
        }
    }
}

#[test]
fn stray_pixels_and_a_black_backdrop_do_not_move_the_exposure() {
    let room = room();
    let spoilt = Planes::from_fn(512, 96, 3, |x, y, channel| match (x, y) {
        (0..256, _) => room.row(y, channel)[x],
        (400, 10..14) => [f32::NAN, f32::INFINITY, -5.0, 1e30][y - 10],
        _ => 0.0,
    });
    // The backdrop doubles the area, which would raise λ.
    let result =
        Split::hdr(&spoilt, settings("tonemap", json!({ "lambda": LAMBDA / SQRT_2 }))).result();
    let expected = Split::hdr(&room, tonemap()).result();
    assert_within(mean(&columns(&result, 0..256)) - mean(&expected), -0.01..0.01);
    assert_within(range(&columns(&result, 270..380)).1, 0.0..0.02);
    assert_within(range(&result).1, 0.9..1.001);
}

#[test]
fn a_scene_of_low_contrast_is_not_stretched() {
    let mist = grey(128, 32, |x, _| 100.0 * (x as f32 / 256.0).exp2());
    let (least, most) = range(&Split::hdr(&mist, tonemap()).result());
    assert!(least > 0.35 && most < 0.55, "{least} to {most}");
}

/// A lit subject from column 160, before a red wall nine stops darker, under a camera's noise.
fn candlelight(noise_level: f32) -> Planes {
    Planes::from_fn(256, 96, 3, |x, y, channel| {
        let (wall, subject) = ([0.004, 0.001, 0.001], [1.3, 1.0, 0.5]);
        let light =
            if x < 160 { wall[channel] } else { subject[channel] * (y as f32 / 20.0 - 3.0).exp2() };
        light + noise_level * noise(x, y, channel)
    })
}

#[test]
fn a_scene_whose_shadows_are_noise_stays_low_key() {
    let split = Split::hdr(&candlelight(0.002), tonemap());
    for (view, picture) in [View::Result, View::Original].map(|view| (view, split.view(view))) {
        let (wall, subject) = (columns(&picture, 0..150), columns(&picture, 165..256));
        assert!(mean(&wall) < 0.08 && texture(&wall) < 0.015, "{view:?}: {}", mean(&wall));
        assert_within(mean(&subject), 0.3..0.55);
    }
    // A wall as dark that is clean is worth showing.
    let clean = Split::hdr(&candlelight(0.0), tonemap()).result();
    assert_within(mean(&columns(&clean, 0..150)), 0.15..0.5);
}

#[test]
fn bright_colours_keep_their_hue_and_over_half_of_their_saturation() {
    let panes = [[1.0, 0.1, 0.03], [0.05, 0.15, 1.0], [1.0, 0.6, 0.02], [0.1, 1.0, 0.2]];
    let room = room();
    let chapel = Planes::from_fn(256, 96, 3, |x, y, channel| match x {
        0..192 => room.row(y, channel)[x],
        _ => 8000.0 * panes[y / 24][channel],
    });
    let result = Split::hdr(&chapel, tonemap()).result();
    let hue_and_saturation = |[r, g, b]: [f32; 3]| {
        let hue = (3_f32.sqrt() * (g - b)).atan2(2.0 * r - g - b).to_degrees();
        (hue, 1.0 - r.min(g).min(b) / r.max(g).max(b))
    };
    for (index, pane) in panes.into_iter().enumerate() {
        let shown = hue_and_saturation([0, 1, 2].map(|c| result.row(index * 24 + 12, c)[224]));
        let expected = hue_and_saturation(pane.map(|light: f32| light.powf(1.0 / 2.2)));
        assert_within(shown.0 - expected.0, -3.0..3.0);
        assert_within(shown.1 / expected.1, 0.5..1.05);
    }
}

#[test]
fn each_control_does_what_it_says() {
    let photo = Split::hdr(&room(), tonemap()).result();
    for split in [Split::hdr(&room(), tonemap()), Split::new(&photo, tonemap())] {
        let usual = split.result();
        assert!(mean(&split.result_with("exposure", 1.0)) > mean(&usual) + 0.05);
        assert!(mean(&split.result_with("exposure", -1.0)) < mean(&usual) - 0.05);
        assert!(texture(&split.result_with("detail", 2.0)) > 1.5 * texture(&usual));
        assert!(deviation(&chroma(&split.result_with("saturation", 0.0))) < 1e-6);

        let gaps = [0.25, 0.5, 1.0].map(|compression| {
            let result = split.result_with("compression", compression);
            mean(&columns(&result, 192..256)) - mean(&columns(&result, 0..192))
        });
        assert!(gaps[0] > gaps[1] && gaps[1] > gaps[2], "{gaps:?}");
    }
}

#[test]
fn lifts_the_shadows_of_an_ordinary_photo_and_leaves_its_ends() {
    let level = |x: usize| [0.0, 0.12, 0.85, 1.0][x / 48];
    let photo = grey(192, 64, |x, y| level(x) * (1.0 - 0.05 * noise(x, y, 0).abs()));
    let split = Split::new(&photo, tonemap());
    let result = split.result();
    let gain = |measure: fn(&Planes) -> f32, band: usize| {
        let [after, before] = [&result, &photo].map(|p| columns(p, band * 48 + 4..band * 48 + 44));
        measure(&after) / measure(&before)
    };
    assert_eq!(range(&columns(&result, 0..48)), (0.0, 0.0));
    assert_within(gain(mean, 1), 1.4..2.2);
    assert_within(gain(texture, 1), 1.4..2.2);
    assert_within(gain(mean, 2), 0.99..1.01);
    assert_eq!(split.result_with("compression", 0.0), photo);
}
