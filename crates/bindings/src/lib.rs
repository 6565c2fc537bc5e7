//! The kernel module: it converts arguments, calls the pipeline, and converts errors.

mod arguments;
mod arrays;
mod engine;
mod objects;
mod plain;
mod refusal;
mod shapes;
mod smooth;

use wasm_bindgen::prelude::*;

#[wasm_bindgen(start)]
fn start() {
    console_error_panic_hook::set_once();
}
