use moxcms::ColorProfile;
use semisparse_codec::{Container, Error, Format, Gamut, Notice, Samples, Ycbcr};

use crate::blocks::{exif, text};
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

/// A HEIC whose primary item is number 1 and has these properties. Each further item has a kind,
/// the item that it describes, and its data. The kind "prem" is only a reference to alpha.
pub fn heif_with(properties: &[Vec<u8>], items: &[(&[u8; 4], u8, &[u8])]) -> Vec<u8> {
    let (mut iinf, mut iref) = (vec![0, 0, 0, 0, 0, items.len() as u8], vec![0; 4]);
    let (mut iloc, mut idat) = (vec![1, 0, 0, 0, 0x44, 0, 0, items.len() as u8], Vec::new());
    for (&(kind, subject, data), id) in items.iter().zip(10..) {
        let id = if kind == b"av01" { 1 } else { id };
        iinf.extend(iso_box(
            b"infe",
            &[&[2, 0, 0, 0, 0, id, 0, 0], kind, b"\0application/rdf+xml\0"],
        ));
        iref.extend(match kind {
            b"prem" => iso_box(kind, &[&[0, subject, 0, 1, 0, id]]),
            _ => iso_box(b"cdsc", &[&[0, id, 0, 1, 0, subject]]),
        });
        let extent = [idat.len(), data.len()].map(|number| (number as u32).to_be_bytes());
        iloc.extend([&[0, id, 0, 1, 0, 0, 0, 1], extent.as_flattened()].concat());
        idat.extend(data);
    }
    let ipco = iso_box(
        b"ipco",
        &[&iso_box(b"ispe", &[&[0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 1]]), &properties.concat()],
    );
    let indices: Vec<u8> = (1..=properties.len() as u8 + 1).collect();
    let ipma = iso_box(b"ipma", &[&[0, 0, 0, 0, 0, 0, 0, 1, 0, 1, indices.len() as u8], &indices]);
    let meta = [
        iso_box(b"pitm", &[&[0, 0, 0, 0, 0, 1]]),
        iso_box(b"iinf", &[&iinf]),
        iso_box(b"iloc", &[&iloc]),
        iso_box(b"iref", &[&iref]),
        iso_box(b"iprp", &[&ipco, &ipma]),
        iso_box(b"idat", &[&idat]),
    ];
    [iso_box(b"ftyp", &[b"mif1\0\0\0\0heic"]), iso_box(b"meta", &[&[0; 4], &meta.concat()])]
        .concat()
}

/// A plain JPEG XL of 8 × 8 pixels, with this box.
pub fn jxl_with(kind: &[u8; 4], content: &[u8]) -> Vec<u8> {
    let stream = iso_box(b"jxlc", &[&[0xff, 0x0a, 0x41, 0x02]]);
    [iso_box(b"JXL ", &[b"\r\n\x87\n"]), iso_box(kind, &[content]), stream].concat()
}

/// Files that say Display P3 only in their coded pictures: an AV1 still, an AV1 sequence, and HEVC.
pub fn p3_in_bitstreams() -> [Vec<u8>; 3] {
    let p3 = "1 00001100 00001101";
    let av1 = |header: String| {
        let header = pack(&header);
        let units = [&[0x12, 0, 0x0a, header.len() as u8], &header[..]].concat();
        heif_with(&[iso_box(b"av1C", &[&[0x81, 0, 0, 0]])], &[(b"av01", 1, &units)])
    };
    let parameters = pack(&format!(
        "1 010 011 011 1 1111 1 1 1 1 111 111111 0 00 0 011 010 1 11 1 01 1 01 0 00 1 1 00000001 0 1 1010 {p3}"
    ));
    let unit = [&[0x42, 1, 1, 1, 0x60, 0, 0, 3, 0, 0x90, 0, 0, 3, 0, 0, 3, 0, 30], &parameters[..]]
        .concat();
    let config = iso_box(b"hvcC", &[&[0; 22], &[1, 33, 0, 1, 0, unit.len() as u8], &unit]);
    [
        av1(format!("000 1 1 00000 0000 0000 0 0 000 000 0 0 {p3}")),
        av1(format!(
            "000 0 0 0 0 00000 000000000000 01000 0 0000 0000 0 0 0 000 0000 1 00 1 1 110 000 0 0 {p3}"
        )),
        heif_with(&[code_points(2, 2), config], &[]),
    ]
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
    let colours = [(0, 2), (0, 2), (1, 2), (2, 2), (9, 4), (0, 1), (2, 2), (11, 4)];
    jxl(&[&size[..], &animation, &samples, &colours].concat())
}

fn container(file: &[u8]) -> Container {
    Container::read(file).unwrap().unwrap()
}

fn filled(file: &[u8], rgba: [u8; 4]) -> Picture {
    container(file).fill(1, 1, Samples::U8(rgba.to_vec())).unwrap()
}

#[test]
fn the_brand_tells_avif_from_heic() {
    assert_eq!(container(&heif(b"avif", (1, 1), &[])).format(), Format::Avif);
    assert_eq!(container(&heif(b"heic", (1, 1), &[])).format(), Format::Heic);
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
fn the_gamut_is_that_of_the_profile_until_the_browser_converts() {
    let tagged = |profile: ColorProfile| {
        container(&heif(
            b"heic",
            (1, 1),
            &[iso_box(b"colr", &[b"prof", &profile.encode().unwrap()])],
        ))
    };
    assert_eq!(tagged(ColorProfile::new_srgb()).gamut(), Gamut::Srgb);
    assert_eq!(tagged(ColorProfile::new_display_p3()).gamut(), Gamut::DisplayP3);
    for mut other in [
        tagged(ColorProfile::new_adobe_rgb()),
        container(&heif(b"avif", (1, 1), &[code_points(9, 16)])),
    ] {
        assert_eq!(other.gamut(), Gamut::Other);
        other.convert_to(Gamut::DisplayP3);
        let tags = other.fill(1, 1, Samples::U8(vec![0; 4])).unwrap().tags;
        assert_eq!(tags.profile, Some(semisparse_codec::display_p3_profile()));
    }
}

#[test]
fn the_coded_picture_gives_the_colour_space_where_the_container_does_not() {
    assert_eq!(p3_in_bitstreams().map(|file| container(&file).gamut()), [Gamut::DisplayP3; 3]);
}

#[test]
fn metadata_is_the_primary_pictures_however_long_it_is() {
    let block = |make| {
        let notes = exif::Value::Undefined(vec![0; 140_000], 0);
        let block = exif(&[(exif::Tag::Make, text(make)), (exif::Tag::MakerNote, notes)]);
        [b"\0\0\0\x06Exif\0\0", &block[..]].concat()
    };
    let file = heif_with(
        &[],
        &[
            (b"Exif", 2, &block("Other")),
            (b"Exif", 1, &block("Own")),
            (b"Exif", 3, &block("Other")),
        ],
    );
    let kept = open(file).tags.exif.unwrap();
    assert!(contains(&kept, "Own") && !contains(&kept, "Other"));
}

#[test]
fn premultiplied_colours_are_straightened() {
    let picture = filled(&heif_with(&[], &[(b"prem", 1, &[0])]), [100, 50, 25, 128]);
    assert_eq!(samples(&picture), Samples::U8(vec![199, 100, 50, 128]));
}

#[test]
fn a_gain_map_gives_a_notice() {
    let apple = iso_box(b"auxC", &[&[0; 4], b"urn:com:apple:photo:2020:aux:hdrgainmap\0"]);
    for file in
        [heif_with(&[apple], &[]), heif_with(&[], &[(b"tmap", 1, &[0])]), jxl_with(b"jhgm", &[0])]
    {
        assert_eq!(filled(&file, [0; 4]).tags.notices, [Notice::GainMap]);
    }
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
    let picture = container(&file).fill_planes(&frame).unwrap();
    let level = 439.0 / 876.0;
    assert_eq!(picture.raster.size(), (1, 2));
    assert_shows(&picture, &[[level, level, level, 1.0], [0.0, 0.0, 0.0, 1.0]], 0.01);
    assert_eq!(filled(&file, [0; 4]).tags.notices, [Notice::ReducedDepth]);
}

#[test]
fn samples_that_the_browser_has_not_turned_are_turned() {
    let mut container = container(&heif(b"avif", (2, 1), &[iso_box(b"irot", &[&[1]])]));
    container.leave_unturned();
    let picture = container.fill(2, 1, Samples::U8(vec![1, 1, 1, 1, 2, 2, 2, 2])).unwrap();
    assert_eq!(picture.raster.size(), (1, 2));
    assert_eq!(samples(&picture), Samples::U8(vec![2, 2, 2, 2, 1, 1, 1, 1]));
}

#[test]
fn a_jpeg_xl_header_gives_gamut_depth_and_animation() {
    assert_eq!(container(&jxl(&[(1, 1), (0, 5), (1, 3), (1, 1)])).gamut(), Gamut::Srgb);
    assert_eq!(container(&rich_jxl()).gamut(), Gamut::DisplayP3);
    let tags = filled(&rich_jxl(), [0; 4]).tags;
    assert_eq!(tags.notices, [Notice::FirstFrame, Notice::ReducedDepth]);
    assert!(tags.profile.is_some() && tags.exif.is_some());
}

#[test]
fn a_jpeg_xl_with_srgbs_primaries_fits_in_srgb_unless_it_is_hdr() {
    let gamut = |curve: &[(u32, usize)]| {
        let header =
            [(1, 1), (0, 5), (1, 3), (0, 5), (1, 1), (0, 2), (1, 1), (0, 4), (1, 2), (1, 2)];
        container(&jxl(&[&header, curve].concat())).gamut()
    };
    assert_eq!(gamut(&[(1, 1), (4_545_500, 24)]), Gamut::Srgb);
    assert_eq!(gamut(&[(0, 1), (2, 2), (8 - 2, 4)]), Gamut::Srgb);
    assert_eq!(gamut(&[(0, 1), (2, 2), (16 - 2, 4)]), Gamut::Other);
}

#[test]
fn huge_and_truncated_files_never_reach_the_outside_decoder() {
    let huge_jxl = jxl(&[(0, 1), (2, 2), (19_999, 18), (1, 3), (1, 1)]);
    for file in [heif(b"heic", (20_000, 20_000), &[]), huge_jxl] {
        assert!(matches!(Container::read(&file), Err(Error::TooLarge { width: 20_000, .. })));
    }
    for file in [heif(b"avif", (1, 1), &[]), rich_jxl()] {
        assert!(matches!(Container::read(&file[..file.len() - 1]), Err(Error::Truncated(_))));
    }
}
