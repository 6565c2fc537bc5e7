//! What a user has chosen.

use semisparse_solver::{Method, Order, Params};
use serde::de::Error;
use serde::{Deserialize, Deserializer};

/// What is made of the base and the detail.
#[derive(Clone, Copy, Debug, Default, Deserialize, PartialEq, Eq)]
#[serde(rename_all = "lowercase")]
pub enum Effect {
    /// The base, with some of the detail.
    Smooth,
    /// The picture, with a gain on its detail.
    #[default]
    Enhance,
    /// The picture, with a gain on each of three layers of detail.
    Multiscale,
    /// A compressed base of log luminance, with its detail.
    Tonemap,
    /// Outlines and hatching in ink.
    Pen,
    /// Outlines and shading in colour pencil.
    Pencil,
}

/// The scale of intensity on which colours are split.
#[derive(Clone, Copy, Debug, Default, Deserialize, PartialEq, Eq)]
#[serde(rename_all = "lowercase")]
pub enum Domain {
    /// The samples as they are.
    #[default]
    Linear,
    /// Their logarithm, as in the paper's Figs. 4 and 5.
    Log,
}

/// An effect and its controls. Each effect reads only its own fields.
///
/// Ranges and defaults live in `www/settings`, whose resolved objects this deserializes.
/// `Default` is all zeros: it only fills the fields of other effects.
#[derive(Clone, Copy, Debug, Default, Deserialize, PartialEq)]
#[serde(default, rename_all = "camelCase")]
pub struct Settings {
    /// Which effect to render.
    pub effect: Effect,
    /// See [`Params::lambda`].
    pub lambda: f64,
    /// See [`Params::alpha`].
    pub alpha: f64,
    /// See [`Params::kappa`].
    pub kappa: f64,
    /// See [`Params::order`].
    #[serde(deserialize_with = "order")]
    pub order: Order,
    /// See [`Params::method`].
    #[serde(with = "MethodName")]
    pub method: Method,
    /// Smooth, enhance and multiscale: the scale on which to split.
    pub domain: Domain,
    /// Smooth: the share of the detail to keep.
    pub keep: f32,
    /// Enhance: the factor on the detail.
    pub gain: f32,
    /// Multiscale: the factor on the finest layer.
    pub fine_gain: f32,
    /// Multiscale: the factor on the middle layer.
    pub medium_gain: f32,
    /// Multiscale: the factor on the coarsest layer.
    pub coarse_gain: f32,
    /// Enhance and multiscale: apply gains to the detail's luma alone.
    pub luminance_only: bool,
    /// Tone map: stops from the automatic brightness.
    pub exposure: f32,
    /// Tone map: how far the base is flattened, from 0 to 1.
    pub compression: f32,
    /// Tone map: a factor on the automatic gain of the detail.
    pub detail: f32,
    /// Tone map and pencil: 0 is grey, 1 is natural.
    pub saturation: f32,
    /// Pen and pencil: a factor on the width of outlines.
    pub line_width: f32,
    /// Pen and pencil: how faint an edge is still outlined, from 0 to 1.
    pub darkness: f32,
    /// Pen and pencil: how much tone is hatched in, from 0 to 1.
    pub shading: f32,
}

impl Settings {
    pub(crate) fn params(&self) -> Params {
        let &Self { alpha, lambda, kappa, order, method, .. } = self;
        Params { alpha, lambda, kappa, order, method, ..Params::default() }
    }
}

#[derive(Deserialize)]
#[serde(remote = "Method", rename_all = "lowercase")]
enum MethodName {
    Admm,
    Hqs,
}

fn order<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Order, D::Error> {
    match u8::deserialize(deserializer)? {
        1 => Ok(Order::First),
        2 => Ok(Order::Second),
        3 => Ok(Order::Third),
        _ => Err(D::Error::custom("order must be 1, 2 or 3")),
    }
}
