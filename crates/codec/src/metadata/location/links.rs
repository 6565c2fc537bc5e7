//! Links that lead to a place, and other words that hide one behind percent escapes.

use std::ops::Range;

use super::coordinates::Coordinates;
use super::names::is_among;

/// The words that make a link one to a map. A short link gives the place away without any number.
const MAPS: &str = "geohack geohash map maps mapy openstreetmap osm w3w waze what3words";

/// A link within a link is escaped once more.
const MAX_ESCAPINGS: usize = 3;

/// The spans of a text's words that are such links.
pub(super) fn to_places(text: &str) -> impl Iterator<Item = Range<usize>> {
    let words = text.split(|c: char| !c.is_ascii_graphic() || "\"<>".contains(c));
    words.filter(|word| leads_to_place(word)).map(|word| {
        let start = word.as_ptr().addr() - text.as_ptr().addr();
        start..start + word.len()
    })
}

fn leads_to_place(word: &str) -> bool {
    if !word.contains(['/', '%']) {
        return false;
    }
    let plain = (0..MAX_ESCAPINGS).fold(word.to_string(), |word, _| unescape(&word));
    let has_host = plain.split_once('/').is_some_and(|(start, _)| is_host_or_scheme(start));
    let is_map = || {
        let link = plain.to_ascii_lowercase();
        link.contains("plus.codes/")
            || link.split(|c: char| !c.is_ascii_alphanumeric()).any(|word| is_among(word, MAPS))
    };
    (has_host && is_map()) || ((has_host || plain != word) && Coordinates::are_in(&plain))
}

fn is_host_or_scheme(text: &str) -> bool {
    let is_domain = |(_, last): (&str, &str)| last.starts_with(|c: char| c.is_ascii_alphabetic());
    text.ends_with(':') || text.rsplit_once('.').is_some_and(is_domain)
}

fn unescape(text: &str) -> String {
    let (mut bytes, mut rest) = (Vec::new(), text.as_bytes());
    while let [first, ..] = *rest {
        let (byte, len) = escaped_byte(rest).map_or((first, 1), |byte| (byte, 3));
        bytes.push(byte);
        rest = &rest[len..];
    }
    String::from_utf8_lossy(&bytes).into()
}

/// The byte that a text stands for, if it starts with a percent escape.
pub(super) fn escaped_byte(text: &[u8]) -> Option<u8> {
    let [b'%', high, low, ..] = *text else { return None };
    let [high, low] = [high, low].map(|digit| char::from(digit).to_digit(16));
    Some((high? << 4 | low?) as u8)
}
