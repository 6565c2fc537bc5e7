use exif::{Context, Tag, Value};
use semisparse_codec::{Keep, Target};

use crate::blocks::*;
use crate::saving::TARGETS;
use crate::*;

pub fn travel_photo() -> Vec<u8> {
    let fields = [
        (Tag::ImageDescription, text("A harbour (12.3401, 65.4321)")),
        (
            Tag::UserComment,
            Value::Undefined(b"ASCII\0\0\0{\"lat\":12.3402,\"n\":\"x\"}".to_vec(), 0),
        ),
        (Tag(Context::Tiff, 0x9c9c), Value::Byte(utf16("12.3403N 65.4E"))),
    ];
    let packet = xmp(
        r#"exif:GPSLatitude="12,20.3404N" ps:City="Placeville" dc:GpsLongtitude="+12.3405"
        dc:Opacity="Kept""#,
        &(list("d:subject", "Bag", &["boats", "geo:lat=12.3406"])
            + r#"<ext:LocationShown><rdf:Bag><rdf:li ext:Sublocation="Placequay"/></rdf:Bag></ext:LocationShown>
            <dc:Notes rdf:parseType="Resource"><dc:photo_city>Placeton</dc:photo_city></dc:Notes>
            <dc:Map rdf:resource="https://example.com/@12.3407,65.4321"/>"#),
    );
    in_jpeg(&[
        (0xe1, b"Exif\0\0", &exif(&fields)),
        (0xe1, b"http://ns.adobe.com/xap/1.0/\0", packet.as_bytes()),
        (
            0xed,
            b"Photoshop 3.0\0",
            &resource(0x404, &iptc(&[(95, b"Placeshire"), (101, b"Placeland")])),
        ),
        (0xfe, b"", b"lat=12.3408 lon=65.4321"),
    ])
}

#[test]
fn no_position_survives_unless_it_is_asked_for() {
    let places = ["12.3401", "12.3402", "20.3404", "12.3405", "12.3406", "12.3407", "12.3408"];
    let names = ["Placeville", "Placequay", "Placeton", "Placeshire", "Placeland"];
    let windows = String::from_utf8(utf16("12.3403")).unwrap();
    for target in TARGETS {
        for keep in [Keep::Everything, Keep::AllButLocation] {
            let file = export(travel_photo(), target, keep);
            for text in places.iter().chain(&names).chain([&&windows[..]]) {
                assert_eq!(contains(&file, text), keep == Keep::Everything, "{text} in {target:?}");
            }
            assert!(["A harbour", "boats", "Kept"].iter().all(|text| contains(&file, text)));
        }
    }
}

#[test]
fn prose_loses_its_coordinates_and_nothing_else() {
    let saved = |caption: &str| {
        let source = metadata::photo(&exif(&[(Tag::ImageDescription, text(caption))]));
        match metadata::field(
            &export(source, Target::Png, Keep::AllButLocation),
            Tag::ImageDescription,
        ) {
            Some(Value::Ascii(texts)) => String::from_utf8(texts.concat()).unwrap(),
            _ => String::new(),
        }
    };
    for (caption, rest) in [
        ("Dawn (48.8577, -2.2950) in May", "Dawn in May"),
        ("Dawn at 48°51'29.6\"N 2°17'40.2\"E", "Dawn at"),
        ("Dawn, N 48 51.493 E 2 17.670", "Dawn"),
        ("48,8577 2,2950 Dawn", "Dawn"),
        ("Dawn. Latitude: 48.9; longitude: 2.3", "Dawn."),
        ("Dawn 48.858, 2.295", "Dawn"),
        ("Dawn -33.857 151.215 Sydney", "Dawn Sydney"),
        ("Dawn 48 51.493, 2 17.670", "Dawn"),
        ("Dawn 48.9 lat 2.3 lon", "Dawn"),
        ("Dawn 2020-01-02, 48.8577, 2.2950", "Dawn 2020-01-02"),
        ("1.250 – 2.500 €, GPS 48.86, 2.29", "1.250 – 2.500 €"),
        ("+48.8577+002.2950/", ""),
        ("{\"address\": \"1 Quay Road\"}", ""),
    ] {
        assert_eq!(saved(caption), rest);
    }
    for caption in [
        "Pixel 4a back camera 4.380mm f/1.730",
        "A long 2.5 km walk at 30°C, 2020-01-02 03:04:05.123",
        "Budget: 1.250 – 2.500 €",
        "Some 1.250-2.500 guests",
        "$1.250, $2.500",
        "Editions of 1.250, 2.500 and 5.000",
        "Peaks of 2.962, 3.798 m",
        "A print of 1.200 × 1.800",
        "From 1.250.000 2.500.000 at 192.168.100.200",
        "The rate was 1.0850 – 1.0920",
        "Flash of 1.5 s, 2.5 W",
        "Ma 2.5 lat, with GPS 2.0",
        "© 2019, 2020 N. W. Example",
        "A 360° view of the city, version 1.0.3456",
    ] {
        assert_eq!(saved(caption), caption);
    }
}
