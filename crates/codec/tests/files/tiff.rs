use std::io::Cursor;

use ::tiff::encoder::{Compression, Predictor, TiffEncoder, colortype};
use semisparse_codec::{Notice, Samples, decode};

use crate::*;

pub const BITS: u16 = 258;
pub const INTERPRETATION: u16 = 262;
pub const SAMPLES: u16 = 277;
const FILL_ORDER: u16 = 266;
const PLANAR: u16 = 284;
const PREDICTOR: u16 = 317;
const PALETTE: u16 = 320;
const TILE_WIDTH: u16 = 322;
const TILE_HEIGHT: u16 = 323;
const EXTRA_SAMPLES: u16 = 338;
const FORMAT: u16 = 339;

/// A big-endian file with these uncompressed strips or tiles, and fields of 16-bit numbers.
pub fn write(
    (width, height): (usize, usize),
    fields: &[(u16, &[u16])],
    chunks: &[Vec<u8>],
) -> Vec<u8> {
    let mut file = b"MM\0\x2a....".to_vec();
    let mut append = |bytes: &[u8]| {
        file.extend(bytes);
        (file.len() - bytes.len()) as u16
    };
    let offsets: Vec<u16> = chunks.iter().map(|chunk| append(chunk)).collect();
    let lens: Vec<u16> = chunks.iter().map(|chunk| chunk.len() as u16).collect();
    let tiled = fields.iter().any(|&(tag, _)| tag == TILE_WIDTH);
    let (offsets_tag, lens_tag) = if tiled { (324, 325) } else { (273, 279) };
    let size = [width as u16, height as u16];
    let mut fields = [fields, &[(256, &size[..1]), (257, &size[1..])]].concat();
    fields.extend([(offsets_tag, &offsets[..]), (lens_tag, &lens[..])]);
    fields.sort();

    let mut directory = vec![fields.len() as u16];
    for (tag, values) in fields {
        let [first, second] = match *values {
            [value] => [value, 0],
            [first, second] => [first, second],
            _ => [0, append(&big_endian(values))],
        };
        directory.extend([tag, 3, 0, values.len() as u16, first, second]);
    }
    directory.extend([0, 0]);
    let start = u32::from(append(&big_endian(&directory)));
    file[4..8].copy_from_slice(&start.to_be_bytes());
    file
}

fn big_endian(values: &[u16]) -> Vec<u8> {
    values.iter().flat_map(|value| value.to_be_bytes()).collect()
}

/// Two pixels in one strip.
fn pair(fields: &[(u16, &[u16])], strip: &[u8]) -> Samples {
    samples(&open(write((2, 1), fields, &[strip.to_vec()])))
}

pub fn planar_tiles() -> Vec<u8> {
    let (pixels, mut tiles) = (translucent_scene(), Vec::new());
    for channel in [0, 1, 2, 3] {
        for (left, top) in (0..6).map(|tile| (tile % 3 * 16, tile / 3 * 16)) {
            let at =
                |i: usize| (top + i / 16).min(HEIGHT - 1) * WIDTH + (left + i % 16).min(WIDTH - 1);
            let tile: Vec<u16> =
                (0..256).map(|i| (pixels[at(i)][channel] * 65535.0) as u16).collect();
            tiles.push(big_endian(&tile));
        }
    }
    let fields: [(u16, &[u16]); 7] = [
        (BITS, &[16; 4]),
        (INTERPRETATION, &[2]),
        (SAMPLES, &[4]),
        (PLANAR, &[2]),
        (TILE_WIDTH, &[16]),
        (TILE_HEIGHT, &[16]),
        (EXTRA_SAMPLES, &[2]),
    ];
    write((WIDTH, HEIGHT), &fields, &tiles)
}

pub fn palette() -> Vec<u8> {
    let palette = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12].map(|level| level * 257);
    write(
        (2, 1),
        &[(BITS, &[2]), (INTERPRETATION, &[3]), (PALETTE, &palette)],
        &[vec![0b1101_0000]],
    )
}

pub fn big_tiff(compression: Compression, pages: usize) -> Vec<u8> {
    let mut file = Cursor::new(Vec::new());
    let encoder = TiffEncoder::new_big(&mut file).unwrap().with_compression(compression);
    let mut encoder = encoder.with_predictor(Predictor::Horizontal);
    for _ in 0..pages {
        let mut image = encoder.new_image::<colortype::RGB8>(WIDTH as u32, HEIGHT as u32).unwrap();
        image.rows_per_strip(8).unwrap();
        image.write_data(&bytes(&scene(), 3)).unwrap();
    }
    file.into_inner()
}

#[test]
fn compressed_strips_open() {
    for compression in
        [Compression::Lzw, Compression::Packbits, Compression::Deflate(Default::default())]
    {
        assert_eq!(samples(&open(big_tiff(compression, 1))), Samples::U8(bytes(&scene(), 4)));
    }
}

#[test]
fn planar_tiles_keep_their_16_bits() {
    assert_shows(&open(planar_tiles()), &translucent_scene(), 0.01);
}

#[test]
fn floats_are_harmless_light() {
    let fields = |bits| [(BITS, bits), (INTERPRETATION, &[1][..]), (FORMAT, &[3][..])];
    let expected = Samples::F32(vec![512.0, 512.0, 512.0, 1.0, 0.0, 0.0, 0.0, 1.0]);
    assert_eq!(pair(&fields(&[16][..]), &[0x60, 0, 0xbc, 0]), expected);
    assert_eq!(
        pair(&fields(&[32][..]), [512.0, f32::NAN].map(f32::to_be_bytes).as_flattened()),
        expected
    );
    assert_eq!(
        pair(&fields(&[64][..]), [512.0, -3.0].map(f64::to_be_bytes).as_flattened()),
        expected
    );
}

#[test]
fn palettes_inverted_bits_and_inks_open() {
    assert_eq!(samples(&open(palette())), Samples::U8(vec![4, 8, 12, 255, 2, 6, 10, 255]));

    let black_then_white = Samples::U8(vec![0, 0, 0, 255, 255, 255, 255, 255]);
    assert_eq!(pair(&[(INTERPRETATION, &[0])], &[0b1000_0000]), black_then_white);
    assert_eq!(pair(&[(INTERPRETATION, &[0]), (FILL_ORDER, &[2])], &[1]), black_then_white);
    let inks: [(u16, &[u16]); 3] = [(BITS, &[8]), (INTERPRETATION, &[5]), (SAMPLES, &[4])];
    assert_eq!(pair(&inks, &[0, 0, 0, 255, 0, 0, 0, 0]), black_then_white);
}

#[test]
fn an_extra_channel_is_alpha_only_if_it_says_so() {
    let open = |kind: u16| {
        let rgb: [(u16, &[u16]); 3] = [(BITS, &[8]), (INTERPRETATION, &[2]), (SAMPLES, &[4])];
        let fields = [&rgb[..], &[(PREDICTOR, &[2]), (EXTRA_SAMPLES, &[kind])]];
        pair(&fields.concat(), &[10, 20, 30, 51, 1, 1, 1, 0])
    };
    assert_eq!(open(0), Samples::U8(vec![10, 20, 30, 255, 11, 21, 31, 255]));
    assert_eq!(open(1), Samples::U8(vec![50, 100, 150, 51, 55, 105, 155, 51]));
    assert_eq!(open(2), Samples::U8(vec![10, 20, 30, 51, 11, 21, 31, 51]));
}

#[test]
fn further_pages_give_a_notice() {
    assert_eq!(decode(big_tiff(Compression::Lzw, 2)).unwrap().tags.notices, [Notice::FirstPage]);
}

#[test]
fn raw_files_are_not_mistaken_for_their_previews() {
    let dng: &[(u16, &[u16])] = &[(50706, &[0x104])];
    let nef: &[(u16, &[u16])] = &[(254, &[1]), (271, &[0x4e00])];
    for marks in [dng, nef] {
        let file = write((1, 1), &[marks, &[(INTERPRETATION, &[1])]].concat(), &[vec![0]]);
        assert!(refusal(file).contains("camera RAW"));
    }
}
