//! The flags that say how letters lie on sheets, and how those are marked.

use std::path::{Path, PathBuf};

use mailid::{Inserter, PrintJob, Result};

use super::given::Given;
use super::settings::Settings;

#[derive(clap::Args)]
#[command(next_help_heading = "Finishing of letters")]
pub struct SheetArgs {
    /// Print on both sides, and start each letter on a new sheet
    #[arg(long)]
    duplex: bool,
    /// Print on one side, whatever the letters' PDF asks for
    #[arg(long, conflicts_with = "duplex")]
    simplex: bool,
    /// Print marks for the folder-inserter on each sheet: omr, datamatrix, your own TOML file, or none [default: the setting inserter]
    #[arg(long, value_name = "NAME|FILE")]
    inserter: Option<PathBuf>,
}

impl SheetArgs {
    pub fn apply(&self, job: PrintJob, settings: &Settings) -> Result<PrintJob> {
        let duplex = (self.duplex || self.simplex).then_some(self.duplex);
        let job = job.given(duplex, PrintJob::duplex);

        Ok(match &self.inserter {
            Some(name) => job.given(load(name)?, PrintJob::inserter),
            None => {
                let usual = settings.inserter.as_deref().map(load).transpose()?;
                job.given(usual.flatten(), PrintJob::default_inserter)
            }
        })
    }
}

fn load(name: &Path) -> Result<Option<Inserter>> {
    if name == Path::new("none") {
        return Ok(None);
    }
    Inserter::load(name).map(Some)
}
