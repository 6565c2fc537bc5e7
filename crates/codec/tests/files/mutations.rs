//! Seeded damage to each header that this crate parses itself. A mutant may open or be refused,
//! but it must not panic, and what opens must be fit to use.

use std::panic::catch_unwind;

use ::exr::prelude::{Blocks, Compression, Vec2};
use fastrand::Rng;
use moxcms::ColorProfile;
use semisparse_codec::{Envelope, Samples, decode};

use crate::*;

const MUTANTS: u64 = 1500;

/// Where headers live: at the start of a file, and for TIFF at its end.
const HEADER_LEN: usize = 400;

fn mutate(file: &[u8], seed: u64) -> Vec<u8> {
    let (mut file, mut rng) = (file.to_vec(), Rng::with_seed(seed));
    for _ in 0..rng.usize(1..4) {
        let offset = rng.usize(..file.len().min(HEADER_LEN));
        let at = if rng.u8(..4) == 0 { file.len() - 1 - offset } else { offset };
        match rng.u8(..8) {
            0 => file.insert(at, rng.u8(..)),
            1 => drop(file.remove(at)),
            2..5 => file[at] = rng.choice([0, 1, 2, 0x7f, 0x80, 0xff]).unwrap(),
            _ => file[at] ^= 1 << rng.u8(..8),
        }
    }
    file
}

/// Whether the file opened.
fn try_to_open(file: Vec<u8>) -> bool {
    let opened = Envelope::read(&file).and_then(|envelope| match envelope {
        Some(envelope) => envelope.fill(1, 1, Samples::U8(vec![200; 4])),
        None => decode(file),
    });
    let Ok(picture) = opened else { return false };
    let (width, height) = picture.raster.size();
    assert!(width > 0 && height > 0);
    if let Samples::F32(light) = picture.raster.rows(height - 1..height) {
        assert!(light.iter().all(|value| value.is_finite() && *value >= 0.0));
    }
    true
}

fn survives_mutation(files: &[Vec<u8>]) {
    for (i, file) in files.iter().enumerate() {
        let opens = |&seed: &u64| {
            catch_unwind(|| try_to_open(mutate(file, seed)))
                .unwrap_or_else(|_| panic!("file {i}, seed {seed}"))
        };
        let opened = (0..MUTANTS).filter(opens).count() as u64;
        assert!((1..MUTANTS).contains(&opened), "{opened} mutants of file {i} opened");
    }
}

#[test]
fn radiance() {
    let primaries = "#?RGBE\nPRIMARIES=.7 .3 .2 .8 .1 .1 .3 .3\nCOLORCORR=1e30 1 1e-30";
    survives_mutation(&[radiance::runs(), radiance::write(primaries, "+X 1 +Y 2", &[250; 8])]);
}

#[test]
fn exr() {
    let tiled = exr::halves(Compression::RLE, Blocks::Tiles(Vec2(32, 16)));
    survives_mutation(&[exr::luminance_chroma(), tiled]);
}

#[test]
fn tiff() {
    let big = tiff::big_tiff(::tiff::encoder::Compression::Uncompressed, 1);
    survives_mutation(&[tiff::palette(), tiff::planar_tiles(), big]);
}

#[test]
fn jpeg_with_exif_or_a_profile() {
    let profile = ColorProfile::new_display_p3().encode().unwrap();
    survives_mutation(&[
        jpeg::rgb(|_| {}),
        metadata::photo(&metadata::block(6)),
        profiles::tagged(&profile),
    ]);
}

#[test]
fn heif_and_jpeg_xl() {
    let avif = envelopes::heif(b"avif", (8, 8), &[envelopes::code_points(9, 16)]);
    survives_mutation(&[avif, envelopes::rich_jxl()]);
}
