//! A picture, solved and ready to render.

use semisparse_effects::{
    Decomposition, Placement, Recipe, Scene, Settings, Solve, Statistics, View,
};
use semisparse_planes::Planes;
use serde_json::{Value, json};

/// Flat settings near the editor's, with every gain at 1, and then `changes`.
pub fn settings(effect: &str, changes: Value) -> Value {
    let usual = json!({
        "effect": effect, "lambda": 0.005, "alpha": 0.1, "kappa": 2,
        "keep": 1, "keepLines": 0, "descreen": false, "spareNoise": 0, "gain": 1, "fineGain": 1, "mediumGain": 1, "coarseGain": 1, "luminanceOnly": false,
        "exposure": 0, "compression": 0.5, "detail": 1, "saturation": 1,
        "keepColours": false, "contrast": 0, "highlights": 0, "shadows": 0, "warmth": 0, "tint": 0,
        "lineWidth": 1, "darkness": 0.5, "shading": 0.5,
    });
    changed(usual, changes)
}

fn changed(mut settings: Value, changes: Value) -> Value {
    for (key, value) in changes.as_object().unwrap() {
        settings[key] = value.clone();
    }
    settings
}

/// What the scene asks of the solver.
pub fn solves(scene: &Scene) -> Vec<Solve> {
    let solve = |recipe| match recipe {
        Recipe::Solve(solve) | Recipe::Descreen(solve) => solve,
        Recipe::Own(_) => panic!("not a plain solve"),
    };
    scene.layers().into_iter().map(solve).collect()
}

pub struct Split {
    pub scene: Scene,
    pub source: Planes,
    pub details: Vec<Planes>,
    flat: Value,
}

impl Split {
    pub fn new(source: &Planes, settings: Value) -> Self {
        Self::reduced(source, settings, false, 1)
    }

    pub fn hdr(source: &Planes, settings: Value) -> Self {
        Self::reduced(source, settings, true, 1)
    }

    /// Takes `source` for a picture that is `scale` times as large.
    pub fn reduced(source: &Planes, flat: Value, hdr: bool, scale: usize) -> Self {
        let (width, height) = (source.width() * scale, source.height() * scale);
        let (settings, statistics) =
            (Settings::read(|| &flat).unwrap(), Statistics::measure(source, hdr));
        let scene = Scene { settings, statistics, noise: Default::default(), width, height, hdr };
        let details = solves(&scene).into_iter().map(|solve| {
            let signal = scene.signal(solve.signal, source);
            let solver = solve.start(&signal, Placement { scale, ..Placement::WHOLE }).unwrap();
            crate::pictures::minus(&signal, &solver.finish())
        });
        Self { details: details.collect(), scene, source: source.clone(), flat }
    }

    pub fn view(&self, view: View) -> Planes {
        self.scene.render(view, &self.part())
    }

    pub fn result(&self) -> Planes {
        self.view(View::Result)
    }

    /// The result after a change that needs no new solve.
    pub fn result_with(&self, key: &str, value: impl Into<Value>) -> Planes {
        let flat = changed(self.flat.clone(), json!({ key: value.into() }));
        let scene = Scene { settings: Settings::read(|| &flat).unwrap(), ..self.scene.clone() };
        assert_eq!(solves(&scene), solves(&self.scene));
        scene.render(View::Result, &self.part())
    }

    fn part(&self) -> Decomposition<'_> {
        let scale = self.scene.width / self.source.width();
        let placement = Placement { scale, ..Placement::WHOLE };
        Decomposition { source: &self.source, details: &self.details, placement }
    }
}
