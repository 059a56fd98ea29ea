//! The manifest: which piece was printed where. `print` writes it, and `verify` reads it.

use std::io::Read;

use super::number::MailId;
use super::piece::Piece;
use crate::finding::{Finding, kind, phrase};
use crate::support::csv_report::push_row;

/// Programs read these by position too, so a new column goes at the end.
const COLUMNS: [&str; 10] = [
    "position",
    "seq",
    "number",
    "reference",
    "file",
    "page",
    "slot",
    "messages",
    "mailing",
    "sheets",
];

/// The columns that tell a manifest from an address list.
const TELLING_COLUMNS: usize = 4;
const BYTE_ORDER_MARK: &[u8] = b"\xEF\xBB\xBF";

/// One printed piece: a row of the manifest.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ManifestRow {
    /// Its place in the whole run, from 1. A reprint keeps it.
    pub position: u64,
    /// The item's `seq`. Of a list without one, its place there, from 1.
    pub seq: u64,
    /// The number in its barcode.
    pub number: MailId,
    /// The Round & Sequence reference as it is printed; empty without one.
    pub reference: String,
    /// The name of the file, without its folder; `-` for a stream.
    pub file: String,
    /// The page or label in that file that has its barcode, from 1.
    pub page: u64,
    /// Its slot on a sheet, row by row from 1.
    pub slot: u64,
    /// The codes of bpost's messages about it.
    pub messages: Vec<String>,
    /// The `mailingRef`; empty for a list.
    pub mailing: String,
    /// The sheets of paper of its letter; `None` in a run without letters.
    pub sheets: Option<u64>,
}

/// Where a piece is printed, as in a [`ManifestRow`].
#[derive(Clone, Copy)]
pub(crate) struct Whereabouts<'a> {
    pub position: usize,
    pub file: &'a str,
    pub page: usize,
    pub slot: usize,
    pub sheets: Option<usize>,
}

impl ManifestRow {
    pub(crate) fn new(piece: &Piece<'_>, number: MailId, at: Whereabouts<'_>) -> Self {
        let mut reference = String::new();
        piece.write_reference(&mut reference);

        Self {
            position: at.position as u64,
            seq: piece.seq.into(),
            number,
            reference,
            file: at.file.into(),
            page: at.page as u64,
            slot: at.slot as u64,
            messages: piece.message_codes().map(str::to_owned).collect(),
            mailing: piece.mailing.reference.to_string(),
            sheets: at.sheets.map(|sheets| sheets as u64),
        }
    }

    pub(crate) fn push_csv_header(out: &mut Vec<u8>) {
        push_row(out, COLUMNS);
    }

    pub(crate) fn push_csv(&self, out: &mut Vec<u8>) {
        let cells: [&str; COLUMNS.len()] = [
            &self.position.to_string(),
            &self.seq.to_string(),
            &self.number.barcode_text(),
            &self.reference,
            &self.file,
            &self.page.to_string(),
            &self.slot.to_string(),
            &self.messages.join(" "),
            &self.mailing,
            &self
                .sheets
                .map(|sheets| sheets.to_string())
                .unwrap_or_default(),
        ];
        push_row(out, cells);
    }
}

/// Whether a file that starts with `head` is a manifest.
pub(crate) fn is_manifest(head: &[u8]) -> bool {
    let start = COLUMNS[..TELLING_COLUMNS].join(",") + ",";
    let head = head.strip_prefix(BYTE_ORDER_MARK).unwrap_or(head);
    head.starts_with(start.as_bytes())
}

/// What a manifest's row says that a check of the print or a deposit needs.
pub(crate) struct Listed<'a> {
    /// `None` where it is no number.
    pub position: Option<u64>,
    pub seq: u64,
    pub number: MailId,
    pub reference: &'a str,
    pub file: &'a str,
    pub page: u64,
    pub mailing: &'a str,
    /// `None` without letters, and in a manifest of release 0.1.
    pub sheets: Option<u32>,
    pub line: u64,
}

/// Hands each row of a manifest to `take`. Messages call the manifest `name`.
pub(crate) fn read(
    name: &str,
    source: impl Read,
    mut take: impl FnMut(Listed<'_>),
) -> Result<(), Finding> {
    let malformed = |line: u64| Finding::of(&kind::MALFORMED_MANIFEST).file(name).line(line);
    let mut table = csv::Reader::from_reader(source);

    let header = table.headers().map_err(|error| malformed(1).value(error))?;
    let column = |wanted: &str| {
        let found = header.iter().position(|title| title == wanted);
        found.ok_or_else(|| malformed(1).value(phrase!("no column {name}", name = wanted)))
    };
    let [
        position,
        seq,
        number,
        reference,
        file,
        page,
        ..,
        mailing,
        sheets,
    ] = COLUMNS;
    let columns = [column(seq)?, column(number)?, column(file)?, column(page)?];
    let optional = [position, reference, mailing, sheets].map(|title| column(title).ok());

    for (row, line) in table.records().zip(2..) {
        let row = row.map_err(|error| malformed(line).value(error))?;
        let [seq, number, file, page] = columns.map(|column| &row[column]);
        let whole = |text: &str| text.parse().map_err(|_| malformed(line).quoting(text));
        let [position, reference, mailing, sheets] =
            optional.map(|column| column.map_or("", |column| &row[column]));
        let sheets = match sheets.parse() {
            Ok(count) if count > 0 => Some(count),
            _ if sheets.is_empty() => None,
            _ => return Err(malformed(line).quoting(sheets)),
        };

        take(Listed {
            position: position.parse().ok(),
            reference,
            page: whole(page)?,
            number: MailId::read(number).ok_or_else(|| malformed(line).quoting(number))?,
            seq: whole(seq)?,
            file,
            // What a spreadsheet would run as a formula was written with an apostrophe.
            mailing: mailing.strip_prefix('\'').unwrap_or(mailing),
            sheets,
            line,
        });
    }
    Ok(())
}
