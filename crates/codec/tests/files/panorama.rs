use crate::blocks::*;
use crate::*;

/// Of the scene's size, in a panorama of this width.
pub fn packet(full_width: usize) -> String {
    let attributes = format!(
        r#"GPano:ProjectionType="equirectangular" GPano:PoseHeadingDegrees="90"
        GPano:CroppedAreaImageWidthPixels="{WIDTH}" GPano:CroppedAreaImageHeightPixels="{HEIGHT}"
        GPano:FullPanoWidthPixels="{full_width}" GPano:FullPanoHeightPixels="30"
        GPano:CroppedAreaTopPixels="3" GPano:LargestValidInteriorRectWidth="30"
        GPano:LargestValidInteriorRectHeight="{HEIGHT}""#
    );
    xmp(&attributes, "")
}

fn saved(packet: String, matrix: [f64; 6], size: (usize, usize)) -> String {
    let frame_change = Some(FrameChange { from: (WIDTH, HEIGHT), matrix });
    let file = save_blank(size, SourceMetadata { xmp: Some(packet), exif: None, frame_change });
    String::from_utf8_lossy(&file).into()
}

#[track_caller]
fn assert_has(file: &str, parts: &[&str]) {
    parts.iter().for_each(|part| assert!(file.contains(part), "{part} in {file}"));
}

const SAME: [f64; 6] = [1.0, 0.0, 0.0, 1.0, 0.0, 0.0];
/// Without the first seven columns and rows.
const CROP: [f64; 6] = [37.0 / 30.0, 0.0, 0.0, 1.5, -7.0 / 30.0, -0.5];

#[test]
fn a_picture_wraps_if_it_goes_all_the_way_round() {
    assert!(open(xmp_in_jpeg(&packet(WIDTH))).tags.wraps);
    assert!(!open(xmp_in_jpeg(&packet(2 * WIDTH))).tags.wraps);
    assert!(!open(jpeg::rgb(|_| {})).tags.wraps);
}

#[test]
fn a_resize_scales_the_tags() {
    let file = saved(packet(WIDTH), SAME, (2 * WIDTH, 2 * HEIGHT));
    assert_has(&file, &["FullPanoWidthPixels>74<", "ImageHeightPixels>42<", "TopPixels>6<"]);
    assert_has(&file, &[">90<", "RectWidth>60<"]);
}

#[test]
fn a_crop_moves_the_area_on_the_sphere() {
    let file = saved(packet(WIDTH), CROP, (30, 14));
    assert_has(&file, &["FullPanoWidthPixels>37<", "ImageWidthPixels>30<", "LeftPixels>7<"]);
    assert_has(&file, &["TopPixels>10<", ">90<", "RectWidth>23<", "RectHeight>14<"]);

    let bare = saved(xmp("GPano:ProjectionType='equirectangular'", ""), CROP, (30, 14));
    assert_has(&bare, &["FullPanoWidthPixels>37<", "ImageWidthPixels>30<", "LeftPixels>7<"]);
}

#[test]
fn a_half_turn_loses_the_pose_and_a_quarter_turn_or_another_shape_all() {
    let file = saved(packet(WIDTH), [-1.0, 0.0, 0.0, -1.0, 1.0, 1.0], (WIDTH, HEIGHT));
    assert_has(&file, &["equirectangular", "LeftPixels>0<", "TopPixels>6<", "RectLeft>7<"]);
    assert!(!file.contains("Pose"));

    assert!(
        !saved(packet(WIDTH), [0.0, 1.0, -1.0, 0.0, 1.0, 0.0], (HEIGHT, WIDTH)).contains("GPano")
    );
    let cut = save_blank(
        (WIDTH, 5),
        SourceMetadata { xmp: Some(packet(WIDTH)), ..SourceMetadata::default() },
    );
    assert!(!contains(&cut, "GPano"));
}
