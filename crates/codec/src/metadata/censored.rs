//! Tells the user which fields of an export have lost what could be a position.

use std::collections::BTreeSet;

use crate::ifd::tag;

/// What users call a field, and its EXIF tags and XMP property.
const FIELDS: [(&str, &[u16], &str); 5] = [
    ("the caption", &[tag::DESCRIPTION, tag::WINDOWS_SUBJECT], "dc:description"),
    ("the comment", &[tag::USER_COMMENT, tag::WINDOWS_COMMENT], "exif:UserComment"),
    ("the headline", &[], "photoshop:Headline"),
    ("the keywords", &[tag::WINDOWS_KEYWORDS], "dc:subject"),
    ("the title", &[tag::WINDOWS_TITLE, tag::TITLE], "dc:title"),
];

/// Any further fields are only counted.
const MAX_NAMED: usize = 5;

/// The names of those fields.
#[derive(Debug, Default)]
pub(crate) struct Censored(BTreeSet<String>);

impl Censored {
    /// Takes EXIF's tags, XMP's names and the numbers of IPTC's datasets.
    pub(super) fn of(tags: Vec<u16>, properties: Vec<String>, datasets: Vec<u8>) -> Self {
        let tags = tags.into_iter().map(|tag| {
            let known = FIELDS.iter().find(|field| field.1.contains(&tag));
            known.map_or_else(|| format!("EXIF tag {tag:#06x}"), |field| field.0.into())
        });
        let properties = properties.into_iter().map(|name| {
            let known = FIELDS.iter().find(|field| field.2 == name);
            known.map_or_else(|| format!("XMP field {name}"), |field| field.0.into())
        });
        let datasets = datasets.into_iter().map(|id| format!("IPTC dataset 2:{id}"));
        Self(tags.chain(properties).chain(datasets).collect())
    }

    pub(crate) fn notice(&self) -> Option<String> {
        // The fields that users know come first.
        let (plain, others): (Vec<_>, Vec<_>) =
            self.0.iter().cloned().partition(|name| name.starts_with("the "));
        let mut names = [plain, others].concat();
        if names.len() > MAX_NAMED {
            names.truncate(MAX_NAMED - 1);
            names.push(format!("{} more fields", self.0.len() - names.len()));
        }
        let list = match names.split_last()? {
            (last, []) => last.clone(),
            (last, others) => format!("{} and {last}", others.join(", ")),
        };
        Some(format!("What could be a location was left out of {list}."))
    }
}
