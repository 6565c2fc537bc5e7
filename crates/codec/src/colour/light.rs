//! Primaries, and the way from the samples of HDR files to finite, non-negative light in sRGB's.

use crate::raster::colour_channels;
use moxcms::{Matrix3d, Vector3d, Xyz, adaption_matrix_d};
use semisparse_light::BRIGHTEST;

/// Row by row.
pub(crate) type Matrix = [[f32; 3]; 3];

pub(crate) const IDENTITY: Matrix = [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]];

/// The white of every ICC profile's connection space, as XYZ.
pub(crate) const D50: [f32; 3] = [0.9642, 1.0, 0.8249];

const D65: [f32; 2] = [0.3127, 0.329];
const ACES_WHITE: [f32; 2] = [0.32168, 0.33767];
const EQUAL_ENERGY: [f32; 2] = [1.0 / 3.0; 2];

/// The CIE xy chromaticities of red, green, blue and white.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Primaries(pub [[f32; 2]; 4]);

impl Primaries {
    pub(crate) const SRGB: Self = Self([[0.64, 0.33], [0.3, 0.6], [0.15, 0.06], D65]);
    pub(crate) const ADOBE_RGB: Self = Self([[0.64, 0.33], [0.21, 0.71], [0.15, 0.06], D65]);
    pub(crate) const DISPLAY_P3: Self = Self([[0.68, 0.32], [0.265, 0.69], [0.15, 0.06], D65]);
    pub(crate) const REC_2020: Self = Self([[0.708, 0.292], [0.17, 0.797], [0.131, 0.046], D65]);
    pub(crate) const ACES_0: Self =
        Self([[0.7347, 0.2653], [0.0, 1.0], [1e-4, -0.077], ACES_WHITE]);
    pub(crate) const ACES_1: Self =
        Self([[0.713, 0.293], [0.165, 0.83], [0.128, 0.044], ACES_WHITE]);
    pub(crate) const RADIANCE: Self = Self([[0.64, 0.33], [0.29, 0.6], [0.15, 0.06], EQUAL_ENERGY]);
    pub(crate) const XYZ: Self = Self([[1.0, 0.0], [0.0, 1.0], [0.0, 0.0], EQUAL_ENERGY]);

    /// Whether red, green and blue are all but the same in both.
    pub(crate) fn resembles(self, other: Self) -> bool {
        let pairs = self.0[..3].as_flattened().iter().zip(other.0.as_flattened());
        pairs.map(|(a, b)| (a - b).abs()).all(|distance| distance < 0.015)
    }

    /// Whether white is sRGB's too.
    pub(crate) fn is_nearly_srgb(self) -> bool {
        self.resembles(Self::SRGB) && (0..2).all(|i| (self.0[3][i] - D65[i]).abs() < 0.002)
    }

    /// Whether the primaries span a space, and white lies within it. Writers leave zeros and junk.
    pub(crate) fn is_plausible(self) -> bool {
        let [_, y] = self.0[3];
        let (_, to_xyz) = self.to_d50();
        let [red, green, _] = self.luminances();
        let bounded = to_xyz.as_flattened().iter().all(|entry| entry.abs() < 4.0);
        y > 0.1 && red > 0.01 && green > 0.01 && bounded
    }

    /// Bradford's adaptation from this white to [`D50`], and the conversion to XYZ after it.
    pub(crate) fn to_d50(self) -> (Matrix, Matrix) {
        let adaptation = adaption_matrix_d(self.white(), Xyz::new(D50[0], D50[1], D50[2]));
        (adaptation.to_f32().v, adaptation.mat_mul(self.to_xyz()).to_f32().v)
    }

    /// The conversion from XYZ to these primaries.
    pub(crate) fn unmix(self) -> Matrix {
        self.to_xyz().inverse().to_f32().v
    }

    /// The share of each primary in luminance.
    pub(crate) fn luminances(self) -> [f32; 3] {
        self.to_xyz().v[1].map(|share| share as f32)
    }

    /// The conversion to linear sRGB. Primaries that span no space are taken for sRGB.
    pub(crate) fn to_srgb(self) -> Matrix {
        let mut to_xyz = self.to_xyz();
        // The white of the XYZ axes is a convention, not the light in the scene.
        if !self.resembles(Self::XYZ) {
            to_xyz = adaption_matrix_d(self.white(), Self::SRGB.white()).mat_mul(to_xyz);
        }
        let matrix = Self::SRGB.to_xyz().inverse().mat_mul(to_xyz).to_f32().v;
        let sound = matrix.as_flattened().iter().all(|entry| entry.abs() < 100.0);
        if sound && self != Self::SRGB { matrix } else { IDENTITY }
    }

    fn white(self) -> Xyz {
        let [x, y] = self.0[3];
        Xyz::new(x / y, 1.0, (1.0 - x - y) / y)
    }

    fn to_xyz(self) -> Matrix3d {
        let [red, green, blue, _] = self.0.map(|[x, y]| [x, y, 1.0 - x - y].map(f64::from));
        let axes = Matrix3d { v: [red, green, blue] }.transpose();
        let Xyz { x, y, z } = self.white();
        let scales = axes.inverse().mul_vector(Vector3d { v: [x, y, z].map(f64::from) }).v;
        Matrix3d { v: axes.v.map(|row| [0, 1, 2].map(|i| row[i] * scales[i])) }
    }
}

/// Converts pixels to sRGB primaries and makes them harmless: NaN and negative light become black,
/// and infinite light becomes the brightest that the picture has otherwise.
pub(crate) fn to_finite_srgb(samples: &mut [f32], channels: usize, to_srgb: Matrix) {
    let colours = colour_channels(channels);
    let light = samples.chunks_exact(channels).flat_map(|pixel| &pixel[..colours]);
    let peak = light.fold(0.0, |peak, &v| if v > peak && v <= BRIGHTEST { v } else { peak });
    let peak = if peak > 0.0 { peak } else { 1.0 };

    let convert = to_srgb != IDENTITY;
    for pixel in samples.chunks_exact_mut(channels) {
        let (colour, alpha) = pixel.split_at_mut(colours);
        // A negative sample is a real colour outside the file's gamut, which ours may include.
        colour.iter_mut().for_each(|v| *v = if v.is_nan() { 0.0 } else { v.clamp(-peak, peak) });
        if convert && let [r, g, b] = *colour {
            colour.copy_from_slice(&to_srgb.map(|row| row[0] * r + row[1] * g + row[2] * b));
        }
        colour.iter_mut().for_each(|v| *v = v.max(0.0));
        alpha.iter_mut().for_each(|a| *a = if a.is_nan() { 1.0 } else { a.clamp(0.0, 1.0) });
    }
}
