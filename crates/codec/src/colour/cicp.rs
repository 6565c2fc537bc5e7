//! Colour spaces named by the code points of ITU-T H.273, as AVIF and HEIC name them.

use moxcms::{
    Chromaticity, CicpColorPrimaries, ColorPrimaries, ColorProfile, ToneReprCurve, curve_from_gamma,
};

use super::light::Primaries;
use super::{Curve, serialise};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Cicp {
    pub primaries: u8,
    pub transfer: u8,
}

const BT709: u8 = 1;
const UNSPECIFIED: u8 = 2;
const GAMMA_22: u8 = 4;
const GAMMA_28: u8 = 5;
const LINEAR: u8 = 8;
const SRGB: u8 = 13;
const PQ: u8 = 16;
const HLG: u8 = 18;

impl Cicp {
    pub(crate) const DISPLAY_P3: Self = Self { primaries: 12, transfer: SRGB };

    pub(crate) fn primaries(self) -> Primaries {
        let known = || {
            let code = CicpColorPrimaries::try_from(self.primaries).ok()?;
            let ColorPrimaries { red, green, blue } = code.try_into().ok()?;
            let white = match code {
                CicpColorPrimaries::Smpte431 => Chromaticity::new(0.314, 0.351),
                _ => Chromaticity::D65,
            };
            let points = [red, green, blue, white];
            Some(Primaries(points.map(|point| [point.x, point.y])))
        };
        known().unwrap_or(Primaries::SRGB)
    }

    /// The way from samples to light, where 1 is diffuse white, if this is an HDR space.
    pub(crate) fn hdr_curve(self) -> Option<Curve> {
        match self.transfer {
            PQ => Some(pq_to_light),
            HLG => Some(hlg_to_light),
            _ => None,
        }
    }

    /// The profile of a space of ordinary range, unless that is sRGB.
    pub(crate) fn profile(self) -> Option<Vec<u8>> {
        // Browsers show the curves of video cameras as sRGB's.
        let curve = match self.transfer {
            GAMMA_22 => Some(curve_from_gamma(2.2)),
            GAMMA_28 => Some(curve_from_gamma(2.8)),
            LINEAR => Some(ToneReprCurve::Lut(Vec::new())),
            _ => None,
        };
        if curve.is_none() && matches!(self.primaries, 0 | BT709 | UNSPECIFIED) {
            return None;
        }
        let mut profile = ColorProfile::new_srgb();
        let [red, green, blue, white] = self.primaries().0.map(|[x, y]| Chromaticity { x, y });
        profile.update_rgb_colorimetry(white.to_xyyb(), ColorPrimaries { red, green, blue });
        if curve.is_some() {
            profile.red_trc.clone_from(&curve);
            profile.green_trc.clone_from(&curve);
            profile.blue_trc = curve;
        }
        match self {
            Self::DISPLAY_P3 => serialise(profile, "Display P3"),
            _ => serialise(profile, &format!("H.273 {}/{}", self.primaries, self.transfer)),
        }
    }
}

/// SMPTE ST 2084, with diffuse white at the 203 cd/m² of ITU-R BT.2408.
fn pq_to_light(signal: f32) -> f32 {
    let root = signal.powf(32.0 / 2523.0);
    let ratio = (root - 107.0 / 128.0).max(0.0) / ((2413.0 - 2392.0 * root) / 128.0);
    ratio.powf(8192.0 / 1305.0) * 10_000.0 / 203.0
}

/// The scene light of ITU-R BT.2100, with diffuse white at a signal of 75%.
fn hlg_to_light(signal: f32) -> f32 {
    let light = if signal <= 0.5 {
        signal * signal / 3.0
    } else {
        (((signal - 0.559_910_7) / 0.178_832_77).exp() + 0.284_668_92) / 12.0
    };
    light / 0.264_962_56
}
