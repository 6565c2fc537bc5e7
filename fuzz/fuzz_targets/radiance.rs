//! A Radiance HDR file.
#![no_main]

use semisparse_codec_fuzz::open_and_save;

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    if file.starts_with(b"#") {
        open_and_save(file);
    }
});
