use std::io::Cursor;

use ::exr::meta::attribute::Chromaticities;
use ::exr::prelude::*;

use crate::{
    HEIGHT, WIDTH, assert_shows, decode, grey, open, refusal, replace, samples, scene,
    translucent_scene,
};

type Channels = Vec<(&'static str, FlatSamples)>;

fn write(channels: Channels, encoding: Encoding, primaries: Option<[(f32, f32); 4]>) -> Vec<u8> {
    let channels = channels.into_iter().map(|(name, samples)| AnyChannel::new(name, samples));
    let channels = AnyChannels::sort(channels.collect());
    // The data window lies partly outside the display window.
    let attributes = LayerAttributes::default().with_position(Vec2(-7, 30));
    let mut image = Image::from_layer(Layer::new((WIDTH, HEIGHT), attributes, encoding, channels));
    image.attributes.display_window = IntegerBounds::from_dimensions((40, 40));
    image.attributes.chromaticities = primaries.map(|points| {
        let [red, green, blue, white] = points.map(Vec2::from);
        Chromaticities { red, green, blue, white }
    });
    let mut file = Cursor::new(Vec::new());
    image.write().to_buffered(&mut file).unwrap();
    file.into_inner()
}

fn floats(names: &[&'static str], pixels: &[[f32; 4]]) -> Channels {
    let channel = |i: usize| FlatSamples::F32(pixels.iter().map(|pixel| pixel[i]).collect());
    names.iter().enumerate().map(|(i, &name)| (name, channel(i))).collect()
}

fn simple(names: &[&'static str], pixels: &[[f32; 4]]) -> Vec<u8> {
    write(floats(names, pixels), Encoding::UNCOMPRESSED, None)
}

pub fn halves(compression: Compression, blocks: Blocks) -> Vec<u8> {
    let halve = |samples: FlatSamples| {
        FlatSamples::F16(samples.values_as_f32().map(f16::from_f32).collect())
    };
    let channels = floats(&["R", "G", "B"], &scene()).into_iter().map(|(name, v)| (name, halve(v)));
    write(
        channels.collect(),
        Encoding { compression, blocks, line_order: LineOrder::Increasing },
        None,
    )
}

/// 4 × 4 pixels of luminance 2, whose red rises across and whose blue rises down. The `exr` crate
/// cannot write subsampled channels.
pub fn luminance_chroma() -> Vec<u8> {
    let ints = |values: &[i32]| values.iter().flat_map(|v| v.to_le_bytes()).collect::<Vec<u8>>();
    let attribute = |name: &str, kind: &str, value: &[u8]| {
        [format!("{name}\0{kind}\0").as_bytes(), &ints(&[value.len() as i32]), value].concat()
    };
    let channel = |name: &str, step| [name.as_bytes(), &[0], &ints(&[1, 0, step, step])].concat();
    let list = [channel("BY", 2), channel("RY", 2), channel("Y", 1), vec![0]].concat();
    let header = [
        ints(&[20_000_630, 2]),
        attribute("channels", "chlist", &list),
        attribute("compression", "compression", &[0]),
        attribute("dataWindow", "box2i", &ints(&[0, 0, 3, 3])),
        attribute("displayWindow", "box2i", &ints(&[0, 0, 3, 3])),
        attribute("lineOrder", "lineOrder", &[0]),
        vec![0],
    ]
    .concat();

    let (mut offsets, mut blocks) = (Vec::new(), Vec::new());
    for y in 0..4 {
        let blue = y as f32 / 4.0;
        let chroma = if y % 2 == 0 { vec![blue, blue, 0.0, 0.5] } else { vec![] };
        let line = [chroma, vec![2.0; 4]].concat();
        offsets.extend(((header.len() + 32 + blocks.len()) as u64).to_le_bytes());
        blocks.extend(ints(&[y, 2 * line.len() as i32]));
        blocks.extend(line.into_iter().flat_map(|value| f16::from_f32(value).to_le_bytes()));
    }
    [header, offsets, blocks].concat()
}

#[test]
fn halves_open_in_lines_and_tiles_of_every_lossless_compression() {
    use Compression::*;
    for compression in [Uncompressed, RLE, ZIP1, ZIP16, PIZ, PXR24] {
        for blocks in [Blocks::ScanLines, Blocks::Tiles(Vec2(16, 8))] {
            assert_shows(&open(halves(compression, blocks)), &scene(), 0.1);
        }
    }
}

#[test]
fn floats_are_exact() {
    let bright: Vec<_> = scene().iter().map(|&[r, g, b, a]| [r * 1e6, g, b * 1e-6, a]).collect();
    assert_shows(&open(simple(&["R", "G", "B"], &bright)), &bright, 0.0);
}

#[test]
fn luminance_alone_is_grey() {
    assert_shows(&open(simple(&["Y"], &grey(scene()))), &grey(scene()), 0.0);
}

#[test]
fn subsampled_chroma_is_interpolated() {
    let ratios = [1.0, 1.25, 1.5, 1.5];
    let pixel = |i: usize| {
        let (r, b) = (2.0 * ratios[i % 4], 2.0 * ratios[i / 4]);
        [r, (2.0 - 0.2126 * r - 0.0722 * b) / 0.7152, b, 1.0]
    };
    assert_shows(&open(luminance_chroma()), &(0..16).map(pixel).collect::<Vec<_>>(), 0.1);
}

#[test]
fn subsampled_chroma_in_b44_is_refused_by_name() {
    let mut file = luminance_chroma();
    let attribute = b"compression\0\x01\0\0\0";
    let at = file.windows(attribute.len()).position(|bytes| bytes == attribute).unwrap();
    file[at + attribute.len()] = 6;
    assert!(crate::refusal(file).contains("subsampled chroma in B44"));
}

#[test]
fn other_primaries_show_the_same_scene() {
    let xyz = [(1.0, 0.0), (0.0, 1.0), (0.0, 0.0), (1.0 / 3.0, 1.0 / 3.0)];
    let to_xyz = [[0.4124, 0.3576, 0.1805], [0.2126, 0.7152, 0.0722], [0.0193, 0.1192, 0.9505]];
    // ACEScg has a white of its own.
    let aces = [(0.713, 0.293), (0.165, 0.83), (0.128, 0.044), (0.32168, 0.33767)];
    let to_aces = [[0.6131, 0.3395, 0.0474], [0.0702, 0.9164, 0.0134], [0.0206, 0.1096, 0.8698]];

    for (primaries, matrix) in [(xyz, to_xyz), (aces, to_aces)] {
        let convert = |[r, g, b, a]: [f32; 4]| {
            let [x, y, z] = matrix.map(|row| row[0] * r + row[1] * g + row[2] * b);
            [x, y, z, a]
        };
        let pixels: Vec<_> = scene().into_iter().map(convert).collect();
        let file =
            write(floats(&["R", "G", "B"], &pixels), Encoding::UNCOMPRESSED, Some(primaries));
        assert_shows(&open(file), &scene(), 0.2);
    }
}

#[test]
fn nan_infinite_and_negative_pixels_are_made_harmless() {
    let (mut stored, mut expected) = (scene(), scene());
    stored[..2].copy_from_slice(&[
        [f32::NAN, f32::INFINITY, -1.0, 1.0],
        [9.0, f32::MAX, f32::NEG_INFINITY, f32::NAN],
    ]);
    expected[..2].copy_from_slice(&[[0.0, 9.0, 0.0, 1.0], [9.0, 9.0, 0.0, 1.0]]);
    assert_shows(&open(simple(&["R", "G", "B", "A"], &stored)), &expected, 0.0);
}

#[test]
fn alpha_is_made_straight_unless_it_is_empty() {
    let names = ["R", "G", "B", "A"];
    let stored: Vec<_> =
        translucent_scene().iter().map(|&[r, g, b, a]| [r * a, g * a, b * a, a]).collect();
    assert_shows(&open(simple(&names, &stored)), &translucent_scene(), 0.01);

    let stored: Vec<_> = scene().iter().map(|&[r, g, b, _]| [r, g, b, 0.0]).collect();
    assert_shows(&open(simple(&names, &stored)), &scene(), 0.0);
}

#[test]
fn the_finished_picture_is_chosen_among_render_passes() {
    let mut channels = floats(&["View.AO.R", "View.AO.G", "View.AO.B"], &grey(scene()));
    channels.extend(floats(&["View.Combined.R", "View.Combined.G", "View.Combined.B"], &scene()));
    assert_shows(&open(write(channels, Encoding::UNCOMPRESSED, None)), &scene(), 0.0);
}

/// A line of 32 pixels of (0.5, 0.1, 0.05), with whatever `set_up` adds to the header.
pub fn annotated(set_up: impl FnOnce(&mut LayerAttributes)) -> Vec<u8> {
    let mut attributes = LayerAttributes::default();
    set_up(&mut attributes);
    let channels = SpecificChannels::rgb(|_| (0.5_f32, f16::from_f32(0.1), 0.05_f32));
    let mut file = std::io::Cursor::new(Vec::new());
    let image =
        Image::from_layer(Layer::new((32, 1), attributes, Encoding::UNCOMPRESSED, channels));
    image.write().to_buffered(&mut file).unwrap();
    file.into_inner()
}

pub fn in_space(id: &str) -> Vec<u8> {
    annotated(|own| {
        drop(own.other.insert("colorInteropID".into(), AttributeValue::Text(id.into())))
    })
}

#[test]
fn an_interop_id_names_the_colour_space() {
    assert_shows(&open(in_space("lin_ap1_scene")), &[[0.786, 0.048, 0.033, 1.0]; 32], 0.2);
    assert_shows(&open(in_space("g22_rec709_scene")), &[[0.2176, 0.0063, 0.0014, 1.0]; 32], 0.1);
    assert_shows(&open(in_space("data")), &[[0.5, 0.1, 0.05, 1.0]; 32], 0.1);
    let unknown = decode(in_space("studio:acescct_ap1_scene")).unwrap();
    assert_eq!(unknown.tags.notices, [semisparse_codec::Notice::UnusableProfile]);
}

#[test]
fn the_owner_the_place_and_the_map_of_a_sphere_are_kept() {
    let tags = open(annotated(|own| {
        (own.owner, own.latitude, own.longitude) =
            (Some("Example".into()), Some(12.5), Some(-3.25));
        own.environment_map = Some(attribute::EnvironmentMap::LatitudeLongitude);
    }))
    .tags;
    assert!(tags.wraps);
    for part in [">Example<", ">12,30.00000N<", ">3,15.00000W<", "equirectangular"] {
        assert!(tags.xmp.as_ref().unwrap().contains(part), "{part}");
    }
}

fn with_compression(code: u8) -> Vec<u8> {
    replace(
        annotated(|_| {}),
        b"compression\0\x01\0\0\0\0",
        &[b"compression\0\x01\0\0\0", &[code][..]].concat(),
    )
}

/// [`annotated`] in ZSTD. Its samples are all alike, so only each line's first difference is not zero.
pub fn zstd() -> Vec<u8> {
    let plane = |bytes: &[u8]| {
        bytes.iter().flat_map(|&first| [first].into_iter().chain([0; 31])).collect::<Vec<_>>()
    };
    let floats: Vec<u8> =
        (0..4).flat_map(|i| [0.05_f32, 0.5].map(|v| v.to_le_bytes()[i])).collect();
    let halves = f16::from_f32(0.1).to_le_bytes();
    let sorted =
        [&64_u64.to_le_bytes()[..], &plane(&halves), &256_u64.to_le_bytes(), &plane(&floats)]
            .concat();
    let frame =
        ruzstd::encoding::compress_to_vec(&sorted[..], ruzstd::encoding::CompressionLevel::Fastest);
    let block =
        [b"zstd-exr\x02\0\0\0\x01\0\0\0", &(frame.len() as u64).to_le_bytes()[..], &frame].concat();
    let file = with_compression(13);
    [&file[..file.len() - 324], &(block.len() as u32).to_le_bytes(), &block].concat()
}

#[test]
fn zstd_opens_and_later_compressions_are_refused_by_name() {
    for file in [zstd(), with_compression(13)] {
        assert_eq!(samples(&open(file)), samples(&open(annotated(|_| {}))));
    }
    assert!(refusal(with_compression(10)).contains("not supported (HTJ2K"));
}
