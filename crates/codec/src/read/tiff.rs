//! TIFF. The `tiff` crate decompresses strips and tiles; what their samples mean is decided here.

use std::io::Cursor;

use bytemuck::pod_read_unaligned;
use exr::prelude::f16;
use image::metadata::Orientation;
use tiff::TiffError;
use tiff::decoder::{ChunkType, Limits};
use tiff::tags::Tag;

use super::{alpha, orient, tiff_directory, ycbcr};
use crate::colour::light::{self, IDENTITY};
use crate::colour::{ColourModel, inks};
use crate::error::{Error, Result};
use crate::limits::{Depth, zeroed};
use crate::metadata::Metadata;
use crate::raster::Sample;
use crate::{Format, Notice, Picture, Raster, Samples, Tags};

type Decoder<'a> = tiff::decoder::Decoder<Cursor<&'a [u8]>>;

pub(super) fn read(mut file: Vec<u8>) -> Result<Picture> {
    let interpretation = tiff_directory::take_interpretation(&mut file)?;
    let mut limits = Limits::default();
    // One strip may hold the whole picture, whose size is checked below.
    limits.intermediate_buffer_size = file.len();
    let mut decoder = Decoder::new(Cursor::new(&file))?.with_limits(limits);
    let mut layout = Layout::read(&mut decoder, interpretation)?;
    layout.depth().admit(layout.width, layout.height)?;
    check_extent(&mut decoder, file.len())?;

    let mut tags = Tags::default();
    let icc = decoder.get_tag_u8_vec(Tag::IccProfile).ok();
    let samples = match layout.depth() {
        Depth::Eight => Samples::U8(layout.pixels(&mut decoder, icc.as_deref(), &mut tags)?),
        Depth::Sixteen => Samples::U16(layout.pixels(&mut decoder, icc.as_deref(), &mut tags)?),
        Depth::Float => Samples::F32(layout.pixels(&mut decoder, icc.as_deref(), &mut tags)?),
    };
    let Layout { width, height, channels, .. } = layout;
    let orientation = Orientation::NoTransforms;
    let mut raster = Raster { width, height, channels, samples, orientation };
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

#[derive(Clone, Copy, PartialEq)]
enum Colours {
    InvertedGrey,
    Grey,
    Rgb,
    Palette,
    Inks,
    Ycbcr,
}

struct Layout {
    width: usize,
    height: usize,
    colours: Colours,
    bits: usize,
    float: bool,
    planar: bool,
    /// Samples in a stored pixel.
    stored: usize,
    /// How many of them are of use: the colours, and alpha if there is any.
    channels: usize,
    premultiplied: bool,
}

impl Layout {
    fn read(decoder: &mut Decoder, interpretation: u16) -> Result<Self> {
        const JPEG: usize = 7;
        let refuse = |feature: &str| Err(Error::unsupported(Format::Tiff, feature));
        let subsampled = number(decoder, Tag::ChromaSubsampling, 2)? != 1
            && number(decoder, Tag::Compression, 1)? != JPEG;
        let (colours, count) = match interpretation {
            0 => (Colours::InvertedGrey, 1),
            1 => (Colours::Grey, 1),
            2 => (Colours::Rgb, 3),
            3 => (Colours::Palette, 1),
            5 => (Colours::Inks, 4),
            6 if subsampled => return refuse("subsampled YCbCr"),
            6 => (Colours::Ycbcr, 3),
            8..=10 => return refuse("Lab colour"),
            32844 | 32845 => return refuse("LogLuv colour"),
            _ => return refuse("an unknown colour space"),
        };
        let bits = number(decoder, Tag::BitsPerSample, 1)?;
        let float = match (number(decoder, Tag::SampleFormat, 1)?, bits) {
            (1, 1 | 2 | 4 | 8 | 16 | 32) => false,
            (3, 16 | 32 | 64) => true,
            (1 | 3, _) => return refuse(&format!("{bits} bits per sample")),
            _ => return refuse("signed or complex samples"),
        };
        let stored = number(decoder, Tag::SamplesPerPixel, 1)?;
        if stored < count {
            return Err(Error::damaged(Format::Tiff, "it has too few channels"));
        }
        // An extra channel that is marked as neither kind of alpha is a saved selection or the like.
        let extra = number(decoder, Tag::ExtraSamples, 2)?;
        let has_alpha = stored > count && extra != 0;
        let (width, height) = decoder.dimensions()?;
        Ok(Self {
            width: width as usize,
            height: height as usize,
            colours,
            bits,
            float,
            planar: number(decoder, Tag::PlanarConfiguration, 1)? == 2,
            stored,
            channels: count + usize::from(has_alpha),
            premultiplied: has_alpha && extra == 1,
        })
    }

    fn depth(&self) -> Depth {
        match (self.float, self.bits) {
            (true, _) => Depth::Float,
            (_, ..=8) => Depth::Eight,
            _ => Depth::Sixteen,
        }
    }

    /// Grey or RGB pixels with straight alpha. Leaves their number of channels in `self`.
    fn pixels<T: Sample>(
        &mut self,
        decoder: &mut Decoder,
        icc: Option<&[u8]>,
        tags: &mut Tags,
    ) -> Result<Vec<T>> {
        let mut samples = self.samples::<T>(decoder)?;
        if self.premultiplied {
            alpha::straighten(&mut samples, self.channels);
        }
        let pixels = samples.chunks_exact_mut(self.channels);
        match self.colours {
            Colours::Grey | Colours::Rgb => {}
            Colours::InvertedGrey => pixels.for_each(|p| p[0] = T::from_unit(1.0 - p[0].to_unit())),
            Colours::Ycbcr => pixels.for_each(|pixel| {
                let chroma = [1, 2].map(|i| pixel[i].to_unit() - 128.0 / 255.0);
                let rgb = ycbcr::to_rgb(pixel[0].to_unit(), chroma, ycbcr::BT601);
                pixel[..3].copy_from_slice(&rgb.map(T::from_unit));
            }),
            Colours::Inks => {
                inks::to_rgba(&mut samples, self.channels, icc, tags);
                self.channels = 4;
            }
            Colours::Palette => {
                samples = self.look_up(&samples, &decoder.get_tag_u16_vec(Tag::ColorMap)?)?;
                self.channels += 2;
            }
        }
        Ok(samples)
    }

    /// The palette lists all reds, then all greens, then all blues.
    fn look_up<T: Sample>(&self, indexed: &[T], palette: &[u16]) -> Result<Vec<T>> {
        if self.float || self.bits > 16 || palette.len() != 3 << self.bits {
            return Err(Error::damaged(Format::Tiff, "its palette has the wrong size"));
        }
        let len = 1 << self.bits;
        let mut samples = zeroed(self.width * self.height * (self.channels + 2))?;
        let pixels = samples.chunks_exact_mut(self.channels + 2);
        for (pixel, stored) in pixels.zip(indexed.chunks_exact(self.channels)) {
            let index = (stored[0].to_unit() * (len - 1) as f32).round() as usize;
            let rgb = [0, 1, 2].map(|i| T::from_unit(palette[i * len + index].to_unit()));
            pixel[..3].copy_from_slice(&rgb);
            pixel[3..].copy_from_slice(&stored[1..]);
        }
        Ok(samples)
    }

    /// The channels of use, interleaved, from strips or tiles of either planar configuration.
    fn samples<T: Sample>(&self, decoder: &mut Decoder) -> Result<Vec<T>> {
        let (chunk_width, chunk_height) = decoder.chunk_dimensions();
        let (chunk_width, chunk_height) = (chunk_width as usize, chunk_height as usize);
        let (across, down) = (self.width.div_ceil(chunk_width), self.height.div_ceil(chunk_height));
        let (planes, step, wanted) =
            if self.planar { (self.channels, 1, 1) } else { (1, self.stored, self.channels) };
        Depth::Eight.admit(chunk_width, chunk_height.min(self.height))?;

        let mut samples = zeroed(self.width * self.height * self.channels)?;
        for index in 0..planes * down * across {
            let plane = index / (across * down);
            let (left, top) = (index % across * chunk_width, index / across % down * chunk_height);
            let extent = decoder.image_chunk_buffer_layout(index as u32)?;
            let mut chunk = zeroed(extent.len)?;
            decoder.read_chunk_bytes(index as u32, &mut chunk)?;

            let lines = chunk.chunks_exact(extent.row_stride.map_or(1, usize::from));
            let rows = samples.chunks_exact_mut(self.width * self.channels).skip(top);
            for (row, line) in rows.zip(lines) {
                let pixels = row.chunks_exact_mut(self.channels).skip(left).take(chunk_width);
                for (x, pixel) in pixels.enumerate() {
                    for (i, sample) in pixel[plane..plane + wanted].iter_mut().enumerate() {
                        *sample = self.sample(line, x * step + i);
                    }
                }
            }
        }
        Ok(samples)
    }

    fn sample<T: Sample>(&self, line: &[u8], index: usize) -> T {
        let bytes = &line[index * self.bits / 8..][..self.bits.div_ceil(8)];
        T::from_unit(match (self.float, self.bits) {
            (float, bits) if bits == 8 * size_of::<T>() && (float || bits < 32) => {
                return pod_read_unaligned(bytes);
            }
            (true, 16) => f16::from_bits(pod_read_unaligned(bytes)).to_f32(),
            (true, _) => pod_read_unaligned::<f64>(bytes) as f32,
            (false, 32) => pod_read_unaligned::<u32>(bytes) as f32 / u32::MAX as f32,
            (false, bits) => {
                let full = (1 << bits) - 1;
                f32::from((bytes[0] >> (8 - bits - index * bits % 8)) & full) / f32::from(full)
            }
        })
    }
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

/// Some of the decompressors would take missing bytes for zeros.
fn check_extent(decoder: &mut Decoder, file_len: usize) -> Result<()> {
    let (offsets, lens) = match decoder.get_chunk_type() {
        ChunkType::Strip => (Tag::StripOffsets, Tag::StripByteCounts),
        ChunkType::Tile => (Tag::TileOffsets, Tag::TileByteCounts),
    };
    let mut chunks =
        decoder.get_tag_u64_vec(offsets)?.into_iter().zip(decoder.get_tag_u64_vec(lens)?);
    match chunks.all(|(offset, len)| offset.saturating_add(len) <= file_len as u64) {
        true => Ok(()),
        false => Err(Error::Truncated(Format::Tiff)),
    }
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
