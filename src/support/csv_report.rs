//! CSV for people, who will open it in a spreadsheet.

/// A spreadsheet runs a cell that starts with one of these as a formula.
const FORMULA_STARTS: [char; 6] = ['=', '+', '-', '@', '\t', '\r'];
/// Belgian spreadsheets also split at semicolons.
const NEED_QUOTES: [char; 6] = [',', ';', '"', '\n', '\r', '\t'];

/// Appends one row. Text that a spreadsheet would run as a formula gets a leading apostrophe.
pub(crate) fn push_row<'a>(out: &mut Vec<u8>, cells: impl IntoIterator<Item = &'a str>) {
    for (index, cell) in cells.into_iter().enumerate() {
        if index > 0 {
            out.push(b',');
        }

        if cell.contains(NEED_QUOTES) {
            out.push(b'"');
            push_as_text(out, &cell.replace('"', "\"\""));
            out.push(b'"');
        } else {
            push_as_text(out, cell);
        }
    }
    out.push(b'\n');
}

#[inline]
fn push_as_text(out: &mut Vec<u8>, cell: &str) {
    if cell.starts_with(FORMULA_STARTS) {
        out.push(b'\'');
    }
    out.extend(cell.as_bytes());
}

#[cfg(test)]
mod tests {
    #[test]
    fn users_text_stays_text() {
        let mut out = Vec::new();
        super::push_row(&mut out, ["=1+1", "a,\"b\"", "x;=2", "Liège"]);
        assert_eq!(
            String::from_utf8(out).unwrap(),
            "'=1+1,\"a,\"\"b\"\"\",\"x;=2\",Liège\n"
        );
    }
}
