//! IPTC's records: which of them count beside XMP, and how they are written again.

use exif::{Tag, Value};

use crate::blocks::*;
use crate::metadata::field;
use crate::*;

enum Digest {
    Missing,
    Holds,
    Differs,
}

fn photo(datasets: &[(u8, &[u8])], digest: Digest, elements: &str, block: &[u8]) -> Vec<u8> {
    let records = iptc(datasets);
    let digest = match digest {
        Digest::Missing => Vec::new(),
        Digest::Holds => resource(0x425, &md5::compute(&records).0),
        Digest::Differs => resource(0x425, &[7; 16]),
    };
    in_jpeg(&[
        (0xe1, b"Exif\0\0", block),
        (0xe1, b"http://ns.adobe.com/xap/1.0/\0", xmp("", elements).as_bytes()),
        (0xed, b"Photoshop 3.0\0", &[resource(0x404, &records), digest].concat()),
    ])
}

/// The keywords of a file that has these in its records, and those in its XMP.
fn keywords(old: &[&[u8]], digest: Digest, own: &[&str]) -> Vec<String> {
    let datasets: Vec<_> = old.iter().map(|&word| (25, word)).collect();
    let file = photo(&datasets, digest, &list("d:subject", "Bag", own), &[]);
    let packet = open(file).tags.xmp.unwrap_or_default();
    let items = packet.split("<rdf:li>").skip(1);
    items.map(|item| item.split('<').next().unwrap().into()).collect()
}

pub fn has_dataset(file: &[u8], id: u8, text: &str) -> bool {
    let dataset = iptc(&[(id, text.as_bytes())]);
    file.windows(dataset.len()).any(|bytes| bytes == dataset)
}

/// "закат" and "море" in Windows-1251.
const SUNSET: &[u8] = b"\xe7\xe0\xea\xe0\xf2";
const SEA: &[u8] = b"\xec\xee\xf0\xe5";

#[test]
fn xmp_counts_unless_the_records_have_changed() {
    let old: [&[u8]; 2] = [b"beach", b"private"];
    assert_eq!(keywords(&old, Digest::Holds, &["beach"]), ["beach"]);
    assert_eq!(keywords(&old, Digest::Missing, &["beach"]), ["beach"]);
    assert_eq!(keywords(&old, Digest::Holds, &[]), [""; 0]);
    assert_eq!(keywords(&old, Digest::Missing, &[]), ["beach", "private"]);
    assert_eq!(keywords(&old, Digest::Differs, &["beach", "dusk"]), ["beach", "private"]);
    assert_eq!(keywords(&[SUNSET], Digest::Holds, &["закат"]), ["закат"]);
}

#[test]
fn changed_records_do_not_garble_or_cut_what_they_only_repeat() {
    let changed = |old: &[&[u8]], own: &[&str]| keywords(old, Digest::Differs, own);
    assert_eq!(changed(&[SUNSET, SEA], &["закат"]), ["закат", "море"]);
    assert_eq!(
        changed(&[b"?????", b"caf\xe9", b"new"], &["закат", "café"]),
        ["закат", "café", "new"]
    );
    assert_eq!(changed(&[b"\x8a\x43"], &["海"]), ["海"]);
    let long = "海".repeat(30);
    assert_eq!(changed(&[&long.as_bytes()[..64], b"new"], &[&long]), [&long, "new"]);
}

#[test]
fn a_corrected_copyright_replaces_every_copy_of_the_old_one() {
    let elements = list("d:rights", "Alt", &["Old Agency"])
        + "<ps:DateCreated>2020-01-02T03:04:05.67</ps:DateCreated>";
    let datasets: [(u8, &[u8]); 3] = [(116, b"New Agency"), (55, b"20200102"), (60, b"030405")];
    let block = exif(&[(Tag::Copyright, text("Old Agency"))]);
    let source = photo(&datasets, Digest::Differs, &elements, &block);
    for target in saving::TARGETS {
        let file = export(source.clone(), target, Keep::Everything);
        assert!(contains(&file, ">New Agency<") && !contains(&file, "Old Agency"), "{target:?}");
        assert!(contains(&file, "03:04:05.67"));
    }
}

#[test]
fn records_are_written_again_in_utf8_with_their_digest() {
    let datasets: [(u8, &[u8]); 6] = [
        (118, b"Zo\xeb's desk"),
        (27, b"Placeville"),
        (55, b"20200100"),
        (120, b"An old caption"),
        (202, b"PREVIEW"),
        (110, b"Agency"),
    ];
    let elements = list("d:description", "Alt", &["Закат"])
        + &list("d:creator", "Seq", &[&"é".repeat(20), "Bo"]);
    let source = photo(&datasets, Digest::Holds, &elements, &[]);
    for target in [Target::Jpeg(90), Target::Tiff] {
        let saved = |keep| export(source.clone(), target, keep);
        let file = saved(Keep::AllButLocation);
        for (id, text) in [(118, "Zoë's desk"), (55, "20200100"), (120, "Закат"), (80, "Bo")]
        {
            assert!(has_dataset(&file, id, text), "{text} in {target:?}");
        }
        assert!(has_dataset(&file, 80, &"é".repeat(16)) && contains(&file, "\x1b%G"));
        assert!(!["Placeville", "old caption", "PREVIEW"].iter().any(|text| contains(&file, text)));
        let again = export(file.clone(), target, Keep::AllButLocation);
        let [once, twice] = [file.clone(), again].map(|file| open(file).tags);
        assert_eq!((once.exif, once.xmp), (twice.exif, twice.xmp));

        // Only with a digest can a later change to the records be told.
        let changed = replace(file, &iptc(&[(110, b"Agency")]), &iptc(&[(110, b"Bureau")]));
        assert!(open(changed).tags.xmp.unwrap().contains("Bureau"));

        assert!(has_dataset(&saved(Keep::Everything), 27, "Placeville"));
        let credit = saved(Keep::Copyright);
        assert!(has_dataset(&credit, 118, "Zoë's desk") && has_dataset(&credit, 110, "Agency"));
        assert!(!contains(&credit, "Закат") && !contains(&saved(Keep::Nothing), "8BIM"));
    }
    let without = export(xmp_in_jpeg(&xmp::credit()), Target::Jpeg(90), Keep::Everything);
    assert!(!contains(&without, "8BIM"));
}

#[test]
fn times_and_codes_have_the_lengths_of_the_standard() {
    let elements = "<core:CountryCode>FR</core:CountryCode>\
        <ps:DateCreated>2020-01-02T03:04:05</ps:DateCreated>\
        <xap:CreateDate>2020-01-02T06:07-05:00</xap:CreateDate>";
    let source = photo(&[(26, b"DE"), (35, b"080910")], Digest::Holds, elements, &[]);
    let file = export(source, Target::Jpeg(90), Keep::Everything);
    for (id, text) in
        [(26, "DE "), (35, "080910+0000"), (55, "20200102"), (63, "060700-0500"), (100, "FR ")]
    {
        assert!(has_dataset(&file, id, text), "{text}");
    }
    assert!(!contains(&file, "030405") && contains(&file, "T03:04:05<"));
}

#[test]
fn exif_gets_the_caption_artist_and_copyright_that_it_lacks() {
    let elements = list("d:description", "Alt", &["A harbour (12.3401, 65.4321)"])
        + &list("d:creator", "Seq", &["Zoë", "Bo"])
        + &list("d:rights", "Alt", &["© Example"]);
    let block = exif(&[(Tag::ImageDescription, text("    ")), (Tag::Copyright, text("Mine"))]);
    for target in saving::TARGETS {
        let file =
            export(photo(&[], Digest::Missing, &elements, &block), target, Keep::AllButLocation);
        let texts = [Tag::ImageDescription, Tag::Artist, Tag::Copyright].map(|tag| {
            let Some(Value::Ascii(texts)) = field(&file, tag) else { panic!("no {tag}") };
            String::from_utf8(texts.concat()).unwrap()
        });
        assert_eq!(texts, ["A harbour", "Zoë; Bo", "Mine"]);
    }
}
