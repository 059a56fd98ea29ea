//! CSV for people, who will open it in a spreadsheet.

/// Appends one row. Text that a spreadsheet would run as a formula gets a leading apostrophe.
pub(crate) fn push_row<'a>(out: &mut Vec<u8>, cells: impl IntoIterator<Item = &'a str>) {
    for (index, cell) in cells.into_iter().enumerate() {
        if index > 0 {
            out.push(b',');
        }
        let guard = if cell.starts_with(['=', '+', '-', '@', '\t', '\r']) {
            "'"
        } else {
            ""
        };
        // Belgian spreadsheets also split at semicolons.
        if cell.contains([',', ';', '"', '\n', '\r', '\t']) {
            out.extend(format!("\"{guard}{}\"", cell.replace('"', "\"\"")).as_bytes());
        } else {
            out.extend(guard.as_bytes());
            out.extend(cell.as_bytes());
        }
    }
    out.push(b'\n');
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
