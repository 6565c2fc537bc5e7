//! The fax compressions of ITU-T T.4 and T.6. The `fax` crate has their code tables, but its own
//! decoders lack Group 3's second dimension and its form without line ends.

use std::convert::Infallible;

use ::fax::maps::{Mode, black, mode, white};
use ::fax::{BitReader, ByteReader};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Scheme {
    /// Group 3's runs, with each row starting on a byte.
    Runs,
    Group3 {
        two_dimensional: bool,
    },
    Group4,
}

/// A row, as the rising places where its colour changes. It begins white.
#[derive(Default)]
struct Changes(Vec<usize>);

/// Sets the bits of black pixels in `rows`, which start out zero.
pub(super) fn decode(packed: &[u8], scheme: Scheme, width: usize, rows: &mut [u8]) -> Option<()> {
    const END_OF_LINE: u16 = 1;
    // The tables are looked up by more bits than the last code may have.
    let bytes = packed.iter().copied().chain([0; 2]).map(Ok::<_, Infallible>);
    let bits = &mut ByteReader::new(bytes).ok()?;
    let mut above = Changes::default();
    for row in rows.chunks_exact_mut(width.div_ceil(8)) {
        let refers_above = match scheme {
            Scheme::Runs => bits.consume(bits.bits_to_byte_boundary()).is_err(),
            Scheme::Group3 { two_dimensional } => {
                // A line end is a 1 after eleven or more zeros.
                if bits.peek(11)? == 0 {
                    while take_bit(bits)? == 0 {}
                }
                two_dimensional && take_bit(bits)? == 0
            }
            // A writer may leave out white rows at the bottom.
            Scheme::Group4 if bits.peek(12)? == END_OF_LINE => break,
            Scheme::Group4 => true,
        };
        above =
            if refers_above { read_against(&above, bits, width) } else { read_runs(bits, width) }?;
        for run in above.0.chunks(2) {
            let end = run.get(1).map_or(width, |&end| end.min(width));
            (run[0]..end).for_each(|x| row[x / 8] |= 0x80 >> (x % 8));
        }
    }
    Some(())
}

fn read_runs(bits: &mut impl BitReader, width: usize) -> Option<Changes> {
    let (mut row, mut at) = (Changes::default(), 0);
    while at < width {
        at = row.read_run(bits, at)?;
    }
    Some(row)
}

fn read_against(above: &Changes, bits: &mut impl BitReader, width: usize) -> Option<Changes> {
    // The standard's a0, which starts before the first pixel.
    let (mut row, mut reached) = (Changes::default(), None);
    while reached.is_none_or(|at| at < width) {
        // Its b1 and b2: the next changes above, of which the first is away from this colour.
        let next = above.0.partition_point(|&change| Some(change) <= reached);
        let next = next + (next + row.0.len()) % 2;
        let [first, second] =
            [next, next + 1].map(|i| above.0.get(i).map_or(width, |&x| x.min(width)));
        let at = reached.unwrap_or(0);
        reached = Some(match mode::decode(bits)? {
            Mode::Pass => second,
            Mode::Vertical(shift) => {
                row.change(first.checked_add_signed(shift.into()).filter(|&x| x >= at)?)
            }
            Mode::Horizontal => row.read_run(bits, at).and_then(|at| row.read_run(bits, at))?,
            Mode::Extension | Mode::EOF => return None,
        });
    }
    Some(row)
}

impl Changes {
    /// Reads a run of the present colour that starts `at`, and returns its end.
    fn read_run(&mut self, bits: &mut impl BitReader, mut at: usize) -> Option<usize> {
        loop {
            let is_white = self.0.len().is_multiple_of(2);
            let len = if is_white { white::decode(bits) } else { black::decode(bits) }?;
            at = at.checked_add(len.into())?;
            // A multiple of 64 is followed by the remainder.
            if len < 64 {
                return Some(self.change(at));
            }
        }
    }

    fn change(&mut self, at: usize) -> usize {
        // Two changes in one place are none.
        if self.0.pop_if(|last| *last == at).is_none() {
            self.0.push(at);
        }
        at
    }
}

fn take_bit(bits: &mut impl BitReader) -> Option<u16> {
    bits.peek(1).filter(|_| bits.consume(1).is_ok())
}
