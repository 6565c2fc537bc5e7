//! A JPEG file: its markers, its segments, and the stream that is made of them for a decoder.
#![no_main]

use semisparse_codec_fuzz::open_and_save;

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    if file.starts_with(b"\xff\xd8") {
        open_and_save(file);
    }
});
