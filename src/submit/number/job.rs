//! What a user says about the numbering.

use std::ops::RangeInclusive;
use std::panic::AssertUnwindSafe;
use std::path::PathBuf;
use std::sync::Arc;

use crate::input::Input;
use crate::language::Language;
use crate::layout::printer::Printer;
use crate::layout::template::Template;
use crate::ledger::Ledger;
use crate::mailing::MailingRef;
use crate::rules::SizeClass;
use crate::submit::deposit_id::DepositId;
use crate::table::TableOptions;

const DEFAULT_DIGITS: u32 = 7;

/// Numbers a request or address list, and writes the file to upload to bpost and then to print.
///
/// ```
/// use mailid::{Input, Ledger, NumberJob};
///
/// # let folder = tempfile::tempdir().unwrap();
/// # let (ledger, out) = (folder.path().join("ledger"), folder.path().join("out.csv"));
/// let list = Input::bytes("list.csv", "name,street,postcode,city\nAn Maes,Meir 1,2000,Antwerpen");
/// let ledger = Ledger::at(ledger);
/// NumberJob::new(list).barcode_id(12345).ledger(ledger.clone()).write(out)?;
/// assert_eq!(ledger.find("JJBEA10123450000001")?.len(), 1);
/// # Ok::<(), mailid::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct NumberJob {
    pub(super) input: Input,
    pub(super) table: TableOptions,

    // The numbers.
    pub(super) ledger: Option<Ledger>,
    pub(super) barcode_id: Option<u32>,
    pub(super) digits: u32,
    pub(super) range: Option<RangeInclusive<u64>>,
    pub(super) renumber: bool,
    pub(super) by_bpost: bool,

    // The mailing.
    pub(super) reference: Option<MailingRef>,
    pub(super) delivery: Option<String>,
    pub(super) deposit: Option<DepositId>,
    pub(super) size_class: Option<SizeClass>,
    pub(super) priority: Option<Priority>,
    pub(super) sequenced: bool,
    pub(super) presort: Option<Input>,
    pub(super) presorted_by_bpost: bool,
    pub(super) presort_version: Option<u32>,

    // Faulty rows.
    /// The job promises to be unwind safe, and only ever reads its template.
    pub(super) template: Option<Arc<AssertUnwindSafe<Template>>>,
    pub(super) printer: Option<Printer>,
    pub(super) skip_invalid: bool,
    pub(super) drop_duplicates: bool,
    pub(super) rejects: Option<PathBuf>,
    pub(super) findings: Option<PathBuf>,
    pub(super) language: Language,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Priority {
    Prior,
    NonPrior,
}

impl Priority {
    /// As it stands in an item.
    pub fn code(self) -> &'static str {
        match self {
            Self::Prior => "P",
            Self::NonPrior => "NP",
        }
    }
}

impl NumberJob {
    /// A job for this request or list.
    pub fn new(input: impl Into<Input>) -> Self {
        Self {
            input: input.into(),
            table: TableOptions::new(),
            ledger: None,
            barcode_id: None,
            digits: DEFAULT_DIGITS,
            range: None,
            renumber: false,
            by_bpost: false,
            reference: None,
            delivery: None,
            deposit: None,
            size_class: None,
            priority: None,
            sequenced: false,
            presort: None,
            presorted_by_bpost: false,
            presort_version: None,
            template: None,
            printer: None,
            skip_invalid: false,
            drop_duplicates: false,
            rejects: None,
            findings: None,
            language: Language::En,
        }
    }

    /// How to read a table.
    pub fn table(mut self, table: TableOptions) -> Self {
        self.table = table;
        self
    }

    /// The ledger. The default is [`Ledger::by_default`].
    pub fn ledger(mut self, ledger: Ledger) -> Self {
        self.ledger = Some(ledger);
        self
    }

    /// The five-digit barcode id that bpost assigned. Needed to make numbers.
    pub fn barcode_id(mut self, id: u32) -> Self {
        self.barcode_id = Some(id);
        self
    }

    /// The length of the piece number: 7 (the default), 9 or 11.
    pub fn digits(mut self, digits: u32) -> Self {
        self.digits = digits;
        self
    }

    /// Uses only these piece numbers, leaving the others to other machines or applications.
    pub fn range(mut self, range: RangeInclusive<u64>) -> Self {
        self.range = Some(range);
        self
    }

    /// Replaces the numbers that the input has, which are otherwise kept.
    pub fn renumber(mut self, renumber: bool) -> Self {
        self.renumber = renumber;
        self
    }

    /// Leaves the numbering to bpost (`genMID`).
    pub fn numbered_by_bpost(mut self, by_bpost: bool) -> Self {
        self.by_bpost = by_bpost;
        self
    }

    /// The `mailingRef`. For a list, the default comes from its name, addresses and delivery date.
    pub fn mailing_reference(mut self, reference: impl Into<String>) -> Self {
        self.reference = Some(MailingRef::new(reference));
        self
    }

    /// The expected delivery date, as `YYYY-MM-DD`.
    pub fn delivery(mut self, date: impl Into<String>) -> Self {
        self.delivery = Some(date.into());
        self
    }

    /// Links the mailing to this deposit, which is then the master.
    pub fn deposit_reference(mut self, reference: impl Into<String>) -> Self {
        self.deposit = Some(DepositId::reference(reference));
        self
    }

    /// Whether the pieces are Large. For a list, the default is Small, or Large with Round & Sequence.
    pub fn large(mut self, large: bool) -> Self {
        self.size_class = Some(if large {
            SizeClass::Large
        } else {
            SizeClass::Small
        });
        self
    }

    /// Whether pieces without a priority of their own are Prior. For a list, the default is not.
    pub fn prior(mut self, prior: bool) -> Self {
        self.priority = Some(if prior {
            Priority::Prior
        } else {
            Priority::NonPrior
        });
        self
    }

    /// Asks for Round & Sequence.
    pub fn round_and_sequence(mut self, sequenced: bool) -> Self {
        self.sequenced = sequenced;
        self
    }

    /// Fills each `psCode` from this pre-sorting file, with the codes of the delivery day.
    pub fn presort(mut self, codes: impl Into<Input>) -> Self {
        self.presort = Some(codes.into());
        self
    }
}

/// Faulty rows.
impl NumberJob {
    /// Numbers the valid pieces even if others are not, or could not be printed. Their rows go to
    /// the [`rejects`](Self::rejects).
    ///
    /// ```
    /// use mailid::{Input, Ledger, NumberJob};
    ///
    /// # let folder = tempfile::tempdir().unwrap();
    /// # let (ledger, out) = (folder.path().join("ledger"), folder.path().join("out.csv"));
    /// let list = "name,street,postcode,city\n#N/A,Meir 1,2000,Antwerpen\nAn Maes,Meir 2,2000,Antwerpen";
    /// let written = NumberJob::new(Input::bytes("list.csv", list))
    ///     .barcode_id(12345)
    ///     .ledger(Ledger::at(ledger))
    ///     .skip_invalid(true)
    ///     .write(out)?;
    ///
    /// assert_eq!((written.pieces(), written.rejected()), (1, 1));
    /// assert!(written.rejects().unwrap().exists());
    /// # Ok::<(), mailid::Error>(())
    /// ```
    pub fn skip_invalid(mut self, skip: bool) -> Self {
        self.skip_invalid = skip;
        self
    }

    /// Keeps only the first piece for one person at one address. The rows of the others go to the
    /// [`rejects`](Self::rejects).
    pub fn drop_duplicates(mut self, drop: bool) -> Self {
        self.drop_duplicates = drop;
        self
    }

    /// Where the rows that are left out go, whole and with their reasons: a list that is valid input
    /// once it is corrected. The default is the output's name, ending in `.rejects.xlsx`.
    pub fn rejects(mut self, csv_or_xlsx: impl Into<PathBuf>) -> Self {
        self.rejects = Some(csv_or_xlsx.into());
        self
    }

    /// Reads a PDF's addresses from this template's window, and makes a piece invalid that it cannot
    /// print. [`Self::skip_invalid`] otherwise goes
    /// by the default of [`PrintJob::template`](crate::PrintJob::template).
    pub fn template(mut self, template: Template) -> Self {
        self.template = Some(Arc::new(AssertUnwindSafe(template)));
        self
    }

    /// Makes a piece invalid that this printer cannot print.
    pub fn printer(mut self, printer: Printer) -> Self {
        self.printer = Some(printer);
        self
    }

    /// Writes every place of every finding, as [`PrintJob::findings`](crate::PrintJob::findings) does.
    pub fn findings(mut self, csv_or_xlsx: impl Into<PathBuf>) -> Self {
        self.findings = Some(csv_or_xlsx.into());
        self
    }

    /// The language of the reasons in the files of findings and rejects. The request does not
    /// depend on it.
    pub fn language(mut self, language: Language) -> Self {
        self.language = language;
        self
    }
}
