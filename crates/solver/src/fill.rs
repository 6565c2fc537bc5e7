//! A first fill for the pixels that a confidence map does not trust.
//!
//! It minimises Σ A / (1 − A) · (u − f)² plus a little of the squared second differences of u, and
//! less still of the first. Conjugate gradients settle only fine errors quickly, so each picture
//! starts from the fill of a half-size copy.

use std::array::from_fn;

use wide::f32x4;

use crate::field::LANES;
use crate::{Error, Hints, Planes};

/// The weight of second differences at full size. At a confidence of ½ it hardly blurs.
const STIFFNESS: f32 = 0.005;
/// That of first differences, as a share of it. It keeps a slope from running away in a wide hole.
const TENSION: f32 = 0.05;
/// At full size. Each halving allows twice as many, which all told costs twice as much.
const ITERATIONS: usize = 40;
/// Iterations stop when the residual's square has fallen by this much.
const TOLERANCE: f32 = 1e-6;

/// Continues a picture smoothly through the pixels whose confidence is under 1. Those at 1 stay as
/// they are, and those at 0 count for nothing: they need not even be finite. If all are at 0, the
/// result is black.
///
/// ```
/// use semisparse_solver::{Planes, fill};
///
/// let is_hole = |x: usize| (20..30).contains(&x);
/// let ramp = Planes::from_fn(50, 1, 1, |x, _, _| if is_hole(x) { 9.0 } else { x as f32 / 50.0 });
/// let confidence: Vec<f32> = (0..50).map(|x| f32::from(!is_hole(x))).collect();
/// assert!((fill(&ramp, &confidence)?.row(0, 0)[25] - 0.5).abs() < 0.001);
/// # Ok::<(), semisparse_solver::Error>(())
/// ```
///
/// # Errors
///
/// If `confidence` is not one number from 0 to 1 for each pixel.
pub fn fill(picture: &Planes, confidence: &[f32]) -> Result<Planes, Error> {
    Hints { confidence: Some(confidence), ..Hints::default() }.check(picture)?;
    let mut filled = picture.clone();
    if confidence.iter().all(|&trust| trust == 1.0) {
        return Ok(filled);
    }
    // Channels are independent, so four go in the lanes of a vector.
    for planes in filled.samples_mut().chunks_mut(LANES * confidence.len()) {
        let sample = |pixel: usize, lane: usize| planes.get(lane * confidence.len() + pixel);
        let pixel = |(pixel, &trust): (usize, &f32)| match trust {
            0.0 => f32x4::ZERO,
            _ => f32x4::from_array(from_fn(|lane| sample(pixel, lane).map_or(0.0, |&value| value))),
        };
        let level = Level {
            width: picture.width(),
            height: picture.height(),
            f: confidence.iter().enumerate().map(pixel).collect(),
            confidence: confidence.to_vec(),
            coverage: confidence.to_vec(),
            stiffness: STIFFNESS,
            tension: STIFFNESS * TENSION,
            iterations: ITERATIONS,
        };
        let u = level.fill();
        for (lane, plane) in planes.chunks_exact_mut(confidence.len()).enumerate() {
            plane.iter_mut().zip(&u).for_each(|(sample, pixel)| *sample = pixel.as_array()[lane]);
        }
    }
    Ok(filled)
}

/// The problem at one size.
struct Level {
    width: usize,
    height: usize,
    f: Vec<f32x4>,
    /// How far `f` is held to, and how far it serves as a first guess. They differ in a reduced
    /// copy, where the mean of a square that is known in part lies off its centre.
    confidence: Vec<f32>,
    coverage: Vec<f32>,
    stiffness: f32,
    tension: f32,
    iterations: usize,
}

impl Level {
    fn fill(&self) -> Vec<f32x4> {
        let mut u = self.f.clone();
        let free: Vec<usize> = (0..u.len()).filter(|&at| self.confidence[at] < 1.0).collect();
        if u.len() == 1 || self.coverage.iter().all(|&share| share == 1.0) {
            return u;
        }

        let half = self.halved();
        let guess = half.fill();
        for &at in &free {
            let guess = half.enlarged(&guess, at % self.width, at / self.width);
            u[at] = guess + (u[at] - guess) * self.coverage[at];
        }
        self.refine(&mut u, &free);
        u
    }

    fn halved(&self) -> Self {
        let (width, height) = (self.width.div_ceil(2), self.height.div_ceil(2));
        let mut f = vec![f32x4::ZERO; width * height];
        let (mut confidence, mut coverage) = (vec![1f32; f.len()], vec![0f32; f.len()]);
        for y in 0..self.height {
            for x in 0..self.width {
                let (from, to) = (y * self.width + x, y / 2 * width + x / 2);
                f[to] += self.f[from] * self.coverage[from];
                coverage[to] += self.coverage[from];
                confidence[to] = confidence[to].min(self.confidence[from]);
            }
        }
        for (f, sum) in f.iter_mut().zip(&mut coverage) {
            *f /= f32x4::splat(sum.max(f32::MIN_POSITIVE));
            *sum = sum.min(1.0);
        }
        // The same shape has four times the second differences here, at a quarter of the pixels.
        let (stiffness, iterations) =
            (self.stiffness / 4.0, (2 * self.iterations).min(8 * ITERATIONS));
        Self { width, height, f, confidence, coverage, stiffness, iterations, ..*self }
    }

    /// Interpolates `u` at a pixel of the level that is twice as large.
    fn enlarged(&self, u: &[f32x4], x: usize, y: usize) -> f32x4 {
        let nearest = |at: usize, len: usize| {
            let next = if at.is_multiple_of(2) { (at / 2).saturating_sub(1) } else { at / 2 + 1 };
            [at / 2, next.min(len - 1)]
        };
        let lean = |[near, far]: [f32x4; 2]| near + (far - near) * 0.25;
        let row = |y: usize| lean(nearest(x, self.width).map(|x| u[y * self.width + x]));
        lean(nearest(y, self.height).map(row))
    }

    /// Conjugate gradients on the `free` pixels, scaled by the diagonal.
    fn refine(&self, u: &mut [f32x4], free: &[usize]) {
        let sites = self.sites(free);
        let weight = |at: usize| self.confidence[at] / (1.0 - self.confidence[at]);
        let scale = |at: usize| (weight(at) + 24.0 * self.stiffness + 4.0 * self.tension).recip();
        let (mut direction, mut force) = (vec![f32x4::ZERO; u.len()], vec![f32x4::ZERO; u.len()]);

        self.bend(u, &sites, &mut force);
        let residual = |&at: &usize| (self.f[at] - u[at]) * weight(at) - force[at];
        let mut residual: Vec<f32x4> = free.iter().map(residual).collect();
        let (mut before, mut enough) = (f32x4::ZERO, f32x4::ZERO);
        for _ in 0..self.iterations {
            let left: f32x4 = free.iter().zip(&residual).map(|(&at, &r)| r * r * scale(at)).sum();
            enough = enough.max(left * TOLERANCE);
            if left.simd_le(enough).all() {
                break;
            }
            let turn = ratio(left, std::mem::replace(&mut before, left));
            for (&at, &r) in free.iter().zip(&residual) {
                direction[at] = r * scale(at) + direction[at] * turn;
            }

            self.bend(&direction, &sites, &mut force);
            free.iter().for_each(|&at| force[at] += direction[at] * weight(at));
            let step = ratio(left, free.iter().map(|&at| direction[at] * force[at]).sum());
            for (&at, r) in free.iter().zip(&mut residual) {
                u[at] += direction[at] * step;
                *r -= force[at] * step;
            }
        }
    }

    /// The pixels whose differences involve a free one.
    fn sites(&self, free: &[usize]) -> Vec<(usize, usize)> {
        let mut is_site = vec![false; self.f.len()];
        let around = |at: usize, len: usize| at.saturating_sub(1)..len.min(at + 2);
        for &at in free {
            for y in around(at / self.width, self.height) {
                is_site[y * self.width..][around(at % self.width, self.width)].fill(true);
            }
        }
        let sites = (0..is_site.len()).filter(|&at| is_site[at]);
        sites.map(|at| (at % self.width, at / self.width)).collect()
    }

    /// The gradient of the differences' energy, at the free pixels. Differences that would cross a
    /// border are left out, so that a ramp is at rest there too.
    fn bend(&self, u: &[f32x4], sites: &[(usize, usize)], force: &mut [f32x4]) {
        let Self { width, height, stiffness, tension, .. } = *self;
        sites.iter().for_each(|&(x, y)| force[y * width + x] = f32x4::ZERO);
        for &(x, y) in sites {
            let at = y * width + x;
            let (has_right, has_below) = (x + 1 < width, y + 1 < height);
            let (across, down) = (has_right && x > 0, has_below && y > 0);
            let both = across && down;
            for (fits, step) in [(across, 1), (down, width), (both, width + 1), (both, width - 1)] {
                if fits {
                    let bend = (u[at - step] + u[at + step] - u[at] * 2.0) * stiffness;
                    force[at - step] += bend;
                    force[at + step] += bend;
                    force[at] -= bend * 2.0;
                }
            }
            for (fits, step) in [(has_right, 1), (has_below, width)] {
                if fits {
                    let slope = (u[at + step] - u[at]) * tension;
                    force[at + step] += slope;
                    force[at] -= slope;
                }
            }
        }
    }
}

/// A quotient, or zero in a lane that has nothing left to do.
fn ratio(numerator: f32x4, denominator: f32x4) -> f32x4 {
    (numerator / denominator) & denominator.simd_gt(f32x4::splat(f32::MIN_POSITIVE))
}
