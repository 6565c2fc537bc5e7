//! The Metadata Working Group's rule for a file that has both IPTC's records and XMP.
//!
//! A program that knows both leaves a digest of the records. If that still holds, or there is none,
//! XMP counts and the records only fill its gaps. If it does not, an older program has changed the
//! records since, and each one that is not what XMP would have given counts instead.

use super::Iptc;
use super::datasets::{DATES, TWINS, Twin, is_kept_alone};
use crate::metadata::xmp::Form;
use crate::metadata::{Exif, Xmp, charset, date};

/// The most of a property's texts to search for each dataset.
const MAX_COMPARED: usize = 1000;

#[derive(Clone, Copy, PartialEq)]
enum Digest {
    Missing,
    Holds,
    Differs,
}

impl Iptc {
    /// Moves into `xmp` what has a place there, and leaves the rest in UTF-8.
    pub(in crate::metadata) fn reconcile(&mut self, xmp: &mut Xmp, exif: &mut Exif) {
        let digest = match self.stated_digest {
            None => Digest::Missing,
            Some(stated) if self.digests.contains(&stated) => Digest::Holds,
            Some(_) => Digest::Differs,
        };
        let has_cyrillic = |twin: &Twin| xmp.texts(twin.name).concat().contains(is_cyrillic);
        let cyrillic = TWINS.iter().any(has_cyrillic);

        for twin in &TWINS {
            let own = xmp.texts(twin.name);
            // A property that a program has emptied, and vouched for, is no gap.
            let is_gap = own.is_empty() && !(digest == Digest::Holds && xmp.has(twin.name));
            if !is_gap && digest != Digest::Differs {
                continue;
            }
            let texts =
                self.texts(twin, &own, cyrillic).filter(|new| !new.is_empty() && *new != own);
            if let Some(texts) = texts {
                exif.remove_copy_of(twin.name, xmp);
                xmp.remove(|name| name == twin.name);
                texts.iter().for_each(|text| xmp.add(twin.name, twin.form, text));
            }
        }
        for (day, time, name) in DATES {
            let text = |id| self.contents(id).find_map(|bytes| decode(bytes, false));
            let Some(new) = text(day).and_then(|day| date::of_iptc(&day, text(time).as_deref()))
            else {
                continue;
            };
            let own = xmp.text(name).and_then(date::of_text);
            let has_changed = own.is_none_or(|own| !own.starts_with(&new.replace("+00:00", "")));
            if xmp.texts(name).is_empty() || (digest == Digest::Differs && has_changed) {
                xmp.set(name, new);
            }
        }

        self.datasets.retain_mut(|(id, bytes)| {
            let text = is_kept_alone(*id).then(|| decode(bytes, cyrillic)).flatten();
            text.map(|text| *bytes = text.into()).is_some()
        });
    }

    fn contents(&self, wanted: u8) -> impl Iterator<Item = &[u8]> {
        self.datasets.iter().filter(move |(id, _)| *id == wanted).map(|(_, bytes)| &bytes[..])
    }

    /// What a dataset says, in XMP's `own` words wherever it only repeats them. `None` if it is in
    /// a code page that cannot be read.
    fn texts(&self, twin: &Twin, own: &[&str], cyrillic: bool) -> Option<Vec<String>> {
        let is_foreign = own
            .iter()
            .flat_map(|text| text.chars())
            .any(|c| c.is_alphabetic() && !charset::is_western(c) && !is_cyrillic(c));
        let spelled: Vec<String> =
            own.iter().take(MAX_COMPARED).map(|text| twin.spell(text)).collect();
        let is_list = matches!(twin.form, Form::Ordered | Form::Unordered);

        let mut texts = Vec::new();
        for bytes in self.contents(twin.id).take(if is_list { usize::MAX } else { 1 }) {
            // A cut may have gone through a character.
            let is_cut = bytes.len() + 3 >= twin.max_len;
            let unicode = match str::from_utf8(bytes) {
                Err(error) if is_cut && error.error_len().is_none() => {
                    &bytes[..error.valid_up_to()]
                }
                _ => bytes,
            };
            let readings =
                [decode(unicode, false), decode(bytes, false), Some(charset::cyrillic(bytes))];
            let is_source = |source: &String| {
                readings.iter().flatten().any(|reading| repeats(reading, source, is_cut))
            };
            match spelled.iter().position(is_source) {
                Some(i) => texts.push(own[i].into()),
                None if is_foreign && str::from_utf8(bytes).is_err() => return None,
                None => texts.extend(decode(bytes, cyrillic)),
            }
        }
        Some(texts)
    }
}

/// Whether a dataset's text is what a program would have made of XMP's. It may have cut it short,
/// changed its line ends, and put question marks for what its code page lacks.
fn repeats(text: &str, source: &str, is_cut: bool) -> bool {
    let mut source = source.chars().filter(|c| !matches!(c, '\r' | '\n'));
    let starts_alike = text
        .chars()
        .filter(|c| !matches!(c, '\r' | '\n'))
        .all(|c| source.next().is_some_and(|own| own == c || (c == '?' && !own.is_ascii())));
    starts_alike && (is_cut || source.next().is_none())
}

fn decode(bytes: &[u8], cyrillic: bool) -> Option<String> {
    let text = match str::from_utf8(bytes) {
        Err(_) if cyrillic && !mixes_letters(bytes) => charset::cyrillic(bytes),
        _ => charset::narrow(bytes),
    };
    charset::legible(&text).map(Into::into)
}

/// Western words have their accented letters among plain ones.
fn mixes_letters(bytes: &[u8]) -> bool {
    let mixes = |plain: u8, other: u8| plain.is_ascii_alphabetic() && other >= 0xc0;
    bytes.windows(2).any(|pair| mixes(pair[0], pair[1]) || mixes(pair[1], pair[0]))
}

fn is_cyrillic(c: char) -> bool {
    ('\u{400}'..='\u{4ff}').contains(&c)
}
