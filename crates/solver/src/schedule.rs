//! The weights of each iteration.

use crate::{Error, Method, Params};

/// The longest schedule that is accepted.
pub const MAX_ITERATIONS: usize = 2000;

/// Beyond this weight the data term is lost in the rounding of the linear system. The threshold
/// goes on falling.
const MAX_WEIGHT: f64 = 1e8;
/// Below this β an iteration moves no sample, and 1/β would overflow.
const MIN_BETA: f64 = 1e-12;

/// Where the paper stops.
const HQS_BETA_MAX: f64 = 1e5;

/// The weights of one iteration.
#[derive(Clone, Copy, Debug)]
pub struct Stage {
    /// The weight of the lower derivatives.
    pub alpha: f64,
    /// The weight that pulls dropped differences to zero.
    pub beta: f64,
    /// Differences whose squares sum to less than this are dropped: λ/β of Eq. 12.
    pub threshold: f32,
    /// Turns the last iteration's dropped differences into this one's multipliers.
    pub carry: f32,
    /// How hard dropped differences pull: 1, and 1 more for the multipliers that they become.
    pub push: f32,
}

/// Every iteration of a solve, in order.
pub struct Schedule(Vec<Stage>);

impl Schedule {
    pub fn new(params: &Params) -> Result<Self, Error> {
        params.check_ranges()?;
        let stages: Vec<Stage> = match params.method {
            _ if params.lambda == 0.0 => Vec::new(),
            Method::Hqs => hqs(params).take(MAX_ITERATIONS + 1).collect(),
            Method::Admm => admm(params).take(MAX_ITERATIONS + 1).collect(),
        };
        if stages.len() > MAX_ITERATIONS {
            return Err(Error::TooManyIterations);
        }
        Ok(Self(stages))
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn get(&self, iteration: usize) -> Option<Stage> {
        self.0.get(iteration).copied()
    }
}

impl Stage {
    fn new(alpha: f64, beta: f64, lambda: f64) -> Self {
        Self {
            alpha: alpha.min(MAX_WEIGHT),
            beta: beta.clamp(MIN_BETA, MAX_WEIGHT),
            threshold: (lambda / beta) as f32,
            carry: 0.0,
            push: 1.0,
        }
    }
}

/// Algorithm 1.
fn hqs(
    &Params { alpha, lambda, kappa, tau, beta_max, .. }: &Params,
) -> impl Iterator<Item = Stage> {
    std::iter::successors(Some((alpha, lambda)), move |(alpha, beta)| {
        Some((alpha * tau, beta * kappa))
    })
    .take_while(move |&(_, beta)| beta < beta_max.unwrap_or(HQS_BETA_MAX))
    .map(move |(alpha, beta)| Stage::new(alpha, beta, lambda))
}

fn admm(
    &Params { alpha, lambda, kappa, tau, beta_max, .. }: &Params,
) -> impl Iterator<Item = Stage> {
    std::iter::successors(Some((alpha, 30.0 * lambda)), move |(alpha, beta)| {
        Some((alpha * tau, beta * kappa))
    })
    .take_while(move |&(_, beta)| beta < beta_max.unwrap_or(1e8 * lambda))
    .map(move |(alpha, beta)| Stage {
        carry: (1.0 / kappa) as f32,
        push: 2.0,
        ..Stage::new(alpha, beta, lambda)
    })
}
