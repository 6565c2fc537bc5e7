//! An AVIF or HEIC file: its boxes, its items, and the headers of its coded picture.
#![no_main]

use semisparse_codec_fuzz::open_and_save;

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    if file.get(4..8) == Some(b"ftyp") {
        open_and_save(file);
    }
});
