//! JPEG's Huffman tables.

const MAX_CODE_LEN: usize = 16;

/// How often each symbol occurs.
pub(super) type Counts = [u64; 256];

/// A table as a file holds it.
#[derive(Debug, Default)]
pub(super) struct Table {
    /// How many codes there are of each length, from 1.
    lens: [u8; MAX_CODE_LEN],
    /// In the order of their codes.
    symbols: Vec<u8>,
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Code {
    pub bits: u16,
    pub len: u8,
}

impl Table {
    /// Takes a table off the front of a segment.
    pub(super) fn take(bytes: &mut &[u8]) -> Option<Self> {
        let lens: [u8; MAX_CODE_LEN] = bytes.split_off(..MAX_CODE_LEN)?.try_into().ok()?;
        let count = lens.iter().copied().map(usize::from).sum::<usize>();
        Some(Self { lens, symbols: bytes.split_off(..count)?.into() })
    }

    /// The table that codes these symbols in the fewest bits, by Larmore and Hirschberg's
    /// package-merge.
    pub(super) fn fitted(counts: &Counts) -> Self {
        // No code may be all ones, so a symbol that never occurs takes that one.
        const UNUSED: usize = 256;
        let used = counts.iter().enumerate().filter(|&(_, &count)| count > 0);
        let mut leaves: Vec<_> = used.map(|(symbol, &count)| (count, vec![symbol])).collect();
        leaves.push((0, vec![UNUSED]));

        let mut packages = Vec::new();
        for _ in 0..MAX_CODE_LEN {
            let mut items = [leaves.clone(), packages].concat();
            items.sort_by_key(|&(weight, _)| weight);
            let pairs = items.as_chunks().0.iter();
            packages = pairs.map(|[a, b]| (a.0 + b.0, [&a.1[..], &b.1].concat())).collect();
        }
        let mut code_lens = [0; UNUSED + 1];
        for &symbol in packages.iter().take(leaves.len() - 1).flat_map(|package| &package.1) {
            code_lens[symbol] += 1;
        }

        let mut table = Self::default();
        for len in 1..=MAX_CODE_LEN {
            for symbol in (0..=u8::MAX).filter(|&symbol| code_lens[usize::from(symbol)] == len) {
                table.lens[len - 1] += 1;
                table.symbols.push(symbol);
            }
        }
        table
    }

    pub(super) fn bytes(&self) -> Vec<u8> {
        [&self.lens[..], &self.symbols].concat()
    }

    /// The code of each symbol.
    pub(super) fn codes(&self) -> [Code; 256] {
        let mut codes = [Code::default(); 256];
        let (mut symbols, mut next) = (self.symbols.iter(), 0u32);
        for (len, &count) in (1..).zip(&self.lens) {
            for &symbol in symbols.by_ref().take(count.into()) {
                codes[usize::from(symbol)] = Code { bits: next as u16, len };
                next += 1;
            }
            next *= 2;
        }
        codes
    }
}

/// The bits that settle most symbols. A table of this many stays in the fastest cache.
const SHORT_CODE_LEN: usize = 10;

/// Finds a symbol and the length of its code from the bits that come next.
pub(super) struct Lookup {
    short: Vec<(u8, u8)>,
    long: Vec<(u8, u8)>,
}

impl Lookup {
    pub(super) fn new(table: &Table) -> Self {
        let codes = table.codes();
        let by_prefix = |prefix_len: usize| {
            let mut found = vec![(0, 0); 1 << prefix_len];
            for &symbol in &table.symbols {
                let Code { bits, len } = codes[usize::from(symbol)];
                if let Some(free) = prefix_len.checked_sub(len.into()) {
                    found[usize::from(bits) << free..][..1 << free].fill((symbol, len));
                }
            }
            found
        };
        Self { short: by_prefix(SHORT_CODE_LEN), long: by_prefix(MAX_CODE_LEN) }
    }

    /// `next` has the bits from its most significant down.
    #[inline]
    pub(super) fn find(&self, next: u64) -> (u8, u8) {
        match self.short[(next >> (64 - SHORT_CODE_LEN)) as usize] {
            (_, 0) => self.long[(next >> (64 - MAX_CODE_LEN)) as usize],
            found => found,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_code_is_too_long_or_all_ones() {
        let mut steep = [0; 256];
        (0..40).for_each(|symbol| steep[symbol] = 1 << symbol);
        let mut lone = [0; 256];
        lone[7] = 5;
        for counts in [steep, lone] {
            let codes = Table::fitted(&counts).codes();
            let mut room = 1 << MAX_CODE_LEN;
            for (Code { len, .. }, count) in codes.into_iter().zip(counts) {
                assert_eq!(len > 0, count > 0);
                room -= if len > 0 { 1 << (MAX_CODE_LEN - usize::from(len)) } else { 0 };
            }
            assert!(room > 0);
        }
        assert_eq!(Table::fitted(&steep).codes()[39].len, 1);
    }
}
