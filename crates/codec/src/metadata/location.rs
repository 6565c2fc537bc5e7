//! Finds a position wherever it can be: in the name of a field, or among the words of its text.

use std::ops::Range;

/// The words that make a field's name that of a place.
const PLACE_WORDS: &str = "address altitude city coordinates country coverage geo geodata \
    geolocation geotag gps lat lng locality location locations lon place places province state \
    sublocation";

/// The words that announce a coordinate.
const LABELS: &str = "geo gps gpslatitude gpslongitude lat latitude lng lon longitude";

/// The other words that can stand among coordinates.
const LINKS: &str = "alt altitude deg long n s e w north south east west";

/// Whether a name such as "GPSLatitude", "LocationShown" or "photo_city" is that of a place.
pub(super) fn is_place_name(name: &str) -> bool {
    let mut spaced = String::new();
    let letters: Vec<char> = name.chars().collect();
    for (i, letter) in letters.iter().enumerate() {
        let follows_small = i > 0 && letters[i - 1].is_lowercase();
        let leads_small = letters.get(i + 1).is_some_and(|next| next.is_lowercase());
        if letter.is_uppercase() && (follows_small || leads_small) {
            spaced.push(' ');
        }
        spaced.push(if letter.is_alphabetic() { letter.to_ascii_lowercase() } else { ' ' });
    }
    // One maker of drones spells it "longtitude".
    ["latitude", "longitude", "longtitude"].iter().any(|part| spaced.contains(part))
        || spaced.trim() == "long"
        || spaced.split(' ').any(|word| is_among(word, PLACE_WORDS))
}

/// What may stay of a text that gives a position, or `None` if it gives none.
///
/// Prose loses only its coordinates. A program's record, in JSON or the like, goes whole.
pub(super) fn censor(text: &str) -> Option<String> {
    let tokens = tokens(text);
    let runs = tokens.split(|token| token.kind == Kind::Word);
    let spans: Vec<Range<usize>> = runs
        .filter(|run| is_position(run, text))
        .map(|run| run[0].span.start..run[run.len() - 1].span.end)
        .collect();
    let is_record = text.trim_start().starts_with(['{', '[', '<']) && text.contains(['"', '=']);
    if is_record && (!spans.is_empty() || is_place_name(text)) {
        return Some(String::new());
    }
    let mut rest = text[..spans.first()?.start].to_string();
    let ends = spans.iter().skip(1).map(|span| span.start).chain([text.len()]);
    for (span, end) in spans.iter().zip(ends) {
        let kept = rest.trim_end_matches([' ', '(', '[', '+', '-', '@', ',', ':']).len();
        rest.truncate(kept);
        rest += text[span.end..end].trim_start_matches([')', ']', '°', '\'', '"', '′', '″', '/']);
    }
    Some(rest.trim_matches([' ', '\0', ',', ';', '-']).into())
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    /// With its number of decimals, if it is small enough for an angle.
    Number(usize),
    Label,
    Link,
    Word,
}

struct Token {
    kind: Kind,
    span: Range<usize>,
}

/// Whether numbers, with nothing between them but marks and the words of coordinates, are such.
fn is_position(run: &[Token], text: &str) -> bool {
    let count = |wanted: fn(Kind) -> bool| run.iter().filter(|token| wanted(token.kind)).count();
    let marked = |marks: &[&str]| {
        let numbers = run.iter().filter(|token| matches!(token.kind, Kind::Number(_)));
        let mut after = numbers.map(|token| text[token.span.end..].trim_start());
        after.any(|after| marks.iter().any(|mark| after.starts_with(mark)))
    };
    let has = |words| run.iter().any(|token| is_among(&text[token.span.clone()], words));

    let degrees = marked(&["°", "º", "deg"]);
    let has_angle = degrees || count(|kind| matches!(kind, Kind::Number(1..))) > 0;
    let labelled = count(|kind| kind == Kind::Label) > 0;
    let hemispheres = has("n s north south") && has("e w east west");
    // Three decimals of a degree are a hundred metres.
    count(|kind| matches!(kind, Kind::Number(3..))) >= 2
        || (has_angle && (labelled || hemispheres))
        || (degrees && marked(&["'", "′", "’"]))
}

fn tokens(text: &str) -> Vec<Token> {
    let (mut tokens, mut at) = (Vec::new(), 0);
    while let Some(skipped) = text[at..].find(is_part_of_token) {
        at += skipped;
        let rest = &text[at..];
        let (len, kind) = if rest.starts_with(|c: char| c.is_ascii_digit()) {
            number(rest)
        } else {
            let len = rest.find(|c: char| c.is_ascii_digit() || !is_part_of_token(c));
            let word = &rest[..len.unwrap_or(rest.len())];
            let kinds = [(LABELS, Kind::Label), (LINKS, Kind::Link)];
            let kind = kinds.into_iter().find(|(words, _)| is_among(word, words));
            (word.len(), kind.map_or(Kind::Word, |(_, kind)| kind))
        };
        tokens.push(Token { kind, span: at..at + len });
        at += len;
    }
    tokens
}

/// The ordinal indicator counts as a letter, but people type it for degrees.
fn is_part_of_token(c: char) -> bool {
    c.is_ascii_digit() || (c.is_alphabetic() && c != 'º')
}

/// The length and kind of the number that a text starts with.
fn number(text: &str) -> (usize, Kind) {
    let digits = |from: usize| text.bytes().skip(from).take_while(u8::is_ascii_digit).count();
    let whole = digits(0);
    let decimals = match (text.as_bytes().get(whole), digits(whole + 1)) {
        // Three digits after a comma are more likely thousands.
        (Some(b'.'), decimals @ 1..) | (Some(b','), decimals @ 4..) => decimals,
        _ => return (whole, Kind::Number(0)),
    };
    let is_angle = text[..whole].parse::<u32>().is_ok_and(|degrees| degrees <= 360);
    (whole + 1 + decimals, Kind::Number(if is_angle { decimals } else { 0 }))
}

fn is_among(word: &str, words: &str) -> bool {
    words.split(' ').any(|known| known.eq_ignore_ascii_case(word))
}
