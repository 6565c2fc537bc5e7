//! The weights of each iteration.

mod curves;
mod fitted;

pub use curves::{Curves, Knot, SizeKnot};

use crate::bands::Weights;
use crate::coarse::DIRECT;
use crate::residual::{edges, size};
use crate::{Error, Method, Order, Params};

/// The longest schedule that is accepted.
pub const MAX_ITERATIONS: usize = 2000;

/// Beyond these weights the data term is lost in the rounding of the linear system. The threshold
/// goes on falling.
const MAX_ALPHA: f64 = 1e5;
const MAX_BETA: f64 = 1e8;
/// Below this β an iteration moves no sample, and 1/β would overflow.
const MIN_BETA: f64 = 1e-12;

/// Every iteration of a solve, in order.
pub struct Schedule {
    pub size: Vec<size::Stage>,
    pub edges: Vec<edges::Stage>,
}

impl Schedule {
    pub fn new(params: &Params, size: f64) -> Result<Self, Error> {
        let curves = match params.order {
            Order::First => &fitted::FIRST,
            Order::Second => &fitted::SECOND,
            Order::Third => &fitted::THIRD,
        };
        // A reduced copy has taken out what is wide, and fewer iterations do the rest.
        let knots = if size > DIRECT { fitted::FINISH } else { fitted::SIZE };
        Self::with_knots(params, curves, size, knots)
    }

    /// The size stage alone.
    pub fn for_size(size: f64) -> Self {
        Self { size: by_size(size, fitted::SIZE), edges: Vec::new() }
    }

    /// See [`Solver::widening`](crate::Solver::widening).
    pub fn widening(lambda: f64, beta: f64, iterations: usize) -> Result<Self, Error> {
        Params { lambda, ..Params::default() }.check_ranges()?;
        if !(beta.is_finite() && beta > 0.0) {
            return Err(Error::Parameter { name: "beta", expected: "a finite number above 0" });
        }
        if iterations > MAX_ITERATIONS {
            return Err(Error::TooManyIterations);
        }
        let stage = |beta: f64| edges::Stage {
            threshold: finite(1.5 * lambda / beta),
            steepness: finite(beta / lambda).max(f32::MIN_POSITIVE),
            ..plain(0.0, lambda, beta)
        };
        let betas = std::iter::successors(Some(beta), |beta| Some(beta * 16.0));
        Ok(Self { size: Vec::new(), edges: betas.take(iterations).map(stage).collect() })
    }

    pub fn with_knots(
        params: &Params,
        curves: &Curves,
        size: f64,
        size_knots: &[SizeKnot],
    ) -> Result<Self, Error> {
        params.check_ranges()?;
        let edges: Vec<_> = match params.method {
            _ if params.lambda == 0.0 => Vec::new(),
            Method::Hqs => hqs(*params).take(MAX_ITERATIONS + 1).collect(),
            Method::Admm => admm(*params, curves).take(MAX_ITERATIONS + 1).collect(),
        };
        if edges.len() > MAX_ITERATIONS {
            return Err(Error::TooManyIterations);
        }
        Ok(Self { size: by_size(size.min(DIRECT), size_knots), edges })
    }

    pub fn iterations(&self) -> usize {
        self.size.len() + self.edges.len()
    }
}

fn system(alpha: f64, beta: f64, step: f64) -> Weights {
    Weights {
        alpha: alpha.min(MAX_ALPHA),
        beta: beta.clamp(MIN_BETA, MAX_BETA),
        step,
        damping: 0.0,
    }
}

fn finite(value: f64) -> f32 {
    (value as f32).min(f32::MAX)
}

/// An iteration of Algorithm 1, whose threshold is hard.
fn plain(alpha: f64, lambda: f64, beta: f64) -> edges::Stage {
    edges::Stage {
        system: system(alpha, beta, 1.0),
        threshold: finite(lambda / beta),
        steepness: f32::MAX,
        push: 1.0,
        carry: [0.0; 2],
        data: [1.0, 0.0],
        nudge: [0.0; 3],
    }
}

/// Algorithm 1: β grows by κ from λ, and α fades by τ.
fn hqs(params: Params) -> impl Iterator<Item = edges::Stage> {
    /// Where the paper stops.
    const BETA_MAX: f64 = 1e5;

    let Params { alpha, lambda, kappa, tau, beta_max, .. } = params;
    let next = move |&(alpha, beta): &(f64, f64)| Some((alpha * tau, beta * kappa));
    std::iter::successors(Some((alpha, lambda)), next)
        .take_while(move |&(_, beta)| beta < beta_max.unwrap_or(BETA_MAX))
        .map(move |(alpha, beta)| plain(alpha, lambda, beta))
}

/// ADMM in long strides, along fitted curves.
fn admm(params: Params, curves: &Curves<'_>) -> impl Iterator<Item = edges::Stage> {
    /// The range of λ over which strides get shorter.
    const HEAVY: [f64; 2] = [0.035, 0.2];

    let Params { alpha, lambda, kappa, tau, beta_max, order, .. } = params;
    // The β from which α fades by τ at each doubling, the largest eigenvalue of LᵀL, and the
    // strides that a smooth curve would take at κ = 2.
    let (unfaded, stiffness, slow_strides) = match order {
        Order::First => (2.0, 8.0, 10.0),
        Order::Second => (0.178, 48.0, 9.0),
        Order::Third => (0.01, 512.0, 20.0),
    };
    // A heavy abstraction has wider pieces to flatten, and takes shorter strides.
    let heaviness = (lambda.min(HEAVY[1]) / HEAVY[0]).log10().max(0.0);
    let pace = kappa.log2() / (1.0 + 3.0 * heaviness);
    let blend = curves.blend(kappa.log2(), pace, lambda, slow_strides);
    let strides = blend.strides;

    let stage = move |index: f64| {
        let knot = blend.at(index);
        let Knot { push, nudge_bend, carry_bend, hold, damping, .. } = knot;
        let beta = 10f64.powf(knot.beta);
        let faded = alpha * tau.powf((beta / unfaded).log2().max(0.0));
        let alpha = faded.min(MAX_ALPHA) * 10f64.powf(knot.alpha);
        let threshold = lambda / beta * 10f64.powf(knot.threshold);
        let softness = knot.softness.clamp(0.01, 1.0);
        let carry = 10f64.powf(knot.carry + knot.beta - blend.at(index + 1.0).beta);

        let safe = |stiffness: f64| ((1.0 + 4.0 * alpha) / beta + stiffness).recip();
        let part = (strides + 1.0 - index).min(1.0);
        let (step, nudge) = (knot.step * part, knot.nudge.max(0.0) * part);
        // The first iteration only takes the finest noise out, which needs no linear system.
        // Order 3's α term looks back at rows that a nudge would have moved already.
        let (alpha, step, all, edge) = match (index, order) {
            (0.0, _) => (0.0, 0.0, 2.0 * nudge / (stiffness * push), 0.0),
            (_, Order::Third) => (alpha, step, 0.0, 0.0),
            _ => (
                alpha,
                step,
                knot.nudge_all * part * safe(stiffness),
                nudge * safe(stiffness / 6.0),
            ),
        };
        edges::Stage {
            system: Weights { damping, ..system(alpha, beta, step) },
            threshold: finite(threshold * (1.0 + softness)),
            steepness: finite(0.5 / (threshold * softness)).max(f32::MIN_POSITIVE),
            push: push as f32,
            carry: [carry * (1.0 + carry_bend), -carry * carry_bend].map(finite),
            data: [1.0 + hold, -hold].map(finite),
            nudge: [all + edge, edge * (nudge_bend - 1.0), -edge * nudge_bend].map(finite),
        }
    };
    let stages = (0..=strides.ceil() as usize).map(move |index| stage(index as f64));
    stages.take_while(move |stage| beta_max.is_none_or(|most| stage.system.beta < most))
}

/// ADMM for the size stage. β grows with the size's square, as the reach of an iteration must.
fn by_size(size: f64, knots: &[SizeKnot]) -> Vec<size::Stage> {
    /// Below this the stage would change nothing.
    const LEAST: f64 = 0.25;

    if size < LEAST {
        return Vec::new();
    }
    let weights = |knot: &SizeKnot| {
        let (beta, data) = (10f64.powf(knot.beta) * size * size, 10f64.powf(knot.threshold));
        (beta, data, data * size / (2.0 * beta) * 10f64.powf(knot.price))
    };
    let stage = |(knot, next): (&SizeKnot, &SizeKnot)| {
        let ((beta, data, slope), (_, next_data, next_slope)) = (weights(knot), weights(next));
        let term = |threshold: f64, next: f64| size::Term {
            threshold: threshold as f32,
            carry: (next / threshold * 10f64.powf(knot.carry)) as f32,
        };
        size::Stage {
            system: system(0.0, beta, knot.step),
            slope: term(slope, next_slope),
            data: term(data, next_data),
            edge_keep: knot.edge_keep.clamp(0.0, 1.0) as f32,
            push: knot.push as f32,
        }
    };
    knots.iter().zip(knots.iter().skip(1).chain(knots.last())).map(stage).collect()
}
