//! A mailing on its stock, as a job and as the command that makes the same job.

use mailid::PrintJob;
use serde::Deserialize;

use super::source::Source;
use super::stock::Stock;
use crate::ui::app::App;
use crate::ui::command_line::CommandLine;
use crate::ui::problem::Answer;

#[derive(Clone, PartialEq, Deserialize)]
pub struct Order {
    pub source: Source,
    #[serde(default)]
    pub stock: Stock,
}

impl Order {
    pub fn job(&self, app: &App) -> Answer<PrintJob> {
        let settings = app.settings()?;
        let job = settings.with_ledger(self.source.job(app)?, None);
        self.stock.apply(job, app, &settings)
    }

    pub fn add_to(&self, command: CommandLine, app: &App) -> Answer<CommandLine> {
        Ok(self.stock.add_to(self.source.add_to(command, app)?))
    }
}
