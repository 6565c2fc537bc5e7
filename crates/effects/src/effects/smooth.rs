//! The base, with some of the detail.

use semisparse_planes::Planes;
use serde::Deserialize;

use crate::lanes::{colours, each, luma, paint, ramp};
use crate::stack::{Stack, recipe};
use crate::{Decomposition, Effect, Recipe, Scene};

/// The contrasts over which detail passes from pores to lines, as shares of the base's tone.
const LINES: (f32, f32) = (0.2, 0.45);
/// Pores shine more than they shade, so bright detail counts for less.
const SHINE: f32 = 0.55;
/// Added to that tone, or the noise of the shadows would count as lines.
const PEDESTAL: f32 = 0.1;

/// The base, with some of the detail.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct Smooth {
    /// smooth: the share of the detail to keep.
    pub keep: f32,
    /// smooth: how much more is kept of the strongest detail, such as lashes, hair and glints. From 0 to 1.
    pub keep_lines: f32,
    /// smooth: where there is a printer's screen, average its dots instead of removing them by `size`.
    pub descreen: bool,
}

impl Effect for Smooth {
    fn layers(&self, scene: &Scene) -> Vec<Recipe> {
        vec![match recipe(scene, scene.settings.smoothing.params(), false) {
            Recipe::Solve(solve) if self.descreen => Recipe::Descreen(solve),
            recipe => recipe,
        }]
    }

    fn result(&self, scene: &Scene, part: &Decomposition) -> Planes {
        let stack = Stack::new(scene, part);
        if self.keep_lines == 0.0 {
            return stack.merge([self.keep]);
        }
        let texture = without_lines(stack.picture(), &part.details[0], self.keep_lines);
        stack.with_details([&texture]).merge([self.keep])
    }
}

/// The detail, less a share of what stands out in it.
fn without_lines(picture: &Planes, detail: &Planes, share: f32) -> Planes {
    let (colour, details) = (colours(picture), colours(detail));
    paint(picture, |at| {
        let detail = details(at);
        let tone = (luma(colour(at)) - luma(detail)).abs() + PEDESTAL;
        let contrast = (luma(detail) * SHINE).fast_max(-luma(detail)) / tone;
        let left = 1.0 - ramp(contrast, LINES) * share;
        each(|c| detail[c] * left)
    })
}
