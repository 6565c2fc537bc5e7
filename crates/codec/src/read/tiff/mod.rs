//! TIFF and BigTIFF.

mod chunks;
mod compression;
mod fax;
mod layout;
mod page;
mod pixels;

use self::layout::{Colours, Layout};
use self::page::{Page, TRUNCATED};
use super::orient;
use crate::colour::light::{self, IDENTITY};
use crate::colour::{ColourModel, icc};
use crate::error::Result;
use crate::ifd::{Directory, tag};
use crate::limits::{Depth, SizeCheck};
use crate::metadata::Metadata;
use crate::raster::colour_channels;
use crate::{Notice, Picture, Raster, Samples, Tags};

pub(super) fn read(file: &[u8], size_check: SizeCheck) -> Result<Picture> {
    let first = Directory::first(file).ok_or(TRUNCATED)?;
    let (page, notice) = Page::find(first)?;
    let mut layout = Layout::read(page)?;
    size_check.admit(layout.depth(), layout.width, layout.height)?;

    // Where a preview comes first, it has the fields that go for both.
    let mut metadata = Metadata::default();
    metadata.add_directory(page.0);
    if page.0.offset() != first.offset() {
        metadata.add_directory(first);
    }
    let profile = page.0.bytes(tag::ICC_PROFILE).or(first.bytes(tag::ICC_PROFILE));
    let is_cut = page.0.entries().any(|entry| entry.bytes.is_none());
    let notices = notice.or(is_cut.then_some(Notice::Truncated)).into_iter().collect();

    let mut tags = Tags { notices, ..Tags::default() };
    let samples = match layout.depth() {
        Depth::Eight => Samples::U8(layout.pixels(page, profile, &mut tags)?),
        Depth::Sixteen => Samples::U16(layout.pixels(page, profile, &mut tags)?),
        Depth::Float => Samples::F32(layout.pixels(page, profile, &mut tags)?),
    };
    let Layout { width, height, channels, .. } = layout;
    let mut raster = Raster::with(width, height, channels, samples);
    match &mut raster.samples {
        Samples::F32(samples) if layout.colours == Colours::Inks => {
            to_light(samples, channels, None)
        }
        Samples::F32(samples) => to_light(samples, channels, profile),
        _ if layout.colours == Colours::Inks => {}
        _ => {
            let marked = || (channels > 2 && metadata.marks_adobe_rgb()).then(icc::adobe_rgb);
            tags.set_profile(profile.map(Into::into).or_else(marked), raster.is_grey());
        }
    }
    Ok(orient(raster, tags, metadata))
}

/// Float samples are linear with sRGB primaries, unless a profile says otherwise.
fn to_light(samples: &mut [f32], channels: usize, icc: Option<&[u8]>) {
    let model = icc.and_then(ColourModel::of);
    if let Some(model) = model.as_ref().filter(|model| !model.follows(|level| level)) {
        for pixel in samples.chunks_exact_mut(channels) {
            let colours = pixel.iter_mut().take(colour_channels(channels));
            colours.enumerate().for_each(|(i, sample)| *sample = model.linearise(i, *sample));
        }
    }
    light::to_finite_srgb(samples, channels, model.map_or(IDENTITY, |model| model.to_srgb));
}
