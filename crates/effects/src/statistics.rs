//! What every part of a picture must know of the whole.

use bytemuck::{Pod, Zeroable};
use semisparse_planes::Planes;

use crate::effects::tonemap::{Curve, detail_gain, noise_floor};
use crate::histogram::Histogram;
use crate::lanes::{colours, luma, paint, splat};
use crate::light::{self, DARKNESS};

/// Measures of a whole picture. They do not depend on the settings.
#[derive(Clone, Copy, Debug, PartialEq, Pod, Zeroable)]
#[repr(C)]
pub struct Statistics {
    /// The median luminance, in stops.
    pub(crate) median: f32,
    /// The brightest luminance that matters, in stops.
    pub(crate) highlight: f32,
    /// The light under which a high dynamic range holds only noise. The other measures leave out
    /// the pixels below it.
    pub(crate) noise_floor: f32,
    /// The tone curve that suits the picture.
    pub(crate) curve: Curve,
    /// The tone that a stop of detail should get, in the midtones.
    pub(crate) detail_gain: f32,
}

impl Statistics {
    /// Measures the whole picture. The caller reduces a large one to 512 to 1024 pixels a side.
    pub fn measure(overview: &Planes, hdr: bool) -> Self {
        let colour = colours(overview);
        let mut stops = paint(overview, |at| [light::stops(colour(at), hdr)]);
        let mut histogram = Histogram::new(stops.samples());
        let noise_floor = if hdr { noise_floor(overview, &histogram) } else { 0.0 };
        if noise_floor > 0.0 {
            stops = paint(overview, |at| {
                let is_lit = luma(light::finite(colour(at))).simd_gt(splat(noise_floor));
                let stops = light::stops(light::with_floor(colour(at), noise_floor), true);
                [is_lit.select(stops, splat(DARKNESS))]
            });
            histogram = Histogram::new(stops.samples());
        }
        let curve = Curve::fit(&histogram, noise_floor);
        Self {
            median: histogram.quantile(0.5),
            highlight: histogram.range().1,
            noise_floor,
            curve,
            detail_gain: detail_gain(&stops, &curve),
        }
    }

    /// The numbers, for sending to another thread.
    pub fn to_vec(&self) -> Vec<f32> {
        bytemuck::cast_slice(std::slice::from_ref(self)).to_vec()
    }

    /// The inverse of [`to_vec`](Self::to_vec), or `None` for numbers that it cannot have given.
    pub fn from_slice(numbers: &[f32]) -> Option<Self> {
        let statistics = bytemuck::try_from_bytes(bytemuck::cast_slice(numbers)).ok()?;
        numbers.iter().all(|number| number.is_finite()).then_some(*statistics)
    }
}
