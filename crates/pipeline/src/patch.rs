//! A part of a picture, as planes.

use bytemuck::{cast, cast_slice_mut, zeroed_vec};
use semisparse_planes::{Planes, Weighted};

use crate::{Rect, Sample};

/// A part of a picture, with straight (not premultiplied) alpha.
#[derive(Clone, Debug)]
pub struct Patch {
    pub(crate) rect: Rect,
    pub(crate) colour: Planes,
    pub(crate) opacity: Vec<f32>,
}

impl Patch {
    /// Takes interleaved pixels apart.
    ///
    /// # Panics
    ///
    /// If `rgba` does not fill `rect`.
    pub fn from_rgba<T: Sample>(rect: Rect, rgba: &[T]) -> Self {
        assert_eq!(rgba.len(), rect.pixels() * 4, "the pixels do not fill their rectangle");
        let mut colour = Planes::new(rect.width, rect.height, 3);
        let mut opacity = vec![0.0; rect.pixels()];
        let (red, rest) = colour.samples_mut().split_at_mut(rect.pixels());
        let (green, blue) = rest.split_at_mut(rect.pixels());
        deinterleave(rgba.as_chunks().0, [red, green, blue, &mut opacity]);
        Self { rect, colour, opacity }
    }

    /// Its interleaved pixels.
    pub fn rgba<T: Sample>(&self) -> Vec<T> {
        interleave(&self.colour, &self.opacity, self.rect, self.rect)
    }

    /// A patch whose red, green, blue and opacity are what `plane` makes of each index in turn.
    pub(crate) fn from_planes(rect: Rect, plane: &mut dyn FnMut(usize, &mut [f32])) -> Self {
        let mut colour = Planes::new(rect.width, rect.height, 3);
        let mut opacity = vec![0.0; rect.pixels()];
        (0..3).for_each(|channel| plane(channel, colour.plane_mut(channel)));
        plane(3, &mut opacity);
        Self { rect, colour, opacity }
    }

    /// Red, green, blue or opacity.
    pub(crate) fn plane(&self, index: usize) -> &[f32] {
        if index < 3 { self.colour.plane(index) } else { &self.opacity }
    }

    /// A copy of a part of it.
    pub(crate) fn cut(&self, rect: Rect) -> Self {
        let colour = self.rect.copy_part(&rect, self.colour.samples());
        let colour = Planes::from_samples(rect.width, rect.height, colour);
        Self { rect, colour, opacity: self.rect.copy_part(&rect, &self.opacity) }
    }

    /// With another of the same height on its right.
    pub(crate) fn join(&self, right: &Self) -> Self {
        let rect = Rect { width: self.rect.width + right.rect.width, ..self.rect };
        Self::from_planes(rect, &mut |index, plane| {
            for (y, row) in plane.chunks_exact_mut(rect.width).enumerate() {
                let parts = <[_; 2]>::from(row.split_at_mut(self.rect.width));
                for (part, patch) in parts.into_iter().zip([self, right]) {
                    part.copy_from_slice(&patch.plane(index)[y * part.len()..][..part.len()]);
                }
            }
        })
    }

    /// Whether any pixel is fully transparent. Without an early exit, this vectorises.
    pub(crate) fn has_hidden(&self) -> bool {
        self.opacity.iter().fold(false, |any, &opacity| any | (opacity <= 0.0))
    }

    /// Replaces the samples under fully transparent pixels with a continuation of the visible ones.
    /// It is smooth, so the filter finds no edge at the rim of a cut-out.
    pub(crate) fn fill_hidden(&self, planes: &mut Planes) {
        let visible = self.opacity.iter().map(|&opacity| f32::from(opacity > 0.0)).collect();
        *planes = Weighted::new(std::mem::take(planes), visible).fill(4.0);
    }

    /// Sets each sample of `planes` that lies under a fully transparent pixel to `value(index)`.
    pub(crate) fn replace_hidden(&self, planes: &mut Planes, value: impl Fn(usize) -> f32) {
        if self.has_hidden() {
            let samples = planes.samples_mut().iter_mut().zip(self.opacity.iter().cycle());
            for (index, (sample, _)) in samples.enumerate().filter(|(_, (_, a))| **a <= 0.0) {
                *sample = value(index);
            }
        }
    }
}

fn deinterleave<T: Sample>(pixels: &[[T; 4]], planes: [&mut [f32]; 4]) {
    let (quads, rest) = pixels.as_chunks::<4>();
    let mut planes = planes.map(|plane| plane[..pixels.len()].as_chunks_mut::<4>());
    for (index, quad) in quads.iter().enumerate() {
        for (plane, samples) in planes.iter_mut().zip(T::to_channels(quad)) {
            plane.0[index] = samples.to_array();
        }
    }
    for (index, &pixel) in rest.iter().enumerate() {
        for (plane, sample) in planes.iter_mut().zip(T::to_unit(pixel).to_array()) {
            plane.1[index] = sample;
        }
    }
}

/// The RGBA of `crop`, from planes that cover `rect`.
pub fn interleave<T: Sample>(colour: &Planes, opacity: &[f32], rect: Rect, crop: Rect) -> Vec<T> {
    let planes = [colour.plane(0), colour.plane(1), colour.plane(2), opacity];
    let mut rgba = zeroed_vec(crop.pixels() * 4);
    let rows = cast_slice_mut::<T, [T; 4]>(&mut rgba).chunks_exact_mut(crop.width.max(1));
    for (y, row) in crop.rows().zip(rows) {
        interleave_row(planes.map(|plane| &plane[rect.span(&crop, y)]), row);
    }
    rgba
}

fn interleave_row<T: Sample>(planes: [&[f32]; 4], pixels: &mut [[T; 4]]) {
    let planes = planes.map(|plane| plane[..pixels.len()].as_chunks::<4>());
    let (quads, rest) = pixels.as_chunks_mut::<4>();
    let [r, g, b, a] = planes.map(|plane| plane.0);
    for (quad, (((r, g), b), a)) in quads.iter_mut().zip(r.iter().zip(g).zip(b).zip(a)) {
        *quad = T::from_channels([cast(*r), cast(*g), cast(*b), cast(*a)]);
    }
    for (index, pixel) in rest.iter_mut().enumerate() {
        *pixel = T::from_unit(cast(planes.map(|plane| plane.1[index])));
    }
}
