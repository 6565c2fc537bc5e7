//! Which properties an edit makes stale, which give credit, and which give away a place.

use super::{Fields, Value, Xmp, split};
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
        sift(&mut self.properties, &|_| None, &|text| is_opaque(text).then(String::new));
    }

    /// The mark of a generated or composed picture counts as credit.
    pub(in crate::metadata) fn keep_only_credit(&mut self) {
        self.remove(|name| {
            !matches!(
                split(name),
                ("xmpRights" | "plus" | "cc", _)
                    | ("dc", "creator" | "rights")
                    | ("dcterms", "license" | "rightsHolder")
                    | ("tiff", "Artist" | "Copyright")
                    | ("photoshop", "AuthorsPosition" | "Credit" | "Source")
                    | ("Iptc4xmpCore", "CreatorContactInfo")
                    | ("Iptc4xmpExt", "DigitalSourceType" | "DigitalSourcefileType")
            )
        });
    }

    pub(in crate::metadata) fn remove_location(&mut self) {
        let verdict = |name: &str| match name {
            // Where to reach the owner is credit, not where the picture was taken.
            "Iptc4xmpCore:CreatorContactInfo" | "plus:Licensor" => Some(true),
            _ => location::is_place_name(split(name).1).then_some(false),
        };
        sift(&mut self.properties, &verdict, &location::censor);
    }
}

/// Keeps or drops a field whole, by its name. With `None` its content decides.
type Verdict<'a> = &'a dyn Fn(&str) -> Option<bool>;

/// What a text is to become, if it is to change. Left empty, it is dropped.
type Rewrite<'a> = &'a dyn Fn(&str) -> Option<String>;

fn sift(fields: &mut Fields, verdict: Verdict, rewrite: Rewrite) {
    fields.retain(|name, value| verdict(name).unwrap_or_else(|| stays(value, verdict, rewrite)));
}

fn stays(value: &mut Value, verdict: Verdict, rewrite: Rewrite) -> bool {
    match value {
        Value::Text(text) => rewrite(text).is_none_or(|rest| {
            *text = rest;
            !text.is_empty()
        }),
        Value::Link(link) => rewrite(link).is_none(),
        Value::Record(fields) => {
            sift(fields, verdict, rewrite);
            !fields.is_empty()
        }
        Value::List(_, items) => {
            items.retain_mut(|item| stays(&mut item.value, verdict, rewrite));
            !items.is_empty()
        }
    }
}
