//! The print run and its reprints. Each option goes to the job and to the command side by side.

use std::path::{Path, PathBuf};

use axum::response::Response;
use mailid::{Output, Paperwork, PrintJob};
use serde::Deserialize;
use serde_json::{Value, json};

use super::order::Order;
use crate::cli::given::Given;
use crate::ui::call::Call;
use crate::ui::command_line::CommandLine;
use crate::ui::problem::Answer;
use crate::ui::tasks::Task;

#[derive(Deserialize)]
pub struct Wish<Options> {
    order: Order,
    options: Options,
    /// Comes back with the result, so that the page knows what that was made of.
    key: String,
}

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct PrintOptions {
    skip_invalid: bool,
    separators: bool,
    reverse: bool,
    certification: bool,
    labels: Option<Labels>,
}

/// Of trays, and of containers if their size is given.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Labels {
    customer_name: String,
    tray_size: usize,
    container_size: Option<usize>,
    deposit_number: Option<String>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct ReprintOptions {
    positions: Vec<u64>,
    start_slot: Option<usize>,
}

pub async fn print(call: Call<Wish<PrintOptions>>) -> Response {
    call.task(|call, task| {
        let options = &call.body.options;
        let mut run = Run::begin(call, "")?;

        run.job = (run.job.separators(options.separators)).reverse(options.reverse);
        run.command = (run.command.flag_if(options.separators, "--separators"))
            .flag_if(options.reverse, "--reverse");
        if options.skip_invalid {
            run.command = run.command.arg("--skip-invalid");
            let rejects = run.file("--rejects", "rejects", "rejects.csv");
            run.job = run.job.skip_invalid(rejects);
        }

        run.with_paperwork(options).print(call, task, "printed")
    })
}

pub async fn reprint(call: Call<Wish<ReprintOptions>>) -> Response {
    call.task(|call, task| {
        let options = &call.body.options;
        let mut run = Run::begin(call, "reprint-")?;

        let positions: Vec<_> = options.positions.iter().map(u64::to_string).collect();
        let positions = positions.join(",");
        let job = run.job.pieces(positions.parse()?);
        run.job = job.given(options.start_slot, PrintJob::start_slot);
        let command = run.command.option("--pieces", positions);
        run.command = command.option_if("--start-slot", options.start_slot);

        run.print(call, task, "reprinted")
    })
}

struct Run {
    job: PrintJob,
    command: CommandLine,
    folder: PathBuf,
    /// What the name of each file starts with.
    prefix: String,
    /// Each with what it is to the page.
    files: Vec<(&'static str, PathBuf)>,
}

impl Run {
    fn begin<O: Send + 'static>(call: &Call<Wish<O>>, qualifier: &str) -> Answer<Self> {
        let (app, order) = (&call.app, &call.body.order);
        let command = order.add_to(call.command("print"), app)?;

        Ok(Self {
            job: order.job(app)?.language(call.language),
            command: command.language(call.language),
            folder: app.files.folder()?,
            prefix: format!("{}-{qualifier}", order.source.stem(app)?),
            files: Vec::new(),
        })
    }

    /// The path of a file that the command names with `flag`.
    fn file(&mut self, flag: &str, kind: &'static str, ending: &str) -> PathBuf {
        let name = format!("{}{ending}", self.prefix);
        let path = self.folder.join(&name);
        self.command = self.command.clone().option(flag, name);
        self.files.push((kind, path.clone()));
        path
    }

    fn with_paperwork(mut self, options: &PrintOptions) -> Self {
        let sheet = self.file("--job-sheet", "jobSheet", "job-sheet.pdf");
        let mut paperwork = Paperwork::new().job_sheet(sheet);

        if options.certification {
            let sheets = self.file("--certification", "certification", "certification.pdf");
            paperwork = paperwork.certification(sheets);
        }
        if let Some(labels) = &options.labels {
            paperwork = paperwork
                .tray_labels(self.file("--tray-labels", "trays", "trays.pdf"))
                .tray_size(labels.tray_size)
                .customer_name(&labels.customer_name)
                .given(labels.deposit_number.as_ref(), Paperwork::deposit_number)
                .given(labels.container_size, |paperwork, trays| {
                    let file = self.file("--container-labels", "containers", "containers.pdf");
                    paperwork.container_labels(file).container_size(trays)
                });
            self.command = (self.command.option("--tray-size", labels.tray_size))
                .option("--customer-name", &labels.customer_name)
                .option_if("--deposit-number", labels.deposit_number.as_ref())
                .option_if("--container-size", labels.container_size);
        }

        self.job = self.job.paperwork(paperwork);
        self
    }

    /// Puts the result in this `field` of the mailing's state, in place of the earlier one.
    fn print<O: Send + 'static>(
        mut self,
        call: &Call<Wish<O>>,
        task: &Task,
        field: &str,
    ) -> Answer<Value> {
        let app = &call.app;
        let manifest = self.file("--manifest", "manifest", "manifest.csv");
        let output = if call.body.order.stock.takes_zpl(&app.settings()?)? {
            self.file("-o", "zpl", "print.zpl")
        } else {
            self.file("-o", "pdf", "print.pdf")
        };

        let job = self.job.manifest(manifest).progress(task.progress());
        let report = job.print(Output::file(output))?;

        let offer = |(kind, path): &(&str, PathBuf)| -> Answer<Value> {
            Ok(json!({ "kind": kind, "file": app.files.adopt(path)? }))
        };
        let written = self.files.iter().filter(|(_, path)| Path::exists(path));
        let result = json!({
            "key": call.body.key,
            "files": written.map(offer).collect::<Answer<Vec<_>>>()?,
            "pieces": report.pieces(),
            "pages": report.pages(),
            "sheets": report.sheets(),
            "skipped": report.skipped(),
            "findings": call.findings(report.findings()),
            "command": self.command,
        });

        // A print file may take gigabytes, so the earlier run's do not stay.
        let earlier: Value = app.state.get("mailing", field).unwrap_or_default();
        app.state.set("mailing", field, &result);
        for offered in earlier["files"].as_array().into_iter().flatten() {
            app.files
                .remove(offered["file"]["id"].as_str().unwrap_or_default());
        }
        Ok(result)
    }
}
