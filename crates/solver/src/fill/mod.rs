//! A first fill for the pixels that a confidence map does not trust.
//!
//! It minimises Σ A / (1 − A) · (u − f)² plus a little of the squared second differences of u, and
//! less still of the first. Conjugate gradients settle only fine errors quickly, so each picture
//! starts from the fill of a half-size copy.

mod gradients;

use std::mem::replace;

use gradients::{ConjugateGradient, Energy};
use semisparse_planes::Weighted;

use crate::field::LANES;
use crate::{Error, Hints, Planes};

/// The weight of second differences at full size. At a confidence of ½ it hardly blurs.
const STIFFNESS: f32 = 0.005;
/// That of first differences, as a share of it. It keeps a slope from running away in a wide hole.
const TENSION: f32 = 0.05;
/// At full size. Each halving allows twice as many, which all told costs twice as much.
const ITERATIONS: usize = 40;
/// However small the budget.
const FEWEST: usize = 8;
/// A step ends with the iteration that takes it past so many moves of a pixel.
const BATCH: usize = 1 << 19;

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
    Ok(Filling::new(picture, confidence, usize::MAX)?.finish())
}

/// A [`fill`] in progress.
pub struct Filling {
    /// The sizes that are yet to start, with the smallest last, each with its confidence. That is
    /// less than its weights in a reduced copy, where the mean of a square that is known in part
    /// lies off its centre: it serves as a first guess, but is not held to.
    waiting: Vec<(Weighted, Vec<f32>)>,
    /// The fill so far, at the size that is being solved.
    u: Planes,
    solves: Vec<ConjugateGradient>,
    iterations: usize,
    budget: usize,
}

impl Filling {
    /// Prepares to fill `picture`. At each size, iterations stop early once they have moved
    /// `budget` pixels in all: wide holes then take less time, and are less settled.
    ///
    /// # Errors
    ///
    /// As for [`fill`].
    pub fn new(picture: &Planes, confidence: &[f32], budget: usize) -> Result<Self, Error> {
        Hints { confidence: Some(confidence), ..Hints::default() }.check(picture)?;
        let mut known = Weighted::new(picture.clone(), confidence.to_vec());
        let (mut waiting, mut confidence) = (Vec::new(), confidence.to_vec());
        while !known.is_complete() {
            let (half, least) = (known.reduce(2, 4.0), least(&confidence, known.weights().width()));
            waiting.push((replace(&mut known, half), replace(&mut confidence, least)));
        }
        Ok(Self { waiting, u: known.picture(), solves: Vec::new(), iterations: 0, budget })
    }

    /// Does a little of the work, and tells which part of it is done.
    pub fn step(&mut self) -> f64 {
        let mut work = 0;
        while work < BATCH {
            let moved: usize = self.solves.iter_mut().map(ConjugateGradient::iterate).sum();
            (work, self.iterations) = (work + moved, self.iterations + 1);
            let is_spent = self.iterations >= FEWEST && moved >= self.budget / self.iterations;
            if moved == 0 || is_spent || self.iterations == self.most_iterations() {
                self.solves.drain(..).for_each(|solve| solve.finish(&mut self.u));
                let Some((known, confidence)) = self.waiting.pop() else { return 1.0 };
                self.start(known, &confidence);
                work += confidence.len();
            }
        }
        let share = self.iterations as f64 / self.most_iterations() as f64;
        (1.0 + share) / (2_u64 << self.waiting.len()) as f64
    }

    /// Does what is left, and gives the filled picture.
    pub fn finish(mut self) -> Planes {
        while self.step() < 1.0 {}
        self.u
    }

    fn most_iterations(&self) -> usize {
        ITERATIONS << self.waiting.len().min(3)
    }

    fn start(&mut self, known: Weighted, confidence: &[f32]) {
        let f = known.picture();
        self.u = known.fill_from(&self.u);
        // At half the size, the same shape has four times the second differences at a quarter of
        // the pixels.
        let stiffness = self.waiting.iter().fold(STIFFNESS, |stiffness, _| stiffness / 4.0);
        let energy = Energy { stiffness, tension: STIFFNESS * TENSION };
        let solve = |channel| ConjugateGradient::new(&f, &self.u, confidence, channel, energy);
        self.solves = (0..f.channels()).step_by(LANES).map(solve).collect();
        self.iterations = 0;
    }
}

/// The least confidence in each square of four pixels.
fn least(confidence: &[f32], width: usize) -> Vec<f32> {
    let across = width.div_ceil(2);
    let mut least = vec![1_f32; across * (confidence.len() / width).div_ceil(2)];
    for (y, row) in confidence.chunks_exact(width).enumerate() {
        for (least, pair) in least[y / 2 * across..].iter_mut().zip(row.chunks(2)) {
            *least = pair.iter().fold(*least, |least, &own| if own < least { own } else { least });
        }
    }
    least
}
