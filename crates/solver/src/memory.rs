//! Ways to wait less for memory. A solve is far larger than the cache.

use bytemuck::Zeroable;

/// Run `index` of a buffer that is cleared only as it is reached, which leaves the run in the cache.
/// Cleared beforehand, it would have to be written to memory and read again.
pub fn grown_to<T: Zeroable + Copy>(buffer: &mut Vec<T>, index: usize, len: usize) -> &mut [T] {
    if buffer.len() < (index + 1) * len {
        buffer.resize((index + 1) * len, T::zeroed());
    }
    &mut buffer[index * len..][..len]
}

/// Reads the first lines of each page of a run that is about to be needed.
///
/// A processor's own prefetching starts afresh at every page, and a loop then stalls there. Started
/// here, the pages' stalls overlap. WebAssembly has no instruction for this.
#[inline(never)]
pub fn prefetch(bytes: &[u8]) {
    const PAGE: usize = 4096;
    const LINE: usize = 64;
    const LINES: usize = 8;

    let pages = bytes.get(bytes.as_ptr().align_offset(PAGE)..).unwrap_or_default().chunks(PAGE);
    for start in pages.filter_map(<[u8]>::first_chunk::<{ LINES * LINE }>) {
        for line in 0..LINES {
            // SAFETY: it is a reference. A plain read would be optimised away.
            unsafe { std::ptr::read_volatile(&start[line * LINE]) };
        }
    }
}
