//! The iteration.

use std::borrow::Cow;

use semisparse_planes::add;

use crate::channel::{Borders, Channel};
use crate::confidence::Confidence;
use crate::cosine::quick_width;
use crate::residual::Residual;
use crate::residual::edges::{self, Edges};
use crate::residual::size::Outlines;
use crate::schedule::Schedule;
use crate::system::System;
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
    residual: Residual,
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
        Ok(Self::without_wide(&picture, params, hints, Schedule::new(params, hints.size)?))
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
    pub(crate) fn without_wide(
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
        Self {
            width,
            height,
            channels,
            order: params.order,
            schedule,
            done: 0,
            u: f.clone(),
            residual: Residual::new(f, Confidence::new(confidence, width, length), height),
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
        let (index, first) = (self.done, self.schedule.size.len());
        self.done = self.schedule.iterations().min(index + 1);
        if self.u.is_empty() {
            return;
        }
        if let Some(&stage) = self.schedule.size.get(index) {
            let mut right = Outlines { residual: &mut self.residual, stage };
            self.system.iterate(&mut self.u, 1, stage.system, &mut right);
            if self.done == first {
                self.system.settle(&mut self.u);
                self.residual.restart(&self.u);
            }
        } else if let Some(&stage) = self.schedule.edges.get(index - first) {
            match self.order {
                Order::First => self.iterate::<1>(stage),
                Order::Second => self.iterate::<2>(stage),
                Order::Third => self.iterate::<3>(stage),
            }
        }
    }

    /// The rows of the smoothed picture so far, plane after plane.
    pub fn rows(&mut self) -> impl Iterator<Item = &[f32]> {
        self.system.settle(&mut self.u);
        let (width, height) = (self.width, self.height);
        self.u.iter().flat_map(move |u| (0..height).map(move |y| &u.samples(y)[..width]))
    }

    /// The smoothed picture so far.
    pub fn base(&mut self) -> Planes {
        let mut base = Planes::new(self.width, self.height, self.channels);
        let rows = base.samples_mut().chunks_exact_mut(self.width.max(1));
        rows.zip(self.rows()).for_each(|(row, base)| row.copy_from_slice(base));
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
        let height = self.height;
        for (index, base) in self.rows().enumerate() {
            add(&mut picture.row_mut(index % height, index / height)[..base.len()], base, -1.0);
        }
    }

    fn run(&mut self) {
        while self.progress() < 1.0 {
            self.step();
        }
    }

    /// The body of Algorithm 1: threshold (Eq. 12), then solve (Eq. 10).
    fn iterate<const ORDER: usize>(&mut self, stage: edges::Stage) {
        let mut right = Edges::<ORDER> { residual: &mut self.residual, stage };
        self.system.iterate(&mut self.u, ORDER, stage.system, &mut right);
    }
}

fn check_finite(picture: &Planes) -> Result<(), Error> {
    // Without an early exit, this vectorises.
    let is_finite = picture.samples().iter().fold(true, |all, sample| all & sample.is_finite());
    is_finite.then_some(()).ok_or(Error::NotFinite)
}
