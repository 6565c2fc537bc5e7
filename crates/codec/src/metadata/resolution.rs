//! The size to print at.

use super::frame_map::FrameMap;
use crate::ifd::{Directory, tag};

const INCHES_PER_METRE: f64 = 1.0 / 0.0254;

/// Pixels per inch, across and down.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Resolution(pub [f64; 2]);

impl Resolution {
    pub(crate) fn per_inch(density: [f64; 2]) -> Option<Self> {
        density.iter().all(|ppi| (0.01..4e6).contains(ppi)).then_some(Self(density))
    }

    pub(crate) fn per_centimetre(density: [f64; 2]) -> Option<Self> {
        Self::per_metre(density.map(|pixels| pixels * 100.0))
    }

    /// 300 to the inch is stored as 11,811 to the metre, and is to come back as 300.
    pub(crate) fn per_metre(density: [f64; 2]) -> Option<Self> {
        Self::per_inch(density.map(|pixels| {
            let ppi = pixels / INCHES_PER_METRE;
            if (ppi.round() * INCHES_PER_METRE - pixels).abs() < 1.0 { ppi.round() } else { ppi }
        }))
    }

    /// With TIFF's code for the unit. Code 1 gives only the shape of the pixels.
    pub(super) fn in_unit(density: [f64; 2], unit: Option<usize>) -> Option<Self> {
        match unit {
            None | Some(2) => Self::per_inch(density),
            Some(3) => Self::per_centimetre(density),
            _ => None,
        }
    }

    pub(super) fn of(directory: Directory) -> Option<Self> {
        let [across] = directory.fractions(tag::X_RESOLUTION)?;
        let [down] = directory.fractions(tag::Y_RESOLUTION).unwrap_or([across]);
        Self::in_unit([across, down], directory.number(tag::RESOLUTION_UNIT))
    }

    /// Of a file's several statements, the first that somebody chose. Encoders and cameras fill in
    /// 72 or 96 by themselves, and a tool that sets the resolution may leave those standing.
    pub(super) fn choose(stated: &[Self]) -> Option<Self> {
        let chosen = stated.iter().find(|Self(ppi)| *ppi != [72.0; 2] && *ppi != [96.0; 2]);
        chosen.or(stated.first()).copied()
    }

    pub(super) fn turned(self, map: FrameMap) -> Self {
        Self(map.turned(self.0))
    }

    pub(crate) fn pixels_per_metre(self) -> [u32; 2] {
        self.0.map(|ppi| (ppi * INCHES_PER_METRE).round().max(1.0) as u32)
    }
}
