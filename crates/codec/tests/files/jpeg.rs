use jpeg_encoder::{ColorType, Encoder, SamplingFactor};
use semisparse_codec::{Error, Notice, decode};

use crate::*;

pub fn write(
    samples: &[u8],
    colours: ColorType,
    set_up: impl FnOnce(&mut Encoder<&mut Vec<u8>>),
) -> Vec<u8> {
    let mut file = Vec::new();
    let mut encoder = Encoder::new(&mut file, 98);
    set_up(&mut encoder);
    encoder.encode(samples, WIDTH as u16, HEIGHT as u16, colours).unwrap();
    file
}

pub fn rgb(set_up: impl FnOnce(&mut Encoder<&mut Vec<u8>>)) -> Vec<u8> {
    write(&bytes(&scene(), 3), ColorType::Rgb, set_up)
}

pub fn segment(marker: u8, content: &[u8]) -> Vec<u8> {
    [&[0xff, marker], &(content.len() as u16 + 2).to_be_bytes()[..], content].concat()
}

fn without(mut file: Vec<u8>, marker: u8) -> Vec<u8> {
    while let Some(at) = file.windows(2).position(|found| found == [0xff, marker]) {
        file.drain(at..at + 2 + usize::from(u16::from_be_bytes([file[at + 2], file[at + 3]])));
    }
    file
}

#[test]
fn every_coding_and_sampling_opens() {
    use SamplingFactor::*;
    for sampling in [F_1_1, F_2_1, F_1_2, F_2_2, F_4_1] {
        for (progressive, separate_scans, restart) in
            [(false, false, 0), (false, false, 1), (true, false, 0), (false, true, 0)]
        {
            let file = rgb(|encoder| {
                encoder.set_sampling_factor(sampling);
                encoder.set_progressive(progressive);
                // To optimise its tables, this encoder gives each component a scan.
                encoder.set_optimized_huffman_tables(separate_scans);
                encoder.set_restart_interval(restart);
            });
            assert_shows(&open(file), &scene(), 16.0);
        }
    }
}

#[test]
fn grey_opens() {
    let expected = grey(scene());
    assert_shows(&open(write(&bytes(&expected, 1), ColorType::Luma, |_| {})), &expected, 2.0);
}

#[test]
fn cmyk_and_ycck_without_a_profile_are_ideal_inks() {
    let inks: Vec<_> =
        scene().iter().map(|&[r, g, b, _]| [1.0 - r, 1.0 - g, 1.0 - b, 0.25]).collect();
    let expected: Vec<_> =
        scene().iter().map(|&[r, g, b, a]| [r * 0.75, g * 0.75, b * 0.75, a]).collect();
    for colours in [ColorType::Cmyk, ColorType::CmykAsYcck] {
        for separate_scans in [false, true] {
            let file = write(&bytes(&inks, 4), colours, |encoder| {
                encoder.set_optimized_huffman_tables(separate_scans);
            });
            assert_shows(&open(file), &expected, 4.0);
        }
    }
}

#[test]
fn another_picture_or_a_video_after_the_first_is_ignored() {
    let gain_map = write(&[40; WIDTH * HEIGHT], ColorType::Luma, |_| {});
    for trailer in [gain_map, b"\0\0\0\x18ftypmp42\xff\xda\xff\xff\xc9".to_vec()] {
        for progressive in [false, true] {
            let file = [rgb(|encoder| encoder.set_progressive(progressive)), trailer.clone()];
            assert_shows(&open(file.concat()), &scene(), 4.0);
        }
    }
}

#[test]
fn a_scan_that_was_cut_and_then_given_an_end_marker_is_noticed() {
    let noise: Vec<u8> =
        (0..64 * 64_u32).map(|i| (i.wrapping_mul(2_654_435_761) >> 24) as u8).collect();
    let mut file = Vec::new();
    Encoder::new(&mut file, 90).encode(&noise, 64, 64, ColorType::Luma).unwrap();
    let cut = |percent: usize| [&file[..file.len() * percent / 100], b"\xff\xd9"].concat();

    for percent in [75, 95] {
        assert_eq!(decode(cut(percent)).unwrap().tags.notices, [Notice::Truncated]);
    }
    assert!(matches!(decode(cut(25)), Err(Error::Truncated(_))), "too little is left to open");
}

#[test]
fn missing_progressive_scans_are_noticed() {
    let file = rgb(|encoder| encoder.set_progressive(true));
    let last_scan = file.windows(2).rposition(|marker| marker == [0xff, 0xda]).unwrap();
    let picture = decode([&file[..last_scan], b"\xff\xd9"].concat()).unwrap();
    assert_eq!(picture.tags.notices, [Notice::Truncated]);
}

#[test]
fn rare_codings_are_refused_by_name() {
    let file = rgb(|_| {});
    let frame = file.windows(2).position(|marker| marker == [0xff, 0xc0]).unwrap();
    for (at, byte, name) in [(1, 0xc9, "arithmetic"), (1, 0xc3, "lossless"), (4, 12, "12 bits")] {
        let mut file = file.clone();
        file[frame + at] = byte;
        assert!(refusal(file).contains(name));
    }
}

#[test]
fn a_gain_map_gives_a_notice() {
    let gain_map = blocks::xmp_in_jpeg("<a xmlns='http://ns.adobe.com/hdr-gain-map/1.0/'/>");
    let first = blocks::in_jpeg(&[(0xe2, b"MPF\0", b"")]);
    assert_eq!(decode([first.clone(), gain_map].concat()).unwrap().tags.notices, [Notice::GainMap]);
    open([first, rgb(|_| {})].concat());
}

#[test]
fn colours_are_told_as_libjpeg_tells_them() {
    let adobe = |file, transform| {
        let late =
            [&segment(0xee, &[b"Adobe\0\x64\0\0\0\0", &[transform][..]].concat())[..], b"\xff\xda"];
        open(replace(file, b"\xff\xda", &late.concat()))
    };
    assert_shows(&adobe(rgb(|_| {}), 0), &scene(), 4.0);
    assert_shows(&adobe(without(rgb(|_| {}), 0xe0), 1), &scene(), 4.0);
    // Given as luma and chroma, the samples are stored unchanged.
    let stored_as_rgb = write(&bytes(&scene(), 3), ColorType::Ycbcr, |_| {});
    assert_shows(&adobe(without(stored_as_rgb, 0xe0), 0), &scene(), 4.0);
    for transform in [0, 1] {
        let file = write(&bytes(&grey(scene()), 1), ColorType::Luma, |_| {});
        assert_shows(&adobe(file, transform), &grey(scene()), 2.0);
    }
}

#[test]
fn missing_huffman_tables_and_repeated_ids_are_made_good() {
    assert_shows(&open(without(rgb(|_| {}), 0xc4)), &scene(), 4.0);

    let mut file = rgb(|_| {});
    let [frame, scan] = [0xc0, 0xda].map(|m| file.windows(2).position(|f| f == [0xff, m]).unwrap());
    (file[frame + 16], file[scan + 9]) = (file[frame + 10], file[scan + 5]);
    assert_shows(&open(file), &scene(), 4.0);
}

#[test]
fn a_whole_picture_needs_no_end_marker() {
    for (progressive, separate_scans) in [(false, false), (true, false), (false, true)] {
        let file = rgb(|encoder| {
            encoder.set_progressive(progressive);
            encoder.set_optimized_huffman_tables(separate_scans);
        });
        for trailer in [&b""[..], b"\0\0\x01\x0aPanorama\xff\xda\0\x04ab\xff\xd9"] {
            assert_shows(&open([&file[..file.len() - 2], trailer].concat()), &scene(), 4.0);
        }
    }
}
