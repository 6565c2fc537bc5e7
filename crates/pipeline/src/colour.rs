//! Colour spaces, as far as showing a picture needs them. The codec reads the ICC profiles.

use std::array::from_fn;

use semisparse_light::srgb::{self, GAMMA, KNEE, OFFSET, SCALE, SLOPE};
use semisparse_planes::{Planes, interpolate};
use serde::Deserialize;
use wide::f32x4;

type Matrix = [[f32; 3]; 3];

const IDENTITY: Matrix = [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]];
const SRGB_TO_P3: Matrix =
    [[0.822_462, 0.177_538, 0.0], [0.033_194, 0.966_806, 0.0], [0.017_083, 0.072_397, 0.910_52]];

/// The colour space of a canvas. Both have sRGB's curve.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Eq)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub enum Gamut {
    /// What every screen shows.
    Srgb,
    /// Wider reds and greens.
    DisplayP3,
}

/// An RGB colour space, as tone curves and a matrix.
#[derive(Clone, Debug, PartialEq)]
pub struct ColourModel {
    curves: [Vec<f32>; 3],
    to_srgb: Matrix,
}

impl ColourModel {
    /// `curves` is three equally long tables, from evenly spaced samples to linear light, or
    /// empty for sRGB's curve. `to_srgb` is a row-major matrix, from that to linear sRGB.
    pub fn new(curves: &[f32], to_srgb: &[f32]) -> Option<Self> {
        if curves.is_empty() {
            let mut table: Vec<_> = (0..=1020).map(|step| step as f32 / 1020.0).collect();
            map_lanes(&mut table, decode);
            return Self::new(&table.repeat(3), to_srgb);
        }
        let len = curves.len() / 3;
        let is_finite = curves.iter().chain(to_srgb).all(|number| number.is_finite());
        (len >= 2 && is_finite).then_some(Self {
            curves: from_fn(|channel| curves[channel * len..][..len].to_vec()),
            to_srgb: to_srgb.as_chunks().0.try_into().ok()?,
        })
    }

    /// Whether equal steps look about equal, as with gammas from 1.8 to 2.6. Linear samples do not:
    /// filtered as they are, their shadows would all count as fine detail.
    pub(crate) fn is_perceptual(&self) -> bool {
        (0.15..0.3).contains(&look_up(&self.curves[1], 0.5))
    }

    pub(crate) fn has_srgb_curve(&self) -> bool {
        let is_near =
            |curve: &[f32], at| (look_up(curve, at) / srgb::decode(at) - 1.0).abs() < 0.01;
        self.curves.iter().all(|curve| [0.1, 0.5].iter().all(|&at| is_near(curve, at)))
    }

    /// Gives samples sRGB's curve. Their primaries stay.
    pub(crate) fn encode_as_srgb(&self, planes: &mut Planes) {
        to_light(Some(self), planes);
        from_light(None, planes);
    }

    /// The inverse of [`Self::encode_as_srgb`], up to rounding.
    pub(crate) fn decode_from_srgb(&self, planes: &mut Planes) {
        to_light(None, planes);
        from_light(Some(self), planes);
    }
}

/// Turns the samples of a colour space, sRGB if none, into linear light with the same primaries.
pub fn to_light(model: Option<&ColourModel>, planes: &mut Planes) {
    let Some(model) = model else {
        return map_lanes(planes.samples_mut(), decode);
    };
    for (channel, curve) in model.curves.iter().enumerate() {
        planes.plane_mut(channel).iter_mut().for_each(|sample| *sample = look_up(curve, *sample));
    }
}

/// The inverse of [`to_light`], up to rounding.
pub fn from_light(model: Option<&ColourModel>, planes: &mut Planes) {
    let Some(model) = model else {
        return map_lanes(planes.samples_mut(), encode);
    };
    for (channel, curve) in model.curves.iter().enumerate() {
        planes
            .plane_mut(channel)
            .iter_mut()
            .for_each(|light| *light = look_up_inverse(curve, *light));
    }
}

/// Converts RGBA pixels of a colour space, sRGB if none, for a canvas.
pub fn to_screen(model: Option<&ColourModel>, gamut: Gamut) -> impl Fn(f32x4) -> f32x4 {
    let to_srgb = model.map_or(IDENTITY, |model| model.to_srgb);
    let to_gamut = if gamut == Gamut::Srgb { IDENTITY } else { SRGB_TO_P3 };
    let entry =
        |row: usize, column: usize| (0..3).map(|k| to_gamut[row][k] * to_srgb[k][column]).sum();
    let [red, green, blue]: [f32x4; 3] =
        from_fn(|column| [entry(0, column), entry(1, column), entry(2, column), 0.0].into());

    move |pixel| {
        let samples = pixel.to_array();
        let [r, g, b] = match (model, gamut) {
            (None, Gamut::Srgb) => return pixel,
            (None, _) => from_fn(|channel| decode(pixel).as_array()[channel]),
            (Some(model), _) => {
                from_fn(|channel| look_up(&model.curves[channel], samples[channel]))
            }
        };
        let [r, g, b, _] = encode(red * r + green * g + blue * b).to_array();
        [r, g, b, samples[3]].into()
    }
}

fn look_up(curve: &[f32], sample: f32) -> f32 {
    interpolate(curve, sample.clamp(0.0, 1.0) * (curve.len() - 1) as f32)
}

fn look_up_inverse(curve: &[f32], light: f32) -> f32 {
    let index = curve.partition_point(|&entry| entry <= light).clamp(1, curve.len() - 1) - 1;
    let rise = (curve[index + 1] - curve[index]).max(f32::MIN_POSITIVE);
    (index as f32 + ((light - curve[index]) / rise).clamp(0.0, 1.0)) / (curve.len() - 1) as f32
}

/// `srgb::encode`, on four lanes. The effects have their own, on a quicker and rougher logarithm.
fn encode(light: f32x4) -> f32x4 {
    let knee = f32x4::splat(KNEE / SLOPE);
    let power = (light.fast_max(knee).ln() * (1.0 / GAMMA)).exp() * SCALE - OFFSET;
    light.simd_le(knee).select(light * SLOPE, power)
}

/// `srgb::decode`, likewise.
fn decode(samples: f32x4) -> f32x4 {
    let knee = f32x4::splat(KNEE);
    let power = (((samples.fast_max(knee) + OFFSET) / SCALE).ln() * GAMMA).exp();
    samples.simd_le(knee).select(samples / SLOPE, power)
}

fn map_lanes(samples: &mut [f32], map: impl Fn(f32x4) -> f32x4) {
    for chunk in samples.chunks_mut(4) {
        let mapped = map(f32x4::from_array(from_fn(|lane| chunk[lane.min(chunk.len() - 1)])));
        chunk.copy_from_slice(&mapped.as_array()[..chunk.len()]);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn linear() -> ColourModel {
        ColourModel::new(&[0.0, 1.0].repeat(3), IDENTITY.as_flattened()).unwrap()
    }

    fn assert_near(actual: &[f32], expected: &[f32]) {
        assert!(actual.iter().zip(expected).all(|(a, e)| (a - e).abs() < 1e-3), "{actual:?}");
    }

    #[test]
    fn srgb_red_is_less_than_full_in_display_p3() {
        let red = to_screen(None, Gamut::DisplayP3)([1.0, 0.0, 0.0, 0.5].into());
        assert_near(red.as_array(), &[0.9175, 0.2003, 0.1386, 0.5]);
    }

    #[test]
    fn linear_samples_are_shown_and_filtered_with_a_curve() {
        let grey = to_screen(Some(&linear()), Gamut::Srgb)([0.18, 0.0, 1.0, 1.0].into());
        assert_near(grey.as_array(), &[0.4614, 0.0, 1.0, 1.0]);

        assert!(!linear().is_perceptual());
        let mut planes = Planes::from_fn(5, 1, 3, |_, _, _| 0.18);
        linear().encode_as_srgb(&mut planes);
        assert_near(planes.samples(), &[0.4614; 15]);
        linear().decode_from_srgb(&mut planes);
        assert_near(planes.samples(), &[0.18; 15]);
    }

    #[test]
    fn the_curve_on_lanes_is_the_plain_one() {
        for level in (0..=1000).map(|level| level as f32 / 1000.0) {
            assert!((encode(level.into()).as_array()[0] - srgb::encode(level)).abs() < 1e-6);
            assert!((decode(level.into()).as_array()[0] - srgb::decode(level)).abs() < 1e-6);
        }
    }

    #[test]
    fn malformed_models_are_refused() {
        assert_eq!(ColourModel::new(&[0.0; 3], IDENTITY.as_flattened()), None);
        assert_eq!(ColourModel::new(&[0.0; 6], &[0.0; 8]), None);
        assert_eq!(ColourModel::new(&[f32::NAN; 6], IDENTITY.as_flattened()), None);
    }
}
