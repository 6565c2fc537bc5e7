//! From the bytes of strips and tiles to grey or RGB pixels.

use bytemuck::pod_read_unaligned;
use exr::prelude::f16;

use super::chunks::Chunks;
use super::compression::Compression;
use super::layout::{Colours, Layout};
use super::page::Page;
use crate::colour::inks;
use crate::error::{Error, Result};
use crate::ifd::tag;
use crate::limits::zeroed;
use crate::raster::Sample;
use crate::read::{alpha, ycbcr};
use crate::{Format, Tags};

impl Layout {
    /// Grey or RGB pixels with straight alpha. Leaves their number of channels in `self`.
    pub(super) fn pixels<T: Sample>(
        &mut self,
        page: Page,
        icc: Option<&[u8]>,
        tags: &mut Tags,
    ) -> Result<Vec<T>> {
        let mut samples = self.samples::<T>(&Chunks::read(page, self)?)?;
        if self.premultiplied {
            alpha::unpremultiply(&mut samples, self.channels);
        }
        let pixels = samples.chunks_exact_mut(self.channels);
        match self.colours {
            Colours::Grey | Colours::Rgb => {}
            Colours::InvertedGrey => pixels.for_each(|p| p[0] = T::from_unit(1.0 - p[0].to_unit())),
            Colours::Ycbcr => {
                let to_rgb = self.ycbcr_conversion(page)?;
                pixels.for_each(|pixel| {
                    let rgb = to_rgb([0, 1, 2].map(|i| pixel[i].to_unit()));
                    pixel[..3].copy_from_slice(&rgb.map(T::from_unit));
                });
            }
            Colours::Inks => {
                inks::to_rgba(&mut samples, self.channels, icc, tags);
                self.channels = 4;
            }
            Colours::Palette => {
                samples = self.look_up(&samples, &page.numbers(tag::PALETTE)?)?;
                self.channels += 2;
            }
        }
        Ok(samples)
    }

    /// The palette lists all reds, then all greens, then all blues.
    fn look_up<T: Sample>(&self, indexed: &[T], palette: &[usize]) -> Result<Vec<T>> {
        if self.float || self.bits > 16 || palette.len() != 3 << self.bits {
            return Err(Error::damaged(Format::Tiff, "its palette has the wrong size"));
        }
        let len = 1 << self.bits;
        let mut samples = zeroed(self.width * self.height * (self.channels + 2))?;
        let pixels = samples.chunks_exact_mut(self.channels + 2);
        for (pixel, stored) in pixels.zip(indexed.chunks_exact(self.channels)) {
            let index = (stored[0].to_unit() * (len - 1) as f32).round() as usize;
            let rgb = [0, 1, 2].map(|i| T::from_unit((palette[i * len + index] as u16).to_unit()));
            pixel[..3].copy_from_slice(&rgb);
            pixel[3..].copy_from_slice(&stored[1..]);
        }
        Ok(samples)
    }

    /// The file may give its own weights, and the codes of black and white, as video has them.
    fn ycbcr_conversion(&self, page: Page) -> Result<impl Fn([f32; 3]) -> [f32; 3] + use<>> {
        let weights = page.0.fractions(tag::LUMA_WEIGHTS).filter(|[_, green, _]| *green > 0.0);
        let weights = weights.map_or(ycbcr::BT601, |[red, _, blue]| [red as f32, blue as f32]);
        let full = if self.float { 1.0 } else { 2_f64.powi(self.bits as i32) - 1.0 };
        let middle = if self.float { 0.5 } else { (full + 1.0) / 2.0 };
        // Within JPEG the range is always full, whatever the field says.
        let is_jpeg = matches!(Compression::of(page)?, Compression::Jpeg(_));
        let codes = page.0.fractions::<6>(tag::REFERENCE_BLACK_WHITE);
        let codes = codes.filter(|codes| !is_jpeg && codes.chunks(2).all(|pair| pair[0] < pair[1]));
        let codes = codes.unwrap_or([0.0, full, middle, full, middle, full]);
        let [luma, cb, cr] =
            [(0, full), (2, full - middle), (4, full - middle)].map(|(i, span)| {
                let (zero, gain) =
                    ((codes[i] / full) as f32, (span / (codes[i + 1] - codes[i])) as f32);
                move |sample: f32| (sample - zero) * gain
            });
        Ok(move |[y, blue, red]: [f32; 3]| ycbcr::to_rgb(luma(y), [cb(blue), cr(red)], weights))
    }

    /// The channels of use, interleaved, from strips or tiles of either planar configuration.
    fn samples<T: Sample>(&self, chunks: &Chunks) -> Result<Vec<T>> {
        let (chunk_width, chunk_height) = (chunks.shape.width, chunks.shape.height);
        let (across, down) = (self.width.div_ceil(chunk_width), self.height.div_ceil(chunk_height));
        let (planes, step, wanted) =
            if self.planar { (self.channels, 1, 1) } else { (1, self.stored, self.channels) };

        let mut samples = zeroed(self.width * self.height * self.channels)?;
        for index in 0..planes * down * across {
            let plane = index / (across * down);
            let (left, top) = (index % across * chunk_width, index / across % down * chunk_height);
            let chunk = chunks.unpack(index, chunk_height.min(self.height - top))?;

            let lines = chunk.chunks_exact(chunks.shape.row_len);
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
