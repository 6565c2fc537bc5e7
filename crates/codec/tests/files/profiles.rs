use jpeg_encoder::ColorType;
use moxcms::{
    ColorProfile, DataColorSpace, LutDataType, LutStore, LutType, LutWarehouse, Matrix3d,
    ProfileClass,
};
use semisparse_codec::{Notice, Options, Samples, Target, decode};

use crate::saving::TARGETS;
use crate::*;

pub fn tagged(icc: &[u8]) -> Vec<u8> {
    jpeg::rgb(|encoder| encoder.add_icc_profile(icc).unwrap())
}

/// A profile that mixes the XYZ of its corners, of which the last channel changes fastest.
fn table_profile(space: DataColorSpace, corner: impl Fn(usize) -> [f32; 3]) -> Vec<u8> {
    let channels = if space == DataColorSpace::Cmyk { 4 } else { 3 };
    let identity = |count| LutStore::Store16([0, u16::MAX].repeat(count));
    let corners = (0..1 << channels).flat_map(corner).map(|value| (value * 32768.0) as u16);
    let mut profile = ColorProfile::default();
    profile.color_space = space;
    profile.profile_class = ProfileClass::InputDevice;
    profile.lut_a_to_b_perceptual = Some(LutWarehouse::Lut(LutDataType {
        num_input_channels: channels as u8,
        num_output_channels: 3,
        num_clut_grid_points: 2,
        matrix: Matrix3d::IDENTITY,
        num_input_table_entries: 2,
        num_output_table_entries: 2,
        input_table: identity(channels),
        clut_table: LutStore::Store16(corners.collect()),
        output_table: identity(3),
        lut_type: LutType::Lut16,
    }));
    profile.encode().unwrap()
}

/// The XYZ, under D50, of the mixture of sRGB's primaries whose bits are set: red is 4.
fn mixture(bits: usize) -> [f32; 3] {
    let primaries = [[0.1431, 0.0606, 0.7141], [0.3851, 0.7169, 0.0971], [0.4361, 0.2225, 0.0139]];
    [0, 1, 2].map(|axis| (0..3).filter(|i| bits >> i & 1 == 1).map(|i| primaries[i][axis]).sum())
}

#[test]
fn an_rgb_profile_is_kept_with_a_model_and_the_samples_are_left_alone() {
    let cases = [
        (ColorProfile::new_display_p3(), [1.2249, -0.2249, 0.0], 0.2140),
        (ColorProfile::new_adobe_rgb(), [1.3984, -0.3984, 0.0], 0.2178),
    ];
    for (profile, red_row, light_of_half) in cases {
        let icc = profile.encode().unwrap();
        let picture = open(tagged(&icc));
        assert_shows(&picture, &scene(), 4.0);
        assert_eq!(picture.tags.profile, Some(icc));
        let model = picture.tags.colour.unwrap();
        assert!(model.to_srgb[0].iter().zip(red_row).all(|(a, b)| (a - b).abs() < 2e-3));
        assert!((model.curves[model.curves.len() / 6] - light_of_half).abs() < 1e-3);
    }
}

#[test]
fn srgb_needs_no_model() {
    let tags = open(tagged(&ColorProfile::new_srgb().encode().unwrap())).tags;
    assert!(tags.profile.is_some() && tags.colour.is_none());
}

#[test]
fn a_profile_of_lookup_tables_gets_a_fitted_model() {
    let swap_red_and_blue = |bits: usize| mixture(bits & 2 | bits >> 2 | (bits & 1) << 2);
    let picture = open(tagged(&table_profile(DataColorSpace::Rgb, swap_red_and_blue)));
    let model = picture.tags.colour.unwrap();
    let expected = [0.0, 0.0, 1.0, 0.0, 1.0, 0.0, 1.0, 0.0, 0.0];
    assert!(model.to_srgb.as_flattened().iter().zip(expected).all(|(a, b)| (a - b).abs() < 0.02));
    assert!((model.curves[model.curves.len() / 6] - 0.5).abs() < 0.02);
}

#[test]
fn cmyk_goes_through_its_profile_and_reaches_black() {
    // On this press, cyan prints green and black is a dark grey.
    let corner = |inks| match inks {
        0 => mixture(7),
        0b1000 => mixture(2),
        _ => mixture(7).map(|value| value * 0.02),
    };
    let icc = table_profile(DataColorSpace::Cmyk, corner);
    for (inks, expected) in
        [([255, 0, 0, 0], [0.0, 1.0, 0.0, 1.0]), ([0, 0, 0, 255], [0.0, 0.0, 0.0, 1.0])]
    {
        for colours in [ColorType::Cmyk, ColorType::CmykAsYcck] {
            let file = jpeg::write(&inks.repeat(WIDTH * HEIGHT), colours, |encoder| {
                encoder.add_icc_profile(&icc).unwrap();
            });
            let picture = open(file);
            assert_shows(&picture, &[expected; WIDTH * HEIGHT], 4.0);
            assert_eq!(picture.tags.profile, None);
        }
    }
}

#[test]
fn a_profile_that_cannot_be_used_gives_a_notice() {
    for icc in [vec![7; 200], ColorProfile::new_gray_with_gamma(1.8).encode().unwrap()] {
        let tags = decode(tagged(&icc)).unwrap().tags;
        assert_eq!((tags.notices, tags.profile), (vec![Notice::UnusableProfile], None));
    }
}

#[test]
fn every_format_saves_the_profile() {
    let profile = Some(semisparse_codec::display_p3_profile());
    for target in TARGETS {
        let options = Options { profile: profile.clone(), ..Options::new(target) };
        assert_eq!(open(save(&Samples::U8(bytes(&scene(), 4)), options)).tags.profile, profile);
    }
}

#[test]
fn a_grey_profile_stays_with_grey_pixels_and_widens_for_coloured_ones() {
    let mut profile = ColorProfile::new_gray_with_gamma(1.8).encode().unwrap();
    profile.resize(profile.len().next_multiple_of(4), 0);
    let len = profile.len() as u32;
    profile[..4].copy_from_slice(&len.to_be_bytes());
    let profile = Some(profile);
    let options = Options { profile: profile.clone(), ..Options::new(Target::Png) };
    let kept = open(save(&Samples::U8(bytes(&grey(translucent_scene()), 4)), options.clone()));
    assert_shows(&kept, &grey(translucent_scene()), 0.51);
    assert_eq!(kept.tags.profile, profile);

    let widened = open(save(&Samples::U8(bytes(&scene(), 4)), options)).tags;
    assert_eq!(&widened.profile.unwrap()[16..20], b"RGB ");
    assert_eq!(widened.colour.unwrap().curves, kept.tags.colour.unwrap().curves);
}
