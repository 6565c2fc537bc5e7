//! A solve, by splitting, on a pyramid, or both.

use std::borrow::Cow;

use semisparse_planes::add;

use crate::crisp::{FITTED, Fade, Pyramid, Weights};
use crate::schedule::Schedule;
use crate::splitting::Splitting;
use crate::{Error, Hints, Params, Planes, fill};

/// A solve in progress.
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
    /// The picture's width, height and channels.
    shape: [usize; 3],
    /// It runs the size stage, and the iterations of the model. There is at least one of these two.
    splitting: Option<Splitting>,
    /// It starts from the result of the size stage, and runs last.
    pyramid: Option<Pyramid>,
    /// The pyramid's share of the result.
    share: f32,
    done: usize,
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
        let picture = checked(picture, hints)?;
        let schedule = Schedule::new(params, hints.size)?;
        Ok(Self::of(&picture, Splitting::with_coarse_stage(&picture, params, hints, schedule)))
    }

    /// Prepares the solve that keeps outlines at every λ. Under a light λ it is that of
    /// [`with_hints`](Self::with_hints), and [`Fade`] says where that ends. Beyond it, only λ, α and
    /// the order count.
    ///
    /// ```
    /// use semisparse_solver::{Hints, Params, Planes, Solver};
    ///
    /// let step = Planes::from_fn(96, 96, 3, |x, _, _| if x < 48 { 0.4 } else { 0.6 });
    /// let params = Params { lambda: 0.1, ..Params::default() };
    /// let contrast = |base: Planes| base.row(48, 0)[49] - base.row(48, 0)[46];
    /// assert!(contrast(Solver::crisp(&step, &params, &Hints::default())?.finish()) > 0.18);
    /// assert!(contrast(Solver::new(&step, &params)?.finish()) < 0.05);
    /// # Ok::<(), semisparse_solver::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If a parameter or a hint is out of range, or a sample is not finite.
    pub fn crisp(picture: &Planes, params: &Params, hints: &Hints) -> Result<Self, Error> {
        Self::crisp_reduced(picture, params, hints, 1)
    }

    /// The same for a picture that has been reduced by `scale`, which then looks as the full size
    /// would. `params` are those of the full size, and `hints` those of the reduced picture.
    ///
    /// # Errors
    ///
    /// As for [`crisp`](Self::crisp).
    pub fn crisp_reduced(
        picture: &Planes,
        params: &Params,
        hints: &Hints,
        scale: usize,
    ) -> Result<Self, Error> {
        Self::with_weights(picture, params, hints, scale.max(1), &FITTED)
    }

    pub(crate) fn with_weights(
        picture: &Planes,
        params: &Params,
        hints: &Hints,
        scale: usize,
        weights: &Weights,
    ) -> Result<Self, Error> {
        params.check_ranges()?;
        // λ is weighed against an error that is summed over the channels.
        let channels = picture.channels() as f64 / 3.0;
        let Fade { light, heavy, share } = Fade::at(params.lambda / channels);
        if share == 0.0 || picture.samples().is_empty() {
            return Self::with_hints(picture, &params.reduced(scale), hints);
        }

        let picture = checked(picture, hints)?;
        let lambda = if share < 1.0 { light * channels } else { 0.0 };
        let light = Params { lambda, ..*params }.reduced(scale);
        let schedule = Schedule::new(&light, hints.size)?;
        let heavy = Params { lambda: heavy, ..*params };
        let mut pyramid = Pyramid::new(picture.width(), &heavy, hints, scale, weights);
        if schedule.size.is_empty() {
            pyramid.start(&picture);
        }
        let splitting = (schedule.iterations() > 0)
            .then(|| Splitting::with_coarse_stage(&picture, &light, hints, schedule));
        Ok(Self { shape: shape(&picture), splitting, pyramid: Some(pyramid), share, done: 0 })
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
        Ok(Self::of(picture, Splitting::with_schedule(picture, &Params::default(), None, schedule)))
    }

    fn of(picture: &Planes, splitting: Splitting) -> Self {
        Self {
            shape: shape(picture),
            splitting: Some(splitting),
            pyramid: None,
            share: 0.0,
            done: 0,
        }
    }

    /// The part of the iterations that is done, from 0 to 1.
    pub fn progress(&self) -> f64 {
        let iterations = self.iterations();
        if self.done == iterations { 1.0 } else { self.done as f64 / iterations as f64 }
    }

    fn iterations(&self) -> usize {
        self.splitting.as_ref().map_or(0, Splitting::iterations)
            + self.pyramid.as_ref().map_or(0, Pyramid::steps)
    }

    /// Runs the next iteration, if one is left.
    pub fn step(&mut self) {
        let index = self.done;
        if index == self.iterations() {
            return;
        }
        self.done += 1;
        let is_last = self.done == self.iterations();
        match (&mut self.splitting, &mut self.pyramid) {
            (Some(splitting), pyramid) if index < splitting.iterations() => {
                splitting.iterate(index);
                if let Some(pyramid) = pyramid.as_mut().filter(|_| splitting.ends_size_stage(index))
                {
                    pyramid.start(&splitting.planes());
                }
            }
            (splitting, Some(pyramid)) => {
                pyramid.step();
                if let Some(splitting) = splitting.as_ref().filter(|_| is_last && self.share < 1.0)
                {
                    pyramid.mix(&splitting.planes(), 1.0 - self.share);
                }
            }
            _ => {}
        }
    }

    /// One row of the smoothed picture, once no iteration is left.
    ///
    /// # Panics
    ///
    /// If the picture has no such row.
    pub fn row(&self, y: usize, channel: usize) -> &[f32] {
        assert!(y < self.shape[1]);
        match (&self.pyramid, &self.splitting) {
            (Some(pyramid), _) => pyramid.row(y, channel),
            (None, Some(splitting)) => splitting.row(y, channel),
            (None, None) => &[],
        }
    }

    /// The smoothed picture so far. A [crisp](Self::crisp) solve under a heavy λ has none before its
    /// end, so this runs the iterations that it has left.
    pub fn base(&mut self) -> Planes {
        match (&self.pyramid, &mut self.splitting) {
            (None, Some(splitting)) => splitting.settle(),
            _ => self.run(),
        }
        let [width, height, channels] = self.shape;
        let mut base = Planes::new(width, height, channels);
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
        let [width, height, channels] = self.shape;
        for channel in (0..channels).filter(|_| width > 0) {
            for y in 0..height {
                add(&mut picture.row_mut(y, channel)[..width], self.row(y, channel), factor);
            }
        }
    }

    fn run(&mut self) {
        while self.progress() < 1.0 {
            self.step();
        }
    }
}

fn shape(picture: &Planes) -> [usize; 3] {
    [picture.width(), picture.height(), picture.channels()]
}

/// The picture, filled where the hints do not trust it, once both are found sound.
fn checked<'a>(picture: &'a Planes, hints: &Hints) -> Result<Cow<'a, Planes>, Error> {
    hints.check(picture)?;
    let picture = match hints.confidence {
        Some(confidence) => Cow::Owned(fill(picture, confidence)?),
        None => Cow::Borrowed(picture),
    };
    check_finite(&picture)?;
    Ok(picture)
}

fn check_finite(picture: &Planes) -> Result<(), Error> {
    // Without an early exit, this vectorises.
    let is_finite = picture.samples().iter().fold(true, |all, sample| all & sample.is_finite());
    is_finite.then_some(()).ok_or(Error::NotFinite)
}
