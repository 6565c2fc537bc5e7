//! A part of a picture, as planes.

use bytemuck::{cast, cast_slice_mut, zeroed_vec};
use semisparse_solver::Planes;
use wide::f32x4;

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

    /// The interleaved pixels of `crop`, with other colours in place of the patch's own.
    pub(crate) fn to_rgba<T: Sample>(&self, colour: &Planes, crop: Rect) -> Vec<T> {
        let planes = [colour.plane(0), colour.plane(1), colour.plane(2), &self.opacity];
        let mut rgba = zeroed_vec(crop.pixels() * 4);
        let rows = cast_slice_mut::<T, [T; 4]>(&mut rgba).chunks_exact_mut(crop.width.max(1));
        for (y, row) in crop.rows().zip(rows) {
            interleave(planes.map(|plane| &plane[self.rect.span(&crop, y)]), row);
        }
        rgba
    }

    /// Whether any pixel is fully transparent.
    pub(crate) fn has_hidden(&self) -> bool {
        self.opacity.iter().fold(false, |any, &opacity| any | (opacity <= 0.0))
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
        for (plane, samples) in planes.iter_mut().zip(f32x4::transpose(quad.map(T::to_unit))) {
            plane.0[index] = samples.to_array();
        }
    }
    for (index, &pixel) in rest.iter().enumerate() {
        for (plane, sample) in planes.iter_mut().zip(T::to_unit(pixel).to_array()) {
            plane.1[index] = sample;
        }
    }
}

fn interleave<T: Sample>(planes: [&[f32]; 4], pixels: &mut [[T; 4]]) {
    let planes = planes.map(|plane| plane[..pixels.len()].as_chunks::<4>());
    let (quads, rest) = pixels.as_chunks_mut::<4>();
    for (index, quad) in quads.iter_mut().enumerate() {
        *quad = f32x4::transpose(planes.map(|plane| cast(plane.0[index]))).map(T::from_unit);
    }
    for (index, pixel) in rest.iter_mut().enumerate() {
        *pixel = T::from_unit(cast(planes.map(|plane| plane.1[index])));
    }
}
