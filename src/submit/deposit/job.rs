//! What a user says about a deposit.

use crate::input::Input;
use crate::mailing::MailingRef;
use crate::submit::deposit_id::DepositId;
use crate::table::TableOptions;

/// What a deposit request asks for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum DepositAction {
    /// Announces a deposit.
    #[default]
    Create,
    /// Replaces all that was announced.
    Update,
    /// Makes it final, which earns the authorisation to deposit.
    Validate,
    /// Withdraws it.
    Delete,
}

/// Writes the deposit request for a mailing.
///
/// ```
/// # let folder = tempfile::tempdir().unwrap();
/// # let out = folder.path().join("deposit.xml");
/// let written = mailid::DepositJob::new(["examples/request.xml"])
///     .date("2035-01-15")
///     .model("Addressed mail", "jdoe")
///     .bill_to(1234567)
///     .invoice_reference("PO-881")
///     .weight(18)
///     .write(out)?;
/// assert_eq!(written.pieces(), 40);
/// # Ok::<(), mailid::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct DepositJob {
    pub(super) inputs: Vec<Input>,
    pub(super) table: TableOptions,
    pub(super) action: DepositAction,
    pub(super) sent_twice: bool,

    // Which deposit, of which mailing.
    pub(super) mailing: Option<MailingRef>,
    pub(super) id: Option<DepositId>,
    pub(super) deposit_is_master: bool,

    // What is announced.
    pub(super) pieces: Option<u32>,
    pub(super) date: Option<String>,
    pub(super) model: Option<DepositModel>,
    pub(super) bill_to: Option<u32>,
    pub(super) depositor: Option<u32>,
    pub(super) invoice_reference: Option<String>,
    pub(super) weight: Option<u32>,
    pub(super) metering_number: Option<String>,
    pub(super) description: Option<String>,
    pub(super) auto_validate: bool,
}

/// The terms of a deposit, as someone has saved them in e-MassPost.
#[derive(Clone, Debug)]
pub(super) struct DepositModel {
    pub name: String,
    pub user: String,
}

impl DepositJob {
    /// A job on a mailing's request or table, with or without its response; on an earlier deposit
    /// request; or on no file at all.
    pub fn new(inputs: impl IntoIterator<Item = impl Into<Input>>) -> Self {
        Self {
            inputs: inputs.into_iter().map(Into::into).collect(),
            ..Self::default()
        }
    }

    /// How to read a table.
    pub fn table(mut self, table: TableOptions) -> Self {
        self.table = table;
        self
    }

    /// What to ask for. To validate or delete, only the deposit's reference or number is needed.
    pub fn action(mut self, action: DepositAction) -> Self {
        self.action = action;
        self
    }

    /// As [`PrintJob::sent_twice`](crate::PrintJob::sent_twice).
    pub fn sent_twice(mut self, sent_twice: bool) -> Self {
        self.sent_twice = sent_twice;
        self
    }

    /// The `mailingRef`: it chooses among the mailings of a request, or names that of a table.
    pub fn mailing(mut self, reference: impl Into<String>) -> Self {
        self.mailing = Some(MailingRef::new(reference));
        self
    }

    /// The deposit's reference. The default is the one that the files name, else the `mailingRef`.
    pub fn reference(mut self, reference: impl Into<String>) -> Self {
        self.id = Some(DepositId::reference(reference));
        self
    }

    /// Names the deposit by the temporary number that bpost gave it, in place of a reference.
    pub fn temporary_number(mut self, number: impl Into<String>) -> Self {
        self.id = Some(DepositId::temporary_number(number));
        self
    }

    /// Makes the deposit the master. It is so anyway if the mailing names it, or no mailing is given.
    pub fn deposit_is_master(mut self, deposit_is_master: bool) -> Self {
        self.deposit_is_master = deposit_is_master;
        self
    }

    /// The pieces to deposit. The default is all of the mailing.
    pub fn pieces(mut self, pieces: u32) -> Self {
        self.pieces = Some(pieces);
        self
    }

    /// The day of the deposit, as `YYYY-MM-DD`. The default is the mailing's expected delivery date.
    pub fn date(mut self, date: impl Into<String>) -> Self {
        self.date = Some(date.into());
        self
    }

    /// The deposit model in e-MassPost, and the user who made it.
    pub fn model(mut self, name: impl Into<String>, user: impl Into<String>) -> Self {
        self.model = Some(DepositModel {
            name: name.into(),
            user: user.into(),
        });
        self
    }

    /// The account to bill.
    pub fn bill_to(mut self, account: u32) -> Self {
        self.bill_to = Some(account);
        self
    }

    /// The party that brings the mail, if it is not the customer.
    pub fn depositor(mut self, id: u32) -> Self {
        self.depositor = Some(id);
        self
    }

    /// The reference on bpost's invoice.
    pub fn invoice_reference(mut self, reference: impl Into<String>) -> Self {
        self.invoice_reference = Some(reference.into());
        self
    }

    /// The weight of one piece, in grams.
    pub fn weight(mut self, grams: u32) -> Self {
        self.weight = Some(grams);
        self
    }

    /// The number of the franking machine or postage-paid mark.
    pub fn metering_number(mut self, number: impl Into<String>) -> Self {
        self.metering_number = Some(number.into());
        self
    }

    /// A remark about the deposit.
    pub fn description(mut self, text: impl Into<String>) -> Self {
        self.description = Some(text.into());
        self
    }

    /// Has bpost validate the deposit as soon as it has all its addresses.
    pub fn auto_validate(mut self, auto_validate: bool) -> Self {
        self.auto_validate = auto_validate;
        self
    }
}
