//! Photoshop's resources with IPTC's records, and perhaps an XMP packet to reconcile them with.
#![no_main]

use semisparse_codec_fuzz::{in_jpeg, open_and_save, xmp_segment};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let start = input.windows(9).position(|bytes| bytes == b"<?xpacket");
    let (resources, packet) = input.split_at(start.unwrap_or(input.len()));
    open_and_save(&in_jpeg(&[(0xed, b"Photoshop 3.0\0", resources), xmp_segment(packet)]));
});
