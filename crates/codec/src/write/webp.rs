//! WebP: lossless by `image`, or lossy by an outside encoder whose file lacks only the metadata.

use image::ExtendedColorType;
use image::codecs::webp::WebPEncoder;

use super::FileImage;
use crate::error::{Error, Result};
use crate::metadata::Selection;

/// "RIFF", a length and "WEBP".
const HEADER_LEN: usize = 12;
/// The chunk that says which optional ones follow, with its own header.
const VP8X_LEN: usize = 18;

pub(super) fn lossless(image: &FileImage) -> Result<Vec<u8>> {
    let colours =
        if image.has_alpha() { ExtendedColorType::Rgba8 } else { ExtendedColorType::Rgb8 };
    let mut file = Vec::new();
    WebPEncoder::new_lossless(&mut file)
        .encode(&image.bytes, image.width as u32, image.height as u32, colours)
        .map_err(Error::invalid)?;
    Ok(file)
}

/// Adds the profile and the metadata to a file that has only pixels.
pub(super) fn annotate(bare: Vec<u8>, image: &FileImage, metadata: Selection) -> Result<Vec<u8>> {
    // WebP has no field of its own for the resolution.
    let Selection { exif, xmp, resolution, .. } = metadata;
    let has_exif = !exif.is_empty() || resolution.is_some();
    let (exif, xmp) = (has_exif.then(|| exif.into_block(image.fields(resolution))), xmp.packet());
    if exif.is_none() && xmp.is_none() && image.profile.is_none() {
        return Ok(bare);
    }
    let extended = bare.get(HEADER_LEN..).is_some_and(|chunks| chunks.starts_with(b"VP8X"));
    let pixels = bare.get(HEADER_LEN + if extended { VP8X_LEN } else { 0 }..);
    let pixels = pixels.ok_or_else(|| Error::invalid("the WebP encoder gave no file"))?;

    let flags = u8::from(image.profile.is_some()) << 5
        | u8::from(image.has_alpha()) << 4
        | u8::from(exif.is_some()) << 3
        | u8::from(xmp.is_some()) << 2;
    let [width, height] = [image.width, image.height].map(|side| (side as u32 - 1).to_le_bytes());
    let features = [&[flags, 0, 0, 0], &width[..3], &height[..3]].concat();

    let before =
        [chunk(b"VP8X", Some(&features)), chunk(b"ICCP", image.profile.as_deref())].concat();
    let after =
        [chunk(b"EXIF", exif.as_deref()), chunk(b"XMP ", xmp.as_deref().map(str::as_bytes))]
            .concat();
    let len = (4 + before.len() + pixels.len() + after.len()) as u32;
    Ok([b"RIFF", &len.to_le_bytes()[..], b"WEBP", &before, pixels, &after].concat())
}

fn chunk(kind: &[u8; 4], content: Option<&[u8]>) -> Vec<u8> {
    let Some(content) = content else { return Vec::new() };
    let padding = &[0][..content.len() % 2];
    [kind, &(content.len() as u32).to_le_bytes()[..], content, padding].concat()
}
