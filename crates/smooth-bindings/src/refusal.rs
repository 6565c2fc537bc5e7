//! Errors that name their cause. `www/runtime/instance.ts` turns them into the package's own class.

use std::fmt::Display;

use js_sys::{Error, Object, Reflect};
use wasm_bindgen::JsValue;

/// A result that JavaScript receives or catches.
pub type Result<T> = std::result::Result<T, JsValue>;

/// An error with one of the package's codes.
pub fn refusal(code: &str, message: impl Display) -> JsValue {
    error(&format!("{message}."), &[("code", &code.into())])
}

/// An error in an argument.
pub fn invalid(message: impl Display) -> JsValue {
    refusal("invalid-argument", message)
}

/// What `name` must be, and what it was. It is put into words where all other checks are.
pub fn mismatch(name: &str, expected: &str, found: &JsValue) -> JsValue {
    error(name, &[("expected", &expected.into()), ("found", found)])
}

fn error(message: &str, fields: &[(&str, &JsValue)]) -> JsValue {
    let (error, cause) = (Error::new(message), Object::new());
    error.set_name("KernelRefusal");
    error.set_cause(&cause);
    let failure =
        fields.iter().find_map(|&(key, value)| Reflect::set(&cause, &key.into(), value).err());
    failure.unwrap_or(error.into())
}
