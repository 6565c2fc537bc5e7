//! `smooth.wasm`: the public `smooth`, without the effects. `kernel.wasm` links this crate too.

mod arguments;
pub mod arrays;
pub mod refusal;
mod smooth;

use wasm_bindgen::prelude::*;

#[wasm_bindgen(start)]
fn start() {
    console_error_panic_hook::set_once();
}
