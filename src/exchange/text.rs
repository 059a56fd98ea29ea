//! Text as people save it: encodings, stray spaces and decomposed accents.

use std::borrow::Cow;
use std::io::{Cursor, Read};

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use encoding_rs_io::DecodeReaderBytesBuilder;
use unicode_normalization::UnicodeNormalization;

use crate::finding::Finding;

/// Appends `value` in composed form, with each run of white space as one space and none at the ends.
#[inline]
pub(crate) fn push_tidy(out: &mut String, value: &str) {
    let (mut previous, mut plain) = (b' ', true);
    for &byte in value.as_bytes() {
        plain &= is_tidy_byte(byte) || (byte == b' ' && previous != b' ');
        previous = byte;
    }
    if plain && previous != b' ' {
        out.push_str(value)
    } else {
        push_tidied(out, value)
    }
}

/// Whether tidying never changes this byte. 0xC3 to 0xC5 lead the accented Latin letters.
pub(super) const fn is_tidy_byte(byte: u8) -> bool {
    matches!(byte, b'!'..=0xC1 | 0xC3..=0xC5)
}

fn is_invisible(letter: char) -> bool {
    matches!(letter, '\u{AD}' | '\u{2060}' | '\u{FEFF}')
        || matches!(letter, '\u{200B}'..='\u{200F}' | '\u{202A}'..='\u{202E}')
}

fn push_tidied(out: &mut String, value: &str) {
    let (start, mut gap) = (out.len(), false);
    for letter in value.chars().filter(|&letter| !is_invisible(letter)).nfc() {
        if letter.is_whitespace() {
            gap = out.len() > start;
            continue;
        }
        if std::mem::take(&mut gap) {
            out.push(' ');
        }
        out.push(letter);
    }
}

pub(crate) fn tidy(value: &str) -> String {
    let mut out = String::new();
    push_tidy(&mut out, value);
    out
}

/// A stream of bytes in which ASCII is ASCII.
pub(super) type Bytes<'a> = Box<dyn Read + Send + 'a>;

/// Puts `head` back in front of `rest`, without a byte-order mark and with UTF-16 turned into UTF-8.
/// Returns the encoding too, if the bytes have shown it.
pub(super) fn ascii_compatible<'a>(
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
pub(super) fn detect(bytes: &[u8], declared: Option<&'static Encoding>) -> &'static Encoding {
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
pub(super) fn decode<'a>(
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
    fn tidying_composes_accents_and_closes_up_spaces() {
        assert_eq!(
            tidy("\u{A0} Lie\u{300}ge \t\n Cen\u{200B}tre  "),
            "Liège Centre"
        );
        assert_eq!(tidy("a  b"), "a b");
        assert_eq!(tidy("\u{202A}a\u{200C}\u{200D}b\u{200F}\u{202C}"), "ab");
        assert_eq!(tidy("\u{A0}"), "");
    }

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
