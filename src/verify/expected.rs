//! What a run should hold, according to a manifest or to the mailing's own files.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::fs::File;
use std::io::{BufRead, BufReader, Read};
use std::path::{Path, PathBuf};

use super::VerifyJob;
use super::address::Address;
use crate::exchange::pairing::Documents;
use crate::finding::{Finding, Findings, IoContext, Result};
use crate::input::Input;
use crate::mailing::MailingRef;
use crate::mailing::number::MailId;
use crate::mailing::response::Outcome;
use crate::mailing::{Mailing, Reader};

const MANIFEST_HEAD: &[u8] = b"position,seq,number,reference,";

/// A piece that should be there.
pub(super) struct Due {
    pub number: MailId,
    pub seq: u64,
    /// The index of its file among the manifest's, and its page there.
    pub page: Option<(usize, u64)>,
}

#[derive(Default)]
pub(super) struct Expected {
    /// In the order in which they should come.
    pub pieces: Vec<Due>,
    positions: HashMap<MailId, usize>,
    addresses: HashMap<MailId, Address>,
    /// The names of the manifest's files, without folders.
    files: Vec<PathBuf>,
    pages: HashSet<(usize, u64)>,
}

impl Expected {
    /// With both, the manifest says which pieces in which order, and the mailing their addresses.
    pub fn load(settings: &VerifyJob, findings: &mut Findings) -> Result<Self> {
        let mut expected = Self::default();
        let mut mailing_files = Vec::new();
        for input in &settings.against {
            match open_manifest(input)? {
                Some((path, reader)) => expected.add_manifest(path, reader)?,
                None => mailing_files.push(input.clone()),
            }
        }
        if !mailing_files.is_empty() {
            let mut documents = crate::input::read_all(&mailing_files, &settings.table_options)?;
            let wanted = settings.mailing.as_deref();
            if !expected.add_lone_response(&documents, wanted) {
                for mailing in documents.take_mailings(wanted)? {
                    expected.add_mailing(&mailing)?;
                }
            }
            findings.merge(documents.findings);
            let whole = wanted.is_none() && !expected.addresses.is_empty();
            for due in expected
                .pieces
                .iter()
                .filter(|due| whole && expected.address(due.number).is_none())
            {
                let finding = Finding::error(
                    "manifest",
                    "the manifest has a number that the mailing lacks",
                )
                .fix("give the files that the run was printed from");
                findings.push(finding.item(due.seq).value(due.number.barcode_text()));
            }
        }
        for (position, due) in expected.pieces.iter().enumerate() {
            if expected.positions.insert(due.number, position).is_some() {
                return Err(Finding::error(
                    "doubled",
                    "the files after --against list a number twice",
                )
                .item(due.seq)
                .value(due.number.barcode_text())
                .fix("give each manifest once, and each piece its own number")
                .into());
            }
        }
        Ok(expected)
    }

    fn add_mailing(&mut self, mailing: &Mailing) -> Result<()> {
        let mut reader = Reader::default();
        for rank in 0..mailing.len() {
            let piece = mailing.piece(mailing.index_at(rank), &mut reader)?;
            let number = piece.number.ok_or_else(|| {
                piece.locate(Finding::error("no-number", "a piece has no number to look for")).fix(
                    "give the response --against too, or the request that `mailid number` wrote",
                )
            })?;
            self.addresses.insert(number, Address::of(&piece));
            self.list(number, piece.seq);
        }
        Ok(())
    }

    /// A response without its request serves if bpost made the numbers. Returns whether it did.
    fn add_lone_response(&mut self, documents: &Documents, wanted: Option<&str>) -> bool {
        let (None, Some(response)) = (&documents.request, &documents.response) else {
            return false;
        };
        let is_wanted =
            |it: &&Outcome| wanted.is_none_or(|name| it.reference == MailingRef::new(name));
        let chosen = response.outcomes.iter().filter(is_wanted);
        let Some(pieces) = chosen
            .map(numbers_in_print_order)
            .collect::<Option<Vec<_>>>()
        else {
            return false;
        };
        pieces
            .iter()
            .flatten()
            .for_each(|&(seq, number)| self.list(number, seq));
        !pieces.is_empty()
    }

    fn list(&mut self, number: MailId, seq: u32) {
        if !self.has_manifest() {
            self.pieces.push(Due {
                number,
                seq: seq.into(),
                page: None,
            });
        }
    }

    fn add_manifest(&mut self, path: &Path, reader: impl Read) -> Result<()> {
        let malformed = |line: u64, seen: &dyn std::fmt::Display| {
            Finding::error("manifest", "the manifest is malformed")
                .file(path.display())
                .line(line)
                .value(seen)
                .fix("use the file as `mailid print --manifest` wrote it")
        };
        let mut table = csv::Reader::from_reader(reader);
        let header = table.headers().map_err(|error| malformed(1, &error))?;
        let column = |name: &str| {
            let absent = || malformed(1, &format_args!("no column {name}"));
            header
                .iter()
                .position(|title| title == name)
                .ok_or_else(absent)
        };
        let columns = [
            column("seq")?,
            column("number")?,
            column("file")?,
            column("page")?,
        ];
        for (row, line) in table.records().zip(2..) {
            let row = row.map_err(|error| malformed(line, &error))?;
            let [seq, number, file, page] = columns.map(|column| &row[column]);
            let unreadable = |text: &str| malformed(line, &format_args!("\"{text}\""));
            let whole = |text: &str| text.parse::<u64>().map_err(|_| unreadable(text));
            let name = Path::new(Path::new(file).file_name().unwrap_or_default());
            let file = self
                .files
                .iter()
                .rposition(|known| known == name)
                .unwrap_or_else(|| {
                    self.files.push(name.into());
                    self.files.len() - 1
                });
            let page = (file, whole(page)?);
            let number = MailId::read(number).ok_or_else(|| unreadable(number))?;
            self.pages.insert(page);
            self.pieces.push(Due {
                number,
                seq: whole(seq)?,
                page: Some(page),
            });
        }
        Ok(())
    }

    pub fn position(&self, number: MailId) -> Option<usize> {
        self.positions.get(&number).copied()
    }

    pub fn address(&self, number: MailId) -> Option<&Address> {
        self.addresses.get(&number)
    }

    pub fn has_manifest(&self) -> bool {
        !self.files.is_empty()
    }

    /// The manifest's file and page for a page of `path`, the run's page `in_run`. Files of other
    /// names, such as scans, can be matched only with a manifest of one file.
    pub fn manifest_page(&self, path: &Path, page: u64, in_run: u64) -> Option<(usize, u64)> {
        let named = self
            .files
            .iter()
            .position(|name| Some(name.as_os_str()) == path.file_name());
        named
            .map(|file| (file, page))
            .or((self.files.len() == 1).then_some((0, in_run)))
    }

    pub fn has_piece_on(&self, manifest_page: (usize, u64)) -> bool {
        self.pages.contains(&manifest_page)
    }

    pub fn file_name(&self, file: usize) -> &Path {
        &self.files[file]
    }
}

/// Looks only into real files, since a pipe could not be read again.
fn open_manifest(input: &Input) -> Result<Option<(&Path, impl Read)>> {
    let Some(path) = input.path().filter(|path| path.is_file()) else {
        return Ok(None);
    };
    let mut reader = BufReader::new(File::open(path).on("read", path)?);
    let head = reader.fill_buf().on("read", path)?;
    let is_manifest = head
        .strip_prefix(b"\xef\xbb\xbf")
        .unwrap_or(head)
        .starts_with(MANIFEST_HEAD);
    Ok(is_manifest.then_some((path, reader)))
}

/// Each `seq` with its number, or `None` if it takes the request to know them or their order.
fn numbers_in_print_order(outcome: &Outcome) -> Option<Vec<(u32, MailId)>> {
    let numbered = outcome
        .replies
        .iter()
        .filter_map(|reply| Some((reply.seq, reply.number?)));
    let numbers: BTreeMap<_, _> = numbered.collect();
    let mut order: Vec<_> = outcome
        .rounds
        .iter()
        .map(|it| (it.print_order, it.seq))
        .collect();
    let ambiguous = outcome.round_columns_unproven && order.iter().any(|(rank, seq)| rank != seq);
    if numbers.is_empty() || ambiguous || !outcome.is_accepted() {
        return None;
    }
    if order.is_empty() {
        order = outcome
            .bare_order
            .iter()
            .map(|row| (row.print_order, row.seq))
            .collect();
    }
    if order.len() < numbers.len() {
        return Some(numbers.into_iter().collect());
    }
    order.sort_unstable();
    order
        .into_iter()
        .map(|(_, seq)| Some((seq, *numbers.get(&seq)?)))
        .collect()
}
