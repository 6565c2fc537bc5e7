//! Errors that name their cause. `www/engine/guard.ts` turns them into the package's own class.

use std::fmt::Display;

use js_sys::{Error, Reflect};
use wasm_bindgen::JsValue;

pub type Result<T> = std::result::Result<T, JsValue>;

pub fn refusal(code: &str, message: impl Display) -> JsValue {
    let error = Error::new(&format!("{message}."));
    error.set_name("KernelRefusal");
    Reflect::set(&error, &"code".into(), &code.into()).err().unwrap_or(error.into())
}

pub fn invalid(message: impl Display) -> JsValue {
    refusal("invalid-argument", message)
}
