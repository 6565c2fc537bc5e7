//! Light and colour.

use semisparse_effects::Develop;
use semisparse_light::srgb::{decode, encode};
use semisparse_planes::Planes;
use serde_json::{Value, json};

use crate::pictures::*;
use crate::split::{Split, settings};

fn developed(source: &Planes, changes: Value) -> Planes {
    Split::new(source, settings("develop", changes)).result()
}

/// One colour, from a third of its brightness to all of it.
fn shaded(colour: [f32; 3]) -> Planes {
    Planes::from_fn(64, 1, 3, |x, _, c| encode(colour[c] * (0.3 + 0.7 * x as f32 / 63.0)))
}

fn light_at(planes: &Planes, x: usize) -> [f32; 3] {
    [0, 1, 2].map(|c| decode(planes.row(0, c)[x]))
}

#[test]
fn only_highlights_and_shadows_need_a_base() {
    let source = still_life(40, 30);
    let plain = json!({ "exposure": 1, "contrast": 1, "warmth": 1, "tint": 1, "saturation": 2 });
    assert!(Split::new(&source, settings("develop", plain)).details.is_empty());
    assert_eq!(developed(&source, json!({})), source);
    let lifted = Split::new(&source, settings("develop", json!({ "shadows": 0.5 })));
    assert!(mean(&lifted.result_with("exposure", 1)) > mean(&lifted.result()));
}

#[test]
fn a_stop_doubles_the_light_and_a_high_range_is_kept() {
    let dim = shaded([0.2, 0.1, 0.05]);
    let doubled = map(&dim, |sample| encode(2.0 * decode(sample)));
    assert!(distance(&developed(&dim, json!({ "exposure": 1 })), &doubled) < 1e-4);

    let sun = grey(32, 4, |x, _| (x as f32 - 12.0).exp2());
    let result = Split::hdr(&sun, settings("develop", json!({ "exposure": 1 }))).result();
    assert_within(range(&result).1 / range(&sun).1, 1.999..2.001);
}

#[test]
fn no_setting_turns_a_ramp_round_or_flat() {
    let ramp = grey(256, 1, |x, _| x as f32 / 255.0);
    let ends = [-1.0, 0.0, 1.0];
    for (exposure, contrast) in [-2, 0, 2].into_iter().flat_map(|e| ends.map(|c| (e, c))) {
        for (highlights, shadows) in ends.into_iter().flat_map(|h| ends.map(|s| (h, s))) {
            let changes = json!({
                "exposure": exposure, "contrast": contrast, "highlights": highlights,
                "shadows": shadows, "lambda": 0,
            });
            let result = developed(&ramp, changes.clone());
            assert!(result.row(0, 1).windows(2).all(|pair| pair[1] > pair[0]), "{changes}");
        }
    }
}

#[test]
fn a_saturated_red_keeps_its_hue_and_its_shading() {
    let red = shaded([0.95, 0.06, 0.02]);
    for changes in [json!({ "exposure": 1.5 }), json!({ "saturation": 2, "contrast": 0.5 })] {
        let result = developed(&red, changes);
        for x in 1..64 {
            let ([r, g, b], before) = (light_at(&result, x), light_at(&result, x - 1));
            assert!(r > before[0] && r <= 1.0);
            assert_within((g - b) / (r - b), 0.042..0.044);
        }
    }
    let vivid = settings(
        "tonemap",
        json!({ "compression": 0.65, "saturation": 1.15, "keepColours": true }),
    );
    let result = Split::new(&red, vivid).result();
    assert!(result.row(0, 0).windows(2).all(|pair| pair[1] > pair[0]));
    assert!(deviation(&chroma(&result)) > 0.5 * deviation(&chroma(&red)));
}

#[test]
fn lifted_shadows_keep_their_texture_and_get_no_halo() {
    let step = |x: usize| if x < 100 { 0.15 } else { 0.8 };
    let changes = json!({ "shadows": 0.7, "highlights": -0.5, "lambda": 0.05 });
    let plain = developed(&grey(200, 60, |x, _| step(x)), changes.clone());
    let (dark, light) = (range(&columns(&plain, 0..97)), range(&columns(&plain, 103..200)));
    assert!(dark.0 > 0.21 && light.1 < 0.78);
    assert!(dark.1 - dark.0 < 2.0 / 255.0 && light.1 - light.0 < 2.0 / 255.0);

    let woven = grey(200, 60, |x, y| step(x) + 0.015 * noise(x, y, 0));
    let contrast = |planes: &Planes| {
        let shade = columns(planes, 0..90);
        deviation(&shade) / mean(&shade)
    };
    assert!(contrast(&developed(&woven, changes)) > 0.8 * contrast(&woven));
}

#[test]
fn a_picked_grey_becomes_grey_from_candlelight_to_shade() {
    for light in [[1.0, 0.3, 0.035], [1.0, 0.45, 0.13], [0.7, 1.0, 0.8], [0.5, 0.65, 1.0]] {
        let card = Planes::from_fn(4, 4, 3, |_, _, c| encode(0.3 * light[c]));
        let scene = Split::new(&card, settings("develop", json!({}))).scene;
        let Develop { warmth, tint, .. } = Develop::balanced(&scene, &card);
        let (least, most) = range(&developed(&card, json!({ "warmth": warmth, "tint": tint })));
        assert!(most - least < 0.002, "{light:?}");
    }
    let blown = developed(&grey(4, 4, |_, _| 1.0), json!({ "warmth": 0.4, "tint": 0.5 }));
    assert!(range(&blown).0 > 0.999);
}

#[test]
fn auto_brightens_a_dark_green_picture_and_spares_a_good_one() {
    let good = map(&terrain(96, 64), |sample| (sample - 0.5) * 3.0 + 0.5);
    let automatic = |source: &Planes| {
        Develop::automatic(&Split::new(source, settings("develop", json!({}))).scene, source)
    };
    let found = automatic(&good);
    assert!(found.exposure < 0.5 && found.warmth.abs() < 0.01 && found.tint == 0.0, "{found:?}");
    let cast = [0.1, 0.15, 0.1];
    let found = automatic(&Planes::from_fn(96, 64, 3, |x, y, c| {
        encode(decode(good.row(y, c)[x]) * cast[c])
    }));
    assert_within(found.exposure, 1.8..3.01);
    assert_within(found.tint, 0.5..0.6);
}
