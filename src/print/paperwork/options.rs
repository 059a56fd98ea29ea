//! Which paperwork a job wants.

use std::path::{Path, PathBuf};

use crate::finding::{Error, Phrase, Result, phrase};
use crate::layout::printer::Printer;
use crate::mailing::Mailing;
use crate::output::target::{Output, OutputFormat};
use crate::support::text::tidy;

/// The paper that goes with a deposit, for [`PrintJob::paperwork`](crate::PrintJob::paperwork).
///
/// It describes the pieces that the run prints, and appears together with them or not at all.
///
/// ```
/// use mailid::{Output, Paperwork, PrintJob};
///
/// # let folder = tempfile::tempdir().unwrap();
/// # let folder = folder.path();
/// let paperwork = Paperwork::new().tray_size(25).job_sheet(folder.join("job.pdf"));
///
/// PrintJob::new(["examples/request.xml", "examples/response.xml"])
///     .paperwork(paperwork)
///     .print(Output::file(folder.join("envelopes.pdf")))?;
/// assert!(folder.join("job.pdf").exists());
/// # Ok::<(), mailid::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Paperwork {
    pub(super) tray_size: Option<usize>,
    pub(super) load: Option<Load>,
    pub(super) customer: String,
    pub(super) deposit: String,
    pub(super) label_printer: Option<Printer>,

    pub(super) tray_labels: Option<PathBuf>,
    pub(super) container_labels: Option<PathBuf>,
    pub(super) certification: Option<PathBuf>,
    pub(super) job_sheet: Option<PathBuf>,
}

/// What trays travel in, and how many at a time.
#[derive(Clone, Copy, Debug)]
pub(super) struct Load {
    pub carrier: Carrier,
    pub trays: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Carrier {
    Container,
    Pallet,
}

impl Paperwork {
    /// No paperwork yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// The most pieces in one tray.
    #[must_use]
    pub fn tray_size(mut self, pieces: usize) -> Self {
        self.tray_size = Some(pieces);
        self
    }

    /// The most trays in one container. It replaces [`Self::pallet_size`].
    #[must_use]
    pub fn container_size(mut self, trays: usize) -> Self {
        let carrier = Carrier::Container;
        self.load = Some(Load { carrier, trays });
        self
    }

    /// The most trays on one pallet, which gets two labels. It replaces [`Self::container_size`].
    #[must_use]
    pub fn pallet_size(mut self, trays: usize) -> Self {
        let carrier = Carrier::Pallet;
        self.load = Some(Load { carrier, trays });
        self
    }

    /// The name of bpost's customer, which labels need.
    #[must_use]
    pub fn customer_name(mut self, name: impl AsRef<str>) -> Self {
        self.customer = tidy(name.as_ref());
        self
    }

    /// The deposit's number. The default is the request's `depositIdentifier`.
    #[must_use]
    pub fn deposit_number(mut self, number: impl AsRef<str>) -> Self {
        self.deposit = tidy(number.as_ref());
        self
    }

    /// The printer of tray and container labels in ZPL. The default is the job's printer if the
    /// pieces are ZPL too, and else `zebra-203`.
    #[must_use]
    pub fn label_printer(mut self, printer: Printer) -> Self {
        self.label_printer = Some(printer);
        self
    }

    /// Writes a label for each tray of mail that is sorted by sort plan.
    #[must_use]
    pub fn tray_labels(mut self, pdf_or_zpl: impl Into<PathBuf>) -> Self {
        self.tray_labels = Some(pdf_or_zpl.into());
        self
    }

    /// Writes a label for each container, or two for each pallet.
    #[must_use]
    pub fn container_labels(mut self, pdf_or_zpl: impl Into<PathBuf>) -> Self {
        self.container_labels = Some(pdf_or_zpl.into());
        self
    }

    /// Writes three CERTIFICATION sheets for each tray of a request in mode C.
    #[must_use]
    pub fn certification(mut self, pdf: impl Into<PathBuf>) -> Self {
        self.certification = Some(pdf.into());
        self
    }

    /// Writes one page with the run's counts, numbers, bundles, files and warnings.
    #[must_use]
    pub fn job_sheet(mut self, pdf: impl Into<PathBuf>) -> Self {
        self.job_sheet = Some(pdf.into());
        self
    }
}

impl Paperwork {
    pub(in crate::print) fn files(&self) -> impl Iterator<Item = &Path> {
        self.label_files().chain(self.sheet_files())
    }

    pub(super) fn label_files(&self) -> impl Iterator<Item = &Path> {
        let files = [&self.tray_labels, &self.container_labels];
        files.into_iter().filter_map(Option::as_deref)
    }

    fn sheet_files(&self) -> impl Iterator<Item = &Path> {
        let files = [&self.certification, &self.job_sheet];
        files.into_iter().filter_map(Option::as_deref)
    }

    /// The deposit number of `mailing`, if it is known.
    pub(super) fn deposit_of<'a>(&'a self, mailing: &'a Mailing) -> Option<&'a str> {
        let numbers = [self.deposit.as_str(), mailing.deposit.as_str()];
        numbers.into_iter().find(|number| !number.is_empty())
    }

    pub(super) fn carrier(&self) -> Option<Carrier> {
        self.load.map(|load| load.carrier)
    }

    /// Refuses options that are missing, idle or at odds, for pieces in this format.
    pub(in crate::print) fn validate(&self, pieces: OutputFormat) -> Result<()> {
        for file in self.label_files() {
            if format_of(file).is_none() {
                return Err(Error::usage(phrase!(
                    "cannot write {file}: labels are written to a file that ends in .pdf or .zpl",
                    file = file.display()
                )));
            }
        }
        for file in self.sheet_files() {
            if format_of(file) != Some(OutputFormat::Pdf) {
                return Err(Error::usage(phrase!(
                    "cannot write {file}: A4 sheets are written to a file that ends in .pdf",
                    file = file.display()
                )));
            }
        }

        match self.fault(pieces) {
            Some(fault) => Err(Error::usage(fault)),
            None => Ok(()),
        }
    }

    fn fault(&self, pieces: OutputFormat) -> Option<Phrase> {
        let has_files = self.files().next().is_some();
        let has_labels = self.label_files().next().is_some();
        let has_details =
            self.tray_size.is_some() || !self.customer.is_empty() || !self.deposit.is_empty();
        let is_zpl = |file: &Path| format_of(file) == Some(OutputFormat::Zpl);
        let is_on_pallets = self.carrier() == Some(Carrier::Pallet);

        let fault = if has_files && pieces == OutputFormat::Png {
            phrase!("a PNG proof is not deposited, so it has no paperwork; print to PDF or ZPL")
        } else if self.tray_size == Some(0) || self.load.is_some_and(|load| load.trays == 0) {
            phrase!("--tray-size, --container-size and --pallet-size must be 1 or more")
        } else if self.tray_size.is_none() && (has_labels || self.load.is_some()) {
            phrase!("labels, containers and pallets need --tray-size, the most pieces in one tray")
        } else if has_labels && self.customer.is_empty() {
            phrase!("bpost asks the customer's name on each label; give --customer-name")
        } else if self.container_labels.is_some() && self.load.is_none() {
            phrase!(
                "--container-labels needs --container-size or --pallet-size, the most trays in one"
            )
        } else if is_on_pallets && self.container_labels.as_deref().is_some_and(is_zpl) {
            phrase!("bpost asks A4 or A5 sheets on a pallet; end --container-labels in .pdf")
        } else if self.label_printer.is_some() && !self.label_files().any(is_zpl) {
            phrase!("--label-printer is for --tray-labels or --container-labels in ZPL")
        } else if has_details && !has_files {
            phrase!(
                "no paperwork is asked for; give --tray-labels, --container-labels, --certification or --job-sheet"
            )
        } else {
            return None;
        };
        Some(fault)
    }
}

/// PDF or ZPL, by the file's extension.
pub(super) fn format_of(file: &Path) -> Option<OutputFormat> {
    let format = Output::file(file).chosen_format().ok();
    format.filter(|format| matches!(format, OutputFormat::Pdf | OutputFormat::Zpl))
}
