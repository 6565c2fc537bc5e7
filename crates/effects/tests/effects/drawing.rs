//! Pen and pencil.

use semisparse_planes::Planes;
use serde_json::{Value, json};

use crate::pictures::*;
use crate::split::{Split, settings};

fn outlines(effect: &str) -> Value {
    settings(effect, json!({ "shading": 0.0 }))
}

fn ink(drawing: &Planes) -> f32 {
    1.0 - mean(drawing)
}

#[test]
fn skies_and_skin_get_no_false_contours() {
    let eight_bits = |level: f32| (level * 255.0).round() / 255.0;
    let sky = grey(400, 300, |x, y| eight_bits(0.3 + y as f32 / 500.0 + 0.01 * noise(x, y, 0)));
    let cheek = grey(400, 300, |x, y| {
        eight_bits(0.8 - ((x as f32 - 200.0).powi(2) + (y as f32 - 150.0).powi(2)) / 120_000.0)
    });
    let bold = |effect| settings(effect, json!({ "darkness": 0.8, "shading": 0.0 }));
    for source in [&sky, &cheek] {
        for effect in ["pen", "pencil"] {
            let drawing = Split::new(source, bold(effect));
            assert_within(range(&drawing.result()).0, 0.97..1.001);
        }
    }
}

#[test]
fn an_edge_gets_one_line_even_between_colours_of_like_lightness() {
    for sides in [[[0.8; 3], [0.5; 3]], [[0.85, 0.35, 0.3], [0.2, 0.6, 0.3]]] {
        let source = Planes::from_fn(400, 400, 3, |x, _, channel| sides[x / 200][channel]);
        let drawing = Split::new(&source, outlines("pen")).result();
        for y in [0, 200, 399] {
            let inked: Vec<_> = (0..400).filter(|&x| drawing.row(y, 1)[x] < 0.5).collect();
            assert!(matches!(inked[..], [198..=200] | [198 | 200, 199 | 201]), "{inked:?}");
        }
    }
}

#[test]
fn each_control_does_what_it_says() {
    let bars = grey(600, 600, |x, _| if x / 30 % 2 == 0 { 0.8 } else { 0.75 - x as f32 / 1200.0 });
    for effect in ["pen", "pencil"] {
        let split = Split::new(&bars, outlines(effect));
        let usual = ink(&split.result());
        assert!(ink(&split.result_with("lineWidth", 2.0)) > 1.4 * usual, "{effect:?}");
        assert!(ink(&split.result_with("darkness", 0.0)) < 0.8 * usual, "{effect:?}");
        assert!(ink(&split.result_with("shading", 1.0)) > 2.0 * usual, "{effect:?}");
    }
}

#[test]
fn shading_is_made_of_strokes_and_deepens_with_the_tone() {
    let ramp = grey(720, 480, |x, _| 1.0 - x as f32 / 720.0);
    for effect in ["pen", "pencil"] {
        let drawing = Split::new(&ramp, settings(effect, json!({}))).result();
        let bands: Vec<_> = (0..12).map(|i| ink(&columns(&drawing, i * 60..i * 60 + 60))).collect();
        assert!(bands.is_sorted() && bands[0] < 0.03 && bands[11] > 0.6, "{effect:?}: {bands:?}");
        assert!(deviation(&columns(&drawing, 500..504)) > 0.05, "{effect:?} has no strokes");
    }
}

#[test]
fn pencil_keeps_colours_and_pen_has_none() {
    let source = still_life(200, 200);
    let redness = |drawing: &Planes| mean(&chroma(&cut(drawing, 70..110, 80..120)));
    let pencil = Split::new(&source, settings("pencil", json!({})));
    assert_within(redness(&pencil.result()), 0.2..0.7);
    assert_within(redness(&pencil.result_with("saturation", 0.0)), -0.01..0.01);
    assert_within(redness(&Split::new(&source, settings("pen", json!({}))).result()), -0.01..0.01);
}

#[test]
fn a_drawing_looks_the_same_at_any_size_and_as_a_draft() {
    let (large, small) = (still_life(1440, 1080), still_life(720, 540));
    for effect in ["pen", "pencil"] {
        let expected = reduce(&Split::new(&large, settings(effect, json!({}))).result(), 4);
        for scale in [1, 2] {
            let drawing =
                Split::reduced(&small, settings(effect, json!({})), false, scale).result();
            assert_within(deviation(&minus(&reduce(&drawing, 2), &expected)), 0.0..0.03);
        }
    }
}
