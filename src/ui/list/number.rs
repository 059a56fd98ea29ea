//! Numbering the draft as `mailid number` would, once.

use axum::response::Response;
use mailid::{NumberJob, RequestFile, RequestMode};
use serde::Deserialize;
use serde_json::json;

use super::corrected::corrected_list;
use super::draft::{Choices, Desk, TAB, with_draft};
use super::review::bring_up_to_date;
use crate::cli::given::Given;
use crate::cli::number::parse_range;
use crate::cli::settings::Settings;
use crate::ui::call::Call;
use crate::ui::command_line::CommandLine;
use crate::ui::files::StoredFile;
use crate::ui::lock::lock;
use crate::ui::problem::{Answer, Problem};
use crate::ui::tasks::Task;

/// What is absent is the request's own, or the command's default.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Wish {
    revision: u64,
    format: String,
    delivery: Option<String>,
    large: Option<bool>,
    test: Option<bool>,
    #[serde(default)]
    round_sequence: bool,
    #[serde(default)]
    renumber: bool,
}

/// The result goes into the page's state, where a reload finds it.
pub async fn number(call: Call<Wish>) -> Response {
    call.task(|call, task| {
        let desk = call.app.kept::<Desk>();
        let _turn = lock(&desk.turn);

        if with_draft(&call.app, |draft| Ok(draft.is_numbered))? {
            return Ok(());
        }
        number_draft(call, task)
    })
}

fn number_draft(call: &Call<Wish>, task: &Task) -> Answer<()> {
    let (app, wish) = (&call.app, &call.body);
    bring_up_to_date(app, wish.revision, task)?;

    let (mut list, mut choices, has_corrections, rows) = with_draft(app, |draft| {
        let has_corrections = !draft.corrections.is_empty();
        let rows = draft.review.report().pieces();
        Ok((
            draft.file.clone(),
            draft.choices.clone(),
            has_corrections,
            rows,
        ))
    })?;
    if has_corrections {
        list = corrected_list(app, wish.revision, call.language)?;
        choices.worksheet = None;
    }

    // Reading is about half of the work.
    let progress = task.progress();
    let table = choices.options();
    let table = table.progress(move |done| progress(done.min(rows), 2 * rows));

    let settings = app.settings()?;
    let file = wish.request_file(RequestFile::new(app.files.folder()?), &settings)?;
    let written = wish.job(&list, &settings)?.table(table).write(file)?;
    let request = app
        .files
        .adopt(written.path().ok_or_else(Problem::crash)?)?;

    let numbered = json!({
        "file": request,
        "pieces": written.pieces(),
        "isTest": wish.test == Some(true),
        "corrected": has_corrections.then_some(&list),
        "findings": call.findings(written.findings()),
        "command": wish.command(call.command("number").file(&list), &choices),
    });
    with_draft(app, |draft| {
        draft.is_numbered = true;
        app.state.set(TAB, "numbered", numbered);
        app.state.set(TAB, "request", request);
        Ok(())
    })
}

impl Wish {
    fn job(&self, list: &StoredFile, settings: &Settings) -> Answer<NumberJob> {
        let range = settings.range.as_deref().map(parse_range).transpose()?;
        Ok(NumberJob::new(&list.path)
            .given(settings.barcode_id, NumberJob::barcode_id)
            .given(settings.digits, NumberJob::digits)
            .given(settings.ledger(None), NumberJob::ledger)
            .given(range, NumberJob::range)
            .given(self.delivery.as_ref(), NumberJob::delivery)
            .given(self.large, NumberJob::large)
            .round_and_sequence(self.round_sequence)
            .renumber(self.renumber))
    }

    fn request_file(&self, mut file: RequestFile, settings: &Settings) -> Answer<RequestFile> {
        for setting in &settings.contact {
            file = file.default_contact(setting.contact());
        }
        Ok(file
            .format(self.format.parse()?)
            .given(settings.customer_id, RequestFile::default_customer_id)
            .given(settings.account_id, RequestFile::default_account_id)
            .given(self.mode().map(|(mode, _)| mode), RequestFile::mode))
    }

    fn mode(&self) -> Option<(RequestMode, &'static str)> {
        Some(if self.test? {
            (RequestMode::Test, "test")
        } else {
            (RequestMode::Production, "production")
        })
    }

    fn command(&self, start: CommandLine, choices: &Choices) -> CommandLine {
        let size = self
            .large
            .map(|large| if large { "large" } else { "small" });
        choices
            .add_to(start)
            .option("-o", ".")
            .option("--format", &self.format)
            .option_if("--delivery", self.delivery.as_ref())
            .option_if("--size", size)
            .flag_if(self.round_sequence, "--round-sequence")
            .option_if("--mode", self.mode().map(|(_, name)| name))
            .flag_if(self.renumber, "--renumber")
    }
}
