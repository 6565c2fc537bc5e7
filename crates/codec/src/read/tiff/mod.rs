//! TIFF. The `tiff` crate decompresses strips and tiles; what their samples mean is decided here.

mod directory;
mod layout;

use std::io::Cursor;

use tiff::TiffError;
use tiff::decoder::{ChunkType, Limits};
use tiff::tags::Tag;

use self::layout::{Colours, Layout};
use super::orient;
use crate::colour::ColourModel;
use crate::colour::light::{self, IDENTITY};
use crate::error::{Error, Result};
use crate::limits::Depth;
use crate::metadata::Metadata;
use crate::{Format, Notice, Picture, Raster, Samples, Tags};

type Decoder<'a> = tiff::decoder::Decoder<Cursor<&'a [u8]>>;

/// A value of the field `Compression`.
const JPEG: usize = 7;

pub(super) fn read(mut file: Vec<u8>) -> Result<Picture> {
    let interpretation = directory::take_interpretation(&mut file)?;
    prepare_chunks(&mut file)?;
    let mut decoder = start(&file)?;
    let mut layout = Layout::read(&mut decoder, interpretation)?;
    layout.depth().admit(layout.width, layout.height)?;

    let mut tags = Tags::default();
    let icc = decoder.get_tag_u8_vec(Tag::IccProfile).ok();
    let samples = match layout.depth() {
        Depth::Eight => Samples::U8(layout.pixels(&mut decoder, icc.as_deref(), &mut tags)?),
        Depth::Sixteen => Samples::U16(layout.pixels(&mut decoder, icc.as_deref(), &mut tags)?),
        Depth::Float => Samples::F32(layout.pixels(&mut decoder, icc.as_deref(), &mut tags)?),
    };
    let Layout { width, height, channels, .. } = layout;
    let mut raster = Raster::with(width, height, channels, samples);
    let icc = icc.filter(|_| layout.colours != Colours::Inks);
    match &mut raster.samples {
        Samples::F32(samples) => to_light(samples, channels, icc.as_deref()),
        _ => tags.set_profile(icc, raster.is_grey()),
    }

    // A further picture that is marked as a reduced copy is a thumbnail, not a page.
    if decoder.more_images() {
        match decoder.next_image().and_then(|()| number(&mut decoder, Tag::NewSubfileType, 0)) {
            Ok(kind) if kind & 1 == 0 => tags.notices.push(Notice::FirstPage),
            Err(TiffError::IoError(_)) => tags.notices.push(Notice::Truncated),
            _ => {}
        }
    }
    Ok(orient(raster, tags, Metadata::from_file(&file)))
}

/// Float samples are linear with sRGB primaries, unless a profile says otherwise.
fn to_light(samples: &mut [f32], channels: usize, icc: Option<&[u8]>) {
    let model = icc.and_then(ColourModel::of);
    if let Some(model) = model.as_ref().filter(|model| !model.follows(|level| level)) {
        for pixel in samples.chunks_exact_mut(channels) {
            let colours = pixel.iter_mut().take(if channels < 3 { 1 } else { 3 });
            colours.enumerate().for_each(|(i, sample)| *sample = model.linearise(i, *sample));
        }
    }
    light::settle(samples, channels, model.map_or(IDENTITY, |model| model.to_srgb));
}

fn start(file: &[u8]) -> Result<Decoder<'_>> {
    let mut limits = Limits::default();
    // One strip may hold the whole picture, whose size is checked apart.
    limits.intermediate_buffer_size = file.len();
    Ok(Decoder::new(Cursor::new(file))?.with_limits(limits))
}

/// Checks that every strip or tile is there, since some decompressors would take missing bytes for
/// zeros, and puts their bits in the usual order.
fn prepare_chunks(file: &mut [u8]) -> Result<()> {
    let mut decoder = start(file)?;
    let (offsets, lens) = match decoder.get_chunk_type() {
        ChunkType::Strip => (Tag::StripOffsets, Tag::StripByteCounts),
        ChunkType::Tile => (Tag::TileOffsets, Tag::TileByteCounts),
    };
    let (offsets, lens) = (decoder.get_tag_u64_vec(offsets)?, decoder.get_tag_u64_vec(lens)?);
    let reversed = number(&mut decoder, Tag::FillOrder, 1)? == 2
        && number(&mut decoder, Tag::Compression, 1)? != JPEG;
    let mut done = 0;
    for (offset, len) in offsets.into_iter().zip(lens) {
        if offset.saturating_add(len) > file.len() as u64 {
            return Err(Error::Truncated(Format::Tiff));
        }
        if reversed {
            done += len;
            if done > file.len() as u64 {
                return Err(Error::damaged(Format::Tiff, "its strips overlap"));
            }
            let chunk = &mut file[offset as usize..][..len as usize];
            chunk.iter_mut().for_each(|byte| *byte = byte.reverse_bits());
        }
    }
    Ok(())
}

/// The first value of a field.
fn number(decoder: &mut Decoder, tag: Tag, default: usize) -> Result<usize, TiffError> {
    let values = decoder.find_tag_unsigned_vec::<u32>(tag)?.unwrap_or_default();
    Ok(values.first().map_or(default, |&value| value as usize))
}

impl From<TiffError> for Error {
    fn from(error: TiffError) -> Self {
        match error {
            TiffError::IoError(error) => Self::from_io(Format::Tiff, error),
            TiffError::UnsupportedError(what) => Self::unsupported(Format::Tiff, what),
            TiffError::FormatError(cause) => Self::damaged(Format::Tiff, cause),
            error => Self::damaged(Format::Tiff, error),
        }
    }
}
