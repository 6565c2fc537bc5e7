//! What a JPEG's application segments say.

use super::markers::Markers;
use crate::bytes::{Order::Big, contains};
use crate::ifd::Directory;
use crate::jpeg::{PHOTOSHOP, XMP, XMP_EXTENSION};
use crate::metadata::{Metadata, Resolution};

const APP0: u8 = 0xe0;
const APP1: u8 = 0xe1;
const APP2: u8 = 0xe2;
const APP13: u8 = 0xed;
const APP14: u8 = 0xee;
const COMMENT: u8 = 0xfe;

const JFIF: &[u8] = b"JFIF\0";
const DIGEST_LEN: usize = 32;

/// Whether the first three components are luma and chroma, by the rules of libjpeg.
pub(super) fn has_chroma(file: &[u8], markers: &Markers) -> bool {
    let is_jfif = markers.labelled(file, APP0, JFIF).next().is_some();
    let transform = markers.labelled(file, APP14, b"Adobe").filter_map(|rest| rest.get(6)).last();
    let ids: Vec<u8> = markers.components.iter().map(|component| component.id).collect();
    match (ids.len(), transform) {
        (3, _) if is_jfif => true,
        (3 | 4, Some(&transform)) => transform != 0,
        (3, None) => ids != b"RGB",
        _ => false,
    }
}

/// It comes in parts, each after its number and their count.
pub(super) fn profile(file: &[u8], markers: &Markers) -> Option<Vec<u8>> {
    let parts = markers.labelled(file, APP2, b"ICC_PROFILE\0");
    join(parts.filter_map(|part| Some((usize::from(*part.first()?), part.get(2..)?))).collect())
}

pub(super) fn metadata(file: &[u8], markers: &Markers) -> Metadata {
    let labelled = |marker, label| markers.labelled(file, marker, label);
    let mut metadata = Metadata::default();
    metadata.add_resolution(labelled(APP0, JFIF).find_map(resolution));

    // A further block with a header of its own is an editor's leftover. Any other continues the first.
    let mut blocks = labelled(APP1, b"Exif\0").filter_map(|rest| rest.get(1..));
    if let Some(first) = blocks.next() {
        let rest = blocks.take_while(|block| Directory::first(block).is_none());
        metadata.add_exif(&[first].into_iter().chain(rest).collect::<Vec<_>>().concat());
    }

    let packets = || labelled(APP1, XMP);
    packets().for_each(|packet| metadata.add_xmp(packet));
    // Each part of what did not fit has a digest that the packet names, a length and an offset.
    let main = packets().next().unwrap_or_default();
    let parts = labelled(APP1, XMP_EXTENSION).filter_map(|part| {
        let (digest, rest) = part.split_at_checked(DIGEST_LEN)?;
        contains(main, digest).then_some((Big.number(rest, 4, 4)?, rest.get(8..)?))
    });
    join(parts.collect()).inspect(|extension| metadata.add_xmp(extension));
    metadata.add_photoshop(&labelled(APP13, PHOTOSHOP).collect::<Vec<_>>().concat());
    labelled(COMMENT, b"").for_each(|comment| metadata.add_text("Comment", comment));
    metadata
}

/// A gain map is a second JPEG after the first, and names its kind in its own header: Google's and
/// Adobe's, Apple's, or ISO's.
pub(super) fn has_gain_map(file: &[u8], markers: &Markers) -> bool {
    let marks: [&[u8]; 3] = [b"/hdr-gain-map/", b":aux:hdrgainmap", b"urn:iso:std:iso:ts:21496"];
    markers.labelled(file, APP2, b"MPF\0").next().is_some()
        && marks.iter().any(|mark| contains(&file[markers.end..], mark))
}

fn resolution(jfif: &[u8]) -> Option<Resolution> {
    let density = [Big.number(jfif, 3, 2)? as f64, Big.number(jfif, 5, 2)? as f64];
    match jfif[2] {
        1 => Resolution::per_inch(density),
        // Whole pixels to the centimetre are too coarse to mean anything but whole ones to the inch.
        2 => Resolution::per_inch(density.map(|pixels| (pixels * 2.54).round())),
        _ => None,
    }
}

fn join(mut parts: Vec<(usize, &[u8])>) -> Option<Vec<u8>> {
    parts.sort_by_key(|&(place, _)| place);
    parts.dedup();
    (!parts.is_empty()).then(|| parts.iter().flat_map(|part| part.1).copied().collect())
}
