//! What the container of an AVIF or HEIC file says of its primary picture.

mod av1;
mod hevc;
mod items;

use flate2::read::{DeflateDecoder, ZlibDecoder};
use image::metadata::Orientation;

use self::items::{Description, Items};
use super::Container;
use super::boxes::{self, IsoBox, find};
use crate::bytes::{MAX_BLOCK_LEN, Order::Big, contains, drain};
use crate::colour::cicp::Cicp;
use crate::error::{Error, Result};
use crate::metadata::Metadata;
use crate::{Format, Notice};

/// How many items of metadata to consider. Each picture of a burst may have its own.
const MAX_ITEMS: usize = 1024;
/// How many of them to unpack. A picture has one of EXIF and one of XMP.
const MAX_UNPACKED: usize = 4;

pub(super) fn read(format: Format, file: &[u8]) -> Result<Container> {
    let top = boxes::split(file).ok_or(Error::Truncated(format))?;
    let is_sequence = find(&top, b"moov").is_some();
    let undescribed = || match is_sequence {
        true => Error::unsupported(format, "a sequence with no still picture"),
        false => Error::damaged(format, "its primary picture is not described"),
    };
    let items = Items::read(file, &top).ok_or_else(undescribed)?;
    let mut container = describe(format, &items).ok_or_else(undescribed)?;
    // The last box may leave its length open, and browsers decode what there is without a word.
    if items.is_cut_short() {
        return Err(Error::Truncated(format));
    }
    container.metadata = metadata(&items);
    container.notices.extend(is_sequence.then_some(Notice::FirstFrame));
    container.notices.extend(has_gain_map(&items).then_some(Notice::GainMap));
    Ok(container)
}

fn describe(format: Format, items: &Items) -> Option<Container> {
    let own = items.properties(items.primary);
    let extent = find(&own, b"ispe")?;
    let mut container =
        Container::new(format, (Big.number(extent, 4, 4)?, Big.number(extent, 8, 4)?));
    container.orientation = orientation(&own);
    container.premultiplied = items.targets(items.primary, b"prem").next().is_some();

    // A grid may leave its colours and depth to its tiles.
    let coded = items.targets(items.primary, b"dimg").next().unwrap_or(items.primary);
    let tile = items.properties(coded);
    for property in if find(&own, b"colr").is_some() { &own } else { &tile } {
        match *property {
            (b"colr", [b'p', b'r', b'o', b'f', icc @ ..] | [b'r', b'I', b'C', b'C', icc @ ..]) => {
                container.icc = Some(icc.to_vec());
            }
            (b"colr", &[b'n', b'c', b'l', b'x', 0, primaries, 0, transfer, ..]) => {
                container.cicp = Some(Cicp { primaries, transfer });
            }
            _ => {}
        }
    }
    // Where the container is silent, the coded picture may speak for itself.
    if container.icc.is_none() && container.cicp.is_none_or(Cicp::is_unspecified) {
        container.cicp = match (find(&tile, b"av1C"), find(&tile, b"hvcC")) {
            (Some(config), _) => {
                items.parts(coded).take(1).chain(config.get(4..)).find_map(av1::code_points)
            }
            (_, config) => config.and_then(hevc::code_points),
        };
    }
    let depth = |property: &IsoBox| match *property {
        (b"pixi", content) => Some(*content.get(5)? > 8),
        (b"av1C", content) => Some(content.get(2)? & 0x40 != 0),
        (b"hvcC", content) => Some(content.get(17)? & 7 != 0),
        _ => None,
    };
    container.deep = own.iter().chain(&tile).find_map(depth).unwrap_or(false);
    Some(container)
}

/// From the items that describe the primary picture, or that do not say what they describe.
fn metadata(items: &Items) -> Metadata {
    let is_metadata = |item: &&Description| {
        item.kind == b"Exif" || (item.kind == b"mime" && item.content_type.ends_with(b"rdf+xml"))
    };
    let blocks = items.descriptions.iter().filter(is_metadata).take(MAX_ITEMS);
    let subjects = |item: &Description| items.targets(item.id, b"cdsc");
    let own = blocks.clone().filter(|item| subjects(item).any(|id| id == items.primary));
    let loose = blocks.filter(|item| subjects(item).next().is_none());

    let mut metadata = Metadata::default();
    for item in own.chain(loose).take(MAX_UNPACKED) {
        match (item.kind, items.block(item.id).and_then(|block| inflated(block, item.encoding))) {
            (_, None) => metadata.add_loss(),
            (b"Exif", Some(block)) => metadata.add_exif(boxes::exif_block(&block)),
            (_, Some(packet)) => metadata.add_xmp(&packet),
        }
    }
    metadata
}

fn inflated(block: Vec<u8>, encoding: &[u8]) -> Option<Vec<u8>> {
    match encoding {
        b"deflate" | b"compress_zlib" => drain(ZlibDecoder::new(&block[..]), MAX_BLOCK_LEN)
            .or_else(|| drain(DeflateDecoder::new(&block[..]), MAX_BLOCK_LEN)),
        _ => Some(block),
    }
}

/// ISO's is an item of its own kind. Apple's and Samsung's are auxiliary pictures.
fn has_gain_map(items: &Items) -> bool {
    let names_one = |(kind, urn): &IsoBox| kind == b"auxC" && contains(urn, b"hdrgainmap");
    items.descriptions.iter().any(|item| item.kind == b"tmap")
        || items.all_properties.iter().any(names_one)
}

/// The picture is turned anticlockwise and then mirrored. Its EXIF orientation only repeats that.
fn orientation(properties: &[IsoBox]) -> Orientation {
    use Orientation::*;
    let first_byte = |kind| find(properties, kind).and_then(<[u8]>::first);
    let by_turns = match first_byte(b"imir").map(|mode| mode & 1) {
        None => [NoTransforms, Rotate270, Rotate180, Rotate90],
        Some(0) => [FlipVertical, Rotate90FlipH, FlipHorizontal, Rotate270FlipH],
        Some(_) => [FlipHorizontal, Rotate270FlipH, FlipVertical, Rotate90FlipH],
    };
    by_turns[first_byte(b"irot").map_or(0, |turns| usize::from(turns & 3))]
}
