use semisparse_codec::{Export, Options, Source, Target};

use crate::blocks::*;
use crate::*;

/// Of the scene's size, in a panorama of this width.
pub fn packet(full_width: usize) -> String {
    let attributes = format!(
        r#"GPano:ProjectionType="equirectangular" GPano:PoseHeadingDegrees="90"
        GPano:CroppedAreaImageWidthPixels="{WIDTH}" GPano:CroppedAreaImageHeightPixels="{HEIGHT}"
        GPano:FullPanoWidthPixels="{full_width}" GPano:CroppedAreaTopPixels="3""#
    );
    xmp(&attributes, r#"<rs:Regions rs:Name="A face"/>"#)
}

fn saved((width, height): (usize, usize), reframed: bool, wraps: bool) -> String {
    let metadata = Source { xmp: Some(packet(WIDTH)), reframed, wraps, ..Source::default() };
    let options = Options { metadata, ..Options::new(Target::Png) };
    let mut export = Export::new(width, height, options).unwrap();
    export.push(&Samples::U8(vec![0; width * height * 4])).unwrap();
    String::from_utf8_lossy(&export.finish().unwrap()).into()
}

#[test]
fn a_picture_wraps_if_it_goes_all_the_way_round() {
    assert!(open(xmp_in_jpeg(&packet(WIDTH))).tags.wraps);
    assert!(!open(xmp_in_jpeg(&packet(2 * WIDTH))).tags.wraps);
    assert!(!open(jpeg::rgb(|_| {})).tags.wraps);
}

#[test]
fn a_resize_scales_the_tags() {
    let file = saved((2 * WIDTH, 2 * HEIGHT), false, true);
    for part in
        ["FullPanoWidthPixels>74<", "ImageHeightPixels>42<", "TopPixels>6<", ">90<", "A face"]
    {
        assert!(file.contains(part), "{part}");
    }
}

#[test]
fn a_crop_drops_the_tags_and_a_flip_leaves_a_sphere() {
    assert!(!saved((WIDTH, HEIGHT), true, false).contains("xmpmeta"));
    assert!(!saved((WIDTH, 5), false, true).contains("GPano"));

    let flipped = saved((40, 20), true, true);
    assert!(flipped.contains("equirectangular") && !flipped.contains("Pose"));
}
