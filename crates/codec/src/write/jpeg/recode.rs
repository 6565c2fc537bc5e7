//! Codes a finished JPEG again, with Huffman tables that are fitted to it. No pixel changes.
//!
//! The encoder can fit tables itself, but it then holds nine more bytes a pixel and writes a scan
//! for each component, a layout that some decoders garble.

use super::huffman::{Code, Counts, Lookup, Table};
use crate::bytes::Order::Big;
use crate::jpeg::{END, FRAME, SCAN, TABLES};

/// Each table's class and number: DC and AC for luma, then for chroma.
const TABLE_IDS: [u8; 4] = [0x00, 0x10, 0x01, 0x11];
const END_OF_BLOCK: u8 = 0;

/// Takes a baseline file of one scan with no restarts, as the encoder writes it.
pub(super) fn with_fitted_tables(file: Vec<u8>) -> Option<Vec<u8>> {
    let (mut fitted, mut rest) = (file.get(..2)?.to_vec(), file.get(2..)?);
    let (mut tables, mut frame) = (<[Table; 4]>::default(), None);
    let scan_header = loop {
        let segment = rest.split_off(..2 + Big.number(rest, 2, 2)?)?;
        let mut content = segment.get(4..)?;
        match segment[1] {
            SCAN => break segment,
            TABLES => {
                let id = content.split_off_first()?;
                tables[TABLE_IDS.iter().position(|own| own == id)?] = Table::take(&mut content)?;
                continue;
            }
            FRAME => frame = Frame::of(content),
            _ => {}
        }
        fitted.extend(segment);
    };
    let scan = Scan {
        frame: frame?,
        lookups: tables.each_ref().map(Lookup::new),
        bytes: unstuff(rest.strip_suffix(&[0xff, END])?),
    };
    let scan_header = scan_header.to_vec();
    let unfitted_len = file.len();
    drop(file);

    let mut counts: [Counts; 4] = [[0; 256]; 4];
    scan.for_each_symbol(|table, symbol, _| counts[table][usize::from(symbol)] += 1)?;
    let tables = counts.each_ref().map(Table::fitted);
    for (id, table) in TABLE_IDS.into_iter().zip(&tables).take(scan.frame.tables()) {
        let bytes = table.bytes();
        let [high, low] = (bytes.len() as u16 + 3).to_be_bytes();
        fitted.extend([0xff, TABLES, high, low, id].into_iter().chain(bytes));
    }
    fitted.extend(scan_header);
    fitted.reserve_exact(unfitted_len.saturating_sub(fitted.len()));

    let codes = tables.each_ref().map(Table::codes);
    let mut writer = BitWriter { bytes: fitted, waiting: 0, len: 0 };
    scan.for_each_symbol(|table, symbol, value| {
        let (Code { bits, len }, value_len) = (codes[table][usize::from(symbol)], symbol & 15);
        writer.push(u32::from(bits) << value_len | value, (len + value_len).into());
    })?;
    let mut fitted = writer.finish();
    fitted.extend([0xff, END]);
    Some(fitted)
}

/// How the blocks of a scan are interleaved.
struct Frame {
    units: usize,
    /// The blocks in each unit.
    luma_blocks: usize,
    chroma_blocks: usize,
}

impl Frame {
    fn of(header: &[u8]) -> Option<Self> {
        let (height, width) = (Big.number(header, 1, 2)?, Big.number(header, 3, 2)?);
        let (components, sampling) = (Big.number(header, 5, 1)?, Big.number(header, 7, 1)?);
        let (across, down) = (sampling >> 4, sampling & 15);
        Some(Self {
            units: width.div_ceil(8 * across) * height.div_ceil(8 * down),
            luma_blocks: across * down,
            chroma_blocks: components - 1,
        })
    }

    fn tables(&self) -> usize {
        if self.chroma_blocks == 0 { 2 } else { 4 }
    }
}

struct Scan {
    frame: Frame,
    lookups: [Lookup; 4],
    bytes: Vec<u8>,
}

impl Scan {
    /// Gives each symbol with its table, and the value that follows it. A symbol's low four bits
    /// are that value's length, and its high four the zeros that come before.
    fn for_each_symbol(&self, mut visit: impl FnMut(usize, u8, u32)) -> Option<()> {
        let Frame { units, luma_blocks, chroma_blocks } = self.frame;
        let mut at = 0u64;
        for _ in 0..units {
            for block in 0..luma_blocks + chroma_blocks {
                let dc = if block < luma_blocks { 0 } else { 2 };
                let (mut table, mut coefficients) = (dc, 0);
                while coefficients < 64 {
                    let word = self.bytes.get((at / 8) as usize..)?.first_chunk()?;
                    let next = u64::from_be_bytes(*word) << (at % 8);
                    let (symbol, code_len) = self.lookups[table].find(next);
                    let value_len = symbol & 15;
                    visit(table, symbol, (next << code_len >> 32 >> (32 - value_len)) as u32);
                    at += u64::from(code_len + value_len);
                    if table != dc && symbol == END_OF_BLOCK {
                        break;
                    }
                    (table, coefficients) = (dc + 1, coefficients + 1 + (symbol >> 4));
                }
            }
        }
        Some(())
    }
}

/// Without the zero that follows each 0xff, and with a word to spare for reading ahead.
fn unstuff(coded: &[u8]) -> Vec<u8> {
    let mut bytes = Vec::with_capacity(coded.len() + 8);
    for (i, run) in coded.split_inclusive(|&byte| byte == 0xff).enumerate() {
        bytes.extend(&run[i.min(1)..]);
    }
    bytes.extend([0; 8]);
    bytes
}

struct BitWriter {
    bytes: Vec<u8>,
    /// Its lowest `len` bits, which are fewer than 32, are yet to be written.
    waiting: u64,
    len: u32,
}

impl BitWriter {
    #[inline]
    fn push(&mut self, bits: u32, len: u32) {
        self.waiting = self.waiting << len | u64::from(bits);
        self.len += len;
        if self.len >= 32 {
            self.len -= 32;
            let word = ((self.waiting >> self.len) as u32).to_be_bytes();
            match word.iter().all(|&byte| byte != 0xff) {
                true => self.bytes.extend_from_slice(&word),
                false => self.stuff(&word),
            }
        }
    }

    fn stuff(&mut self, bytes: &[u8]) {
        for &byte in bytes {
            self.bytes.push(byte);
            self.bytes.extend((byte == 0xff).then_some(0));
        }
    }

    /// The last byte is filled with ones.
    fn finish(mut self) -> Vec<u8> {
        let word = (self.waiting << 32 | u64::from(u32::MAX)) >> self.len;
        self.stuff(&(word as u32).to_be_bytes()[..self.len.div_ceil(8) as usize]);
        self.bytes
    }
}
