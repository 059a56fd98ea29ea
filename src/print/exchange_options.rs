//! What a job may know of the sender and of earlier mailings, beyond what its files say.

use crate::exchange::foresight;
use crate::exchange::request::Request;
use crate::finding::{Findings, Severity};
use crate::ledger::Ledger;
use crate::mailing::CustomerId;

#[derive(Clone, Debug, Default)]
pub(super) struct ExchangeOptions {
    pub sent_twice: bool,
    pub trusts_response: bool,
    pub barcode_id: Option<BarcodeId>,
    pub consulted_ledger: Option<Ledger>,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum BarcodeId {
    /// That of whoever sends this mailing.
    OfSender(u32),
    /// That of a shop which may also print for others.
    Usual { id: u32, customer: Option<u32> },
}

impl ExchangeOptions {
    /// What bpost would say of the numbers with another barcode id than the sender's.
    pub fn numbers_of_others(&self, request: &Request) -> Findings {
        let (id, shop) = match self.barcode_id {
            None => return Findings::default(),
            Some(BarcodeId::OfSender(id)) => return foresight::numbers_of_others(request, id),
            Some(BarcodeId::Usual { id, customer }) => (id, customer),
        };

        let customer = request.customer();
        let shop = shop.map(|shop| CustomerId::new(shop.to_string()));
        let findings = foresight::numbers_of_others(request, id);

        if shop.is_none() || customer.is_unknown() {
            findings.capped(Severity::Warning)
        } else if shop == Some(customer) {
            findings
        } else {
            Findings::default()
        }
    }
}
