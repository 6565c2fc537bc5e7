use semisparse_codec::{Error, Export, Options, Samples, Target};

use crate::*;

pub const TARGETS: [Target; 6] =
    [Target::Png, Target::Png16, Target::Tiff, Target::Tiff16, Target::Jpeg(95), Target::WebP];

fn noise(opaque: bool) -> Vec<u16> {
    let mut rng = fastrand::Rng::with_seed(1);
    (0..WIDTH * HEIGHT * 4)
        .map(|i| if opaque && i % 4 == 3 { u16::MAX } else { rng.u16(..) })
        .collect()
}

#[test]
fn lossless_formats_give_back_every_sample() {
    for opaque in [false, true] {
        let deep = Samples::U16(noise(opaque));
        for target in [Target::Png16, Target::Tiff16] {
            assert_eq!(samples(&open(save(&deep, Options::new(target)))), deep);
        }
        let shallow = Samples::U8(noise(opaque).iter().map(|&sample| sample as u8).collect());
        for target in [Target::Png, Target::Tiff, Target::WebP] {
            assert_eq!(samples(&open(save(&shallow, Options::new(target)))), shallow);
        }
    }
}

#[test]
fn depths_convert_by_rounding_and_light_becomes_srgb() {
    let convert = |rgba: Samples, target| {
        let mut export = Export::new(1, 1, Options::new(target)).unwrap();
        export.push(&rgba).unwrap();
        samples(&open(export.finish().unwrap()))
    };
    assert_eq!(
        convert(Samples::U8(vec![0, 1, 128, 255]), Target::Png16),
        Samples::U16(vec![0, 257, 32896, 65535])
    );
    assert_eq!(
        convert(Samples::U16(vec![128, 129, 65406, 65407]), Target::Png),
        Samples::U8(vec![0, 1, 254, 255])
    );
    assert_eq!(
        convert(Samples::F32(vec![f32::NAN, 0.2159, 9.0, 0.2]), Target::Png),
        Samples::U8(vec![0, 128, 255, 51])
    );
}

#[test]
fn jpeg_lays_transparency_over_white_and_follows_quality() {
    let rgba = Samples::U8(bytes(&translucent_scene(), 4));
    let over_white = |[r, g, b, a]: [f32; 4]| [r, g, b, 1.0].map(|v| v * a + 1.0 - a);
    let expected: Vec<_> = translucent_scene().into_iter().map(over_white).collect();
    let [fine, coarse] = [98, 20].map(|quality| save(&rgba, Options::new(Target::Jpeg(quality))));
    assert!(coarse.len() < fine.len());
    assert_shows(&open(fine), &expected, 4.0);
}

#[test]
fn samples_must_fill_the_picture_exactly() {
    let export = || Export::new(2, 1, Options::new(Target::Png)).unwrap();
    assert!(matches!(export().push(&Samples::U8(vec![0; 12])), Err(Error::Invalid(_))));
    assert!(matches!(export().push(&Samples::U16(vec![0; 3])), Err(Error::Invalid(_))));
    assert!(matches!(export().finish(), Err(Error::Invalid(_))));
}

#[test]
fn a_picture_too_large_for_its_format_is_refused_at_the_start() {
    let error = Export::new(16_384, 1, Options::new(Target::WebP)).unwrap_err().to_string();
    assert!(error.contains("WebP") && error.contains("16383"), "{error}");
}

#[test]
fn deeper_samples_are_dithered_by_place_and_exact_ones_stay() {
    let pixel = [100 * 257 + 64, 100 * 257 + 64, 77 * 257, 200 * 257 + 100];
    let deep = pixel.repeat(WIDTH * HEIGHT);
    let file = save(&Samples::U16(deep.clone()), Options::new(Target::Png));
    let Samples::U8(bytes) = samples(&open(file.clone())) else { panic!("it is not 8 bits") };
    let pixels = bytes.as_chunks().0;
    assert!(pixels.iter().all(|pixel| matches!(pixel, [100, 100, 77, 200] | [101, 101, 77, 200])));
    let raised = pixels.iter().filter(|pixel| pixel[0] == 101).count();
    assert!(raised.abs_diff(pixels.len() / 4) < 10, "{raised} of {}", pixels.len());

    let mut export = Export::new(WIDTH, HEIGHT, Options::new(Target::Png)).unwrap();
    deep.chunks(4 * 50).for_each(|run| export.push(&Samples::U16(run.to_vec())).unwrap());
    assert_eq!(export.finish().unwrap(), file);
}

#[test]
fn a_jpeg_has_fitted_tables_and_the_pixels_that_the_standard_ones_give() {
    use jpeg_encoder::{ChromaSubsamplingMethod, ColorType, Encoder};
    let noisy: Vec<u8> = noise(true).iter().map(|&sample| sample as u8).collect();
    for rgba in [noisy, bytes(&scene(), 4), vec![255; WIDTH * HEIGHT * 4]] {
        for quality in [1, 60, 92, 100] {
            let [standard, optimised] = [false, true].map(|optimise| {
                let mut file = Vec::new();
                let mut encoder = Encoder::new(&mut file, quality);
                encoder.set_chroma_subsampling_method(ChromaSubsamplingMethod::Average);
                encoder.set_optimized_huffman_tables(optimise);
                encoder.encode(&rgba, WIDTH as u16, HEIGHT as u16, ColorType::Rgba).unwrap();
                file
            });
            let file = save(&Samples::U8(rgba.clone()), Options::new(Target::Jpeg(quality)));
            assert!(file.len() < standard.len());
            // A scan of one component has no blocks beyond the edge, and so is a little shorter.
            assert!(quality < 90 || file.len() <= optimised.len(), "quality {quality}");
            assert_eq!(samples(&open(file)), samples(&open(standard)));
        }
    }
}
