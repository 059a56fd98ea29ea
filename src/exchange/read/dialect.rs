//! Recognising a TXT file, and splitting its lines into cells.

use std::borrow::Cow;

use crate::exchange::schema::{CONTEXT, DocumentKind, FILE_RECEIVED};

/// Lines that may stand above the first record, such as a title.
const LINES_BEFORE_CONTEXT: usize = 20;
const SEPARATORS: &[u8] = b"|;,\t";

/// How a TXT file is written. bpost uses `|`; a spreadsheet that saved the file may not have.
#[derive(Clone, Copy)]
pub(crate) struct Dialect {
    pub(super) document_kind: DocumentKind,
    /// The line of the first record.
    pub(super) first_line: u32,
    pub(super) punctuation: Punctuation,
}

impl Dialect {
    /// Recognises a TXT file by its first record.
    pub fn of(head: &str) -> Option<Self> {
        let head = head.replace("\r\n", "\n");
        let lines = head.split(['\n', '\r']).take(LINES_BEFORE_CONTEXT);
        lines
            .zip(1..)
            .find_map(|(text, line)| Self::of_first_record(text, line))
    }

    fn of_first_record(text: &str, first_line: u32) -> Option<Self> {
        let punctuation = Punctuation::of(text)?;
        let mut cells = Vec::new();
        punctuation.split(text, &mut cells);
        let [tag, name, ..] = &cells[..] else {
            return None;
        };

        // An acknowledgement is the one document without a context.
        let document_kind = if tag.trim().eq_ignore_ascii_case(FILE_RECEIVED.name) {
            DocumentKind::Acknowledgement
        } else if tag.trim().eq_ignore_ascii_case(CONTEXT.name) {
            DocumentKind::named(name.trim())?
        } else {
            return None;
        };

        Some(Self {
            document_kind,
            first_line,
            punctuation,
        })
    }

    /// Whether bpost would read the file as it is.
    pub(super) fn is_bposts(self) -> bool {
        !self.punctuation.has_quotes
    }
}

/// What parts one cell of a line from the next.
#[derive(Clone, Copy)]
pub(super) struct Punctuation {
    separator: u8,
    /// Whether a cell may stand in quotes, as a spreadsheet writes it.
    has_quotes: bool,
}

impl Punctuation {
    fn of(line: &str) -> Option<Self> {
        let separator = line.bytes().find(|byte| SEPARATORS.contains(byte))?;
        Some(Self {
            separator,
            has_quotes: separator != b'|' || line.starts_with('"'),
        })
    }

    /// Replaces `cells` by those of `line`. In any dialect, `\|` is a bar inside a value.
    #[inline]
    pub fn split<'a>(self, line: &'a str, cells: &mut Vec<Cow<'a, str>>) {
        cells.clear();
        let mut start = 0;
        let mut has_escape = false;
        let mut in_quotes = false;

        let mut push_cell = |raw: &'a str, has_escape: bool| {
            let mut cell = self.unquoted(raw);
            if has_escape {
                cell = cell.replace("\\|", "|").into();
            }
            cells.push(cell);
        };

        for (at, byte) in line.bytes().enumerate() {
            if byte == b'|' && line[..at].ends_with('\\') {
                has_escape = true;
            } else if byte == self.separator && !in_quotes {
                push_cell(&line[start..at], has_escape);
                start = at + 1;
                has_escape = false;
            } else if byte == b'"' && self.has_quotes && line[start..].starts_with('"') {
                in_quotes = !in_quotes;
            }
        }
        push_cell(&line[start..], has_escape);
    }

    #[inline]
    fn unquoted(self, cell: &str) -> Cow<'_, str> {
        if self.has_quotes
            && let Some(opened) = cell.trim().strip_prefix('"')
            && let Some(inner) = opened.strip_suffix('"')
        {
            return inner.replace("\"\"", "\"").into();
        }
        cell.into()
    }
}
