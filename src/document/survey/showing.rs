//! Picking the commands that show text out of a content stream, several times as fast as the
//! general parser reads them. They are most of a letter: Writer kerns nearly every glyph, and
//! Chromium places each with two commands.
//!
//! Whatever is written in any but the usual way is left to that parser.

use memchr::{memchr2, memmem};

/// A `Tj` or `TJ`, with the pairs of `x 0 Td` and `Tj` that follow it.
#[derive(Default)]
pub(super) struct Showing {
    bytes: Vec<u8>,
    /// Each string by its end in `bytes`, with the move after it.
    strings: Vec<(usize, Move)>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Move {
    /// In thousandths of an em.
    Back(f64),
    /// To a new line, so far to the right of where the last one starts.
    Along(f64),
}

impl Showing {
    pub fn strings(&self) -> impl Iterator<Item = (&[u8], Move)> {
        let mut start = 0;
        self.strings.iter().map(move |&(end, then)| {
            let string = &self.bytes[start..end];
            start = end;
            (string, then)
        })
    }

    fn end_string(&mut self, then: Move) {
        self.strings.push((self.bytes.len(), then));
    }

    /// Returns what follows the commands, if `source` starts with such.
    fn read<'c>(&mut self, source: &'c [u8]) -> Option<&'c [u8]> {
        self.bytes.clear();
        self.strings.clear();
        if let [b'[', items @ ..] = source {
            return after_operator(self.read_array(items)?, *b"TJ");
        }

        let mut rest = after_operator(read_string(source, &mut self.bytes)?, *b"Tj")?;
        loop {
            let end = self.bytes.len();
            let Some((step, after)) = self.read_step(rest) else {
                self.strings.push((end, Move::Back(0.0)));
                return Some(rest);
            };
            self.strings.push((end, Move::Along(step)));
            rest = after;
        }
    }

    fn read_array<'c>(&mut self, mut items: &'c [u8]) -> Option<&'c [u8]> {
        loop {
            items = items.trim_ascii_start();
            match items.first()? {
                b']' => {
                    self.end_string(Move::Back(0.0));
                    return Some(&items[1..]);
                }
                b'(' | b'<' if self.is_in_string() => self.end_string(Move::Back(0.0)),
                b'(' | b'<' => items = read_string(items, &mut self.bytes)?,
                _ => {
                    let thousandths;
                    (thousandths, items) = read_number(items)?;
                    self.end_string(Move::Back(thousandths));
                }
            }
        }
    }

    fn is_in_string(&self) -> bool {
        self.bytes.len() > self.strings.last().map_or(0, |&(end, _)| end)
    }

    /// As in `7.41 0 Td <0051> Tj`.
    fn read_step<'c>(&mut self, source: &'c [u8]) -> Option<(f64, &'c [u8])> {
        let (step, rest) = read_number(source.trim_ascii_start())?;
        let rest = read_hex(rest.strip_prefix(b" 0 Td <")?, &mut self.bytes)?;
        Some((step, after_operator(rest, *b"Tj")?))
    }
}

/// A content stream that is being taken apart.
pub(super) struct Splitter<'c> {
    rest: &'c [u8],
    /// The data of a picture may look like anything.
    may_have_picture: bool,
}

impl<'c> Splitter<'c> {
    pub fn new(commands: &'c [u8]) -> Self {
        let is_operator = |at: usize| after_operator(&commands[at..], *b"BI").is_some();
        Self {
            rest: commands,
            may_have_picture: memmem::find_iter(commands, b"BI").any(is_operator),
        }
    }

    /// The commands up to the next text, which it puts in `showing`. At the end that is empty.
    pub fn next(&mut self, showing: &mut Showing) -> Option<&'c [u8]> {
        let all = Some(self.rest).filter(|rest| !rest.is_empty())?;
        let starts_something = |byte: &u8| matches!(byte, b'(' | b'<' | b'[' | b'%');

        let mut rest = if self.may_have_picture { &[] } else { all };
        while let Some(at) = rest.iter().position(starts_something) {
            rest = &rest[at..];
            if let Some(after) = showing.read(rest) {
                self.rest = after;
                return Some(&all[..all.len() - rest.len()]);
            }

            rest = match rest {
                [b'(', inside @ ..] => after_literal(inside),
                [b'%', ..] => &rest[memchr2(b'\n', b'\r', rest).unwrap_or(rest.len())..],
                _ => &rest[1..],
            };
        }

        showing.strings.clear();
        self.rest = &[];
        Some(all)
    }
}

fn after_operator(source: &[u8], operator: [u8; 2]) -> Option<&[u8]> {
    let rest = source.trim_ascii_start().strip_prefix(&operator)?;
    let ends_word = |byte: &u8| byte.is_ascii_whitespace() || b"\0/[(<%".contains(byte);
    rest.first().is_none_or(ends_word).then_some(rest)
}

/// What follows the string that `inside` is the rest of.
fn after_literal(inside: &[u8]) -> &[u8] {
    let mut bytes = inside.iter();
    let mut depth = 1_usize;
    while depth > 0 {
        match bytes.next() {
            Some(b'\\') => drop(bytes.next()),
            Some(b'(') => depth += 1,
            Some(b')') => depth -= 1,
            Some(_) => {}
            None => break,
        }
    }
    bytes.as_slice()
}

// Each of these returns what follows the thing that it reads.

fn read_string<'c>(source: &'c [u8], out: &mut Vec<u8>) -> Option<&'c [u8]> {
    match source {
        [b'<', digits @ ..] => read_hex(digits, out),
        [b'(', inside @ ..] => read_literal(inside, out),
        _ => None,
    }
}

fn read_hex<'c>(mut digits: &'c [u8], out: &mut Vec<u8>) -> Option<&'c [u8]> {
    /// More than 15 for what is no digit.
    const VALUES: [u8; 256] = {
        let mut values = [u8::MAX; 256];
        let mut value = 0;
        while value < 16 {
            values[b"0123456789ABCDEF"[value] as usize] = value as u8;
            values[b"0123456789abcdef"[value] as usize] = value as u8;
            value += 1;
        }
        values
    };

    while let [high, low, rest @ ..] = digits {
        let (high, low) = (VALUES[usize::from(*high)], VALUES[usize::from(*low)]);
        if high | low > 15 {
            break;
        }
        out.push(high << 4 | low);
        digits = rest;
    }
    digits.strip_prefix(b">")
}

fn read_literal<'c>(mut inside: &'c [u8], out: &mut Vec<u8>) -> Option<&'c [u8]> {
    let is_special = |byte: &u8| matches!(byte, b'(' | b')' | b'\\' | b'\r' | b'\n');
    loop {
        let (plain, rest) = inside.split_at(inside.iter().position(is_special)?);
        out.extend_from_slice(plain);

        inside = match *rest {
            [b')', ref after @ ..] => return Some(after),
            [b'\\', sign @ (b'(' | b')' | b'\\'), ref after @ ..] => {
                out.push(sign);
                after
            }
            [
                b'\\',
                a @ b'0'..=b'3',
                b @ b'0'..=b'7',
                c @ b'0'..=b'7',
                ref after @ ..,
            ] => {
                out.push((a - b'0') << 6 | (b - b'0') << 3 | (c - b'0'));
                after
            }
            _ => return None,
        };
    }
}

fn read_number(source: &[u8]) -> Option<(f64, &[u8])> {
    /// Up to here an `f64` holds every whole number.
    const MOST_DIGITS: usize = 15;

    let unsigned = source.strip_prefix(b"-").unwrap_or(source);
    let (mut digits, mut divisor) = (0_i64, 1_i64);
    let (mut count, mut has_point) = (0, false);

    for (at, &byte) in unsigned.iter().enumerate() {
        match byte {
            b'0'..=b'9' if count < MOST_DIGITS => {
                digits = 10 * digits + i64::from(byte - b'0');
                divisor *= if has_point { 10 } else { 1 };
                count += 1;
            }
            b'.' if !has_point => has_point = true,
            b' ' | b'\n' | b'\r' | b'(' | b'<' | b']' if count > 0 => {
                let signed = if unsigned.len() < source.len() {
                    -digits
                } else {
                    digits
                };
                return Some((signed as f64 / divisor as f64, &unsigned[at..]));
            }
            _ => break,
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    /// What is left to the general parser as it is, and each string that is taken in braces.
    fn split(commands: &str) -> String {
        let (mut splitter, mut showing) = (Splitter::new(commands.as_bytes()), Showing::default());
        let mut parts = String::new();
        while let Some(others) = splitter.next(&mut showing) {
            parts += str::from_utf8(others).unwrap();
            for (string, then) in showing.strings() {
                parts += &format!("{{{} {then:?}}}", string.escape_ascii());
            }
        }
        parts
    }

    #[test]
    fn text_is_taken_as_programs_write_it() {
        assert_eq!(
            split(r"BT (Zo\353 \(x\))Tj ET"),
            r"BT {Zo\xeb (x) Back(0.0)} ET"
        );
        assert_eq!(
            split("[<4142>-2.5(C)<44> .5]TJ"),
            "{AB Back(-2.5)}{C Back(0.0)}{D Back(0.5)}{ Back(0.0)}"
        );
        assert_eq!(
            split("<41> Tj\n7.25 0 Td <4a> Tj\n1 0 Td <43> '"),
            "{A Along(7.25)}{J Back(0.0)}\n1 0 Td <43> '"
        );
    }

    #[test]
    fn all_else_is_left_whole() {
        for commands in [
            "% (a) Tj\nq",
            r"/Span <</Alt (\) (a) Tj)>> BDC",
            "BI/W 6/H 1 ID (a) Tj EI",
            "(a (b) Tj) Tj",
            r"(a\n) Tj <414> Tj (a) Tjx",
            "[(a) 1e3 (b)] TJ [(a) 1-2] TJ [3 1] 0 d",
            "[(a) 1",
        ] {
            assert_eq!(split(commands), commands);
        }
    }
}
