//! A part of a picture on its way through the steps of an edit.

use std::borrow::Cow;

use semisparse_effects::{Decomposition, Scene, View};
use semisparse_planes::Planes;

use crate::layer::blend;
use crate::{Half, LayerTile, Patch, Rect, Source};

/// One step, with all that it needs for one part of the picture.
pub struct Pass {
    /// The effect, and what it knows of its whole input.
    pub scene: Scene,
    /// How much of the effect is taken. At 0 the step is passed over, though it can be looked at.
    pub amount: f32,
    /// How much of it is taken at each pixel. All of it, without a mask.
    pub mask: Option<Vec<f32>>,
    /// For each layer, its tiles that touch the part. If one has none, nothing is changed here.
    pub layers: Vec<Vec<LayerTile<Half>>>,
}

impl Pass {
    fn can_render(&self, details: &[Planes]) -> bool {
        details.len() == self.scene.layers().len()
    }
}

/// A part of a picture after the passes so far. Its samples are floats from the first to the last.
pub struct Composition<'a> {
    source: &'a Source,
    /// Of the unedited picture. It says how a high dynamic range is shown.
    scene: Scene,
    planes: Cow<'a, Planes>,
    hdr: bool,
    has_hidden: bool,
}

impl<'a> Composition<'a> {
    /// Starts from the unedited picture, whose scene this is.
    pub fn new(source: &'a Source, scene: Scene) -> Self {
        Self::resume(source, scene, source.working(), source.hdr)
    }

    /// Goes on from the [planes](Self::planes) that earlier passes made of the same pixels.
    pub fn resume(source: &'a Source, scene: Scene, planes: Cow<'a, Planes>, hdr: bool) -> Self {
        let has_hidden = source.patch.has_hidden();
        let mut composition = Self { source, scene, planes, hdr, has_hidden };
        composition.whiten_hidden();
        composition
    }

    /// A pass's mask at each pixel.
    pub fn coverage<'p>(&self, pass: &'p Pass) -> Cow<'p, [f32]> {
        let whole = || Cow::Owned(vec![1.0; self.source.patch.rect.pixels()]);
        pass.mask.as_deref().map_or_else(whole, Cow::Borrowed)
    }

    /// A pass's layers, with their tiles cross-faded. It has none where it has no tiles.
    pub fn details(&self, pass: &Pass) -> Vec<Planes> {
        let layers = pass.layers.iter().filter(|tiles| !tiles.is_empty());
        layers.map(|tiles| blend(tiles, self.source.patch.rect)).collect()
    }

    /// Takes a step: out = in + amount × mask × (effect − in).
    pub fn apply(&mut self, pass: &Pass, details: &[Planes]) {
        if pass.amount == 0.0 {
            return;
        }
        let flattens = self.hdr && !pass.scene.keeps_range();
        let mut result =
            pass.can_render(details).then(|| self.render(&pass.scene, details, View::Result));
        if result.is_none() || pass.mask.is_some() || pass.amount < 1.0 {
            if flattens {
                self.planes = Cow::Owned(self.shown().into_owned());
            }
            if let Some(result) = &mut result {
                mix(result, &self.planes, &self.coverage(pass), pass.amount);
            }
        }
        if let Some(result) = result {
            self.planes = Cow::Owned(result);
        }
        self.hdr &= !flattens;
        self.whiten_hidden();
    }

    /// A view of the step that is about to be taken, encoded for display.
    pub fn view(&self, pass: &Pass, details: &[Planes], view: View) -> Cow<'_, Planes> {
        match view {
            _ if pass.can_render(details) => Cow::Owned(self.render(&pass.scene, details, view)),
            View::Original | View::Base | View::Result => self.shown(),
            _ => Cow::Owned(self.flat(0.5)),
        }
    }

    /// The picture so far, encoded for display.
    pub fn shown(&self) -> Cow<'_, Planes> {
        if self.hdr { self.scene.display(&self.planes) } else { Cow::Borrowed(&self.planes) }
    }

    /// The picture so far, in linear light if every step has kept a high dynamic range.
    pub fn planes(&self) -> &Planes {
        &self.planes
    }

    /// The samples of those planes in `rect`, one plane after another.
    pub fn snapshot(&self, rect: Rect) -> Vec<f32> {
        self.source.patch.rect.copy_part(&rect, self.planes.samples())
    }

    /// Planes of one level.
    pub fn flat(&self, level: f32) -> Planes {
        let mut planes = Planes::new(self.planes.width(), self.planes.height(), 3);
        planes.samples_mut().fill(level);
        planes
    }

    /// Turns any of these pictures back into samples like the source's own, or sRGB if that is HDR.
    pub fn to_source_encoding<'p>(&self, mut planes: Cow<'p, Planes>) -> Cow<'p, Planes> {
        let Source { patch, hdr, .. } = self.source;
        let original = patch.colour.samples();
        if let Some(model) = self.source.unusual_encoding() {
            let (rendered, working) = (planes.clone().into_owned(), self.source.working());
            model.decode_from_srgb(planes.to_mut());
            // The round trip is not exact, but what the edit left alone must be.
            let is_unchanged =
                rendered.samples().iter().zip(working.samples()).map(|(a, b)| a == b);
            for ((sample, &original), is_unchanged) in
                planes.to_mut().samples_mut().iter_mut().zip(original).zip(is_unchanged)
            {
                *sample = if is_unchanged { original } else { *sample };
            }
        }
        if self.has_hidden {
            patch.replace_hidden(planes.to_mut(), |index| if *hdr { 0.0 } else { original[index] });
        }
        planes
    }

    /// A high dynamic range that every step has kept. Steps see neither hidden colours nor samples
    /// that are negative or not finite, but a pixel that they left alone has those again.
    pub fn hdr_result(&self) -> Planes {
        let (patch, working) = (&self.source.patch, self.source.working());
        let mut light = self.planes.clone().into_owned();
        let pixels = patch.rect.pixels();
        for (at, &opacity) in patch.opacity.iter().enumerate() {
            let channels = [at, at + pixels, at + 2 * pixels];
            if opacity <= 0.0
                || channels.iter().all(|&i| light.samples()[i] == working.samples()[i])
            {
                for index in channels {
                    light.samples_mut()[index] = patch.colour.samples()[index];
                }
            }
        }
        light
    }

    /// The picture so far, as the input of the next step's solve.
    pub fn into_source(self) -> Source {
        let Source { patch, scale, .. } = self.source;
        let (colour, opacity) = (self.planes.into_owned(), patch.opacity.clone());
        let patch = Patch { rect: patch.rect, colour, opacity };
        Source { patch, scale: *scale, hdr: self.hdr, colour_model: None }
    }

    fn render(&self, scene: &Scene, details: &[Planes], view: View) -> Planes {
        let placement = self.source.placement();
        let render =
            |source: &Planes| scene.render(view, &Decomposition { source, details, placement });
        let is_light = view == View::Result && scene.effect().needs_srgb_curve();
        let Some(model) = self.source.near_srgb_encoding().filter(|_| is_light) else {
            return render(&self.planes);
        };
        let mut source = self.planes.clone().into_owned();
        model.encode_as_srgb(&mut source);
        let mut result = render(&source);
        model.decode_from_srgb(&mut result);
        result
    }

    /// Drawings look at neighbours. They should find paper there, not what was cut away.
    fn whiten_hidden(&mut self) {
        if self.has_hidden {
            self.source.patch.replace_hidden(self.planes.to_mut(), |_| 1.0);
        }
    }
}

/// Written so that a share of 0 gives exactly the input, and a share of 1 exactly the result.
fn mix(result: &mut Planes, input: &Planes, coverage: &[f32], amount: f32) {
    for channel in 0..3 {
        let pairs = result.plane_mut(channel).iter_mut().zip(input.plane(channel));
        for ((result, input), share) in pairs.zip(coverage.iter().map(|share| share * amount)) {
            *result = input * (1.0 - share) + *result * share;
        }
    }
}
