use std::io::Write;

use png::{BitDepth, ColorType::*, PixelDimensions, Unit};

use super::FileImage;
use crate::colour::icc;
use crate::error::{Error, Result};
use crate::metadata::Selection;

/// On photographs, the higher levels of deflate take several times as long to save a few percent.
const DEFLATE_LEVEL: u8 = 2;

/// The keyword of an XMP packet. It is not compressed, and has no language.
const XMP: &[u8] = b"XML:com.adobe.xmp\0\0\0\0\0";

pub(super) fn write(image: FileImage, metadata: Selection) -> Result<Vec<u8>> {
    let Selection { exif, xmp, resolution, .. } = metadata;
    let mut info = png::Info::with_size(image.width as u32, image.height as u32);
    info.color_type = [Grayscale, GrayscaleAlpha, Rgb, Rgba][image.channels - 1];
    info.bit_depth = if image.sample_len == 2 { BitDepth::Sixteen } else { BitDepth::Eight };
    info.icc_profile = image.profile.clone().map(|profile| icc::aligned(profile).into());
    info.exif_metadata =
        (!exif.is_empty()).then(|| exif.into_block(image.fields(resolution)).into());
    info.pixel_dims = resolution.map(|resolution| {
        let [xppu, yppu] = resolution.pixels_per_metre();
        PixelDimensions { xppu, yppu, unit: Unit::Meter }
    });

    // Room for the usual worst case. A vector that grows needs thrice its size for a moment.
    let mut file = Vec::new();
    file.try_reserve_exact(image.bytes.len()).map_err(|_| Error::OutOfMemory)?;
    let write = || {
        let mut encoder = png::Encoder::with_info(&mut file, info)?;
        encoder.set_deflate_compression(png::DeflateCompression::Level(DEFLATE_LEVEL));
        let mut writer = encoder.write_header()?;
        if let Some(packet) = xmp.packet() {
            writer.write_chunk(png::chunk::iTXt, &[XMP, packet.as_bytes()].concat())?;
        }
        let mut stream = writer.stream_writer_with_size(1 << 20)?;
        stream.write_all(&image.bytes)?;
        stream.finish()?;
        writer.finish()
    };
    write().map_err(Error::invalid)?;
    Ok(file)
}
