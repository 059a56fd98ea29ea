//! Which numbers are in use, by which mailing and until when.

pub(crate) mod claims;
pub(crate) mod runs;
mod store;
pub(crate) mod turn;

use std::path::{Path, PathBuf};

use serde::Serialize;

use crate::finding::{Error, Result};
use crate::mailing::number::MailId;
use crate::support::clock;
use store::Store;

/// The file that keeps MAIL ID numbers from being used twice. It holds no names or addresses.
///
/// Any number of threads and processes may share one; they take turns.
#[derive(Clone, Debug)]
pub struct Ledger {
    path: PathBuf,
}

/// Consecutive numbers that a mailing holds, or once held.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Holding {
    /// The `mailingRef`; empty for a table that was numbered elsewhere.
    pub mailing: String,
    /// The `customerId`; empty if it is not known.
    pub customer: String,
    /// The first number.
    #[serde(serialize_with = "as_text")]
    pub first: MailId,
    /// The last number.
    #[serde(serialize_with = "as_text")]
    pub last: MailId,
    /// How many numbers these are.
    pub count: u64,
    /// Whether this ledger handed them out, and did not just record them.
    pub made_here: bool,
    /// The day they were recorded, as `YYYY-MM-DD`.
    pub recorded: String,
    /// The last day of the hold, as `YYYY-MM-DD`.
    pub held_until: String,
    /// Whether that day is past, so that another mailing may take them.
    pub expired: bool,
}

/// JSON readers round a number of 18 digits.
fn as_text<S: serde::Serializer>(number: &MailId, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_str(number)
}

impl Ledger {
    /// The ledger in this file, which is created when numbers are first recorded.
    pub fn at(path: impl Into<PathBuf>) -> Self {
        Self { path: path.into() }
    }

    /// The ledger `mailid/ledger.sqlite` in the user's data folder.
    pub fn of_user() -> Result<Self> {
        let data = crate::support::state::user_folder("XDG_DATA_HOME", ".local/share")
            .ok_or_else(|| Error::usage("this user has no data folder; name a --ledger FILE"))?;
        Ok(Self::at(data.join("ledger.sqlite")))
    }

    /// The ledger's file.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// Every holding, expired ones included, the oldest first.
    pub fn holdings(&self) -> Result<Vec<Holding>> {
        let (entries, today) = (
            Store::read(&self.path)?.entries()?,
            clock::today().to_string(),
        );
        let runs = entries
            .iter()
            .flat_map(|entry| entry.runs.iter().map(move |run| (entry, run)));
        let holdings = runs.filter_map(|(entry, &(first, last))| {
            Some(Holding {
                mailing: entry.reference.clone(),
                customer: entry.customer.clone(),
                first: MailId::from_value(first)?,
                last: MailId::from_value(last)?,
                count: last - first + 1,
                made_here: entry.replaces.is_some(),
                recorded: entry.recorded.clone(),
                held_until: entry.held_until.clone(),
                expired: entry.held_until < today,
            })
        });
        Ok(holdings.collect())
    }

    /// The holdings with the number in a scanned or typed `barcode`, the longest held first.
    pub fn find(&self, barcode: &str) -> Result<Vec<Holding>> {
        let text = MailId::scanned_text(barcode);
        let number = MailId::read(text).ok_or_else(|| {
            MailId::malformed(&crate::finding::kind::MALFORMED_NUMBER, text)
                .fix("scan it again, or type the digits under the bars")
        })?;
        let mut holdings = self.holdings()?;
        holdings.retain(|holding| (holding.first..=holding.last).contains(&number));
        holdings.sort_by(|a, b| b.held_until.cmp(&a.held_until));
        Ok(holdings)
    }
}
