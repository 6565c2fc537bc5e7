//! Pixels, and what their samples mean.

use std::borrow::Cow;

use semisparse_effects::{Develop, Placement, Scene, Statistics};
use semisparse_light::BRIGHTEST;
use semisparse_planes::Planes;

use crate::{ColourModel, Guide, Patch};

/// A patch, and what it takes to make sense of its samples.
pub struct Source {
    /// The pixels.
    pub patch: Patch,
    /// The factor by which the picture was reduced before the patch was cut from it.
    pub scale: usize,
    /// Whether samples are linear light at any scale.
    pub hdr: bool,
    /// The colour space of other samples, if it is not sRGB.
    pub colour_model: Option<ColourModel>,
}

impl Source {
    /// The statistics of a source that covers the whole picture.
    pub fn measure(&self) -> Statistics {
        Statistics::measure(&self.filled(), self.hdr)
    }

    /// Settings of light and colour for these pixels of the picture whose scene this is: a whole
    /// start, or if they should be grey, their white balance.
    pub fn develop(&self, scene: &Scene, is_grey: bool) -> Develop {
        let mut planes = self.filled();
        if let Some(model) = self.near_srgb_encoding() {
            model.encode_as_srgb(planes.to_mut());
        }
        let scene = Scene { hdr: self.hdr, ..scene.clone() };
        if is_grey {
            Develop::balanced(&scene, &planes)
        } else {
            Develop::automatic(&scene, &planes)
        }
    }

    /// What masks match on in these pixels of the unedited picture, whose scene this is. `base` is
    /// a part of that picture's base, and the factor by which it is reduced.
    pub fn guide(&self, scene: &Scene, base: (&Patch, usize)) -> Guide {
        let shown = scene.display(&self.patch.colour);
        Guide::new(base, (self.patch.rect, self.scale), &shown, self.model())
    }

    /// Marks the skin in the `base` of these pixels, which are the whole of the unedited picture.
    pub fn mark_skin(&self, scene: &Scene, base: &mut Patch) {
        Guide::mark_skin(base, &scene.display(&self.patch.colour), self.model());
    }

    /// Sources of one height, side by side, as effects expect them: one may have been through a
    /// step that did not touch the other. The result begins where the first one does.
    pub fn join(mut self, mut right: Self) -> Self {
        for source in [&mut self, &mut right] {
            source.patch.colour = source.working().into_owned();
        }
        Self { patch: self.patch.join(&right.patch), colour_model: None, ..self }
    }

    /// The colours as effects expect them: encoded much as sRGB is, or else finite and not negative.
    pub(crate) fn working(&self) -> Cow<'_, Planes> {
        let mut planes = Cow::Borrowed(&self.patch.colour);
        if self.hdr {
            for sample in planes.to_mut().samples_mut() {
                *sample = if *sample > 0.0 { sample.min(BRIGHTEST) } else { 0.0 };
            }
        } else if let Some(model) = self.unusual_encoding() {
            model.encode_as_srgb(planes.to_mut());
        }
        planes
    }

    /// The colour space of what is shown of it, if that is not sRGB.
    pub(crate) fn model(&self) -> Option<&ColourModel> {
        self.colour_model.as_ref().filter(|_| !self.hdr)
    }

    pub(crate) fn unusual_encoding(&self) -> Option<&ColourModel> {
        self.model().filter(|model| !model.is_perceptual())
    }

    /// One that effects are given as it is, though its curve is not sRGB's.
    pub(crate) fn near_srgb_encoding(&self) -> Option<&ColourModel> {
        self.model().filter(|model| model.is_perceptual() && !model.has_srgb_curve())
    }

    pub(crate) fn placement(&self) -> Placement {
        Placement { x: self.patch.rect.x, y: self.patch.rect.y, scale: self.scale }
    }

    pub(crate) fn filled(&self) -> Cow<'_, Planes> {
        let mut planes = self.working();
        if self.patch.has_hidden() {
            self.patch.fill_hidden(planes.to_mut());
        }
        planes
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Rect;

    #[test]
    fn sources_of_different_encodings_join_in_one() {
        let identity = [1.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 1.0];
        let grey = |level: f32, colour_model| Source {
            patch: Patch::from_rgba(Rect::new(0..1, 0..1), &[level, level, level, 1.0]),
            scale: 1,
            hdr: false,
            colour_model,
        };
        let linear = || grey(0.214, ColourModel::new(&[0.0, 1.0].repeat(3), &identity));
        for joined in [linear().join(grey(0.5, None)), grey(0.5, None).join(linear())] {
            assert!(joined.working().samples().iter().all(|sample| (sample - 0.5).abs() < 1e-3));
        }
    }
}
