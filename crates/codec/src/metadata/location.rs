//! Finds a position wherever it can be: in the name of a field, or among the words of its text.

use std::ops::Range;

/// The words that make a field's name that of a place.
const PLACE_WORDS: &str = "address altitude city coordinates country coverage geo geodata \
    geolocation geotag gps lat lng locality location locations lon place places province state \
    sublocation";

/// The words that announce one coordinate.
const AXES: &str = "gpslatitude gpslongitude lat latitude lng lon longitude";

/// The words that announce a position, but also a device or its version.
const LABELS: &str = "geo gps";

/// What makes the number before it an amount or a measure.
const UNITS: &str = "chf cm czk dkk dollar dollars eur euro euros ft g gbp ghz hz kg km kr kwh m \
    mhz mi ml mm nok pln px sek usd";
const CURRENCIES: [char; 8] = ['$', '€', '£', '¥', '₹', '₽', '₺', '₩'];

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
    let runs = tokens.split(|token| token.kind == Kind::Word).flat_map(split_at_label);
    // Beside a lone number like them, two with three decimals are items of a list of thousands.
    let is_list = tokens.iter().filter(|token| token.kind == Kind::Number(3)).count() % 2 == 1;
    let spans: Vec<Range<usize>> = runs
        .flat_map(|run| match is_marked_position(run, text) {
            true => std::iter::once(span_of(run)).collect(),
            false => bare_positions(run, text, is_list),
        })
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
    Axis,
    Label,
    Link,
    Word,
}

struct Token {
    kind: Kind,
    span: Range<usize>,
}

/// Numbers before a label are another matter, unless each label follows its number.
fn split_at_label(run: &[Token]) -> [&[Token]; 2] {
    let is_label = |token: &Token| matches!(token.kind, Kind::Axis | Kind::Label);
    let first = run.iter().position(is_label).filter(|_| !run.last().is_some_and(is_label));
    run.split_at(first.unwrap_or(0)).into()
}

fn span_of(tokens: &[Token]) -> Range<usize> {
    tokens[0].span.start..tokens[tokens.len() - 1].span.end
}

/// Whether the marks and the words among a run of numbers say that they are coordinates.
fn is_marked_position(run: &[Token], text: &str) -> bool {
    let count = |wanted: fn(Kind) -> bool| run.iter().filter(|token| wanted(token.kind)).count();
    let marked = |marks: &[&str]| {
        let numbers = run.iter().filter(|token| matches!(token.kind, Kind::Number(_)));
        let mut after = numbers.map(|token| text[token.span.end..].trim_start());
        after.any(|after| marks.iter().any(|mark| after.starts_with(mark)))
    };
    let words = || run.iter().map(|token| &text[token.span.clone()]);
    let degrees = marked(&["°", "º", "deg"]);
    let is_fraction = |kind| matches!(kind, Kind::Number(1..));
    let has_angle = degrees || count(is_fraction) > 0;

    // After its number, "lat" is Polish for years.
    let mut from_axis = run.iter().skip_while(|token| token.kind != Kind::Axis);
    let has_axis = from_axis.any(|token| matches!(token.kind, Kind::Number(_)));
    let is_precise = count(|kind| matches!(kind, Kind::Number(3..))) > 0;
    let is_labelled = count(|kind| matches!(kind, Kind::Label | Kind::Axis)) > 0
        && (degrees || is_precise || count(is_fraction) >= 2);
    // In "1.5 s, 2.5 W" the letters differ in case.
    let is_capital = |word: &str| word.starts_with(char::is_uppercase);
    let has_hemispheres = [true, false].into_iter().any(|capital| {
        let has = |sides| words().any(|word| is_among(word, sides) && is_capital(word) == capital);
        has("n s north south") && has("e w east west")
    });
    (has_angle && (has_axis || is_labelled || has_hemispheres))
        || (degrees && marked(&["'", "′", "’"]))
}

/// The pairs of angles in a run that has nothing else to mark them: in degrees, or in degrees and
/// minutes. Three decimals of a degree are a hundred metres.
fn bare_positions(run: &[Token], text: &str, is_list: bool) -> Vec<Range<usize>> {
    use Kind::Number;
    let numbers: Vec<&Token> = run.iter().filter(|token| matches!(token.kind, Number(_))).collect();
    let (mut spans, mut rest) = (Vec::new(), &numbers[..]);
    while let [first, others @ ..] = rest {
        let kind = |i: usize| rest.get(i).map(|token| token.kind);
        let [one, other] = match [0, 1, 2, 3].map(kind) {
            [Some(Number(3..)), Some(Number(3..)), ..] => [0, 1],
            [Some(Number(0)), Some(Number(3..)), Some(Number(0)), Some(Number(3..))] => [1, 3],
            _ => {
                rest = others;
                continue;
            }
        };
        let span = first.span.start..rest[other].span.end;
        let between = &text[rest[one].span.end..rest[one + 1].span.start];
        // Much of the world writes thousands so.
        let may_be_thousands = rest[one].kind == Number(3) && rest[other].kind == Number(3);
        let is_signed = text[..span.start].ends_with(['+', '-']);
        let is_range = between.contains(['–', '—', '×', '%', '…'])
            || (may_be_thousands && (is_list || !parts_a_pair(between, is_signed)));
        if is_range || between.contains(CURRENCIES) || is_amount(text, &span) {
            rest = others;
        } else {
            spans.push(span);
            rest = &rest[other + 1..];
        }
    }
    spans
}

/// A comma, a semicolon or a space, and perhaps the second number's sign. ISO 6709 has only signs.
fn parts_a_pair(between: &str, is_signed: bool) -> bool {
    let parting = between.strip_suffix(['+', '-', '−']).unwrap_or(between);
    let is_plain = |c: char| c.is_whitespace() || ",;°ºNSEW".contains(c);
    parting.chars().all(is_plain) && (is_signed || !parting.is_empty())
}

/// Whether a currency or a unit stands beside these numbers.
fn is_amount(text: &str, span: &Range<usize>) -> bool {
    let after = text[span.end..].trim_start_matches([' ', '\u{a0}']);
    let word = after.split(|c: char| !c.is_alphabetic()).next().unwrap_or_default();
    text[..span.start].trim_end().ends_with(CURRENCIES)
        || after.starts_with(CURRENCIES)
        || after.starts_with('%')
        || is_among(word, UNITS)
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
            let kinds = [(AXES, Kind::Axis), (LABELS, Kind::Label), (LINKS, Kind::Link)];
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
    let digits = |from: usize| {
        text.as_bytes().iter().skip(from).take_while(|byte| byte.is_ascii_digit()).count()
    };
    let whole = digits(0);
    let decimals = match (text.as_bytes().get(whole), digits(whole + 1)) {
        // Three digits after a comma are more likely thousands.
        (Some(b'.'), decimals @ 1..) | (Some(b','), decimals @ 4..) => decimals,
        _ => return (whole, Kind::Number(0)),
    };
    let end = whole + 1 + decimals;
    // Millions, dates, versions and network addresses have further points.
    let mut len = end;
    while text.as_bytes().get(len) == Some(&b'.') && digits(len + 1) > 0 {
        len += 1 + digits(len + 1);
    }
    let is_angle = len == end && text[..whole].parse::<u32>().is_ok_and(|degrees| degrees <= 360);
    (len, Kind::Number(if is_angle { decimals } else { 0 }))
}

fn is_among(word: &str, words: &str) -> bool {
    words.split(' ').any(|known| known.eq_ignore_ascii_case(word))
}
