//! The colour space in an AV1 sequence header (sections 5.3 and 5.5 of the specification).

use crate::bytes::Bits;
use crate::colour::cicp::Cicp;

const SEQUENCE_HEADER: usize = 1;

pub(super) fn code_points(units: &[u8]) -> Option<Cicp> {
    let bits = &mut Bits::new(units);
    loop {
        let (kind, has_extension, has_size) = (bits.take(5)?, bits.flag()?, bits.flag()?);
        bits.skip(if has_extension { 9 } else { 1 })?;
        let len = if has_size { Some(little_endian_base_128(bits)?) } else { None };
        if kind == SEQUENCE_HEADER {
            return sequence_header(bits);
        }
        bits.skip(len?.checked_mul(8)?)?;
    }
}

fn little_endian_base_128(bits: &mut Bits) -> Option<usize> {
    let mut number = 0_u64;
    for shift in (0..56).step_by(7) {
        let more = bits.flag()?;
        number |= (bits.take(7)? as u64) << shift;
        if !more {
            break;
        }
    }
    number.try_into().ok()
}

fn sequence_header(bits: &mut Bits) -> Option<Cicp> {
    let (profile, _still, reduced) = (bits.take(3)?, bits.flag()?, bits.flag()?);
    if reduced { bits.skip(5) } else { skip_operating_points(bits) }?;
    let size_len = bits.take(4)? + bits.take(4)? + 2;
    bits.skip(size_len)?;
    if reduced { bits.skip(3) } else { skip_coding_tools(bits) }?;
    bits.skip(3)?; // Three filters.

    let deep = bits.flag()?;
    // Whether it has 12 bits, and whether it is grey.
    bits.skip(usize::from(profile == 2 && deep) + usize::from(profile != 1))?;
    bits.flag().filter(|&described| described)?;
    Some(Cicp { primaries: bits.take(8)? as u8, transfer: bits.take(8)? as u8 })
}

fn skip_operating_points(bits: &mut Bits) -> Option<()> {
    let mut buffer_delay_len = None;
    if bits.flag()? {
        bits.skip(64)?; // The timing.
        if bits.flag()? {
            bits.golomb()?;
        }
        if bits.flag()? {
            buffer_delay_len = Some(bits.take(5)? + 1);
            bits.skip(42)?;
        }
    }
    let has_display_delay = bits.flag()?;
    for _ in 0..=bits.take(5)? {
        bits.skip(12)?;
        let has_tier = bits.take(5)? > 7;
        bits.skip(has_tier.into())?;
        if let Some(len) = buffer_delay_len {
            bits.skip_optional(2 * len + 1)?;
        }
        if has_display_delay {
            bits.skip_optional(4)?;
        }
    }
    Some(())
}

fn skip_coding_tools(bits: &mut Bits) -> Option<()> {
    bits.skip_optional(7)?; // The numbering of frames.
    bits.skip(7)?;
    let has_order_hints = bits.flag()?;
    bits.skip(2 * usize::from(has_order_hints))?;
    let may_be_screen_content = bits.flag()? || bits.flag()?;
    if may_be_screen_content && !bits.flag()? {
        bits.skip(1)?;
    }
    bits.skip(3 * usize::from(has_order_hints))
}
