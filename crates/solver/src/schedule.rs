//! The weights of each iteration.

use crate::{Error, Method, Order, Params};

/// The longest schedule that is accepted.
pub const MAX_ITERATIONS: usize = 2000;

/// Beyond these weights the data term is lost in the rounding of the linear system. The threshold
/// goes on falling.
const MAX_ALPHA: f64 = 1e5;
const MAX_BETA: f64 = 1e8;
/// Below this β an iteration moves no sample, and 1/β would overflow.
const MIN_BETA: f64 = 1e-12;

/// The weights of one iteration.
#[derive(Clone, Copy, Debug)]
pub struct Stage {
    /// The weight of the lower derivatives.
    pub alpha: f64,
    /// The weight that pulls dropped differences to zero.
    pub beta: f64,
    /// Differences whose squares sum to less than this are dropped: λ/β in Eq. 12.
    pub threshold: f32,
    /// Turns this iteration's dropped differences into the next one's multipliers.
    pub carry: f32,
    /// How hard dropped differences pull: 1, and up to 1 more for the multipliers that they become.
    pub push: f32,
}

impl Stage {
    /// An iteration without multipliers.
    fn new(alpha: f64, beta: f64, lambda: f64) -> Self {
        Self {
            alpha: alpha.min(MAX_ALPHA),
            beta: beta.clamp(MIN_BETA, MAX_BETA),
            threshold: (lambda / beta) as f32,
            carry: 0.0,
            push: 1.0,
        }
    }
}

/// Every iteration of a solve, in order.
pub struct Schedule(Vec<Stage>);

impl Schedule {
    pub fn new(params: &Params) -> Result<Self, Error> {
        params.check_ranges()?;
        let stages: Vec<Stage> = match params.method {
            _ if params.lambda == 0.0 => Vec::new(),
            Method::Hqs => hqs(*params).take(MAX_ITERATIONS + 1).collect(),
            Method::Admm => admm(*params).take(MAX_ITERATIONS + 1).collect(),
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

/// Algorithm 1: β grows by κ from λ, and α fades by τ.
fn hqs(Params { alpha, lambda, kappa, tau, beta_max, .. }: Params) -> impl Iterator<Item = Stage> {
    /// Where the paper stops.
    const BETA_MAX: f64 = 1e5;

    let next = move |&(alpha, beta): &(f64, f64)| Some((alpha * tau, beta * kappa));
    std::iter::successors(Some((alpha, lambda)), next)
        .take_while(move |&(_, beta)| beta < beta_max.unwrap_or(BETA_MAX))
        .map(move |(alpha, beta)| Stage::new(alpha, beta, lambda))
}

// ADMM's schedule. Each curve is a few evenly spaced knots, from the first iteration to the last.
//
// Plain ADMM has a threshold of λ/β, a carry of this β over the next, and a push of 2. It needs
// β to grow slowly: in long strides its multipliers overshoot, and the overshoot is taken for edges.
// So all three are corrected by a power of the mean stride, and the corrections vanish as κ nears 1.
// The knots come from an evolutionary search (CMA-ES) for the least energy on crops of photographs,
// at a given PSNR on the paper's Fig. 3.

/// log₁₀ β. It does not depend on λ, so scaling a picture by c and λ by c² scales the result.
const LOG_BETA: [f64; 5] = [-0.75, 2.0, 2.65, 4.1, 7.0];
const THRESHOLD_POWER: [f64; 5] = [0.55, 0.65, 0.35, 0.55, -0.7];
const CARRY_POWER: [f64; 3] = [0.95, -0.1, 0.9];
const PUSH_POWER: [f64; 3] = [-0.6, 0.0, -0.75];

/// In longer strides than this, noise would survive as edges.
const MAX_KAPPA: f64 = 4.0;

fn admm(params: Params) -> impl Iterator<Item = Stage> {
    let Params { alpha, lambda, kappa, tau, beta_max, order, .. } = params;
    // Higher orders have larger differences, so they start with less weight. They also need more
    // of it in the end, and more strides to get there.
    let (first, last, strides_at_2) = match order {
        Order::First => (0.3, 5.0, 11.0),
        Order::Second => (LOG_BETA[0], LOG_BETA[4], 11.0),
        Order::Third => (-2.0, 7.5, 21.0),
    };
    let strides = (strides_at_2 / kappa.min(MAX_KAPPA).log2()).round();
    let mean_stride = 10f64.powf((last - first) / strides);
    let beta_at = move |index: f64| {
        let way = (along(&LOG_BETA, index / strides) - LOG_BETA[0]) / (LOG_BETA[4] - LOG_BETA[0]);
        10f64.powf(first + way * (last - first))
    };
    let correction = move |powers: &[f64], index| mean_stride.powf(along(powers, index / strides));

    let stage = move |index: f64| {
        let beta = beta_at(index);
        // α fades by τ each time that β doubles.
        let alpha = alpha * tau.powf((beta / beta_at(0.0)).log2());
        let carry = beta / beta_at(index + 1.0) * correction(&CARRY_POWER, index + 1.0);
        Stage {
            carry: carry.min(1.0) as f32,
            push: (1.0 + correction(&PUSH_POWER, index)) as f32,
            ..Stage::new(alpha, beta, lambda * correction(&THRESHOLD_POWER, index))
        }
    };
    let indices = (0..=strides as usize).map(|index| index as f64);
    indices.take_while(move |&index| beta_max.is_none_or(|most| beta_at(index) < most)).map(stage)
}

/// The line through evenly spaced knots, at `way` from 0 to 1.
fn along(knots: &[f64], way: f64) -> f64 {
    let position = way * (knots.len() - 1) as f64;
    let index = (position as usize).min(knots.len() - 2);
    knots[index] + (knots[index + 1] - knots[index]) * (position - index as f64)
}
