//! Rows of text as the workbooks that no crate writes.

use std::io::{Cursor, Read, Write};

use quick_xml::escape::escape;
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipArchive, ZipWriter};

/// One file of a workbook's ZIP.
#[derive(Clone)]
pub(super) struct Part {
    pub name: String,
    pub bytes: Vec<u8>,
}

impl Part {
    pub fn new(name: &str, bytes: impl Into<Vec<u8>>) -> Self {
        Self {
            name: name.into(),
            bytes: bytes.into(),
        }
    }
}

pub(super) fn unzipped(workbook: &[u8]) -> Vec<Part> {
    let mut zip = ZipArchive::new(Cursor::new(workbook)).unwrap();
    let mut parts = Vec::new();

    for index in 0..zip.len() {
        let mut entry = zip.by_index(index).unwrap();
        let name = String::from_utf8(entry.name_raw().into()).unwrap();
        let mut bytes = Vec::new();
        entry.read_to_end(&mut bytes).unwrap();
        parts.push(Part { name, bytes });
    }
    parts
}

/// With checksums that fit, so that damage to a part gets as far as the workbook reader.
pub(super) fn zipped(parts: &[Part]) -> Vec<u8> {
    let options = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));

    for part in parts {
        zip.start_file(&part.name, options).unwrap();
        zip.write_all(&part.bytes).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

/// Each row and each text between the two of its tags.
fn marked_up(rows: &[Vec<String>], row_tags: [&str; 2], cell_tags: [&str; 2]) -> String {
    let cell = |text: &String| cell_tags.join(&escape(text));
    let row = |row: &Vec<String>| row_tags.join(&row.iter().map(cell).collect::<String>());
    rows.iter().map(row).collect()
}

pub(super) fn flat_ods(rows: &[Vec<String>]) -> String {
    let rows = marked_up(
        rows,
        [
            r#"<t:table-row t:number-rows-repeated="1">"#,
            "</t:table-row>\n",
        ],
        [
            r#"<t:table-cell t:number-columns-repeated="1" t:number-rows-spanned="1"><p>"#,
            "</p></t:table-cell>",
        ],
    );
    format!(
        r#"<o:document xmlns:o="urn:oasis:names:tc:opendocument:xmlns:office:1.0"><o:body>
        <o:spreadsheet><t:table t:name="A">{rows}</t:table></o:spreadsheet></o:body></o:document>"#
    )
}

pub(super) fn ods(rows: &[Vec<String>]) -> Vec<Part> {
    vec![
        Part::new("mimetype", "application/vnd.oasis.opendocument.spreadsheet"),
        Part::new("content.xml", flat_ods(rows)),
    ]
}

pub(super) fn excel_2003(rows: &[Vec<String>]) -> String {
    let rows = marked_up(
        rows,
        [r#"<Row ss:Span="0">"#, "</Row>\n"],
        [
            r#"<Cell ss:MergeAcross="0" ss:MergeDown="0"><Data ss:Type="String">"#,
            "</Data></Cell>",
        ],
    );
    format!(r#"<Workbook><Worksheet ss:Name="A"><Table>{rows}</Table></Worksheet></Workbook>"#)
}

/// The numbers of its records are those of [MS-XLSB] 2.3.2.
pub(super) fn xlsb(rows: &[Vec<String>]) -> Vec<Part> {
    let mut sheet = record(145, &[]);
    for (row, texts) in (0_u32..).zip(rows) {
        sheet.extend(record(0, &[&row.to_le_bytes(), &[0; 13]]));
        for (column, text) in (0_u32..).zip(texts) {
            sheet.extend(record(6, &[&column.to_le_bytes(), &[0; 4], &wide(text)]));
        }
    }
    sheet.extend(record(146, &[]));

    let relationships =
        r#"<Relationships><Relationship Id="a" Type="worksheet" Target="a.bin"/></Relationships>"#;
    vec![
        Part::new(
            "xl/workbook.bin",
            record(156, &[&[0; 8], &wide("a"), &wide("A")]),
        ),
        Part::new("xl/_rels/workbook.bin.rels", relationships),
        Part::new("xl/a.bin", sheet),
    ]
}

fn record(record_type: usize, fields: &[&[u8]]) -> Vec<u8> {
    let varying = |number: usize| match number {
        0..0x80 => vec![number as u8],
        _ => vec![number as u8 | 0x80, (number >> 7) as u8],
    };
    let data = fields.concat();
    [varying(record_type), varying(data.len()), data].concat()
}

fn wide(text: &str) -> Vec<u8> {
    let mut bytes = (text.encode_utf16().count() as u32).to_le_bytes().to_vec();
    bytes.extend(text.encode_utf16().flat_map(u16::to_le_bytes));
    bytes
}
