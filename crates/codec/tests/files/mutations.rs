//! Seeded damage to each header that this crate parses itself. A mutant may open or be refused,
//! but it must not panic, and what opens must be fit to use and to save.

use std::panic::catch_unwind;

use ::exr::prelude::{Blocks, Compression, Vec2};
use fastrand::Rng;
use moxcms::ColorProfile;

use crate::*;

const MUTANTS: u64 = 1500;

/// Where headers live: at the start of a file, and for TIFF at its end.
const HEADER_LEN: usize = 400;

fn mutate(file: &[u8], reach: usize, seed: u64) -> Vec<u8> {
    let (mut file, mut rng) = (file.to_vec(), Rng::with_seed(seed));
    for _ in 0..rng.usize(1..4) {
        let offset = rng.usize(..file.len().min(reach));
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
    let Ok(picture) = open_any(file) else { return false };
    let (width, height) = picture.raster.size();
    assert!(width > 0 && height > 0);
    if let Samples::F32(light) = picture.raster.rows(height - 1..height) {
        assert!(light.iter().all(|value| value.is_finite() && *value >= 0.0));
    }
    let metadata = SourceMetadata {
        exif: picture.tags.exif,
        xmp: picture.tags.xmp,
        ..SourceMetadata::default()
    };
    // Its metadata is read again and sifted at the start of an export.
    Export::new(1, 1, Options { metadata, ..Options::new(Target::Png) }).unwrap();
    true
}

fn survives_mutation(files: &[Vec<u8>]) {
    survives(files, MUTANTS, HEADER_LEN);
}

/// For small files, and those that are mostly metadata.
fn survives_mutation_anywhere(files: &[Vec<u8>]) {
    survives(files, MUTANTS / 4, usize::MAX);
}

fn survives(files: &[Vec<u8>], mutants: u64, reach: usize) {
    for (i, file) in files.iter().enumerate() {
        let opens = |&seed: &u64| {
            catch_unwind(|| try_to_open(mutate(file, reach, seed)))
                .unwrap_or_else(|_| panic!("file {i}, seed {seed}"))
        };
        let opened = (0..mutants).filter(opens).count() as u64;
        assert!((1..mutants).contains(&opened), "{opened} mutants of file {i} opened");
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
    let avif = containers::heif(b"avif", (8, 8), &[containers::code_points(9, 16)]);
    survives_mutation(&[avif, containers::rich_jxl()]);
}

#[test]
fn xmp_in_every_format() {
    let packet = blocks::xmp("", "<d:title>A</d:title>");
    survives_mutation_anywhere(&blocks::carriers(&packet)[1..]);
}

#[test]
fn every_kind_of_metadata() {
    survives_mutation_anywhere(&[
        blocks::xmp_in_jpeg(&xmp::credit()),
        blocks::xmp_in_jpeg(&panorama::packet(WIDTH)),
        blocks::xmp_in_jpeg(&regions::packet((WIDTH, HEIGHT))),
        xmp::iptc_photo(),
        xmp::png_with_texts(),
        location::travel_photo(),
        metadata::wide_texts(),
    ]);
}

#[test]
fn colour_tags() {
    let chunks: [(&[u8; 4], &[u8]); 3] = [
        (b"cICP", &[9, 16, 0, 0]),
        (b"cHRM", &colour_tags::adobe_chromaticities()),
        (b"gAMA", &[0, 1, 0, 0]),
    ];
    survives_mutation_anywhere(&[
        blocks::in_png([0; 3], &chunks, &[]),
        blocks::in_png([0; 3], &chunks[1..], &[]),
    ]);
    survives_mutation_anywhere(&containers::p3_in_bitstreams());
    survives(&[colour_tags::bmp_with_profile(), exr::in_space("g22_ap1_scene")], 500, HEADER_LEN);
}

#[test]
fn rare_compressions_and_headers() {
    survives_mutation_anywhere(&tiff::faxes());
    survives_mutation_anywhere(&[tiff::grey_alpha_jpeg(), exr::zstd(), plain::os2_bmp(64)]);
}
