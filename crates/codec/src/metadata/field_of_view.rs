//! The fields from which readers work out the field of view: the pixels to a unit of the sensor,
//! and the focal length that would give the same view on 35 mm film.

use super::exif::parse_fraction;
use super::frame_map::{FrameMap, is_same_shape};
use super::{Exif, Xmp};
use crate::ifd::tag;

const TAGS: [u16; 2] = [tag::FOCAL_PLANE_X_RESOLUTION, tag::FOCAL_PLANE_Y_RESOLUTION];
const NAMES: [&str; 2] = ["exif:FocalPlaneXResolution", "exif:FocalPlaneYResolution"];
const FOCAL_LENGTH: &str = "exif:FocalLengthIn35mmFilm";

pub(super) fn reframe(exif: &mut Exif, xmp: &mut Xmp, map: FrameMap) {
    reframe_focal_plane(exif, xmp, map);
    reframe_focal_length(exif, xmp, map);
}

/// A crop lengthens it by as much as it shortens the diagonal. Zero, for unknown, stays zero.
fn reframe_focal_length(exif: &mut Exif, xmp: &mut Xmp, map: FrameMap) {
    let ([width, height], [across, down]) = (map.turned(map.to), map.scales());
    let factor = map.from[0].hypot(map.from[1]) / (width / across).hypot(height / down);
    let carry = |old: f64| (old * factor).round() as u16;
    if let Some(old) = exif.short(tag::FOCAL_LENGTH_35_MM) {
        exif.set_short(tag::FOCAL_LENGTH_35_MM, carry(old as f64));
    }
    if let Some(old) = xmp.text(FOCAL_LENGTH).and_then(parse_fraction) {
        xmp.set(FOCAL_LENGTH, carry(old));
    }
}

/// A crop changes nothing, since it takes a part of the sensor along with a part of the pixels.
fn reframe_focal_plane(exif: &mut Exif, xmp: &mut Xmp, map: FrameMap) {
    let earlier = exif.stated_size().map_or(1.0, |stated| earlier_scale(stated, map.from));
    let [across, down] = map.scales().map(|scale| scale * earlier);
    let carry = |old: [Option<f64>; 2]| {
        let old = [old[0].or(old[1])?, old[1].or(old[0])?];
        let new = map.turned([old[0] * across, old[1] * down]);
        // Unless it changes, the camera's own fraction stays.
        (0..2).any(|i| (new[i] / old[i] - 1.0).abs() > 1e-9).then_some(new)
    };
    if let Some(new) = carry(TAGS.map(|tag| exif.fraction(tag))) {
        TAGS.into_iter().zip(new).for_each(|(tag, density)| exif.set_fraction(tag, density));
    }
    if let Some(new) = carry(NAMES.map(|name| parse_fraction(xmp.text(name)?))) {
        for (name, density) in NAMES.into_iter().zip(new) {
            xmp.set(name, format!("{:.0}/1000", density * 1000.0));
        }
    }
}

/// A program may have resized the picture, and perhaps turned it, and left the EXIF as it was.
fn earlier_scale(stated: [f64; 2], actual: [f64; 2]) -> f64 {
    let [stated, actual] = [stated, actual].map(|[a, b]| [a.max(b), a.min(b)]);
    if is_same_shape(stated, actual) { actual[0] / stated[0] } else { 1.0 }
}
