//! From a composition to pixels, for the screen or for a file.

use semisparse_light::dither;
use semisparse_planes::Planes;
use serde::Deserialize;

use crate::colour::to_screen;
use crate::patch::interleave;
use crate::resample::{Filter, Resampler};
use crate::{Gamut, Patch, Rect, Sample, Sampling, Source};

/// Up to this reduction, a straightened picture is shown through the filter that exports it.
const SHARP_REDUCTION: f64 = 1.5;

/// How a part of the picture is shown.
#[derive(Clone, Copy, Debug, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Screen {
    /// The part, in the source's pixels.
    pub from: Sampling,
    /// Its width in screen pixels.
    pub width: usize,
    /// Its height in screen pixels.
    pub height: usize,
    /// The colour space of the canvas.
    pub gamut: Gamut,
}

/// Finished pixels that lie where a source does, in its colour space, or in sRGB if it is HDR.
pub struct Rendering<'a> {
    /// What they were made from.
    pub source: &'a Source,
    /// Their colours.
    pub colour: &'a Planes,
    /// Their opacity, if it is not the source's.
    pub opacity: Option<&'a [f32]>,
}

impl Rendering<'_> {
    /// The RGBA of `crop`.
    pub fn picture<T: Sample>(&self, crop: Rect) -> Vec<T> {
        interleave(self.colour, self.opacity(), self.source.patch.rect, crop)
    }

    /// The same pixels, averaged and converted for a canvas.
    pub fn screen(&self, crop: Rect, screen: &Screen) -> Vec<u8> {
        let &Screen { from, width, height, gamut } = screen;
        let (model, size, rect) = (self.source.model(), (width, height), self.source.patch.rect);
        let rgba: Vec<f32> = match from {
            Sampling::Warp(warp) => {
                let is_sharp = warp.reduction() < SHARP_REDUCTION;
                let filter = if is_sharp { Filter::Lanczos } else { Filter::Area };
                warp.resample((rect, self.colour, self.opacity()), size, filter)
            }
            Sampling::Area(area)
                if from.changes_scale(size) || size != (crop.width, crop.height) =>
            {
                let resampler = Resampler::new(rect, area, size, Filter::Area);
                resampler.resample(self.colour, self.opacity()).rgba()
            }
            _ if model.is_none() && gamut == Gamut::Srgb => return self.picture(crop),
            _ => self.picture(crop),
        };
        let convert = to_screen(model, gamut);
        let pixels =
            rgba.as_chunks().0.iter().map(|&pixel| u8::from_unit(convert(f32::to_unit(pixel))));
        pixels.collect::<Vec<_>>().into_flattened()
    }

    fn opacity(&self) -> &[f32] {
        self.opacity.unwrap_or(&self.source.patch.opacity)
    }
}

impl Patch {
    /// Colours that lie where the patch does, made ready for rounding to 8 bits without bands.
    pub fn dithered(&self, colour: &Planes) -> Planes {
        let mut dithered = colour.clone();
        for channel in 0..colour.channels() {
            for (row, y) in self.rect.rows().enumerate() {
                for (sample, x) in
                    dithered.row_mut(row, channel).iter_mut().zip(self.rect.columns())
                {
                    *sample += dither(x, y);
                }
            }
        }
        dithered
    }

    /// Its interleaved pixels, dithered.
    pub fn dithered_rgba(&self) -> Vec<u8> {
        interleave(&self.dithered(&self.colour), &self.opacity, self.rect, self.rect)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn dither_keeps_the_mean_and_exact_values_and_goes_by_place() {
        let pixel = [100.25, 77.0, 255.0, 200.4].map(|level| level / 255.0_f32);
        let patch = Patch::from_rgba(Rect::new(5..45, 9..34), &pixel.repeat(1000));
        let rgba = patch.dithered_rgba();
        let pixels = rgba.as_chunks().0;
        assert!(pixels.iter().all(|pixel| matches!(pixel, [100 | 101, 77, 255, 200])));
        assert!(pixels.iter().filter(|pixel| pixel[0] == 101).count().abs_diff(250) < 10);
        let part = Patch::from_rgba(Rect::new(8..45, 10..11), &pixel.repeat(37));
        assert_eq!(part.dithered_rgba(), rgba[4 * 43..4 * 80]);
    }
}
