//! An XMP packet.
#![no_main]

use semisparse_codec_fuzz::{in_jpeg, open_and_save, xmp_segment};

libfuzzer_sys::fuzz_target!(|packet: &[u8]| open_and_save(&in_jpeg(&[xmp_segment(packet)])));
