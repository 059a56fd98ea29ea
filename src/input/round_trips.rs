//! Property tests: whatever a mailing holds and however it is saved, the readers give it back.

use std::io::{Cursor, Write};

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use unicode_normalization::UnicodeNormalization;

use super::Input;
use crate::finding::{Error, Result};
use crate::mailing::Reader;
use crate::table::TableOptions;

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
/// Words of Windows-1252, rich in what means something to XML, TXT or CSV.
const TEXT: &str = "[A-Z]([a-zéèüç’œ€]|[|;,\"'<>&=]|<!--|-->|]]>|<\\?| [A-Z]){0,12}";

/// The `seq`, the number and the components in [`CODES`].
type Piece = (u32, String, [String; 4]);

#[derive(Clone, Copy, Debug)]
enum Format {
    Xml,
    Txt,
    Csv(u8),
    Xlsx,
}

#[derive(Clone, Debug)]
struct Saving {
    format: Format,
    encoding: &'static str,
    line_end: &'static str,
    zipped: bool,
}

fn savings() -> impl Strategy<Value = Saving> {
    let format = prop_oneof![
        3 => Just(Format::Xml),
        3 => Just(Format::Txt),
        4 => prop::sample::select(&b"|;,\t"[..]).prop_map(Format::Csv),
        1 => Just(Format::Xlsx),
    ];
    let encoding = prop::sample::select(&["utf8", "bom", "nfd", "1252", "16le", "16be"][..]);
    let line_end = prop::sample::select(&["\n", "\r\n", "\r"][..]);
    (format, encoding, line_end, any::<bool>()).prop_map(|(format, encoding, line_end, zipped)| {
        Saving {
            format,
            encoding,
            line_end,
            zipped,
        }
    })
}

fn addresses() -> impl Strategy<Value = Vec<[String; 4]>> {
    prop::collection::vec([TEXT; 4], 1..8)
}

fn pieces(addresses: &[[String; 4]], count: usize) -> Vec<Piece> {
    let piece =
        |(seq, texts): (u32, &[String; 4])| (seq, format!("1212345{seq:011}"), texts.clone());
    (1..)
        .zip(addresses.iter().cycle().take(count))
        .map(piece)
        .collect()
}

fn xml(pieces: &[Piece]) -> String {
    let mut text = String::from(
        "<?xml version='1.0' encoding='ISO-8859-1'?>\n<MailingRequest>\
         <MailingCreate seq='1' mailingRef='A'><Items>\n",
    );
    for (seq, number, texts) in pieces {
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

fn txt(pieces: &[Piece]) -> String {
    let mut text = String::from("Context|MailingRequest|M037_MID|1|MID|0200\nMailingCreate|1|A\n");
    for (seq, number, texts) in pieces {
        text += &format!("Item|{seq}|nl|{number}||NP\n");
        for (code, value) in CODES.iter().zip(texts) {
            text += &format!("Comp|{code}|{}\n", value.replace('|', "\\|"));
        }
    }
    text + &format!("ItemCount|{}\n", pieces.len())
}

fn rows(pieces: &[Piece]) -> impl Iterator<Item = Vec<String>> {
    let row = |(seq, number, texts): &Piece| {
        [
            &[seq.to_string(), number.clone(), "9000".into(), "1".into()][..],
            texts,
        ]
        .concat()
    };
    std::iter::once(HEADERS.map(String::from).to_vec()).chain(pieces.iter().map(row))
}

impl Saving {
    fn save(&self, pieces: &[Piece]) -> Vec<u8> {
        self.encode(&match self.format {
            Format::Xml => xml(pieces),
            Format::Txt => txt(pieces),
            Format::Csv(separator) => {
                let mut table = csv::WriterBuilder::new()
                    .delimiter(separator)
                    .from_writer(vec![]);
                rows(pieces).for_each(|row| table.write_record(row).unwrap());
                String::from_utf8(table.into_inner().unwrap()).unwrap()
            }
            Format::Xlsx => {
                let mut book = rust_xlsxwriter::Workbook::new();
                book.add_worksheet()
                    .write_row_matrix(0, 0, rows(pieces))
                    .unwrap();
                return book.save_to_buffer().unwrap();
            }
        })
    }

    fn encode(&self, text: &str) -> Vec<u8> {
        let text = text.replace('\n', self.line_end);
        let marked = format!("\u{FEFF}{text}");
        let bytes = match self.encoding {
            "utf8" => text.into_bytes(),
            "bom" => marked.into_bytes(),
            "nfd" => text.nfd().collect::<String>().into_bytes(),
            "1252" => encoding_rs::WINDOWS_1252.encode(&text).0.into_owned(),
            "16le" => marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            _ => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        };
        if !self.zipped {
            return bytes;
        }
        let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
        zip.start_file("inside", zip::write::SimpleFileOptions::default())
            .unwrap();
        zip.write_all(&bytes).unwrap();
        zip.finish().unwrap().into_inner()
    }
}

fn read(files: Vec<Vec<u8>>) -> Result<Vec<Piece>> {
    let inputs: Vec<_> = files
        .into_iter()
        .map(|bytes| Input::bytes("file", bytes))
        .collect();
    let mailings = crate::input::read_all(&inputs, &TableOptions::new())?.take_mailings(None)?;
    let mut reader = Reader::default();
    let piece = |index| {
        let piece = mailings[0].piece(index, &mut reader)?;
        let number = piece
            .number
            .map(|number| number.to_string())
            .unwrap_or_default();
        Ok((
            piece.seq,
            number.replace("JJBEA", ""),
            CODES.map(|code| {
                piece
                    .get(crate::mailing::Field::from_code(code).unwrap())
                    .to_owned()
            }),
        ))
    };
    (0..mailings[0].len()).map(piece).collect()
}

fn seeded(cases: u32) -> ProptestConfig {
    let rng_seed = RngSeed::Fixed(128);
    ProptestConfig {
        cases,
        rng_seed,
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn a_request_reads_back(addresses in addresses(), saving in savings()) {
        let pieces = pieces(&addresses, addresses.len());
        prop_assert_eq!(read(vec![saving.save(&pieces)]).unwrap(), pieces);
    }

    #[test]
    fn numbers_reach_their_items_in_whatever_order_they_come(
        order in Just((1..=9).collect::<Vec<usize>>()).prop_shuffle(),
        saving in savings(),
    ) {
        let pieces = pieces(&[CODES.map(|code| format!("Text {code}"))], order.len());
        let bare: Vec<Piece> =
            pieces.iter().map(|piece| (piece.0, String::new(), piece.2.clone())).collect();
        let reply = |(place, seq): (usize, &usize)| match (saving.format, &pieces[seq - 1].1) {
            (Format::Txt, number) => format!(
                "Reply|{place}\nLocation|Item|{seq}\nMessage|MID-4030|INFO\n\
                 MessageContent|midNum|{number}\n"
            ),
            (_, number) => format!(
                "<Reply seq='{place}'><XPath>/Items/Item[@seq=\"{seq}\"]</XPath>\
                 <Message code='4030' severity='INFO'>\
                 <MessageContent key='midNum' value='{number}'/></Message></Reply>\n"
            ),
        };
        let replies: String = (1..).zip(&order).map(reply).collect();
        let response = match saving.format {
            Format::Txt => format!("Context|MailingResponse\nMailingCreate|1|A\nStatus|100\n{replies}"),
            _ => format!(
                "<MailingResponse><MailingCreate seq='1' mailingRef='A'><Status code='100'/>\
                 {replies}</MailingCreate></MailingResponse>"
            ),
        };
        prop_assert_eq!(read(vec![saving.encode(&response), xml(&bare).into()]).unwrap(), pieces);
    }

    #[test]
    fn a_request_that_is_cut_off_never_reads_as_a_shorter_one(
        addresses in addresses(),
        as_xml: bool,
        cut: prop::sample::Index,
    ) {
        let pieces = pieces(&addresses, addresses.len());
        let mut bytes = if as_xml { xml(&pieces) } else { txt(&pieces) }.into_bytes();
        bytes.truncate(cut.index(bytes.len()));
        match read(vec![bytes]) {
            Ok(read) => prop_assert_eq!(read, pieces),
            Err(error) => prop_assert!(matches!(error, Error::Invalid(_))),
        }
    }

    #[test]
    fn damage_is_the_files_fault_and_never_a_panic(
        addresses in addresses(),
        saving in savings(),
        damage in prop::collection::vec(any::<(prop::sample::Index, u8)>(), 1..6),
    ) {
        let mut bytes = saving.save(&pieces(&addresses, addresses.len()));
        for (at, byte) in damage {
            *at.get_mut(&mut bytes) = byte;
        }
        prop_assert!(matches!(read(vec![bytes]), Ok(_) | Err(Error::Invalid(_))));
    }
}

proptest! {
    #![proptest_config(ProptestConfig { max_shrink_iters: 20, ..seeded(10) })]

    /// Over 400 KB in any format, with the first letter beyond ASCII in any chunk.
    #[test]
    fn a_request_of_several_chunks_reads_back(
        addresses in addresses(),
        saving in savings(),
        plain in 0..3000usize,
    ) {
        let mut pieces = pieces(&addresses, 3000);
        for (index, (seq, _, texts)) in pieces.iter_mut().enumerate() {
            if index < plain {
                texts.iter_mut().for_each(|text| text.retain(|letter| letter.is_ascii()));
            }
            texts[0] += &format!("{seq:x>100}");
        }
        prop_assert!(read(vec![saving.save(&pieces)]).unwrap() == pieces);
    }
}
