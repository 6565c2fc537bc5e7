use exif::{Context, Tag, Value};
use fastrand::Rng;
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

/// The packet and the notice of a default export of a picture with this metadata.
fn exported(fields: &[(Tag, Value)], elements: &str) -> (String, Option<String>) {
    let (exif, xmp) = ((!fields.is_empty()).then(|| exif(fields)), Some(xmp("", elements)));
    let metadata = SourceMetadata { exif, xmp, frame_change: None };
    let options = Options { metadata: metadata.clone(), ..Options::new(Target::Png) };
    let notice = Export::new(1, 1, options).unwrap().notice();
    (open(save_blank((1, 1), metadata)).tags.xmp.unwrap_or_default(), notice)
}

fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;")
}

/// What a default export has of a caption. It must give a notice just if that differs.
#[track_caller]
fn saved(caption: &str) -> String {
    let (packet, notice) = exported(&[], &list("d:description", "Alt", &[&escape(caption)]));
    let document = roxmltree::Document::parse(&packet).ok();
    let item = document.iter().flat_map(|all| all.descendants()).find(|n| n.has_tag_name("li"));
    let rest = item.and_then(|item| item.text()).unwrap_or_default();
    assert_eq!(notice.is_some(), rest != caption, "{caption}");
    rest.into()
}

#[test]
fn prose_loses_its_coordinates_and_nothing_else() {
    for (caption, rest) in [
        ("Dawn (48.8577, -2.2950) in May", "Dawn in May"),
        ("Dawn at 48°51'29.6\"N 2°17'40.2\"E", "Dawn at"),
        ("Dawn 2020-01-02, 48°51′N 2°17′O and rain", "Dawn 2020-01-02 and rain"),
        ("Dawn, N 48 51.493 E 2 17.670", "Dawn"),
        ("Dawn 48 51 29 N 2 17 40 E", "Dawn"),
        ("48,8577 2,2950 Dawn", "Dawn"),
        ("Dawn. Latitude: 48.9; longitude: 2.3", "Dawn."),
        ("Dawn 48.858, 2.295", "Dawn"),
        ("Dawn 48.86°, 2.29°", "Dawn"),
        ("Dawn -33.857 151.215 Sydney", "Dawn Sydney"),
        ("Dawn 48 51.493, 2 17.670", "Dawn"),
        ("Dawn 48.9 lat 2.3 lon", "Dawn"),
        ("Dawn 2020-01-02, 48.8577, 2.2950", "Dawn 2020-01-02"),
        ("1.250 – 2.500 €, GPS 48.86, 2.29", "1.250 – 2.500 €"),
        ("+48.8577+002.2950/", ""),
        ("Harbour at 12.345, 67.891, altitude 35.000", "Harbour at"),
        ("Hafen, Breite 48,86 Länge 2,29", "Hafen"),
        ("Liman, enlem 12,345 boylam 67,891", "Liman, enlem boylam"),
        ("港、北緯35度41分22秒 東経139度41分30秒", "港、"),
        ("Harbour https://maps.example/#map=17/12.345/67.891 in May", "Harbour in May"),
        ("Harbour (maps.example.com/Xy7Qz)", "Harbour"),
        ("Harbour 12%2E345%2C%2067%2E891", "Harbour"),
        ("[FILE] Fans sing \"Hooray\" at 12.345, 67.891", "[FILE] Fans sing \"Hooray\" at"),
        // These could be a position, so privacy wins.
        ("Editions of 1.250, 2.500 and 5.000", "Editions of"),
    ] {
        assert_eq!(saved(caption), rest);
    }
}

const INNOCENT: [&str; 22] = [
    "Pixel 4a back camera 4.380mm f/1.730",
    "A long 2.5 km walk at 30°C, 2020-01-02 03:04:05",
    "Budget: 1.250 – 2.500 €",
    "Some 1.250-2.550 guests",
    "From 1.250 to 2.550, or between 3.125 and 4.375",
    "$1.250, $2.550",
    "EUR 1.250 or EUR 2.550",
    "12,000 fans and 1,500 police",
    "Peaks of 2.962 m, 3.798 m",
    "A print of 1.800 × 1.200",
    "From 1.250.000 2,500,000 at 192.168.100.200",
    "The rate was 1.0850 – 1.0920",
    "Exposures of 1.5 s, 2.5 s",
    "Warm, at 20.5° – 25.5°",
    "Ma 2.5 lat, with GPS 2.0",
    "© 2019, 2020 N. W. Example",
    "A 360° view of the city, version 1.0.3456",
    "See https://example.com/bitmaps/a%20b.html",
    "[FILE] Fans sing \"Hooray\" in the city",
    "{not a record} \"city\": Placeville",
    "<b>Fans</b> say city=\"home\"",
    "{\"note\": \"A night in the city\"}",
];

#[test]
fn prices_ranges_and_the_names_of_places_stay() {
    for caption in INNOCENT {
        assert_eq!(saved(caption), caption);
    }
}

#[test]
fn a_record_goes_whole() {
    for record in [
        "{\"address\": \"1 Quay Road\"}",
        "[{\"n\": 1, \"at\": [12.345, 67.891]}]",
        "<shot><City>Placeville</City></shot>",
        "<shot country=\"Placeland\"/>",
    ] {
        assert_eq!(saved(record), "");
    }
}

#[test]
fn a_table_of_numbers_goes_unsearched() {
    assert_eq!(saved(&"1 ".repeat(100_000)), "");
}

#[test]
fn a_position_may_be_spread_over_keywords_but_a_face_is_none() {
    let keywords = list("d:subject", "Bag", &["boats", "12.345", "67.891"]);
    let (packet, _) = exported(&[], &(keywords + "<dc:Breitengrad>12.34</dc:Breitengrad>"));
    assert!(packet.contains("boats") && !packet.contains("12.34") && !packet.contains("67.891"));

    let face = "0.153846, 0.312511, 0.2, 0.4";
    let regions = format!(
        "<MP:RegionInfo xmlns:MP='http://ns.microsoft.com/photo/1.2/' dc:Rectangle='{face}'/>"
    );
    let (packet, notice) = exported(&[], &regions);
    assert!(packet.contains(face) && notice.is_none());
}

#[test]
fn the_notice_names_each_field_whose_text_has_changed() {
    let position = "12.345, 67.891";
    let notice = |fields: &[(Tag, Value)], elements: &str| exported(fields, elements).1;
    assert_eq!(notice(&[], "<ps:City>Placeville</ps:City>"), None);
    let elements =
        list("d:description", "Alt", &[position]) + &list("d:subject", "Bag", &[position]);
    assert_eq!(
        notice(&[Tag::ImageDescription, Tag::Model].map(|tag| (tag, text(position))), &elements)
            .unwrap(),
        "What could be a location was left out of the caption, the keywords and EXIF tag 0x0110."
    );
    let many: String = (0..9).map(|i| format!("<d:a{i}>{position}</d:a{i}>")).collect();
    assert!(notice(&[], &many).unwrap().ends_with("XMP field dc:a3 and 5 more fields."));
}

/// A position in one of the ways that people and programs write them. The decimals of both its angles
/// start with 67, which no innocent text has.
fn position(rng: &mut Rng) -> String {
    let decimals = rng.usize(3..8);
    let fractions =
        [(); 2].map(|()| format!("67{}", rng.u32(100_000..1_000_000))[..decimals].to_string());
    let (point, sign) = (rng.choice([".", ".", ","]).unwrap(), rng.choice(["", "-"]).unwrap());
    let [a, b] =
        [(90, 0), (180, 1)].map(|(most, i)| format!("{}{point}{}", rng.u8(..most), fractions[i]));
    let [c, d] = [&a, &b].map(|angle| angle.replace(',', "."));
    let wide = |text: &str| -> String {
        text.chars().map(|c| char::from_u32(u32::from(c) + 0xfee0).unwrap()).collect()
    };
    let forms = [
        format!("{sign}{a}, {b}"),
        format!("({a} {sign}{b})"),
        format!("{c},{sign}{d}"),
        format!("{a}; {b}; 35.000"),
        format!("{a}, {b}, altitude 120.500 m"),
        format!("{a}/{b}"),
        format!("{a}°N {b}°W"),
        format!("S {a} E {b}"),
        format!("+{c}-{d}/"),
        format!("lat={a} lon={b}"),
        format!("szerokość {a}, długość geograficzna {sign}{b}"),
        format!("خط العرض {a} خط الطول {b}"),
        format!("纬度{c}，经度{d}"),
        format!("{}、{}", wide(&c), wide(&d)),
        format!("geo:{c},{d};u=35"),
        format!("https://example.com/@{c},{d},15z"),
        format!("https://example.com/data=!3d{c}!4d{d}"),
        format!("https://example.com/?cp={c}~{d}"),
        format!("example.com/?q={c}%2C%20{sign}{d}"),
        format!("https://example.com/?to=%3Fq%3D{c}%252C{d}").replace('.', "%2E"),
        format!("{{\"p\": [{c}, {d}]}}"),
    ];
    rng.choice(forms).unwrap()
}

/// The text among up to four innocent ones.
fn among_others(text: &str, rng: &mut Rng) -> String {
    let mut parts: Vec<&str> = (0..rng.usize(..5)).map(|_| rng.choice(INNOCENT).unwrap()).collect();
    parts.insert(rng.usize(..=parts.len()), text);
    parts.join(rng.choice([" ", ", ", ". ", " - ", "\n", " | "]).unwrap())
}

#[test]
fn a_position_never_survives() {
    for seed in 0..2000 {
        let rng = &mut Rng::with_seed(seed);
        let caption = among_others(&position(rng), rng);
        let rest = saved(&caption);
        assert!(!rest.contains("67") && !rest.contains("６７"), "{caption:?} left {rest:?}");
    }
}

#[test]
fn any_jumble_of_numbers_and_marks_is_only_ever_shortened() {
    const PARTS: &str = "1|12.345|67,891|２．５|.|,|-|–| | |°|′|\"|'|%|%2|%2C|€|m|N|E|lat|to|and|x|緯|度|\
        é|/|://|map|(|)|[|{|<|+";
    let parts: Vec<&str> = PARTS.split('|').collect();
    for seed in 0..2000 {
        let mut rng = Rng::with_seed(seed);
        let jumble: String = (0..rng.usize(1..16)).map(|_| *rng.choice(&parts).unwrap()).collect();
        if !jumble.trim().is_empty() {
            let mut source = jumble.chars();
            assert!(saved(&jumble).chars().all(|kept| source.any(|c| c == kept)), "{jumble}");
        }
    }
}

#[test]
fn a_credit_always_survives() {
    const PROPERTIES: [&str; 6] = [
        "d:creator",
        "d:rights",
        "ps:Credit",
        "ps:Source",
        "rights:UsageTerms",
        "rights:WebStatement",
    ];
    for seed in 0..200 {
        let rng = &mut Rng::with_seed(seed);
        let credit = match rng.u8(..4) {
            0 => "[c] 2024 \"Example City Press\"".into(),
            1 => "{\"city\": \"Placeville\"}".into(),
            2 => "Example".repeat(rng.usize(1..60)),
            _ => among_others(&position(rng), rng),
        };
        let (tag, name) =
            (rng.choice([Tag::Artist, Tag::Copyright]).unwrap(), rng.choice(PROPERTIES).unwrap());
        let packet = xmp("", &format!("<{name}>{}</{name}>", escape(&credit)));
        let source = in_jpeg(&[
            (0xe1, b"Exif\0\0", &exif(&[(tag, text(&credit))])),
            (0xe1, b"http://ns.adobe.com/xap/1.0/\0", packet.as_bytes()),
            (0xed, b"Photoshop 3.0\0", &resource(0x404, &iptc(&[(118, credit.as_bytes())]))),
        ]);
        let target = rng.choice(TARGETS).unwrap();
        let file =
            export(source, target, rng.choice([Keep::AllButLocation, Keep::Copyright]).unwrap());

        let Some(Value::Ascii(texts)) = metadata::field(&file, tag) else { panic!("{credit}") };
        assert_eq!(texts.concat(), credit.as_bytes());
        if matches!(target, Target::Jpeg(_) | Target::Tiff | Target::Tiff16) {
            assert!(iptc::has_dataset(&file, 118, &credit), "{credit}");
        }
        let packet = open(file).tags.xmp.unwrap();
        let document = roxmltree::Document::parse(&packet).unwrap();
        assert!(document.descendants().any(|node| node.text() == Some(&credit)), "{credit}");
    }
}
