//! Workbooks and other office files that no crate writes, built after their specifications.

use std::io::{Cursor, Write};

use zip::ZipWriter;
use zip::write::SimpleFileOptions;

pub fn zipped(parts: &[(&str, impl AsRef<[u8]>)]) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in parts {
        zip.start_file(name, SimpleFileOptions::default()).unwrap();
        zip.write_all(content.as_ref()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

/// The container of an XLS or DOC file, with one stream.
pub fn compound(stream: &str, content: &[u8]) -> Vec<u8> {
    let mut file = cfb::CompoundFile::create(Cursor::new(Vec::new())).unwrap();
    let mut stream = file.create_stream(stream).unwrap();
    stream.write_all(content).unwrap();
    drop(stream);
    file.into_inner().into_inner()
}

/// Each of `targets` is a role and a part. Their ids are `r0`, `r1` and so on.
pub fn relationships(targets: &[(&str, &str)]) -> String {
    let mut xml = String::from(
        "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>",
    );
    for (id, (role, target)) in targets.iter().enumerate() {
        xml += &format!(
            "<Relationship Id='r{id}' Target='{target}' \
             Type='http://schemas.openxmlformats.org/officeDocument/2006/relationships/{role}'/>"
        );
    }
    xml + "</Relationships>"
}

/// A flat OpenDocument file, whose one worksheet has these `rows`.
pub fn flat_ods(rows: &str) -> String {
    format!(
        "<office:document xmlns:office='urn:oasis:names:tc:opendocument:xmlns:office:1.0' \
         xmlns:table='urn:oasis:names:tc:opendocument:xmlns:table:1.0' \
         xmlns:text='urn:oasis:names:tc:opendocument:xmlns:text:1.0'>\
         <office:body><office:spreadsheet><table:table table:name='Leden'>{rows}</table:table>\
         </office:spreadsheet></office:body></office:document>"
    )
}

pub fn ods(rows: &str) -> Vec<u8> {
    let content = flat_ods(rows).replace("office:document", "office:document-content");
    zipped(&[
        ("mimetype", "application/vnd.oasis.opendocument.spreadsheet"),
        ("content.xml", &content),
    ])
}

/// A cell for each of the `texts`, which may hold markup.
pub fn ods_cells(texts: &[&str]) -> String {
    let cell = |text| format!("<table:table-cell><text:p>{text}</text:p></table:table-cell>");
    texts.iter().map(cell).collect()
}

/// The workbook of `tests/fixtures/members.*` as an XML Spreadsheet 2003, in Latin-1.
pub fn members_2003() -> Vec<u8> {
    let texts = |texts: &str| -> String {
        let cell = |text| format!("<Cell><Data ss:Type='String'>{text}</Data></Cell>");
        texts.split(';').map(cell).collect()
    };
    let number = |attributes: &str, value: u32| {
        format!("<Cell {attributes}><Data ss:Type='Number'>{value}</Data></Cell>")
    };
    let header = texts("Naam;Bedrijf;Straat;Huisnummer;Postcode;Gemeente;Land");

    let xml = [
        "<?xml version='1.0' encoding='ISO-8859-1'?><?mso-application progid='Excel.Sheet'?>\
         <Workbook xmlns='urn:schemas-microsoft-com:office:spreadsheet' \
         xmlns:ss='urn:schemas-microsoft-com:office:spreadsheet'><Styles>\
         <Style ss:ID='a'><NumberFormat ss:Format='0&quot;A&quot;'/></Style>\
         <Style ss:ID='b'><NumberFormat ss:Format='Standard'/></Style>\
         <Style ss:ID='c'><NumberFormat ss:Format='00\\-000'/></Style>\
         </Styles><Worksheet ss:Name='Leden'><Table><Row>",
        &header,
        "</Row><Row><Cell><Data ss:Type='String'>Zoë <B>Maes</B></Data>\
         <Comment><Data>Moved in May</Data></Comment></Cell>\
         <Cell ss:MergeDown='1'><Data ss:Type='String'>Maes &amp; Co</Data></Cell>",
        &texts("Meir"),
        &number("ss:StyleID='a'", 12),
        &number("ss:StyleID='b'", 2000),
        &texts("Antwerpen"),
        "</Row><Row>",
        &texts("Jan Claes"),
        "<Cell ss:Index='3'><Data ss:Type='String'>Meir</Data></Cell>",
        &texts("14;2000;Antwerpen"),
        "</Row><Row ss:Index='5'>",
        &texts("Ewa Nowak"),
        "<Cell><Data ss:Type='Boolean'>0</Data></Cell>",
        &texts("Nowy Swiat;5"),
        &number("ss:StyleID='c'", 950),
        &texts("Warszawa;Polska"),
        "</Row><Row ss:Hidden='1'>",
        &texts("An Aerts;;Veldstraat"),
        &number("ss:Formula='=3+4'", 7),
        &texts("9000;Gent"),
        "</Row></Table></Worksheet><Worksheet ss:Name='Notes'><Table><Row>",
        &texts("Spring mailing"),
        "</Row></Table></Worksheet><Worksheet ss:Name='Old'><Table><Row>",
        &header,
        "</Row><Row>",
        &texts("Jan Claes;;Meir;14;2000;Antwerpen"),
        "</Row></Table><WorksheetOptions xmlns='urn:schemas-microsoft-com:office:excel'>\
         <Visible>SheetHidden</Visible></WorksheetOptions></Worksheet></Workbook>",
    ];
    encoding_rs::WINDOWS_1252.encode(&xml.concat()).0.into()
}

/// The same as XLSB. The numbers of its records are those of [MS-XLSB] 2.3.2.
pub fn members_xlsb() -> Vec<u8> {
    let mut book = [record(131, &[]), record(143, &[])].concat();
    for (id, (name, state)) in (0..).zip([("Leden", 0), ("Notes", 0), ("Old", 1)]) {
        let fields = [
            numbers(&[state, id + 1]),
            wide(&format!("r{id}")),
            wide(name),
        ];
        book.extend(record(156, &fields.concat()));
    }
    book.extend([record(144, &[]), record(132, &[])].concat());

    let strings = [
        record(159, &numbers(&[1, 1])),
        record(19, &[vec![0], wide("Maes & Co")].concat()),
        record(160, &[]),
    ];
    let parts = relationships(&[
        ("worksheet", "worksheets/sheet1.bin"),
        ("worksheet", "worksheets/sheet2.bin"),
        ("worksheet", "worksheets/sheet3.bin"),
        ("styles", "styles.bin"),
        ("sharedStrings", "sharedStrings.bin"),
    ]);
    let header = [
        row(1, false),
        texts(0, "Naam;Bedrijf;Straat;Huisnummer;Postcode;Gemeente;Land"),
    ]
    .concat();
    let claes = texts(0, "Jan Claes;;Meir;14;2000;Antwerpen");
    let notes = [row(1, false), texts(0, "Spring mailing")];

    let whole = |number: u32| numbers(&[number << 2 | 2]);
    let members = [
        header.clone(),
        row(2, false),
        texts(0, "Zoë  Maes"),
        cell(7, 1, 0, &numbers(&[0])),
        texts(2, "Meir"),
        cell(2, 3, 1, &whole(12)),
        cell(5, 4, 2, &2000_f64.to_le_bytes()),
        texts(5, "Antwerpen"),
        row(3, false),
        claes.clone(),
        row(5, false),
        texts(0, "Ewa Nowak"),
        cell(4, 1, 0, &[0]),
        texts(2, "Nowy Swiat"),
        // 500 hundredths.
        cell(2, 3, 0, &numbers(&[500 << 2 | 3])),
        cell(2, 4, 3, &whole(950)),
        texts(5, "Warszawa;Polska"),
        row(6, true),
        texts(0, "An Aerts;;Veldstraat"),
        // The top of the float 7.0.
        cell(2, 3, 0, &numbers(&[0x401C_0000])),
        texts(4, "9000;Gent"),
    ];
    let merged = [
        record(177, &numbers(&[1])),
        record(176, &numbers(&[1, 2, 1, 1])),
        record(178, &[]),
    ];

    let main = relationships(&[("officeDocument", "xl/workbook.bin")]);
    zipped(&[
        ("[Content_Types].xml", XLSB_TYPES.into()),
        ("_rels/.rels", main.into_bytes()),
        ("xl/workbook.bin", book),
        ("xl/_rels/workbook.bin.rels", parts.into()),
        ("xl/styles.bin", xlsb_styles()),
        ("xl/sharedStrings.bin", strings.concat()),
        ("xl/worksheets/sheet1.bin", sheet(&members, &merged)),
        ("xl/worksheets/sheet2.bin", sheet(&notes, &[])),
        (
            "xl/worksheets/sheet3.bin",
            sheet(&[header, row(2, false), claes], &[]),
        ),
    ])
}

const XLSB_TYPES: &str = "<Types xmlns='http://schemas.openxmlformats.org/package/2006/content-types'>\
    <Default Extension='bin' ContentType='application/vnd.ms-excel.sheet.binary.macroEnabled.main'/></Types>";

/// General, `0"A"`, `#,##0` and `00\-000`.
fn xlsb_styles() -> Vec<u8> {
    let format = |id: u16, code| record(44, &[id.to_le_bytes().into(), wide(code)].concat());
    let style = |format: u32| record(47, &numbers(&[format << 16, 0, 0, 0]));
    [
        record(278, &[]),
        record(615, &numbers(&[2])),
        format(164, "0\"A\""),
        format(165, "00\\-000"),
        record(616, &[]),
        record(626, &numbers(&[1])),
        style(0),
        record(627, &[]),
        record(617, &numbers(&[4])),
        [0, 164, 3, 165].map(style).concat(),
        record(618, &[]),
        record(279, &[]),
    ]
    .concat()
}

fn sheet(cells: &[Vec<u8>], after: &[Vec<u8>]) -> Vec<u8> {
    let start = [record(129, &[]), record(145, &[])];
    let records = [
        &start,
        cells,
        &[record(146, &[])],
        after,
        &[record(130, &[])],
    ];
    records.concat().concat()
}

fn row(line: u32, is_hidden: bool) -> Vec<u8> {
    let flags = if is_hidden { 0x10 } else { 0 };
    let rest = [44, 1, 0, flags, 0, 0, 0, 0, 0];
    record(0, &[numbers(&[line - 1, 0]), rest.into()].concat())
}

fn texts(first_column: u32, texts: &str) -> Vec<u8> {
    let cells = (first_column..).zip(texts.split(';'));
    let cells = cells.flat_map(|(column, text)| cell(6, column, 0, &wide(text)));
    cells.collect()
}

fn cell(record_type: usize, column: u32, style: u32, value: &[u8]) -> Vec<u8> {
    record(record_type, &[&numbers(&[column, style]), value].concat())
}

fn record(record_type: usize, data: &[u8]) -> Vec<u8> {
    let varying = |number: usize| match number {
        0..0x80 => vec![number as u8],
        _ => vec![number as u8 | 0x80, (number >> 7) as u8],
    };
    [varying(record_type), varying(data.len()), data.into()].concat()
}

fn numbers(numbers: &[u32]) -> Vec<u8> {
    numbers.iter().copied().flat_map(u32::to_le_bytes).collect()
}

fn wide(text: &str) -> Vec<u8> {
    let mut bytes = numbers(&[text.encode_utf16().count() as u32]);
    bytes.extend(text.encode_utf16().flat_map(u16::to_le_bytes));
    bytes
}
