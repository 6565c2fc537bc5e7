//! An EXIF block.
#![no_main]

use semisparse_codec_fuzz::{in_jpeg, open_and_save};

libfuzzer_sys::fuzz_target!(|block: &[u8]| open_and_save(&in_jpeg(&[(0xe1, b"Exif\0\0", block)])));
