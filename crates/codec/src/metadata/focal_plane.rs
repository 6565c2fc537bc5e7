//! The pixels to a unit of the sensor. From these and the picture's size, readers work out the
//! field of view.

use super::exif::parse_fraction;
use super::frame_map::{FrameMap, is_same_shape};
use super::{Exif, Xmp};
use crate::ifd::tag;

const TAGS: [u16; 2] = [tag::FOCAL_PLANE_X_RESOLUTION, tag::FOCAL_PLANE_Y_RESOLUTION];
const NAMES: [&str; 2] = ["exif:FocalPlaneXResolution", "exif:FocalPlaneYResolution"];

/// A crop changes nothing, since it takes a part of the sensor along with a part of the pixels.
pub(super) fn reframe(exif: &mut Exif, xmp: &mut Xmp, map: FrameMap) {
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
