//! The items of a HEIF file: its pictures, their tiles, and their metadata.

use crate::bytes::{MAX_BLOCK_LEN, Order::Big, take_string};
use crate::read::boxes::{self, IsoBox, find};

/// Extents take no room in the file if their fields have no length.
const MAX_EXTENTS: usize = 1 << 18;

pub(super) struct Items<'a> {
    pub primary: usize,
    pub descriptions: Vec<Description<'a>>,
    /// Every property, of whichever item.
    pub all_properties: Vec<IsoBox<'a>>,
    associations: Vec<&'a [u8]>,
    references: Vec<Reference<'a>>,
    extents: Vec<Extent<'a>>,
}

pub(super) struct Description<'a> {
    pub id: usize,
    pub kind: &'a [u8],
    /// Of an item of the kind "mime".
    pub content_type: &'a [u8],
    pub encoding: &'a [u8],
}

struct Reference<'a> {
    kind: &'a [u8],
    from: usize,
    to: Vec<usize>,
}

/// A part of an item's data.
struct Extent<'a> {
    id: usize,
    /// `None` if they lie beyond the end of the file.
    bytes: Option<&'a [u8]>,
}

impl<'a> Items<'a> {
    pub(super) fn read(file: &'a [u8], top: &[IsoBox<'a>]) -> Option<Self> {
        let meta = boxes::split(find(top, b"meta")?.get(4..)?)?;
        let mut pitm = find(&meta, b"pitm")?;
        let id_len = take_id_len(&mut pitm)?;
        let iprp = boxes::split(find(&meta, b"iprp")?)?;
        let idat = find(&meta, b"idat").unwrap_or_default();
        Some(Self {
            primary: Big.take(&mut pitm, id_len)?,
            descriptions: find(&meta, b"iinf").and_then(descriptions).unwrap_or_default(),
            all_properties: boxes::split(find(&iprp, b"ipco")?)?,
            associations: iprp.iter().filter(|(kind, _)| kind == b"ipma").map(|b| b.1).collect(),
            references: find(&meta, b"iref").and_then(references).unwrap_or_default(),
            extents: find(&meta, b"iloc").and_then(|b| extents(b, file, idat)).unwrap_or_default(),
        })
    }

    pub(super) fn is_cut_short(&self) -> bool {
        self.extents.iter().any(|extent| extent.bytes.is_none())
    }

    /// The items that `from` refers to in this way.
    pub(super) fn targets(&self, from: usize, kind: &[u8; 4]) -> impl Iterator<Item = usize> {
        let own = self.references.iter().filter(move |r| r.from == from && r.kind == kind);
        own.flat_map(|reference| &reference.to).copied()
    }

    pub(super) fn parts(&self, id: usize) -> impl Iterator<Item = &'a [u8]> {
        self.extents.iter().filter(move |extent| extent.id == id).filter_map(|extent| extent.bytes)
    }

    /// The data of an item of metadata, unless it is too long.
    pub(super) fn block(&self, id: usize) -> Option<Vec<u8>> {
        let len = self.parts(id).map(<[u8]>::len).fold(0, usize::saturating_add);
        (len <= MAX_BLOCK_LEN).then(|| self.parts(id).collect::<Vec<_>>().concat())
    }

    pub(super) fn properties(&self, id: usize) -> Vec<IsoBox<'a>> {
        let indices = self.associations.iter().find_map(|ipma| property_indices(ipma, id));
        let property = |&index: &usize| self.all_properties.get(index.checked_sub(1)?).copied();
        indices.unwrap_or_default().iter().filter_map(property).collect()
    }
}

/// Takes a box's version and flags. In most, a version after the first means longer numbers.
fn take_id_len(content: &mut &[u8]) -> Option<usize> {
    Some(if content.split_off(..4)?[0] == 0 { 2 } else { 4 })
}

fn descriptions(mut iinf: &[u8]) -> Option<Vec<Description<'_>>> {
    let count_len = take_id_len(&mut iinf)?;
    let entries = boxes::split(iinf.get(count_len..)?)?;
    Some(entries.into_iter().filter_map(|(_, infe)| description(infe)).collect())
}

fn description(mut infe: &[u8]) -> Option<Description<'_>> {
    let id_len = if infe.split_off(..4)?[0] < 3 { 2 } else { 4 };
    let id = Big.take(&mut infe, id_len)?;
    let kind = &infe.split_off(..6)?[2..];
    let [_name, content_type, encoding] = [(); 3].map(|()| take_string(&mut infe).unwrap_or(infe));
    Some(Description { id, kind, content_type, encoding })
}

fn references(mut iref: &[u8]) -> Option<Vec<Reference<'_>>> {
    let id_len = take_id_len(&mut iref)?;
    let reference = |(kind, mut content)| {
        let from = Big.take(&mut content, id_len)?;
        let to = (0..Big.take(&mut content, 2)?).map_while(|_| Big.take(&mut content, id_len));
        Some(Reference { kind, from, to: to.collect() })
    };
    Some(boxes::split(iref)?.into_iter().filter_map(reference).collect())
}

fn extents<'a>(mut iloc: &[u8], file: &'a [u8], idat: &'a [u8]) -> Option<Vec<Extent<'a>>> {
    let mut take = |len| Big.take(&mut iloc, len);
    let version = take(4)? >> 24;
    let lens = take(2)?;
    let [offset_len, extent_len, base_len, index_len] = [12, 8, 4, 0].map(|at| lens >> at & 15);
    let id_len = if version < 2 { 2 } else { 4 };

    let (mut extents, mut room) = (Vec::new(), MAX_EXTENTS);
    for _ in 0..take(id_len)? {
        let id = take(id_len)?;
        let method = if version == 0 { 0 } else { take(2)? & 15 };
        let source = [file, idat].get(method).copied();
        let source = if take(2)? == 0 { source } else { None };
        let (base, count) = (take(base_len)?, take(2)?);
        room = room.checked_sub(count)?;
        for _ in 0..count {
            take(if version == 0 { 0 } else { index_len })?;
            let (start, len) = (base.saturating_add(take(offset_len)?), take(extent_len)?);
            // A length of zero means all that there is.
            let cut = |rest: &'a [u8]| if len == 0 { Some(rest) } else { rest.get(..len) };
            extents.extend(source.map(|all| Extent { id, bytes: all.get(start..).and_then(cut) }));
        }
    }
    Some(extents)
}

fn property_indices(mut ipma: &[u8], item: usize) -> Option<Vec<usize>> {
    // The top bit of an index says whether the property is essential.
    let (index_len, mask) = if ipma.get(3)? & 1 == 0 { (1, 0x7f) } else { (2, 0x7fff) };
    let id_len = take_id_len(&mut ipma)?;
    for _ in 0..Big.take(&mut ipma, 4)? {
        let (id, count) = (Big.take(&mut ipma, id_len)?, Big.take(&mut ipma, 1)?);
        let indices = ipma.split_off(..count * index_len)?.chunks(index_len);
        if id == item {
            return indices.map(|index| Some(Big.number(index, 0, index_len)? & mask)).collect();
        }
    }
    None
}
