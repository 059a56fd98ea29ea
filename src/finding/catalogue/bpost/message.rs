//! What is known of each of bpost's messages.

use crate::finding::severity::Severity;
use crate::language::term;

/// bpost's severities.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Gravity {
    Info,
    Warn,
    Error,
    Fatal,
}

impl Gravity {
    pub fn read(text: &str) -> Option<Self> {
        if text.eq_ignore_ascii_case("WARNING") {
            return Some(Self::Warn);
        }
        [Self::Info, Self::Warn, Self::Error, Self::Fatal]
            .into_iter()
            .find(|gravity| gravity.name().eq_ignore_ascii_case(text))
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Info => "INFO",
            Self::Warn => "WARN",
            Self::Error => "ERROR",
            Self::Fatal => "FATAL",
        }
    }
}

/// What a code says of the data that was sent. Neither the status nor the gravity tells this:
/// bpost skips a whole mailing with status 100 and a WARN.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Effect {
    /// The data is stored, or the action done, all the same.
    Stored,
    /// bpost does not hold the addresses and numbers.
    NotStored,
    /// What was asked has not happened, and all is as it was.
    NotDone,
    /// No address check of the file has happened, wherever the message stands. Its other actions have.
    NotChecked,
    /// The code does not tell.
    Unsure,
}

impl Effect {
    pub fn stops(self) -> bool {
        match self {
            Self::NotStored | Self::NotDone | Self::NotChecked => true,
            Self::Stored | Self::Unsure => false,
        }
    }

    /// In a few words; `None` where nothing is lost or nothing is known.
    pub fn loss(self) -> Option<&'static str> {
        match self {
            Self::NotStored => Some(term!("not stored")),
            Self::NotDone | Self::NotChecked => Some(term!("not done")),
            Self::Stored | Self::Unsure => None,
        }
    }
}

/// What bpost means by a code.
#[derive(Clone, Copy, Debug)]
pub(crate) struct BpostMessage {
    /// The usual one, for a code that comes without, as in a table.
    pub gravity: Gravity,
    pub effect: Effect,
    pub meaning: &'static str,
    pub remedy: &'static str,
}

impl BpostMessage {
    /// Ours, for the message with this `gravity`. bpost's ERROR alone stops nothing: it is mostly
    /// about an address, which still prints.
    pub fn severity(&self, gravity: Gravity) -> Severity {
        match gravity {
            _ if self.effect.stops() => Severity::Error,
            Gravity::Fatal => Severity::Error,
            Gravity::Warn | Gravity::Error => Severity::Warning,
            Gravity::Info => Severity::Note,
        }
    }
}

/// The numbers of some codes with spaces between, their usual gravity, their effect, what they mean
/// and what to do.
pub(super) type Row = (&'static str, Gravity, Effect, &'static str, &'static str);
