use moxcms::ColorProfile;
use semisparse_codec::{Envelope, Error, Format, Notice, Samples, Ycbcr};

use crate::*;

fn iso_box(kind: &[u8], parts: &[&[u8]]) -> Vec<u8> {
    let content = parts.concat();
    [&(content.len() as u32 + 8).to_be_bytes(), kind, &content].concat()
}

/// A container whose primary item has these properties, after a thumbnail with a size of its own.
pub fn heif(brand: &[u8; 4], (width, height): (u32, u32), properties: &[Vec<u8>]) -> Vec<u8> {
    let size = |width: u32, height: u32| {
        iso_box(b"ispe", &[&[0; 4], &width.to_be_bytes(), &height.to_be_bytes()])
    };
    let indices: Vec<u8> = (0..=properties.len() as u8).map(|i| 0x82 + i).collect();
    let ipma = [&[0, 0, 0, 0, 0, 0, 0, 2, 0, 1, 1, 1, 0, 2, indices.len() as u8][..], &indices];
    let ipco = iso_box(b"ipco", &[&size(1, 1), &size(width, height), &properties.concat()]);
    // The primary item is the first 1000 bytes.
    let iloc = [0, 0, 0, 0, 0x44, 0, 0, 1, 0, 2, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 3, 232];
    let meta = [
        vec![0; 4],
        iso_box(b"pitm", &[&[0, 0, 0, 0, 0, 2]]),
        iso_box(b"iloc", &[&iloc]),
        iso_box(b"iprp", &[&ipco, &iso_box(b"ipma", &ipma)]),
    ];
    let mut file =
        [iso_box(b"ftyp", &[b"mif1\0\0\0\0", brand]), iso_box(b"meta", &[&meta.concat()])].concat();
    file.extend(b"\0\0\0\0mdat");
    file.resize(file.len().max(1000), 0);
    file
}

pub fn code_points(primaries: u8, transfer: u8) -> Vec<u8> {
    iso_box(b"colr", &[b"nclx", &[0, primaries, 0, transfer, 0, 6, 0x80]])
}

fn ten_bits() -> Vec<u8> {
    iso_box(b"pixi", &[&[0, 0, 0, 0, 3, 10, 10, 10]])
}

/// A JPEG XL header of these fields, each a value and its number of bits, in a container.
fn jxl(fields: &[(u32, usize)]) -> Vec<u8> {
    let bits: Vec<u8> = fields
        .iter()
        .flat_map(|&(value, len)| (0..len).map(move |i| (value >> i & 1) as u8))
        .collect();
    let header: Vec<u8> =
        bits.chunks(8).map(|bits| bits.iter().rfold(0, |byte, bit| byte << 1 | bit)).collect();
    let exif = iso_box(b"Exif", &[&[0; 4], &metadata::block(6)]);
    [iso_box(b"JXL ", &[b"\r\n\x87\n"]), exif, iso_box(b"jxlc", &[&[0xff, 0x0a], &header])].concat()
}

/// 8 × 8 pixels, animated, of 12 bits, with alpha and P3 primaries.
pub fn rich_jxl() -> Vec<u8> {
    let size = [(1, 1), (0, 5), (1, 3)];
    let animation = [(0, 1), (1, 1), (0, 5), (1, 1), (0, 7)];
    let samples = [(0, 1), (2, 2), (1, 1), (1, 2), (1, 1), (1, 1)];
    let colours = [(0, 2), (0, 2), (1, 2), (2, 2), (9, 4)];
    jxl(&[&size[..], &animation, &samples, &colours].concat())
}

fn envelope(file: &[u8]) -> Envelope {
    Envelope::read(file).unwrap().unwrap()
}

fn filled(file: &[u8], rgba: [u8; 4]) -> Picture {
    envelope(file).fill(1, 1, Samples::U8(rgba.to_vec())).unwrap()
}

#[test]
fn the_brand_tells_avif_from_heic() {
    assert_eq!(envelope(&heif(b"avif", (1, 1), &[])).format(), Format::Avif);
    assert_eq!(envelope(&heif(b"heic", (1, 1), &[])).format(), Format::Heic);
}

#[test]
fn a_profile_or_code_points_go_with_the_samples() {
    let tags = |colour| filled(&heif(b"heic", (1, 1), &[colour]), [0; 4]).tags;
    let icc = ColorProfile::new_adobe_rgb().encode().unwrap();
    assert_eq!(tags(iso_box(b"colr", &[b"prof", &icc])).profile, Some(icc));
    assert_eq!(tags(code_points(1, 13)).profile, None);
    assert!((tags(code_points(12, 13)).colour.unwrap().to_srgb[0][0] - 1.2249).abs() < 2e-3);
}

#[test]
fn the_browser_converts_only_where_that_changes_nothing() {
    let conversion = |profile: ColorProfile| {
        let colour = iso_box(b"colr", &[b"prof", &profile.encode().unwrap()]);
        envelope(&heif(b"heic", (1, 1), &[colour])).conversion()
    };
    assert_eq!(conversion(ColorProfile::new_display_p3()), Some("display-p3"));
    assert_eq!(conversion(ColorProfile::new_adobe_rgb()), None);
}

#[test]
fn pq_and_hlg_become_light_with_white_at_1() {
    for (transfer, white) in [(16, 148), (18, 191)] {
        let picture =
            filled(&heif(b"avif", (1, 1), &[code_points(9, transfer)]), [white, white, white, 51]);
        assert!(matches!(samples(&picture), Samples::F32(_)));
        assert_shows(&picture, &[[1.0, 1.0, 1.0, 0.2]], 2.0);
    }
}

#[test]
fn planes_keep_their_depth_and_are_turned_upright() {
    let file = heif(b"avif", (2, 1), &[ten_bits(), iso_box(b"irot", &[&[1]])]);
    let planes = [64, 503, 512, 512];
    let frame = Ycbcr {
        planes: &planes,
        size: (2, 1),
        subsampling: (2, 2),
        bits: 10,
        matrix: "bt709",
        full_range: false,
    };
    let picture = envelope(&file).fill_planes(&frame).unwrap();
    let level = 439.0 / 876.0;
    assert_eq!(picture.raster.size(), (1, 2));
    assert_shows(&picture, &[[level, level, level, 1.0], [0.0, 0.0, 0.0, 1.0]], 0.01);
    assert_eq!(filled(&file, [0; 4]).tags.notices, [Notice::ReducedDepth]);
}

#[test]
fn a_jpeg_xl_header_gives_gamut_depth_and_animation() {
    assert_eq!(envelope(&jxl(&[(1, 1), (0, 5), (1, 3), (1, 1)])).conversion(), Some("srgb"));
    assert_eq!(envelope(&rich_jxl()).conversion(), Some("display-p3"));
    let tags = filled(&rich_jxl(), [0; 4]).tags;
    assert_eq!(tags.notices, [Notice::FirstFrame, Notice::ReducedDepth]);
    assert!(tags.profile.is_some() && tags.exif.is_some());
}

#[test]
fn huge_and_truncated_files_never_reach_the_outside_decoder() {
    let huge_jxl = jxl(&[(0, 1), (2, 2), (19_999, 18), (1, 3), (1, 1)]);
    for file in [heif(b"heic", (20_000, 20_000), &[]), huge_jxl] {
        assert!(matches!(Envelope::read(&file), Err(Error::TooLarge { width: 20_000, .. })));
    }
    for file in [heif(b"avif", (1, 1), &[]), rich_jxl()] {
        assert!(matches!(Envelope::read(&file[..file.len() - 1]), Err(Error::Truncated(_))));
    }
}
