//! Holds `www/settings/generated.ts` to the types here.

pub use semisparse_typescript::Declaration;

use crate::{AnyEffect, Smoothing, View};

#[test]
fn the_typescript_is_up_to_date() {
    let effects = AnyEffect::declarations();
    let names: Vec<_> = effects.iter().map(|(name, _)| format!("{name:?}")).collect();
    let own = effects.into_iter().map(|(_, declaration)| declaration);
    let parts: Vec<_> = [Declaration::of::<Smoothing>()].into_iter().chain(own).collect();
    let types: Vec<_> = parts.iter().map(|part| part.name.as_str()).collect();

    let mut sections = vec![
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
    semisparse_typescript::assert_generated("settings", "effects", &sections);
}
