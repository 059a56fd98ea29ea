//! The flags of `mailid print` for the paperwork of a deposit.

use std::path::PathBuf;

use mailid::{Paperwork, Printer, Result};

use super::given::Given;

#[derive(clap::Args)]
#[command(next_help_heading = "Paperwork")]
pub struct PaperworkArgs {
    /// Write a PDF page for the operator, with the counts, numbers, bundles, files and warnings
    #[arg(long, value_name = "FILE")]
    job_sheet: Option<PathBuf>,
    /// Write a label for each tray, as .pdf or .zpl; the mail must be sorted by pre-sorting code
    #[arg(long, value_name = "FILE")]
    tray_labels: Option<PathBuf>,
    /// Write a label for each container, or two for each pallet, as .pdf or .zpl
    #[arg(long, value_name = "FILE")]
    container_labels: Option<PathBuf>,
    /// Write a PDF with three CERTIFICATION sheets for each tray, for a request in certification mode
    #[arg(long, value_name = "FILE")]
    certification: Option<PathBuf>,
    /// The most pieces in one tray
    #[arg(long, value_name = "PIECES")]
    tray_size: Option<usize>,
    /// The most trays in one container
    #[arg(long, value_name = "TRAYS")]
    container_size: Option<usize>,
    /// The most trays on one pallet
    #[arg(long, value_name = "TRAYS", conflicts_with = "container_size")]
    pallet_size: Option<usize>,
    /// The name of bpost's customer, for the labels
    #[arg(long, value_name = "NAME")]
    customer_name: Option<String>,
    /// The deposit's number, for the paperwork [default: the one in the request]
    #[arg(long, value_name = "NUMBER")]
    deposit_number: Option<String>,
    /// The printer profile for tray and container labels in ZPL [default: --printer if the pieces are ZPL, else zebra-203]
    #[arg(long, value_name = "NAME|FILE")]
    label_printer: Option<PathBuf>,
}

impl PaperworkArgs {
    pub fn paperwork(self) -> Result<Paperwork> {
        let label_printer = self.label_printer.map(Printer::load).transpose()?;

        Ok(Paperwork::new()
            .given(self.job_sheet, Paperwork::job_sheet)
            .given(self.tray_labels, Paperwork::tray_labels)
            .given(self.container_labels, Paperwork::container_labels)
            .given(self.certification, Paperwork::certification)
            .given(self.tray_size, Paperwork::tray_size)
            .given(self.container_size, Paperwork::container_size)
            .given(self.pallet_size, Paperwork::pallet_size)
            .given(self.customer_name, Paperwork::customer_name)
            .given(self.deposit_number, Paperwork::deposit_number)
            .given(label_printer, Paperwork::label_printer))
    }
}
