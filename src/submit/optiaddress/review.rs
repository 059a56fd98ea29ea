//! The review CSV: what was corrected, and what is left for a person to choose.

use std::io::{BufWriter, Write};
use std::path::Path;

use crate::finding::{Finding, Findings, IoContext, Phrase, Result, counted, kind, phrase};
use crate::mailing::correction::{Remark, RemarkKind, remarks};
use crate::mailing::{Field, Mailing, Piece};
use crate::support::csv_report::push_row;
use crate::support::staged::{Pending, Staged};
use crate::table::column_name;

const HEADERS: [&str; 9] = [
    "mailing", "seq", "kind", "code", "field", "before", "after", "score", "address",
];
/// Stands between the components of one remark.
const COMPONENT_SEPARATOR: &str = " / ";

pub(super) struct Review<'a> {
    path: &'a Path,
    file: BufWriter<Staged>,
    corrected_fields: u64,
    /// Pieces that need a person.
    open_pieces: u64,
}

impl<'a> Review<'a> {
    pub fn create(path: &'a Path) -> Result<Self> {
        let mut file = BufWriter::new(Staged::create(path)?);

        let mut header = Vec::new();
        push_row(&mut header, HEADERS);
        file.write_all(&header).on("write", path)?;

        Ok(Self {
            path,
            file,
            corrected_fields: 0,
            open_pieces: 0,
        })
    }

    /// Applies bpost's corrections, and lists them with all that is left to choose.
    pub fn correct(&mut self, mailing: &mut Mailing, findings: &mut Findings) -> Result<()> {
        mailing.edit(|piece, changes| {
            let remarks = remarks(piece);
            if remarks.is_empty() {
                return Ok(());
            }

            for remark in remarks
                .iter()
                .filter(|remark| remark.kind == RemarkKind::Corrected)
            {
                for &(field, text) in &remark.components {
                    changes.push((field, text.into()));
                }
            }
            if piece.has(Field::PsCode) && changes.iter().any(|&(field, _)| holds_postcode(field)) {
                findings.push(piece.locate(Finding::of(&kind::PS_CODE_OF_OLD_POSTCODE)));
            }
            if piece.mailing.letters().is_some() && !changes.is_empty() {
                let finding = Finding::of(&kind::LETTER_SHOWS_OLD_ADDRESS);
                findings.push(piece.locate(finding.quoting(&piece.address_in_one_line())));
            }

            self.corrected_fields += changes.len() as u64;
            if changes.len() < remarks.len() {
                self.open_pieces += 1;
            }
            self.list(piece, &remarks)
        })
    }

    pub fn summary(&self) -> Phrase {
        phrase!(
            "{fields} corrected, {pieces} to look at: see {file}",
            fields = counted(self.corrected_fields, "field"),
            pieces = counted(self.open_pieces, "piece"),
            file = self.path.display()
        )
    }

    /// The whole file, which does not have its name yet.
    pub fn finish(self) -> Result<Pending> {
        self.file.into_inner().on("write", self.path)?.finish()
    }

    /// Writes a row for each remark.
    fn list(&mut self, piece: &Piece<'_>, remarks: &[Remark<'_>]) -> Result<()> {
        let seq = piece.seq.to_string();
        let address = piece.address_in_one_line();
        let mut rows = Vec::new();

        for remark in remarks {
            let mut names = Vec::new();
            let mut before = Vec::new();
            let mut after = Vec::new();
            for &(field, text) in &remark.components {
                names.push(column_name(field));
                before.push(piece.get(field));
                after.push(text);
            }

            let cells = [
                piece.mailing.reference.as_str(),
                &seq,
                remark.kind.name(),
                remark.code,
                &names.join(COMPONENT_SEPARATOR),
                &before.join(COMPONENT_SEPARATOR),
                &after.join(COMPONENT_SEPARATOR),
                remark.score,
                &address,
            ];
            push_row(&mut rows, cells);
        }
        self.file.write_all(&rows).on("write", self.path)
    }
}

fn holds_postcode(field: Field) -> bool {
    matches!(field, Field::Postcode | Field::CityLine)
}
