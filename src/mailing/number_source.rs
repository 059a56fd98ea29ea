//! Whether the numbers that a mailing brings are ones that its sender may send.

use super::model::Mailing;
use super::number::MailId;
use crate::finding::{Finding, counted, kind, phrase};

impl Mailing {
    /// The finding if it has numbers that bpost made.
    pub fn numbers_of_bpost(&self) -> Option<Finding> {
        let finding = || Finding::of(&kind::NUMBERS_MADE_BY_BPOST);
        self.numbers_that(MailId::is_made_by_bpost, finding)
    }

    /// The finding if it has a customer's numbers with another barcode id than `own`.
    pub fn numbers_of_others(&self, own: u32) -> Option<Finding> {
        let is_others = |number: MailId| !number.is_made_by_bpost() && number.barcode_id() != own;
        let finding = || {
            Finding::of(&kind::NUMBERS_OF_OTHER_BARCODE_ID)
                .limit(phrase!("barcode id {id}", id = format_args!("{own:05}")))
        };
        self.numbers_that(is_others, finding)
    }

    /// One finding for them all. It names no item, since leaving some out is no remedy.
    fn numbers_that(
        &self,
        is_faulty: impl Fn(MailId) -> bool,
        finding: impl FnOnce() -> Finding,
    ) -> Option<Finding> {
        let entries = self.entries.iter();
        let mut faulty = entries.filter(|entry| entry.number.is_some_and(&is_faulty));
        let first = faulty.next()?;

        let count = counted(1 + faulty.count() as u64, "number");
        let finding = finding().value(phrase!(
            "{numbers}, from {first} on",
            numbers = count,
            first = first.number?
        ));
        Some(self.locate(finding).line(first.line))
    }
}
