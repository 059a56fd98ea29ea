//! An AFT sheet as text, with bars between its cells and in Windows-1252.

use super::rows::for_each_row;
use crate::exchange::request::Request;
use crate::exchange::write::{Emit, push_windows_1252};
use crate::finding::Result;

pub(crate) fn write_csv(request: &Request, emit: Emit<'_>) -> Result<()> {
    let mut line = Vec::new();

    for_each_row(request, |cells| {
        for (column, cell) in cells.iter().enumerate() {
            if column > 0 {
                line.push(b'|');
            }
            push_cell(&mut line, cell);
        }
        line.push(b'\n');
        emit(&mut line)
    })
}

/// Whether `text` starts like a formula, as the company `@Home` does. After a space it is text to
/// a spreadsheet, and the same name to whoever reads it.
pub(crate) fn needs_space_in_csv(text: &str) -> bool {
    text.starts_with(['+', '-', '@'])
}

fn push_cell(line: &mut Vec<u8>, text: &str) {
    if needs_space_in_csv(text) {
        push_cell(line, &format!(" {text}"));
    } else if text.contains(['|', '"']) {
        push_windows_1252(line, &format!("\"{}\"", text.replace('"', "\"\"")));
    } else {
        push_windows_1252(line, text);
    }
}
