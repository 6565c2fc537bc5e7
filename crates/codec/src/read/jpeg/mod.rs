//! JPEG. Whatever follows the main picture, such as a gain map or a video, is left alone.

mod markers;
mod segments;
mod stream;

use self::markers::Markers;
use self::stream::Stream;
use super::orient;
use crate::colour::{icc, inks};
use crate::error::{Error, Result};
use crate::limits::{Depth, SizeCheck};
use crate::{Format, Notice, Picture, Raster, Samples, Tags};

pub(super) fn read(file: Vec<u8>, size_check: SizeCheck) -> Result<Picture> {
    let markers = Markers::of(&file)?;
    let (width, height, channels) = (markers.width, markers.height, markers.components.len());
    if channels == 2 {
        return Err(Error::unsupported(Format::Jpeg, "2 channels"));
    }
    size_check.admit(Depth::Eight, width, height)?;
    let (metadata, profile) =
        (segments::metadata(&file, &markers), segments::profile(&file, &markers));
    let gain_map = segments::has_gain_map(&file, &markers).then_some(Notice::GainMap);

    let stream = Stream::new(&file, &markers, segments::has_chroma(&file, &markers))?;
    drop(file);
    let (mut samples, fault) = stream.decode()?;
    let mut tags = Tags { notices: fault.into_iter().chain(gain_map).collect(), ..Tags::default() };
    if channels == 4 {
        inks::to_rgba(&mut samples, 4, profile.as_deref(), &mut tags);
    } else {
        let marked = || (channels == 3 && metadata.marks_adobe_rgb()).then(icc::adobe_rgb);
        tags.set_profile(profile.or_else(marked), channels == 1);
    }
    Ok(orient(Raster::with(width, height, channels, Samples::U8(samples)), tags, metadata))
}

/// The components of a JPEG within a TIFF file, as they are stored, and the length of their rows.
/// `None` if it is damaged, has other than `channels` components, or is larger than `most`.
pub(super) fn read_components(
    file: &[u8],
    channels: usize,
    most: (usize, usize),
) -> Result<Option<(Vec<u8>, usize)>> {
    let markers = Markers::of(file)?;
    if markers.components.len() != channels || markers.width > most.0 || markers.height > most.1 {
        return Ok(None);
    }
    Depth::Eight.admit(markers.width, markers.height)?;
    let (mut samples, fault) = Stream::new(file, &markers, false)?.decode()?;
    // They have been taken for Photoshop's inverted inks.
    if channels == 4 {
        samples.iter_mut().for_each(|sample| *sample = !*sample);
    }
    Ok(fault.is_none().then_some((samples, markers.width * channels)))
}
