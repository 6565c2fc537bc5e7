//! The colour space in an HEVC sequence parameter set (ITU-T H.265, 7.3.2.2 and E.2.1).

use crate::bytes::{Bits, Order::Big};
use crate::colour::cicp::Cicp;

const SEQUENCE_PARAMETERS: usize = 33;

/// From the content of an `hvcC` box, which ends with lists of units by type.
pub(super) fn code_points(config: &[u8]) -> Option<Cicp> {
    let mut rest = config.get(22..)?;
    for _ in 0..Big.take(&mut rest, 1)? {
        let kind = Big.take(&mut rest, 1)? & 63;
        for _ in 0..Big.take(&mut rest, 2)? {
            let len = Big.take(&mut rest, 2)?;
            let unit = rest.split_off(..len)?;
            if kind == SEQUENCE_PARAMETERS {
                return sequence_parameters(&mut Bits::new(&unescape(unit)));
            }
        }
    }
    None
}

/// A 3 after two zeros is there only so that the three do not look like the start of a unit.
fn unescape(unit: &[u8]) -> Vec<u8> {
    (0..unit.len()).filter(|&i| !unit[..=i].ends_with(&[0, 0, 3])).map(|i| unit[i]).collect()
}

fn sequence_parameters(bits: &mut Bits) -> Option<Cicp> {
    const FULL_CHROMA: usize = 3;
    bits.skip(20)?;
    let sub_layers = bits.take(3)?;
    bits.skip(1)?;
    skip_profiles(bits, sub_layers)?;
    bits.golomb()?;
    let has_separate_planes_flag = bits.golomb()? == FULL_CHROMA;
    bits.skip(has_separate_planes_flag.into())?;
    skip_numbers(bits, 2)?; // The size.
    if bits.flag()? {
        skip_numbers(bits, 4)?; // The margins.
    }
    skip_numbers(bits, 2)?; // The depths.
    let order_len = bits.golomb()? + 4;
    let orderings = if bits.flag()? { sub_layers + 1 } else { 1 };
    skip_numbers(bits, 3 * orderings + 6)?; // Then the sizes of blocks.
    if bits.flag()? && bits.flag()? {
        skip_scaling_lists(bits)?;
    }
    bits.skip(2)?;
    if bits.flag()? {
        bits.skip(8).and(skip_numbers(bits, 2)).and(bits.skip(1))?; // Uncoded blocks.
    }
    skip_reference_sets(bits)?;
    if bits.flag()? {
        let long_term_references = bits.golomb()?;
        bits.skip(long_term_references.checked_mul(order_len + 1)?)?;
    }
    bits.skip(2)?;
    bits.flag().filter(|&has_usability| has_usability)?;
    usability(bits)
}

fn usability(bits: &mut Bits) -> Option<Cicp> {
    const OWN_ASPECT_RATIO: usize = 255;
    if bits.flag()? && bits.take(8)? == OWN_ASPECT_RATIO {
        bits.skip(32)?;
    }
    bits.skip_optional(1)?; // Overscan.
    bits.flag().filter(|&has_signal_type| has_signal_type)?;
    bits.skip(4)?;
    bits.flag().filter(|&described| described)?;
    Some(Cicp { primaries: bits.take(8)? as u8, transfer: bits.take(8)? as u8 })
}

fn skip_profiles(bits: &mut Bits, sub_layers: usize) -> Option<()> {
    const PROFILE_LEN: usize = 88;
    const LEVEL_LEN: usize = 8;
    bits.skip(PROFILE_LEN + LEVEL_LEN)?;
    let mut len = if sub_layers > 0 { 2 * (8 - sub_layers) } else { 0 };
    for _ in 0..sub_layers {
        len += bits.take(1)? * PROFILE_LEN + bits.take(1)? * LEVEL_LEN;
    }
    bits.skip(len)
}

fn skip_scaling_lists(bits: &mut Bits) -> Option<()> {
    // For each size of block, how many lists there are, and how many numbers in one.
    for (lists, len) in [(6, 16), (6, 64), (6, 65), (2, 65)] {
        for _ in 0..lists {
            let len = if bits.flag()? { len } else { 1 };
            skip_numbers(bits, len)?;
        }
    }
    Some(())
}

fn skip_reference_sets(bits: &mut Bits) -> Option<()> {
    let mut len = 0;
    for set in 0..bits.golomb()? {
        if set > 0 && bits.flag()? {
            bits.skip(1).and(bits.golomb())?;
            let kept = (0..=len).map(|_| Some(usize::from(bits.flag()? || bits.flag()?)));
            len = kept.sum::<Option<usize>>()?;
        } else {
            len = bits.golomb()?.checked_add(bits.golomb()?)?;
            (0..len).try_for_each(|_| bits.golomb().and(bits.skip(1)))?;
        }
    }
    Some(())
}

fn skip_numbers(bits: &mut Bits, count: usize) -> Option<()> {
    (0..count).try_for_each(|_| bits.golomb().map(drop))
}
