use super::{ASCII, UTF8, Value, shape};
use crate::bytes::Order;

/// A directory in a TIFF or BigTIFF structure, read in place.
#[derive(Clone, Copy)]
pub(crate) struct Directory<'a> {
    pub file: &'a [u8],
    pub order: Order,
    /// The bytes in an offset: 4, or 8 in a BigTIFF.
    word: usize,
    offset: usize,
    /// As declared. The file may end sooner.
    len: usize,
}

/// A field of a [`Directory`].
#[derive(Clone, Copy)]
pub(crate) struct Entry<'a> {
    pub tag: u16,
    kind: u16,
    pub order: Order,
    /// `None` if they lie beyond the end of the file.
    pub bytes: Option<&'a [u8]>,
}

impl<'a> Directory<'a> {
    pub(crate) fn first(file: &'a [u8]) -> Option<Self> {
        let order = match file.get(..2)? {
            b"II" => Order::Little,
            b"MM" => Order::Big,
            _ => return None,
        };
        let word = match order.number(file, 2, 2)? {
            42 => 4,
            43 => 8,
            _ => return None,
        };
        Self { file, order, word, offset: 0, len: 0 }.at(order.number(file, word, word)?)
    }

    /// Another directory of the same file.
    pub(crate) fn at(self, offset: usize) -> Option<Self> {
        let len = self.order.number(self.file, offset, self.count_len())?;
        (offset > 0 && len <= u16::MAX.into()).then_some(Self { offset, len, ..self })
    }

    pub(crate) fn offset(self) -> usize {
        self.offset
    }

    /// The directory that a field points to.
    pub(crate) fn child(self, tag: u16) -> Option<Self> {
        self.at(self.number(tag)?)
    }

    /// Where the next directory is, which is 0 after the last. `None` if this one is cut short.
    pub(crate) fn next_offset(self) -> Option<usize> {
        self.order.number(self.file, self.entry_start(self.len), self.word)
    }

    pub(crate) fn has_all_entries(self) -> bool {
        self.entry_start(self.len) <= self.file.len()
    }

    /// The fields of known types.
    pub(crate) fn entries(self) -> impl Iterator<Item = Entry<'a>> {
        (0..self.len).filter_map(move |i| self.entry_at(self.entry_start(i)))
    }

    pub(crate) fn entry(self, tag: u16) -> Option<Entry<'a>> {
        self.entries().find(|entry| entry.tag == tag)
    }

    pub(crate) fn bytes(self, tag: u16) -> Option<&'a [u8]> {
        self.entry(tag)?.bytes
    }

    /// The first number of a field.
    pub(crate) fn number(self, tag: u16) -> Option<usize> {
        self.entry(tag)?.numbers().next()
    }

    /// The values of a field of fractions or whole numbers.
    pub(crate) fn fractions<const N: usize>(self, tag: u16) -> Option<[f64; N]> {
        let entry = self.entry(tag)?;
        let mut numbers = entry.numbers().map(|number| number as f64);
        let mut values = [0.0; N];
        for value in &mut values {
            *value =
                numbers.next()? / if shape(entry.kind)?.1 == 2 { numbers.next()? } else { 1.0 };
        }
        values.iter().all(|value| value.is_finite()).then_some(values)
    }

    fn count_len(self) -> usize {
        if self.word == 8 { 8 } else { 2 }
    }

    fn entry_start(self, index: usize) -> usize {
        self.offset + self.count_len() + index * (4 + 2 * self.word)
    }

    fn entry_at(self, at: usize) -> Option<Entry<'a>> {
        let Self { file, order, word, .. } = self;
        let (tag, kind) =
            (order.number(file, at, 2)? as u16, order.number(file, at + 2, 2)? as u16);
        let (size, parts) = shape(kind)?;
        let len = order.number(file, at + 4, word)?.saturating_mul(size * parts);
        let inline = at + 4 + word;
        let start = if len <= word { Some(inline) } else { order.number(file, inline, word) };
        let bytes = start.and_then(|start| file.get(start..)?.get(..len));
        Some(Entry { tag, kind, order, bytes })
    }
}

impl<'a> Entry<'a> {
    /// Taken as unsigned. A fraction gives two.
    pub(crate) fn numbers(self) -> impl Iterator<Item = usize> + use<'a> {
        let size = shape(self.kind).map_or(1, |(size, _)| size);
        let stored = self.bytes.unwrap_or_default().chunks_exact(size);
        stored.map(move |bytes| self.order.number(bytes, 0, size).unwrap_or(usize::MAX))
    }

    /// A copy, if it says something and has a type that plain TIFF can hold.
    pub(crate) fn value(self) -> Option<Value> {
        let kind = if self.kind == UTF8 { ASCII } else { self.kind };
        let mut bytes = self.bytes.filter(|bytes| !bytes.is_empty() && kind <= 12)?.to_vec();
        if self.order == Order::Little {
            bytes.chunks_exact_mut(shape(kind)?.0).for_each(<[u8]>::reverse);
        }
        if kind == ASCII && bytes.last() != Some(&0) {
            bytes.push(0);
        }
        Some(Value { kind, bytes })
    }
}
