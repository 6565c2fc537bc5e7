use std::io::Cursor;

use exif::experimental::Writer;
use exif::{Field, In, Reader, Tag, Value};
use image::metadata::Orientation;
use image::{DynamicImage, RgbaImage};
use semisparse_codec::{Options, Samples};

use crate::saving::TARGETS;
use crate::*;

/// A block as a camera writes it, with a place, a maker note and a thumbnail.
pub fn block(orientation: u16) -> Vec<u8> {
    let text = |text: &str| Value::Ascii(vec![text.into()]);
    let fields = [
        (Tag::Make, text("Pinhole")),
        (Tag::Orientation, Value::Short(vec![orientation])),
        (Tag::DateTimeOriginal, text("2024:05:06 07:08:09")),
        (Tag::PixelXDimension, Value::Long(vec![9999])),
        (Tag::MakerNote, Value::Undefined(b"SECRET".to_vec(), 0)),
        (Tag::GPSAreaInformation, Value::Undefined(b"HARBOUR".to_vec(), 0)),
    ]
    .map(|(tag, value)| Field { tag, ifd_num: In::PRIMARY, value });
    let mut writer = Writer::new();
    fields.iter().for_each(|field| writer.push_field(field));
    writer.set_jpeg(b"\xff\xd8THUMBNAIL\xff\xd9", In::THUMBNAIL);
    let mut block = Cursor::new(Vec::new());
    writer.write(&mut block, true).unwrap();
    block.into_inner()
}

pub fn photo(exif: &[u8]) -> Vec<u8> {
    jpeg::rgb(|encoder| encoder.add_exif_metadata(exif).unwrap())
}

fn contains(file: &[u8], text: &str) -> bool {
    file.windows(text.len()).any(|bytes| bytes == text.as_bytes())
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
        for keep_location in [false, true] {
            let options = Options { exif: Some(block(6)), keep_location, ..Options::new(target) };
            let file = save(&Samples::U8(bytes(&scene(), 4)), options);

            let exif = Reader::new().read_from_container(&mut Cursor::new(&file)).unwrap();
            let value = |tag| &exif.get_field(tag, In::PRIMARY).unwrap().value;
            assert_eq!(value(Tag::Make).display_as(Tag::Make).to_string(), "\"Pinhole\"");
            assert_eq!(value(Tag::Orientation).get_uint(0), Some(1));
            assert_eq!(value(Tag::PixelXDimension).get_uint(0), Some(WIDTH as u32));
            assert!(contains(&file, "2024:05:06 07:08:09"));
            assert!(!contains(&file, "THUMBNAIL") && !contains(&file, "SECRET"));
            assert_eq!(contains(&file, "HARBOUR"), keep_location, "{target:?}");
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
