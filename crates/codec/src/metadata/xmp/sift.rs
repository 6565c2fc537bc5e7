//! Which properties an edit makes stale, which give credit, and which give away a place.

use super::{Fields, Form, Value, Xmp, split};
use crate::metadata::location;

/// The starts of namespaces that are about the source file: the recipes that developed it, which a
/// reader would apply again, and the gain maps, depth maps, videos and maker notes within it.
const STALE_NAMESPACES: [&str; 12] = [
    "http://ns.adobe.com/camera-raw-",
    "http://darktable.sf.net/",
    "http://ns.adobe.com/hdr-gain-map/",
    "http://ns.adobe.com/xmp/note/",
    "http://ns.apple.com/HDRGainMap/",
    "http://ns.apple.com/pixeldatainfo/",
    "http://ns.apple.com/depthData/",
    "http://ns.google.com/photos/dd/",
    "http://ns.google.com/photos/1.0/c", // Camera, container and creations.
    "http://ns.google.com/photos/1.0/depthmap/",
    "http://ns.google.com/photos/1.0/image/",
    "http://ns.google.com/photos/1.0/audio/",
];

/// Properties that are about the source file's bytes, by prefix.
const STALE: [(&str, &str); 7] = [
    ("dc", "format"),
    ("dcterms", "provenance"),
    ("xmp", "Thumbnails"),
    ("xmpMM", "DocumentID InstanceID Ingredients Manifest Pantry"),
    ("photoshop", "ColorMode ICCProfile DocumentAncestors EmbeddedXMPDigest LegacyIPTCDigest"),
    (
        "tiff",
        "BitsPerSample Compression ImageLength ImageWidth NativeDigest Orientation \
         PhotometricInterpretation PlanarConfiguration PrimaryChromaticities ReferenceBlackWhite \
         ResolutionUnit SamplesPerPixel TransferFunction WhitePoint XResolution YResolution \
         YCbCrCoefficients YCbCrPositioning YCbCrSubSampling",
    ),
    (
        "exif",
        "ColorSpace ComponentsConfiguration CompressedBitsPerPixel MakerNote NativeDigest \
         PixelXDimension PixelYDimension SubjectArea SubjectLocation",
    ),
];

/// Text this long, of nothing but Base64's characters, is a preview or a maker's note.
const OPAQUE_LEN: usize = 256;

impl Xmp {
    pub(in crate::metadata) fn remove_stale(&mut self) {
        self.properties.retain(|name, _| {
            let (prefix, rest) = split(name);
            let address = self.namespaces.address(prefix).unwrap_or_default();
            let listed = |&(own, names): &(&str, &str)| {
                own == prefix && names.split(' ').any(|stale| stale == rest)
            };
            !STALE_NAMESPACES.iter().any(|start| address.starts_with(start))
                && !STALE.iter().any(listed)
        });
        let is_base64 = |c: char| c.is_ascii_alphanumeric() || "+/=\r\n".contains(c);
        let is_opaque = |text: &str| text.len() >= OPAQUE_LEN && text.trim().chars().all(is_base64);
        sift(&mut self.properties, &|_| None, &|texts| {
            let opaque = texts.iter_mut().filter(|text| is_opaque(text));
            opaque.map(|text| text.clear()).count() > 0
        });
    }

    pub(in crate::metadata) fn keep_only_credit(&mut self) {
        self.remove(|name| !is_credit(name));
    }

    /// Gives the names of the properties whose text has lost something.
    pub(in crate::metadata) fn remove_location(&mut self) -> Vec<String> {
        let verdict = |name: &str| match name {
            // Microsoft writes a face's rectangle as one text of four fractions.
            "MP:RegionInfo" => Some(true),
            _ => location::is_place_name(split(name).1).then_some(false),
        };
        sift(&mut self.properties, &verdict, &location::censor)
    }
}

/// Where to reach the owner counts as credit, as does the mark of a generated or composed picture.
fn is_credit(name: &str) -> bool {
    matches!(
        split(name),
        ("xmpRights" | "plus" | "cc", _)
            | ("dc", "creator" | "rights")
            | ("dcterms", "license" | "rightsHolder")
            | ("tiff", "Artist" | "Copyright")
            | ("photoshop", "AuthorsPosition" | "Credit" | "Source")
            | ("Iptc4xmpCore", "CreatorContactInfo")
            | ("Iptc4xmpExt", "DigitalSourceType" | "DigitalSourcefileType")
    )
}

/// Keeps or drops a field whole, by its name. With `None` its content decides.
type Verdict<'a> = &'a dyn Fn(&str) -> Option<bool>;

/// May change a field's texts, and says whether it has.
type Rewrite<'a> = &'a dyn Fn(&mut [&mut String]) -> bool;

/// Sifts all fields but those of credit, and gives the names of those that `rewrite` has changed.
/// A field that is left blank is dropped.
fn sift(fields: &mut Fields, verdict: Verdict, rewrite: Rewrite) -> Vec<String> {
    let mut changed = Vec::new();
    fields.retain(|name, value| {
        is_credit(name)
            || verdict(name).unwrap_or_else(|| {
                changed.extend(sift_value(value, verdict, rewrite).then(|| name.clone()));
                !value.is_blank()
            })
    });
    changed
}

/// Whether `rewrite` has changed the value.
fn sift_value(value: &mut Value, verdict: Verdict, rewrite: Rewrite) -> bool {
    match value {
        Value::Text(text) | Value::Link(text) => rewrite(&mut [text]),
        Value::Record(fields) => !sift(fields, verdict, rewrite).is_empty(),
        Value::List(form, items) => {
            // Alternatives repeat each other, so each is read by itself.
            let is_one_text = *form != Form::Alternatives;
            let (mut texts, mut has_changed) = (Vec::new(), false);
            for item in items.iter_mut() {
                match (&mut item.value, is_one_text) {
                    (Value::Text(text), true) => texts.push(text),
                    (other, _) => has_changed |= sift_value(other, verdict, rewrite),
                }
            }
            has_changed |= rewrite(&mut texts);
            items.retain(|item| !item.value.is_blank());
            has_changed
        }
    }
}
