//! What to minimise, and how.

use crate::Error;
use crate::schedule::Schedule;

/// Which derivative of the result is made sparse: n in the paper's Eq. 5.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Order {
    /// Flat pieces. This is L0 gradient smoothing, which turns ramps into staircases.
    First = 1,
    /// Flat and sloping pieces (Eq. 6).
    #[default]
    Second = 2,
    /// Curved pieces too.
    Third = 3,
}

/// The kind of splitting that minimises the model. [`Solver::crisp`](crate::Solver::crisp) uses it only
/// under a light λ.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Method {
    /// Splitting with multipliers, which finds a better minimum in fewer iterations.
    #[default]
    Admm,
    /// Half-quadratic splitting: the paper's Algorithm 1, exactly.
    Hqs,
}

/// The model's weights and the solver's schedule. They suit samples in `0..=1`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Params {
    /// How closely the lower derivatives follow the input's. More keeps more fine detail.
    pub alpha: f64,
    /// The price of one edge pixel. More smooths more; zero changes nothing.
    pub lambda: f64,
    /// How fast the coupling weight β grows. Nearer to 1 is slower and more thorough.
    pub kappa: f64,
    /// The factor by which α fades as β grows.
    pub tau: f64,
    /// The β at which to stop, or `None` for the method's own.
    pub beta_max: Option<f64>,
    /// Which derivative is made sparse.
    pub order: Order,
    /// How the model is minimised.
    pub method: Method,
}

impl Default for Params {
    fn default() -> Self {
        Self {
            alpha: 0.1,
            lambda: 0.002,
            kappa: 2.0,
            tau: 0.95,
            beta_max: None,
            order: Order::default(),
            method: Method::default(),
        }
    }
}

impl Params {
    /// How many iterations a solve will take.
    ///
    /// # Errors
    ///
    /// If a parameter is out of range, or there would be over 2,000.
    pub fn iterations(&self) -> Result<usize, Error> {
        Ok(Schedule::new(self, 0.0)?.iterations())
    }

    /// The weights that give much the same look in the picture reduced by `scale`.
    ///
    /// Slopes grow by the scale, so α falls with its square. Were edges thin lines, λ would fall
    /// with the scale; were they whole areas of texture, it would stay. On photographs, a
    /// power of 0.3 leaves the detail as strong as at full size.
    #[must_use]
    pub fn reduced(&self, scale: usize) -> Self {
        let scale = scale as f64;
        Self { alpha: self.alpha / (scale * scale), lambda: self.lambda / scale.powf(0.3), ..*self }
    }

    pub(crate) fn check_ranges(&self) -> Result<(), Error> {
        let check = |name, value: f64, in_range, expected| {
            let good = value.is_finite() && in_range;
            good.then_some(()).ok_or(Error::Parameter { name, expected })
        };
        let &Self { alpha, lambda, kappa, tau, beta_max, .. } = self;
        check("alpha", alpha, alpha >= 0.0, "a finite number, 0 or more")?;
        check("lambda", lambda, lambda >= 0.0, "a finite number, 0 or more")?;
        check("kappa", kappa, kappa > 1.0, "a finite number above 1")?;
        check("tau", tau, (0.0..=1.0).contains(&tau), "a number from 0 to 1")?;
        beta_max
            .map_or(Ok(()), |beta| check("beta_max", beta, beta > 0.0, "a finite number above 0"))
    }
}
