//! The ZSTD compression of OpenEXR 3.5, which the `exr` crate does not know.

use ruzstd::decoding::StreamingDecoder;

use crate::Format;
use crate::bytes::{Order::Little, drain, take_string};
use crate::error::{Error, Result};

/// Like ZSTD, it has one line in a block.
const ZIP1: u8 = 2;
const ZSTD: u8 = 13;

/// Relabels the parts that have it as ZIP, so that the crate reads their headers and finds their
/// blocks. Returns which they are. A compression that cannot be read at all is refused by name.
pub(super) fn relabel_as_zip(file: &mut [u8]) -> Result<Vec<usize>> {
    let mut parts = Vec::new();
    for (part, at) in compressions(file) {
        let name = match file[at] {
            ..10 => continue,
            10 | 11 => "HTJ2K",
            12 => "LJ2K",
            ZSTD => {
                file[at] = ZIP1;
                parts.push(part);
                continue;
            }
            code => &format!("type {code}"),
        };
        return Err(Error::unsupported(Format::OpenExr, format!("{name} compression")));
    }
    Ok(parts)
}

/// Each part's number, and where its header gives its compression.
fn compressions(file: &[u8]) -> Vec<(usize, usize)> {
    const MULTI_PART: u8 = 0x10;
    let is_multi_part = file.get(5).is_some_and(|flags| flags & MULTI_PART != 0);
    let (mut rest, mut part, mut found) = (file.get(8..).unwrap_or_default(), 0, Vec::new());
    // An empty name ends a header, and an empty header ends them all.
    while let Some(name) = take_string(&mut rest) {
        if name.is_empty() {
            if !is_multi_part || rest.starts_with(&[0]) {
                break;
            }
            part += 1;
            continue;
        }
        let len = take_string(&mut rest).and_then(|_kind| Little.take(&mut rest, 4));
        let Some(value) = len.and_then(|len| rest.split_off(..len)) else { break };
        if name == b"compression" && value.len() == 1 {
            found.push((part, file.len() - rest.len() - 1));
        }
    }
    found
}

/// A block's lines, from the length of each and of its samples.
///
/// The lines of 16-bit samples are stored first, then those of 32. Within each group, all lowest
/// bytes come first. A flag says that each sample is the difference from the one before it.
pub(super) fn decompress(block: Vec<u8>, lines: &[(usize, usize)]) -> Option<Vec<u8>> {
    const PREFIX_LEN: usize = 8;
    let len: usize = lines.iter().map(|&(len, _)| len).sum();
    // What would not shrink is stored as it is.
    if block.len() == len {
        return Some(block);
    }
    let header = block.strip_prefix(b"zstd-exr")?;
    let differences = match (Little.number(header, 0, 4)?, Little.number(header, 4, 4)?) {
        (1 | 2, 0) => false,
        (2, 1) => true,
        _ => return None,
    };
    let sorted = drain(StreamingDecoder::new(header.get(16..)?).ok()?, len + 2 * PREFIX_LEN)?;

    let (mut rest, mut unpacked) = (&sorted[..], vec![0; len]);
    for size in [2, 4] {
        let group_len: usize = lines.iter().filter(|line| line.1 == size).map(|line| line.0).sum();
        if group_len == 0 {
            continue;
        }
        Little.take(&mut rest, PREFIX_LEN).filter(|&stated| stated == group_len)?;
        let (planes, count) = (rest.split_off(..group_len)?, group_len / size);
        let mut stored = (0..count).map(|i| {
            (0..size)
                .fold(0, |sample, rank| sample | u32::from(planes[rank * count + i]) << (8 * rank))
        });
        let mut places = &mut unpacked[..];
        for &(line_len, sample_len) in lines {
            let (line, mut sample) = (places.split_off_mut(..line_len)?, 0_u32);
            for place in line.chunks_exact_mut(size).filter(|_| sample_len == size) {
                sample = stored.next()?.wrapping_add(if differences { sample } else { 0 });
                place.copy_from_slice(&sample.to_le_bytes()[..size]);
            }
        }
    }
    Some(unpacked)
}
