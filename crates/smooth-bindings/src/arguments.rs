//! Checks what callers of `smooth` pass, which may be anything.

use js_sys::{Float32Array, Function, Reflect};
use semisparse_effects::{Domain, Method};
use semisparse_pipeline::Options;
use semisparse_solver::{Error, Order, Params};
use wasm_bindgen::prelude::*;

use crate::arrays::Depth;
use crate::refusal::{Result, invalid, mismatch};

pub fn side(name: &str, value: &JsValue) -> Result<usize> {
    let is_side =
        |number: &f64| number.fract() == 0.0 && (1.0..=f64::from(u32::MAX)).contains(number);
    let side = value.as_f64().filter(is_side);
    side.map(|side| side as usize).ok_or_else(|| mismatch(name, "a whole number from 1 up", value))
}

fn number(name: &str, value: &JsValue) -> Result<f64> {
    value.as_f64().ok_or_else(|| mismatch(name, "a number", value))
}

/// The optional last argument.
pub struct Extras<'a>(&'a JsValue);

impl<'a> Extras<'a> {
    pub fn new(options: &'a JsValue) -> Result<Self> {
        if options.is_object() || options.is_null_or_undefined() {
            Ok(Self(options))
        } else {
            Err(mismatch("options", "an object", options))
        }
    }

    pub fn options(&self, [alpha, lambda, kappa]: [&JsValue; 3]) -> Result<Options> {
        let methods = [("crisp", Method::Crisp), ("admm", Method::Admm), ("hqs", Method::Hqs)];
        let method = self.choice("method", "\"crisp\", \"admm\" or \"hqs\"", methods)?;
        let orders = [(2, Order::Second), (1, Order::First), (3, Order::Third)];
        let domains = [("linear", Domain::Linear), ("log", Domain::Log)];
        let params = Params {
            alpha: number("alpha", alpha)?,
            lambda: number("lambda", lambda)?,
            kappa: number("kappa", kappa)?,
            tau: self.number("tau")?.unwrap_or(Params::default().tau),
            beta_max: self.number("betaMax")?,
            order: self.choice("order", "1, 2 or 3", orders)?,
            method: method.splitting(),
        };
        params.iterations().map_err(|error| match error {
            Error::Parameter { name: "alpha", expected } => mismatch("alpha", expected, alpha),
            Error::Parameter { name: "lambda", expected } => mismatch("lambda", expected, lambda),
            Error::Parameter { name: "kappa", expected } => mismatch("kappa", expected, kappa),
            Error::Parameter { name: "beta_max", expected } => {
                invalid(format!("betaMax must be {expected}"))
            }
            error => invalid(error),
        })?;
        let size = self.number("size")?.unwrap_or(0.0);
        if !(size.is_finite() && size >= 0.0) {
            return Err(mismatch("size", "a finite number, 0 or more", &size.into()));
        }
        // A caller who names no method but limits β asks for splitting.
        let wants_splitting = self.get("method")?.is_none() && params.beta_max.is_some();
        Ok(Options {
            params,
            is_crisp: method == Method::Crisp && !wants_splitting,
            size,
            domain: self.choice("domain", "\"linear\" or \"log\"", domains)?,
            tiled: self.choice("tiled", "true or false", [(true, true), (false, false)])?,
        })
    }

    /// The map, if there is one. The solver checks its values as it meets them.
    pub fn confidence(&self, pixels: u64) -> Result<Option<JsValue>> {
        let Some(map) = self.get("confidence")? else { return Ok(None) };
        if !matches!(Depth::of(&map), Some(Depth::Float)) {
            return Err(mismatch("confidence", "a Float32Array", &map));
        }
        match map.unchecked_ref::<Float32Array>().length() {
            found if u64::from(found) == pixels => Ok(Some(map)),
            found => Err(invalid(format!(
                "confidence has length {found}, but the picture has {pixels} pixels"
            ))),
        }
    }

    pub fn on_progress(&self) -> Result<Option<Function>> {
        let function = |value: JsValue| {
            value.dyn_into().map_err(|value| mismatch("onProgress", "a function", &value))
        };
        self.get("onProgress")?.map(function).transpose()
    }

    fn get(&self, name: &str) -> Result<Option<JsValue>> {
        let value = self.0.is_object().then(|| Reflect::get(self.0, &name.into())).transpose()?;
        Ok(value.filter(|value| !value.is_undefined()))
    }

    fn number(&self, name: &str) -> Result<Option<f64>> {
        self.get(name)?.map(|value| number(name, &value)).transpose()
    }

    /// The first choice is the default.
    fn choice<K: Into<JsValue>, T: Copy, const N: usize>(
        &self,
        name: &str,
        expected: &str,
        choices: [(K, T); N],
    ) -> Result<T> {
        let Some(value) = self.get(name)? else { return Ok(choices[0].1) };
        let chosen =
            choices.into_iter().find_map(|(key, choice)| (value == key.into()).then_some(choice));
        chosen.ok_or_else(|| mismatch(name, expected, &value))
    }
}
