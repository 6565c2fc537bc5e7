//! What holds whatever the effect.

use semisparse_effects::{Decomposition, Placement, Scene, Statistics, View};
use semisparse_planes::Planes;
use serde_json::{Value, json};

use crate::pictures::*;
use crate::split::{Split, settings};

const EFFECTS: [&str; 7] =
    ["develop", "smooth", "enhance", "multiscale", "tonemap", "pen", "pencil"];
const VIEWS: [View; 7] = [
    View::Original,
    View::Base,
    View::Detail,
    View::Result,
    View::Fine,
    View::Medium,
    View::Coarse,
];

/// Every control at its upper end.
fn strongest(effect: &str) -> Value {
    settings(
        effect,
        json!({
            "keep": 0.5, "keepLines": 1.0, "spareNoise": 0.5, "gain": 8.0,
            "fineGain": 8.0, "mediumGain": 0.0, "coarseGain": 8.0,
            "exposure": 3.0, "compression": 1.0, "detail": 3.0, "saturation": 2.0,
            "contrast": 1.0, "highlights": -1.0, "shadows": 1.0, "warmth": -1.0, "tint": 1.0,
            "lineWidth": 2.0, "darkness": 1.0, "shading": 1.0,
        }),
    )
}

#[test]
fn a_part_renders_exactly_as_it_does_in_the_whole() {
    let source = still_life(211, 190);
    // The sizes give outlines cells of one, two and four pixels.
    for (effect, side) in EFFECTS.into_iter().flat_map(|e| [(e, 400), (e, 900), (e, 1500)]) {
        let Split { scene, details, .. } =
            Split::reduced(&source, strongest(effect), side == 900, 1);
        let scene = Scene { width: side, height: side, ..scene };
        let whole = scene.render(
            View::Result,
            &Decomposition { source: &source, details: &details, placement: Placement::WHOLE },
        );

        let reach = scene.effect().reach(&scene, 1);
        for (x, y) in [(0_usize, 0_usize), (61, 50), (143, 87), (190, 169)] {
            let (left, top) = (x.saturating_sub(reach), y.saturating_sub(reach));
            let (right, bottom) = ((x + 21 + reach).min(211), (y + 21 + reach).min(190));
            let patch = |planes: &Planes| cut(planes, left..right, top..bottom);
            let details: Vec<_> = details.iter().map(patch).collect();
            let placement = Placement { x: left, y: top, scale: 1 };
            let part = scene.render(
                View::Result,
                &Decomposition { source: &patch(&source), details: &details, placement },
            );
            let part = cut(&part, x - left..x - left + 21, y - top..y - top + 21);
            let gap = distance(&part, &cut(&whole, x..x + 21, y..y + 21));
            assert_eq!(gap, 0.0, "{effect:?} of side {side} at {x}, {y}");
        }
    }
}

#[test]
fn every_view_of_any_picture_is_in_range() {
    let sizes = [(1, 1), (2, 9), (13, 1), (19, 17)];
    for (effect, (width, height)) in EFFECTS.into_iter().flat_map(|e| sizes.map(|size| (e, size))) {
        let wild = [0.0, -1.0, 1e-42, 0.5, f32::MAX, f32::INFINITY, f32::NAN];
        let pick = |x, y, channel| wild[((noise(x, y, channel) + 1.0) * 3.49) as usize];
        for (source, hdr) in [
            (grey(width, height, |_, _| 0.0), false),
            (grey(width, height, |_, _| 1.0), false),
            (Planes::from_fn(width, height, 3, |x, y, c| f32::from(noise(x, y, c) > 0.0)), false),
            (grey(width, height, |_, _| 0.0), true),
            (grey(width, height, |_, _| f32::INFINITY), true),
            (Planes::from_fn(width, height, 3, pick), true),
        ] {
            let split = Split::reduced(&source, strongest(effect), hdr, 1);
            let statistics = split.scene.statistics;
            assert_eq!(Statistics::from_slice(&statistics.to_vec()), Some(statistics));
            for view in VIEWS {
                let (least, most) = range(&split.view(view));
                let is_light = view == View::Result && split.scene.keeps_range();
                assert!(
                    least >= 0.0 && (most <= 1.0 || is_light),
                    "{effect:?} {view:?}: {least} to {most}"
                );
            }
        }
    }
}

#[test]
fn statistics_refuse_other_numbers() {
    let mut numbers = Statistics::measure(&still_life(16, 16), false).to_vec();
    assert_eq!(Statistics::from_slice(&numbers[1..]), None);
    numbers[0] = f32::NAN;
    assert_eq!(Statistics::from_slice(&numbers), None);
}
