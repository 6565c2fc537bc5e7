//! Smooth, enhance and multiscale.

use semisparse_effects::{View, from_log_intensity, to_log_intensity};
use semisparse_planes::Planes;
use semisparse_solver::smooth;
use serde_json::json;

use crate::pictures::*;
use crate::split::{Split, settings, solves};

#[test]
fn gains_of_one_give_back_the_input_exactly() {
    let source = still_life(45, 31);
    for effect in ["smooth", "enhance", "multiscale"] {
        for (domain, luminance_only) in [("linear", true), ("log", false)] {
            let settings =
                settings(effect, json!({ "domain": domain, "luminanceOnly": luminance_only }));
            assert_eq!(Split::new(&source, settings.clone()).result(), source, "{settings}");
        }
    }
}

#[test]
fn layers_sum_to_the_input() {
    let source = still_life(96, 64);
    let split = Split::new(&source, settings("multiscale", json!({})));
    let detail = minus(&source, &split.view(View::Base));
    assert!(distance(&detail, &map(&split.view(View::Detail), |s| s - 0.5)) < 1e-6);

    let rest = [View::Fine, View::Medium, View::Coarse].iter().fold(detail, |rest, &view| {
        let layer = map(&split.view(view), |sample| (sample - 0.5) / 4.0);
        assert!(deviation(&layer) > 1e-3, "{view:?} is empty");
        minus(&rest, &layer)
    });
    assert_within(deviation(&rest), 0.0..1e-6);
}

#[test]
fn each_scale_has_the_papers_weights_and_a_gain_of_its_own() {
    let source = still_life(96, 64);
    let split = Split::new(&source, settings("multiscale", json!({})));
    let layers = solves(&split.scene);
    let weights: Vec<_> = layers.iter().map(|l| (l.params.alpha, l.params.lambda)).collect();
    assert_eq!(weights, [(0.01, 0.001), (0.1, 0.005), (1.0, 0.02)]);

    for (view, without) in [
        (View::Fine, split.result_with("fineGain", 0.0)),
        (View::Medium, split.result_with("mediumGain", 0.0)),
        (View::Coarse, split.result_with("coarseGain", 0.0)),
    ] {
        let layer = map(&split.view(view), |sample| (sample - 0.5) / 4.0);
        assert!(distance(&minus(&source, &without), &layer) < 1e-6, "{view:?}");
    }
}

#[test]
fn smooth_loses_blemishes_and_keeps_hair() {
    let skin = |x: usize, _| if x % 16 == 8 && x < 32 { 0.2 } else { 0.6 + 0.001 * x as f32 };
    let blemished = grey(96, 48, |x, y| {
        let spot = (-((x as f32 - 64.0).powi(2) + (y as f32 - 24.0).powi(2)) / 8.0).exp();
        skin(x, y) - 0.06 * spot + 0.01 * noise(x, y, 0)
    });
    let split =
        Split::new(&blemished, settings("smooth", json!({ "lambda": 0.003, "alpha": 0.03 })));
    let base = split.result_with("keep", 0.0);
    assert_within(distance(&base, &grey(96, 48, skin)), 0.0..0.02);

    let kept = minus(&split.result_with("keep", 0.25), &base);
    assert!(distance(&kept, &map(&minus(&blemished, &base), |s| s * 0.25)) < 1e-6);
}

#[test]
fn size_takes_pores_of_any_depth_and_kept_lines_spare_a_lash() {
    let skin = grey(96, 48, |x, y| match (x, y % 8) {
        (70, _) => 0.25,
        (20, 4) => 0.56,
        (40, 4) => 0.75,
        _ => 0.6,
    });
    // 4 pixels, on so small a picture.
    let split =
        Split::new(&skin, settings("smooth", json!({ "lambda": 0, "size": 60, "keep": 0.4 })));
    let result = split.result_with("keepLines", 1.0);
    let kept = |x: usize| (0.6 - result.row(20, 1)[x]) / (0.6 - skin.row(20, 1)[x]);
    assert_within(kept(20), 0.3..0.5);
    assert_within(kept(40), 0.3..0.5);
    assert_within(kept(70), 0.95..1.01);
}

#[test]
fn a_clean_step_overshoots_by_under_a_hundredth() {
    for (low, high) in [(0.4, 0.6), (0.3, 0.7), (0.1, 0.9)] {
        for slant in [0, 1] {
            let step = grey(64, 32, |x, y| if x + slant * y < 40 { low } else { high });
            let settings = settings("enhance", json!({ "gain": 3.5, "lambda": 0.007 }));
            let (least, most) = range(&Split::new(&step, settings).result());
            assert_within((low - least).max(most - high) / (high - low), -0.01..0.01);
        }
    }
}

#[test]
fn boosts_are_linear_in_the_midtones_and_roll_off_near_the_ends() {
    let boosted = |level: f32, gain| {
        let source = grey(48, 48, |x, y| level + 0.02 * noise(x, y, 0));
        let settings = settings("enhance", json!({ "gain": gain, "lambda": 0.02 }));
        Split::new(&source, settings).result()
    };
    assert_within(deviation(&boosted(0.5, 3.5)) / deviation(&boosted(0.5, 1.0)), 3.45..3.55);
    for level in [0.03, 0.97] {
        let (least, most) = range(&boosted(level, 8.0));
        assert!(least > 0.0 && most < 1.0, "clipped at {level}");
        assert!(most - least > 0.15, "flattened at {level}");
    }
}

#[test]
fn luminance_only_leaves_colour_noise_alone() {
    let source = Planes::from_fn(48, 48, 3, |x, y, channel| 0.5 + 0.01 * noise(x, y, channel));
    let split = Split::new(&source, settings("enhance", json!({ "gain": 4.0 })));
    let growth = |result: &Planes| deviation(&chroma(result)) / deviation(&chroma(&source));
    assert_within(growth(&split.result()), 3.9..4.1);

    let luma =
        Split::new(&source, settings("enhance", json!({ "gain": 4, "luminanceOnly": true })));
    assert_within(growth(&luma.result()), 0.999..1.001);
    assert!(deviation(&luma.result()) > 2.0 * deviation(&source));
}

#[test]
fn luminance_only_solves_one_channel_and_shows_it() {
    let source = still_life(96, 64);
    // Multiscale's last layer is a heavy one, which the crisp method solves in colour.
    for (effect, method) in [("enhance", "crisp"), ("enhance", "admm"), ("multiscale", "admm")] {
        let gains = json!({
            "gain": 0, "fineGain": 0, "mediumGain": 0, "coarseGain": 0, "luminanceOnly": true, "method": method,
        });
        let split = Split::new(&source, settings(effect, gains));
        assert!(split.details.iter().all(|detail| detail.channels() == 1));
        assert_eq!(split.view(View::Base), split.result());
        let detail = map(&split.view(View::Detail), |sample| sample - 0.5);
        assert!(distance(&detail, &minus(&source, &split.result())) < 1e-6);
    }
}

#[test]
fn a_grey_picture_is_split_alike_by_its_luma_and_by_its_colours() {
    let colour = still_life(96, 64);
    let source = grey(96, 64, |x, y| colour.row(y, 1)[x]);
    for domain in ["linear", "log"] {
        let [luma, colours] = [true, false].map(|only| {
            let changes = json!({ "domain": domain, "luminanceOnly": only });
            Split::new(&source, settings("enhance", changes)).view(View::Base)
        });
        assert_within(deviation(&minus(&luma, &colours)), 0.0..0.002);
    }
}

#[test]
fn a_draft_is_about_as_strong_as_the_result() {
    let source = terrain(480, 480);
    for (lambda, alpha) in [(0.007, 0.1), (0.03, 0.01)] {
        let changes = json!({ "lambda": lambda, "alpha": alpha, "gain": 2, "luminanceOnly": true });
        let result = Split::new(&source, settings("enhance", changes.clone())).result();
        for scale in [3, 6] {
            let small = reduce(&source, scale);
            let draft = Split::reduced(&small, settings("enhance", changes.clone()), false, scale);
            let [drafted, real] =
                [draft.result(), reduce(&result, scale)].map(|p| deviation(&minus(&p, &small)));
            assert_within(drafted / real, 1.0 / 1.5..1.5);
        }
    }
}

#[test]
fn the_log_domain_smooths_log_intensity() {
    let source = still_life(48, 40);
    let split = Split::new(&source, settings("smooth", json!({ "domain": "log" })));

    let mut log = source.clone();
    to_log_intensity(log.samples_mut());
    let mut expected = smooth(&log, &solves(&split.scene)[0].params).unwrap();
    from_log_intensity(expected.samples_mut());
    assert_within(distance(&split.view(View::Base), &expected), 0.0..1e-4);

    let mut ends = [0.0, 0.2, 1.0];
    to_log_intensity(&mut ends);
    assert!(ends[0] == 0.0 && (ends[1] - 0.5).abs() < 1e-6 && ends[2] == 1.0, "{ends:?}");
}

#[test]
fn luminance_only_leaves_no_colour_texture_in_a_heavy_base_and_boosts_none() {
    let leaves = Planes::from_fn(128, 96, 3, |x, y, c| {
        [0.3, 0.4, 0.2][c] + [0.06, 0.05, -0.02][c] * noise(x / 2, y / 2, 1)
    });
    let heavy = json!({ "lambda": 0.1, "gain": 2, "luminanceOnly": true });
    let split = Split::new(&leaves, settings("enhance", heavy));
    let warmth = |p: &Planes| grey(128, 96, |x, y| p.row(y, 0)[x] - p.row(y, 2)[x]);
    assert!(deviation(&warmth(&split.view(View::Base))) < 0.1 * deviation(&warmth(&leaves)));
    assert!(distance(&warmth(&split.result()), &warmth(&leaves)) < 1e-3);
}

#[test]
fn luminance_only_passes_from_a_light_base_to_a_heavy_one_without_a_jump() {
    let source = still_life(96, 64);
    for lambda in [0.01, 0.02] {
        let [below, above] = [0.999, 1.001].map(|by| {
            let changes = json!({ "lambda": lambda * by, "gain": 2, "luminanceOnly": true });
            Split::new(&source, settings("enhance", changes))
        });
        for view in [View::Base, View::Detail, View::Result] {
            assert!(distance(&below.view(view), &above.view(view)) < 2e-3, "{view:?} at {lambda}");
        }
    }
}
