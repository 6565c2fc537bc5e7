use std::io::Cursor;

use exif::{Context, In, Reader, Tag, Value};
use image::metadata::Orientation;
use image::{DynamicImage, RgbaImage};
use semisparse_codec::{Options, Samples};

use crate::blocks::{exif, text, utf16};
use crate::saving::TARGETS;
use crate::*;

/// A block as a camera writes it, with a place, a maker note and a thumbnail.
pub fn block(orientation: u16) -> Vec<u8> {
    exif(&[
        (Tag::Make, text("Pinhole")),
        (Tag::Orientation, Value::Short(vec![orientation])),
        (Tag::DateTimeOriginal, text("2024:05:06 07:08:09")),
        (Tag::PixelXDimension, Value::Long(vec![9999])),
        (Tag::MakerNote, Value::Undefined(b"SECRET".to_vec(), 0)),
        (Tag::GPSAreaInformation, Value::Undefined(b"HARBOUR".to_vec(), 0)),
    ])
}

pub fn photo(exif: &[u8]) -> Vec<u8> {
    jpeg::rgb(|encoder| encoder.add_exif_metadata(exif).unwrap())
}

/// A field of a file, as another reader sees it.
pub fn field(file: &[u8], tag: Tag) -> Option<Value> {
    let exif = Reader::new().read_from_container(&mut Cursor::new(file)).ok()?;
    Some(exif.get_field(tag, In::PRIMARY)?.value.clone())
}

#[test]
fn each_orientation_is_applied_once() {
    let Samples::U8(stored) = samples(&open(photo(&block(1)))) else { panic!("not 8 bits") };
    let stored = RgbaImage::from_raw(WIDTH as u32, HEIGHT as u32, stored).unwrap();
    for code in 1..=8 {
        let mut expected = DynamicImage::from(stored.clone());
        expected.apply_orientation(Orientation::from_exif(code).unwrap());
        let picture = open(photo(&block(code.into())));
        assert_eq!(picture.raster.size(), (expected.width() as usize, expected.height() as usize));
        assert_eq!(samples(&picture), Samples::U8(expected.into_bytes()), "orientation {code}");
        assert_eq!(
            Orientation::from_exif_chunk(&picture.tags.exif.unwrap()),
            Some(Orientation::NoTransforms)
        );
    }
}

#[test]
fn png_and_tiff_are_turned_too() {
    let mut png = Vec::new();
    let mut writer = png::Encoder::new(&mut png, 2, 1).write_header().unwrap();
    writer.write_image_data(&[1, 2]).unwrap();
    writer.write_chunk(png::chunk::eXIf, &block(8)).unwrap();
    writer.finish().unwrap();
    let fields: [(u16, &[u16]); 3] =
        [(tiff::BITS, &[8]), (tiff::INTERPRETATION, &[1]), (274, &[8])];

    for file in [png, tiff::write((2, 1), &fields, &[vec![1, 2]])] {
        let picture = open(file);
        assert_eq!(picture.raster.size(), (1, 2));
        assert_eq!(samples(&picture), Samples::U8(vec![2, 2, 2, 255, 1, 1, 1, 255]));
    }
}

#[test]
fn saving_keeps_camera_and_date_and_the_place_only_on_request() {
    for target in TARGETS {
        for keep in [Keep::AllButLocation, Keep::Everything] {
            let metadata = SourceMetadata { exif: Some(block(6)), ..SourceMetadata::default() };
            let options = Options { metadata, keep, ..Options::new(target) };
            let file = save(&Samples::U8(bytes(&scene(), 4)), options);

            let make = field(&file, Tag::Make).unwrap();
            assert_eq!(make.display_as(Tag::Make).to_string(), "\"Pinhole\"");
            assert_eq!(field(&file, Tag::Orientation).unwrap().get_uint(0), Some(1));
            assert!(contains(&file, "2024:05:06 07:08:09"));
            assert!(!contains(&file, "THUMBNAIL") && !contains(&file, "SECRET"));
            assert_eq!(contains(&file, "HARBOUR"), keep == Keep::Everything, "{target:?}");
            assert!(contains(&open(file).tags.exif.unwrap(), "Pinhole"));
        }
    }
}

#[test]
fn a_damaged_block_costs_neither_the_picture_nor_its_orientation() {
    let block = block(6);
    assert_eq!(open(photo(&block[..block.len() / 2])).raster.size(), (HEIGHT, WIDTH));
    assert_eq!(open(photo(b"nonsense")).tags.exif, None);
}

#[test]
fn an_export_has_the_fields_that_its_format_requires_and_none_that_it_forbids() {
    for target in TARGETS {
        let file = export(photo(&block(1)), target, Keep::Everything);
        let required = [
            Tag::XResolution,
            Tag::ExifVersion,
            Tag::FlashpixVersion,
            Tag::ColorSpace,
            Tag::GPSVersionID,
        ];
        assert!(required.iter().all(|&tag| field(&file, tag).is_some()), "{target:?}");

        let is_tiff = matches!(target, Target::Tiff | Target::Tiff16);
        for (tag, value) in [(Tag::YCbCrPositioning, 1), (Tag::PixelXDimension, WIDTH as u32)] {
            assert_eq!(field(&file, tag).and_then(|v| v.get_uint(0)), (!is_tiff).then_some(value));
        }
        assert_eq!(field(&file, Tag::ComponentsConfiguration).is_none(), is_tiff);
    }
}

pub fn wide_texts() -> Vec<u8> {
    let block = exif(&[
        (Tag::Artist, text("Zoë")),
        (Tag::UserComment, Value::Undefined([b"UNICODE\0", &utf16("海辺")[..]].concat(), 0)),
        (Tag(Context::Tiff, 0x9c9e), Value::Byte(utf16("boats;海\0"))),
        (Tag(Context::Tiff, 0x4746), Value::Short(vec![4])),
    ]);
    // The artist's type becomes Exif 3.0's UTF-8.
    photo(&replace(block, &[0x3b, 1, 2, 0], &[0x3b, 1, 129, 0]))
}

#[test]
fn text_in_utf8_and_utf16_and_the_tags_of_windows_are_kept() {
    for target in TARGETS {
        let file = export(wide_texts(), target, Keep::AllButLocation);
        let bytes = |tag| match field(&file, tag).unwrap() {
            Value::Ascii(texts) => texts.concat(),
            Value::Byte(bytes) | Value::Undefined(bytes, _) => bytes,
            other => panic!("{other:?}"),
        };
        assert_eq!(bytes(Tag::Artist), "Zoë".as_bytes());
        // The block is big-endian now, but Windows' tags never are.
        assert_eq!(bytes(Tag::UserComment), b"UNICODE\0\x6d\x77\x8f\xba");
        assert_eq!(bytes(Tag(Context::Tiff, 0x9c9e)), utf16("boats;海\0"));
        assert_eq!(field(&file, Tag(Context::Tiff, 0x4746)).unwrap().get_uint(0), Some(4));
    }
}

#[test]
fn a_field_too_long_for_a_jpeg_costs_only_itself() {
    let block =
        exif(&[(Tag::Make, text("Pinhole")), (Tag::ImageDescription, text(&"ab".repeat(40_000)))]);
    let source = containers::heif_with(&[], &[(b"Exif", 1, &[&[0; 4], &block[..]].concat())]);
    for (target, fits) in [(Target::Png, true), (Target::Jpeg(90), false)] {
        let file = export(source.clone(), target, Keep::Everything);
        assert_eq!((contains(&file, "Pinhole"), contains(&file, "abababab")), (true, fits));
    }
}
