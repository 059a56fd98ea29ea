//! Writing requests. [`capacity::check`] comes first: the writers take every value to fit.

mod aft;
pub(crate) mod capacity;
mod txt;
mod xml;

use std::io::{self, BufWriter, Write};
use std::str::FromStr;

use zip::write::{SimpleFileOptions, ZipWriter};

use super::record::Element;
use super::request::Request;
use super::schema::{self, Kind};
use crate::clock;
use crate::error::{Error, IoContext, Result};
use crate::mailing::fields::{LANGUAGE, NUMBER, PRIORITY, PS_CODE, SEQ};
use crate::mailing::piece::Piece;
use crate::mailing::preflight::windows_1252;

/// The codes of the fields of [`schema::ITEM`].
const ITEM_FIELDS: [u8; 5] = [SEQ, LANGUAGE, NUMBER, PS_CODE, PRIORITY];
const BUFFER_BYTES: usize = 1 << 16;
/// With more pieces, a request may pass the 4 GB that a plain ZIP holds.
const PLAIN_ZIP_PIECES: usize = 1_000_000;

/// The formats in which bpost takes a request.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum RequestFormat {
    /// XML in Latin-1, which holds everything.
    Xml,
    /// Records with bars between their fields, in Windows-1252.
    Txt,
    /// A workbook for the Address File Tool: addresses only.
    Xlsx,
    /// The same table with bars between its cells, in Windows-1252.
    Csv,
}

impl RequestFormat {
    pub(crate) fn extension(self) -> &'static str {
        match self {
            Self::Xml => "XML",
            Self::Txt => "TXT",
            Self::Xlsx => "XLSX",
            Self::Csv => "CSV",
        }
    }

    pub(crate) fn is_table(self) -> bool {
        matches!(self, Self::Xlsx | Self::Csv)
    }
}

impl FromStr for RequestFormat {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let mut all = [Self::Xml, Self::Txt, Self::Xlsx, Self::Csv].into_iter();
        all.find(|format| format.extension().eq_ignore_ascii_case(text)).ok_or_else(|| {
            Error::usage(format!(
                "\"{text}\" is no format of a request; end the name in .xml, .txt, .xlsx or .csv, give --format, or name a folder"
            ))
        })
    }
}

/// Writes `request` to `out`, which messages call `file`; as a ZIP if `member` names its content.
pub(crate) fn write(
    request: &Request,
    format: RequestFormat,
    member: Option<&str>,
    file: &str,
    out: &mut (dyn Write + Send),
) -> Result<()> {
    if let Some(member) = member {
        let now = clock::now().datetime();
        let [month, day, hour, minute, second] = [
            now.month(),
            now.day(),
            now.hour(),
            now.minute(),
            now.second(),
        ]
        .map(|part| part as u8);
        let time =
            zip::DateTime::from_date_and_time(now.year() as u16, month, day, hour, minute, second);
        let options = SimpleFileOptions::default()
            .last_modified_time(time.unwrap_or_default())
            .large_file(request.pieces() > PLAIN_ZIP_PIECES);
        let mut zip = ZipWriter::new_stream(&mut *out);
        zip.start_file(member, options).on("write", file)?;
        write(request, format, None, file, &mut zip)?;
        zip.finish().on("write", file)?;
        return out.flush().on("write", file);
    }
    let mut out = BufWriter::with_capacity(BUFFER_BYTES, out);
    let mut emit = |bytes: &mut Vec<u8>| {
        let written = out.write_all(bytes);
        bytes.clear();
        written.on("write", file)
    };
    match format {
        RequestFormat::Xml => spell(request, xml::Xml::new(request.kind), &mut emit)?,
        RequestFormat::Txt => spell(request, txt::Txt, &mut emit)?,
        RequestFormat::Csv => aft::write_csv(request, &mut emit)?,
        RequestFormat::Xlsx => aft::write_xlsx(request, &mut out, |error| {
            Error::io(format_args!("write {file}"), io::Error::other(error))
        })?,
    }
    out.flush().on("write", file)
}

/// Takes the bytes so far, and leaves the buffer empty.
type Emit<'a> = &'a mut dyn FnMut(&mut Vec<u8>) -> Result<()>;

/// One way to spell the stream of records. `parent` is the section or action that a record is in.
trait Spelling {
    fn record(&mut self, out: &mut Vec<u8>, parent: Option<&'static str>, element: &Element);
    /// `fields` are those of [`schema::ITEM`].
    fn item(
        &mut self,
        out: &mut Vec<u8>,
        parent: &'static str,
        fields: [&str; 5],
        piece: &Piece<'_>,
    );
    fn finish(&mut self, _out: &mut Vec<u8>) {}
}

fn spell(request: &Request, mut spelling: impl Spelling, emit: Emit<'_>) -> Result<()> {
    let out = &mut Vec::new();
    for element in in_schema_order(request.kind, &request.header) {
        let nested = element.shape.role != schema::Role::Section;
        spelling.record(out, nested.then_some(schema::HEADER.name), element);
    }
    for action in &request.actions {
        let parent = action.head.shape.name;
        spelling.record(out, None, &action.head);
        for element in in_schema_order(request.kind, &action.details) {
            if !element.is(&schema::ITEM_COUNT) {
                spelling.record(out, Some(parent), element);
            }
        }
        action.mailing.for_each(|_, piece| {
            let mut digits = Digits::default();
            let numbers = digits.of(piece);
            spelling.item(
                out,
                parent,
                ITEM_FIELDS.map(|code| field(piece, numbers, code)),
                piece,
            );
            emit(out)
        })?;
        if action.takes_items() {
            let count = Element::new(&schema::ITEM_COUNT, &[&action.mailing.len().to_string()]);
            spelling.record(out, Some(parent), &count);
        }
    }
    spelling.finish(out);
    emit(out)
}

/// XML wants records in the schema's order, whatever order a TXT file had them in.
fn in_schema_order(kind: Kind, elements: &[Element]) -> Vec<&Element> {
    let mut sorted: Vec<&Element> = elements.iter().collect();
    sorted.sort_by_key(|element| kind.shapes().iter().position(|shape| element.is(shape)));
    sorted
}

/// Room for a piece's `seq` and number as text.
#[derive(Default)]
struct Digits(itoa::Buffer, itoa::Buffer);

impl Digits {
    fn of(&mut self, piece: &Piece<'_>) -> [&str; 2] {
        [
            self.0.format(piece.seq),
            piece
                .number
                .map_or("", |number| self.1.format(number.get())),
        ]
    }
}

/// The text that is written for one field of `piece`.
fn field<'a>(piece: &Piece<'a>, [seq, number]: [&'a str; 2], code: u8) -> &'a str {
    match code {
        SEQ => seq,
        NUMBER => number,
        PRIORITY if !piece.has(PRIORITY) => "NP",
        _ => piece.get(code),
    }
}

fn push_windows_1252(out: &mut Vec<u8>, text: &str) {
    if text.is_ascii() {
        out.extend_from_slice(text.as_bytes());
    } else {
        out.extend(text.chars().filter_map(windows_1252));
    }
}
