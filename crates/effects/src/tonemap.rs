//! Tone mapping: compress the base of log luminance, and keep its detail.

use std::f32::consts::LOG10_2;

use semisparse_solver::Planes;

use crate::Scene;
use crate::lanes::{Lanes, colours, each, exp2, load, log2, luma, paint, splat, unit};

pub fn stops(source: &Planes, hdr: bool) -> Planes {
    let colour = colours(source);
    let (floor, gamma) = if hdr { (1e-30, 1.0) } else { (0.02, 2.2) };
    paint(source, |at| [log2(luma(colour(at)).fast_max(splat(floor))) * gamma])
}

pub fn signal(scene: &Scene, source: &Planes) -> Planes {
    let (stops, median) = (stops(source, scene.hdr), scene.statistics.median());
    paint(source, |at| [(load(stops.samples(), at) - median).fast_max(splat(-12.0)) * LOG10_2])
}

pub fn develop(scene: &Scene, source: &Planes) -> Planes {
    let (colour, exposure) = (colours(source), 0.2 * (-scene.statistics.median()).exp2());
    paint(source, |at| {
        let light = colour(at);
        each(|c| (1.0 - 1.0 / (light[c].fast_max(Lanes::ZERO) * exposure + 1.0)).sqrt())
    })
}

pub fn render(scene: &Scene, source: &Planes, detail: &Planes, gain: f32) -> Planes {
    let (colour, signal) = (colours(source), signal(scene, source));
    paint(source, |at| {
        let detail = load(detail.samples(), at);
        let base = load(signal.samples(), at) - detail;
        let level = base * (1.0 - scene.settings.compression) + detail * gain;
        let tone = exp2(level * (0.5 / LOG10_2)) * 0.42;
        let colour = colour(at);
        let colour = if scene.hdr { each(|c| colour[c].abs().sqrt()) } else { colour };
        each(|c| unit(colour[c] * tone / luma(colour).fast_max(splat(1e-20))))
    })
}
