//! Holds `www/engine/generated.ts` to the types here. `npm run types` rewrites it.

use std::{env, fs};

use semisparse_light::LUMA;
use ts_rs::{Config, TS};

use crate::{Area, Gamut, LayerNeeds, Needs, Reframing, Screen};

const PATH: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../www/engine/generated.ts");

fn declare<T: TS>() -> String {
    let body = T::decl(&Config::default()).replace('\n', "\n  ").replace(", };", ",\n};");
    format!("{}export {body}\n", T::docs().unwrap_or_default())
}

#[test]
fn the_typescript_is_up_to_date() {
    let sections = [
        "// Generated from crates/pipeline by `npm run types`. Do not edit.\n".to_owned(),
        format!(
            "/** The shares of red, green and blue in luma. */\nexport const LUMA = {LUMA:?};\n"
        ),
        declare::<Area>(),
        declare::<Gamut>(),
        declare::<Screen>(),
        declare::<Reframing>(),
        declare::<Needs>(),
        declare::<LayerNeeds>(),
    ];
    let module: String =
        sections.join("\n").lines().map(|line| line.trim_end().to_owned() + "\n").collect();
    if env::args().any(|argument| argument == "rewrite-typescript") {
        fs::write(PATH, &module).unwrap();
    }
    let written = fs::read_to_string(PATH).unwrap().replace('\r', "");
    assert!(written == module, "www/engine/generated.ts is stale: run `npm run types`");
}
