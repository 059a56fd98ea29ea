//! What bpost answered to a request.

use super::field::Field;
use super::names::{CustomerId, MailingRef};
use super::number::MailId;
use super::packed;
use super::reply::{Message, OpenReply};
use super::round::{Flags, Round};
use super::spool::{Span, Spool};
use crate::finding::{Finding, Findings, Result, kind};
use crate::support::limits;

/// The status of an action that bpost carried out.
pub(crate) const ACCEPTED: &str = "100";
/// An item has a reply for its number and a few for its address.
const MOST_REPLIES: usize = 4 * limits::PIECES;

#[derive(Default)]
pub(crate) struct Response {
    pub file: String,
    pub customer: CustomerId,
    pub file_reference: String,
    /// The name under which bpost received the request.
    pub request_name: String,
    /// Messages about the file as a whole.
    pub general: Outcome,
    pub outcomes: Vec<Outcome>,
}

impl Response {
    /// Which outcome answers the `action` with this reference. Its `seq` decides among several.
    pub fn position(
        &self,
        action: ActionKind,
        reference: &MailingRef,
        seq: Option<u32>,
    ) -> Option<usize> {
        let fits = |&at: &usize| {
            self.outcomes[at].action == Some(action) && self.outcomes[at].reference == *reference
        };
        let mut fitting: Vec<usize> = (0..self.outcomes.len()).filter(fits).collect();
        if fitting.len() > 1 {
            fitting.retain(|&at| self.outcomes[at].seq == seq);
        }

        match fitting[..] {
            [only] => Some(only),
            _ => None,
        }
    }
}

/// What a request can ask of bpost.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ActionKind {
    MailingCreate,
    MailingCheck,
    MailingDelete,
    MailingReuse,
    DepositCreate,
    DepositUpdate,
    DepositDelete,
    DepositValidate,
}

impl ActionKind {
    const ALL: [Self; 8] = [
        Self::MailingCreate,
        Self::MailingCheck,
        Self::MailingDelete,
        Self::MailingReuse,
        Self::DepositCreate,
        Self::DepositUpdate,
        Self::DepositDelete,
        Self::DepositValidate,
    ];

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|action| action.name() == name)
    }

    /// The name of its record.
    pub fn name(self) -> &'static str {
        match self {
            Self::MailingCreate => "MailingCreate",
            Self::MailingCheck => "MailingCheck",
            Self::MailingDelete => "MailingDelete",
            Self::MailingReuse => "MailingReuse",
            Self::DepositCreate => "DepositCreate",
            Self::DepositUpdate => "DepositUpdate",
            Self::DepositDelete => "DepositDelete",
            Self::DepositValidate => "DepositValidate",
        }
    }

    pub fn is_about_deposit(self) -> bool {
        matches!(
            self,
            Self::DepositCreate | Self::DepositUpdate | Self::DepositDelete | Self::DepositValidate
        )
    }
}

/// The answer to one action.
#[derive(Default)]
pub(crate) struct Outcome {
    pub file: String,
    /// `None` for the file as a whole.
    pub action: Option<ActionKind>,
    pub seq: Option<u32>,
    /// For an action about a deposit, the deposit's reference.
    pub reference: MailingRef,
    pub line: u32,
    pub status: String,
    /// bpost's messages in our words. An error among them is a FATAL one.
    pub findings: Findings,
    /// Rates, price and deposit numbers, under bpost's keys.
    pub figures: Vec<(String, String)>,

    pub replies: Vec<ItemReply>,
    pub rounds: Vec<Round>,
    /// The rows of a table that have a print order but no sequence reference.
    pub bare_order: Vec<Rank>,
    /// TXT does not say which of a round's two numbers is `seq`.
    pub round_columns_unproven: bool,
    pub spool: Spool,
}

#[derive(Clone, Copy)]
pub(crate) struct ItemReply {
    pub seq: u32,
    pub line: u32,
    pub number: Option<MailId>,
    /// Packed fields.
    pub text: Span,
}

/// Where an item prints. These sort into print order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Rank {
    pub print_order: u32,
    pub seq: u32,
}

/// A line of distribution information, as the file spells it.
pub(crate) struct RoundText<'a> {
    pub line: u32,
    pub seq: &'a str,
    pub print_order: &'a str,
    /// As [`Field::REFERENCE_PARTS`].
    pub parts: [&'a str; 4],
    /// As [`Field::BUNDLE_FLAGS`].
    pub flags: [&'a str; 5],
}

impl Outcome {
    pub fn is_accepted(&self) -> bool {
        self.status == ACCEPTED && !self.findings.has_errors()
    }

    /// The `action`'s name; empty for the file as a whole.
    pub fn action_name(&self) -> &'static str {
        self.action.map_or("", ActionKind::name)
    }

    /// Why bpost did not accept the action, with its messages.
    pub fn rejection(&self) -> Findings {
        let finding = match self.action {
            None => Finding::of(&kind::FILE_REJECTED).file(&self.file),
            Some(action) => {
                let status = if self.status.is_empty() {
                    "none"
                } else {
                    &self.status
                };
                self.locate(self.line, Finding::of(&kind::ACTION_REJECTED))
                    .value(format_args!("{} has status {status}", action.name()))
            }
        };

        let mut findings = Findings::from(finding);
        findings.merge(self.findings.clone());
        findings
    }

    fn locate(&self, line: u32, finding: Finding) -> Finding {
        let finding = finding.file(&self.file).line(line);
        if self.action.is_some_and(ActionKind::is_about_deposit) {
            finding
        } else {
            finding.mailing(&self.reference)
        }
    }

    /// Files a finished reply, and leaves `reply` empty for the next.
    pub fn close(&mut self, reply: &mut OpenReply) -> Result<()> {
        for message in Message::all(&reply.packed) {
            self.take_message(&message, reply)?;
        }

        match (reply.item, reply.number) {
            (Some(seq), _) => self.keep_for_item(seq, reply)?,
            (None, Some(number)) => {
                let finding = Finding::of(&kind::NUMBER_WITHOUT_ITEM).value(number);
                return Err(self.locate(reply.line, finding).into());
            }
            (None, None) => {}
        }
        reply.clear();
        Ok(())
    }

    fn take_message(&mut self, message: &Message<'_>, reply: &OpenReply) -> Result<(), Finding> {
        let finding = self.locate(reply.line, message.to_finding());
        if let Some(seq) = reply.item {
            self.findings.push(finding.item(seq));
        } else {
            self.findings.push(finding);
            for &(key, value) in &message.contents {
                self.figures.push((key.into(), figure(value)));
            }
        }

        if self.findings.kinds().max(self.figures.len()) > limits::MESSAGE_KINDS {
            let finding =
                limits::exceeded(&kind::TOO_MANY_MESSAGES, limits::MESSAGE_KINDS, "kinds");
            return Err(self.locate(reply.line, finding));
        }
        Ok(())
    }

    fn keep_for_item(&mut self, seq: u32, reply: &OpenReply) -> Result<()> {
        if self.replies.len() == MOST_REPLIES {
            let finding = limits::exceeded(&kind::TOO_MANY_REPLIES, MOST_REPLIES, "replies");
            return Err(self.locate(reply.line, finding).into());
        }

        self.replies.push(ItemReply {
            seq,
            line: reply.line,
            number: reply.number,
            text: self.spool.push(&reply.packed)?,
        });
        Ok(())
    }

    /// Adds a line of distribution information.
    pub fn add_round(&mut self, round: &RoundText<'_>, scratch: &mut String) -> Result<()> {
        let locate = |finding: Finding| finding.file(&self.file).line(round.line);
        let malformed = |value: &str, limit: &str| {
            locate(
                Finding::of(&kind::MALFORMED_ROUND)
                    .quoting(value)
                    .limit(limit),
            )
        };
        let count = |text: &str| {
            text.parse()
                .map_err(|_| malformed(text, "a whole number as seq and as print order"))
        };

        let seq = count(round.seq)?;
        let print_order = count(round.print_order)?;
        let flags =
            Flags::read(round.flags).map_err(|word| malformed(word, "Begin, End or Begin_End"))?;

        scratch.clear();
        for (field, text) in Field::REFERENCE_PARTS.into_iter().zip(round.parts) {
            packed::push_filled(scratch, field, text);
        }
        if scratch.is_empty() {
            return Err(malformed("", "a sequence reference for every item").into());
        }

        if self.rounds.len() == limits::PIECES {
            let finding = limits::exceeded(&kind::TOO_MANY_PIECES, limits::PIECES, "pieces");
            return Err(locate(finding).into());
        }
        self.rounds.push(Round {
            seq,
            print_order,
            line: round.line,
            flags,
            text: self.spool.push(scratch)?,
        });
        Ok(())
    }
}

/// bpost writes rates both as `100.00%` and as `100.00 %`.
fn figure(value: &str) -> String {
    match value.strip_suffix(" %") {
        Some(rate) => format!("{rate}%"),
        None => value.into(),
    }
}
