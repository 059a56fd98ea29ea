//! A piece, and where the doubts about it go.

use crate::finding::{Finding, Findings, Kind, phrase};
use crate::mailing::field::Field;
use crate::mailing::piece::Piece;

pub(super) struct Doubts<'a> {
    pub piece: &'a Piece<'a>,
    pub findings: &'a mut Findings,
}

impl Doubts<'_> {
    /// Reports `kind` at the cell of `field`, with its text as the value.
    #[cold]
    pub fn raise(&mut self, field: Field, kind: &'static Kind) {
        self.add(field, Finding::of(kind));
    }

    /// Like [`Self::raise`], for a finding with a limit of its own.
    pub fn add(&mut self, field: Field, finding: Finding) {
        self.findings.push(self.piece.quote_field(field, finding));
    }

    /// For a doubt that it takes two fields to see.
    #[cold]
    pub fn raise_beside(&mut self, field: Field, other: Field, kind: &'static Kind) {
        let [part, other_part] = [field, other].map(|field| field.quoting(self.piece.get(field)));
        let finding =
            Finding::of(kind).value(phrase!("{part} with {other_part}", part, other_part));
        self.findings.push(self.piece.locate_field(field, finding));
    }
}
