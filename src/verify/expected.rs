//! What a run should hold, according to a manifest or to the mailing's own files.

use std::collections::{BTreeMap, HashMap};
use std::io::{BufRead, BufReader, Cursor, Read};

use super::address::ExpectedAddress;
use super::manifest_pages::{ManifestPage, ManifestPages};
use super::options::VerifyOptions;
use super::reference::References;
use crate::exchange::pairing::Documents;
use crate::finding::{Finding, Findings, IoContext, Result, kind};
use crate::input::{Input, read_all};
use crate::mailing::number::MailId;
use crate::mailing::packed::unpack;
use crate::mailing::response::Outcome;
use crate::mailing::spool;
use crate::mailing::{Mailing, MailingRef, Reader, manifest};
use crate::support::opening;

/// A piece that should be there.
pub(super) struct DuePiece {
    pub number: MailId,
    pub seq: u64,
    /// Only a manifest says where it came in the print order, from 1.
    position: Option<u64>,
    /// Only a manifest says where.
    pub page: Option<ManifestPage>,
    /// Only a manifest of letters says how many.
    pub sheets: Option<u32>,
}

impl DuePiece {
    fn anywhere(number: MailId, seq: u32) -> Self {
        Self {
            number,
            seq: seq.into(),
            position: None,
            page: None,
            sheets: None,
        }
    }

    /// `finding`, with this piece's item and number.
    pub fn named_in(&self, finding: Finding) -> Finding {
        finding.item(self.seq).value(self.number.barcode_text())
    }
}

#[derive(Default)]
pub(super) struct ExpectedPieces {
    /// In the order in which they should come.
    pub pieces: Vec<DuePiece>,
    /// Each number's index in `pieces`.
    positions: HashMap<MailId, usize>,
    addresses: HashMap<MailId, ExpectedAddress>,
    /// Each number's place among the items of the mailing's files.
    item_indices: HashMap<MailId, usize>,
    manifest: ManifestPages,
    /// The response's, or else the manifest's.
    pub references: References,
}

impl ExpectedPieces {
    /// Reads the files to compare with, if there are any. With both kinds, the manifest says which
    /// pieces come in which order, and the mailing gives their addresses.
    pub fn load(options: &VerifyOptions, findings: &mut Findings) -> Result<Option<Self>> {
        if options.against.is_empty() {
            return Ok(None);
        }

        let mut expected = Self::default();
        let mut mailing_files = Vec::new();
        for input in &options.against {
            match open_if_manifest(input)? {
                Some(reader) => expected.add_manifest(&input.name(), reader)?,
                None => mailing_files.push(input.clone()),
            }
        }

        if !mailing_files.is_empty() {
            let mut documents = read_all(&mailing_files, &options.table)?;
            expected.add_documents(&mut documents, options.mailing.as_ref())?;
            findings.merge(documents.findings);
        }
        // With one mailing chosen, the manifest may well list pieces of the others.
        if options.mailing.is_none() && !expected.addresses.is_empty() {
            expected.report_pieces_without_address(findings);
        }

        expected.index_positions()?;
        Ok(Some(expected))
    }

    /// The place of a number in the order in which the pieces should come, from 0.
    pub fn position(&self, number: MailId) -> Option<usize> {
        self.positions.get(&number).copied()
    }

    /// Where `pieces[index]` came in the print order, from 1.
    pub fn print_position(&self, index: usize) -> u64 {
        self.pieces[index].position.unwrap_or(index as u64 + 1)
    }

    /// The finding that `piece` is not there, with the page on which it was printed.
    pub fn absence_of(&self, piece: &DuePiece) -> Finding {
        let finding = piece.named_in(Finding::of(&kind::PIECE_MISSING_FROM_RUN));
        match piece.page {
            Some(page) => {
                let file = self.manifest.file_name(page).display();
                finding.file(file).page(page.page)
            }
            None => finding,
        }
    }

    pub fn address(&self, number: MailId) -> Option<&ExpectedAddress> {
        self.addresses.get(&number)
    }

    pub fn addresses(&self) -> impl Iterator<Item = &ExpectedAddress> {
        self.addresses.values()
    }

    pub fn item_index(&self, number: MailId) -> Option<usize> {
        self.item_indices.get(&number).copied()
    }

    /// Whether a manifest is not known to list the whole mailing.
    pub fn may_be_part(&self) -> bool {
        !self.manifest.is_empty() && self.pieces.len() != self.addresses.len()
    }

    pub fn manifest(&self) -> Option<&ManifestPages> {
        (!self.manifest.is_empty()).then_some(&self.manifest)
    }

    fn add_manifest(&mut self, name: &str, reader: impl Read) -> Result<(), Finding> {
        manifest::read(name, reader, |row| {
            let page = self.manifest.add(row.file, row.page);
            if let Some(sheets) = row.sheets {
                self.manifest.add_letter(page, sheets);
            }

            self.references.insert(row.number, row.reference);
            self.pieces.push(DuePiece {
                number: row.number,
                seq: row.seq,
                position: row.position,
                page: Some(page),
                sheets: row.sheets,
            });
        })
    }

    fn add_documents(
        &mut self,
        documents: &mut Documents,
        wanted: Option<&MailingRef>,
    ) -> Result<()> {
        if let Some(pieces) = pieces_of_lone_response(documents, wanted) {
            for piece in pieces {
                self.add_unless_manifest(piece);
            }
            for outcome in documents.response.iter().flat_map(|it| &it.outcomes) {
                self.add_references(outcome)?;
            }
            return Ok(());
        }

        for mailing in documents.take_mailings(wanted.map(MailingRef::as_str))? {
            self.add_mailing(&mailing)?;
        }
        Ok(())
    }

    /// Only the request tells which sign stands between the parts, and signs are not compared.
    fn add_references(&mut self, outcome: &Outcome) -> Result<()> {
        let numbers = numbers_by_seq(outcome);
        let mut cursor = spool::Cursor::default();

        for round in &outcome.rounds {
            if let Some(&number) = numbers.get(&round.seq) {
                let parts = unpack(outcome.spool.get(round.text, &mut cursor)?);
                let parts: Vec<&str> = parts.map(|(_, text)| text).collect();
                self.references.insert(number, &parts.join("/"));
            }
        }
        Ok(())
    }

    fn add_mailing(&mut self, mailing: &Mailing) -> Result<()> {
        mailing.require_undamaged()?;

        let mut reader = Reader::default();
        let mut reference = String::new();
        let items_before = self.item_indices.len();
        for rank in 0..mailing.len() {
            let index = mailing.index_at(rank);
            let piece = mailing.piece(index, &mut reader)?;
            let Some(number) = piece.number else {
                return Err(piece
                    .locate(Finding::of(&kind::NO_NUMBER_TO_LOOK_FOR))
                    .into());
            };

            reference.clear();
            piece.write_reference(&mut reference);
            self.references.insert(number, &reference);

            self.item_indices.insert(number, items_before + index);
            self.addresses.insert(number, ExpectedAddress::of(&piece));
            self.add_unless_manifest(DuePiece::anywhere(number, piece.seq));
        }
        Ok(())
    }

    /// A manifest alone says what was printed, which may be a part of the mailing.
    fn add_unless_manifest(&mut self, piece: DuePiece) {
        if self.manifest.is_empty() {
            self.pieces.push(piece);
        }
    }

    fn report_pieces_without_address(&self, findings: &mut Findings) {
        for piece in &self.pieces {
            if self.address(piece.number).is_none() {
                findings.push(piece.named_in(Finding::of(&kind::MANIFEST_NUMBER_NOT_IN_MAILING)));
            }
        }
    }

    fn index_positions(&mut self) -> Result<(), Finding> {
        for (position, piece) in self.pieces.iter().enumerate() {
            let earlier = self.positions.insert(piece.number, position);
            if earlier.is_some() {
                return Err(piece.named_in(Finding::of(&kind::NUMBER_EXPECTED_TWICE)));
            }
        }
        Ok(())
    }
}

/// Looks only into bytes and real files, since a pipe could not be read again.
fn open_if_manifest(input: &Input) -> Result<Option<impl Read + use<>>> {
    let mut reader: Box<dyn BufRead> = if let Some(bytes) = input.shared_bytes() {
        Box::new(Cursor::new(bytes))
    } else if let Some(path) = input.path()
        && path.is_file()
    {
        Box::new(BufReader::new(opening::open(path)?))
    } else {
        return Ok(None);
    };

    let head = reader.fill_buf().on("read", input.name())?;
    Ok(manifest::is_manifest(head).then_some(reader))
}

/// A response without its request serves if bpost made the numbers of every wanted mailing.
fn pieces_of_lone_response(
    documents: &Documents,
    wanted: Option<&MailingRef>,
) -> Option<Vec<DuePiece>> {
    if documents.request.is_some() {
        return None;
    }

    let mut pieces = Vec::new();
    for outcome in &documents.response.as_ref()?.outcomes {
        if wanted.is_none_or(|wanted| outcome.reference == *wanted) {
            pieces.extend(pieces_in_print_order(outcome)?);
        }
    }
    (!pieces.is_empty()).then_some(pieces)
}

/// `None` if it takes the request to know the numbers or their order.
fn pieces_in_print_order(outcome: &Outcome) -> Option<Vec<DuePiece>> {
    let numbers_by_seq = numbers_by_seq(outcome);
    let is_order_in_doubt =
        outcome.round_columns_unproven && outcome.rounds.iter().any(|it| it.print_order != it.seq);
    if numbers_by_seq.is_empty() || is_order_in_doubt || !outcome.is_accepted() {
        return None;
    }

    let mut seqs = seqs_in_print_order(outcome);
    // Without a place for every piece, they print as the request had them.
    if seqs.len() < numbers_by_seq.len() {
        seqs = numbers_by_seq.keys().copied().collect();
    }
    seqs.into_iter()
        .map(|seq| Some(DuePiece::anywhere(*numbers_by_seq.get(&seq)?, seq)))
        .collect()
}

fn numbers_by_seq(outcome: &Outcome) -> BTreeMap<u32, MailId> {
    let replies = outcome.replies.iter();
    replies
        .filter_map(|reply| Some((reply.seq, reply.number?)))
        .collect()
}

fn seqs_in_print_order(outcome: &Outcome) -> Vec<u32> {
    let mut order: Vec<_> = if outcome.rounds.is_empty() {
        let rows = outcome.bare_order.iter();
        rows.map(|row| (row.print_order, row.seq)).collect()
    } else {
        let rounds = outcome.rounds.iter();
        rounds.map(|round| (round.print_order, round.seq)).collect()
    };

    order.sort_unstable();
    order.into_iter().map(|(_, seq)| seq).collect()
}
