//! What an OpenEXR header says of colour and of the picture.

use exr::math::Vec2;
use exr::meta::attribute::{AttributeValue, EnvironmentMap, Text};
use exr::meta::header::Header;
use semisparse_light::srgb;

use crate::colour::Curve;
use crate::colour::cicp::{hlg_to_light, pq_to_light};
use crate::colour::light::Primaries;
use crate::metadata::{Metadata, Resolution};

/// What the samples mean.
pub(super) struct Space {
    pub primaries: Primaries,
    /// `None` for linear light, which is the rule.
    pub curve: Option<Curve>,
}

impl Space {
    /// An identifier of the Color Interop Forum overrides the chromaticities, which tools pass on
    /// unchanged. `None` if the file names a space that is not known here, and says no more.
    pub(super) fn of(header: &Header) -> Option<Self> {
        let id = text(header, "colorInteropID").map(String::from_utf8_lossy);
        let stated = header.shared_attributes.chromaticities;
        let stated =
            stated.map(|c| Primaries([c.red, c.green, c.blue, c.white].map(|Vec2(x, y)| [x, y])));
        let linear = |primaries| Self { primaries, curve: None };
        match id.as_deref() {
            _ if matches!(
                other(header, "acesImageContainerFlag"),
                Some(AttributeValue::I32(1))
            ) =>
            {
                Some(linear(Primaries::ACES_0))
            }
            None | Some("" | "unknown") => Some(linear(stated.unwrap_or(Primaries::SRGB))),
            Some("data") => Some(linear(Primaries::SRGB)),
            Some(id) => Self::named(id).or(stated.map(linear)),
        }
    }

    /// From an identifier such as "lin_ap1_scene".
    fn named(id: &str) -> Option<Self> {
        let mut words = id.rsplit(':').next()?.split('_');
        let curve: Option<Curve> = match words.next()? {
            "lin" => None,
            "srgb" | "srgbe" | "srgbx" => Some(srgb::decode),
            "g18" => Some(|value| value.powf(1.8)),
            "g22" => Some(|value| value.powf(2.2)),
            "g24" => Some(|value| value.powf(2.4)),
            "g26" => Some(|value| value.powf(2.6)),
            "pq" => Some(pq_to_light),
            "hlg" => Some(hlg_to_light),
            _ => return None,
        };
        let primaries = match words.next()? {
            "rec709" => Primaries::SRGB,
            "adobergb" => Primaries::ADOBE_RGB,
            "p3d65" => Primaries::DISPLAY_P3,
            "rec2020" => Primaries::REC_2020,
            "ap0" => Primaries::ACES_0,
            "ap1" => Primaries::ACES_1,
            "ciexyzd65" | "xyzd65" => Primaries::XYZ,
            _ => return None,
        };
        Some(Self { primaries, curve })
    }
}

pub(super) fn metadata(header: &Header) -> Metadata {
    let (own, mut metadata) = (&header.own_attributes, Metadata::default());
    text(header, "xmp").inspect(|packet| metadata.add_xmp(packet));
    let texts = [
        ("Copyright", own.owner.as_ref().map(Text::bytes)),
        ("Description", own.comments.as_ref().map(Text::bytes)),
        ("Software", own.software_name.as_ref().map(Text::bytes)),
        ("Author", text(header, "Artist")),
        ("exif:DateTimeOriginal", own.capture_date.as_ref().map(Text::bytes)),
        ("exif:Make", text(header, "cameraMake")),
        ("exif:Model", text(header, "cameraModel")),
        ("exif:LensMake", text(header, "lensMake")),
        ("exif:LensModel", text(header, "lensModel")),
    ];
    for (keyword, text) in texts {
        metadata.add_text(keyword, text.unwrap_or_default());
    }
    let numbers = [
        ("exif:ExposureTime", own.exposure),
        ("exif:FNumber", own.aperture),
        ("exif:ISOSpeedRatings", own.iso_speed),
    ];
    for (keyword, number) in numbers {
        number.inspect(|number| metadata.add_text(keyword, number.to_string().as_bytes()));
    }
    if let Some((latitude, longitude)) = own.latitude.zip(own.longitude) {
        metadata.add_position(latitude, longitude);
    }
    let density =
        own.horizontal_density.map(|ppi| [ppi, ppi * header.shared_attributes.pixel_aspect]);
    metadata.add_resolution(density.and_then(|ppi| Resolution::per_inch(ppi.map(f64::from))));
    if own.environment_map == Some(EnvironmentMap::LatitudeLongitude) {
        metadata.add_sphere(header.layer_size.into());
    }
    metadata
}

fn other<'a>(header: &'a Header, name: &str) -> Option<&'a AttributeValue> {
    let mut all = header.own_attributes.other.iter().chain(&header.shared_attributes.other);
    all.find(|(key, _)| key.bytes() == name.as_bytes()).map(|(_, value)| value)
}

fn text<'a>(header: &'a Header, name: &str) -> Option<&'a [u8]> {
    match other(header, name)? {
        AttributeValue::Text(text) => Some(text.bytes()),
        _ => None,
    }
}
