//! Colour spaces. RGB samples are never converted: they keep their profile, so nothing is clipped.

pub(crate) mod cicp;
pub(crate) mod icc;
pub(crate) mod inks;
pub(crate) mod light;
mod model;

pub use model::ColourModel;
use moxcms::ColorProfile;

use self::cicp::Cicp;
use self::light::Primaries;

/// From a sample on a scale of 0 to 1, to linear light.
pub(crate) type Curve = fn(f32) -> f32;

/// The kinds of ICC profile that a picture can carry.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Space {
    Rgb,
    Grey,
}

impl Space {
    pub(crate) fn of(icc: &[u8]) -> Option<Self> {
        match (icc.get(16..20)?, icc.get(36..40)?) {
            (b"RGB ", b"acsp") => Some(Self::Rgb),
            (b"GRAY", b"acsp") => Some(Self::Grey),
            _ => None,
        }
    }
}

/// The profile of Display P3, for samples that come from a canvas in that space.
pub fn display_p3_profile() -> Vec<u8> {
    Cicp::DISPLAY_P3.profile().unwrap_or_default()
}

/// An RGB profile in which greys look as they do in this grey one.
pub(crate) fn widen_grey_profile(profile: &[u8]) -> Option<Vec<u8>> {
    let curve = ColorProfile::new_from_slice(profile).ok()?.gray_trc?;
    Some(icc::rgb("sRGB primaries with the tone curve of a grey profile", Primaries::SRGB, &curve))
}

/// The profile of a file that gives only its primaries or the exponent of its tone curve, unless
/// those stand for sRGB. Such a file has no way to name sRGB's own curve, and says 2.2 for it.
pub(crate) fn calibrated_profile(
    primaries: Option<Primaries>,
    exponent: Option<f32>,
) -> Option<Vec<u8>> {
    const DESCRIPTION: &str = "From the gamma and chromaticities of the source file";
    let primaries = primaries.filter(|own| own.is_plausible() && !own.is_nearly_srgb());
    let exponent = exponent.filter(|exponent| (0.1..10.0).contains(exponent));
    if primaries.is_none() && exponent.is_none_or(|exponent| (exponent - 2.2).abs() < 0.1) {
        return None;
    }
    let curve = exponent.map_or_else(icc::srgb_curve, icc::power_curve);
    Some(icc::rgb(DESCRIPTION, primaries.unwrap_or(Primaries::SRGB), &curve))
}
