//! CSV tables, and the detection of encodings and formats.

#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| mailid_fuzz::check_text(b"", data));
