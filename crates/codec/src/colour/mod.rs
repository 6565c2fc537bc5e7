//! Colour spaces. RGB samples are never converted: they keep their profile, so nothing is clipped.

pub(crate) mod cicp;
pub(crate) mod inks;
pub(crate) mod light;
mod model;

pub use model::ColourModel;
use moxcms::{ColorProfile, LocalizableString, ProfileText};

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

/// An RGB profile in which greys look as they do in this grey one.
pub(crate) fn widen_grey_profile(icc: &[u8]) -> Option<Vec<u8>> {
    let curve = ColorProfile::new_from_slice(icc).ok()?.gray_trc?;
    let mut profile = ColorProfile::new_srgb();
    profile.red_trc = Some(curve.clone());
    profile.green_trc = Some(curve.clone());
    profile.blue_trc = Some(curve);
    serialise(profile, "sRGB primaries with the tone curve of a grey profile")
}

fn serialise(mut profile: ColorProfile, description: &str) -> Option<Vec<u8>> {
    let text = LocalizableString::new("en".into(), "US".into(), description.into());
    profile.description = Some(ProfileText::Localizable(vec![text]));
    // Readers that know this tag would prefer it to the curves and colorants.
    profile.cicp = None;
    profile.encode().ok()
}

pub(crate) fn srgb_to_linear(value: f32) -> f32 {
    if value <= 0.04045 { value / 12.92 } else { ((value + 0.055) / 1.055).powf(2.4) }
}

pub(crate) fn linear_to_srgb(light: f32) -> f32 {
    if light <= 0.003_130_8 { light * 12.92 } else { 1.055 * light.powf(1.0 / 2.4) - 0.055 }
}
