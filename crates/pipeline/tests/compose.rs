//! The editor's route: split each tile, then compose any part.

use semisparse_effects::{AnyEffect, Develop, Enhance, Scene, Settings, Smoothing};
use semisparse_pipeline::{
    Area, ColourModel, Composition, Gamut, Half, LayerTile, Pass, Patch, Quality, Rect, Rendering,
    Sampling, Screen, Source, Split, tile_grid,
};

const WHOLE: Rect = Rect { x: 0, y: 0, width: 1100, height: 12 };

fn samples(rect: Rect) -> Vec<u16> {
    let pixel = |x: usize, y: usize| {
        let level = (9000 + x / 70 % 2 * 30_000 + (x * x * 31 + y * 977) % 1500) as u16;
        [level, level / 2, 500, if x % 200 < 9 { 0 } else { 40_000 }]
    };
    rect.rows().flat_map(|y| (rect.x..rect.x + rect.width).flat_map(move |x| pixel(x, y))).collect()
}

struct Edit {
    scene: Scene,
    colour: Option<ColourModel>,
    layers: Vec<Vec<LayerTile<Half>>>,
}

impl Edit {
    fn new(gain: f32, colour: Option<ColourModel>) -> Self {
        let settings = Settings {
            effect: AnyEffect::Enhance(Enhance { gain, luminance_only: false, spare_noise: 0.0 }),
            smoothing: Smoothing { alpha: 0.1, lambda: 0.005, kappa: 2.0, ..Smoothing::default() },
        };
        let statistics = source(WHOLE, &colour).measure();
        let scene = Scene {
            settings,
            statistics,
            noise: Default::default(),
            width: WHOLE.width,
            height: WHOLE.height,
            hdr: false,
        };
        let split = |tile| {
            Split::new(source(tile, &colour), &scene, 0, None, Quality::Final).unwrap().finish()
        };
        let layers = vec![tile_grid(WHOLE.width, WHOLE.height).into_iter().map(split).collect()];
        Self { scene, colour, layers }
    }

    fn compose<T>(&self, rect: Rect, render: impl Fn(Rendering) -> T) -> T {
        let (scene, layers) = (self.scene.clone(), self.layers.clone());
        let (source, pass) =
            (source(rect, &self.colour), Pass { scene, amount: 1.0, mask: None, layers });
        let mut composition = Composition::new(&source, self.scene.clone());
        composition.apply(&pass, &composition.details(&pass));
        let colour = composition.to_source_encoding(composition.shown());
        render(Rendering { source: &source, colour: &colour, opacity: None })
    }

    fn picture(&self, rect: Rect) -> Vec<u16> {
        self.compose(rect, |rendering| rendering.picture(rect))
    }
}

fn source(rect: Rect, colour: &Option<ColourModel>) -> Source {
    Source {
        patch: Patch::from_rgba(rect, &samples(rect)),
        scale: 1,
        hdr: false,
        colour_model: colour.clone(),
    }
}

fn linear_light() -> Option<ColourModel> {
    ColourModel::new(&[0.0, 1.0].repeat(3), &[1.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 1.0])
}

#[test]
fn a_gain_of_1_gives_back_the_input_in_any_encoding() {
    for colour in [None, linear_light()] {
        assert_eq!(Edit::new(1.0, colour.clone()).picture(WHOLE), samples(WHOLE));
        assert_ne!(Edit::new(1.1, colour).picture(WHOLE), samples(WHOLE));
    }
}

#[test]
fn a_pixel_does_not_depend_on_the_crop() {
    let edit = Edit::new(4.0, None);
    assert_eq!(edit.layers[0].len(), 2);
    let whole = edit.picture(WHOLE);
    for columns in [0..3, 301..545, 545..1100] {
        let part = edit.picture(Rect::new(columns.clone(), 5..6));
        assert_eq!(part, whole[(5 * WHOLE.width + columns.start) * 4..][..columns.len() * 4]);
    }
}

#[test]
fn the_screen_shows_the_mean_of_what_is_saved() {
    let edit = Edit::new(4.0, None);
    let crop = Rect::new(520..530, 0..12);
    let area = Area { x: 520.0, y: 0.0, width: 10.0, height: 12.0 };
    let screen = Screen { from: Sampling::Area(area), width: 1, height: 1, gamut: Gamut::Srgb };
    let shown = edit.compose(crop, |rendering| rendering.screen(crop, &screen));

    let saved = edit.picture(crop);
    for (channel, &shown) in shown.iter().enumerate() {
        let sum: f32 = saved.iter().skip(channel).step_by(4).map(|&sample| f32::from(sample)).sum();
        assert!((sum / 120.0 / 257.0 - f32::from(shown)).abs() < 0.51);
    }
}

#[test]
fn a_stop_doubles_the_light_in_the_pictures_own_colour_space() {
    let curve: Vec<_> = (0..1024).map(|at| (at as f32 / 1023.0).powf(1.8)).collect();
    let colour = ColourModel::new(&curve.repeat(3), &[1.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 1.0]);
    let Edit { mut scene, .. } = Edit::new(1.0, None);
    scene.settings.effect = AnyEffect::Develop(Develop { exposure: 1.0, ..Develop::NEUTRAL });
    let pixel = Rect::new(10..11, 0..1);
    let brighter = Edit { scene, colour, layers: vec![] }.picture(pixel);
    let ratio = f32::from(brighter[0]) / f32::from(samples(pixel)[0]);
    assert!((ratio.powf(1.8) - 2.0).abs() < 0.01, "{ratio}");
}
