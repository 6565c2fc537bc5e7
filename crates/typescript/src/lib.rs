//! For the tests that hold each `generated.ts` in `www` to Rust's types. `npm run types` rewrites them.

use std::{env, fs};

use ts_rs::{Config, TS};

/// A type in TypeScript.
pub struct Declaration {
    /// Its name there.
    pub name: String,
    /// What declares and exports it, with its comments.
    pub text: String,
}

impl Declaration {
    /// That of `T`.
    pub fn of<T: TS>() -> Self {
        let config = Config::default();
        let docs = T::docs().unwrap_or_default();
        let body = T::decl(&config).replace('\n', "\n  ").replace(", };", ",\n};");
        Self { name: T::ident(&config), text: format!("{docs}export {body}\n") }
    }
}

/// Compares `generated.ts` in a folder of `www` with the sections that come from a crate.
///
/// # Panics
///
/// If they differ, and the test was not asked to rewrite the file.
pub fn assert_generated(folder: &str, origin: &str, sections: &[String]) {
    let path = format!("{}/../../www/{folder}/generated.ts", env!("CARGO_MANIFEST_DIR"));
    let body = sections.join("\n");
    let text =
        format!("// Generated from crates/{origin} by `npm run types`. Do not edit.\n\n{body}");
    let module: String = text.lines().map(|line| line.trim_end().to_owned() + "\n").collect();
    if env::args().any(|argument| argument == "rewrite-typescript") {
        fs::write(&path, &module).unwrap();
    }
    let written = fs::read_to_string(&path).unwrap().replace('\r', "");
    assert!(written == module, "www/{folder}/generated.ts is stale: run `npm run types`");
}
