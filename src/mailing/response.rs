//! What bpost answered to a request.

pub(crate) use super::action_kind::ActionKind;
use super::field::Field;
use super::names::{CustomerId, MailingRef};
use super::number::MailId;
use super::packed;
use super::reply::{Message, OpenReply};
use super::round::{Flags, Round};
use super::spool::{Span, Spool};
use crate::finding::catalogue::{Effect, bpost_message};
use crate::finding::{Code, Finding, Findings, Phrase, Result, Severity, kind, phrase};
use crate::support::limits::{self, Unit};

/// The status of an action that bpost carried out.
pub(crate) const ACCEPTED: &str = "100";
/// The code under which bpost skips an action whose `mailingRef` it has already.
const SKIPPED_AS_KNOWN: Code = Code::Mid(3033);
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
    /// That bpost skipped the address checks, if no outcome is there to say so.
    pub skipped_checks: Findings,
}

impl Response {
    /// Gives each address check the messages that void it, wherever in the file they stood.
    pub fn void_skipped_checks(&mut self) {
        let mut skipped = std::mem::take(&mut self.general.about_checks);
        for outcome in &mut self.outcomes {
            skipped.merge(std::mem::take(&mut outcome.about_checks));
        }

        let is_check = |outcome: &Outcome| outcome.action == Some(ActionKind::MailingCheck);
        for check in self.outcomes.iter_mut().filter(|outcome| is_check(outcome)) {
            check.findings.merge(skipped.clone());
        }
        if !self.outcomes.iter().any(is_check) {
            self.skipped_checks = skipped;
        }
    }

    /// Takes the user's word that bpost holds the mailings that it skipped, from an earlier upload
    /// of the same file.
    pub fn accept_as_sent_twice(&mut self) {
        for outcome in self.outcomes.iter_mut().chain([&mut self.general]) {
            let is_skip = |finding: &Finding| finding.typed_code() == SKIPPED_AS_KNOWN;
            let mut skips = outcome.findings.clone();
            skips.retain(is_skip);

            outcome.findings.retain(|finding| !is_skip(finding));
            outcome.findings.merge(skips.capped(Severity::Warning));
        }
    }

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
    /// bpost's messages in our words. An error among them is FATAL, or means that the action failed.
    pub findings: Findings,
    /// Those that concern the file's address checks instead, until the response is read whole.
    pub about_checks: Findings,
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

    /// What became of an action that failed under a status of success.
    pub fn effect_despite_status(&self) -> Option<Effect> {
        let errors = self.findings.iter().filter(|finding| finding.is_error());
        let mut effects = errors.map(|finding| bpost_message(finding.code()).effect);
        let effect = effects.find(|effect| effect.stops())?;
        (self.status == ACCEPTED).then_some(effect)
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
                let (action, status) = (action.name(), &self.status);
                let seen = if status.is_empty() {
                    phrase!("{action} has status none", action)
                } else {
                    phrase!("{action} has status {status}", action, status)
                };
                let fault = match self.effect_despite_status() {
                    None => &kind::ACTION_REJECTED,
                    Some(Effect::NotStored) => &kind::ACTION_NOT_STORED,
                    Some(_) => &kind::ACTION_NOT_DONE,
                };
                self.locate(self.line, Finding::of(fault)).value(seen)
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
        if finding.is_error() && bpost_message(message.code).effect == Effect::NotChecked {
            self.about_checks.push(finding);
        } else if let Some(seq) = reply.item {
            self.findings.push(finding.item(seq));
        } else {
            self.findings.push(finding);
            for &(key, value) in &message.contents {
                self.figures.push((key.into(), figure(value)));
            }
        }

        let kinds = self.findings.kinds() + self.about_checks.kinds();
        if kinds.max(self.figures.len()) > limits::MESSAGE_KINDS {
            let finding =
                limits::exceeded(&kind::TOO_MANY_MESSAGES, limits::MESSAGE_KINDS, Unit::Kinds);
            return Err(self.locate(reply.line, finding));
        }
        Ok(())
    }

    fn keep_for_item(&mut self, seq: u32, reply: &OpenReply) -> Result<()> {
        if self.replies.len() == MOST_REPLIES {
            let finding = limits::exceeded(&kind::TOO_MANY_REPLIES, MOST_REPLIES, Unit::Replies);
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
        let malformed = |value: &str, limit: Phrase| {
            locate(
                Finding::of(&kind::MALFORMED_ROUND)
                    .quoting(value)
                    .limit(limit),
            )
        };
        let count = |text: &str| {
            text.parse()
                .map_err(|_| malformed(text, phrase!("a whole number as seq and as print order")))
        };

        let seq = count(round.seq)?;
        let print_order = count(round.print_order)?;
        let flags = Flags::read(round.flags)
            .map_err(|word| malformed(word, phrase!("Begin, End or Begin_End")))?;

        scratch.clear();
        for (field, text) in Field::REFERENCE_PARTS.into_iter().zip(round.parts) {
            packed::push_filled(scratch, field, text);
        }
        if scratch.is_empty() {
            return Err(malformed("", phrase!("a sequence reference for every item")).into());
        }

        if self.rounds.len() == limits::PIECES {
            let finding = limits::exceeded(&kind::TOO_MANY_PIECES, limits::PIECES, Unit::Pieces);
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
