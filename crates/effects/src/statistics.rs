//! What every part of a picture must know of the whole.

use semisparse_solver::Planes;

use crate::tonemap::stops;

/// How many evenly spaced quantiles describe the luminance.
pub const QUANTILES: usize = 33;
/// The share of pixels at each end that is left out, so that stray ones decide nothing.
const OUTLIERS: f32 = 0.002;

/// Measures of a whole picture. They do not depend on the settings.
#[derive(Clone, Debug, PartialEq)]
pub struct Statistics {
    /// Luminance in stops, from the darkest to the brightest.
    pub(crate) quantiles: [f32; QUANTILES],
    /// The typical size of local detail, in stops.
    pub(crate) texture: f32,
}

impl Statistics {
    /// Measures the whole picture, reduced to about 1024 pixels a side or fewer.
    pub fn measure(overview: &Planes, hdr: bool) -> Self {
        let mut stops = stops(overview, hdr).samples().to_vec();
        stops.sort_unstable_by(f32::total_cmp);
        let quantiles = std::array::from_fn(|index| {
            let share = (index as f32 / (QUANTILES - 1) as f32).clamp(OUTLIERS, 1.0 - OUTLIERS);
            stops.get((share * stops.len() as f32) as usize).copied().unwrap_or(0.0)
        });
        Self { quantiles, texture: 0.3 }
    }

    /// The numbers, for sending to another thread.
    pub fn to_vec(&self) -> Vec<f32> {
        [&self.quantiles[..], &[self.texture]].concat()
    }

    /// The inverse of [`to_vec`](Self::to_vec), or `None` for numbers that it cannot have given.
    pub fn from_slice(numbers: &[f32]) -> Option<Self> {
        let (&quantiles, &[texture]) = numbers.split_first_chunk()? else { return None };
        numbers.iter().all(|number| number.is_finite()).then_some(Self { quantiles, texture })
    }

    pub(crate) fn median(&self) -> f32 {
        self.quantiles[QUANTILES / 2]
    }
}
