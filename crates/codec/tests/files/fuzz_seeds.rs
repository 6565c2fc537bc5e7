//! The inputs that the targets in `fuzz` start from.

use std::fs;
use std::path::Path;

use jpeg_encoder::{ColorType, SamplingFactor};

use crate::blocks::*;
use crate::*;

fn write(target: &str, seeds: &[Vec<u8>]) {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../fuzz/corpus").join(target);
    fs::create_dir_all(&folder).unwrap();
    for (i, seed) in seeds.iter().enumerate() {
        fs::write(folder.join(format!("seed-{i}")), seed).unwrap();
    }
}

#[test]
#[ignore = "it writes into fuzz/corpus"]
fn write_fuzz_seeds() {
    let annotated = [location::travel_photo(), metadata::wide_texts(), xmp::iptc_photo()];
    let tags = annotated.clone().map(|file| open(file).tags);
    let blocks = tags.iter().filter_map(|tags| tags.exif.clone());
    write("exif", &Vec::from_iter(blocks.chain([metadata::block(6)])));

    let packets = [xmp::credit(), panorama::packet(8), regions::packet((8, 4))].into_iter();
    let packets = packets.chain(tags.into_iter().filter_map(|tags| tags.xmp));
    write("xmp", &Vec::from_iter(packets.map(String::into_bytes)));

    let records = iptc(&[
        (25, b"\xec\xee\xf0\xe5"),
        (55, b"20200102"),
        (60, b"030405+0100"),
        (100, b"FRA"),
        (118, b"Zo\xeb's desk"),
        (120, b"A harbour at 12.345, 67.891"),
    ]);
    let resources = [resource(0x404, &records), resource(0x425, &[7; 16])].concat();
    write("iptc", &[[&resources, xmp::credit().as_bytes()].concat(), resources]);

    let layouts = [
        jpeg::rgb(|encoder| encoder.set_progressive(true)),
        jpeg::rgb(|encoder| encoder.set_restart_interval(2)),
        jpeg::rgb(|encoder| encoder.set_optimized_huffman_tables(true)),
        jpeg::rgb(|encoder| encoder.set_sampling_factor(SamplingFactor::F_4_1)),
        jpeg::write(&bytes(&scene(), 1), ColorType::Luma, |_| {}),
        jpeg::write(&bytes(&scene(), 4), ColorType::CmykAsYcck, |_| {}),
        profiles::tagged(&semisparse_codec::display_p3_profile()),
    ];
    write("jpeg", &[&layouts[..], &annotated].concat());
    let picture = |quality| [vec![WIDTH as u8, quality], bytes(&scene(), 3)].concat();
    write("recode", &[30, 100].map(picture));

    let block = [&[0; 4], &metadata::block(6)[..]].concat();
    let boxes = [
        containers::heif(b"avif", (8, 8), &[containers::code_points(9, 16)]),
        containers::heif_with(&[], &[(b"Exif", 1, &block), (b"mime", 1, xmp("", "").as_bytes())]),
    ];
    write("heif", &[&boxes[..], &containers::p3_in_bitstreams()].concat());

    let header = "#?RGBE\nPRIMARIES=.7 .3 .2 .8 .1 .1 .3 .3\nCOLORCORR=2 1 1\nEXPOSURE=2\n\
        LATLONG=12.3 -45.6\nCAPDATE=2020:01:02 03:04:05\nOWNER=Example";
    write("radiance", &[radiance::runs(), radiance::write(header, "+X 1 +Y 2", &[250; 8])]);
}
