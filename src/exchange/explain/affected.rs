//! The list of the items that bpost has a message about.

use std::collections::HashMap;
use std::io::Write;
use std::path::Path;

use crate::exchange::pairing::Documents;
use crate::exchange::request::Request;
use crate::finding::catalogue::bpost_message;
use crate::finding::{IoContext, Result};
use crate::language::Language;
use crate::mailing::reply::Message;
use crate::mailing::response::Outcome;
use crate::mailing::spool::Cursor;
use crate::mailing::{Mailing, MailingRef, Reader};
use crate::support::csv_report::push_row;
use crate::support::staged::Staged;

const COLUMNS: [&str; 7] = [
    "mailing", "seq", "code", "severity", "meaning", "detail", "address",
];
/// How many bytes of rows are gathered before they are written.
const BUFFER_BYTES: usize = 1 << 16;

/// Writes a CSV row for each of bpost's messages about an item, with the address if the request is
/// there. Without a response, the file has its header alone.
pub(crate) fn write_affected(documents: &Documents, path: &Path, language: Language) -> Result<()> {
    let responses = documents.response.iter();

    let mut list = AffectedList::create(path, language)?;
    for outcome in responses.flat_map(|response| &response.outcomes) {
        let request = documents.request.as_ref();
        let mailing = request.and_then(|request| mailing_named(request, &outcome.reference));
        list.add(outcome, AddressBook::of(mailing))?;
    }
    list.finish()
}

fn mailing_named<'a>(request: &'a Request, reference: &MailingRef) -> Option<&'a Mailing> {
    let mut mailings = request.actions.iter().map(|action| &action.mailing);
    mailings.find(|mailing| mailing.reference == *reference)
}

struct AffectedList<'a> {
    path: &'a Path,
    file: Staged,
    rows: Vec<u8>,
    language: Language,
}

impl<'a> AffectedList<'a> {
    fn create(path: &'a Path, language: Language) -> Result<Self> {
        let file = Staged::create(path)?;
        let mut rows = Vec::new();
        push_row(&mut rows, COLUMNS);
        Ok(Self {
            path,
            file,
            rows,
            language,
        })
    }

    fn add(&mut self, outcome: &Outcome, mut addresses: AddressBook<'_>) -> Result<()> {
        let mut cursor = Cursor::default();

        for reply in &outcome.replies {
            if reply.text.is_empty() {
                continue;
            }

            let seq = reply.seq.to_string();
            let address = addresses.address_of(reply.seq)?;
            for message in Message::all(outcome.spool.get(reply.text, &mut cursor)?) {
                let row = [
                    outcome.reference.as_str(),
                    &seq,
                    message.code,
                    message.gravity().name(),
                    self.language.term(bpost_message(message.code).meaning),
                    &message.detail(),
                    &address,
                ];
                push_row(&mut self.rows, row);
            }

            if self.rows.len() > BUFFER_BYTES {
                self.write_rows()?;
            }
        }
        Ok(())
    }

    fn write_rows(&mut self) -> Result<()> {
        self.file.write_all(&self.rows).on("write", self.path)?;
        self.rows.clear();
        Ok(())
    }

    fn finish(mut self) -> Result<()> {
        self.write_rows()?;
        self.file.commit()
    }
}

/// The addresses of a mailing, by `seq`.
struct AddressBook<'a> {
    mailing: Option<&'a Mailing>,
    indices: HashMap<u32, usize>,
    reader: Reader,
}

impl<'a> AddressBook<'a> {
    fn of(mailing: Option<&'a Mailing>) -> Self {
        let entries = mailing.iter().flat_map(|mailing| &mailing.entries);
        Self {
            mailing,
            indices: entries.map(|entry| entry.seq).zip(0..).collect(),
            reader: Reader::default(),
        }
    }

    /// On one line; empty without the mailing, or if it has no such item.
    fn address_of(&mut self, seq: u32) -> Result<String> {
        let (Some(mailing), Some(&index)) = (self.mailing, self.indices.get(&seq)) else {
            return Ok(String::new());
        };

        let piece = mailing.piece(index, &mut self.reader)?;
        Ok(piece.address_in_one_line())
    }
}
