//! Keeps a position out of an export. The rule has three parts:
//!
//! 1. A field that is named for a place goes, but a field of credit is never touched.
//! 2. Other text loses its map links and whatever numbers could be a position. A record goes whole
//!    if it holds one of these, or names a place in a key.
//! 3. Prices, measures, ranges and round counts stay.

mod coordinates;
mod links;
mod names;
mod tokens;

use std::ops::Range;

use serde::de::IgnoredAny;

use self::coordinates::Coordinates;
pub(super) use self::names::is_place_name;
use super::xmp::parse_xml;

/// Takes the position out of a field's texts, and says whether they held one. They are read
/// together, since a list of keywords may have a latitude in one and a longitude in the next.
pub(super) fn censor(texts: &mut [&mut String]) -> bool {
    let mut found: Vec<_> = texts.iter().map(|text| Coordinates::in_prose(text)).collect();
    if !Coordinates::have_pair(&found) {
        found.iter_mut().for_each(Coordinates::forget_unmarked);
    }
    let mut has_changed = false;
    for (text, coordinates) in texts.iter_mut().zip(found) {
        let spans: Vec<_> = coordinates.spans().chain(links::to_places(text)).collect();
        **text = match record_names_place(text) {
            None | Some(false) if spans.is_empty() => continue,
            None => without(text, spans),
            Some(_) => String::new(),
        };
        has_changed = true;
    }
    has_changed
}

/// Whether one of a record's keys is the name of a place. `None` unless the text is JSON or XML.
fn record_names_place(text: &str) -> Option<bool> {
    let text = text.trim_matches(|c: char| c == '\0' || c.is_whitespace());
    if text.starts_with(['{', '[']) {
        serde_json::from_str::<IgnoredAny>(text).ok()?;
        let strings = text.split('"');
        let mut keys = strings.clone().zip(strings.skip(1));
        Some(keys.any(|(key, next)| next.trim_start().starts_with(':') && is_place_name(key)))
    } else if text.starts_with('<') {
        Some(parse_xml(text)?.descendants().any(|node| {
            is_place_name(node.tag_name().name())
                || node.attributes().any(|attribute| is_place_name(attribute.name()))
        }))
    } else {
        None
    }
}

/// The text without these spans, which may overlap, and without the punctuation that set them off.
fn without(text: &str, mut spans: Vec<Range<usize>>) -> String {
    spans.sort_by_key(|span| span.start);
    let (mut rest, mut at) = (String::new(), 0);
    for span in spans {
        rest += &text[at..span.start.max(at)];
        let kept = rest.trim_end_matches([' ', '(', '[', '+', '-', '−', '@', ',', ':', '=']).len();
        rest.truncate(kept);
        if span.end > at {
            let after = text[span.end..].trim_start_matches([')', ']', '°', '/']);
            at = text.len() - after.len();
        }
    }
    rest += &text[at..];
    rest.trim_matches([' ', '\0', ',', ';', '-']).into()
}
