//! Faces and other regions, and the field of view, in a frame that has changed.

use exif::{Rational, Tag, Value};
use image::metadata::Orientation;
use image::{DynamicImage, GrayImage, Luma};

use crate::blocks::*;
use crate::*;

/// One face about (0.25, 0.5) in each schema, in a picture of this size.
pub fn packet((width, height): (usize, usize)) -> String {
    let area = r#"dc:x="0.25" dc:y="0.5" dc:w="0.2" dc:h="0.4""#;
    let elements = format!(
        r#"<rs:Regions rdf:parseType="Resource"><rs:AppliedToDimensions dc:w="{width}" dc:h="{height}"/>
        <rs:RegionList><rdf:Bag><rdf:li><rdf:Description rs:Name="Zoë" rs:Rotation="0.1">
        <rs:Area {area}/></rdf:Description></rdf:li></rdf:Bag></rs:RegionList></rs:Regions>
        <MP:RegionInfo xmlns:MP="http://ns.microsoft.com/photo/1.2/" rdf:parseType="Resource">
        <dc:Regions><rdf:Bag><rdf:li dc:Rectangle="0.15, 0.3, 0.2, 0.4" dc:PersonDisplayName="Zoë"/>
        </rdf:Bag></dc:Regions></MP:RegionInfo>
        <ext:ImageRegion><rdf:Bag>
        <rdf:li><ext:RegionBoundary ext:rbUnit="pixel" ext:rbX="30" ext:rbY="30" ext:rbW="40" ext:rbH="40"/></rdf:li>
        <rdf:li><ext:RegionBoundary ext:rbUnit="relative" ext:rbX="0.25" ext:rbY="0.5" ext:rbRx="0.1"/></rdf:li>
        <rdf:li><ext:RegionBoundary rdf:parseType="Resource"><ext:rbVertices><rdf:Seq>
        <rdf:li ext:rbX="0.25" ext:rbY="0.5"/></rdf:Seq></ext:rbVertices></ext:RegionBoundary></rdf:li>
        </rdf:Bag></ext:ImageRegion>"#
    );
    xmp("", &elements)
}

/// A picture of 200 by 100 with these regions, in a new frame.
fn reframed(matrix: [f64; 6], size: (usize, usize)) -> String {
    let frame_change = Some(FrameChange { from: (200, 100), matrix });
    let file = save_blank(
        size,
        SourceMetadata { xmp: Some(packet((200, 100))), exif: None, frame_change },
    );
    open(file).tags.xmp.unwrap_or_default()
}

/// The texts of all elements with these names, whatever their prefixes.
fn values(packet: &str, names: &[&str]) -> Vec<String> {
    let document = roxmltree::Document::parse(packet).unwrap();
    let named = |&name: &&str| {
        let nodes = document.descendants().filter(|node| node.tag_name().name() == name);
        nodes.filter_map(|node| node.text()).collect::<Vec<_>>().join(" ")
    };
    names.iter().map(named).collect()
}

#[test]
fn a_face_follows_its_pixels_in_each_orientation() {
    let source = |code: u16, size| {
        let packet = packet(size).replace(r#"dc:y="0.5""#, r#"dc:y="0.3""#);
        in_jpeg(&[
            (0xe1, b"Exif\0\0", &metadata::block(code)),
            (0xe1, b"http://ns.adobe.com/xap/1.0/\0", packet.as_bytes()),
        ])
    };
    for code in 1..=8 {
        let mut marked = GrayImage::new(10, 5);
        marked.put_pixel(2, 1, Luma([255]));
        let mut marked = DynamicImage::from(marked);
        marked.apply_orientation(Orientation::from_exif(code).unwrap());
        let marked = marked.into_luma8();
        let (x, y, _) = marked.enumerate_pixels().find(|pixel| pixel.2.0 == [255]).unwrap();
        let middle = [(x, marked.width()), (y, marked.height())]
            .map(|(at, side)| ((f64::from(at) + 0.5) / f64::from(side)).to_string());

        let packet = open(source(code.into(), (WIDTH, HEIGHT))).tags.xmp.unwrap();
        assert_eq!(values(&packet, &["x", "y"]), middle, "orientation {code}");
        assert_eq!(values(&packet, &["w"]), [if code < 5 { "37 0.2" } else { "21 0.4" }]);
        assert_eq!(packet.contains("Rotation"), code == 1);
    }
    let upright = open(source(6, (HEIGHT, WIDTH))).tags.xmp.unwrap();
    assert_eq!(values(&upright, &["x", "y"]), ["0.25", "0.3"]);
}

#[test]
fn regions_are_cropped_turned_and_scaled_in_every_schema() {
    // The left half, turned clockwise and halved.
    let packet = reframed([0.0, 2.0, -1.0, 0.0, 1.0, 0.0], (50, 50));
    assert_eq!(values(&packet, &["x", "y", "w", "Name"]), ["0.5", "0.5", "50 0.4", "Zoë"]);
    assert_eq!(values(&packet, &["Rectangle"]), ["0.3, 0.3, 0.4, 0.4"]);
    assert_eq!(values(&packet, &["rbX", "rbW", "rbRx"]), ["15 0.5 0.5", "20", "0.2"]);
}

#[test]
fn a_region_is_cut_to_the_frame_and_goes_with_its_middle() {
    let cut = reframed([1.25, 0.0, 0.0, 1.0, -0.25, 0.0], (160, 100));
    assert_eq!(values(&cut, &["Rectangle"]), ["0, 0.3, 0.1875, 0.4"]);
    assert_eq!(reframed([2.0, 0.0, 0.0, 1.0, -1.0, 0.0], (100, 100)), "");
}

#[test]
fn regions_of_a_picture_of_another_size_go() {
    for stated in [(WIDTH + 9, HEIGHT), (2 * WIDTH, 2 * HEIGHT)] {
        for orientation in [1, 6] {
            let source = in_jpeg(&[
                (0xe1, b"Exif\0\0", &metadata::block(orientation)),
                (0xe1, b"http://ns.adobe.com/xap/1.0/\0", packet(stated).as_bytes()),
            ]);
            assert!(!open(source).tags.xmp.unwrap().contains("mwg-rs"));
        }
    }
}

#[test]
fn a_tilted_face_keeps_its_size() {
    // About the middle, by the angle whose cosine is 0.8.
    let packet = reframed([0.8, 1.2, -0.3, 0.8, 0.25, -0.5], (200, 100));
    assert_eq!(values(&packet, &["x", "y", "w", "h"]), ["0.3", "0.2", "200 0.2", "100 0.4"]);
}

#[test]
fn a_frame_without_area_is_refused() {
    for matrix in [[0.0; 6], [f64::NAN; 6]] {
        let frame_change = Some(FrameChange { from: (1, 1), matrix });
        let metadata = SourceMetadata { frame_change, ..SourceMetadata::default() };
        let refused = Export::new(1, 1, Options { metadata, ..Options::new(Target::Png) });
        assert!(matches!(refused, Err(Error::Invalid(_))));
    }
}

#[test]
fn the_focal_plane_keeps_its_size() {
    const TAGS: [Tag; 2] = [Tag::FocalPlaneXResolution, Tag::FocalPlaneYResolution];
    let block = |width: usize, height: usize| {
        let density = |num| Value::Rational(vec![Rational { num, denom: 1 }]);
        exif(&[
            (TAGS[0], density(400)),
            (TAGS[1], density(600)),
            (Tag::PixelXDimension, Value::Long(vec![width as u32])),
            (Tag::PixelYDimension, Value::Long(vec![height as u32])),
        ])
    };
    let densities = |file: &[u8]| {
        TAGS.map(|tag| match metadata::field(file, tag) {
            Some(Value::Rational(numbers)) => numbers[0].to_f64(),
            other => panic!("{other:?}"),
        })
    };
    let saved = |matrix: Option<[f64; 6]>, size| {
        let xmp = Some(xmp("exif:FocalPlaneXResolution='400/1'", ""));
        let frame_change = matrix.map(|matrix| FrameChange { from: (200, 100), matrix });
        save_blank(size, SourceMetadata { exif: Some(block(200, 100)), xmp, frame_change })
    };
    assert_eq!(densities(&saved(Some([2.0, 0.0, 0.0, 1.0, 0.0, 0.0]), (100, 100))), [400.0, 600.0]);
    let turned = saved(Some([0.0, 1.0, -1.0, 0.0, 1.0, 0.0]), (25, 50));
    assert_eq!(densities(&turned), [150.0, 100.0]);
    assert!(contains(&turned, "XResolution>100000/1000<"));

    // Resized by the caller, and by another program that left the EXIF as it was.
    assert_eq!(densities(&saved(None, (50, 25))), [100.0, 150.0]);
    let reduced = metadata::photo(&block(4 * WIDTH, 4 * HEIGHT));
    assert_eq!(densities(&export(reduced, Target::Png, Keep::Everything)), [100.0, 150.0]);
}

#[test]
fn a_crop_lengthens_the_35_mm_focal_length() {
    let saved = |old: u16, matrix, size| {
        let exif = Some(exif(&[(Tag::FocalLengthIn35mmFilm, Value::Short(vec![old]))]));
        let xmp = Some(xmp(&format!("exif:FocalLengthIn35mmFilm='{old}'"), ""));
        let frame_change = Some(FrameChange { from: (200, 100), matrix });
        let file = save_blank(size, SourceMetadata { exif, xmp, frame_change });
        let new = metadata::field(&file, Tag::FocalLengthIn35mmFilm).unwrap().get_uint(0).unwrap();
        assert!(contains(&file, &format!("Film>{new}<")));
        new
    };
    let quarter = [2.0, 0.0, 0.0, 2.0, -0.5, -0.5];
    assert_eq!(saved(50, quarter, (100, 50)), 100);
    assert_eq!(saved(0, quarter, (100, 50)), 0);
    // The left half, turned and halved, and then the whole.
    assert_eq!(saved(50, [0.0, 2.0, -1.0, 0.0, 1.0, 0.0], (50, 50)), 79);
    assert_eq!(saved(50, [0.0, 1.0, -1.0, 0.0, 1.0, 0.0], (25, 50)), 50);
}
