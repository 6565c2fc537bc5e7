//! Tells formats apart by their content.

use std::fmt;

use crate::error::{Error, Result};

/// A format that can be opened.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Format {
    Jpeg,
    Png,
    WebP,
    Gif,
    Bmp,
    Tiff,
    Radiance,
    OpenExr,
    Avif,
    Heic,
    JpegXl,
}

pub(crate) const CAMERA_RAW: Error = Error::Foreign {
    kind: "a camera RAW file",
    advice: "Develop it in a RAW converter and export a 16-bit TIFF or a JPEG.",
};

/// Radiance tools may put lines of their own before the signature.
const TEXT_HEADER_LEN: usize = 4096;

impl Format {
    /// The format of a file, or an error that says what else it is.
    pub fn of(file: &[u8]) -> Result<Self> {
        Ok(match file {
            [] => return Err(Error::Empty),
            [0xff, 0xd8, 0xff, ..] => Self::Jpeg,
            // The rest of the signature is there to catch damage, which the decoder will name.
            [_, b'P', b'N', b'G', ..] | [0x89, _, _, _, b'\r', b'\n', 0x1a, ..] => Self::Png,
            [b'R', b'I', b'F', b'F', _, _, _, _, b'W', b'E', b'B', b'P', ..] => Self::WebP,
            [b'G', b'I', b'F', b'8', ..] => Self::Gif,
            [b'B', b'M', _, _, _, _, _, _, _, _, _, _, _, _, 12..=124, 0, 0, 0, ..] => Self::Bmp,
            // An OS/2 array, of one picture for several kinds of screen.
            [b'B', b'A', _, _, _, _, _, _, _, _, _, _, _, _, b'B', b'M', ..] => Self::Bmp,
            [b'I', b'I', 42, 0, _, _, _, _, b'C', b'R', 2, ..] => return Err(CAMERA_RAW),
            [b'I', b'I', 42 | 43, 0, ..] | [b'M', b'M', 0, 42 | 43, ..] => Self::Tiff,
            [0x76, 0x2f, 0x31, 0x01, ..] => Self::OpenExr,
            [0xff, 0x0a, ..] | [0, 0, 0, 12, b'J', b'X', b'L', b' ', ..] => Self::JpegXl,
            [0, 0, 0, size, b'f', b't', b'y', b'p', ..] => {
                Self::of_brands(&file[..file.len().min(usize::from(*size))])?
            }
            _ => {
                let head = &file[..file.len().min(TEXT_HEADER_LEN)];
                if !is_radiance(head) {
                    return Err(foreign(head));
                }
                Self::Radiance
            }
        })
    }

    /// AVIF, HEIC, videos and Canon's RAW files share a container, and differ in its brands.
    fn of_brands(ftyp: &[u8]) -> Result<Self> {
        let has = |wanted: &[&[u8; 4]]| ftyp.as_chunks().0.iter().any(|b| wanted.contains(&b));
        if has(&[b"crx "]) {
            Err(CAMERA_RAW)
        } else if has(&[b"avif", b"avis"]) {
            Ok(Self::Avif)
        } else if has(&[b"heic", b"heix", b"hevc", b"hevx", b"mif1", b"msf1"]) {
            Ok(Self::Heic)
        } else {
            Err(VIDEO)
        }
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::Jpeg => "JPEG",
            Self::Png => "PNG",
            Self::WebP => "WebP",
            Self::Gif => "GIF",
            Self::Bmp => "BMP",
            Self::Tiff => "TIFF",
            Self::Radiance => "Radiance HDR",
            Self::OpenExr => "OpenEXR",
            Self::Avif => "AVIF",
            Self::Heic => "HEIC",
            Self::JpegXl => "JPEG XL",
        })
    }
}

fn is_radiance(head: &[u8]) -> bool {
    let marks: [&[u8]; 3] = [b"#?RADIANCE", b"#?RGBE", b"FORMAT=32-bit_rle_"];
    head.split(|&byte| byte == b'\n').any(|line| marks.iter().any(|mark| line.starts_with(mark)))
}

const VIDEO: Error =
    Error::Foreign { kind: "a video", advice: "Save one frame of it as a PNG or JPEG." };

/// Names the things that people mistake for a picture that we can open.
fn foreign(head: &[u8]) -> Error {
    const EXPORT: &str = "Export it as a PNG, TIFF or JPEG.";
    let starts = |marks: &[&[u8]]| marks.iter().any(|mark| head.starts_with(mark));
    let mentions = |tag: &[u8]| head.windows(tag.len()).any(|text| text.eq_ignore_ascii_case(tag));

    let raw: [&[u8]; 8] =
        [b"IIRO", b"IIRS", b"MMOR", b"IIU\0", b"II\x1a\0", b"FUJIFILM", b"FOVb", b"\0MRM"];
    let (kind, advice) = match head {
        _ if starts(&raw) => return CAMERA_RAW,
        [0x1a, 0x45, 0xdf, 0xa3, ..] | [_, _, _, _, _, _, _, _, b'A', b'V', b'I', b' ', ..] => {
            return VIDEO;
        }
        _ if starts(&[b"%PDF"]) => ("a PDF document", "Export the page as a PNG or JPEG."),
        _ if starts(&[b"%!PS", b"\xc5\xd0\xd3\xc6"]) => ("a PostScript file", EXPORT),
        _ if starts(&[b"8BPS"]) => ("a Photoshop document", EXPORT),
        _ if starts(&[b"gimp xcf"]) => ("a GIMP document", EXPORT),
        _ if starts(&[b"\0\0\0\x0cjP  ", b"\xff\x4f\xff\x51"]) => ("a JPEG 2000 picture", EXPORT),
        _ if starts(&[b"II\xbc"]) => ("a JPEG XR picture", EXPORT),
        _ if starts(&[b"\0\0\x01\0", b"icns"]) => ("an icon file", EXPORT),
        _ if starts(&[b"DDS "]) => ("a DDS texture", EXPORT),
        _ if starts(&[b"qoif"]) => ("a QOI picture", EXPORT),
        [b'P', b'1'..=b'7' | b'F' | b'f', b'\n' | b'\r' | b' ', ..] => ("a Netpbm picture", EXPORT),
        _ if starts(&[b"PK\x03\x04"]) => ("a ZIP archive", "Unpack it and open the pictures."),
        _ if mentions(b"<html") || mentions(b"<!doctype html") => {
            ("a web page", "Save the picture itself, or use its own address.")
        }
        _ if mentions(b"<svg") => ("an SVG drawing", "Export it as a PNG."),
        _ => return Error::Unrecognised,
    };
    Error::Foreign { kind, advice }
}
