//! Colour spaces that a file names without a profile, and the profiles that are made for them.

use exif::{Tag, Value};
use image::ImageFormat;
use moxcms::ColorProfile;
use semisparse_codec::{Keep, Notice, Target, display_p3_profile};

use crate::blocks::*;
use crate::*;

const P3_RED: f32 = 1.2249;
const ADOBE_RED: f32 = 1.3984;

fn numbers(values: &[u32]) -> Vec<u8> {
    values.iter().flat_map(|value| value.to_be_bytes()).collect()
}

pub fn adobe_chromaticities() -> Vec<u8> {
    numbers(&[31270, 32900, 64000, 33000, 21000, 71000, 15000, 6000])
}

/// How red the space's red is in sRGB, and the light of a sample of one half. `None` for sRGB.
fn space(file: Vec<u8>) -> Option<[f32; 2]> {
    let model = open(file).tags.colour?;
    Some([model.to_srgb[0][0], model.curves[model.curves.len() / 6]])
}

#[track_caller]
fn assert_space(file: Vec<u8>, expected: [f32; 2]) {
    let found = space(file).unwrap();
    assert!(found.iter().zip(expected).all(|(a, b)| (a - b).abs() < 2e-3), "{found:?}");
}

#[test]
fn a_cameras_mark_for_adobe_rgb_counts_unless_there_is_a_profile() {
    let marked = |code, index| {
        exif(&[
            (Tag::ColorSpace, Value::Short(vec![code])),
            (Tag::InteroperabilityIndex, text(index)),
        ])
    };
    assert_space(metadata::photo(&marked(0xffff, "R03")), [ADOBE_RED, 0.2178]);
    assert_eq!(space(metadata::photo(&marked(1, "R98"))), None);
    assert_eq!(space(metadata::photo(&marked(0xffff, "R98"))), None);
    let both = jpeg::rgb(|encoder| {
        encoder.add_exif_metadata(&marked(0xffff, "R03")).unwrap();
        encoder.add_icc_profile(&display_p3_profile()).unwrap();
    });
    assert_space(both, [P3_RED, 0.2140]);
}

#[test]
fn png_colour_chunks_count_in_the_order_of_the_standard() {
    let profile = ColorProfile::new_pro_photo_rgb().encode().unwrap();
    let chunks: [(&[u8; 4], &[u8]); 5] = [
        (b"cICP", &[12, 13, 0, 1]),
        (b"iCCP", &[b"_\0\0", &deflate(&profile)[..]].concat()),
        (b"sRGB", &[0]),
        (b"cHRM", &adobe_chromaticities()),
        (b"gAMA", &numbers(&[100_000])),
    ];
    let from = |first: usize| in_png([0; 3], &chunks[first..], &[]);
    assert_space(from(0), [P3_RED, 0.2140]);
    assert_eq!(open(from(1)).tags.profile, Some(profile));
    assert_eq!(space(from(2)), None);
    assert_space(from(3), [ADOBE_RED, 0.5]);
    assert_space(from(4), [1.0, 0.5]);
}

#[test]
fn chunks_that_stand_for_srgb_or_for_nothing_are_srgb() {
    let srgb = numbers(&[31270, 32900, 64000, 33000, 30000, 60000, 15000, 6000]);
    for (chromaticities, gamma) in [(srgb, 45_455), (vec![0; 32], 0)] {
        let file =
            in_png([0; 3], &[(b"cHRM", &chromaticities), (b"gAMA", &numbers(&[gamma]))], &[]);
        assert_eq!(open(file).tags.profile, None);
    }
    let logarithmic = decode(in_png([0; 3], &[(b"cICP", &[1, 9, 0, 1])], &[])).unwrap();
    assert_eq!(logarithmic.tags.notices, [Notice::UnusableProfile]);
}

#[test]
fn a_png_in_pq_or_hlg_is_light_and_one_in_videos_range_is_widened() {
    for (transfer, full_range, white) in [(16, 1, 148), (18, 1, 191), (18, 0, 180)] {
        let picture = open(in_png([white; 3], &[(b"cICP", &[9, transfer, 0, full_range])], &[]));
        assert!(matches!(samples(&picture), Samples::F32(_)));
        assert_shows(&picture, &[[1.0; 4]], 3.0);
    }
}

pub fn bmp_with_profile() -> Vec<u8> {
    let (mut file, profile) = (plain::write(ImageFormat::Bmp, &scene()), display_p3_profile());
    // From version 4 of the header to version 5.
    let extra = [4, file.len() as u32 + 2, profile.len() as u32, 0].map(u32::to_le_bytes);
    file.splice(122..122, extra.concat());
    (file[10], file[14]) = (138, 124);
    file[70..74].copy_from_slice(b"DEBM");
    [file, profile].concat()
}

#[test]
fn a_bmp_has_a_profile_or_a_calibration() {
    assert_space(bmp_with_profile(), [P3_RED, 0.2140]);

    let mut file = plain::write(ImageFormat::Bmp, &scene());
    file[70..122].fill(0);
    assert_eq!(space(file.clone()), None);
    let numbers =
        [64, 33, 3, 21, 71, 8, 15, 6, 79, 1 << 16, 1 << 16, 1 << 16].map(u32::to_le_bytes);
    file[74..122].copy_from_slice(numbers.as_flattened());
    assert_space(file, [ADOBE_RED, 0.5]);
}

#[test]
fn a_generated_profile_is_aligned_and_has_the_standards_white() {
    let profile = display_p3_profile();
    let word = |at: usize| u32::from_be_bytes(profile[at..at + 4].try_into().unwrap()) as usize;
    let entries = (0..word(128)).map(|i| 132 + 12 * i);
    let numbers = |name: &[u8], count: usize| {
        let start = word(entries.clone().find(|&at| profile[at..].starts_with(name)).unwrap() + 4);
        (0..count).map(|i| word(start + 8 + 4 * i) as i32 as f32 / 65536.0).collect::<Vec<_>>()
    };
    assert_eq!((word(0), profile.len() % 4), (profile.len(), 0));
    assert!(entries.clone().all(|at| word(at + 4) % 4 == 0));
    assert_eq!([68, 72, 76].map(word), [0xf6d6, 0x10000, 0xd32d]);

    // As in Apple's own profile.
    for (found, expected) in [
        (numbers(b"wtpt", 3), &[0.9642, 1.0, 0.8249][..]),
        (numbers(b"rXYZ", 3), &[0.5151, 0.2412, -0.0011]),
        (
            numbers(b"chad", 9),
            &[1.0479, 0.0229, -0.0502, 0.0296, 0.9905, -0.0171, -0.0092, 0.0151, 0.7517],
        ),
    ] {
        assert!(found.iter().zip(expected).all(|(a, b)| (a - b).abs() < 3e-4), "{found:?}");
    }
}

#[test]
fn a_png_gets_another_programs_profile_at_a_length_that_libpng_accepts() {
    let mut profile = [display_p3_profile(), vec![0]].concat();
    profile[3] += 1;
    let saved =
        open(export(profiles::tagged(&profile), Target::Png, Keep::Nothing)).tags.profile.unwrap();
    assert_eq!((saved.len(), saved[3]), (profile.len() + 3, profile[3] + 3));
    assert_eq!(saved[4..profile.len()], profile[4..]);
}
