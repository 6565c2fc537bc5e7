//! Text in the encodings that metadata comes in.

use crate::bytes::Order;

/// What Windows-1252 has where Latin-1 has the control codes from 0x80.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

/// What Windows-1251 has from 0x80, up to the Russian alphabet at 0xc0.
const WINDOWS_1251: &str =
    "ЂЃ‚ѓ„…†‡€‰Љ‹ЊЌЋЏђ‘’“”•–—\u{98}™љ›њќћџ\u{a0}ЎўЈ¤Ґ¦§Ё©Є«¬\u{ad}®Ї°±Ііґµ¶·ё№є»јЅѕї";

/// Text that is UTF-8 where it can be, and otherwise Western. Labels are too often wrong to ask them.
pub(super) fn narrow(bytes: &[u8]) -> String {
    let western = |&byte: &u8| match byte {
        0x80..0xa0 => WINDOWS_1252.chars().nth(usize::from(byte - 0x80)).unwrap_or(' '),
        _ => char::from(byte),
    };
    let chunks = bytes.utf8_chunks();
    chunks
        .flat_map(|chunk| chunk.valid().chars().chain(chunk.invalid().iter().map(western)))
        .collect()
}

/// Whether Windows-1252 has a character.
pub(super) fn is_western(c: char) -> bool {
    c <= '\u{ff}' || WINDOWS_1252.contains(c)
}

/// Text in Windows-1251.
pub(super) fn cyrillic(bytes: &[u8]) -> String {
    let decode = |&byte: &u8| match byte {
        ..0x80 => Some(char::from(byte)),
        0x80..0xc0 => WINDOWS_1251.chars().nth(usize::from(byte - 0x80)),
        _ => char::from_u32(u32::from('А') + u32::from(byte - 0xc0)),
    };
    bytes.iter().filter_map(decode).collect()
}

/// UTF-16 in this order of bytes, unless it plainly has the other.
pub(super) fn wide(bytes: &[u8], declared: Order) -> String {
    let units = bytes.as_chunks::<2>().0;
    // Windows writes its own order into big-endian blocks. Latin letters give that away.
    let is_latin = |high: usize| {
        let letters = units.iter().filter(|unit| unit[high] == 0 && unit[1 - high] != 0);
        2 * letters.count() > units.iter().filter(|&&unit| unit != [0, 0]).count()
    };
    let (units, order) = match units {
        [[0xfe, 0xff], rest @ ..] => (rest, Order::Big),
        [[0xff, 0xfe], rest @ ..] => (rest, Order::Little),
        _ if is_latin(0) => (units, Order::Big),
        _ if is_latin(1) => (units, Order::Little),
        _ => (units, declared),
    };
    let unit = if order == Order::Big { u16::from_be_bytes } else { u16::from_le_bytes };
    String::from_utf16_lossy(&units.iter().copied().map(unit).collect::<Vec<_>>())
}

/// The text without its padding, unless it is blank or is really binary data.
pub(super) fn legible(text: &str) -> Option<&str> {
    let text = text.trim_matches(|c: char| c == '\0' || c.is_whitespace());
    let binary = text.chars().any(|c| c.is_ascii_control() && !c.is_whitespace());
    (!text.is_empty() && !binary).then_some(text)
}
