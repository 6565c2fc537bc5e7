//! `kernel.wasm`: it converts arguments, calls the pipeline, and converts errors.
//!
//! It also exports all that `smooth.wasm` does, since programs pass it to `init`.

mod engine;
mod inputs;

use semisparse_smooth_bindings::{arrays, refusal};
