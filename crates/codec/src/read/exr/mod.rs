//! OpenEXR. The `exr` crate parses and decompresses; the blocks are laid out here, because its own
//! reader refuses subsampled channels.

mod attributes;
mod zstd;

use std::io::Cursor;

use exr::block::chunk::Chunk;
use exr::math::Vec2;
use exr::meta::MetaData;
use exr::meta::attribute::{ChannelDescription, IntegerBounds, SampleType};
use exr::meta::header::Header;
use exr::prelude::{Compression, f16};

use self::attributes::Space;
use super::{alpha, annotate};
use crate::colour::light::{self, Primaries};
use crate::error::{Error, Result};
use crate::limits::{Depth, SizeCheck, zeroed};
use crate::raster::colour_channels;
use crate::{Format, Notice, Picture, Raster, Samples, Tags};

const TRUNCATED: Error = Error::Truncated(Format::OpenExr);

/// The largest block to decompress. A header can ask for any number of channels and size of tile.
const MAX_BLOCK_BYTES: usize = 1 << 30;

pub(super) fn read(mut file: Vec<u8>, size_check: SizeCheck) -> Result<Picture> {
    let zstd_parts = zstd::relabel_as_zip(&mut file)?;
    let mut cursor = Cursor::new(&file);
    let meta = MetaData::read_from_buffered(&mut cursor, false)?;
    let flat_parts = meta.headers.iter().enumerate().filter(|(_, header)| !header.deep);
    let layers = flat_parts.filter_map(|(part, header)| Layer::find(part, header));
    let layer = layers.min_by_key(|layer| layer.rank).ok_or_else(|| {
        let deep = meta.headers.iter().any(|header| header.deep);
        Error::unsupported(Format::OpenExr, if deep { "deep data" } else { "no channels" })
    })?;
    let header = &meta.headers[layer.part];
    let Vec2(width, height) = header.layer_size;
    size_check.admit(Depth::Float, width, height)?;
    validate(&meta)?;

    let (offsets, _) = file[cursor.position() as usize..].as_chunks::<8>();
    let skipped = meta.headers[..layer.part].iter().map(|header| header.chunk_count);
    let offsets = offsets.get(skipped.fold(0, usize::saturating_add)..);
    let offsets = offsets.and_then(|rest| rest.get(..header.chunk_count)).ok_or(TRUNCATED)?;

    let channels = layer.sources.len();
    let mut samples = zeroed(width * height * channels)?;
    for &offset in offsets {
        // A writer that was stopped leaves zeros.
        let offset = usize::try_from(u64::from_le_bytes(offset)).ok().filter(|&at| at > 0);
        let mut rest = offset.and_then(|at| file.get(at..)).ok_or(TRUNCATED)?;
        let chunk = Chunk::read(&mut rest, &meta).map_err(|error| match rest {
            [] => TRUNCATED,
            _ => error.into(),
        })?;
        layer.unpack(header, chunk, zstd_parts.contains(&layer.part), &mut samples)?;
    }

    for (slot, &source) in layer.sources.iter().enumerate() {
        let sampling = header.channels.list[source].sampling;
        interpolate(&mut samples[slot..], channels, header.layer_size, sampling);
    }
    let (space, mut tags) = (Space::of(header), Tags::default());
    tags.notices.extend(space.is_none().then_some(Notice::UnusableProfile));
    let Space { primaries, curve } =
        space.unwrap_or(Space { primaries: Primaries::SRGB, curve: None });
    if layer.chroma {
        chroma_to_rgb(&mut samples, channels, primaries.luminances());
    }
    if channels.is_multiple_of(2) {
        settle_alpha(&mut samples, channels);
    }
    if let Some(curve) = curve {
        let colours = colour_channels(channels);
        let coded = samples.chunks_exact_mut(channels).flat_map(|pixel| &mut pixel[..colours]);
        coded.for_each(|sample| *sample = curve(sample.abs()).copysign(*sample));
    }
    light::to_finite_srgb(&mut samples, channels, primaries.to_srgb());

    let raster = Raster::with(width, height, channels, Samples::F32(samples));
    Ok(annotate(raster, tags, attributes::metadata(header)))
}

/// Has the crate check all but the sampling, which is checked here.
fn validate(meta: &MetaData) -> Result<()> {
    let mut headers = meta.headers.clone();
    for header in &mut headers {
        let Vec2(width, height) = header.max_block_pixel_size();
        let block = width.saturating_mul(height).saturating_mul(header.channels.bytes_per_pixel);
        if block > MAX_BLOCK_BYTES {
            return Err(Error::unsupported(Format::OpenExr, "blocks of over 1 GB"));
        }
        for channel in &mut header.channels.list {
            let Vec2(x, y) = std::mem::replace(&mut channel.sampling, Vec2(1, 1));
            let Vec2(width, height) = header.layer_size;
            let divides = x > 0 && y > 0 && width.is_multiple_of(x) && height.is_multiple_of(y);
            if !divides || (header.blocks.has_tiles() && (x, y) != (1, 1)) {
                return Err(Error::damaged(Format::OpenExr, "a channel's sampling is impossible"));
            }
            // The one decompressor that does not follow the sampling.
            if (x, y) != (1, 1)
                && matches!(header.compression, Compression::B44 | Compression::B44A)
            {
                return Err(Error::unsupported(Format::OpenExr, "subsampled chroma in B44"));
            }
        }
    }
    MetaData::validate(&headers, false)?;
    Ok(())
}

/// The channels to show.
struct Layer {
    part: usize,
    /// For each channel of the raster, its index among those of the part.
    sources: Vec<usize>,
    /// Whether the colour channels are RY, Y and BY.
    chroma: bool,
    /// Lower is more likely the picture, rather than a render pass.
    rank: (bool, bool),
}

impl Layer {
    fn find(part: usize, header: &Header) -> Option<Self> {
        let names: Vec<String> = header.channels.list.iter().map(|c| c.name.to_string()).collect();
        let mut prefixes: Vec<&str> =
            names.iter().map(|name| name.rfind('.').map_or("", |dot| &name[..=dot])).collect();
        prefixes.dedup();

        let sets: [&[&str]; 3] = [&["R", "G", "B"], &["RY", "Y", "BY"], &["Y"]];
        let layers = prefixes.iter().filter_map(|prefix| {
            let find = |wanted: &str| {
                let named = |name: &str| name.eq_ignore_ascii_case(wanted);
                names.iter().position(|name| name.strip_prefix(prefix).is_some_and(named))
            };
            let (set, mut sources) = sets.iter().find_map(|set| {
                Some((set, set.iter().map(|name| find(name)).collect::<Option<Vec<_>>>()?))
            })?;
            sources.extend(find("A"));
            // Blender calls its finished picture "Combined".
            let is_pass = !prefix.is_empty() && !prefix.ends_with("Combined.");
            Some(Self { part, sources, chroma: set[0] == "RY", rank: (is_pass, set.len() == 1) })
        });
        // Any other channel, such as depth, is shown as grey.
        let any = Self { part, sources: vec![0], chroma: false, rank: (true, true) };
        layers.min_by_key(|layer| layer.rank).or((!names.is_empty()).then_some(any))
    }

    /// Puts a block's samples in their places. Subsampled channels leave gaps.
    fn unpack(
        &self,
        header: &Header,
        chunk: Chunk,
        is_zstd: bool,
        samples: &mut [f32],
    ) -> Result<()> {
        use exr::block::chunk::CompressedBlock::{ScanLine, Tile};
        let misplaced = || Error::damaged(Format::OpenExr, "a block is out of place");
        let tile = header.get_block_data_indices(&chunk.compressed_block)?;
        let compressed = match chunk.compressed_block {
            ScanLine(block) if chunk.layer_index == self.part => block.compressed_pixels_le,
            Tile(block) if chunk.layer_index == self.part => block.compressed_pixels_le,
            _ => return Err(misplaced()),
        };
        if !tile.is_largest_resolution_level() {
            return Ok(());
        }
        let bounds = header.get_absolute_block_pixel_coordinates(tile)?;
        bounds.validate(Some(header.layer_size))?;
        let Vec2(left, top) = bounds.position.to_usize("block position")?;
        let Vec2(width, height) = bounds.size;

        let list = header.channels.list.iter().enumerate();
        let lines = (top..top + height).flat_map(|y| {
            let stored = list.clone().filter(move |(_, c)| y.is_multiple_of(c.sampling.y()));
            stored.map(move |(index, channel)| (y, index, channel))
        });
        let line_len =
            |c: &ChannelDescription| width / c.sampling.x() * c.sample_type.bytes_per_sample();
        let lens = lines.clone().map(|(_, _, c)| (line_len(c), c.sample_type.bytes_per_sample()));
        let block = if is_zstd {
            zstd::decompress(compressed, &lens.collect::<Vec<_>>())
                .ok_or_else(|| Error::damaged(Format::OpenExr, "a block cannot be unpacked"))?
        } else {
            decompress(header, compressed, bounds, lens.map(|(len, _)| len).sum())?
        };

        let (mut rest, channels) = (&block[..], self.sources.len());
        for (y, index, channel) in lines {
            let line = rest.split_off(..line_len(channel)).ok_or_else(misplaced)?;
            if let Some(slot) = self.sources.iter().position(|&source| source == index) {
                let first = (y * header.layer_size.width() + left) * channels + slot;
                let places = samples[first..].iter_mut().step_by(channels * channel.sampling.x());
                let stored = line.chunks_exact(channel.sample_type.bytes_per_sample());
                places.zip(stored).for_each(|(place, bytes)| *place = value(channel, bytes));
            }
        }
        Ok(())
    }
}

/// A block of `len` bytes. The crate follows the sampling, but for the size that it expects.
fn decompress(
    header: &Header,
    block: Vec<u8>,
    bounds: IntegerBounds,
    len: usize,
) -> Result<Vec<u8>> {
    let area = bounds.size.area();
    if area == 0 || !len.is_multiple_of(area) {
        return Err(Error::unsupported(Format::OpenExr, "unusual chroma subsampling"));
    }
    let mut thinned = header.clone();
    thinned.channels.bytes_per_pixel = len / area;
    Ok(header.compression.decompress_image_section_from_le(&thinned, block, bounds, false)?)
}

fn value(channel: &ChannelDescription, bytes: &[u8]) -> f32 {
    use bytemuck::pod_read_unaligned as read;
    match channel.sample_type {
        SampleType::F16 => f16::from_bits(read(bytes)).to_f32(),
        SampleType::F32 => read(bytes),
        SampleType::U32 => read::<u32>(bytes) as f32,
    }
}

/// Fills the gaps of a subsampled channel, whose samples are `stride` apart, bilinearly.
fn interpolate(channel: &mut [f32], stride: usize, size: Vec2<usize>, sampling: Vec2<usize>) {
    if sampling == Vec2(1, 1) {
        return;
    }
    let between = |at: usize, step: usize, side: usize| {
        let before = at - at % step;
        (before, (before + step).min(side - step), (at % step) as f32 / step as f32)
    };
    let index = |x: usize, y: usize| (y * size.width() + x) * stride;
    let mix = |a: f32, b: f32, share: f32| if share == 0.0 { a } else { a + share * (b - a) };
    for y in 0..size.height() {
        let (above, below, down) = between(y, sampling.y(), size.height());
        for x in 0..size.width() {
            let (left, right, across) = between(x, sampling.x(), size.width());
            let row = |y| mix(channel[index(left, y)], channel[index(right, y)], across);
            channel[index(x, y)] = mix(row(above), row(below), down);
        }
    }
}

/// RY is (R − Y) / Y, and BY likewise.
fn chroma_to_rgb(samples: &mut [f32], channels: usize, [red, green, blue]: [f32; 3]) {
    for pixel in samples.chunks_exact_mut(channels) {
        let y = pixel[1];
        let (r, b) = ((pixel[0] + 1.0) * y, (pixel[2] + 1.0) * y);
        pixel[..3].copy_from_slice(&[r, (y - r * red - b * blue) / green, b]);
    }
}

fn settle_alpha(samples: &mut [f32], channels: usize) {
    // Some renderers leave the channel empty. Nobody means a picture to be invisible.
    if samples.chunks_exact(channels).all(|pixel| pixel[channels - 1] == 0.0) {
        samples.chunks_exact_mut(channels).for_each(|pixel| pixel[channels - 1] = 1.0);
    }
    alpha::unpremultiply(samples, channels);
}

impl From<exr::error::Error> for Error {
    fn from(error: exr::error::Error) -> Self {
        match error {
            exr::error::Error::NotSupported(what) => Self::unsupported(Format::OpenExr, what),
            exr::error::Error::Io(error) => Self::from_io(Format::OpenExr, error),
            error => Self::undecodable(Format::OpenExr, error),
        }
    }
}
