//! Splits prose into numbers and the words that bear on them. Punctuation is passed over.

use std::ops::Range;

use super::links::escaped_byte;
use super::names::is_label;

/// The zeros of the Latin, Arabic, Persian, Devanagari and full-width digits.
const ZEROS: [char; 5] = ['0', '٠', '۰', '०', '０'];
const POINTS: [char; 3] = ['.', '٫', '．'];

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Number {
        value: f64,
        decimals: usize,
    },
    /// It announces a coordinate, as "latitude" or "GPS" does.
    Label,
    Degrees,
    Minutes,
    Seconds,
    NorthOrSouth,
    EastOrWest,
    /// It stands between the ends of a range.
    To,
    /// It can stand among coordinates, and says nothing of them.
    Filler,
    Currency,
    Unit,
    /// Any other word.
    Word,
}

pub(super) struct Token {
    pub kind: Kind,
    pub span: Range<usize>,
}

/// Of several plain words in a row, only the first is given.
pub(super) fn tokens(text: &str) -> impl Iterator<Item = Token> {
    let (mut at, mut last) = (0, None);
    std::iter::from_fn(move || {
        loop {
            let (len, kind) = first_token(&text[at..], text[..at].ends_with(is_digit))?;
            let span = at..at + len;
            at += len;
            if let Some(kind) = kind.filter(|&kind| kind != Kind::Word || last != Some(kind)) {
                last = Some(kind);
                return Some(Token { kind, span });
            }
        }
    })
}

/// The length of what a text starts with, and its kind unless it is punctuation.
fn first_token(text: &str, follows_digit: bool) -> Option<(usize, Option<Kind>)> {
    let first = text.chars().next()?;
    if is_digit(first) {
        let (len, kind) = number(text);
        return Some((len, Some(kind)));
    }
    if escaped_byte(text.as_bytes()).is_some() {
        return Some((3, None));
    }
    // Only after a number is a quotation mark one of minutes or seconds.
    let is_quote = matches!(first, '\'' | '’' | '"' | '”');
    let is_plain = first.is_ascii() && !first.is_alphabetic() && !matches!(first, '$' | '%');
    if (is_quote && !follows_digit) || (is_plain && !is_quote) {
        return Some((first.len_utf8(), None));
    }
    let len = text.find(|c| !is_letter(c)).unwrap_or(text.len()).max(first.len_utf8());
    let kind = kind_of(&text[..len].to_lowercase());
    Some((len, kind.or(first.is_alphabetic().then_some(Kind::Word))))
}

/// The kind of a word or a sign in lower case, if it bears on numbers.
fn kind_of(word: &str) -> Option<Kind> {
    Some(match word {
        "°" | "º" | "˚" | "deg" | "degrees" | "度" | "도" => Kind::Degrees,
        "'" | "′" | "’" | "分" | "분" => Kind::Minutes,
        "\"" | "″" | "”" | "秒" | "초" => Kind::Seconds,
        "n" | "s" | "north" | "south" | "北" | "南" => Kind::NorthOrSouth,
        "e" | "w" | "o" | "east" | "west" | "東" | "东" | "西" => Kind::EastOrWest,
        "to" | "bis" | "à" | "hasta" | "tot" | "till" | "до" | "至" => Kind::To,
        "alt" | "altitude" | "long" | "and" | "x" => Kind::Filler,
        "$" | "€" | "£" | "¥" | "₹" | "₽" | "₺" | "₩" => Kind::Currency,
        "chf" | "czk" | "dkk" | "eur" | "gbp" | "kr" | "nok" | "pln" | "sek" | "usd" => {
            Kind::Currency
        }
        "mm" | "cm" | "m" | "km" | "ft" | "mi" | "px" | "g" | "kg" | "ml" | "kwh" => Kind::Unit,
        "%" | "hz" | "mhz" | "ghz" | "dollar" | "dollars" | "euro" | "euros" => Kind::Unit,
        _ => return is_label(word).then_some(Kind::Label),
    })
}

/// An ideograph is a word by itself. So is the ordinal indicator, which people type for degrees.
fn is_letter(c: char) -> bool {
    c.is_alphabetic() && c != 'º' && !('\u{4e00}'..='\u{9fff}').contains(&c)
}

/// The length and kind of the number that a text starts with. Its decimals follow a point or a comma.
fn number(text: &str) -> (usize, Kind) {
    let (whole, rest) = split_digits(text);
    let after_point =
        |text| Some(split_digits(str::strip_prefix(text, POINTS)?)).filter(has_digits);
    // A comma before a number that has its own point only parts the two.
    let after_comma = |text| {
        let (digits, rest) =
            Some(split_digits(str::strip_prefix(text, ',')?)).filter(has_digits)?;
        after_point(rest).is_none().then_some((digits, rest))
    };
    let (fraction, mut rest) =
        after_point(rest).or_else(|| after_comma(rest)).unwrap_or(("", rest));
    let end = text.len() - rest.len();

    // Millions, dates, versions and network addresses have further groups of digits.
    let is_thousands = text[whole.len()..].starts_with(',') && fraction.len() == 3;
    let thousands = |text| after_comma(text).filter(|(group, _)| is_thousands && group.len() == 3);
    while let Some((_, after)) = after_point(rest).or_else(|| thousands(rest)) {
        rest = after;
    }
    if text.len() - rest.len() > end {
        return (text.len() - rest.len(), Kind::Word);
    }

    let digits = |text| str::chars(text).filter_map(digit).map(f64::from);
    let value = digits(whole).fold(0.0, |sum, digit| 10.0 * sum + digit)
        + digits(fraction).rfold(0.0, |sum, digit| (sum + digit) / 10.0);
    (end, Kind::Number { value, decimals: fraction.chars().count() })
}

fn split_digits(text: &str) -> (&str, &str) {
    text.split_at(text.find(|c| !is_digit(c)).unwrap_or(text.len()))
}

fn has_digits((digits, _): &(&str, &str)) -> bool {
    !digits.is_empty()
}

fn is_digit(c: char) -> bool {
    digit(c).is_some()
}

fn digit(c: char) -> Option<u32> {
    ZEROS.iter().find_map(|&zero| u32::from(c).checked_sub(zero.into()).filter(|&digit| digit < 10))
}
