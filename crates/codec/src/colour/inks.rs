//! CMYK to sRGB.

use std::sync::Arc;

use moxcms::{ColorProfile, DataColorSpace, Layout, Transform16BitExecutor, TransformOptions};
use semisparse_light::{LUMA, srgb};

use crate::picture::{Notice, Tags};
use crate::raster::Sample;

/// Pixels to convert at a time.
const BATCH: usize = 4096;

/// The lightest that a black point can plausibly be.
const MID_GREY: f32 = 0.18;

/// Turns pixels of four inks, and alpha if `channels` is 5, into RGBA. Full samples are full ink.
pub(crate) fn to_rgba<T: Sample>(
    samples: &mut Vec<T>,
    channels: usize,
    icc: Option<&[u8]>,
    tags: &mut Tags,
) {
    let cmyk = icc.and_then(CmykTransform::of);
    if icc.is_some() && cmyk.is_none() {
        tags.notices.push(Notice::UnusableProfile);
    }

    let pixels = samples.len() / channels;
    let (mut inks, mut rgb) = (Vec::new(), Vec::new());
    for first in (0..pixels).step_by(BATCH) {
        let batch = first..pixels.min(first + BATCH);
        let stored = samples[first * channels..batch.end * channels].chunks_exact(channels);
        inks.clear();
        inks.extend(stored.flat_map(|pixel| &pixel[..4]).map(|ink| u16::from_unit(ink.to_unit())));
        rgb.resize(batch.len() * 3, 0);
        if cmyk.as_ref().is_none_or(|cmyk| cmyk.print(&inks, &mut rgb).is_none()) {
            mix(&inks, &mut rgb);
        }
        for (i, colour) in batch.zip(rgb.as_chunks::<3>().0) {
            let [r, g, b] = colour.map(|sample| T::from_unit(sample.to_unit()));
            let alpha = if channels == 5 { samples[i * 5 + 4] } else { T::FULL };
            samples[i * 4..][..4].copy_from_slice(&[r, g, b, alpha]);
        }
    }
    samples.truncate(pixels * 4);
}

/// The way through a CMYK profile.
struct CmykTransform {
    transform: Arc<Transform16BitExecutor>,
    /// Black point compensation: a table that takes the darkest print to the screen's black.
    deepen: Vec<u16>,
}

impl CmykTransform {
    fn of(icc: &[u8]) -> Option<Self> {
        let profile = ColorProfile::new_from_slice(icc).ok()?;
        if profile.color_space != DataColorSpace::Cmyk {
            return None;
        }
        // To the colour engine, any four channels are "RGBA".
        let (screen, options) = (ColorProfile::new_srgb(), TransformOptions::default());
        let transform =
            profile.create_transform_16bit(Layout::Rgba, &screen, Layout::Rgb, options).ok()?;

        let light = |level: u16| srgb::decode(level.to_unit());
        let mut darkest = [0; 3];
        transform.transform(&[u16::MAX; 4], &mut darkest).ok()?;
        let shares = darkest.into_iter().zip(LUMA);
        let black = shares.map(|(level, share)| light(level) * share).sum::<f32>().min(MID_GREY);
        let deepen = |level| u16::from_unit(srgb::encode((light(level) - black) / (1.0 - black)));
        Some(Self { transform, deepen: (0..=u16::MAX).map(deepen).collect() })
    }

    fn print(&self, inks: &[u16], rgb: &mut [u16]) -> Option<()> {
        self.transform.transform(inks, rgb).ok()?;
        rgb.iter_mut().for_each(|sample| *sample = self.deepen[usize::from(*sample)]);
        Some(())
    }
}

/// Ideal inks, for want of a profile.
fn mix(inks: &[u16], rgb: &mut [u16]) {
    for (&[c, m, y, k], colour) in inks.as_chunks().0.iter().zip(rgb.as_chunks_mut().0) {
        *colour = [c, m, y].map(|ink| u16::from_unit((!ink).to_unit() * (!k).to_unit()));
    }
}
