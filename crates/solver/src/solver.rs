//! The iteration.

use std::borrow::Cow;

use semisparse_planes::add;
use wide::f32x4;

use crate::channel::{Borders, Channel};
use crate::confidence::Confidence;
use crate::cosine::quick_width;
use crate::residual::{Residual, RightSide, Stage};
use crate::schedule::Schedule;
use crate::system::System;
use crate::vector::{Widest, has_widest};
use crate::{Error, Hints, Method, Order, Params, Planes, coarse, fill};

/// A solve in progress. It owns every plan and buffer, so iterating allocates nothing.
///
/// ```
/// use semisparse_solver::{Params, Planes, Solver};
///
/// let picture = Planes::from_fn(48, 32, 3, |x, y, c| ((x * y + c) % 7) as f32 / 7.0);
/// let mut solver = Solver::new(&picture, &Params::default())?;
/// while solver.progress() < 1.0 {
///     solver.step(); // To cancel, stop here and drop the solver.
/// }
/// assert_eq!(solver.finish().width(), 48);
/// # Ok::<(), semisparse_solver::Error>(())
/// ```
pub struct Solver {
    width: usize,
    height: usize,
    channels: usize,
    order: Order,
    schedule: Schedule,
    done: usize,
    /// The result so far. An empty picture has no channels here.
    u: Vec<Channel>,
    residual: Box<dyn RightSide>,
    system: System,
}

impl Solver {
    /// Prepares to smooth `picture`.
    ///
    /// # Errors
    ///
    /// If a parameter is out of range, or a sample is not finite.
    pub fn new(picture: &Planes, params: &Params) -> Result<Self, Error> {
        Self::with_hints(picture, params, &Hints::default())
    }

    /// The same, with a size or a confidence map.
    ///
    /// # Errors
    ///
    /// Also if a hint is out of range.
    pub fn with_hints(picture: &Planes, params: &Params, hints: &Hints) -> Result<Self, Error> {
        hints.check(picture)?;
        let picture = match hints.confidence {
            Some(confidence) => Cow::Owned(fill(picture, confidence)?),
            None => Cow::Borrowed(picture),
        };
        check_finite(&picture)?;
        Ok(Self::with_coarse_stage(&picture, params, hints, Schedule::new(params, hints.size)?))
    }

    /// Prepares a series of ever smoother order-2 [bases](Self::base), one for each iteration. It is
    /// Algorithm 1 from `beta` on, with a soft threshold and a κ of 16, which doubles the reach.
    ///
    /// # Errors
    ///
    /// If `lambda` or `beta` is out of range, or a sample is not finite.
    pub fn widening(
        picture: &Planes,
        lambda: f64,
        beta: f64,
        iterations: usize,
    ) -> Result<Self, Error> {
        check_finite(picture)?;
        let schedule = Schedule::widening(lambda, beta, iterations)?;
        Ok(Self::with_schedule(picture, &Params::default(), None, schedule))
    }

    /// What is too wide for the schedule's size stage goes first, in a reduced copy.
    pub(crate) fn with_coarse_stage(
        picture: &Planes,
        params: &Params,
        hints: &Hints,
        schedule: Schedule,
    ) -> Self {
        let mut picture = Cow::Borrowed(picture);
        if hints.size > coarse::DIRECT && !picture.samples().is_empty() {
            picture = Cow::Owned(coarse::remove_wide(&picture, hints, |reduced, size| {
                Self::with_schedule(reduced, params, None, Schedule::for_size(size)).finish()
            }));
        }
        Self::with_schedule(&picture, params, hints.confidence, schedule)
    }

    pub(crate) fn with_schedule(
        picture: &Planes,
        params: &Params,
        confidence: Option<&[f32]>,
        schedule: Schedule,
    ) -> Self {
        let (width, height, channels) = (picture.width(), picture.height(), picture.channels());
        let length = match params.method {
            Method::Admm => quick_width(width),
            Method::Hqs => width.max(1),
        };
        // Order 1 has no ramps to keep.
        let is_tilted = params.method == Method::Admm && params.order != Order::First;
        let borders = if is_tilted { Borders::Tilted } else { Borders::Mirrored };
        let planes = picture.samples().chunks_exact((width * height).max(1));
        let f: Vec<_> = planes.map(|plane| Channel::new(plane, height, length, borders)).collect();
        let confidence = Confidence::new(confidence, width, length);
        Self {
            width,
            height,
            channels,
            order: params.order,
            schedule,
            done: 0,
            u: f.clone(),
            residual: match has_widest() {
                true => Box::new(Residual::<Widest>::new(f, confidence, height)),
                false => Box::new(Residual::<f32x4>::new(f, confidence, height)),
            },
            system: System::new(length, height, channels),
        }
    }

    /// The part of the iterations that is done, from 0 to 1.
    pub fn progress(&self) -> f64 {
        let iterations = self.schedule.iterations();
        if self.done == iterations { 1.0 } else { self.done as f64 / iterations as f64 }
    }

    /// Runs the next iteration, if one is left.
    pub fn step(&mut self) {
        let (index, size_iterations) = (self.done, self.schedule.size.len());
        self.done = self.schedule.iterations().min(index + 1);
        if self.u.is_empty() {
            return;
        }
        let stage = match self.schedule.size.get(index) {
            Some(&stage) => Some(Stage::Size(stage)),
            None => self
                .schedule
                .edges
                .get(index - size_iterations)
                .map(|&stage| Stage::Edges(self.order, stage)),
        };
        if let Some(stage) = stage {
            self.system.iterate(&mut self.u, &stage, &mut *self.residual);
        }
        if index + 1 == size_iterations || index + 1 == self.schedule.iterations() {
            self.system.settle(&mut self.u);
        }
        if index + 1 == size_iterations {
            self.residual.restart(&self.u);
        }
    }

    /// One row of the smoothed picture, once no iteration is left.
    ///
    /// # Panics
    ///
    /// If the picture has no such row.
    pub fn row(&self, y: usize, channel: usize) -> &[f32] {
        assert!(y < self.height);
        &self.u[channel].samples(y)[..self.width]
    }

    /// The smoothed picture so far.
    pub fn base(&mut self) -> Planes {
        self.system.settle(&mut self.u);
        let mut base = Planes::new(self.width, self.height, self.channels);
        self.add_to(&mut base, 1.0);
        base
    }

    /// Runs the iterations that are left, and gives the smoothed picture.
    pub fn finish(mut self) -> Planes {
        self.run();
        self.base()
    }

    /// The same, but takes the smoothed picture from `picture`. Of the input, that leaves the detail.
    ///
    /// # Panics
    ///
    /// If `picture` is smaller than the input.
    pub fn subtract_from(mut self, picture: &mut Planes) {
        self.run();
        self.add_to(picture, -1.0);
    }

    fn add_to(&self, picture: &mut Planes, factor: f32) {
        for channel in 0..self.u.len() {
            for y in 0..self.height {
                add(&mut picture.row_mut(y, channel)[..self.width], self.row(y, channel), factor);
            }
        }
    }

    fn run(&mut self) {
        while self.progress() < 1.0 {
            self.step();
        }
    }
}

fn check_finite(picture: &Planes) -> Result<(), Error> {
    // Without an early exit, this vectorises.
    let is_finite = picture.samples().iter().fold(true, |all, sample| all & sample.is_finite());
    is_finite.then_some(()).ok_or(Error::NotFinite)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_width_of_vector_gives_the_same_result() {
        let sample = |x, y, c| ((x * x + 7 * y * c) % 13) as f32 / 90.0 + f32::from(x > y);
        for (width, height) in [(1, 1), (12, 9), (36, 21)] {
            let picture = Planes::from_fn(width, height, 3, sample);
            for order in [Order::First, Order::Second, Order::Third] {
                let params = Params { order, ..Params::default() };
                let hints = Hints { size: 2.0, ..Hints::default() };
                let [widest, mut narrow] =
                    [(); 2].map(|()| Solver::with_hints(&picture, &params, &hints).unwrap());
                let confidence = Confidence::new(None, width, width);
                narrow.residual =
                    Box::new(Residual::<f32x4>::new(narrow.u.clone(), confidence, height));
                assert_eq!(widest.finish(), narrow.finish());
            }
        }
    }
}
