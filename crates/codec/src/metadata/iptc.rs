//! IPTC's records, which XMP has replaced. They are read into its properties and never written.

use super::xmp::Form::{self, Alternatives, Ordered, Plain, Unordered};
use super::{Xmp, charset, date};
use crate::bytes::Order;

const MARK: u8 = 0x1c;
const APPLICATION_RECORD: u8 = 2;
const MAX_DATASETS: usize = 4096;

const PROPERTIES: [(u8, &str, Form); 23] = [
    (4, "Iptc4xmpCore:IntellectualGenre", Plain),
    (5, "dc:title", Alternatives),
    (10, "photoshop:Urgency", Plain),
    (12, "Iptc4xmpCore:SubjectCode", Unordered),
    (15, "photoshop:Category", Plain),
    (20, "photoshop:SupplementalCategories", Unordered),
    (25, "dc:subject", Unordered),
    (40, "photoshop:Instructions", Plain),
    (65, "xmp:CreatorTool", Plain),
    (80, "dc:creator", Ordered),
    (85, "photoshop:AuthorsPosition", Plain),
    (90, "photoshop:City", Plain),
    (92, "Iptc4xmpCore:Location", Plain),
    (95, "photoshop:State", Plain),
    (100, "Iptc4xmpCore:CountryCode", Plain),
    (101, "photoshop:Country", Plain),
    (103, "photoshop:TransmissionReference", Plain),
    (105, "photoshop:Headline", Plain),
    (110, "photoshop:Credit", Plain),
    (115, "photoshop:Source", Plain),
    (116, "dc:rights", Alternatives),
    (120, "dc:description", Alternatives),
    (122, "photoshop:CaptionWriter", Plain),
];

/// The datasets of a day and of its time.
const DATES: [(u8, u8, &str); 2] = [(55, 60, "photoshop:DateCreated"), (62, 63, "xmp:CreateDate")];

pub(super) fn read(mut block: &[u8], xmp: &mut Xmp) {
    let datasets: Vec<(u8, String)> = std::iter::from_fn(|| take_dataset(&mut block))
        .take(MAX_DATASETS)
        .filter(|&(record, ..)| record == APPLICATION_RECORD)
        .filter_map(|(_, id, bytes)| Some((id, charset::legible(&charset::narrow(bytes))?.into())))
        .collect();
    let texts = |wanted: u8| datasets.iter().filter(move |(id, _)| *id == wanted).map(|d| &d.1[..]);
    for (id, name, form) in PROPERTIES {
        texts(id).for_each(|text| xmp.add(name, form, text));
    }
    for (day, time, name) in DATES {
        if let Some(date) = texts(day).next().and_then(|d| date::of_iptc(d, texts(time).next())) {
            xmp.add(name, Plain, &date);
        }
    }
}

/// A record's number, a dataset's, and its content.
fn take_dataset<'a>(block: &mut &'a [u8]) -> Option<(u8, u8, &'a [u8])> {
    let &[MARK, record, id] = block.split_off(..3)? else { return None };
    let len = match Order::Big.take(block, 2)? {
        long @ 0x8000.. => Order::Big.take(block, long - 0x8000)?,
        len => len,
    };
    Some((record, id, block.split_off(..len)?))
}
