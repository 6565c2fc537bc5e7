//! The datasets of IPTC's application record, and the XMP properties that repeat them.

use crate::metadata::xmp::Form::{self, Alternatives, Ordered, Plain, Unordered};
use crate::metadata::{Xmp, date};

/// A dataset that has a twin in XMP.
pub(super) struct Twin {
    pub id: u8,
    /// The most bytes that the standard allows.
    pub max_len: usize,
    pub name: &'static str,
    pub form: Form,
}

const GENRE: u8 = 4;
const SUBJECT: u8 = 12;
const PLACE_CODE: u8 = 26;
const RELEASE_TIME: u8 = 35;
const EXPIRY_TIME: u8 = 38;
const COUNTRY_CODE: u8 = 100;

pub(super) const TWINS: [Twin; 23] = [
    twin(GENRE, 68, "Iptc4xmpCore:IntellectualGenre", Plain),
    twin(5, 64, "dc:title", Alternatives),
    twin(10, 1, "photoshop:Urgency", Plain),
    twin(SUBJECT, 236, "Iptc4xmpCore:SubjectCode", Unordered),
    twin(15, 3, "photoshop:Category", Plain),
    twin(20, 32, "photoshop:SupplementalCategories", Unordered),
    twin(25, 64, "dc:subject", Unordered),
    twin(40, 256, "photoshop:Instructions", Plain),
    twin(65, 32, "xmp:CreatorTool", Plain),
    twin(80, 32, "dc:creator", Ordered),
    twin(85, 32, "photoshop:AuthorsPosition", Plain),
    twin(90, 32, "photoshop:City", Plain),
    twin(92, 32, "Iptc4xmpCore:Location", Plain),
    twin(95, 32, "photoshop:State", Plain),
    twin(COUNTRY_CODE, 3, "Iptc4xmpCore:CountryCode", Plain),
    twin(101, 64, "photoshop:Country", Plain),
    twin(103, 32, "photoshop:TransmissionReference", Plain),
    twin(105, 256, "photoshop:Headline", Plain),
    twin(110, 32, "photoshop:Credit", Plain),
    twin(115, 32, "photoshop:Source", Plain),
    twin(116, 128, "dc:rights", Alternatives),
    twin(120, 2000, "dc:description", Alternatives),
    twin(122, 32, "photoshop:CaptionWriter", Plain),
];

/// The datasets of a day and of its time.
pub(super) const DATES: [(u8, u8, &str); 2] =
    [(55, 60, "photoshop:DateCreated"), (62, 63, "xmp:CreateDate")];

pub(super) const CONTACT: u8 = 118;
/// The code and the name of a place that the picture shows.
pub(super) const PLACES: [u8; 2] = [PLACE_CODE, 27];

/// Whether a dataset has no twin, and stays true of an edited picture: status, embargo, expiry,
/// references, contact and language. The rest describe the file, or are a program's own.
pub(super) fn is_kept_alone(id: u8) -> bool {
    matches!(id, 3 | 7 | 8 | 22 | 30 | 35 | 37 | 38 | 42 | 45 | 47 | 50 | 75 | CONTACT | 121 | 135)
        || PLACES.contains(&id)
}

/// Pads a dataset to the fixed length that the standard gives it. Here a time has no copy in XMP
/// to fall back on, so one without a zone gets the zeros that other programs write for none.
pub(super) fn pad(id: u8, bytes: &mut Vec<u8>) {
    match (id, bytes.len()) {
        (PLACE_CODE | COUNTRY_CODE, 1..3) => bytes.resize(3, b' '),
        (RELEASE_TIME | EXPIRY_TIME, 6) => bytes.extend(b"+0000"),
        _ => {}
    }
}

const fn twin(id: u8, max_len: usize, name: &'static str, form: Form) -> Twin {
    Twin { id, max_len, name, form }
}

impl Twin {
    /// One of the property's texts as the dataset has it, but for its length.
    pub(super) fn spell(&self, text: &str) -> String {
        match self.id {
            GENRE if !text.contains(':') => format!("000:{text}"),
            SUBJECT if !text.contains(':') => format!("IPTC:{text}:::"),
            _ => text.into(),
        }
    }
}

/// The datasets that say what the properties do.
pub(super) fn of_xmp(xmp: &Xmp) -> Vec<(u8, String)> {
    let mut datasets = Vec::new();
    for twin in &TWINS {
        for mut text in xmp.texts(twin.name).into_iter().map(|text| twin.spell(text)) {
            while text.len() > twin.max_len {
                text.pop();
            }
            datasets.push((twin.id, text));
        }
    }
    for (day_id, time_id, name) in DATES {
        if let Some((day, time)) = xmp.text(name).and_then(date::to_iptc) {
            datasets.push((day_id, day));
            datasets.extend(time.map(|time| (time_id, time)));
        }
    }
    datasets
}
