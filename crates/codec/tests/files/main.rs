//! Opens and saves small files that the tests make, mostly without the codec's own writers.

mod bad;
mod blocks;
mod colour_tags;
mod containers;
mod exr;
mod fuzz_seeds;
mod iptc;
mod jpeg;
mod location;
mod metadata;
mod mutations;
mod panorama;
mod plain;
mod profiles;
mod radiance;
mod regions;
mod resolution;
mod saving;
mod tiff;
mod xmp;

use semisparse_codec::{
    Container, Error, Export, FrameChange, Keep, Options, Picture, Samples, SourceMetadata, Target,
    decode,
};

/// The size of [`scene`], chosen to leave partial blocks and tiles.
const WIDTH: usize = 37;
const HEIGHT: usize = 21;

/// Smooth ramps that differ in every direction and channel, as RGBA from 0 to 1.
fn scene() -> Vec<[f32; 4]> {
    let pixel = |i| {
        let (x, y) = ((i % WIDTH) as f32 / WIDTH as f32, (i / WIDTH) as f32 / HEIGHT as f32);
        [0.2 + 0.6 * x, 0.3 + 0.4 * y, 0.8 - 0.3 * (x + y), 1.0]
    };
    (0..WIDTH * HEIGHT).map(pixel).collect()
}

/// [`scene`], fading out to the right.
fn translucent_scene() -> Vec<[f32; 4]> {
    scene().into_iter().map(|[r, g, b, _]| [r, g, b, 1.1 - r]).collect()
}

fn grey(pixels: Vec<[f32; 4]>) -> Vec<[f32; 4]> {
    pixels.into_iter().map(|[_, g, _, a]| [g, g, g, a]).collect()
}

/// The first `channels` of each pixel, in 8 bits.
fn bytes(pixels: &[[f32; 4]], channels: usize) -> Vec<u8> {
    pixels.iter().flat_map(|pixel| &pixel[..channels]).map(|v| (v * 255.0).round() as u8).collect()
}

fn samples(picture: &Picture) -> Samples {
    picture.raster.rows(0..picture.raster.size().1)
}

/// Upright RGBA, with integers scaled to 1.
fn pixels(picture: &Picture) -> Vec<[f32; 4]> {
    let values: Vec<f32> = match samples(picture) {
        Samples::U8(samples) => samples.iter().map(|&v| f32::from(v) / 255.0).collect(),
        Samples::U16(samples) => samples.iter().map(|&v| f32::from(v) / 65535.0).collect(),
        Samples::F32(samples) => samples,
    };
    values.as_chunks().0.to_vec()
}

/// Where an outside decoder is needed, the picture is one grey pixel.
fn open_any(file: Vec<u8>) -> Result<Picture, Error> {
    match Container::read(&file)? {
        Some(container) => container.fill(1, 1, Samples::U8(vec![200; 4])),
        None => decode(file),
    }
}

/// Opens a file of which there is nothing to remark.
#[track_caller]
fn open(file: Vec<u8>) -> Picture {
    let picture = open_any(file).unwrap();
    assert_eq!(picture.tags.notices, []);
    picture
}

#[track_caller]
fn refusal(file: Vec<u8>) -> String {
    decode(file).map(|picture| picture.tags).unwrap_err().to_string()
}

/// `levels` is the tolerance in steps of 1/255.
#[track_caller]
fn assert_shows(picture: &Picture, expected: &[[f32; 4]], levels: f32) {
    let actual = pixels(picture);
    assert_eq!(actual.len(), expected.len());
    for (i, (a, b)) in actual.iter().zip(expected).enumerate() {
        let close = a.iter().zip(b).all(|(a, b)| (a - b).abs() * 255.0 <= levels);
        assert!(close, "pixel {i} is {a:?}, not {b:?}");
    }
}

/// Saves a picture of the scene's size.
fn save(rgba: &Samples, options: Options) -> Vec<u8> {
    let mut export = Export::new(WIDTH, HEIGHT, options).unwrap();
    export.push(rgba).unwrap();
    export.finish().unwrap()
}

/// A PNG of this size, for the sake of its metadata.
fn save_blank((width, height): (usize, usize), metadata: SourceMetadata) -> Vec<u8> {
    let options = Options { metadata, ..Options::new(Target::Png) };
    let mut export = Export::new(width, height, options).unwrap();
    export.push(&Samples::U8(vec![0; width * height * 4])).unwrap();
    export.finish().unwrap()
}

/// Opens a file and saves it again.
fn export(file: Vec<u8>, target: Target, keep: Keep) -> Vec<u8> {
    let picture = open(file);
    let ((width, height), rgba) = (picture.raster.size(), samples(&picture));
    let metadata = SourceMetadata {
        exif: picture.tags.exif,
        xmp: picture.tags.xmp,
        ..SourceMetadata::default()
    };
    let options = Options { target, profile: picture.tags.profile, metadata, keep };
    let mut export = Export::new(width, height, options).unwrap();
    export.push(&rgba).unwrap();
    export.finish().unwrap()
}

fn contains(file: &[u8], text: &str) -> bool {
    file.windows(text.len()).any(|bytes| bytes == text.as_bytes())
}

/// The file with the first run of these bytes replaced.
#[track_caller]
fn replace(mut file: Vec<u8>, old: &[u8], new: &[u8]) -> Vec<u8> {
    let at = file.windows(old.len()).position(|bytes| bytes == old).unwrap();
    file.splice(at..at + old.len(), new.iter().copied());
    file
}

/// Bits from the most significant down. Spaces part the fields.
fn pack(bits: &str) -> Vec<u8> {
    let bits: Vec<u8> = bits.bytes().filter(u8::is_ascii_digit).map(|digit| digit - b'0').collect();
    let byte = |bits: &[u8]| bits.iter().enumerate().map(|(i, bit)| bit << (7 - i)).sum();
    bits.chunks(8).map(byte).collect()
}
