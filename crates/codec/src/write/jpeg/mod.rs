mod huffman;
mod recode;

use jpeg_encoder::{ChromaSubsamplingMethod, ColorType, Encoder, PixelDensity, PixelDensityUnit};

use super::FileImage;
use crate::error::{Error, Result};
use crate::jpeg::{PHOTOSHOP, XMP, XMP_EXTENSION};
use crate::metadata::{Resolution, Selection};

/// A segment holds 65,533 bytes. The rest is for labels, and for the fields that EXIF adds.
const ROOM: usize = 65_000;

pub(super) fn write(image: FileImage, metadata: Selection, quality: u8) -> Result<Vec<u8>> {
    let Selection { mut exif, mut xmp, iptc, resolution, .. } = metadata;
    exif.shrink(ROOM);
    let extension = xmp.split_off_extension(ROOM);

    let mut file = Vec::new();
    let write = || {
        // It halves the resolution of chroma below quality 90.
        let mut encoder = Encoder::new(&mut file, quality);
        encoder.set_chroma_subsampling_method(ChromaSubsamplingMethod::Average);
        encoder.set_density(resolution.and_then(density).unwrap_or_default());
        // JFIF has only whole numbers.
        let is_fractional =
            resolution.is_some_and(|ppi| ppi.0.iter().any(|&n| n != f64::from(n as u16)));
        if !exif.is_empty() || is_fractional {
            encoder.add_exif_metadata(&exif.into_block(image.fields(resolution)))?;
        }
        if let Some(packet) = xmp.packet() {
            encoder.add_app_segment(1, [XMP, packet.as_bytes()].concat())?;
        }
        if let Some((document, digest)) = extension {
            for (i, part) in document.as_bytes().chunks(ROOM).enumerate() {
                let place = [document.len(), i * ROOM].map(|n| (n as u32).to_be_bytes());
                let segment = [XMP_EXTENSION, digest.as_bytes(), place.as_flattened(), part];
                encoder.add_app_segment(1, segment.concat())?;
            }
        }
        if let Some(icc) = &image.profile {
            encoder.add_icc_profile(icc)?;
        }
        if let Some(iptc) = iptc {
            for part in [iptc.resource(), iptc.digest_resource()].concat().chunks(ROOM) {
                encoder.add_app_segment(13, [PHOTOSHOP, part].concat())?;
            }
        }
        let colours = if image.channels == 1 { ColorType::Luma } else { ColorType::Rgb };
        encoder.encode(&image.bytes, image.width as u16, image.height as u16, colours)
    };
    write().map_err(Error::invalid)?;
    drop(image);
    recode::with_fitted_tables(file).ok_or_else(|| Error::invalid("the JPEG encoder gave no file"))
}

fn density(Resolution(ppi): Resolution) -> Option<PixelDensity> {
    let [across, down] = ppi.map(|ppi| u16::try_from(ppi.round() as u32).ok().filter(|&n| n > 0));
    Some(PixelDensity { density: (across?, down?), unit: PixelDensityUnit::Inches })
}
