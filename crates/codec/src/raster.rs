//! Pixels as the file stores them, turned upright and widened to RGBA only on the way out. That
//! spares a second copy of the whole picture.

use std::ops::Range;

use bytemuck::Pod;
use image::metadata::Orientation;

use crate::error::Result;
use crate::limits::{Depth, zeroed};

/// Interleaved samples with straight alpha. Floats are linear light with sRGB primaries.
#[derive(Clone, Debug, PartialEq)]
#[allow(missing_docs)]
pub enum Samples {
    U8(Vec<u8>),
    U16(Vec<u16>),
    F32(Vec<f32>),
}

impl Samples {
    pub(crate) fn bytes_mut(&mut self) -> &mut [u8] {
        match self {
            Self::U8(samples) => samples,
            Self::U16(samples) => bytemuck::cast_slice_mut(samples),
            Self::F32(samples) => bytemuck::cast_slice_mut(samples),
        }
    }
}

/// How many of a pixel's channels are its colour. A further one is its alpha.
pub(crate) fn colour_channels(channels: usize) -> usize {
    if channels < 3 { 1 } else { 3 }
}

/// A type that [`Samples`] can hold.
pub(crate) trait Sample: Pod {
    /// White, or opaque.
    const FULL: Self;
    /// On a scale where [`Self::FULL`] is 1.
    fn to_unit(self) -> f32;
    /// Rounds and clips if the type needs it.
    fn from_unit(value: f32) -> Self;
}

macro_rules! integer_sample {
    ($type:ty) => {
        impl Sample for $type {
            const FULL: Self = Self::MAX;
            fn to_unit(self) -> f32 {
                f32::from(self) / f32::from(Self::MAX)
            }
            fn from_unit(value: f32) -> Self {
                (value * f32::from(Self::MAX) + 0.5) as Self
            }
        }
    };
}
integer_sample!(u8);
integer_sample!(u16);

impl Sample for f32 {
    const FULL: Self = 1.0;
    fn to_unit(self) -> f32 {
        self
    }
    fn from_unit(value: f32) -> Self {
        value
    }
}

/// The pixels of an opened file.
#[derive(Debug)]
pub struct Raster {
    pub(crate) width: usize,
    pub(crate) height: usize,
    /// Grey, grey and alpha, RGB or RGBA.
    pub(crate) channels: usize,
    pub(crate) samples: Samples,
    pub(crate) orientation: Orientation,
}

/// Columns to turn at a time, so that the stored rows that they come from stay in the cache.
const BLOCK: usize = 64;

impl Raster {
    /// A black raster, of a size that the limits have admitted.
    pub(crate) fn new(width: usize, height: usize, channels: usize, depth: Depth) -> Result<Self> {
        let len = width * height * channels;
        let samples = match depth {
            Depth::Eight => Samples::U8(zeroed(len)?),
            Depth::Sixteen => Samples::U16(zeroed(len)?),
            Depth::Float => Samples::F32(zeroed(len)?),
        };
        Ok(Self::with(width, height, channels, samples))
    }

    /// A raster that is stored upright.
    pub(crate) fn with(width: usize, height: usize, channels: usize, samples: Samples) -> Self {
        Self { width, height, channels, samples, orientation: Orientation::NoTransforms }
    }

    /// The width and height of the upright picture.
    pub fn size(&self) -> (usize, usize) {
        let (_, across, down) = self.walk();
        if across.1 == 0 && down.0 == 0 {
            (self.width, self.height)
        } else {
            (self.height, self.width)
        }
    }

    /// These rows of the upright picture, as RGBA.
    pub fn rows(&self, rows: Range<usize>) -> Samples {
        match &self.samples {
            Samples::U8(stored) => Samples::U8(self.rgba(stored, rows)),
            Samples::U16(stored) => Samples::U16(self.rgba(stored, rows)),
            Samples::F32(stored) => Samples::F32(self.rgba(stored, rows)),
        }
    }

    pub(crate) fn is_grey(&self) -> bool {
        self.channels < 3
    }

    fn rgba<T: Sample>(&self, stored: &[T], rows: Range<usize>) -> Vec<T> {
        match self.channels {
            1 => self.gather(stored, rows, |[y]| [y, y, y, T::FULL]),
            2 => self.gather(stored, rows, |[y, a]| [y, y, y, a]),
            3 => self.gather(stored, rows, |[r, g, b]| [r, g, b, T::FULL]),
            _ => self.gather(stored, rows, |rgba| rgba),
        }
    }

    fn gather<T: Sample, const N: usize>(
        &self,
        stored: &[T],
        rows: Range<usize>,
        widen: impl Fn([T; N]) -> [T; 4],
    ) -> Vec<T> {
        let stored = stored.as_chunks::<N>().0;
        let index = |(x, y): Step| y * self.width as isize + x;
        let (corner, across, down) = self.walk();
        let (corner, across, down) = (index(corner), index(across), index(down));
        let width = self.size().0;

        let mut upright = vec![[T::FULL; 4]; width * rows.len()];
        for left in (0..width).step_by(BLOCK) {
            for (row, y) in upright.chunks_exact_mut(width).zip(rows.clone()) {
                let mut at = corner + y as isize * down + left as isize * across;
                for pixel in row[left..].iter_mut().take(BLOCK) {
                    *pixel = widen(stored[at as usize]);
                    at += across;
                }
            }
        }
        upright.into_flattened()
    }

    /// Where the upright picture's top left corner is stored, and the steps to its right and down.
    fn walk(&self) -> (Step, Step, Step) {
        let (right, bottom) = (self.width as isize - 1, self.height as isize - 1);
        match self.orientation {
            Orientation::NoTransforms => ((0, 0), (1, 0), (0, 1)),
            Orientation::FlipHorizontal => ((right, 0), (-1, 0), (0, 1)),
            Orientation::Rotate180 => ((right, bottom), (-1, 0), (0, -1)),
            Orientation::FlipVertical => ((0, bottom), (1, 0), (0, -1)),
            Orientation::Rotate90FlipH => ((0, 0), (0, 1), (1, 0)),
            Orientation::Rotate90 => ((0, bottom), (0, -1), (1, 0)),
            Orientation::Rotate270FlipH => ((right, bottom), (0, -1), (-1, 0)),
            Orientation::Rotate270 => ((right, 0), (0, 1), (-1, 0)),
        }
    }
}

type Step = (isize, isize);
