//! Saving. A picture arrives in bands, so that its owner need not copy all of it at once.

mod jpeg;
mod png;
mod tiff;
mod webp;

use semisparse_light::{dither, srgb};

use crate::Samples;
use crate::colour::{self, ColourModel, Space};
use crate::error::{Error, Result};
use crate::limits::{Depth, admit_sides};
use crate::metadata::{ImageFields, Keep, Resolution, Selection, SourceMetadata};
use crate::raster::Sample;

/// A format to write, with the settings that it has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    /// PNG with 8 bits per sample.
    Png,
    /// PNG with 16.
    Png16,
    /// TIFF with 8 bits per sample.
    Tiff,
    /// TIFF with 16.
    Tiff16,
    /// JPEG of a quality from 1 to 100. Transparent pixels are laid over white.
    Jpeg(u8),
    /// WebP: lossless, unless it is finished by [`Export::finish_lossy_webp`].
    WebP,
}

impl Target {
    fn sample_len(self) -> usize {
        if matches!(self, Self::Png16 | Self::Tiff16) { 2 } else { 1 }
    }
}

/// What to write, and what to put beside the pixels.
#[derive(Clone, Debug)]
pub struct Options {
    /// The format.
    pub target: Target,
    /// The RGB or grey ICC profile of the samples.
    pub profile: Option<Vec<u8>>,
    /// The picture's metadata.
    pub metadata: SourceMetadata,
    /// How much of it to write.
    pub keep: Keep,
}

impl Options {
    /// For sRGB samples with no metadata.
    pub fn new(target: Target) -> Self {
        Self { target, profile: None, metadata: SourceMetadata::default(), keep: Keep::default() }
    }
}

/// A file in the making.
#[derive(Debug)]
pub struct Export {
    width: usize,
    height: usize,
    target: Target,
    profile: Option<Vec<u8>>,
    metadata: Selection,
    /// RGBA at the target's depth, big-endian.
    bytes: Vec<u8>,
}

/// A picture in the very form that its file will have.
struct FileImage {
    width: usize,
    height: usize,
    /// Grey, grey and alpha, RGB or RGBA.
    channels: usize,
    sample_len: usize,
    bytes: Vec<u8>,
    profile: Option<Vec<u8>>,
}

impl Export {
    /// Checks that the format can hold such a picture, and makes room for it.
    pub fn new(width: usize, height: usize, options: Options) -> Result<Self> {
        let target = options.target;
        if width == 0 || height == 0 {
            return Err(Error::invalid("it has no pixels"));
        }
        if matches!(target, Target::Jpeg(0 | 101..)) {
            return Err(Error::invalid("quality runs from 1 to 100"));
        }
        if options.profile.as_ref().is_some_and(|icc| Space::of(icc).is_none()) {
            return Err(Error::invalid("its profile is not an RGB or grey ICC profile"));
        }
        match target {
            Target::WebP => admit_sides(width, height, 16_383, "a side of a WebP file")?,
            // The format allows 35 more, but libjpeg, which most programs read it with, does not.
            Target::Jpeg(_) => admit_sides(width, height, 65_500, "a side of a JPEG file")?,
            _ => {}
        }
        let depth = if target.sample_len() == 2 { Depth::Sixteen } else { Depth::Eight };
        depth.admit(width, height)?;

        let metadata = Selection::of(&options.metadata, options.keep, (width, height))?;
        let profile = options.profile;
        let mut export = Self { width, height, target, profile, metadata, bytes: Vec::new() };
        export.bytes.try_reserve_exact(export.len()).map_err(|_| Error::OutOfMemory)?;
        Ok(export)
    }

    /// Names the fields whose text has lost what could be a position, if any has.
    pub fn notice(&self) -> Option<String> {
        self.metadata.censored.notice()
    }

    /// Adds the next RGBA pixels. Floats are linear light: they are clipped at 1 and made sRGB.
    /// Samples that are deeper than the file's are dithered.
    pub fn push(&mut self, rgba: &Samples) -> Result<()> {
        match rgba {
            Samples::U8(samples) if self.target.sample_len() == 1 => {
                self.expect(samples.len())?;
                self.bytes.extend_from_slice(samples);
                Ok(())
            }
            Samples::U8(samples) => self.append(samples.iter().map(|sample| sample.to_unit())),
            Samples::U16(samples) => self.append(samples.iter().map(|sample| sample.to_unit())),
            Samples::F32(samples) => {
                self.profile = None;
                let encode = |(i, &v)| if i % 4 == 3 { v } else { srgb::encode(v) };
                self.append(samples.iter().enumerate().map(encode))
            }
        }
    }

    /// The bytes of the file.
    pub fn finish(self) -> Result<Vec<u8>> {
        let target = self.target;
        let (image, metadata) = self.into_image()?;
        match target {
            Target::Png | Target::Png16 => png::write(image, metadata),
            Target::Tiff | Target::Tiff16 => tiff::write(image, metadata),
            Target::Jpeg(quality) => jpeg::write(image, metadata, quality),
            Target::WebP => webp::annotate(webp::lossless(&image)?, &image, metadata),
        }
    }

    /// The bytes of a WebP file, whose RGBA samples an outside encoder makes a bare file of.
    pub fn finish_lossy_webp(
        self,
        encoder: impl FnOnce(&[u8]) -> Option<Vec<u8>>,
    ) -> Result<Vec<u8>> {
        if self.target != Target::WebP || self.bytes.len() != self.len() {
            return Err(Error::invalid("it is not a whole WebP picture"));
        }
        // With its input checked, libwebp fails only for want of memory.
        let bare = encoder(&self.bytes).ok_or(Error::OutOfMemory)?;
        let (image, metadata) = self.into_image()?;
        webp::annotate(bare, &image, metadata)
    }

    fn into_image(self) -> Result<(FileImage, Selection)> {
        if self.bytes.len() != self.len() {
            return Err(Error::invalid("some of its pixels are missing"));
        }
        let Self { width, height, target, profile, metadata, bytes } = self;
        let sample_len = target.sample_len();
        let mut image = FileImage { width, height, channels: 4, sample_len, bytes, profile };
        image.narrow(target);
        Ok((image, metadata))
    }

    fn len(&self) -> usize {
        self.width * self.height * 4 * self.target.sample_len()
    }

    fn expect(&self, samples: usize) -> Result<()> {
        let room = (self.len() - self.bytes.len()) / self.target.sample_len();
        match samples.is_multiple_of(4) && samples <= room {
            true => Ok(()),
            false => Err(Error::invalid("its samples do not match its size")),
        }
    }

    fn append(&mut self, mut samples: impl ExactSizeIterator<Item = f32>) -> Result<()> {
        self.expect(samples.len())?;
        match self.target.sample_len() {
            1 => {
                let (first, width) = (self.bytes.len() / 4, self.width);
                let places = (first / width..).flat_map(|y| (0..width).map(move |x| (x, y)));
                for (x, y) in places.skip(first % width).take(samples.len() / 4) {
                    let offset = dither(x, y);
                    let pixel = [offset, offset, offset, 0.0].into_iter().zip(&mut samples);
                    self.bytes.extend(pixel.map(|(offset, value)| u8::from_unit(value + offset)));
                }
            }
            _ => self.bytes.extend(samples.flat_map(|value| u16::from_unit(value).to_be_bytes())),
        }
        Ok(())
    }
}

impl FileImage {
    fn fields(&self, resolution: Option<Resolution>) -> ImageFields {
        let is_srgb = |icc| ColourModel::of(icc).is_some_and(|model| model.is_srgb());
        let srgb = self.profile.as_deref().is_none_or(is_srgb);
        ImageFields { size: (self.width, self.height), resolution, srgb }
    }

    fn row_len(&self) -> usize {
        self.width * self.channels * self.sample_len
    }

    fn has_alpha(&self) -> bool {
        self.channels.is_multiple_of(2)
    }

    /// Drops the channels that say nothing, or that the format cannot hold.
    fn narrow(&mut self, target: Target) {
        if let Target::Jpeg(_) = target {
            self.bytes.as_chunks_mut().0.iter_mut().for_each(lay_over_white);
        }
        // A grey profile is valid only in a grey file.
        let grey_profile = self.profile.as_deref().and_then(Space::of) == Some(Space::Grey);
        let may_be_grey = grey_profile && target != Target::WebP;
        self.channels = match self.sample_len {
            1 => pack::<1>(&mut self.bytes, may_be_grey),
            _ => pack::<2>(&mut self.bytes, may_be_grey),
        };
        if grey_profile && self.channels > 2 {
            self.profile = self.profile.as_deref().and_then(colour::widen_grey_profile);
        }
    }
}

fn lay_over_white(pixel: &mut [u8; 4]) {
    let [r, g, b, alpha] = *pixel;
    if alpha < 255 {
        let ink = |sample: u8| (u16::from(!sample) * u16::from(alpha) + 127) / 255;
        let [r, g, b] = [r, g, b].map(|sample| !(ink(sample) as u8));
        *pixel = [r, g, b, 255];
    }
}

/// Packs RGBA samples of `N` bytes into as few channels as will do, and returns how many.
fn pack<const N: usize>(bytes: &mut Vec<u8>, may_be_grey: bool) -> usize {
    let samples = bytes.as_chunks_mut::<N>().0;
    let pixels = samples.as_chunks::<4>().0;
    let opaque = pixels.iter().all(|pixel| pixel[3] == [255; N]);
    let grey = may_be_grey && pixels.iter().all(|[r, g, b, _]| r == g && g == b);
    let kept: &[usize] = match (grey, opaque) {
        (true, true) => &[0],
        (true, false) => &[0, 3],
        (false, true) => &[0, 1, 2],
        (false, false) => return 4,
    };
    let count = pixels.len();
    for i in 0..count {
        for (j, channel) in kept.iter().enumerate() {
            samples[i * kept.len() + j] = samples[i * 4 + channel];
        }
    }
    bytes.truncate(count * kept.len() * N);
    // The file that is about to be written can have the space.
    bytes.shrink_to_fit();
    kept.len()
}
