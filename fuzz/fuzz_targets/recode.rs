//! A width, a quality and RGB pixels. The recoder reads only what the encoder has written, so the
//! input is a picture. Recoding it must change no pixel.
#![no_main]

use jpeg_encoder::{ChromaSubsamplingMethod, ColorType, Encoder};
use semisparse_codec::{Options, Target, decode};
use semisparse_codec_fuzz::save;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let [width, quality, samples @ ..] = input else { return };
    let (width, quality) = (usize::from(*width).max(1), (*quality).clamp(1, 100));
    let height = samples.len() / 3 / width;
    if height == 0 {
        return;
    }
    let pixels = &samples.as_chunks::<3>().0[..width * height];
    let rgba = pixels.iter().flat_map(|&[r, g, b]| [r, g, b, 255]).collect();
    let recoded = save((width, height), rgba, Options::new(Target::Jpeg(quality)));

    let mut plain = Vec::new();
    let mut encoder = Encoder::new(&mut plain, quality);
    encoder.set_chroma_subsampling_method(ChromaSubsamplingMethod::Average);
    encoder.encode(pixels.as_flattened(), width as u16, height as u16, ColorType::Rgb).unwrap();

    let [recoded, plain] = [recoded, plain].map(|file| decode(file).unwrap());
    assert_eq!(recoded.tags.notices, []);
    assert_eq!(recoded.raster.rows(0..height), plain.raster.rows(0..height));
});
