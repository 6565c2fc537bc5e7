//! IPTC's records, most of which XMP repeats. Those are moved into its properties on opening, and
//! made of them again on saving, so that an export never says two things.

mod datasets;
mod reconcile;

use self::datasets::{CONTACT, PLACES};
use super::{Xmp, charset, location};
use crate::bytes::Order;

const MARK: u8 = 0x1c;
const APPLICATION_RECORD: u8 = 2;
const MAX_DATASETS: usize = 4096;
/// The most that a dataset's two bytes of length can say.
const MAX_DATASET_LEN: usize = 0x7fff;

/// Version 4 of the envelope record, its mark for UTF-8, and version 4 of the application record.
const PREAMBLE: &[u8] = b"\x1c\x01\0\0\x02\0\x04\x1c\x01\x5a\0\x03\x1b%G\x1c\x02\0\0\x02\0\x04";

/// A file's records.
#[derive(Debug, Default)]
pub(super) struct Iptc {
    /// Those of the application record, by number.
    datasets: Vec<(u8, Vec<u8>)>,
    /// The MD5 digests of the blocks that were read.
    digests: Vec<[u8; 16]>,
    /// The digest that the last program to know of XMP left.
    stated_digest: Option<[u8; 16]>,
}

impl Iptc {
    /// Adds those of a block's datasets that are not yet known.
    pub(super) fn read(&mut self, block: &[u8]) {
        let mut known = [false; 256];
        self.datasets.iter().for_each(|&(id, _)| known[usize::from(id)] = true);
        let mut rest = block;
        for (record, id, bytes) in std::iter::from_fn(|| take_dataset(&mut rest)).take(MAX_DATASETS)
        {
            if record == APPLICATION_RECORD && !known[usize::from(id)] {
                self.datasets.push((id, bytes.into()));
            }
        }
        // A TIFF pads the block to a multiple of four bytes, which only some programs count.
        let unpadded = &block[..block.len() - rest.len()];
        if !unpadded.is_empty() {
            self.digests.extend([block, unpadded].map(|bytes| md5::compute(bytes).0));
        }
    }

    pub(super) fn state_digest(&mut self, digest: &[u8]) {
        // Zeros stand for no digest.
        let digest = digest.try_into().ok().filter(|&digest| digest != [0; 16]);
        self.stated_digest = self.stated_digest.or(digest);
    }

    pub(super) fn keep_only_credit(&mut self) {
        self.datasets.retain(|&(id, _)| id == CONTACT);
    }

    /// Gives the numbers of the datasets whose text has lost something.
    pub(super) fn remove_location(&mut self) -> Vec<u8> {
        self.datasets.retain(|(id, _)| !PLACES.contains(id));
        let mut changed = Vec::new();
        for (id, bytes) in self.datasets.iter_mut().filter(|(id, _)| *id != CONTACT) {
            let mut text = charset::narrow(bytes);
            if location::censor(&mut [&mut text]) {
                changed.push(*id);
                *bytes = text.into();
            }
        }
        self.datasets.retain(|(_, bytes)| !bytes.is_empty());
        changed
    }

    /// If the file had records: a block of those that XMP has no place for, even if there are none.
    pub(super) fn remainder(&self) -> Option<Vec<u8>> {
        (!self.digests.is_empty()).then(|| write(self.datasets.clone()))
    }

    /// If the file had records: the remainder, and all that they can hold of these properties.
    pub(super) fn into_records(mut self, xmp: &Xmp) -> Option<Records> {
        self.digests.first()?;
        self.datasets.extend(datasets::of_xmp(xmp).into_iter().map(|(id, text)| (id, text.into())));
        (!self.datasets.is_empty()).then(|| Records(write(self.datasets)))
    }
}

/// A block to write, in UTF-8.
#[derive(Debug)]
pub(crate) struct Records(pub Vec<u8>);

impl Records {
    /// The number of Photoshop's image resource that holds a block.
    pub(super) const RESOURCE: usize = 0x404;
    pub(super) const DIGEST_RESOURCE: usize = 0x425;

    pub(crate) fn resource(&self) -> Vec<u8> {
        resource(Self::RESOURCE, &self.0)
    }

    /// Tells readers that the block is no newer than the XMP.
    pub(crate) fn digest_resource(&self) -> Vec<u8> {
        resource(Self::DIGEST_RESOURCE, &md5::compute(&self.0).0)
    }
}

fn resource(id: usize, content: &[u8]) -> Vec<u8> {
    const NO_NAME: &[u8] = &[0, 0];
    let (id, len) = ((id as u16).to_be_bytes(), (content.len() as u32).to_be_bytes());
    [b"8BIM", &id[..], NO_NAME, &len, content, &[0][..content.len() % 2]].concat()
}

fn write(mut datasets: Vec<(u8, Vec<u8>)>) -> Vec<u8> {
    datasets.retain(|(_, bytes)| (1..=MAX_DATASET_LEN).contains(&bytes.len()));
    datasets.sort_by_key(|&(id, _)| id);
    let mut block = PREAMBLE.to_vec();
    for (id, mut bytes) in datasets {
        datasets::pad(id, &mut bytes);
        block.extend([MARK, APPLICATION_RECORD, id]);
        block.extend((bytes.len() as u16).to_be_bytes());
        block.extend(bytes);
    }
    block
}

/// A record's number, a dataset's, and its content.
fn take_dataset<'a>(block: &mut &'a [u8]) -> Option<(u8, u8, &'a [u8])> {
    let mut rest = *block;
    let &[MARK, record, id] = rest.split_off(..3)? else { return None };
    let len = match Order::Big.take(&mut rest, 2)? {
        long @ 0x8000.. => Order::Big.take(&mut rest, long - 0x8000)?,
        len => len,
    };
    let content = rest.split_off(..len)?;
    *block = rest;
    Some((record, id, content))
}
