//! A picture, solved and ready to render.

use semisparse_effects::{Effect, Frame, Scene, Settings, Statistics, View};
use semisparse_solver::{Planes, smooth};

/// Settings near the editor's, with every gain at 1.
pub fn settings(effect: Effect) -> Settings {
    Settings {
        effect,
        lambda: 0.005,
        alpha: 0.1,
        kappa: 2.0,
        keep: 1.0,
        gain: 1.0,
        fine_gain: 1.0,
        medium_gain: 1.0,
        coarse_gain: 1.0,
        compression: 0.5,
        detail: 1.0,
        saturation: 1.0,
        line_width: 1.0,
        darkness: 0.5,
        shading: 0.5,
        ..Settings::default()
    }
}

pub struct Split {
    pub scene: Scene,
    pub source: Planes,
    pub details: Vec<Planes>,
}

impl Split {
    pub fn new(source: &Planes, settings: Settings) -> Self {
        Self::reduced(source, settings, false, 1)
    }

    pub fn hdr(source: &Planes, settings: Settings) -> Self {
        Self::reduced(source, settings, true, 1)
    }

    /// Takes `source` for a picture that is `scale` times as large.
    pub fn reduced(source: &Planes, settings: Settings, hdr: bool, scale: usize) -> Self {
        let (width, height) = (source.width() * scale, source.height() * scale);
        let statistics = Statistics::measure(source, hdr);
        let scene = Scene { settings, statistics, width, height, hdr };
        let details = scene.layers().into_iter().map(|mut layer| {
            layer.params.lambda /= scale as f64;
            let signal = scene.signal(layer.signal, source);
            crate::pictures::minus(&signal, &smooth(&signal, &layer.params).unwrap())
        });
        Self { details: details.collect(), scene, source: source.clone() }
    }

    pub fn view(&self, view: View) -> Planes {
        let frame = Frame { scale: self.scene.width / self.source.width(), ..Frame::WHOLE };
        self.scene.render(view, &self.source, &self.details, frame)
    }

    pub fn result(&self) -> Planes {
        self.view(View::Result)
    }

    /// The result after a change that needs no new solve.
    pub fn result_with(&mut self, change: impl FnOnce(&mut Settings)) -> Planes {
        let (before, layers) = (self.scene.settings, self.scene.layers());
        change(&mut self.scene.settings);
        assert_eq!(self.scene.layers(), layers);
        let result = self.result();
        self.scene.settings = before;
        result
    }
}
