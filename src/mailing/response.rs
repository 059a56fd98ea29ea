//! What bpost answered to a request.

use super::fields::{self, *};
use super::messages::{self, Gravity};
use super::number::MailId;
use super::round::{Flags, Round};
use super::spool::{Span, Spool};
use crate::error::Result;
use crate::finding::{Finding, Findings};
use crate::limits;

/// The message that hands out a number; it says nothing about the address.
const NUMBER_GIVEN: &str = "MID-4030";

#[derive(Default)]
pub(crate) struct Response {
    pub file: String,
    pub customer: String,
    pub file_reference: String,
    /// The name under which bpost received the request.
    pub request_name: String,
    /// Messages about the file as a whole.
    pub general: Outcome,
    pub outcomes: Vec<Outcome>,
}

impl Response {
    /// Which outcome answers the `action` with this reference. Its `seq` decides among several.
    pub fn position(&self, action: &str, reference: &str, seq: Option<u32>) -> Option<usize> {
        let fits = |outcome: &Outcome| {
            outcome.action == action && outcome.reference.to_lowercase() == reference.to_lowercase()
        };
        let mut fitting: Vec<usize> = (0..self.outcomes.len())
            .filter(|&at| fits(&self.outcomes[at]))
            .collect();
        if fitting.len() > 1 {
            fitting.retain(|&at| self.outcomes[at].seq == seq);
        }
        fitting.pop().filter(|_| fitting.is_empty())
    }
}

/// The answer to one action.
#[derive(Default)]
pub(crate) struct Outcome {
    pub file: String,
    /// Such as `MailingCreate`; empty for the file as a whole.
    pub action: &'static str,
    pub seq: Option<u32>,
    pub reference: String,
    pub line: u32,
    pub status: String,
    /// bpost's messages in our words. An error among them is a FATAL one.
    pub findings: Findings,
    /// Rates, price and deposit numbers, under bpost's keys.
    pub figures: Vec<(String, String)>,
    pub replies: Vec<ItemReply>,
    pub rounds: Vec<Round>,
    /// Print order and `seq` of the rows of a table that have no sequence reference.
    pub bare_order: Vec<(u32, u32)>,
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

/// One message, borrowed from packed reply fields.
#[derive(Default)]
pub(crate) struct Message<'a> {
    pub code: &'a str,
    pub severity: &'a str,
    pub description: &'a str,
    pub contents: Vec<(&'a str, &'a str)>,
}

impl<'a> Message<'a> {
    pub fn all(packed: &'a str) -> Vec<Self> {
        let (mut all, mut key) = (Vec::<Self>::new(), "");
        for (code, text) in unpack(packed) {
            match (code, all.last_mut()) {
                (MESSAGE, _) => all.push(Self {
                    code: text,
                    ..Self::default()
                }),
                (SEVERITY, Some(message)) => message.severity = text,
                (DESCRIPTION, Some(message)) => message.description = text,
                (CONTENT_KEY, _) => key = text,
                (CONTENT_VALUE, Some(message)) => message.contents.push((key, text)),
                _ => {}
            }
        }
        all
    }

    /// bpost's description and contents on one line.
    pub fn detail(&self) -> String {
        let contents = self
            .contents
            .iter()
            .map(|(key, value)| format!("{key} {value}"));
        let description = (!self.description.is_empty()).then(|| self.description.to_owned());
        description
            .into_iter()
            .chain(contents)
            .collect::<Vec<_>>()
            .join(", ")
    }

    pub fn gravity(&self) -> Gravity {
        Gravity::read(self.severity).unwrap_or_else(|| messages::gravity(self.code))
    }
}

/// A reply while its records arrive.
#[derive(Default)]
pub(crate) struct OpenReply {
    pub line: u32,
    pub item: Option<u32>,
    number: Option<MailId>,
    packed: String,
    /// The current message only hands out a number, and is not kept.
    giving: bool,
}

impl OpenReply {
    pub fn len(&self) -> usize {
        self.packed.len()
    }

    /// Starts a message. A mailing code that lacks its `MID-` gets it.
    pub fn message(&mut self, code: &str, severity: &str, about_mailing: bool) {
        let bare = about_mailing && code.starts_with(|letter: char| letter.is_ascii_digit());
        let prefixed = bare.then(|| format!("MID-{code}"));
        let code = prefixed.as_deref().unwrap_or(code);
        self.giving =
            code.eq_ignore_ascii_case(NUMBER_GIVEN) && !severity.eq_ignore_ascii_case("FATAL");
        if !self.giving {
            push(&mut self.packed, MESSAGE, code);
            push_filled(&mut self.packed, SEVERITY, severity);
        }
    }

    pub fn content(&mut self, key: &str, value: &str) -> Result<(), Finding> {
        if !self.giving {
            push(&mut self.packed, CONTENT_KEY, key);
            push(&mut self.packed, CONTENT_VALUE, value);
        } else if key.eq_ignore_ascii_case("midNum") {
            let number = MailId::read(value).ok_or_else(|| {
                MailId::malformed(value)
                    .fix("download the response again; if it stays so, ask bpost")
            })?;
            self.give(number)?;
        } else if key.eq_ignore_ascii_case("psCode") {
            push(&mut self.packed, PS_CODE, value);
        }
        Ok(())
    }

    pub fn give(&mut self, number: MailId) -> Result<(), Finding> {
        match self.number.replace(number) {
            Some(other) if other != number => Err(two_numbers(other, number)),
            _ => Ok(()),
        }
    }

    pub fn field(&mut self, code: u8, text: &str) {
        if !(self.giving && code == DESCRIPTION) {
            push(&mut self.packed, code, text);
        }
    }
}

pub(super) fn two_numbers(first: MailId, second: MailId) -> Finding {
    Finding::error(
        "response-mismatch",
        "the response gives one item two numbers",
    )
    .value(format_args!("{first} and {second}"))
    .fix("download the response again; if it stays so, ask bpost")
}

impl Outcome {
    pub fn is_accepted(&self) -> bool {
        self.status == "100" && !self.findings.has_errors()
    }

    /// The `mailingRef`; empty for a deposit, whose reference names no mailing.
    fn mailing(&self) -> &str {
        if self.action.starts_with("Deposit") {
            ""
        } else {
            &self.reference
        }
    }

    /// Why bpost did not accept the action, with its messages.
    pub fn rejection(&self) -> Findings {
        let finding = if self.action.is_empty() {
            Finding::error("rejected", "bpost rejected the whole file")
        } else {
            Finding::error("rejected", "bpost rejected the action")
                .line(self.line)
                .mailing(self.mailing())
                .value(format_args!(
                    "{} has status {}",
                    self.action,
                    if self.status.is_empty() {
                        "none"
                    } else {
                        &self.status
                    }
                ))
                .limit("status 100 and no FATAL message")
        };
        let remedy = "mend what bpost's messages name, and send the request again";
        let mut findings = Findings::from(finding.file(&self.file).fix(remedy));
        findings.merge(self.findings.clone());
        findings
    }

    /// Files a finished reply, and leaves `reply` empty for the next.
    pub fn close(&mut self, reply: &mut OpenReply) -> Result<()> {
        let (line, item, number) = (reply.line, reply.item.take(), reply.number.take());
        let mailing = if self.mailing().is_empty() {
            ""
        } else {
            &self.reference
        };
        let locate = |finding: Finding| finding.file(&self.file).line(line).mailing(mailing);
        for message in Message::all(&reply.packed) {
            let finding = locate(messages::finding(message.code, message.gravity()));
            let detail = message.detail();
            let finding = if detail.is_empty() {
                finding
            } else {
                finding.value(detail)
            };
            match item {
                Some(seq) => self.findings.push(finding.item(seq)),
                None => {
                    let figures = message.contents.iter().map(|&(key, value)| {
                        (
                            key.to_owned(),
                            value
                                .strip_suffix(" %")
                                .map_or(value.into(), |rate| format!("{rate}%")),
                        )
                    });
                    self.figures.extend(figures);
                    self.findings.push(finding);
                }
            }
            if self.findings.kinds().max(self.figures.len()) > limits::MESSAGE_KINDS {
                return Err(locate(limits::exceeded(
                    "too many kinds of message",
                    limits::MESSAGE_KINDS,
                    "kinds",
                ))
                .into());
            }
        }
        match (item, number) {
            (Some(_), _) if self.replies.len() == 4 * limits::PIECES => {
                return Err(locate(limits::exceeded(
                    "too many replies",
                    4 * limits::PIECES,
                    "replies",
                ))
                .into());
            }
            (Some(seq), _) => {
                let text = self.spool.push(&reply.packed)?;
                self.replies.push(ItemReply {
                    seq,
                    line,
                    number,
                    text,
                });
            }
            (None, Some(number)) => {
                let finding =
                    Finding::error("response-mismatch", "a generated number names no item")
                        .value(number)
                        .fix("download the response again; if it stays so, ask bpost");
                return Err(locate(finding).into());
            }
            (None, None) => {}
        }
        reply.packed.clear();
        reply.giving = false;
        Ok(())
    }

    /// Adds a line of distribution information: `parts` are `orgInfo` and the three fields to print.
    pub fn add_round(
        &mut self,
        line: u32,
        [seq, print_order]: [&str; 2],
        parts: [&str; 4],
        flags: [&str; 5],
        scratch: &mut String,
    ) -> Result<()> {
        let damaged = |value: &str, limit: &str| {
            Finding::error(
                "response-damaged",
                "the distribution information is malformed",
            )
            .file(&self.file)
            .line(line)
            .quoting(value)
            .limit(limit)
            .fix("download the response again and leave it unchanged")
        };
        let count = |text: &str| {
            text.parse()
                .map_err(|_| damaged(text, "a whole number as seq and as print order"))
        };
        let (seq, print_order) = (count(seq)?, count(print_order)?);
        let flags = Flags::read(flags).map_err(|word| damaged(word, "Begin, End or Begin_End"))?;
        scratch.clear();
        for (code, text) in [ORGANISATION, SORTING_PLAN, ROUND, PLACE_IN_ROUND]
            .into_iter()
            .zip(parts)
        {
            fields::push_filled(scratch, code, text);
        }
        if scratch.is_empty() {
            return Err(damaged("", "a sequence reference for every item").into());
        }
        if self.rounds.len() == limits::PIECES {
            return Err(
                limits::exceeded("too many pieces", limits::PIECES, "pieces")
                    .file(&self.file)
                    .line(line)
                    .into(),
            );
        }
        let text = self.spool.push(scratch)?;
        self.rounds.push(Round {
            seq,
            print_order,
            line,
            flags,
            text,
        });
        Ok(())
    }
}
