//! XML documents, alone or as a request and its response.

#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| mailid_fuzz::check_text(b"<", data));
