//! One `mailid verify`, with its files to download and its command.

use std::fs;

use mailid::{Input, RunOrder, VerifyJob, VerifyReport};
use serde::Deserialize;
use serde_json::{Value, json};

use crate::ui::call::Call;
use crate::ui::command_line::CommandLine;
use crate::ui::files::StoredFile;
use crate::ui::problem::{Answer, Problem};
use crate::ui::tasks::Task;

/// All files of a run are held in memory.
const MOST_GB: u64 = 2;

/// The command's flags.
#[derive(Clone, Default, Deserialize)]
#[serde(default)]
pub struct Flags {
    /// The ids of files.
    pub against: Vec<String>,
    pub order: Order,
    pub pieces: Pieces,
    pub dpi: Option<f64>,
    pub gamma: Option<f64>,
}

#[derive(Clone, Copy, Default, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Order {
    #[default]
    Print,
    Reversed,
    CutStack,
    Any,
}

/// What a page is.
#[derive(Clone, Copy, Default, PartialEq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Pieces {
    Whole,
    #[default]
    Labels,
    Letters,
}

pub struct Checked {
    pub report: VerifyReport,
    /// The files as the job had them.
    pub inputs: Vec<Input>,
    /// For `outcome.js`.
    pub shown: Value,
}

pub fn verify<T: Send + 'static>(
    call: &Call<T>,
    task: &Task,
    files: &[StoredFile],
    flags: &Flags,
) -> Answer<Checked> {
    let stored = &call.app.files;
    let against = flags.against.iter().map(|id| stored.get(id));
    let against: Vec<StoredFile> = against.collect::<Answer<_>>()?;
    check_size(files.iter().chain(&against))?;

    let inputs: Vec<Input> = files.iter().map(named).collect::<Answer<_>>()?;
    let mut job = VerifyJob::from_inputs(inputs.clone());
    let mut command = files.iter().fold(call.command("verify"), CommandLine::file);
    for file in &against {
        job = job.against(named(file)?);
        command = command.option("--against", &file.name);
    }
    (job, command) = flags.apply(job, command);

    let html = stored.create("report.html")?;
    job = job.html_report(&html.path).language(call.language);
    command = command.option("--report", &html.name);

    let mut missing = None;
    if !against.is_empty() {
        let list = missing.insert(stored.create("missing.txt")?);
        job = job.missing_list(&list.path);
        command = command.option("--missing", &list.name);
    }

    let report = job.progress(task.progress()).run()?;
    let shown = json!({
        "judgement": report.judgement(),
        "findings": call.findings(report.findings()),
        "missing": report.missing().count(),
        "missingList": missing,
        "report": html,
        "command": command.language(call.language),
    });
    Ok(Checked {
        report,
        inputs,
        shown,
    })
}

impl Flags {
    fn apply(&self, mut job: VerifyJob, mut command: CommandLine) -> (VerifyJob, CommandLine) {
        let order = match self.order {
            Order::Print => None,
            Order::Reversed => Some((RunOrder::Reversed, "reversed")),
            Order::CutStack => Some((RunOrder::CutStack, "cut-stack")),
            Order::Any => Some((RunOrder::Any, "any")),
        };
        if let Some((order, word)) = order.filter(|_| !self.against.is_empty()) {
            job = job.order(order);
            command = command.option("--order", word);
        }

        match self.pieces {
            Pieces::Labels => {}
            Pieces::Whole => {
                job = job.envelope(true);
                command = command.arg("--envelope");
            }
            Pieces::Letters => {
                job = job.pages_per_piece_auto();
                command = command.option("--pages-per-piece", "auto");
            }
        }

        if let Some(dpi) = self.dpi {
            job = job.dpi(dpi);
            command = command.option("--dpi", dpi);
        }
        if let Some(gamma) = self.gamma {
            job = job.gamma(gamma);
            command = command.option("--gamma", gamma);
        }
        (job, command)
    }
}

/// By its path, the report would name the private folder.
fn named(file: &StoredFile) -> Answer<Input> {
    Ok(Input::bytes(&file.name, fs::read(&file.path)?))
}

fn check_size<'a>(files: impl Iterator<Item = &'a StoredFile>) -> Answer<()> {
    let mut bytes = 0;
    for file in files {
        bytes += fs::metadata(&file.path)?.len();
    }
    if bytes > MOST_GB * 1_000_000_000 {
        return Err(Problem::word("verify.tooLarge").with("limit", MOST_GB));
    }
    Ok(())
}
