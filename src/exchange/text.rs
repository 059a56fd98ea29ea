//! Text as people save it: telling its encoding, and decoding it.

use std::borrow::Cow;
use std::io::{Cursor, Read};

use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use encoding_rs_io::DecodeReaderBytesBuilder;
use memchr::memchr_iter;

use crate::finding::{Finding, kind, phrase};

/// The bytes of a file, wherever they come from.
pub(crate) type Bytes<'a> = Box<dyn Read + Send + 'a>;

/// The whole file as a stream in which ASCII is ASCII: without a byte-order mark, and with UTF-16
/// turned into UTF-8. Returns the stream's encoding too, if the `first_bytes` show it.
pub(super) fn ascii_compatible<'a>(
    mut first_bytes: Vec<u8>,
    rest: Bytes<'a>,
) -> (Bytes<'a>, Option<&'static Encoding>) {
    let encoding = match Encoding::for_bom(&first_bytes) {
        Some((encoding, mark_length)) => {
            first_bytes.drain(..mark_length);
            Some(encoding)
        }
        None => unmarked_utf_16(&first_bytes),
    };
    let bytes = Cursor::new(first_bytes).chain(rest);

    if encoding.is_none_or(|encoding| encoding == UTF_8) {
        return (Box::new(bytes), encoding);
    }
    let as_utf_8 = DecodeReaderBytesBuilder::new()
        .encoding(encoding)
        .build(bytes);
    (Box::new(as_utf_8), Some(UTF_8))
}

pub(super) fn is_utf_16(first_bytes: &[u8]) -> bool {
    match Encoding::for_bom(first_bytes) {
        Some((encoding, _)) => encoding != UTF_8,
        None => unmarked_utf_16(first_bytes).is_some(),
    }
}

/// A whole text in whichever encoding it has. What cannot be decoded becomes U+FFFD.
pub(crate) fn decode_leniently(bytes: &[u8]) -> Cow<'_, str> {
    // A byte-order mark overrules this.
    let encoding = unmarked_utf_16(bytes).unwrap_or_else(|| detect(bytes, None));
    encoding.decode(bytes).0
}

/// In UTF-16, every other byte of Latin text is zero.
fn unmarked_utf_16(first_bytes: &[u8]) -> Option<&'static Encoding> {
    match first_bytes {
        [1..=255, 0, 1..=255, 0, ..] => Some(UTF_16LE),
        [0, 1..=255, 0, 1..=255, ..] => Some(UTF_16BE),
        _ => None,
    }
}

/// The encoding of a file whose first non-ASCII text is in `bytes`.
///
/// Valid UTF-8 is hardly ever anything else, whatever the file declares. Latin-1 reads as
/// Windows-1252, because bpost's own list of characters has `€`, `Œ` and `’`.
pub(crate) fn detect(bytes: &[u8], declared: Option<&'static Encoding>) -> &'static Encoding {
    let mut sequences = 0;
    let mut faults = 0;
    for part in bytes.utf8_chunks() {
        let pairs = part.valid().as_bytes().windows(2);
        sequences += pairs.filter(|pair| speaks_for_utf_8(pair)).count();
        if !part.invalid().is_empty() {
            faults += 1;
        }
    }

    // Mostly UTF-8 with a few foreign bytes is a damaged file, which decoding then refuses.
    if sequences > faults || (faults == 0 && declared == Some(UTF_8)) {
        return UTF_8;
    }
    declared
        .filter(|encoding| encoding.is_single_byte())
        .unwrap_or(WINDOWS_1252)
}

/// Whether two bytes of valid UTF-8 start a sequence that Windows-1252 would hardly have.
fn speaks_for_utf_8(pair: &[u8]) -> bool {
    match pair {
        // A capital such as É before ’ or a no-break space is valid UTF-8 by chance.
        [0xC6..=0xDF, 0x92 | 0xA0] => false,
        [0xC0..=0xFF, _] => true,
        _ => false,
    }
}

/// Decodes `bytes`, which start in line `first_line`.
pub(super) fn decode<'a>(
    bytes: &'a [u8],
    encoding: &'static Encoding,
    first_line: u32,
) -> Result<Cow<'a, str>, Finding> {
    encoding
        .decode_without_bom_handling_and_without_replacement(bytes)
        .ok_or_else(|| undecodable(bytes, encoding, first_line))
}

/// Like [`decode`], but any text that must be converted goes into `buffer`.
pub(super) fn decode_in<'a>(
    bytes: &'a [u8],
    encoding: &'static Encoding,
    first_line: u32,
    buffer: &'a mut String,
) -> Result<&'a str, Finding> {
    if encoding == UTF_8
        && let Cow::Borrowed(text) = decode(bytes, encoding, first_line)?
    {
        return Ok(text);
    }

    let mut decoder = encoding.new_decoder_without_bom_handling();
    let longest = decoder.max_utf8_buffer_length_without_replacement(bytes.len());
    buffer.clear();
    buffer.reserve(longest.unwrap_or_default());

    match decoder.decode_to_string_without_replacement(bytes, buffer, true) {
        (DecoderResult::InputEmpty, _) => Ok(buffer),
        _ => Err(undecodable(bytes, encoding, first_line)),
    }
}

fn undecodable(bytes: &[u8], encoding: &'static Encoding, first_line: u32) -> Finding {
    // Only of UTF-8 can we ask where it goes wrong.
    let valid_length = if encoding == UTF_8 {
        Encoding::utf8_valid_up_to(bytes)
    } else {
        0
    };
    let line = u64::from(first_line) + count_line_ends(&bytes[..valid_length]) as u64;
    let byte = bytes.get(valid_length).unwrap_or(&0);

    Finding::of(&kind::MIXED_ENCODINGS)
        .line(line)
        .value(phrase!("byte 0x{byte}", byte = format_args!("{byte:02X}")))
        .limit(phrase!("{name}, like the rest", name = encoding.name()))
}

pub(super) fn count_line_ends(bytes: &[u8]) -> usize {
    memchr_iter(b'\n', bytes).count()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn latin_text_that_happens_to_hold_a_utf8_pair_stays_latin() {
        // "JOSÉ’s café à Liège": É’ is valid UTF-8 by chance.
        assert_eq!(
            detect(b"JOS\xC9\x92s caf\xE9 \xE0 Li\xE8ge", None),
            WINDOWS_1252
        );
        assert_eq!(detect(b"ANDR\xC9\x92S", Some(WINDOWS_1252)), WINDOWS_1252);
        assert_eq!(detect("Liège".as_bytes(), Some(WINDOWS_1252)), UTF_8);
    }
}
