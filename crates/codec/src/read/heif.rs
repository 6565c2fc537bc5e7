//! What the container of an AVIF or HEIC file says of its primary picture.

use image::metadata::Orientation;

use super::Envelope;
use super::boxes::{self, IsoBox, find, number};
use crate::colour::cicp::Cicp;
use crate::error::{Error, Result};
use crate::metadata::Metadata;
use crate::{Format, Notice};

pub(super) fn read(format: Format, file: &[u8]) -> Result<Envelope> {
    let top = boxes::split(file).ok_or(Error::Truncated(format))?;
    let mut envelope = describe(format, &top)
        .ok_or_else(|| Error::damaged(format, "its primary picture is not described"))?;
    // The last box may leave its length open, and browsers decode what there is without a word.
    if items_end(&top).is_some_and(|end| end > file.len()) {
        return Err(Error::Truncated(format));
    }
    envelope.metadata = Metadata::from_file(file);
    envelope.notices.extend(find(&top, b"moov").map(|_| Notice::FirstFrame));
    Ok(envelope)
}

fn meta<'a>(top: &[IsoBox<'a>]) -> Option<Vec<IsoBox<'a>>> {
    boxes::split(find(top, b"meta")?.get(4..)?)
}

/// How long the file must be to hold all of its items.
fn items_end(top: &[IsoBox]) -> Option<usize> {
    let mut iloc = find(&meta(top)?, b"iloc")?;
    let mut take = |len| number(&mut iloc, len);
    let version = take(4)? >> 24;
    let lens = take(2)?;
    let [offset_len, extent_len, base_len, index_len] = [12, 8, 4, 0].map(|at| lens >> at & 15);
    let id_len = if version < 2 { 2 } else { 4 };

    let mut end = 0;
    for _ in 0..take(id_len)? {
        take(id_len)?;
        let in_this_file = (version == 0 || take(2)? & 15 == 0) & (take(2)? == 0);
        let base = take(base_len)?;
        // Without lengths, extents take no bytes here and say nothing.
        for _ in 0..take(2).filter(|_| extent_len > 0)? {
            take(if version == 0 { 0 } else { index_len })?;
            let extent_end =
                base.saturating_add(take(offset_len)?).saturating_add(take(extent_len)?);
            end = if in_this_file { extent_end.max(end) } else { end };
        }
    }
    Some(end)
}

fn describe(format: Format, top: &[IsoBox]) -> Option<Envelope> {
    let meta = meta(top)?;
    let mut primary = find(&meta, b"pitm")?;
    let id_len = if number(&mut primary, 4)? >> 24 == 0 { 2 } else { 4 };
    let primary = number(&mut primary, id_len)?;

    let iprp = boxes::split(find(&meta, b"iprp")?)?;
    let all = boxes::split(find(&iprp, b"ipco")?)?;
    let own = properties_of(primary, find(&iprp, b"ipma")?, &all)?;
    let mut extent = find(&own, b"ispe")?.get(4..)?;
    let mut envelope = Envelope::new(format, (number(&mut extent, 4)?, number(&mut extent, 4)?));

    // A grid of tiles may leave its colours and depth to the tiles, which come first.
    let colours = match find(&own, b"colr") {
        Some(_) => own.clone(),
        None => Vec::from_iter(find(&all, b"colr").map(|colr| (&b"colr"[..], colr))),
    };
    for property in colours {
        match property {
            (b"colr", [b'p', b'r', b'o', b'f', icc @ ..] | [b'r', b'I', b'C', b'C', icc @ ..]) => {
                envelope.icc = Some(icc.to_vec());
            }
            (b"colr", &[b'n', b'c', b'l', b'x', 0, primaries, 0, transfer, ..]) => {
                envelope.cicp = Some(Cicp { primaries, transfer });
            }
            _ => {}
        }
    }
    let depth = |property: &IsoBox| match *property {
        (b"pixi", content) => Some(*content.get(5)? > 8),
        (b"av1C", content) => Some(content.get(2)? & 0x40 != 0),
        (b"hvcC", content) => Some(content.get(17)? & 7 != 0),
        _ => None,
    };
    envelope.deep = own.iter().chain(&all).find_map(depth).unwrap_or(false);
    envelope.orientation = orientation(&own);
    Some(envelope)
}

fn properties_of<'a>(item: usize, mut ipma: &[u8], all: &[IsoBox<'a>]) -> Option<Vec<IsoBox<'a>>> {
    let version_and_flags = number(&mut ipma, 4)?;
    let id_len = if version_and_flags >> 24 == 0 { 2 } else { 4 };
    // The top bit of an index says whether the property is essential.
    let (index_len, mask) = if version_and_flags & 1 == 0 { (1, 0x7f) } else { (2, 0x7fff) };
    for _ in 0..number(&mut ipma, 4)? {
        let id = number(&mut ipma, id_len)?;
        let count = number(&mut ipma, 1)?;
        let indices = ipma.split_off(..count * index_len)?.chunks(index_len);
        if id == item {
            let property =
                |mut index| all.get((number(&mut index, index_len)? & mask).checked_sub(1)?);
            return Some(indices.filter_map(property).copied().collect());
        }
    }
    None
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
