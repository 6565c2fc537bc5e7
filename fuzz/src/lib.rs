//! What the fuzz targets share. An input may open or be refused, but it must not panic or exceed
//! the memory cap, and what opens must be fit to save and to open again.

use std::alloc::System;
use std::panic::{catch_unwind, resume_unwind};
use std::sync::LazyLock;

use cap::Cap;
use semisparse_codec::{
    Container, Error, Export, FrameChange, Keep, Options, Picture, Samples, SourceMetadata, Target,
    decode, decode_announcing,
};

/// Unlike libFuzzer's limit, the cap also counts memory that is reserved and never touched.
#[global_allocator]
static ALLOCATOR: Cap<System> = Cap::new(System, 256 << 20);

/// A larger picture has a right to its memory and its time, so it is passed over.
const MAX_PIXELS: usize = 1 << 18;

/// Opens a file, and saves its metadata. An outside decoder's picture is one grey pixel.
pub fn open_and_save(file: &[u8]) {
    // Unwinding in this way does not call the panic hook, by which libFuzzer sees a crash.
    let stop_if_large = |pixels| {
        if pixels > MAX_PIXELS {
            resume_unwind(Box::new(()));
        }
    };
    let opened = catch_unwind(|| match Container::read(file)? {
        Some(container) => container.fill(1, 1, Samples::U8(vec![200; 4])),
        None => decode_announcing(file.to_vec(), &stop_if_large),
    });
    match opened {
        Ok(Ok(picture)) => save_metadata(picture, file.len()),
        Ok(Err(Error::OutOfMemory)) => panic!("an allocation exceeds the cap"),
        _ => {}
    }
}

/// The format, the frame and how much is kept vary with `choice`.
fn save_metadata(Picture { raster, tags }: Picture, choice: usize) {
    const TURNED_HALF: [f64; 6] = [0.0, 2.0, -1.0, 0.0, 1.0, 0.0];
    const UPPER_HALF: [f64; 6] = [1.0, 0.0, 0.0, 2.0, 0.0, 0.0];
    if tags.exif.is_none() && tags.xmp.is_none() {
        return;
    }
    let target = [Target::Png, Target::Tiff, Target::Jpeg(90), Target::WebP][choice % 4];
    let matrix = [None, Some(TURNED_HALF), Some(UPPER_HALF)][choice % 3];
    let keep = match choice % 5 {
        0 => Keep::Everything,
        1 => Keep::Copyright,
        _ => Keep::AllButLocation,
    };
    let frame_change = matrix.map(|matrix| FrameChange { from: raster.size(), matrix });
    let metadata = SourceMetadata { exif: tags.exif, xmp: tags.xmp, frame_change };
    let file = save((1, 1), vec![200; 4], Options { metadata, keep, ..Options::new(target) });
    assert_eq!(decode(file).unwrap().tags.notices, []);
}

pub fn save((width, height): (usize, usize), rgba: Vec<u8>, options: Options) -> Vec<u8> {
    let mut export = Export::new(width, height, options).unwrap();
    export.push(&Samples::U8(rgba)).unwrap();
    export.finish().unwrap()
}

/// A small JPEG with these segments in front, each a marker, a label and the rest.
pub fn in_jpeg(segments: &[(u8, &[u8], &[u8])]) -> Vec<u8> {
    static BARE: LazyLock<Vec<u8>> =
        LazyLock::new(|| save((8, 4), vec![200; 8 * 4 * 4], Options::new(Target::Jpeg(90))));
    let mut file = BARE[..2].to_vec();
    for &(marker, label, rest) in segments {
        let Ok(len) = u16::try_from(2 + label.len() + rest.len()) else { continue };
        file.extend([&[0xff, marker], &len.to_be_bytes(), label, rest].concat());
    }
    file.extend(&BARE[2..]);
    file
}

/// The marker and the label of a JPEG's XMP segment, and its packet.
pub fn xmp_segment(packet: &[u8]) -> (u8, &[u8], &[u8]) {
    (0xe1, b"http://ns.adobe.com/xap/1.0/\0", packet)
}
