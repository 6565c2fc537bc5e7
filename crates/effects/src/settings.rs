//! What a user has chosen.
//!
//! Ranges and defaults live in `www/settings`, whose resolved objects are read here. Its types are
//! generated from the ones here, with their comments.

use semisparse_solver::{self as solver, Order, Params};
use serde::de::Error;
use serde::{Deserialize, Deserializer};

use crate::AnyEffect;

/// An effect and its controls.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Settings {
    /// The effect, with the controls that are its own.
    pub effect: AnyEffect,
    /// The controls that effects share.
    pub smoothing: Smoothing,
}

impl Settings {
    /// Reads flat settings. `open` gives the same object anew for each part of them.
    ///
    /// # Errors
    ///
    /// If the effect is unknown, or one of its fields is missing or of the wrong type.
    pub fn read<'de, D: Deserializer<'de>>(open: impl Fn() -> D) -> Result<Self, D::Error> {
        #[derive(Deserialize)]
        struct Named {
            effect: String,
        }
        let effect = AnyEffect::read(&Named::deserialize(open())?.effect, open())?;
        Ok(Self { effect, smoothing: Smoothing::deserialize(open())? })
    }
}

/// How the base is found. An effect reads only the fields that it has controls for.
#[derive(Clone, Copy, Debug, Default, Deserialize, PartialEq)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(default)]
pub struct Smoothing {
    /// λ, the price of an edge pixel. More moves more of the picture from the base to the detail.
    pub lambda: f64,
    /// α, how closely the base follows the picture's slopes. More keeps more fine detail in it.
    pub alpha: f64,
    /// smooth, enhance, tonemap, pen, pencil: anything narrower is detail, whatever its contrast.
    /// In thousandths of the picture's side; 0 is off.
    pub size: f64,
    /// κ, the solver's step. Nearer to 1 is slower and more thorough.
    pub kappa: f64,
    /// The base is made of flat (1), sloping (2) or curved (3) pieces.
    #[serde(deserialize_with = "order")]
    #[cfg_attr(test, ts(type = "1 | 2 | 3"))]
    pub order: Order,
    /// `"crisp"` keeps outlines at every λ. Under a light one it is `"admm"`, which blurs them under a
    /// heavy one. `"hqs"` is the paper's Algorithm 1.
    #[cfg_attr(test, ts(inline))]
    pub method: Method,
    /// `"log"` splits log intensity, which keeps more of the shadows in the base.
    #[cfg_attr(test, ts(inline))]
    pub domain: Domain,
}

impl Smoothing {
    /// For an effect that works on the picture's pixels.
    pub(crate) fn params(&self) -> Params {
        let &Self { alpha, lambda, kappa, order, method, .. } = self;
        Params { alpha, lambda, kappa, order, method: method.splitting(), ..Params::default() }
    }

    /// For an effect that works on its shapes, where a point is so many pixels. A shape's error
    /// grows with its area and its edges with its side, so λ must grow with the side to balance them.
    pub(crate) fn params_for_shapes(&self, point: f32) -> Params {
        Params { lambda: self.lambda * f64::from(point), ..self.params() }
    }
}

/// The scale of intensity on which colours are split.
#[derive(Clone, Copy, Debug, Default, Deserialize, PartialEq, Eq)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
pub enum Domain {
    /// The samples as they are.
    #[default]
    Linear,
    /// Their logarithm, as in the paper's Figs. 4 and 5.
    Log,
}

/// How the base is found.
#[derive(Clone, Copy, Debug, Default, Deserialize, PartialEq, Eq)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
pub enum Method {
    /// [`Solver::crisp`](solver::Solver::crisp).
    #[default]
    Crisp,
    /// Splitting with multipliers.
    Admm,
    /// The paper's Algorithm 1.
    Hqs,
}

impl Method {
    /// The kind of splitting that it uses.
    pub fn splitting(self) -> solver::Method {
        match self {
            Self::Crisp | Self::Admm => solver::Method::Admm,
            Self::Hqs => solver::Method::Hqs,
        }
    }
}

fn order<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Order, D::Error> {
    match u8::deserialize(deserializer)? {
        1 => Ok(Order::First),
        2 => Ok(Order::Second),
        3 => Ok(Order::Third),
        _ => Err(D::Error::custom("order must be 1, 2 or 3")),
    }
}
