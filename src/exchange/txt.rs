//! TXT to records, one chunk at a time.

use std::borrow::Cow;

use super::malformed;
use super::record::Records;
use super::schema::{Kind, ROUND, Role};
use crate::finding::Finding;

/// Lines that may stand above the first record, such as a title.
const LINES_BEFORE_CONTEXT: usize = 20;
/// The position of `izon`, which the 2017 edition's lines lack.
const ZONE_FLAG: usize = 6;

/// How a TXT file is written. bpost uses `|`; a spreadsheet that saved the file may not have.
#[derive(Clone, Copy)]
pub(crate) struct Dialect {
    pub kind: Kind,
    separator: u8,
    quoted: bool,
    first_line: u32,
}

impl Dialect {
    /// Recognises a TXT file by its first record.
    pub fn of(head: &str) -> Option<Self> {
        let head = head.replace("\r\n", "\n");
        head.split(['\n', '\r'])
            .take(LINES_BEFORE_CONTEXT)
            .zip(1..)
            .find_map(|(line, first_line)| {
                let separator = line.bytes().find(|byte| b"|;,\t".contains(byte))?;
                let quoted = separator != b'|' || line.starts_with('"');
                let mut dialect = Self {
                    kind: Kind::Acknowledgement,
                    separator,
                    quoted,
                    first_line,
                };
                let mut cells = Vec::new();
                dialect.split(line, &mut cells);
                let [tag, name] = [cells.first()?.trim(), cells.get(1)?.trim()];
                if !tag.eq_ignore_ascii_case("FileReceived") {
                    dialect.kind =
                        Kind::named(name).filter(|_| tag.eq_ignore_ascii_case("Context"))?;
                }
                Some(dialect)
            })
    }

    /// Whether bpost would read the file as it is.
    pub fn is_bposts(self) -> bool {
        !self.quoted
    }

    fn split<'a>(self, line: &'a str, cells: &mut Vec<Cow<'a, str>>) {
        cells.clear();
        let (mut start, mut escaped, mut in_quotes) = (0, false, false);
        let mut finish = |cell: &'a str, escaped: bool| {
            let inner = self
                .quoted
                .then(|| cell.trim().strip_prefix('"')?.strip_suffix('"'))
                .flatten();
            let cell = inner.map_or(Cow::Borrowed(cell), |inner| {
                inner.replace("\"\"", "\"").into()
            });
            cells.push(if escaped {
                cell.replace("\\|", "|").into()
            } else {
                cell
            });
        };
        for (at, byte) in line.bytes().enumerate() {
            if byte == b'|' && line[..at].ends_with('\\') {
                escaped = true;
            } else if byte == self.separator && !in_quotes {
                finish(&line[start..at], std::mem::take(&mut escaped));
                start = at + 1;
            } else if byte == b'"' && self.quoted && line[start..].starts_with('"') {
                in_quotes = !in_quotes;
            }
        }
        finish(&line[start..], escaped);
    }
}

pub(crate) fn tokenise(text: &str, first_line: u32, dialect: Dialect) -> Result<Records, Finding> {
    let mut records = Records::with_room_for(text.len() * 2);
    let mut cells = Vec::new();
    for (line, number) in text.lines().zip(u64::from(first_line)..) {
        let number = u32::try_from(number).unwrap_or(u32::MAX);
        if number >= dialect.first_line {
            dialect.split(line.trim_matches('\0'), &mut cells);
            record(&mut records, &mut cells, number, dialect.kind)
                .map_err(|finding| finding.line(number).quoting(line))?;
        }
    }
    Ok(records)
}

fn record(
    records: &mut Records,
    cells: &mut Vec<Cow<'_, str>>,
    line: u32,
    kind: Kind,
) -> Result<(), Finding> {
    while cells.pop_if(|cell| cell.trim().is_empty()).is_some() {}
    let Some(tag) = cells
        .first()
        .map(|tag| tag.trim().trim_start_matches('\u{FEFF}'))
    else {
        return Ok(());
    };
    let Some(&shape) = kind
        .shapes()
        .iter()
        .find(|shape| shape.name.eq_ignore_ascii_case(tag))
    else {
        // In a request this is the rest of a broken line, and skipping it would lose text.
        let finding = || {
            malformed("a line is no record of a request")
                .fix("join it to the line above, or remove it")
        };
        return if kind.is_closed() {
            Err(finding())
        } else {
            Ok(())
        };
    };
    if std::ptr::eq(shape, &ROUND) && cells.len() == ROUND.fields.len() {
        cells.insert(1 + ZONE_FLAG, "".into());
    }
    let values = &cells[1..];
    if kind.is_closed() && values.len() > shape.fields.len() {
        let finding = malformed("a line has too many fields")
            .limit(format_args!("{} after {}", shape.txt_fields, shape.name))
            .fix("write a bar inside a value as \\|");
        if matches!(shape.role, Role::Item | Role::Comp) {
            return Err(finding);
        }
        records.objections.push(finding.line(line));
    }
    records.start(shape, line);
    for (position, value) in values.iter().take(shape.fields.len()).enumerate() {
        records.set(position, value)?;
    }
    Ok(())
}
