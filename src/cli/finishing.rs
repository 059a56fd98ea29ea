//! The flags that say how a run is ordered, imposed and marked.

use std::path::PathBuf;

use clap::builder::RangedU64ValueParser;
use mailid::{BundleLevel, Imposition, PrintJob, SortKey};

use super::given::Given;
use super::setup::parsed;

#[derive(clap::Args)]
#[command(next_help_heading = "Sheets and order")]
pub struct FinishingArgs {
    /// Sort by bpost's pre-sorting code (pscode, if you name neither) or by postcode; not for Round & Sequence
    #[arg(long, value_name = "pscode|postcode", value_parser = parsed::<SortKey>, num_args = 0..=1, default_missing_value = "pscode")]
    sort: Option<SortKey>,
    /// Fill each sheet row by row, or down through the stack so that the piles are in order after cutting
    #[arg(long, value_name = "rows|cut-stack", value_parser = parsed::<Imposition>, default_value = "rows")]
    impose: Imposition,
    /// With cut-stack: the most sheets that you cut at once
    #[arg(long, value_name = "SHEETS", value_parser = from_one())]
    stack_depth: Option<usize>,
    /// Put the last sheet first, for a printer that stacks face up
    #[arg(long)]
    reverse: bool,
    /// Draw crop marks in the sheet's margins
    #[arg(long)]
    crop_marks: bool,
    /// Write several numbered files of at most N pieces; a file ends with a whole sheet and, if it can, a whole bundle
    #[arg(long, value_name = "N", value_parser = from_one())]
    split: Option<usize>,
    /// Start a new bundle at each centre, zone, machine, wave or office [default: office for Round & Sequence, else each pre-sorting code]
    #[arg(long, value_name = "LEVEL", value_parser = parsed::<BundleLevel>, help_heading = "Bundles")]
    bundle_level: Option<BundleLevel>,
    /// Put a separator sheet or label in front of each bundle
    #[arg(long, help_heading = "Bundles")]
    separators: bool,
    /// Print a black tab on the edge of each bundle's first piece
    #[arg(long, help_heading = "Bundles")]
    edge_marks: bool,
    /// Write PDF/X-4 and PDF/VT-1 for a production press, with this ICC profile of the press
    #[arg(long, value_name = "FILE", help_heading = "Layout")]
    output_profile: Option<PathBuf>,
}

pub fn from_one() -> RangedU64ValueParser<usize> {
    (1..).into()
}

impl FinishingArgs {
    pub fn apply(&self, job: PrintJob) -> PrintJob {
        job.given(self.sort, PrintJob::sort)
            .impose(self.impose)
            .given(self.stack_depth, PrintJob::stack_depth)
            .reverse(self.reverse)
            .crop_marks(self.crop_marks)
            .given(self.split, PrintJob::split)
            .given(self.bundle_level, PrintJob::bundle_level)
            .separators(self.separators)
            .edge_marks(self.edge_marks)
            .given(self.output_profile.as_ref(), PrintJob::output_profile)
    }
}
