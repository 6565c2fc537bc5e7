use std::io::{Cursor, Write};

use image::{ImageFormat, RgbaImage};
use png::{BitDepth, ColorType};
use semisparse_codec::{Notice, Samples, decode};

use crate::*;

pub fn write(format: ImageFormat, pixels: &[[f32; 4]]) -> Vec<u8> {
    let image = RgbaImage::from_raw(WIDTH as u32, HEIGHT as u32, bytes(pixels, 4)).unwrap();
    let mut file = Cursor::new(Vec::new());
    image.write_to(&mut file, format).unwrap();
    file.into_inner()
}

/// A PNG of two pixels. Each item of `frames` is one row.
fn png(
    colours: ColorType,
    depth: BitDepth,
    frames: &[&[u8]],
    set_up: impl FnOnce(&mut png::Encoder<&mut Vec<u8>>),
) -> Vec<u8> {
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, 2, 1);
    encoder.set_color(colours);
    encoder.set_depth(depth);
    set_up(&mut encoder);
    let mut writer = encoder.write_header().unwrap();
    frames.iter().for_each(|frame| writer.write_image_data(frame).unwrap());
    writer.finish().unwrap();
    file
}

pub fn gif(frames: u8) -> Vec<u8> {
    let mut encoder = gif::Encoder::new(Vec::new(), 2, 1, &[10, 20, 30, 200, 100, 0]).unwrap();
    for first in 0..frames {
        let frame = gif::Frame::from_indexed_pixels(2, 1, [first, 1], Some(1));
        encoder.write_frame(&frame).unwrap();
    }
    encoder.into_inner().unwrap()
}

#[test]
fn transparency_survives_exactly() {
    for format in [ImageFormat::Png, ImageFormat::WebP, ImageFormat::Bmp] {
        let expected = Samples::U8(bytes(&translucent_scene(), 4));
        assert_eq!(samples(&open(write(format, &translucent_scene()))), expected, "{format:?}");
    }
}

#[test]
fn png_palettes_keys_and_small_depths_are_expanded() {
    let indexed = png(ColorType::Indexed, BitDepth::One, &[&[0b0100_0000]], |encoder| {
        encoder.set_palette(vec![1, 2, 3, 4, 5, 6]);
        encoder.set_trns(vec![7]);
    });
    assert_eq!(samples(&open(indexed)), Samples::U8(vec![1, 2, 3, 7, 4, 5, 6, 255]));

    let keyed = png(ColorType::Grayscale, BitDepth::Four, &[&[0x1f]], |encoder| {
        encoder.set_trns(vec![0, 15]);
    });
    assert_eq!(samples(&open(keyed)), Samples::U8(vec![17, 17, 17, 255, 255, 255, 255, 0]));
}

#[test]
fn an_interlaced_png_is_put_in_order() {
    let mut info = png::Info::with_size(2, 2);
    info.interlaced = true;
    // Passes 1, 6 and 7, each a row after its filter byte.
    let mut rows = flate2::write::ZlibEncoder::new(Vec::new(), flate2::Compression::fast());
    rows.write_all(&[0, 10, 0, 20, 0, 30, 40]).unwrap();
    let mut file = Vec::new();
    let writer = png::Encoder::with_info(&mut file, info).unwrap().write_header();
    writer.unwrap().write_chunk(png::chunk::IDAT, &rows.finish().unwrap()).unwrap();
    let expected = [10, 20, 30, 40].map(|level| [level, level, level, 255]).concat();
    assert_eq!(samples(&open(file)), Samples::U8(expected));
}

#[test]
fn apples_png_is_refused_by_name() {
    let file = blocks::in_png([0; 3], &[(b"CgBI", &[0; 4])], &[]);
    assert!(refusal(file).contains("not supported (Apple's"));
}

#[test]
fn sixteen_bits_stay_sixteen() {
    let file =
        png(ColorType::GrayscaleAlpha, BitDepth::Sixteen, &[&[1, 2, 3, 4, 5, 6, 7, 8]], |_| {});
    let expected = vec![0x102, 0x102, 0x102, 0x304, 0x506, 0x506, 0x506, 0x708];
    assert_eq!(samples(&open(file)), Samples::U16(expected));
}

#[test]
fn an_animation_gives_its_first_frame_and_a_notice() {
    let apng = png(
        ColorType::Rgba,
        BitDepth::Eight,
        &[&[10, 20, 30, 255, 0, 0, 0, 0], &[9; 8]],
        |encoder| {
            encoder.set_animated(2, 0).unwrap();
        },
    );
    for file in [apng, gif(2), animated_webp()] {
        let picture = decode(file).unwrap();
        assert_eq!(picture.tags.notices, [Notice::FirstFrame]);
        let Samples::U8(rgba) = samples(&picture) else { panic!("not 8 bits") };
        assert_eq!((&rgba[..4], rgba[7]), (&[10, 20, 30, 255][..], 0));
    }
    open(gif(1));
}

fn animated_webp() -> Vec<u8> {
    let chunk = |kind: &[u8], content: &[u8]| {
        [kind, &(content.len() as u32).to_le_bytes(), content].concat()
    };
    let frame = |rgba: [u8; 8]| {
        let mut still = Cursor::new(Vec::new());
        let image = RgbaImage::from_raw(2, 1, rgba.to_vec()).unwrap();
        image.write_to(&mut still, ImageFormat::WebP).unwrap();
        let placement = [0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 100, 0, 0, 2];
        chunk(b"ANMF", &[&placement, &still.get_ref()[12..]].concat())
    };
    let chunks = [
        b"WEBP".to_vec(),
        chunk(b"VP8X", &[0x12, 0, 0, 0, 1, 0, 0, 0, 0, 0]),
        chunk(b"ANIM", &[0; 6]),
        frame([10, 20, 30, 255, 0, 0, 0, 0]),
        frame([9; 8]),
    ];
    chunk(b"RIFF", &chunks.concat())
}

/// Two pixels from a palette, after an OS/2 header of this length.
pub fn os2_bmp(header_len: u8) -> Vec<u8> {
    let mut header = vec![header_len, 0, 0, 0, 2, 0, 0, 0, 1, 0, 0, 0, 1, 0, 1, 0];
    header.resize(header_len.into(), 0);
    let preamble = [b"BM\0\0\0\0\0\0\0\0", &[22 + header_len, 0, 0, 0][..]].concat();
    [preamble, header, vec![3, 2, 1, 0, 6, 5, 4, 0], vec![0x40, 0, 0, 0]].concat()
}

#[test]
fn os2_bitmaps_open_or_are_refused_by_name() {
    let mut array = [b"BA\0\0\0\0\0\0\0\0\0\0\0\0".to_vec(), os2_bmp(64)].concat();
    array[24] += 14;
    for file in [os2_bmp(16), os2_bmp(64), array] {
        assert_eq!(samples(&open(file)), Samples::U8(vec![1, 2, 3, 255, 4, 5, 6, 255]));
    }
    let mut huffman = os2_bmp(64);
    huffman[30] = 3;
    assert!(refusal(huffman).contains("not supported (OS/2's Huffman"));
}
