//! One of bpost's replies: its messages, and the number that it may hand out.

use super::field::Field;
use super::number::MailId;
use super::packed::{push, push_filled, unpack};
use crate::finding::catalogue::{Gravity, bpost_message};
use crate::finding::{Finding, kind, phrase};

/// The message that hands out a number; it says nothing about the address.
const NUMBER_GIVEN: &str = "MID-4030";

/// One message, borrowed from packed reply fields.
#[derive(Default)]
pub(crate) struct Message<'a> {
    pub code: &'a str,
    severity: &'a str,
    description: &'a str,
    /// Keys with their values.
    pub contents: Vec<(&'a str, &'a str)>,
}

impl<'a> Message<'a> {
    pub fn all(packed: &'a str) -> Vec<Self> {
        let mut messages = Vec::<Self>::new();
        let mut key = "";

        for (field, text) in unpack(packed) {
            match (field, messages.last_mut()) {
                (Field::Message, _) => messages.push(Self {
                    code: text,
                    ..Self::default()
                }),
                (Field::Severity, Some(message)) => message.severity = text,
                (Field::Description, Some(message)) => message.description = text,
                (Field::ContentKey, _) => key = text,
                (Field::ContentValue, Some(message)) => message.contents.push((key, text)),
                _ => {}
            }
        }
        messages
    }

    /// The values under `wanted`, in order.
    pub(super) fn values(&self, wanted: &str) -> Vec<&'a str> {
        self.contents
            .iter()
            .filter(|(key, _)| key.eq_ignore_ascii_case(wanted))
            .map(|&(_, value)| value)
            .collect()
    }

    /// bpost's description and contents on one line.
    pub fn detail(&self) -> String {
        let mut parts = Vec::new();
        if !self.description.is_empty() {
            parts.push(self.description.to_owned());
        }
        for (key, value) in &self.contents {
            parts.push(format!("{key} {value}"));
        }
        parts.join(", ")
    }

    pub fn gravity(&self) -> Gravity {
        Gravity::read(self.severity).unwrap_or_else(|| bpost_message(self.code).gravity)
    }

    pub(super) fn to_finding(&self) -> Finding {
        let finding = Finding::from_bpost(self.code, self.gravity());
        let detail = self.detail();
        if detail.is_empty() {
            finding
        } else {
            finding.value(detail)
        }
    }
}

/// A reply while its records arrive.
#[derive(Default)]
pub(crate) struct OpenReply {
    pub line: u32,
    /// The `seq` of the item that it is about; `None` if it is about the action.
    pub item: Option<u32>,
    pub(super) number: Option<MailId>,
    pub(super) packed: String,
    /// The current message only hands out a number, and is not kept.
    giving: bool,
}

impl OpenReply {
    pub fn len(&self) -> usize {
        self.packed.len()
    }

    /// Starts a message about a mailing, whose code may lack its `MID-`.
    pub fn mailing_message(&mut self, code: &str, severity: &str) {
        if code.starts_with(|letter: char| letter.is_ascii_digit()) {
            self.message(&format!("MID-{code}"), severity);
        } else {
            self.message(code, severity);
        }
    }

    /// Starts a message.
    pub fn message(&mut self, code: &str, severity: &str) {
        self.giving = code.eq_ignore_ascii_case(NUMBER_GIVEN)
            && Gravity::read(severity) != Some(Gravity::Fatal);

        if !self.giving {
            push(&mut self.packed, Field::Message, code);
            push_filled(&mut self.packed, Field::Severity, severity);
        }
    }

    /// Adds a content to the current message.
    pub fn content(&mut self, key: &str, value: &str) -> Result<(), Finding> {
        if !self.giving {
            push(&mut self.packed, Field::ContentKey, key);
            push(&mut self.packed, Field::ContentValue, value);
        } else if key.eq_ignore_ascii_case("midNum") {
            let malformed = || MailId::malformed(&kind::MALFORMED_NUMBER_IN_RESPONSE, value);
            self.give(MailId::read(value).ok_or_else(malformed)?)?;
        } else if key.eq_ignore_ascii_case("psCode") {
            push(&mut self.packed, Field::PsCode, value);
        }
        Ok(())
    }

    pub fn give(&mut self, number: MailId) -> Result<(), Finding> {
        match self.number.replace(number) {
            Some(other) if other != number => Err(two_numbers(other, number)),
            _ => Ok(()),
        }
    }

    /// Adds any other field.
    pub fn field(&mut self, field: Field, text: &str) {
        let describes_dropped_message = self.giving && field == Field::Description;
        if !describes_dropped_message {
            push(&mut self.packed, field, text);
        }
    }

    /// Makes it ready for the next reply.
    pub(super) fn clear(&mut self) {
        self.item = None;
        self.number = None;
        self.packed.clear();
        self.giving = false;
    }
}

pub(super) fn two_numbers(first: MailId, second: MailId) -> Finding {
    Finding::of(&kind::TWO_NUMBERS).value(phrase!("{first} and {second}", first, second))
}
