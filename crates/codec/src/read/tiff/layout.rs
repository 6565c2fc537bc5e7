//! From the bytes of strips and tiles to grey or RGB pixels.

use bytemuck::pod_read_unaligned;
use exr::prelude::f16;
use tiff::tags::Tag;

use super::{Decoder, JPEG, number};
use crate::colour::inks;
use crate::error::{Error, Result};
use crate::limits::{Depth, zeroed};
use crate::raster::Sample;
use crate::read::{alpha, ycbcr};
use crate::{Format, Tags};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Colours {
    InvertedGrey,
    Grey,
    Rgb,
    Palette,
    Inks,
    Ycbcr,
}

pub(super) struct Layout {
    pub width: usize,
    pub height: usize,
    pub colours: Colours,
    bits: usize,
    float: bool,
    planar: bool,
    /// Samples in a stored pixel.
    stored: usize,
    /// How many of them are of use: the colours, and alpha if there is any.
    pub channels: usize,
    premultiplied: bool,
}

impl Layout {
    pub(super) fn read(decoder: &mut Decoder, interpretation: u16) -> Result<Self> {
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

    pub(super) fn depth(&self) -> Depth {
        match (self.float, self.bits) {
            (true, _) => Depth::Float,
            (_, ..=8) => Depth::Eight,
            _ => Depth::Sixteen,
        }
    }

    /// Grey or RGB pixels with straight alpha. Leaves their number of channels in `self`.
    pub(super) fn pixels<T: Sample>(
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
