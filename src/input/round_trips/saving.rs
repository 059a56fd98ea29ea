//! The ways in which other programs save a mailing. None of them uses our own writers.

use std::io::{Cursor, Write};

use proptest::prelude::*;
use proptest::sample::select;
use unicode_normalization::UnicodeNormalization;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use super::samples::Sample;
use super::workbooks;

/// bpost's codes of the [`FIELDS`](super::samples::FIELDS).
const CODES: [u8; 4] = [4, 6, 9, 16];
const HEADERS: [&str; 8] = [
    "SEQ",
    "MIDNUMBER",
    "POSTAL_CODE",
    "HOUSE_NUMBER",
    "LAST_NAME",
    "COMPANY_NAME",
    "ADDRESS_LINE_1",
    "CITY",
];

#[derive(Clone, Copy, Debug)]
pub(super) enum FileType {
    Xml,
    Txt,
    Csv { separator: u8 },
    Xlsx,
    Xlsb,
    Ods,
    FlatOds,
    Excel2003,
}

#[derive(Clone, Copy, Debug)]
enum TextEncoding {
    Utf8,
    MarkedUtf8,
    /// With each accent apart from its letter.
    DecomposedUtf8,
    Windows1252,
    MarkedUtf16Le,
    Utf16Be,
}

#[derive(Clone, Debug)]
pub(super) struct Saving {
    pub file_type: FileType,
    encoding: TextEncoding,
    line_end: &'static str,
    zipped: bool,
}

pub(super) fn savings() -> impl Strategy<Value = Saving> {
    let file_type = prop_oneof![
        3 => Just(FileType::Xml),
        3 => Just(FileType::Txt),
        4 => select(&b"|;,\t"[..]).prop_map(|separator| FileType::Csv { separator }),
        1 => Just(FileType::Xlsx),
        3 => select(vec![FileType::Xlsb, FileType::Ods, FileType::FlatOds, FileType::Excel2003]),
    ];
    let encoding = select(vec![
        TextEncoding::Utf8,
        TextEncoding::MarkedUtf8,
        TextEncoding::DecomposedUtf8,
        TextEncoding::Windows1252,
        TextEncoding::MarkedUtf16Le,
        TextEncoding::Utf16Be,
    ]);
    let line_end = select(vec!["\n", "\r\n", "\r"]);

    let choices = (file_type, encoding, line_end, any::<bool>());
    choices.prop_map(|(file_type, encoding, line_end, zipped)| Saving {
        file_type,
        encoding,
        line_end,
        zipped,
    })
}

impl Saving {
    pub fn save(&self, samples: &[Sample]) -> Vec<u8> {
        match self.file_type {
            FileType::Xml => self.save_text(&xml(samples)),
            FileType::Txt => self.save_text(&txt(samples)),
            FileType::Csv { separator } => self.save_text(&csv(samples, separator)),
            FileType::Xlsx => xlsx(samples),
            FileType::Xlsb => workbooks::zipped(&workbooks::xlsb(&rows(samples))),
            FileType::Ods => workbooks::zipped(&workbooks::ods(&rows(samples))),
            FileType::FlatOds => self.save_text(&workbooks::flat_ods(&rows(samples))),
            FileType::Excel2003 => self.save_text(&workbooks::excel_2003(&rows(samples))),
        }
    }

    pub fn save_text(&self, text: &str) -> Vec<u8> {
        let bytes = self.encoding.encode(&text.replace('\n', self.line_end));
        if !self.zipped {
            return bytes;
        }

        let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
        zip.start_file("inside", SimpleFileOptions::default())
            .unwrap();
        zip.write_all(&bytes).unwrap();
        zip.finish().unwrap().into_inner()
    }
}

impl TextEncoding {
    fn encode(self, text: &str) -> Vec<u8> {
        let marked = format!("\u{FEFF}{text}");
        match self {
            Self::Utf8 => text.into(),
            Self::MarkedUtf8 => marked.into(),
            Self::DecomposedUtf8 => text.nfd().collect::<String>().into(),
            Self::Windows1252 => encoding_rs::WINDOWS_1252.encode(text).0.into(),
            Self::MarkedUtf16Le => marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            Self::Utf16Be => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        }
    }
}

pub(super) fn xml(samples: &[Sample]) -> String {
    let mut text = String::from(
        "<?xml version='1.0' encoding='ISO-8859-1'?>\n<MailingRequest>\
         <MailingCreate seq='1' mailingRef='A'><Items>\n",
    );

    for Sample { seq, number, texts } in samples {
        text += &format!("<Item seq='{seq}' midNum='{number}'><!-- <Item seq='0'/> --><Comps>");
        for (code, value) in CODES.iter().zip(texts) {
            let value = value
                .replace('&', "&amp;")
                .replace('<', "&lt;")
                .replace('"', "&#34;");
            text += &format!("<Comp code='{code}' value=\"{value}\"/>");
        }
        text += "</Comps></Item>\n";
    }
    text + "</Items></MailingCreate></MailingRequest>\n"
}

pub(super) fn txt(samples: &[Sample]) -> String {
    let mut text = String::from("Context|MailingRequest|M037_MID|1|MID|0200\nMailingCreate|1|A\n");

    for Sample { seq, number, texts } in samples {
        text += &format!("Item|{seq}|nl|{number}||NP\n");
        for (code, value) in CODES.iter().zip(texts) {
            text += &format!("Comp|{code}|{}\n", value.replace('|', "\\|"));
        }
    }
    text + &format!("ItemCount|{}\n", samples.len())
}

fn csv(samples: &[Sample], separator: u8) -> String {
    let mut table = csv::WriterBuilder::new()
        .delimiter(separator)
        .from_writer(Vec::new());

    for row in rows(samples) {
        table.write_record(row).unwrap();
    }
    String::from_utf8(table.into_inner().unwrap()).unwrap()
}

pub(super) fn xlsx(samples: &[Sample]) -> Vec<u8> {
    let mut book = rust_xlsxwriter::Workbook::new();
    let sheet = book.add_worksheet();
    sheet.write_row_matrix(0, 0, rows(samples)).unwrap();
    book.save_to_buffer().unwrap()
}

pub(super) fn rows(samples: &[Sample]) -> Vec<Vec<String>> {
    let mut rows = vec![HEADERS.map(String::from).to_vec()];

    for Sample { seq, number, texts } in samples {
        let mut row = vec![seq.to_string(), number.clone(), "9000".into(), "1".into()];
        row.extend_from_slice(texts);
        rows.push(row);
    }
    rows
}
