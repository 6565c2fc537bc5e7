//! Writes a module's JavaScript glue, as `wasm-bindgen --target web` does.
//!
//! The generator has to match the `wasm-bindgen` crate exactly. As a member of the workspace it
//! does so through the lock file, and nobody has to install a tool.

use std::env;
use std::error::Error;

use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = env::args().skip(1).collect();
    let [input, directory, name, flags @ ..] = arguments.as_slice() else {
        return Err("usage: xtask MODULE.wasm DIRECTORY NAME [--keep-names] [--resettable]".into());
    };
    let has = |flag: &str| flags.iter().any(|given| given == flag);

    Bindgen::new()
        .input_path(input)
        .out_name(name)
        .web(true)?
        .typescript(true)
        // www/runtime finds the module. A second URL in the glue would send bundlers astray.
        .omit_default_module_path(true)
        .reset_state_function(has("--resettable"))
        .remove_name_section(!has("--keep-names"))
        .remove_producers_section(true)
        .generate(directory)?;
    Ok(())
}
