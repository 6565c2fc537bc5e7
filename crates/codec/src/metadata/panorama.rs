//! The GPano properties, by which a viewer puts a picture on a sphere.

use super::Xmp;
use super::frame_map::{FrameMap, is_same_shape};

const PROJECTION: &str = "GPano:ProjectionType";
const WIDTH: &str = "GPano:CroppedAreaImageWidthPixels";
const HEIGHT: &str = "GPano:CroppedAreaImageHeightPixels";
const LEFT: &str = "GPano:CroppedAreaLeftPixels";
const TOP: &str = "GPano:CroppedAreaTopPixels";
const FULL_WIDTH: &str = "GPano:FullPanoWidthPixels";
const FULL_HEIGHT: &str = "GPano:FullPanoHeightPixels";
const EQUIRECTANGULAR: &str = "equirectangular";

/// The left, top, width and height of the part of the picture that has no gaps.
const INTERIOR: [&str; 4] = [
    "GPano:LargestValidInteriorRectLeft",
    "GPano:LargestValidInteriorRectTop",
    "GPano:LargestValidInteriorRectWidth",
    "GPano:LargestValidInteriorRectHeight",
];

/// Says that a picture of this size covers the whole sphere.
pub(super) fn declare(xmp: &mut Xmp, (width, height): (usize, usize)) {
    xmp.set(PROJECTION, EQUIRECTANGULAR);
    xmp.set("GPano:UsePanoramaViewer", "True");
    let across = [(WIDTH, width), (FULL_WIDTH, width), (LEFT, 0)];
    let down = [(HEIGHT, height), (FULL_HEIGHT, height), (TOP, 0)];
    across.into_iter().chain(down).for_each(|(name, pixels)| xmp.set(name, pixels));
}

/// Whether the picture goes all the way round, so that its left and right edges meet.
pub(super) fn wraps(xmp: &Xmp) -> bool {
    let partial = number(xmp, WIDTH).zip(number(xmp, FULL_WIDTH)).is_some_and(|(a, b)| a + 1.0 < b);
    has_projection(xmp, EQUIRECTANGULAR) && !partial
}

/// Brings the properties into the new frame. They are dropped if they were of a picture of another
/// shape, or if the horizon is no longer level, which they have no way to say.
pub(super) fn reframe(xmp: &mut Xmp, map: FrameMap) {
    let stated = number(xmp, WIDTH).zip(number(xmp, HEIGHT)).map(<[f64; 2]>::from);
    if stated.is_none() && (map.keeps_frame() || !xmp.has(PROJECTION)) {
        return;
    }
    let size = stated.unwrap_or(map.from);
    let Some(mirrors) = map.mirrors().filter(|_| is_same_shape(size, map.from)) else {
        return remove(xmp);
    };
    if mirrors != [false; 2] {
        // It is still a part of a sphere, but no longer faces the same way.
        xmp.remove(|name| name.starts_with("GPano:Pose") || name.starts_with("GPano:InitialView"));
    }

    // Where the tags are silent, viewers take a picture to go all the way round, about the horizon.
    let is_cylinder = has_projection(xmp, "cylindrical");
    let full_width = number(xmp, FULL_WIDTH).unwrap_or(size[0]);
    let full_height = number(xmp, FULL_HEIGHT).unwrap_or(full_width / 2.0);
    // A cylinder's rows are counted from the horizon.
    let middle = [full_width / 2.0, if is_cylinder { 0.0 } else { full_height / 2.0 }];
    // The middle of the sphere, in fractions of the picture.
    let ahead = [(LEFT, 0), (TOP, 1)]
        .map(|(name, i)| number(xmp, name).map_or(0.5, |pixels| (middle[i] - pixels) / size[i]));

    // One scale for both, so that the sphere keeps its shape. The longer side has the truer one.
    let longer = usize::from(map.to[1] > map.to[0]);
    let scale = map.scales()[longer] * map.from[longer] / size[longer];
    let full = [full_width, full_height].map(|pixels| (pixels * scale).round());
    let moved = map.point(ahead);
    let [left, top] = [0, 1].map(|i| {
        let pixels = (middle[i] * scale - moved[i] * map.to[i]).round();
        // Rounding must not push it over the edge.
        let room = full[i] - map.to[i];
        if pixels == room + 1.0 || (pixels == -1.0 && middle[i] > 0.0) {
            pixels.min(room).max(0.0)
        } else {
            pixels
        }
    });
    // A picture may lie across the sphere's seam.
    let left = if map.keeps_frame() { left } else { left.rem_euclid(full[0]) };

    let names = [WIDTH, HEIGHT, FULL_WIDTH, FULL_HEIGHT, LEFT, TOP];
    for (name, pixels) in names.into_iter().zip([map.to, full, [left, top]].concat()) {
        if xmp.has(name) || !map.keeps_frame() {
            xmp.set(name, pixels as i64);
        }
    }
    reframe_interior(xmp, size, map);
}

fn reframe_interior(xmp: &mut Xmp, size: [f64; 2], map: FrameMap) {
    let [left, top, Some(width), Some(height)] = INTERIOR.map(|name| number(xmp, name)) else {
        return;
    };
    let (left, top) = (left.unwrap_or(0.0), top.unwrap_or(0.0));
    let [one, other] = [[left, top], [left + width, top + height]].map(|[x, y]| {
        let point = map.point([x / size[0], y / size[1]]);
        [0, 1].map(|i| (point[i].clamp(0.0, 1.0) * map.to[i]).round() as i64)
    });
    let sides = [0, 1].map(|i| (one[i] - other[i]).abs());
    xmp.remove(|name| INTERIOR.contains(&name));
    if !sides.contains(&0) {
        let rect = [[0, 1].map(|i| one[i].min(other[i])), sides].concat();
        INTERIOR.into_iter().zip(rect).for_each(|(name, pixels)| xmp.set(name, pixels));
    }
}

fn has_projection(xmp: &Xmp, projection: &str) -> bool {
    xmp.text(PROJECTION).is_some_and(|name| name.eq_ignore_ascii_case(projection))
}

fn remove(xmp: &mut Xmp) {
    xmp.remove(|name| name.starts_with("GPano:"));
}

fn number(xmp: &Xmp, name: &str) -> Option<f64> {
    xmp.text(name)?.parse().ok().filter(|number: &f64| number.is_finite())
}
