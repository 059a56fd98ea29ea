//! What a user says about a deposit.

use std::path::PathBuf;

use super::part::DepositPart;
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
    /// Replaces all that was announced. From an earlier request, all stays that the job leaves unsaid.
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
    pub(super) model_name: Option<String>,
    pub(super) model_user: Option<String>,
    pub(super) bill_to: Option<u32>,
    pub(super) depositor: Option<u32>,
    pub(super) invoice_reference: Option<String>,
    pub(super) weight: Option<u32>,
    pub(super) metering_number: Option<String>,
    pub(super) description: Option<String>,
    pub(super) auto_validate: bool,
    pub(super) invoice_grouping: Option<String>,
    pub(super) annex_type: Option<String>,
    pub(super) metering_price: Option<String>,
    pub(super) parts: Vec<DepositPart>,
    /// Each id with its quantity; without one, it is for all pieces.
    pub(super) options: Vec<(u32, Option<u32>)>,

    // What gives the weights of letters.
    pub(super) manifests: Vec<PathBuf>,
    pub(super) paper_weight: Option<f64>,
    pub(super) paper_size: Option<(f64, f64)>,
    pub(super) envelope_weight: Option<f64>,

    defaults: Option<Box<DepositJob>>,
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

    /// The deposit model in e-MassPost, and the user who made it. An empty one counts as not given.
    pub fn model(mut self, name: impl Into<String>, user: impl Into<String>) -> Self {
        self.model_name = Some(name.into()).filter(|name| !name.is_empty());
        self.model_user = Some(user.into()).filter(|user| !user.is_empty());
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

    /// Your name for the deposits that bpost is to put on one invoice.
    pub fn invoice_grouping(mut self, name: impl Into<String>) -> Self {
        self.invoice_grouping = Some(name.into());
        self
    }

    /// The annex type, as a code from e-MassPost. bpost wants one if the contract has several.
    pub fn annex_type(mut self, code: impl Into<String>) -> Self {
        self.annex_type = Some(code.into());
        self
    }

    /// The price that the pieces are franked at, for a model with a franking machine.
    pub fn metering_price(mut self, price: impl Into<String>) -> Self {
        self.metering_price = Some(price.into());
        self
    }

    /// Adds one of several weights, in place of [`Self::pieces`] and [`Self::weight`]. The parts
    /// replace those of an earlier request.
    pub fn part(mut self, part: DepositPart) -> Self {
        self.parts.push(part);
        self
    }

    /// Takes the counts and weights from the sheets that the manifest of a run of letters gives
    /// each piece. Add one for each run; a piece that several list counts once.
    ///
    /// ```no_run
    /// mailid::DepositJob::new(["request.xml"])
    ///     .manifest("machine.csv")
    ///     .manifest("by-hand.csv")
    ///     .paper_weight(80.0)
    ///     .envelope_weight(4.2)
    ///     .model("Addressed mail", "jdoe")
    ///     .bill_to(1234567)
    ///     .invoice_reference("PO-881")
    ///     .write("deposit.xml")?;
    /// # Ok::<(), mailid::Error>(())
    /// ```
    pub fn manifest(mut self, csv: impl Into<PathBuf>) -> Self {
        self.manifests.push(csv.into());
        self
    }

    /// The weight of the letters' paper in grams a square metre, for [`Self::manifest`].
    pub fn paper_weight(mut self, grammage: f64) -> Self {
        self.paper_weight = Some(grammage);
        self
    }

    /// The size of a sheet in mm, for [`Self::manifest`]. The default is A4.
    pub fn paper_size(mut self, width: f64, height: f64) -> Self {
        self.paper_size = Some((width, height));
        self
    }

    /// The grams of one envelope with all that goes in besides the letter, for [`Self::manifest`].
    pub fn envelope_weight(mut self, grams: f64) -> Self {
        self.envelope_weight = Some(grams);
        self
    }

    /// Orders an option for all pieces, by its id in e-MassPost.
    pub fn option(mut self, id: u32) -> Self {
        self.options.push((id, None));
        self
    }

    /// Orders an option for so many pieces. With 0, it takes the option off.
    pub fn option_for(mut self, id: u32, quantity: u32) -> Self {
        self.options.push((id, Some(quantity)));
        self
    }

    /// Takes the terms that this job lacks from a shop's `usual` ones: the model, accounts, invoice,
    /// weights, metering, annex type and options. An earlier announcement keeps its own.
    ///
    /// ```
    /// use mailid::DepositJob;
    ///
    /// # let folder = tempfile::tempdir().unwrap();
    /// # let out = folder.path().join("deposit.xml");
    /// let usual = DepositJob::default().model("Addressed mail", "jdoe").bill_to(1234567).option(651);
    /// DepositJob::new(["examples/request.xml"])
    ///     .defaults(usual)
    ///     .date("2035-01-15")
    ///     .invoice_reference("PO-881")
    ///     .weight(18)
    ///     .write(out)?;
    /// # Ok::<(), mailid::Error>(())
    /// ```
    pub fn defaults(mut self, usual: DepositJob) -> Self {
        self.defaults = Some(Box::new(usual));
        self
    }

    /// This job, with the usual terms where it has none.
    pub(super) fn with_defaults(&self) -> Self {
        let job = self.clone();
        let Some(usual) = self.defaults.clone() else {
            return job;
        };

        Self {
            model_name: job.model_name.or(usual.model_name),
            model_user: job.model_user.or(usual.model_user),
            bill_to: job.bill_to.or(usual.bill_to),
            depositor: job.depositor.or(usual.depositor),
            invoice_reference: job.invoice_reference.or(usual.invoice_reference),
            invoice_grouping: job.invoice_grouping.or(usual.invoice_grouping),
            weight: job.weight.or(usual.weight.filter(|_| job.parts.is_empty())),
            paper_weight: job.paper_weight.or(usual.paper_weight),
            paper_size: job.paper_size.or(usual.paper_size),
            envelope_weight: job.envelope_weight.or(usual.envelope_weight),
            metering_number: job.metering_number.or(usual.metering_number),
            metering_price: job.metering_price.or(usual.metering_price),
            annex_type: job.annex_type.or(usual.annex_type),
            options: [usual.options, job.options].concat(),
            ..job
        }
    }
}
