//! From a source and its layers to pixels, for the screen or for a file.

use std::borrow::Cow;

use semisparse_effects::{Part, Scene, View};
use semisparse_solver::Planes;
use serde::Deserialize;

use crate::average::average;
use crate::colour::to_screen;
use crate::layer::blend;
use crate::{Area, Gamut, Half, Layer, Rect, Sample, Source};

/// How a part of the picture is shown.
#[derive(Clone, Copy, Debug, Deserialize)]
pub struct Screen {
    /// The part, in the source's pixels.
    pub area: Area,
    /// Its width in screen pixels.
    pub width: usize,
    /// Its height in screen pixels.
    pub height: usize,
    /// The colour space of the canvas.
    pub gamut: Gamut,
}

/// A part of a picture with its detail, ready to be rendered in any view.
pub struct Composition<'a> {
    source: &'a Source,
    scene: &'a Scene,
    working: Cow<'a, Planes>,
    details: Vec<Planes>,
}

impl<'a> Composition<'a> {
    /// `layers` holds, for each layer of the scene, the tiles that touch the source.
    pub fn new(source: &'a Source, layers: &[Vec<Layer<Half>>], scene: &'a Scene) -> Self {
        let patch = &source.patch;
        let mut working = source.working();
        if patch.has_hidden() {
            // Drawings look at neighbours. They should find paper there, not what was cut away.
            patch.replace_hidden(working.to_mut(), |_| 1.0);
        }
        let details = layers.iter().map(|tiles| blend(tiles, patch.rect)).collect();
        Self { source, scene, working, details }
    }

    /// The RGBA of `crop`, in the picture's own colour space, or in sRGB if it was HDR.
    pub fn picture<T: Sample>(&self, view: View, crop: Rect) -> Vec<T> {
        self.source.patch.to_rgba(&self.render(view), crop)
    }

    /// The same pixels as [`Self::picture`], averaged and converted for a canvas.
    pub fn screen(&self, view: View, crop: Rect, screen: &Screen) -> Vec<u8> {
        let &Screen { area, width, height, gamut } = screen;
        let model = self.source.colour.as_ref().filter(|_| !self.source.hdr);
        let is_one_to_one = (width, height) == (crop.width, crop.height)
            && (area.width, area.height) == (width as f64, height as f64);
        if is_one_to_one && model.is_none() && gamut == Gamut::Srgb {
            return self.picture(view, crop);
        }
        let area = Area { x: area.x - crop.x as f64, y: area.y - crop.y as f64, ..area };
        let convert = to_screen(model, gamut);
        let rgba = self.picture::<f32>(view, crop);
        average(&rgba, crop.width, area, width, height, |pixel| u8::from_unit(convert(pixel)))
    }

    fn render(&self, view: View) -> Planes {
        let (Source { patch, hdr, .. }, placement) = (self.source, self.source.placement());
        let part = Part { source: &self.working, details: &self.details, placement };
        let mut planes = self.scene.render(view, &part);
        let original = patch.colour.samples();

        if let Some(model) = self.source.unusual_encoding() {
            let rendered = planes.clone();
            model.decode_from_srgb(&mut planes);
            // The round trip is not exact, but what the effect left alone must be.
            let is_unchanged =
                rendered.samples().iter().zip(self.working.samples()).map(|(a, b)| a == b);
            for ((sample, &original), is_unchanged) in
                planes.samples_mut().iter_mut().zip(original).zip(is_unchanged)
            {
                *sample = if is_unchanged { original } else { *sample };
            }
        }
        patch.replace_hidden(&mut planes, |index| if *hdr { 0.0 } else { original[index] });
        planes
    }
}
