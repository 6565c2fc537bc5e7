//! How a picture's luminance is distributed.

use crate::light::DARKNESS;

const BINS_PER_STOP: f32 = 16.0;
/// Enough for everything that an `f32` can hold.
const BINS: usize = 256 * BINS_PER_STOP as usize;
/// The share of pixels at each end that is left out, so that stray ones decide nothing.
const OUTLIERS: f32 = 0.003;
/// No photograph spans more. Anything darker is a backdrop, or rounding.
const MAX_STOPS: f32 = 24.0;

/// The luminance of a picture's lit pixels, in stops.
pub struct Histogram {
    /// Each bin's luminance and its share of the pixels, from dark to bright. Never empty.
    bins: Vec<(f32, f32)>,
}

impl Histogram {
    pub fn new(stops: &[f32]) -> Self {
        // Bins hang from the brightest pixel, so the picture's absolute scale changes nothing.
        let top = stops.iter().copied().fold(DARKNESS, f32::max);
        let mut counts = vec![0_u32; BINS];
        for stops in stops.iter().filter(|&&stops| stops > DARKNESS) {
            counts[(((top - stops) * BINS_PER_STOP + 0.5) as usize).min(BINS - 1)] += 1;
        }
        let filled = counts.iter().enumerate().rev().filter(|&(_, &count)| count > 0);
        let all = Self::of(filled.map(|(bin, &n)| (top - bin as f32 / BINS_PER_STOP, n as f32)));

        let floor = all.range().1 - MAX_STOPS;
        Self::of(all.bins().filter(|&(stops, _)| stops >= floor))
    }

    fn of(counts: impl Iterator<Item = (f32, f32)>) -> Self {
        let mut bins: Vec<_> = counts.collect();
        if bins.is_empty() {
            bins.push((0.0, 1.0));
        }
        let total: f32 = bins.iter().map(|(_, count)| count).sum();
        bins.iter_mut().for_each(|(_, count)| *count /= total);
        Self { bins }
    }

    /// Each luminance that occurs, with its share of the pixels.
    pub fn bins(&self) -> impl Iterator<Item = (f32, f32)> {
        self.bins.iter().copied()
    }

    /// The luminance that this share of the pixels does not exceed.
    pub fn quantile(&self, share: f32) -> f32 {
        let mut below = 0.0;
        let reached = self.bins().find(|(_, own)| {
            below += own;
            below >= share
        });
        reached.unwrap_or(self.bins[self.bins.len() - 1]).0
    }

    /// The darkest and the brightest luminance that matter.
    pub fn range(&self) -> (f32, f32) {
        (self.quantile(OUTLIERS), self.quantile(1.0 - OUTLIERS))
    }

    /// The mean over the pixels of a function of their luminance.
    pub fn mean(&self, of: impl Fn(f32) -> f32) -> f32 {
        self.bins().map(|(stops, share)| of(stops) * share).sum()
    }
}
