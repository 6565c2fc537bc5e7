//! Pen and pencil.

use semisparse_effects::{Effect, Settings};
use semisparse_solver::Planes;

use crate::pictures::*;
use crate::split::{Split, settings};

fn outlines(effect: Effect) -> Settings {
    Settings { shading: 0.0, ..settings(effect) }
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
    let bold = |effect| Settings { darkness: 0.8, ..outlines(effect) };
    for source in [&sky, &cheek] {
        for effect in [Effect::Pen, Effect::Pencil] {
            let drawing = Split::new(source, bold(effect));
            assert_within(range(&drawing.result()).0, 0.97..1.001);
        }
    }
}

#[test]
fn an_edge_gets_one_line_even_between_colours_of_like_lightness() {
    for sides in [[[0.8; 3], [0.5; 3]], [[0.85, 0.35, 0.3], [0.2, 0.6, 0.3]]] {
        let source = Planes::from_fn(400, 400, 3, |x, _, channel| sides[x / 200][channel]);
        let drawing = Split::new(&source, outlines(Effect::Pen)).result();
        for y in [0, 200, 399] {
            let inked: Vec<_> = (0..400).filter(|&x| drawing.row(y, 1)[x] < 0.5).collect();
            assert!(matches!(inked[..], [198..=200] | [198 | 200, 199 | 201]), "{inked:?}");
        }
    }
}

#[test]
fn each_control_does_what_it_says() {
    let bars = grey(600, 600, |x, _| if x / 30 % 2 == 0 { 0.8 } else { 0.75 - x as f32 / 1200.0 });
    for effect in [Effect::Pen, Effect::Pencil] {
        let mut split = Split::new(&bars, outlines(effect));
        let usual = ink(&split.result());
        assert!(ink(&split.result_with(|s| s.line_width = 2.0)) > 1.4 * usual, "{effect:?}");
        assert!(ink(&split.result_with(|s| s.darkness = 0.0)) < 0.8 * usual, "{effect:?}");
        assert!(ink(&split.result_with(|s| s.shading = 1.0)) > 2.0 * usual, "{effect:?}");
    }
}

#[test]
fn shading_is_made_of_strokes_and_deepens_with_the_tone() {
    let ramp = grey(720, 480, |x, _| 1.0 - x as f32 / 720.0);
    for effect in [Effect::Pen, Effect::Pencil] {
        let drawing = Split::new(&ramp, settings(effect)).result();
        let bands: Vec<_> = (0..12).map(|i| ink(&columns(&drawing, i * 60..i * 60 + 60))).collect();
        assert!(bands.is_sorted() && bands[0] < 0.03 && bands[11] > 0.6, "{effect:?}: {bands:?}");
        assert!(deviation(&columns(&drawing, 500..504)) > 0.05, "{effect:?} has no strokes");
    }
}

#[test]
fn pencil_keeps_colours_and_pen_has_none() {
    let source = still_life(200, 200);
    let redness = |drawing: &Planes| mean(&chroma(&cut(drawing, 70..110, 80..120)));
    let mut pencil = Split::new(&source, settings(Effect::Pencil));
    assert_within(redness(&pencil.result()), 0.2..0.7);
    assert_within(redness(&pencil.result_with(|s| s.saturation = 0.0)), -0.01..0.01);
    assert_within(redness(&Split::new(&source, settings(Effect::Pen)).result()), -0.01..0.01);
}

#[test]
fn a_drawing_looks_the_same_at_any_size_and_as_a_draft() {
    let (large, small) = (still_life(1440, 1080), still_life(720, 540));
    for effect in [Effect::Pen, Effect::Pencil] {
        let expected = reduce(&Split::new(&large, settings(effect)).result(), 4);
        for scale in [1, 2] {
            let drawing = Split::reduced(&small, settings(effect), false, scale).result();
            assert_within(deviation(&minus(&reduce(&drawing, 2), &expected)), 0.0..0.03);
        }
    }
}
