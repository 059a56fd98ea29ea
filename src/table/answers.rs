//! The columns in which bpost answers an AFT sheet: feedback, sequence reference and print order.

use super::row_text::RowText;
use crate::finding::Result;
use crate::mailing::Field;
use crate::mailing::number::MailId;
use crate::mailing::reply::OpenReply;
use crate::mailing::response::{ACCEPTED, ActionKind, Outcome, Rank, RoundText};

/// The feedback with which bpost hands out a number.
const NUMBER_GIVEN: &str = "4030";

/// Gathers those columns into the outcome that a response file would have.
pub(super) struct AnswerColumns {
    outcome: Outcome,
    any_filled: bool,
    reply: OpenReply,
    scratch: String,
}

impl AnswerColumns {
    pub fn new(file: &str) -> Self {
        // A sheet has no place for a status.
        let outcome = Outcome {
            file: file.into(),
            action: Some(ActionKind::MailingCreate),
            status: ACCEPTED.into(),
            line: 1,
            ..Outcome::default()
        };
        Self {
            outcome,
            any_filled: false,
            reply: OpenReply::default(),
            scratch: String::new(),
        }
    }

    pub fn take_row(
        &mut self,
        row: &RowText,
        seq: u32,
        line: u32,
        number: Option<MailId>,
    ) -> Result<()> {
        let has_reference = Field::REFERENCE_PARTS.iter().any(|&part| row.has(part));
        if !has_reference && !row.has(Field::Feedback) && !row.has(Field::PrintOrder) {
            return Ok(());
        }
        self.any_filled = true;

        if has_reference {
            self.add_round(row, seq, line)?;
        } else if let Ok(print_order) = row.get(Field::PrintOrder).parse() {
            self.outcome.bare_order.push(Rank { print_order, seq });
        }
        self.add_reply(row.get(Field::Feedback), seq, line, number)
    }

    /// `None` for a list that has not been to bpost.
    pub fn into_outcome(self) -> Option<Outcome> {
        self.any_filled.then_some(self.outcome)
    }

    fn add_round(&mut self, row: &RowText, seq: u32, line: u32) -> Result<()> {
        let round = RoundText {
            line,
            seq: &seq.to_string(),
            print_order: row.get(Field::PrintOrder),
            parts: Field::REFERENCE_PARTS.map(|part| row.get(part)),
            flags: Field::BUNDLE_FLAGS.map(|flag| row.get(flag)),
        };
        self.outcome.add_round(&round, &mut self.scratch)
    }

    fn add_reply(
        &mut self,
        feedback: &str,
        seq: u32,
        line: u32,
        number: Option<MailId>,
    ) -> Result<()> {
        self.reply.line = line;
        self.reply.item = Some(seq);

        for code in feedback.split(['/', ',', ';']).map(str::trim) {
            if !code.is_empty() {
                self.reply.mailing_message(code, "");
            }
        }

        // Only bpost's own numbers may break its format rule.
        if let Some(number) = number
            && is_made_by_bpost(number, feedback)
        {
            self.reply.give(number)?;
        }
        self.outcome.close(&mut self.reply)
    }
}

fn is_made_by_bpost(number: MailId, feedback: &str) -> bool {
    feedback.contains(NUMBER_GIVEN) || number.is_made_by_bpost()
}
