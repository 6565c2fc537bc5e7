use std::io::Cursor;

use exif::{Tag, Value};
use image::ImageFormat;
use jpeg_encoder::PixelDensity;
use semisparse_codec::{Keep, Target};

use crate::blocks::*;
use crate::*;

fn block(across: u32, down: u32, unit: u16, orientation: u16) -> Vec<u8> {
    exif(&[
        (Tag::XResolution, Value::Rational(vec![(across, 100).into()])),
        (Tag::YResolution, Value::Rational(vec![(down, 100).into()])),
        (Tag::ResolutionUnit, Value::Short(vec![unit])),
        (Tag::Orientation, Value::Short(vec![orientation])),
    ])
}

fn per_metre(png: &[u8]) -> Option<(u32, u32)> {
    let reader = png::Decoder::new(Cursor::new(png)).read_info().unwrap();
    reader.info().pixel_dims.map(|density| (density.xppu, density.yppu))
}

#[test]
fn it_is_read_from_wherever_a_file_has_it() {
    let mut bmp = plain::write(ImageFormat::Bmp, &scene());
    bmp[38..46].copy_from_slice([11_811_u32.to_le_bytes(); 2].as_flattened());
    let photoshop = resource(0x3ed, [[1, 44, 0, 0, 0, 1, 0, 1]; 2].as_flattened());
    let over_a_default = |exif_ppi: u32, jfif_ppi| {
        jpeg::rgb(|encoder| {
            encoder.set_density(PixelDensity::dpi(jfif_ppi));
            encoder.add_exif_metadata(&block(100 * exif_ppi, 100 * exif_ppi, 2, 1)).unwrap();
        })
    };
    let files = [
        over_a_default(72, 300),
        over_a_default(300, 96),
        metadata::photo(&block(11_811, 11_811, 3, 1)),
        in_jpeg(&[(0xed, b"Photoshop 3.0\0", &photoshop)]),
        xmp_in_jpeg(&xmp("tiff:XResolution='300/1' tiff:YResolution='300/1'", "")),
        in_png([0; 3], &[(b"pHYs", &[0, 0, 46, 35, 0, 0, 46, 35, 1])], &[]),
        tiff::write((1, 1), &[(tiff::INTERPRETATION, &[1]), (282, &[300])], &[vec![0]]),
        bmp,
    ];
    for (i, file) in files.into_iter().enumerate() {
        let saved = export(file, Target::Tiff, Keep::Everything);
        let Some(Value::Rational(ppi)) = metadata::field(&saved, Tag::YResolution) else {
            panic!()
        };
        assert_eq!((ppi[0].num, ppi[0].denom), (300, 1), "file {i}");
    }
}

#[test]
fn it_is_written_in_each_formats_own_field_even_without_metadata() {
    let source = metadata::photo(&block(30_000, 30_000, 2, 1));
    let saved = |target| export(source.clone(), target, Keep::Nothing);
    assert_eq!(per_metre(&saved(Target::Png)), Some((11_811, 11_811)));
    assert_eq!(saved(Target::Jpeg(90))[13..18], [1, 1, 44, 1, 44]);
    for target in [Target::Tiff, Target::WebP] {
        assert_eq!(
            metadata::field(&saved(target), Tag::ResolutionUnit).unwrap().get_uint(0),
            Some(2)
        );
        assert_eq!(
            per_metre(&export(saved(target), Target::Png, Keep::Nothing)),
            Some((11_811, 11_811))
        );
    }
}

#[test]
fn it_turns_with_the_picture_and_is_never_made_up() {
    let saved = |file| per_metre(&export(file, Target::Png, Keep::Everything));
    assert_eq!(saved(metadata::photo(&block(25_400, 12_700, 2, 6))), Some((5000, 10_000)));
    assert_eq!(saved(metadata::photo(&block(100, 100, 1, 1))), None);
    assert_eq!(
        saved(export(metadata::photo(&metadata::block(1)), Target::Tiff, Keep::Everything)),
        None
    );
}
