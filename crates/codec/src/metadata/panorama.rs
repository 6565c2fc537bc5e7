//! The GPano properties, by which a viewer puts a picture on a sphere.

use super::Xmp;

const PROJECTION: &str = "GPano:ProjectionType";
const WIDTH: &str = "GPano:CroppedAreaImageWidthPixels";
const HEIGHT: &str = "GPano:CroppedAreaImageHeightPixels";
const LEFT: &str = "GPano:CroppedAreaLeftPixels";
const TOP: &str = "GPano:CroppedAreaTopPixels";
const FULL_WIDTH: &str = "GPano:FullPanoWidthPixels";
const FULL_HEIGHT: &str = "GPano:FullPanoHeightPixels";
const EQUIRECTANGULAR: &str = "equirectangular";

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
    xmp.text(PROJECTION).is_some_and(|name| name.eq_ignore_ascii_case(EQUIRECTANGULAR)) && !partial
}

/// Brings the properties to the picture's size. If its shape has changed, they are dropped.
pub(super) fn rescale(xmp: &mut Xmp, (width, height): (usize, usize)) {
    let (Some(old_width), Some(old_height)) = (number(xmp, WIDTH), number(xmp, HEIGHT)) else {
        return;
    };
    let scale = width as f64 / old_width;
    if old_width < 1.0 || (old_height * scale - height as f64).abs() > 1.0 + 0.005 * height as f64 {
        return remove(xmp);
    }
    for name in [LEFT, TOP, FULL_WIDTH, FULL_HEIGHT] {
        if let Some(pixels) = number(xmp, name) {
            xmp.set(name, (pixels * scale).round() as i64);
        }
    }
    xmp.set(WIDTH, width);
    xmp.set(HEIGHT, height);
}

/// After a crop, turn or flip. A whole sphere that is mirrored or upside down is still a sphere,
/// but no longer faces the same way.
pub(super) fn reframe(xmp: &mut Xmp, size: (usize, usize), still_wraps: bool) {
    let is_sphere = wraps(xmp) && still_wraps && size.0.abs_diff(2 * size.1) <= 1;
    remove(xmp);
    if is_sphere {
        declare(xmp, size);
    }
}

fn remove(xmp: &mut Xmp) {
    xmp.remove(|name| name.starts_with("GPano:"));
}

fn number(xmp: &Xmp, name: &str) -> Option<f64> {
    xmp.text(name)?.parse().ok().filter(|number: &f64| number.is_finite())
}
