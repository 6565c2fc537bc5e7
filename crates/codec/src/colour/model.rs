use moxcms::{ColorProfile, DataColorSpace, Layout, Matrix3d, ToneReprCurve, TransformOptions};
use semisparse_light::srgb;

use super::light::{IDENTITY, Matrix, Primaries};
use super::{Curve, Space};
use crate::raster::Sample;

/// Every 8-bit level falls on an entry.
const CURVE_LEN: usize = 4 * 255 + 1;

/// An RGB colour space as tone curves and a matrix, which can be applied without an ICC engine.
#[derive(Clone, Debug)]
pub struct ColourModel {
    /// Red, green, then blue: equally long tables from evenly spaced samples to linear light.
    pub curves: Vec<f32>,
    /// From the space's linear RGB to linear sRGB, row by row.
    pub to_srgb: Matrix,
}

impl ColourModel {
    /// The model of an RGB or grey profile, unless that is unusable or is sRGB in all but name.
    pub fn unless_srgb(icc: &[u8]) -> Option<Self> {
        Space::of(icc).and_then(|_| Self::of(icc)).filter(|model| !model.is_srgb())
    }

    pub(crate) fn of(icc: &[u8]) -> Option<Self> {
        let profile = ColorProfile::new_from_slice(icc).ok()?;
        let model = if profile.color_space == DataColorSpace::Gray {
            Self { curves: tabulate(&profile.gray_trc)?.repeat(3), to_srgb: IDENTITY }
        } else if profile.is_matrix_shaper() {
            let curves = [&profile.red_trc, &profile.green_trc, &profile.blue_trc].map(tabulate);
            let curves = curves.into_iter().collect::<Option<Vec<_>>>()?.concat();
            let to_srgb = profile.transform_matrix(&ColorProfile::new_srgb());
            Self { curves, to_srgb: keeping_white(to_srgb) }
        } else {
            Self::fit(&profile)?
        };
        let mut numbers = model.curves.iter().chain(model.to_srgb.as_flattened());
        numbers.all(|number| number.is_finite()).then_some(model)
    }

    /// Approximates a profile that has only lookup tables, from its greys and its primaries.
    fn fit(profile: &ColorProfile) -> Option<Self> {
        let mut wide = ColorProfile::new_pro_photo_rgb();
        for curve in [&mut wide.red_trc, &mut wide.green_trc, &mut wide.blue_trc] {
            *curve = Some(moxcms::curve_from_gamma(2.0));
        }
        let options = TransformOptions::default();
        let transform = profile.create_transform_16bit(Layout::Rgb, &wide, Layout::Rgb, options);

        let greys = levels().map(|level| [level; 3]);
        let probes: Vec<u16> =
            IDENTITY.into_iter().chain(greys).flatten().map(u16::from_unit).collect();
        let mut seen = vec![0; probes.len()];
        transform.ok()?.transform(&probes, &mut seen).ok()?;
        let seen: Vec<f32> = seen.iter().map(|sample| sample.to_unit().powi(2)).collect();

        let (primaries, greys) = seen.as_chunks::<3>().0.split_at(3);
        let (black, white) = (greys[0], greys[CURVE_LEN - 1]);
        let curve = greys.iter().map(|grey| (grey[1] - black[1]) / (white[1] - black[1]));
        let to_wide = [0, 1, 2].map(|i| [0, 1, 2].map(|j| f64::from(primaries[j][i] - black[i])));
        let to_srgb =
            wide.transform_matrix(&ColorProfile::new_srgb()).mat_mul(Matrix3d { v: to_wide });
        Some(Self { curves: curve.collect::<Vec<_>>().repeat(3), to_srgb: keeping_white(to_srgb) })
    }

    pub(crate) fn is_srgb(&self) -> bool {
        self.has_matrix(IDENTITY) && self.follows(srgb::decode)
    }

    pub(crate) fn is_display_p3(&self) -> bool {
        self.has_matrix(Primaries::DISPLAY_P3.to_srgb()) && self.follows(srgb::decode)
    }

    /// Profiles of one space differ in their last digits.
    fn has_matrix(&self, matrix: Matrix) -> bool {
        let mut entries = self.to_srgb.as_flattened().iter().zip(matrix.as_flattened());
        entries.all(|(a, b)| (a - b).abs() < 2e-3)
    }

    pub(crate) fn follows(&self, curve: Curve) -> bool {
        let mut entries = self.curves.iter().zip(levels().cycle());
        entries.all(|(light, level)| (light - curve(level)).abs() < 1e-4 + 2e-3 * light)
    }

    /// The light of one channel's sample. Past its ends, the curve goes on straight.
    pub(crate) fn linearise(&self, channel: usize, value: f32) -> f32 {
        let curve = &self.curves[channel * CURVE_LEN..];
        let position = value * (CURVE_LEN - 1) as f32;
        let i = (position as usize).min(CURVE_LEN - 2);
        curve[i] + (position - i as f32) * (curve[i + 1] - curve[i])
    }
}

fn levels() -> impl Iterator<Item = f32> + Clone {
    (0..CURVE_LEN).map(|i| i as f32 / (CURVE_LEN - 1) as f32)
}

fn tabulate(curve: &Option<ToneReprCurve>) -> Option<Vec<f32>> {
    let curve = curve.as_ref()?.make_linear_evaluator().ok()?;
    Some(levels().map(|level| curve.evaluate_value(level)).collect())
}

/// Scales the rows to sum to 1, so that the rounding of a profile's numbers does not tint greys.
fn keeping_white(matrix: Matrix3d) -> Matrix {
    matrix.v.map(|row| row.map(|entry| (entry / row.iter().sum::<f64>()) as f32))
}
