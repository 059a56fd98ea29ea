//! Text as people save it: encodings, stray spaces and decomposed accents.

use std::borrow::Cow;
use std::io::{Cursor, Read};

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use encoding_rs_io::DecodeReaderBytesBuilder;

use crate::finding::Finding;

/// A stream of bytes in which ASCII is ASCII.
pub(crate) type Bytes<'a> = Box<dyn Read + Send + 'a>;

/// Puts `head` back in front of `rest`, without a byte-order mark and with UTF-16 turned into UTF-8.
/// Returns the encoding too, if the bytes have shown it.
pub(crate) fn ascii_compatible<'a>(
    mut head: Vec<u8>,
    rest: Bytes<'a>,
) -> (Bytes<'a>, Option<&'static Encoding>) {
    let (encoding, mark) = match (Encoding::for_bom(&head), &head[..]) {
        (Some((encoding, mark)), _) => (Some(encoding), mark),
        (None, [1..=255, 0, 1..=255, 0, ..]) => (Some(UTF_16LE), 0),
        (None, [0, 1..=255, 0, 1..=255, ..]) => (Some(UTF_16BE), 0),
        (None, _) => (None, 0),
    };
    head.drain(..mark);
    let bytes = Cursor::new(head).chain(rest);
    match encoding {
        Some(wide) if wide != UTF_8 => (
            Box::new(
                DecodeReaderBytesBuilder::new()
                    .encoding(Some(wide))
                    .build(bytes),
            ),
            Some(UTF_8),
        ),
        _ => (Box::new(bytes), encoding),
    }
}

/// The encoding of a file whose first non-ASCII text is in `bytes`.
///
/// Valid UTF-8 is hardly ever anything else, whatever the file declares. Latin-1 reads as
/// Windows-1252, because bpost's own list of characters has `€`, `Œ` and `’`.
pub(crate) fn detect(bytes: &[u8], declared: Option<&'static Encoding>) -> &'static Encoding {
    let (mut sequences, mut faults) = (0, 0);
    for part in bytes.utf8_chunks() {
        // A capital such as É before ’ or a no-break space is valid UTF-8 by chance.
        let is_sequence =
            |pair: &&[u8]| pair[0] >= 0xC0 && !matches!(pair, [0xC6..=0xDF, 0x92 | 0xA0]);
        sequences += part
            .valid()
            .as_bytes()
            .windows(2)
            .filter(is_sequence)
            .count();
        faults += usize::from(!part.invalid().is_empty());
    }
    // Mostly UTF-8 with a few foreign bytes is a damaged file, which decoding then refuses.
    if sequences > faults || faults == 0 && declared == Some(UTF_8) {
        return UTF_8;
    }
    declared
        .filter(|encoding| encoding.is_single_byte())
        .unwrap_or(WINDOWS_1252)
}

/// Decodes `bytes`, which start in line `first_line`.
pub(crate) fn decode<'a>(
    bytes: &'a [u8],
    encoding: &'static Encoding,
    first_line: u32,
) -> Result<Cow<'a, str>, Finding> {
    encoding
        .decode_without_bom_handling_and_without_replacement(bytes)
        .ok_or_else(|| {
            let valid = if encoding == UTF_8 {
                Encoding::utf8_valid_up_to(bytes)
            } else {
                0
            };
            Finding::error("encoding", "the file mixes two encodings, or is damaged")
                .line(
                    u64::from(first_line)
                        + memchr::memchr_iter(b'\n', &bytes[..valid]).count() as u64,
                )
                .value(format_args!(
                    "byte 0x{:02X}",
                    bytes.get(valid).unwrap_or(&0)
                ))
                .limit(format_args!("{}, like the rest", encoding.name()))
                .fix("save the whole file in one encoding")
        })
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
