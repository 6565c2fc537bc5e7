//! EXIF: the fields that stay true of an edited picture, and those that a valid block must add.

use std::ops::Range;

use super::{Resolution, Xmp, charset, location};
use crate::bytes::Order;
use crate::ifd::{self, ASCII, BYTE, Directory, Entry, Fields, Tree, Value, tag};

/// The most to copy out of one file, whose fields may all point to the same long stretch.
const MAX_BYTES: usize = 4 << 20;

/// Fields that other formats give as text, under the names that ImageMagick writes into a PNG.
const NAMED: [(&str, u16, u16); 16] = [
    ("ImageDescription", tag::DESCRIPTION, ASCII),
    ("Make", tag::MAKE, ASCII),
    ("Model", 0x110, ASCII),
    ("Software", 0x131, ASCII),
    ("DateTime", 0x132, ASCII),
    ("Artist", tag::ARTIST, ASCII),
    ("Copyright", tag::COPYRIGHT, ASCII),
    ("ExposureTime", 0x829a, ifd::RATIONAL),
    ("FNumber", 0x829d, ifd::RATIONAL),
    ("ISOSpeedRatings", 0x8827, ifd::SHORT),
    ("PhotographicSensitivity", 0x8827, ifd::SHORT),
    ("DateTimeOriginal", 0x9003, ASCII),
    ("DateTimeDigitized", 0x9004, ASCII),
    ("FocalLength", 0x920a, ifd::RATIONAL),
    ("LensMake", 0xa433, ASCII),
    ("LensModel", 0xa434, ASCII),
];

/// The fields that say what an XMP property does. Some readers, such as WordPress, look only here.
const TWINS: [(u16, &str); 3] = [
    (tag::DESCRIPTION, "dc:description"),
    (tag::ARTIST, "dc:creator"),
    (tag::COPYRIGHT, "dc:rights"),
];

const CREDIT: [u16; 4] = [tag::ARTIST, tag::COPYRIGHT, tag::WINDOWS_AUTHOR, tag::PHOTOGRAPHER];

/// What parts the names of several artists.
const SEPARATOR: &str = "; ";

/// The numbers that a fraction can hold with some precision.
const FRACTIONS: Range<f64> = 1e-6..4e6;

/// What a file says of its main picture, with nothing left of how that was stored.
#[derive(Debug, Default)]
pub(crate) struct Exif {
    /// Of the main and the Exif directory together. A field's tag says where it belongs.
    fields: Fields,
    gps: Fields,
    /// The width and height that the fields were written for.
    size: Option<[f64; 2]>,
}

/// What the added fields describe.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ImageFields {
    pub size: (usize, usize),
    pub resolution: Option<Resolution>,
    pub srgb: bool,
}

impl Exif {
    /// Adds those of a directory's fields that are kept and not yet known.
    pub(super) fn read(&mut self, main: Directory) {
        let mut room = MAX_BYTES.saturating_sub(self.len());
        let mut copy = |fields: &mut Fields, entry: Entry| {
            if !fields.contains_key(&entry.tag)
                && let Some(left) = room.checked_sub(entry.bytes.map_or(0, <[u8]>::len))
            {
                room = left;
                fields.extend(portable(entry).map(|value| (entry.tag, value)));
            }
        };
        let entries = |tag| main.child(tag).into_iter().flat_map(Directory::entries);
        for entry in main.entries().chain(entries(tag::EXIF_DIRECTORY)) {
            if is_main(entry.tag) || is_capture(entry.tag) {
                copy(&mut self.fields, entry);
            }
        }
        for entry in entries(tag::GPS_DIRECTORY).filter(|entry| (1..=31).contains(&entry.tag)) {
            copy(&mut self.gps, entry);
        }
        let side = |tag| Some(main.child(tag::EXIF_DIRECTORY)?.number(tag)? as f64);
        self.size = self.size.or_else(|| Some([side(tag::PIXEL_WIDTH)?, side(tag::PIXEL_HEIGHT)?]));
    }

    /// Adds a field from its name and its value as text, unless it is already known.
    pub(super) fn suggest(&mut self, name: &str, text: &str) {
        let Some(&(_, tag, kind)) = NAMED.iter().find(|named| named.0 == name) else { return };
        let value = match kind {
            ASCII => Some(Value::text(text)),
            ifd::SHORT => text.parse().ok().map(|number: f32| Value::shorts(&[number as u16])),
            _ => parse_fraction(text).map(fraction),
        };
        if let Some(value) = value {
            self.fields.entry(tag).or_insert(value);
        }
    }

    /// Takes the caption, artist and copyright, where these are missing or blank.
    pub(super) fn fill_in(&mut self, xmp: &Xmp) {
        for (tag, name) in TWINS {
            let text = xmp.texts(name).join(SEPARATOR);
            if !text.is_empty() && self.text(tag).is_none() {
                self.fields.insert(tag, Value::text(&text));
            }
        }
    }

    /// Drops the field that only repeats a property, which is about to be corrected.
    pub(super) fn remove_copy_of(&mut self, name: &str, xmp: &Xmp) {
        if let Some(&(tag, _)) = TWINS.iter().find(|twin| twin.1 == name)
            && self.text(tag) == Some(xmp.texts(name).join(SEPARATOR))
        {
            self.fields.remove(&tag);
        }
    }

    /// Has the block hold IPTC's records, as a TIFF file would.
    pub(super) fn set_iptc(&mut self, records: Vec<u8>) {
        self.fields.insert(tag::IPTC, Value::opaque(records));
    }

    pub(super) fn stated_size(&self) -> Option<[f64; 2]> {
        self.size
    }

    pub(super) fn fraction(&self, tag: u16) -> Option<f64> {
        let value = self.fields.get(&tag).filter(|value| value.kind == ifd::RATIONAL)?;
        let part = |at| Some(Order::Big.number(&value.bytes, at, 4)? as f64);
        Some(part(0)? / part(4)?).filter(|number| number.is_normal())
    }

    /// A number that no fraction can hold removes the field.
    pub(super) fn set_fraction(&mut self, tag: u16, number: f64) {
        self.fields.remove(&tag);
        self.fields.extend(FRACTIONS.contains(&number).then(|| (tag, fraction(number))));
    }

    pub(super) fn short(&self, tag: u16) -> Option<usize> {
        let value = self.fields.get(&tag).filter(|value| value.kind == ifd::SHORT)?;
        Order::Big.number(&value.bytes, 0, 2)
    }

    pub(super) fn set_short(&mut self, tag: u16, number: u16) {
        self.fields.insert(tag, Value::shorts(&[number]));
    }

    pub(super) fn keep_only_credit(&mut self) {
        self.fields.retain(|tag, _| CREDIT.contains(tag));
        self.gps.clear();
    }

    /// Gives the tags of the fields whose text has lost something.
    pub(super) fn remove_location(&mut self) -> Vec<u16> {
        self.gps.clear();
        let mut changed = Vec::new();
        self.fields.retain(|&tag, value| {
            let Some(mut text) = text_of(tag, value, Order::Big) else { return true };
            if CREDIT.contains(&tag) || !location::censor(&mut [&mut text]) {
                return true;
            }
            changed.push(tag);
            *value = text_value(tag, &text);
            !text.is_empty()
        });
        changed
    }

    /// Gives up the longest fields until the rest take no more than `room` bytes.
    pub(crate) fn shrink(&mut self, room: usize) {
        while self.len() > room {
            let longest = self.values().map(ifd::stored_len).max();
            for fields in [&mut self.fields, &mut self.gps] {
                fields.retain(|_, value| Some(ifd::stored_len(value)) != longest);
            }
        }
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.fields.is_empty() && self.gps.is_empty()
    }

    /// The block for an upright picture, to go beside its pixels.
    pub(crate) fn into_block(self, image: ImageFields) -> Vec<u8> {
        let mut tree = self.into_tree(image);
        // Exif requires these, and forbids most of them in a TIFF file.
        tree.main.insert(tag::CHROMA_POSITIONING, Value::shorts(&[1]));
        if !tree.exif.is_empty() {
            tree.exif.extend([
                (tag::COMPONENTS, Value::opaque([1, 2, 3, 0])),
                (tag::PIXEL_WIDTH, Value::longs(&[image.size.0])),
                (tag::PIXEL_HEIGHT, Value::longs(&[image.size.1])),
            ]);
        }
        tree.write(&[])
    }

    /// The directories for an upright picture, with the fields that every format requires.
    pub(crate) fn into_tree(self, image: ImageFields) -> Tree {
        let (main, exif) =
            self.fields.into_iter().partition(|&(tag, _)| is_main(tag) || tag == tag::IPTC);
        let mut tree = Tree { main, exif, gps: self.gps };

        // Without a unit the numbers claim nothing, and a reader that overlooks it gets the usual.
        let (density, unit) = image.resolution.map_or(([72.0; 2], 1), |known| (known.0, 2));
        tree.main.extend([
            (tag::ORIENTATION, Value::shorts(&[1])),
            (tag::X_RESOLUTION, fraction(density[0])),
            (tag::Y_RESOLUTION, fraction(density[1])),
            (tag::RESOLUTION_UNIT, Value::shorts(&[unit])),
        ]);
        if !tree.exif.is_empty() {
            const UNCALIBRATED: u16 = 0xffff;
            let has_version_3_fields = tree.exif.range(0xa436..=0xa43c).next().is_some();
            let version = if has_version_3_fields { b"0300" } else { b"0232" };
            tree.exif.extend([
                (tag::EXIF_VERSION, Value::opaque(version)),
                (tag::FLASHPIX_VERSION, Value::opaque(b"0100")),
                (tag::COLOUR_SPACE, Value::shorts(&[if image.srgb { 1 } else { UNCALIBRATED }])),
            ]);
        }
        if !tree.gps.is_empty() {
            tree.gps.insert(tag::GPS_VERSION, Value { kind: BYTE, bytes: vec![2, 3, 0, 0] });
        }
        tree
    }

    /// Unless it is blank.
    fn text(&self, tag: u16) -> Option<String> {
        let text = text_of(tag, self.fields.get(&tag)?, Order::Big)?;
        // A zero parts the photographer's copyright from the editor's.
        charset::legible(&text.replace('\0', " ")).map(Into::into)
    }

    fn values(&self) -> impl Iterator<Item = &Value> {
        self.fields.values().chain(self.gps.values())
    }

    fn len(&self) -> usize {
        self.values().map(ifd::stored_len).sum()
    }
}

/// Whether a camera has marked its picture as Adobe RGB, in place of embedding a profile.
pub(super) fn marks_adobe_rgb(main: Directory) -> bool {
    let exif = main.child(tag::EXIF_DIRECTORY);
    let interop = exif.and_then(|exif| exif.child(tag::INTEROP_DIRECTORY));
    let index = interop.and_then(|interop| interop.bytes(tag::INTEROP_INDEX));
    let has_its_green = main
        .fractions(tag::PRIMARIES)
        .is_some_and(|[_, _, x, y]| (x - 0.21).abs() < 0.005 && (y - 0.71).abs() < 0.005);
    match exif.and_then(|exif| exif.number(tag::COLOUR_SPACE)) {
        Some(1) => false,
        // In no standard, but some cameras write it.
        Some(2) => true,
        _ => index.is_some_and(|index| index.starts_with(b"R03")) || has_its_green,
    }
}

/// The kept fields of the main directory: names, maker, software, date, credit, rating and
/// Windows' tags. The rest of it is about layout.
fn is_main(tag: u16) -> bool {
    matches!(tag, 269..=272 | 285 | 305 | 306 | 315 | 316 | 0x4746 | 0x4749 | tag::COPYRIGHT)
        || is_windows_text(tag)
}

/// The kept fields of the Exif directory: all of the standard's, but for those on storage, on
/// places in the frame and on the sensor. A maker's own fields and notes break when moved, and may
/// hold a preview or a location.
fn is_capture(tag: u16) -> bool {
    let exposure = matches!(tag, 0x829a | 0x829d | 0x8822 | 0x8824 | 0x8827 | 0x8830..=0x8835)
        || matches!(tag, 0x9201..=0x920a | 0xa20b | 0xa215);
    let dates = matches!(tag, 0x9003 | 0x9004 | 0x9010..=0x9012 | 0x9290..=0x9292);
    let conditions = matches!(tag, 0x9400..=0x9405 | 0xa401..=0xa40a | 0xa40c | 0xa460 | 0xa461);
    let equipment = matches!(tag, 0xa20e..=0xa210 | 0xa217 | 0xa300 | 0xa301 | 0xa430..=0xa435);
    let words = matches!(tag, tag::USER_COMMENT | 0xa420 | 0xa436..=0xa43c);
    exposure || dates || conditions || equipment || words
}

fn is_windows_text(tag: u16) -> bool {
    (tag::WINDOWS_TITLE..=tag::WINDOWS_SUBJECT).contains(&tag)
}

/// Whether a field's first eight bytes name its encoding.
fn is_labelled_text(tag: u16) -> bool {
    matches!(tag, tag::USER_COMMENT | tag::GPS_METHOD | tag::GPS_AREA)
}

/// A field as a big-endian block must have it. That goes for UTF-16 too.
fn portable(entry: Entry) -> Option<Value> {
    let value = entry.value()?;
    if !is_labelled_text(entry.tag) && !is_windows_text(entry.tag) {
        return Some(value);
    }
    let stored = Value { bytes: entry.bytes?.to_vec(), ..value };
    let text = text_of(entry.tag, &stored, entry.order)?;
    match stored.bytes.starts_with(b"JIS\0") {
        true => Some(Value::opaque(stored.bytes)),
        // Cameras leave stale memory after the end of a comment.
        false => Some(text_value(entry.tag, charset::legible(text.split('\0').next()?)?)),
    }
}

fn text_of(tag: u16, Value { kind, bytes }: &Value, order: Order) -> Option<String> {
    if is_windows_text(tag) && *kind != ASCII {
        Some(charset::wide(bytes, Order::Little))
    } else if is_labelled_text(tag) {
        Some(match bytes.split_at_checked(8) {
            Some((b"UNICODE\0", text)) => charset::wide(text, order),
            Some((b"ASCII\0\0\0" | b"JIS\0\0\0\0\0" | [0, ..], text)) => charset::narrow(text),
            _ => charset::narrow(bytes),
        })
    } else {
        matches!(*kind, ASCII | BYTE | ifd::UNDEFINED).then(|| charset::narrow(bytes))
    }
}

fn text_value(tag: u16, text: &str) -> Value {
    let units = text.encode_utf16();
    if is_windows_text(tag) {
        Value { kind: BYTE, bytes: units.chain([0]).flat_map(u16::to_le_bytes).collect() }
    } else if !is_labelled_text(tag) {
        Value::text(text)
    } else if text.is_ascii() {
        Value::opaque([b"ASCII\0\0\0", text.as_bytes()].concat())
    } else {
        let bytes = b"UNICODE\0".iter().copied().chain(units.flat_map(u16::to_be_bytes));
        Value::opaque(bytes.collect::<Vec<_>>())
    }
}

/// "1/250" or "0.004".
pub(super) fn parse_fraction(text: &str) -> Option<f64> {
    let (numerator, denominator) = text.split_once('/').unwrap_or((text, "1"));
    let value = numerator.trim().parse::<f64>().ok()? / denominator.trim().parse::<f64>().ok()?;
    FRACTIONS.contains(&value).then_some(value)
}

fn fraction(value: f64) -> Value {
    let is_whole = |value: f64| (value - value.round()).abs() < 1e-6 * value;
    match value {
        _ if is_whole(value) => Value::rational(value.round() as usize, 1),
        _ if is_whole(1.0 / value) => Value::rational(1, (1.0 / value).round() as usize),
        ..1.0 => Value::rational((value * 1e6).round() as usize, 1_000_000),
        _ => Value::rational((value * 1e3).round() as usize, 1000),
    }
}
