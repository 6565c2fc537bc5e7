//! Holds `www/settings/generated.ts` to the types here. `npm run types` rewrites it.

use std::{env, fs};

use ts_rs::{Config, TS};

use crate::{AnyEffect, Smoothing, View};

const PATH: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../www/settings/generated.ts");

/// A type's name in TypeScript, and the text that declares it.
pub struct Declaration {
    name: String,
    text: String,
}

impl Declaration {
    pub fn of<T: TS>() -> Self {
        let config = Config::default();
        let docs = T::docs().unwrap_or_default();
        let body = T::decl(&config).replace('\n', "\n  ").replace(", };", ",\n};");
        Self { name: T::ident(&config), text: format!("{docs}export {body}\n") }
    }
}

fn module() -> String {
    let effects = AnyEffect::declarations();
    let names: Vec<_> = effects.iter().map(|(name, _)| format!("{name:?}")).collect();
    let own = effects.into_iter().map(|(_, declaration)| declaration);
    let parts: Vec<_> = [Declaration::of::<Smoothing>()].into_iter().chain(own).collect();
    let types: Vec<_> = parts.iter().map(|part| part.name.as_str()).collect();

    let mut sections = vec![
        "// Generated from crates/effects by `npm run types`. Do not edit.\n".to_owned(),
        format!(
            "/** What is made of the picture's base and detail. */\nexport type Effect = {};\n",
            names.join(" | ")
        ),
        format!(
            "/** The fields of every effect. */\nexport type Fields = {};\n",
            types.join(" & ")
        ),
        Declaration::of::<View>().text,
    ];
    sections.extend(parts.into_iter().map(|part| part.text));
    sections.join("\n").lines().map(|line| line.trim_end().to_owned() + "\n").collect()
}

#[test]
fn the_typescript_is_up_to_date() {
    if env::args().any(|argument| argument == "rewrite-typescript") {
        fs::write(PATH, module()).unwrap();
    }
    let written = fs::read_to_string(PATH).unwrap().replace('\r', "");
    assert!(written == module(), "www/settings/generated.ts is stale: run `npm run types`");
}
