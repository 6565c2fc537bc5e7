use ::exr::prelude::{Blocks, Compression};
use image::ImageFormat;
use semisparse_codec::{Error, Export, Notice, Options, Samples, Target, decode};

use crate::*;

#[test]
fn other_things_are_named_with_what_to_do() {
    for (file, words) in [
        (&b""[..], "empty"),
        (b"Dear reader", "not a picture"),
        (b"%PDF-1.7", "PDF document, which cannot be opened here. Export the page"),
        (b"II*\0\x10\0\0\0CR\x02\0", "RAW converter"),
        (b"\0\0\0\x10ftypcrx \0\0\0\x01", "camera RAW"),
        (b"FUJIFILMCCD-RAW ", "camera RAW"),
        (b"\0\0\0\x10ftypqt  \0\0\0\0", "video"),
        (b"8BPS\0\x01", "Photoshop"),
        (b"<?xml version='1.0'?><svg/>", "SVG"),
        (b"<!DOCTYPE html><svg/>", "web page"),
        (b"PK\x03\x04", "ZIP"),
    ] {
        let message = refusal(file.to_vec());
        assert!(message.contains(words), "{message}");
    }
}

#[test]
fn a_file_cut_anywhere_is_refused_or_opens_whole_or_with_a_warning() {
    let files = [
        jpeg::rgb(|_| {}),
        jpeg::rgb(|encoder| encoder.set_progressive(true)),
        jpeg::rgb(|encoder| encoder.set_optimized_huffman_tables(true)),
        plain::write(ImageFormat::Png, &scene()),
        plain::write(ImageFormat::WebP, &scene()),
        plain::write(ImageFormat::Bmp, &scene()),
        plain::gif(2),
        save(&Samples::U8(bytes(&scene(), 4)), Options::new(Target::Tiff)),
        tiff::palette(),
        radiance::runs(),
        exr::halves(Compression::ZIP16, Blocks::ScanLines),
        exr::luminance_chroma(),
    ];
    for (i, file) in files.iter().enumerate() {
        let whole = samples(&decode(file.clone()).unwrap());
        for len in 0..file.len() {
            // A JPEG can do without its end marker.
            let warned = |picture: Picture| {
                picture.tags.notices.contains(&Notice::Truncated)
                    || (i < 3 && samples(&picture) == whole)
            };
            assert!(decode(file[..len].to_vec()).map_or(true, warned), "file {i}, cut at {len}");
        }
    }
}

#[test]
fn a_wrong_checksum_is_refused() {
    let mut file = plain::write(ImageFormat::Png, &scene());
    let checksum = file.len() - 13;
    file[checksum] ^= 1;
    assert_eq!(refusal(file), "This PNG file is damaged (a checksum is wrong).");
}

#[test]
fn huge_pictures_are_refused_from_the_header() {
    let patched = |mut file: Vec<u8>, after: &[u8], skip: usize, bytes: &[u8]| {
        let at = file.windows(after.len()).position(|found| found == after).unwrap() + after.len();
        file[at + skip..][..bytes.len()].copy_from_slice(bytes);
        file
    };
    let sides = [20_000_u32.to_le_bytes(); 2];
    let mut png = Vec::new();
    let writer = png::Encoder::new(&mut png, 20_000, 20_000).write_header();
    writer.unwrap().write_chunk(png::chunk::IDAT, &[0]).unwrap();

    for file in [
        png,
        patched(jpeg::rgb(|_| {}), &[0xff, 0xc0], 3, &[0x4e, 0x20, 0x4e, 0x20]),
        patched(plain::gif(1), b"GIF89a", 0, &[0x20, 0x4e, 0x20, 0x4e]),
        patched(plain::write(ImageFormat::Bmp, &scene()), b"BM", 16, sides.as_flattened()),
        patched(exr::luminance_chroma(), b"dataWindow\0box2i\0", 12, sides.as_flattened()),
        tiff::write((20_000, 20_000), &[(tiff::INTERPRETATION, &[1])], &[vec![0]]),
        radiance::write("#?RADIANCE", "-Y 9000 +X 9000", &[]),
        radiance::write("#?RADIANCE", "-Y 1 +X 4000000000", &[]),
    ] {
        let error = decode(file).unwrap_err();
        assert!(matches!(error, Error::TooLarge { .. }), "{error}");
    }
}

#[test]
fn the_limits_are_above_what_cameras_make() {
    assert!(Export::new(16_320, 12_240, Options::new(Target::Jpeg(90))).is_ok());
    assert!(Export::new(14_204, 10_652, Options::new(Target::Tiff16)).is_ok());
    assert!(refusal(radiance::write("#?RADIANCE", "-Y 8000 +X 8000", &[])).contains("cut short"));
}
