//! XMP, and the older kinds of metadata that are read into it.

use semisparse_codec::{Error, Export, Keep, Notice, Options, SourceMetadata, Target};

use crate::blocks::*;
use crate::saving::TARGETS;
use crate::*;

pub fn credit() -> String {
    let elements = [
        list("d:creator", "Seq", &["Zoë Example"]),
        list("d:rights", "Alt", &["© Example"]),
        list("d:description", "Alt", &["A harbour"]),
        list("d:subject", "Bag", &["boats", "dawn"]),
        r#"<rights:WebStatement rdf:resource="https://example.com/terms"/>
        <core:CreatorContactInfo><rdf:Description core:CiAdrCity="Hometown"/></core:CreatorContactInfo>"#
            .into(),
    ];
    xmp(r#"xap:Rating="4" dc:Shelf="B7" ext:DigitalSourceType="composite""#, &elements.concat())
}

#[test]
fn every_format_gives_its_xmp_to_every_other() {
    let packets: Vec<_> = carriers(&credit()).into_iter().map(|file| open(file).tags.xmp).collect();
    let packet = packets[0].clone().unwrap();
    assert!(packets.iter().all(|other| *other == packets[0]), "{packets:?}");
    for part in [
        "<dc:creator><rdf:Seq>\n<rdf:li>Zoë Example<",
        "<rdf:li xml:lang=\"x-default\">© Example<",
        "<rdf:li>boats</rdf:li>\n<rdf:li>dawn<",
        "<xmp:Rating>4<",
        "<ns1:Shelf>B7<",
        "xmlns:ns1=\"http://example.com/own/\"",
        "rdf:resource=\"https://example.com/terms\"",
        "<Iptc4xmpCore:CiAdrCity>Hometown<",
    ] {
        assert!(packet.contains(part), "{part} in {packet}");
    }
    for target in TARGETS {
        let file = export(xmp_in_jpeg(&credit()), target, Keep::AllButLocation);
        assert!(contains(&file, &packet), "{target:?}");
        assert_eq!(open(file).tags.xmp, packets[0]);
    }
}

#[test]
fn an_export_can_keep_only_the_credit_or_nothing() {
    let fields = [(exif::Tag::Make, text("Pinhole")), (exif::Tag::Copyright, text("All mine"))];
    let source = in_jpeg(&[
        (0xe1, b"Exif\0\0", &exif(&fields)),
        (0xe1, b"http://ns.adobe.com/xap/1.0/\0", credit().as_bytes()),
    ]);
    let credit =
        ["Zoë Example", "© Example", "All mine", "example.com/terms", "Hometown", "composite"];
    for target in TARGETS {
        for keep in [Keep::Copyright, Keep::Nothing] {
            let file = export(source.clone(), target, keep);
            assert_eq!(credit.map(|text| contains(&file, text)), [keep == Keep::Copyright; 6]);
            assert!(!["Pinhole", "harbour", "boats", "Rating"].iter().any(|t| contains(&file, t)));
        }
    }
}

pub fn iptc_photo() -> Vec<u8> {
    let records = iptc(&[
        (116, b"\xa9 Old \x96 Example"),
        (120, b"An old caption"),
        (25, b"boats"),
        (25, b"deleted"),
        (105, "海".as_bytes()),
        (55, b"20200102"),
        (60, b"030405+0100"),
    ]);
    let packet = xmp(
        "",
        &(list("d:description", "Alt", &["A harbour"]) + &list("d:subject", "Bag", &["boats"])),
    );
    in_jpeg(&[
        (0xed, b"Photoshop 3.0\0", &[resource(0x40a, &[1]), resource(0x404, &records)].concat()),
        (0xe1, b"http://ns.adobe.com/xap/1.0/\0", packet.as_bytes()),
        (0xfe, b"", b"Scanned from a print"),
    ])
}

#[test]
fn iptc_and_comments_fill_in_where_xmp_is_silent() {
    let packet = open(iptc_photo()).tags.xmp.unwrap();
    for part in ["© Old – Example", "A harbour", ">海<", ">2020-01-02T03:04:05+01:00<", "a print"]
    {
        assert!(packet.contains(part), "{part} in {packet}");
    }
    assert!(!packet.contains("old caption") && !packet.contains("deleted"));
    assert_eq!(packet.matches("boats").count(), 1);
}

pub fn png_with_texts() -> Vec<u8> {
    let exif = raw_profile("exif", &[b"Exif\0\0", &metadata::block(1)[..]].concat());
    let iptc = raw_profile("iptc", &iptc(&[(110, b"Agency")]));
    let before: [(&[u8; 4], &[u8]); 4] = [
        (b"tEXt", b"Author\0Zo\xeb"),
        (b"tEXt", b"Creation Time\0Thu, 2 Jan 2020 03:04:05 GMT"),
        (b"tEXt", b"exif:LensModel\x0050mm f/1.8"),
        (b"zTXt", &exif),
    ];
    in_png(
        [0; 3],
        &before,
        &[(b"iTXt", "copyright\0\0\0en\0\0© Example".as_bytes()), (b"zTXt", &iptc)],
    )
}

#[test]
fn png_text_chunks_are_read_wherever_they_are() {
    let tags = open(png_with_texts()).tags;
    for part in ["Zoë", "© Example", ">2020-01-02T03:04:05Z<", "<photoshop:Credit>Agency"] {
        assert!(tags.xmp.as_ref().unwrap().contains(part), "{part}");
    }
    assert!(["Pinhole", "50mm f/1.8"].iter().all(|t| contains(tags.exif.as_ref().unwrap(), t)));
}

#[test]
fn what_describes_the_source_file_is_dropped() {
    let stale =
        format!(r#"crs:Exposure2012="+1" tiff:Orientation="6" dc:Preview="{}""#, "QUJD".repeat(99));
    assert_eq!(open(xmp_in_jpeg(&xmp(&stale, ""))).tags.xmp, None);
}

#[test]
fn text_stays_text() {
    let caption = b"</rdf:li><b a=\"1\">&amp; ]]>";
    let source = in_jpeg(&[(0xed, b"Photoshop 3.0\0", &resource(0x404, &iptc(&[(120, caption)])))]);
    let packet = open(export(source, Target::Png, Keep::Everything)).tags.xmp.unwrap();
    let document = roxmltree::Document::parse(&packet).unwrap();
    let item = document.descendants().find(|node| node.has_tag_name("li")).unwrap();
    assert_eq!(item.text().unwrap().as_bytes(), caption);
}

#[test]
fn entities_are_never_expanded_and_an_unreadable_packet_gives_a_notice() {
    let laughs = format!("<!DOCTYPE x [<!ENTITY a 'HA'>]>{}", xmp("", "<d:source>&a;</d:source>"));
    let crowded = xmp(&(0..40_000).map(|i| format!("d:a{i}=''")).collect::<Vec<_>>().join(" "), "");
    let spaces =
        xmp(&(0..1000).map(|i| format!("xmlns:n{i}='{i}'")).collect::<Vec<_>>().join(" "), "");
    for packet in [laughs, crowded, spaces, credit().replace("</d:rights>", "")] {
        let itxt = [b"XML:com.adobe.xmp\0\0\0\0\0", packet.as_bytes()].concat();
        let tags = decode(in_png([0; 3], &[], &[(b"iTXt", &itxt)])).unwrap().tags;
        assert_eq!((tags.xmp, tags.notices), (None, vec![Notice::UnreadableMetadata]));

        let metadata = SourceMetadata { xmp: Some(packet), ..SourceMetadata::default() };
        let refused = Export::new(1, 1, Options { metadata, ..Options::new(Target::Png) });
        assert!(matches!(refused, Err(Error::Invalid(_))));
    }
}

#[test]
fn a_packet_is_read_in_any_encoding_and_amid_junk() {
    let packet = credit();
    let latin: Vec<u8> = packet.chars().map(|c| c as u8).collect();
    let untidy = replace(packet.clone().into(), b"<x:xmpmeta", b"<?xml version='1.0'?><x:xmpmeta");
    for bytes in [latin, utf16(&packet), [&untidy[..], b"\0\0>\xff"].concat()] {
        let file = in_jpeg(&[(0xe1, b"http://ns.adobe.com/xap/1.0/\0", &bytes)]);
        assert_eq!(open(file).tags.xmp, open(xmp_in_jpeg(&packet)).tags.xmp);
    }
}

#[test]
fn nesting_is_cut_off() {
    let nested = format!("{}deep{}", "<d:a>".repeat(5000), "</d:a>".repeat(5000));
    let packet = open(xmp_in_jpeg(&xmp("xap:Rating='4'", &nested))).tags.xmp.unwrap();
    assert!(packet.contains("Rating") && !packet.contains("deep"));

    let mut block = metadata::block(1);
    for _ in 0..40 {
        let field =
            (exif::Tag(exif::Context::Tiff, 34377), exif::Value::Byte(resource(0x422, &block)));
        block = exif(&[field]);
    }
    assert_eq!(decode(metadata::photo(&block)).unwrap().tags.notices, [Notice::UnreadableMetadata]);
}

#[test]
fn a_packet_too_long_for_a_jpeg_segment_goes_on_in_others() {
    let keywords: Vec<String> = (0..6000).map(|i| format!("keyword {i}")).collect();
    let keywords = list("d:subject", "Bag", &keywords.iter().map(|k| &k[..]).collect::<Vec<_>>());
    let metadata =
        SourceMetadata { xmp: Some(xmp("xap:Rating='4'", &keywords)), ..SourceMetadata::default() };
    let options = Options { metadata, ..Options::new(Target::Jpeg(90)) };
    let packet = open(save(&Samples::U8(bytes(&scene(), 4)), options)).tags.xmp.unwrap();
    assert_eq!(packet.matches("keyword ").count(), 6000);
    assert!(packet.contains("Rating") && !packet.contains("HasExtendedXMP"));
}
