//! Pictures that are known in part, and the filling of the rest from ever smaller copies.

use crate::{Grid, Planes, greater};

/// A picture, and for each pixel a weight from 0 to 1 that says how well it is known.
///
/// ```
/// use semisparse_planes::{Planes, Weighted};
///
/// let picture = Planes::from_samples(4, 1, vec![0.25, f32::NAN, 9.0, 0.25]);
/// let filled = Weighted::new(picture, vec![1.0, 0.0, 0.0, 1.0]).fill(4.0);
/// assert_eq!(filled.samples(), [0.25; 4]);
/// ```
pub struct Weighted {
    /// The samples times their weights.
    products: Planes,
    weights: Planes,
}

impl Weighted {
    /// Samples whose weight is 0 need not be finite.
    #[inline(never)]
    pub fn new(mut picture: Planes, weights: Vec<f32>) -> Self {
        for channel in 0..picture.channels() {
            for (sample, &weight) in picture.plane_mut(channel).iter_mut().zip(&weights) {
                *sample = if weight > 0.0 { *sample * weight } else { 0.0 };
            }
        }
        let weights = Planes::from_samples(picture.width(), picture.height(), weights);
        Self { products: picture, weights }
    }

    /// One plane of the weights.
    pub fn weights(&self) -> &Planes {
        &self.weights
    }

    /// The samples. Where nothing is known they are 0.
    pub fn picture(&self) -> Planes {
        let mut picture = self.products.clone();
        divide(&mut picture, &self.weights, f32::MIN_POSITIVE);
        picture
    }

    /// The weighted mean of each cell of `side` pixels. A cell is wholly known if one part in `gain`
    /// of it was.
    pub fn reduce(&self, side: usize, gain: f32) -> Self {
        let grid = Grid::over(&self.weights, side, [0, 0]);
        let (mut products, mut weights) = (grid.reduce(&self.products), grid.reduce(&self.weights));
        divide(&mut products, &weights, gain.recip());
        weights.samples_mut().iter_mut().for_each(|weight| *weight = (*weight * gain).min(1.0));
        Self { products, weights }
    }

    /// The picture, with what it lacks taken from a filled copy of half the size.
    #[inline(never)]
    pub fn fill_from(self, half: &Planes) -> Planes {
        let Self { products: mut picture, weights } = self;
        let (enlarged, mut guess) =
            (Grid::over(&weights, 2, [0, 0]).enlarge(half), vec![0.0; weights.width()]);
        for channel in 0..picture.channels() {
            for y in 0..picture.height() {
                enlarged.row(y, channel, &mut guess);
                let samples = picture.row_mut(y, channel).iter_mut().zip(weights.row(y, 0));
                for ((sample, weight), guess) in samples.zip(&guess) {
                    *sample += guess * (1.0 - weight);
                }
            }
        }
        picture
    }

    /// Whether a smaller copy has nothing to add: every pixel is wholly known, or there is only one.
    pub fn is_complete(&self) -> bool {
        let weights = self.weights.samples();
        weights.len() == 1 || weights.iter().all(|&weight| weight == 1.0)
    }

    /// Continues the picture smoothly: a pixel gets a mean of what is known, over about as wide a
    /// stretch as it is far from that. `gain` is that of each [halving](Self::reduce).
    pub fn fill(self, gain: f32) -> Planes {
        if self.is_complete() {
            return self.picture();
        }
        let half = self.reduce(2, gain).fill(gain);
        self.fill_from(&half)
    }
}

/// Divides each plane by the weights, or by `least` where they are less.
#[inline(never)]
fn divide(planes: &mut Planes, weights: &Planes, least: f32) {
    for channel in 0..planes.channels() {
        for (sample, &weight) in planes.plane_mut(channel).iter_mut().zip(weights.samples()) {
            *sample /= greater(least, weight);
        }
    }
}
