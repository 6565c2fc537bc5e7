use std::io::Cursor;

use ::tiff::encoder::{Compression, Predictor, TiffEncoder, colortype};
use semisparse_codec::{Notice, Samples, decode};

use crate::*;

pub const BITS: u16 = 258;
pub const INTERPRETATION: u16 = 262;
pub const SAMPLES: u16 = 277;
const COMPRESSION: u16 = 259;
const FILL_ORDER: u16 = 266;
const PLANAR: u16 = 284;
const PREDICTOR: u16 = 317;
const PALETTE: u16 = 320;
const TILE_WIDTH: u16 = 322;
const TILE_HEIGHT: u16 = 323;
const EXTRA_SAMPLES: u16 = 338;
const FORMAT: u16 = 339;

/// A big-endian file with these strips or tiles, and fields of 16-bit numbers.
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
    let dng: &[(u16, &[u16])] = &[(254, &[1]), (50706, &[0x104])];
    let nef: &[(u16, &[u16])] = &[(254, &[1]), (271, &[0x4e00])];
    for marks in [dng, nef] {
        let file = write((1, 1), &[marks, &[(INTERPRETATION, &[1])]].concat(), &[vec![0]]);
        assert!(refusal(file).contains("camera RAW"));
    }
    // The strip is a directory that says "colour filter array", and the first points to it.
    let sensor = big_endian(&[1, INTERPRETATION, 3, 0, 1, 32803, 0, 0, 0]);
    assert!(
        refusal(write((1, 1), &[(INTERPRETATION, &[1]), (330, &[8])], &[sensor]))
            .contains("camera RAW")
    );
    open(write((1, 1), &[(INTERPRETATION, &[1]), (271, &[0x4e00]), (50706, &[0x104])], &[vec![0]]));
}

#[test]
fn a_big_tiff_has_its_metadata_and_a_strip_may_have_any_number_of_rows() {
    use ::tiff::tags::Tag;
    let mut file = Cursor::new(Vec::new());
    let mut encoder = TiffEncoder::new_big(&mut file).unwrap();
    let mut image = encoder.new_image::<colortype::Gray8>(2, 1).unwrap();
    image.encoder().write_tag(Tag::RowsPerStrip, u32::MAX).unwrap();
    image.encoder().write_tag(Tag::Orientation, 6_u16).unwrap();
    image.encoder().write_tag(Tag::Artist, "Example").unwrap();
    image.write_data(&[1, 2]).unwrap();
    let picture = open(file.into_inner());
    assert_eq!(picture.raster.size(), (1, 2));
    assert!(contains(&picture.tags.exif.unwrap(), "Example"));
}

#[test]
fn lzw_tiles_open_whatever_their_runs() {
    let mut rng = fastrand::Rng::with_seed(1);
    let fields: [(u16, &[u16]); 5] = [
        (BITS, &[8]),
        (INTERPRETATION, &[1]),
        (COMPRESSION, &[5]),
        (TILE_WIDTH, &[16]),
        (TILE_HEIGHT, &[16]),
    ];
    for _ in 0..300 {
        let (width, height) = (rng.usize(1..=16), rng.usize(1..=16));
        let shown = |i: &usize| i % 16 < width && i / 16 < height;
        let tile: Vec<u8> = (0..256).map(|i| if shown(&i) { rng.u8(..3) } else { 0 }).collect();
        let mut encoder = match rng.bool() {
            true => weezl::encode::Encoder::with_tiff_size_switch(weezl::BitOrder::Msb, 8),
            false => weezl::encode::Encoder::new(weezl::BitOrder::Lsb, 8),
        };
        let picture = open(write((width, height), &fields, &[encoder.encode(&tile).unwrap()]));
        let expected = (0..256).filter(shown).flat_map(|i| [tile[i], tile[i], tile[i], 255]);
        assert_eq!(samples(&picture), Samples::U8(expected.collect()));
    }
}

/// Two rows of eight pixels, black from 2 to 5 and from 3 to 5, in each of the fax compressions.
pub fn faxes() -> Vec<Vec<u8>> {
    let (end, first, second) = ("000000000001", "0111 10 1000", "1000 11 1000");
    let schemes = [
        (2, 0, format!("{first} 000000 {second}")),
        (3, 0, format!("{end} {first} 000 {end} {second}")),
        (3, 1, format!("{end} 1 {first} {end} 0 011 1 1")),
        (4, 0, "001 0111 10 1 011 1 1".into()),
    ];
    let file = |(code, options, bits): (u16, u16, String)| {
        write(
            (8, 2),
            &[(INTERPRETATION, &[0]), (COMPRESSION, &[code]), (292, &[options])],
            &[pack(&bits)],
        )
    };
    schemes.map(file).into()
}

#[test]
fn faxes_open() {
    let shade = |c| if c == '#' { [0.0, 0.0, 0.0, 1.0] } else { [1.0; 4] };
    for file in faxes() {
        assert_shows(&open(file), &"..###......##...".chars().map(shade).collect::<Vec<_>>(), 0.0);
    }
}

#[test]
fn ycbcr_follows_its_reference_black_and_white() {
    let fields: [(u16, &[u16]); 5] = [
        (BITS, &[8]),
        (INTERPRETATION, &[6]),
        (SAMPLES, &[3]),
        (530, &[1, 1]),
        (532, &[16, 235, 128, 240, 128, 240]),
    ];
    let picture = open(write((2, 1), &fields, &[vec![235, 128, 128, 81, 90, 240]]));
    assert_shows(&picture, &[[1.0; 4], [1.0, 0.0, 0.0, 1.0]], 1.5);
}

/// One strip of JPEG, with grey 136 and alpha 120 in a block whose tables have only what it needs.
pub fn grey_alpha_jpeg() -> Vec<u8> {
    let table = |class: u8, symbol: u8| [&[class, 1][..], &[0; 15], &[symbol]].concat();
    let strip = [
        vec![0xff, 0xd8],
        jpeg::segment(0xdb, &[&[0][..], &[64; 64]].concat()),
        jpeg::segment(0xc0, &[8, 0, 8, 0, 8, 2, 0, 0x11, 0, 1, 0x11, 0]),
        jpeg::segment(0xc4, &[table(0, 1), table(0x10, 0)].concat()),
        jpeg::segment(0xda, &[2, 0, 0, 1, 0, 0, 63, 0]),
        pack("0 1 0 0 0 0 11"),
        vec![0xff, 0xd9],
    ];
    let fields: [(u16, &[u16]); 5] = [
        (BITS, &[8, 8]),
        (INTERPRETATION, &[1]),
        (SAMPLES, &[2]),
        (COMPRESSION, &[7]),
        (EXTRA_SAMPLES, &[2]),
    ];
    write((8, 8), &fields, &[strip.concat()])
}

#[test]
fn jpeg_strips_keep_their_components_apart() {
    assert_eq!(samples(&open(grey_alpha_jpeg())), Samples::U8([136, 136, 136, 120].repeat(64)));
    let fields: [(u16, &[u16]); 4] =
        [(BITS, &[8]), (INTERPRETATION, &[6]), (SAMPLES, &[3]), (COMPRESSION, &[7])];
    assert_shows(&open(write((WIDTH, HEIGHT), &fields, &[jpeg::rgb(|_| {})])), &scene(), 4.0);
}

#[test]
fn other_compressions_are_refused_by_name() {
    for (code, name) in [(6, "old-style JPEG"), (34925, "LZMA"), (50001, "WebP")] {
        let message = refusal(write((1, 1), &[(COMPRESSION, &[code])], &[vec![0]]));
        assert!(message.contains(&format!("not supported ({name}")), "{message}");
    }
    let raw_fax =
        write((8, 1), &[(COMPRESSION, &[4]), (293, &[2])], &[pack("0000001111 01 01 01 01")]);
    assert!(refusal(raw_fax).contains("not supported (a fax with uncompressed"));
}

#[test]
fn another_reader_opens_an_export_whether_or_not_it_would_compress() {
    let mut rng = fastrand::Rng::with_seed(1);
    let smooth = bytes(&translucent_scene(), 4).iter().map(|&v| u16::from(v) * 257).collect();
    for (rgba, compression) in
        [(smooth, 5), ((0..WIDTH * HEIGHT * 4).map(|_| rng.u16(..)).collect::<Vec<_>>(), 1)]
    {
        let file = save(&Samples::U16(rgba.clone()), Options::new(Target::Tiff16));
        let mut decoder = ::tiff::decoder::Decoder::new(Cursor::new(file)).unwrap();
        assert_eq!(decoder.get_tag_u32(::tiff::tags::Tag::Compression).unwrap(), compression);
        assert!(
            matches!(decoder.read_image().unwrap(), ::tiff::decoder::DecodingResult::U16(read) if read == rgba)
        );
    }
}
