//! `kernel.wasm`: it converts arguments, calls the pipeline, and converts errors.
//!
//! It also exports all that `smooth.wasm` does, since programs pass it to `init`.

mod engine;
mod objects;
mod plain;
mod shapes;

use semisparse_smooth_bindings::{arrays, refusal};
