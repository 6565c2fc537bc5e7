//! Colour spaces named by the code points of ITU-T H.273, as AVIF, HEIC and PNG name them.

use moxcms::ToneReprCurve;
use semisparse_light::srgb;

use super::light::{self, Primaries};
use super::{Curve, icc};
use crate::error::Result;
use crate::limits::zeroed;
use crate::raster::Sample;
use crate::{Raster, Samples};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Cicp {
    pub primaries: u8,
    pub transfer: u8,
}

const BT709: u8 = 1;
const UNSPECIFIED: u8 = 2;
const SRGB: u8 = 13;
const PQ: u8 = 16;
const HLG: u8 = 18;

impl Cicp {
    pub(crate) const SRGB: Self = Self { primaries: BT709, transfer: SRGB };
    pub(crate) const DISPLAY_P3: Self = Self { primaries: 12, transfer: SRGB };

    /// Whether these say nothing at all.
    pub(crate) fn is_unspecified(self) -> bool {
        self.primaries == UNSPECIFIED && self.transfer == UNSPECIFIED
    }

    pub(crate) fn is_known(self) -> bool {
        self.primaries().is_some() && (self.is_hdr() || self.curve().is_some())
    }

    pub(crate) fn is_hdr(self) -> bool {
        self.hdr_curve().is_some()
    }

    /// The profile of a known space of ordinary range, unless that is sRGB.
    pub(crate) fn profile(self) -> Option<Vec<u8>> {
        let (primaries, curve) = (self.primaries()?, self.curve()?);
        let has_srgb_curve = matches!(&curve, ToneReprCurve::Parametric(p) if p[0] == srgb::GAMMA);
        let description = match primaries {
            Primaries::SRGB if has_srgb_curve => return None,
            Primaries::DISPLAY_P3 if has_srgb_curve => "Display P3".into(),
            _ => format!("H.273 {}/{}", self.primaries, self.transfer),
        };
        Some(icc::rgb(&description, primaries, &curve))
    }

    /// Turns the samples of an HDR space into light with sRGB primaries, where 1 is diffuse white.
    pub(crate) fn to_linear(self, raster: &mut Raster) -> Result<()> {
        let (Some(curve), channels) = (self.hdr_curve(), raster.channels) else { return Ok(()) };
        let mut light = match &mut raster.samples {
            Samples::U8(coded) => linearise(coded, channels, curve)?,
            Samples::U16(coded) => linearise(coded, channels, curve)?,
            Samples::F32(light) => std::mem::take(light),
        };
        light::to_finite_srgb(
            &mut light,
            channels,
            self.primaries().unwrap_or(Primaries::SRGB).to_srgb(),
        );
        raster.samples = Samples::F32(light);
        Ok(())
    }

    fn primaries(self) -> Option<Primaries> {
        const C: [f32; 2] = [0.31, 0.316];
        let [p3_red, p3_green, p3_blue, d65] = Primaries::DISPLAY_P3.0;
        Some(match self.primaries {
            0 | BT709 | UNSPECIFIED => Primaries::SRGB,
            4 => Primaries([[0.67, 0.33], [0.21, 0.71], [0.14, 0.08], C]),
            5 => Primaries([[0.64, 0.33], [0.29, 0.6], [0.15, 0.06], d65]),
            6 | 7 => Primaries([[0.63, 0.34], [0.31, 0.595], [0.155, 0.07], d65]),
            8 => Primaries([[0.681, 0.319], [0.243, 0.692], [0.145, 0.049], C]),
            9 => Primaries::REC_2020,
            10 => Primaries::XYZ,
            11 => Primaries([p3_red, p3_green, p3_blue, [0.314, 0.351]]),
            12 => Primaries::DISPLAY_P3,
            22 => Primaries([[0.63, 0.34], [0.295, 0.605], [0.155, 0.077], d65]),
            _ => return None,
        })
    }

    fn curve(self) -> Option<ToneReprCurve> {
        Some(match self.transfer {
            // Browsers show the curves of video cameras as sRGB's.
            0 | BT709 | UNSPECIFIED | 6 | 7 | 11 | 12 | SRGB | 14 | 15 => icc::srgb_curve(),
            4 => icc::power_curve(2.2),
            5 => icc::power_curve(2.8),
            8 => icc::power_curve(1.0),
            17 => icc::power_curve(2.6),
            _ => return None,
        })
    }

    fn hdr_curve(self) -> Option<Curve> {
        match self.transfer {
            PQ => Some(pq_to_light),
            HLG => Some(hlg_to_light),
            _ => None,
        }
    }
}

fn linearise<T>(coded: &[T], channels: usize, curve: Curve) -> Result<Vec<f32>>
where
    T: Sample + Into<usize>,
{
    let full = T::FULL.into();
    let table: Vec<f32> = (0..=full).map(|level| curve(level as f32 / full as f32)).collect();
    let mut light = zeroed(coded.len())?;
    for (i, (light, &sample)) in light.iter_mut().zip(coded).enumerate() {
        let is_alpha = channels.is_multiple_of(2) && i % channels == channels - 1;
        *light = if is_alpha { sample.to_unit() } else { table[sample.into()] };
    }
    Ok(light)
}

/// SMPTE ST 2084, with diffuse white at the 203 cd/m² of ITU-R BT.2408.
pub(crate) fn pq_to_light(signal: f32) -> f32 {
    let root = signal.min(1.0).powf(32.0 / 2523.0);
    let ratio = (root - 107.0 / 128.0).max(0.0) / ((2413.0 - 2392.0 * root) / 128.0);
    ratio.powf(8192.0 / 1305.0) * 10_000.0 / 203.0
}

/// The scene light of ITU-R BT.2100, with diffuse white at a signal of 75%.
pub(crate) fn hlg_to_light(signal: f32) -> f32 {
    let light = if signal <= 0.5 {
        signal * signal / 3.0
    } else {
        (((signal - 0.559_910_7) / 0.178_832_77).exp() + 0.284_668_92) / 12.0
    };
    light / 0.264_962_56
}
