//! One mailing in every format.

mod damaged;
mod saved;

use std::io::{Cursor, Write};

use rust_xlsxwriter::{Workbook, Worksheet};

use crate::support::{item, request};

/// The mailing. `list.xls` holds the same.
const LIST: &str = include_str!("../fixtures/list.csv");
/// The components in its columns B to I.
const CODES: [u8; 8] = [2, 4, 9, 12, 13, 15, 16, 18];

fn rows() -> Vec<Vec<&'static str>> {
    LIST.lines().map(|line| line.split('|').collect()).collect()
}

fn components<'a>(row: &[&'a str]) -> Vec<(u8, &'a str)> {
    CODES
        .into_iter()
        .zip(row[1..].iter().copied())
        .filter(|pair| !pair.1.is_empty())
        .collect()
}

fn xml() -> String {
    let item = |row: &Vec<&str>| {
        let attributes = format!(r#"seq="{}" midNum="{}" lang="{}""#, row[0], row[9], row[10]);
        item(&attributes, &components(row)).replace('&', "&amp;")
    };
    request(&rows()[1..].iter().map(item).collect::<Vec<_>>())
}

fn txt() -> String {
    let mut text = String::from(
        "Context|MailingRequest|M037_MID|4242|MID|0200\nHeader|4242|777|P\nRequestProps|SPRING2027\n\
         MailingCreate|1|SPRING|||N|N|2027-01-15\nFileInfo|MID2\nFormat|Small|CU\n",
    );
    for row in &rows()[1..] {
        text += &format!("Item|{}|{}|{}||NP\n", row[0], row[10], row[9]);
        text.extend(
            components(row)
                .iter()
                .map(|(code, value)| format!("Comp|{code}|{value}\n")),
        );
    }
    text + "ItemCount|3\n"
}

pub fn zipped(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in files {
        zip.start_file(name, zip::write::SimpleFileOptions::default())
            .unwrap();
        zip.write_all(content).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

/// A workbook with a sheet of notes, then the list as text, changed by `edit`.
fn xlsx(edit: impl FnOnce(&mut Worksheet)) -> Vec<u8> {
    let mut book = Workbook::new();
    book.add_worksheet().write(0, 0, "Spring mailing").unwrap();
    edit(book.add_worksheet().write_row_matrix(0, 0, rows()).unwrap());
    book.save_to_buffer().unwrap()
}

fn windows_1252(text: &str) -> Vec<u8> {
    encoding_rs::WINDOWS_1252.encode(text).0.into()
}
