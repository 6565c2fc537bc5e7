//! Writes RGB ICC profiles, of version 4.3. Those of `moxcms` are unaligned and have the wrong white.

use moxcms::ToneReprCurve;

use super::light::{D50, Primaries};
use crate::bytes::Order;

const HEADER_LEN: usize = 128;

pub(crate) fn srgb_curve() -> ToneReprCurve {
    use semisparse_light::srgb::{GAMMA, KNEE, OFFSET, SCALE, SLOPE};
    ToneReprCurve::Parametric(vec![GAMMA, 1.0 / SCALE, OFFSET / SCALE, 1.0 / SLOPE, KNEE])
}

pub(crate) fn power_curve(exponent: f32) -> ToneReprCurve {
    ToneReprCurve::Parametric(vec![exponent])
}

/// What a camera means by its mark.
pub(crate) fn adobe_rgb() -> Vec<u8> {
    rgb("Compatible with Adobe RGB (1998)", Primaries::ADOBE_RGB, &power_curve(563.0 / 256.0))
}

pub(crate) fn rgb(description: &str, primaries: Primaries, curve: &ToneReprCurve) -> Vec<u8> {
    let (adaptation, to_xyz) = primaries.to_d50();
    let colourant = |i: usize| numbers(b"XYZ ", &to_xyz.map(|row| row[i]));
    let tags = vec![
        (b"chad", numbers(b"sf32", adaptation.as_flattened())),
        (b"rXYZ", colourant(0)),
        (b"gXYZ", colourant(1)),
        (b"bXYZ", colourant(2)),
        (b"rTRC", tone_curve(curve)),
        (b"gTRC", tone_curve(curve)),
        (b"bTRC", tone_curve(curve)),
    ];
    assemble(description, tags)
}

/// Another program's profile at a length that libpng accepts: the one that it declares, and a
/// multiple of four.
pub(crate) fn aligned(mut profile: Vec<u8>) -> Vec<u8> {
    let declared = Order::Big.number(&profile, 0, 4).unwrap_or(0);
    if (HEADER_LEN..=profile.len()).contains(&declared) {
        profile.truncate(declared);
        if !declared.is_multiple_of(4) {
            profile.resize(declared.next_multiple_of(4), 0);
            let len = profile.len() as u32;
            profile[..4].copy_from_slice(&len.to_be_bytes());
            // The checksum, which may be left out.
            profile[84..100].fill(0);
        }
    }
    profile
}

fn assemble(description: &str, mut tags: Vec<(&[u8; 4], Vec<u8>)>) -> Vec<u8> {
    let white = numbers(b"XYZ ", &D50);
    let mut profile = vec![0; HEADER_LEN];
    let date = [2025, 1, 1, 0, 0, 0].map(u16::to_be_bytes);
    let kind = [b"\x04\x30\0\0mntrRGB XYZ ", date.as_flattened(), b"acsp"].concat();
    profile[8..40].copy_from_slice(&kind);
    profile[68..80].copy_from_slice(&white[8..]);
    tags.extend([(b"desc", text(description)), (b"cprt", text("CC0")), (b"wtpt", white)]);

    profile.extend((tags.len() as u32).to_be_bytes());
    let (start, mut contents) = (profile.len() + 12 * tags.len(), Vec::new());
    for (name, content) in tags {
        profile.extend(name);
        profile.extend([start + contents.len(), content.len()].map(word).as_flattened());
        contents.extend(content);
        contents.resize(contents.len().next_multiple_of(4), 0);
    }
    profile.extend(contents);
    let len = word(profile.len());
    profile[..4].copy_from_slice(&len);
    profile
}

fn tone_curve(curve: &ToneReprCurve) -> Vec<u8> {
    match curve {
        ToneReprCurve::Lut(table) => {
            let entries = table.iter().flat_map(|entry| entry.to_be_bytes());
            [b"curv\0\0\0\0", &word(table.len())[..], &entries.collect::<Vec<_>>()].concat()
        }
        ToneReprCurve::Parametric(parameters) => {
            let function = [1, 3, 4, 5, 7].iter().position(|&len| len == parameters.len());
            let mut tag = numbers(b"para", parameters);
            tag.splice(8..8, [0, function.unwrap_or(0) as u8, 0, 0]);
            tag
        }
    }
}

/// In 16.16 bits.
fn numbers(kind: &[u8; 4], values: &[f32]) -> Vec<u8> {
    let fixed = values.iter().flat_map(|value| ((value * 65536.0).round() as i32).to_be_bytes());
    kind.iter().copied().chain([0; 4]).chain(fixed).collect()
}

/// In one language.
fn text(text: &str) -> Vec<u8> {
    let units: Vec<u8> = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
    [&b"mluc\0\0\0\0"[..], &word(1), &word(12), b"enUS", &word(units.len()), &word(28), &units]
        .concat()
}

fn word(number: usize) -> [u8; 4] {
    (number as u32).to_be_bytes()
}
