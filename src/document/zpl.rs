//! Splits a stream of ZPL into its formats, in bounded memory.

use std::io::{self, BufRead, Read};
use std::ops::Range;

/// The longest label that is sent: more than a whole label as one picture at 600 dpi.
const LONGEST_STRICT_LABEL: u64 = 32 << 20;
/// More than the parameters before any binary data take.
const LONGEST_HEADER: usize = 128;

/// How closely the end of a format must be spelled.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Spelling {
    /// Exactly `^XZ`, wherever it stands.
    Exact,
    /// As a printer takes it: in any case, across line breaks, and not within binary data.
    Lenient,
}

/// A stretch of the stream.
#[derive(Debug, PartialEq)]
pub(crate) enum Part<'a> {
    /// Everything up to and including the next `^XZ`.
    Format(&'a [u8]),
    /// What follows the last `^XZ`. It may be empty.
    Tail(&'a [u8]),
    /// As many bytes as a format may have, without a `^XZ`.
    Overlong(&'a [u8]),
}

/// Each `^XA ... ^XZ` of a stream, with what stands before it.
pub(crate) struct Formats<R> {
    reader: io::Take<R>,
    spelling: Spelling,
    most_bytes: u64,
    part: Vec<u8>,
}

impl<R: BufRead> Formats<R> {
    pub fn new(reader: R, spelling: Spelling, most_bytes: u64) -> Self {
        Self {
            reader: reader.take(most_bytes),
            spelling,
            most_bytes,
            part: Vec::new(),
        }
    }

    pub fn next_part(&mut self) -> io::Result<Part<'_>> {
        self.part.clear();
        self.reader.set_limit(self.most_bytes);

        loop {
            let start = self.part.len();
            self.read_name()?;
            if self.part.len() == start {
                break;
            }
            if self.is_end(&self.part[start..]) {
                return Ok(Part::Format(&self.part));
            }

            self.read_parameters()?;
            if self.spelling == Spelling::Lenient {
                self.read_binary_data(start)?;
            }
        }

        if self.reader.limit() == 0 {
            Ok(Part::Overlong(&self.part))
        } else {
            Ok(Part::Tail(&self.part))
        }
    }

    fn is_end(&self, name: &[u8]) -> bool {
        match self.spelling {
            Spelling::Exact => name == b"^XZ",
            Spelling::Lenient => folded(name).eq(*b"^XZ"),
        }
    }

    /// Reads a prefix and two letters, or less if another command starts first.
    fn read_name(&mut self) -> io::Result<()> {
        let mut length = 0;
        while length < b"^XZ".len() {
            let Some(&byte) = buffered(&mut self.reader)?.first() else {
                break;
            };
            if length > 0 && matches!(byte, b'^' | b'~') {
                break;
            }
            self.part.push(byte);
            self.reader.consume(1);
            if !is_line_break(byte) {
                length += 1;
            }
        }
        Ok(())
    }

    /// Reads up to the next prefix.
    fn read_parameters(&mut self) -> io::Result<()> {
        loop {
            let bytes = buffered(&mut self.reader)?;
            let length = memchr::memchr2(b'^', b'~', bytes).unwrap_or(bytes.len());
            if length == 0 {
                return Ok(());
            }
            self.part.extend_from_slice(&bytes[..length]);
            self.reader.consume(length);
        }
    }

    /// Reads the rest of the binary data, if the command at `start` has any.
    fn read_binary_data(&mut self, start: usize) -> io::Result<()> {
        let command = &self.part[start..];
        if let Some(data) = binary_data(command) {
            let missing = data.end.saturating_sub(command.len());
            self.reader
                .by_ref()
                .take(missing as u64)
                .read_to_end(&mut self.part)?;
        }
        Ok(())
    }
}

/// The reader's next bytes; none at its end.
fn buffered(reader: &mut impl BufRead) -> io::Result<&[u8]> {
    while let Err(error) = reader.fill_buf() {
        if error.kind() != io::ErrorKind::Interrupted {
            return Err(error);
        }
    }
    reader.fill_buf()
}

pub(crate) fn is_line_break(byte: u8) -> bool {
    matches!(byte, b'\r' | b'\n')
}

/// The bytes in capitals and without line breaks, as a printer reads a command's name.
fn folded(bytes: &[u8]) -> impl Iterator<Item = u8> {
    bytes
        .iter()
        .filter(|&&byte| !is_line_break(byte))
        .map(u8::to_ascii_uppercase)
}

/// Where the `^GF` or `~DY` that `bytes` start with has binary data, in which a prefix is no
/// command. The range is as announced, and may reach beyond `bytes`.
pub(crate) fn binary_data(bytes: &[u8]) -> Option<Range<usize>> {
    let header = &bytes[..bytes.len().min(LONGEST_HEADER)];
    let starts_with = |start: &[u8]| folded(header).take(start.len()).eq(start.iter().copied());
    let mut parameters = header.split(|&byte| byte == b',');

    let (count, commas) = if starts_with(b"^GFB") || starts_with(b"^GFC") {
        (parameters.nth(1)?, 4)
    } else if starts_with(b"~DY") {
        if !matches!(parameters.nth(1)?.trim_ascii(), b"B" | b"C" | b"b" | b"c") {
            return None;
        }
        (parameters.nth(1)?, 5)
    } else {
        return None;
    };

    let count: usize = str::from_utf8(count).ok()?.trim().parse().ok()?;
    let start = memchr::memchr_iter(b',', header).nth(commas - 1)? + 1;
    let is_cut_short = memchr::memchr2(b'^', b'~', &header[1..start]).is_some();
    let is_base64 = matches!(bytes[start..].first_chunk(), Some(b":Z64:" | b":B64:"));
    if is_cut_short || is_base64 {
        return None;
    }
    Some(start..start.checked_add(count)?)
}

/// What comes next in a file that may hold nothing but whole labels.
#[derive(Debug, PartialEq)]
pub(crate) enum Strict<'a> {
    /// With the white space before it.
    Label(&'a [u8]),
    End,
    NotALabel,
    /// The label has no `^XZ` before the next label, the end of the file or its 32 MiB.
    CutOff,
}

/// The labels of a file in which each can be counted and sent alone.
pub(crate) struct StrictLabels<R>(Formats<R>);

impl<R: BufRead> StrictLabels<R> {
    pub fn new(reader: R) -> Self {
        Self(Formats::new(reader, Spelling::Exact, LONGEST_STRICT_LABEL))
    }

    pub fn next_label(&mut self) -> io::Result<Strict<'_>> {
        let part = self.0.next_part()?;
        let (Part::Format(bytes) | Part::Tail(bytes) | Part::Overlong(bytes)) = part;
        let body = bytes.trim_ascii_start().strip_prefix(b"^XA");

        Ok(match (part, body) {
            (Part::Tail(_), _) if bytes.trim_ascii().is_empty() => Strict::End,
            (_, None) => Strict::NotALabel,
            (Part::Format(_), Some(body)) if memchr::memmem::find(body, b"^XA").is_none() => {
                Strict::Label(bytes)
            }
            (_, Some(_)) => Strict::CutOff,
        })
    }
}

#[cfg(test)]
mod tests {
    use std::io::BufReader;

    use super::*;

    /// The formats and then the tail, which must not depend on how the bytes arrive.
    fn lenient_parts(zpl: &str) -> Vec<String> {
        let [bytewise, at_once] = [1, 4096].map(|capacity| {
            let reader = BufReader::with_capacity(capacity, zpl.as_bytes());
            let mut formats = Formats::new(reader, Spelling::Lenient, 100);
            let mut parts = Vec::new();
            loop {
                match formats.next_part().unwrap() {
                    Part::Format(bytes) => parts.push(String::from_utf8_lossy(bytes).into_owned()),
                    Part::Tail(bytes) => {
                        parts.push(String::from_utf8_lossy(bytes).into_owned());
                        return parts;
                    }
                    Part::Overlong(_) => panic!("too long: {zpl}"),
                }
            }
        });
        assert_eq!(bytewise, at_once);
        at_once
    }

    #[test]
    fn formats_end_where_a_printer_ends_them() {
        let cases: [&[&str]; 7] = [
            &["~DGA,1,1,FF^XA^XZ", "\n^xa^FDz^xz", "\n~HS"],
            &["^XA^X\r\nZ", ""],
            &["~CC^~CT~^XA^^XZ", ""],
            &["^XA^GFB,4,4,1,^XZ~^FS^XZ", "^XA^XZ", ""],
            &["~DYR:A,B,T,3,,^XZ^XA^XZ", ""],
            &["^XA^GFA,9,9,1,^XZ", "^XA^GFB,99,99,1,:B64:AA==:0000^XZ", ""],
            &["^XA^GFB,99,99,1,^XZ"],
        ];
        for parts in cases {
            assert_eq!(lenient_parts(&parts.concat()), parts);
        }
    }

    #[test]
    fn a_format_may_be_as_long_as_the_limit_and_no_longer() {
        let mut formats = Formats::new(&b"^XA12^XZ^XA123^XZ"[..], Spelling::Lenient, 8);
        assert_eq!(formats.next_part().unwrap(), Part::Format(b"^XA12^XZ"));
        assert_eq!(formats.next_part().unwrap(), Part::Overlong(b"^XA123^X"));
    }

    #[test]
    fn strict_labels_keep_their_bytes() {
        let mut labels = StrictLabels::new(&b"^XA^FDZ^XZ\r\n^XA^GFB,9,9,1,^XZ \n"[..]);
        assert_eq!(labels.next_label().unwrap(), Strict::Label(b"^XA^FDZ^XZ"));
        assert_eq!(
            labels.next_label().unwrap(),
            Strict::Label(b"\r\n^XA^GFB,9,9,1,^XZ")
        );
        assert_eq!(labels.next_label().unwrap(), Strict::End);
    }

    #[test]
    fn strict_labels_are_whole_and_in_capitals() {
        let cases = [
            ("", Strict::End),
            ("%PDF-1.7", Strict::NotALabel),
            ("~JA^XA^XZ", Strict::NotALabel),
            ("^xa^xz", Strict::NotALabel),
            ("^XA^xz", Strict::CutOff),
            ("^XA^X\nZ", Strict::CutOff),
            ("^XA^FD1", Strict::CutOff),
            ("^XA^FD1^XA^XZ", Strict::CutOff),
        ];
        for (zpl, expected) in cases {
            assert_eq!(
                StrictLabels::new(zpl.as_bytes()).next_label().unwrap(),
                expected,
                "{zpl}"
            );
        }
    }

    #[test]
    fn a_strict_label_has_32_mib_at_most() {
        let label = |length: usize| [b"^XA", &*vec![b'0'; length - 6], b"^XZ"].concat();
        let longest = label(32 << 20);
        let mut labels = StrictLabels::new(&longest[..]);
        assert!(labels.next_label().unwrap() == Strict::Label(&longest));

        let too_long = label((32 << 20) + 1);
        assert!(StrictLabels::new(&too_long[..]).next_label().unwrap() == Strict::CutOff);
    }
}
