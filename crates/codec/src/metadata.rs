//! EXIF: the orientation to apply, and the fields that stay true of an edited picture.

use std::io::Cursor;

use exif::experimental::Writer;
use exif::{Context, Exif, Field, In, Reader, Tag, Value};
use image::metadata::Orientation;

/// A JPEG segment holds 65,527 bytes of EXIF. The rest is for directories and fields that we add.
const MAX_BYTES: usize = 64_000;

/// The fields of a file's main picture, with nothing left that describes how it was stored.
#[derive(Debug, Default)]
pub(crate) struct Metadata {
    fields: Vec<Field>,
    orientation: Option<Orientation>,
}

impl Metadata {
    /// Reads a bare EXIF block. Whatever is damaged is left out: the picture matters more.
    pub(crate) fn from_block(block: &[u8]) -> Self {
        let block = block.strip_prefix(b"Exif\0\0").unwrap_or(block);
        Self::salvage(Reader::new().continue_on_error(true).read_raw(block.to_vec()))
    }

    /// Finds the block in a PNG, WebP or HEIF file, or reads a TIFF file's own fields.
    pub(crate) fn from_file(file: &[u8]) -> Self {
        // This spares a large TIFF the copy that the forgiving reader makes.
        if let Ok((fields, _)) = exif::parse_exif(file) {
            return Self::select(&mut fields.iter());
        }
        let mut file = Cursor::new(file);
        Self::salvage(Reader::new().continue_on_error(true).read_from_container(&mut file))
    }

    fn salvage(read: Result<Exif, exif::Error>) -> Self {
        read.or_else(|error| error.distill_partial_result(drop))
            .map(|exif| Self::select(&mut exif.fields()))
            .unwrap_or_default()
    }

    fn select(fields: &mut dyn Iterator<Item = &Field>) -> Self {
        let mut metadata = Self::default();
        let mut room = MAX_BYTES;
        for field in fields.filter(|field| field.ifd_num == In::PRIMARY) {
            if field.tag == Tag::Orientation {
                let code = field.value.get_uint(0).and_then(|code| code.try_into().ok());
                metadata.orientation = code.and_then(Orientation::from_exif);
            } else if survives_editing(field.tag)
                && !metadata.fields.iter().any(|kept| kept.tag == field.tag)
                && let Some(left) = stored_len(&field.value).and_then(|len| room.checked_sub(len))
            {
                room = left;
                metadata.fields.push(field.clone());
            }
        }
        metadata
    }

    pub(crate) fn orientation(&self) -> Orientation {
        self.orientation.unwrap_or(Orientation::NoTransforms)
    }

    pub(crate) fn remove_location(&mut self) {
        self.fields.retain(|field| field.tag.context() != Context::Gps);
    }

    /// The fields for an upright picture of this size.
    pub(crate) fn into_fields(mut self, (width, height): (usize, usize)) -> Vec<Field> {
        if self.fields.iter().any(|field| field.tag.context() == Context::Exif) {
            self.fields.push(field(Tag::PixelXDimension, Value::Long(vec![width as u32])));
            self.fields.push(field(Tag::PixelYDimension, Value::Long(vec![height as u32])));
        }
        if !self.fields.is_empty() {
            self.fields.push(field(Tag::Orientation, Value::Short(vec![1])));
        }
        self.fields
    }

    /// The block for an upright picture of this size, if there is anything to say.
    pub(crate) fn into_block(self, size: (usize, usize)) -> Option<Vec<u8>> {
        write(&self.into_fields(size), None).ok()
    }
}

pub(crate) fn field(tag: Tag, value: Value) -> Field {
    Field { tag, ifd_num: In::PRIMARY, value }
}

/// A big-endian TIFF structure: an EXIF block, or with strips a whole TIFF file.
pub(crate) fn write(fields: &[Field], strips: Option<&[&[u8]]>) -> Result<Vec<u8>, exif::Error> {
    let mut writer = Writer::new();
    fields.iter().for_each(|field| writer.push_field(field));
    let mut len = 2 * MAX_BYTES;
    if let Some(strips) = strips {
        writer.set_strips(strips, In::PRIMARY);
        len += strips.iter().map(|strip| strip.len() + 8).sum::<usize>();
    }
    let mut file = Cursor::new(Vec::with_capacity(len));
    writer.write(&mut file, false)?;
    Ok(file.into_inner())
}

fn survives_editing(tag: Tag) -> bool {
    match tag.context() {
        // Most of this directory is about layout, and the rest can hide XMP with a location.
        Context::Tiff => matches!(
            tag,
            Tag::Make
                | Tag::Model
                | Tag::Software
                | Tag::DateTime
                | Tag::Artist
                | Tag::Copyright
                | Tag::ImageDescription
                | Tag::XResolution
                | Tag::YResolution
                | Tag::ResolutionUnit
        ),
        // Maker notes break when moved, and may hold a preview or a location of their own.
        _ => !matches!(
            tag,
            Tag::MakerNote
                | Tag::PixelXDimension
                | Tag::PixelYDimension
                | Tag::SubjectArea
                | Tag::SubjectLocation
                | Tag::CompressedBitsPerPixel
        ),
    }
}

/// The bytes that a field takes at most, or `None` if it cannot be written.
fn stored_len(value: &Value) -> Option<usize> {
    const ENTRY_AND_PADDING: usize = 13;
    let len = match value {
        Value::Byte(values) | Value::Undefined(values, _) => values.len(),
        Value::Ascii(texts) => texts.iter().map(|text| text.len() + 1).sum(),
        Value::SByte(values) => values.len(),
        Value::Short(values) => 2 * values.len(),
        Value::SShort(values) => 2 * values.len(),
        Value::Long(values) => 4 * values.len(),
        Value::SLong(values) => 4 * values.len(),
        Value::Float(values) => 4 * values.len(),
        Value::Rational(values) => 8 * values.len(),
        Value::SRational(values) => 8 * values.len(),
        Value::Double(values) => 8 * values.len(),
        Value::Unknown(..) => return None,
    };
    Some(len + ENTRY_AND_PADDING)
}
