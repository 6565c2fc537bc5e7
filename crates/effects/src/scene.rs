//! A picture under an effect: what to solve, and how to show it.

use std::array::from_fn;
use std::borrow::Cow;

use semisparse_solver::{Params, Planes};
use serde::Deserialize;

use crate::detail::Stack;
use crate::drawing::Sheet;
use crate::{Domain, Effect, Settings, Statistics, light, to_log_intensity, tonemap};

/// α and λ of the three layers of the paper's Fig. 8.
const SCALES: [(f64, f64); 3] = [(0.01, 0.001), (0.1, 0.005), (1.0, 0.02)];
/// Each holds only a part of the detail, too faint to judge as it is.
const SCALE_VIEW_GAIN: f32 = 4.0;

/// What is shown of a scene.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Eq)]
#[serde(rename_all = "lowercase")]
pub enum View {
    /// The picture itself; of a high dynamic range, a plain exposure.
    Original,
    /// The picture less its detail.
    Base,
    /// All of the detail, around mid grey.
    Detail,
    /// The effect.
    Result,
    /// The finest of multiscale's layers, magnified four times. For other effects, the same as `Detail`.
    Fine,
    /// The middle layer, likewise.
    Medium,
    /// The coarsest layer, likewise.
    Coarse,
}

/// What is handed to the solver.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Signal {
    /// Red, green and blue, as displayed.
    Colour,
    /// Their log intensity.
    LogColour,
    /// One channel: the logarithm of luminance.
    LogLuminance,
}

/// One solve that an effect needs.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Layer {
    /// What to smooth.
    pub signal: Signal,
    /// How to smooth it at full size.
    pub params: Params,
}

/// Where planes lie in the picture reduced by `scale`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Frame {
    /// The first column.
    pub x: usize,
    /// The first row.
    pub y: usize,
    /// 1 at full size.
    pub scale: usize,
}

impl Frame {
    /// The whole picture at full size.
    pub const WHOLE: Self = Self { x: 0, y: 0, scale: 1 };
}

/// All that a part of a picture needs to know of the whole.
///
/// A `source` is always red, green and blue: encoded for display in `0..=1`, or with `hdr`, linear
/// light at any scale.
#[derive(Clone, Debug, PartialEq)]
pub struct Scene {
    /// The effect and its controls.
    pub settings: Settings,
    /// Measures of the whole picture.
    pub statistics: Statistics,
    /// The width at full size.
    pub width: usize,
    /// The height at full size.
    pub height: usize,
    /// Whether the source has a high dynamic range.
    pub hdr: bool,
}

impl Scene {
    /// The solves that [`render`](Self::render) needs. Each starts from the source.
    pub fn layers(&self) -> Vec<Layer> {
        let params = self.settings.params();
        let signal = match (self.settings.effect, self.settings.domain) {
            (Effect::Tonemap, _) => Signal::LogLuminance,
            (Effect::Pen | Effect::Pencil, _) | (_, Domain::Linear) => Signal::Colour,
            (_, Domain::Log) => Signal::LogColour,
        };
        match self.settings.effect {
            Effect::Multiscale => SCALES
                .map(|(alpha, lambda)| Layer { signal, params: Params { alpha, lambda, ..params } })
                .to_vec(),
            Effect::Smooth | Effect::Enhance => vec![Layer { signal, params }],
            // These work on the picture's shapes, not its pixels. A shape's error grows with its
            // area and its edges with its side, so λ must grow with the side to balance them.
            Effect::Tonemap | Effect::Pen | Effect::Pencil => {
                let lambda = params.lambda * f64::from(self.point());
                vec![Layer { signal, params: Params { lambda, ..params } }]
            }
        }
    }

    /// The pixels in a unit of length that follows the picture's size: 1 at a megapixel.
    pub(crate) fn point(&self) -> f32 {
        (self.width as f32 * self.height as f32).sqrt() / 1000.0
    }

    /// What to solve for any part of the source. It is the same for all settings.
    pub fn signal(&self, signal: Signal, source: &Planes) -> Planes {
        match signal {
            Signal::Colour => self.picture(source).into_owned(),
            Signal::LogColour => {
                let mut picture = self.picture(source).into_owned();
                to_log_intensity(picture.samples_mut());
                picture
            }
            Signal::LogLuminance => tonemap::signal(self, source),
        }
    }

    /// How far from a pixel, at this scale, [`render`](Self::render) looks.
    pub fn reach(&self, scale: usize) -> usize {
        match self.settings.effect {
            Effect::Pen | Effect::Pencil => Sheet::new(self, Frame { x: 0, y: 0, scale }).reach(),
            _ => 0,
        }
    }

    /// Renders a part of the picture: red, green and blue, encoded for display in `0..=1`.
    ///
    /// `details` holds, for each of the [`layers`](Self::layers), its signal less its base.
    ///
    /// # Panics
    ///
    /// If a view other than the original lacks a detail of the source's size.
    pub fn render(&self, view: View, source: &Planes, details: &[Planes], frame: Frame) -> Planes {
        match (self.settings.effect, view) {
            (_, View::Original) => self.picture(source).into_owned(),
            (Effect::Tonemap, View::Result) => {
                tonemap::render(self, source, &details[0], self.settings.detail)
            }
            (Effect::Tonemap, View::Base) => tonemap::render(self, source, &details[0], 0.0),
            (Effect::Tonemap, _) => tonemap::show_detail(&details[0]),
            (Effect::Multiscale, _) => self.render_scales(view, &self.picture(source), details),
            _ => self.render_split(view, &self.picture(source), &details[0], frame),
        }
    }

    fn render_split(&self, view: View, picture: &Planes, detail: &Planes, frame: Frame) -> Planes {
        let Settings { effect, keep, gain, luminance_only, .. } = self.settings;
        let is_drawing = matches!(effect, Effect::Pen | Effect::Pencil);
        let domain = if is_drawing { Domain::Linear } else { self.settings.domain };
        let stack = Stack { picture, details: [detail], domain };
        match (view, effect) {
            (View::Base, _) => stack.base(),
            (View::Result, Effect::Smooth) => stack.merge([keep], false),
            (View::Result, Effect::Pen) => Sheet::new(self, frame).pen(&stack.base()),
            (View::Result, Effect::Pencil) => Sheet::new(self, frame).pencil(&stack.base()),
            (View::Result, _) => stack.merge([gain], luminance_only),
            _ => stack.layer(0, 1.0),
        }
    }

    fn render_scales(&self, view: View, picture: &Planes, details: &[Planes]) -> Planes {
        let Settings { fine_gain, medium_gain, coarse_gain, luminance_only, domain, .. } =
            self.settings;
        let stack = Stack { picture, details: from_fn(|index| &details[index]), domain };
        match view {
            View::Result => stack.merge([fine_gain, medium_gain, coarse_gain], luminance_only),
            View::Fine => stack.layer(0, SCALE_VIEW_GAIN),
            View::Medium => stack.layer(1, SCALE_VIEW_GAIN),
            View::Coarse => stack.layer(2, SCALE_VIEW_GAIN),
            _ => self.render_split(view, picture, &details[2], Frame::WHOLE),
        }
    }

    /// The source as a screen shows it.
    fn picture<'a>(&self, source: &'a Planes) -> Cow<'a, Planes> {
        if self.hdr {
            Cow::Owned(light::develop(source, &self.statistics))
        } else {
            Cow::Borrowed(source)
        }
    }
}
