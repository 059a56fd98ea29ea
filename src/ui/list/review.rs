//! Checking the draft as `mailid check` would, and showing its columns.

use std::sync::Arc;

use axum::response::Response;
use mailid::{ListColumn, PrintJob, Review, TableOptions};
use serde_json::{Value, json};

use super::draft::{AtRevision, Draft, with_draft};
use crate::cli::given::Given;
use crate::ui::app::App;
use crate::ui::call::Call;
use crate::ui::files::StoredFile;
use crate::ui::problem::Answer;
use crate::ui::tasks::Task;

/// `rows` is about how many the file has, if an earlier reading has told.
pub fn review_of(
    app: &App,
    file: &StoredFile,
    table: TableOptions,
    task: &Task,
    rows: Option<u64>,
) -> Answer<Review> {
    // Reading is the first half of the bar, and checking the second.
    let (reading, checking) = (task.progress(), task.progress());
    let table = table.progress(move |done| match rows {
        Some(rows) => reading(done.min(rows), 2 * rows),
        None => reading(done, 0),
    });

    let settings = app.settings()?;
    let job = PrintJob::new([&file.path])
        .table(table)
        .given(settings.template(None)?, PrintJob::template)
        .given(settings.printer(None)?, PrintJob::printer)
        .progress(move |done, total| checking(total + done, 2 * total));
    let job = settings.with_barcode_id(settings.with_ledger(job, None), None);
    Ok(job.review()?)
}

pub async fn review(call: Call<AtRevision>) -> Response {
    call.task(|call, task| {
        bring_up_to_date(&call.app, call.body.revision, task)?;
        with_draft(&call.app, |draft| Ok(shown(call, draft)))
    })
}

/// Reviews the draft at `revision`, unless that is done. The draft can be changed meanwhile.
pub fn bring_up_to_date(app: &App, revision: u64, task: &Task) -> Answer<()> {
    let work = with_draft(app, |draft| {
        draft.require_revision(revision)?;
        Ok((draft.reviewed != revision).then(|| {
            let table = draft.choices.options();
            let table = table.corrections(draft.corrections.clone());
            (draft.file.clone(), table, draft.review.report().pieces())
        }))
    })?;
    let Some((file, table, rows)) = work else {
        return Ok(());
    };

    let review = review_of(app, &file, table, task, (rows > 0).then_some(rows))?;
    with_draft(app, |draft| {
        draft.require_revision(revision)?;
        (draft.review, draft.reviewed) = (Arc::new(review), revision);
        draft.publish(app);
        Ok(())
    })
}

fn shown(call: &Call<AtRevision>, draft: &Draft) -> Value {
    let review = &draft.review;
    let command = call.command("check").file(&draft.file);

    json!({
        "choices": draft.choices,
        "worksheets": review.worksheets(),
        "columns": review.columns(),
        "fields": ListColumn::fields(),
        "addressNames": review.address_names(),
        "addresses": review.report().first_addresses(),
        "findings": call.findings(review.other_findings()),
        "command": draft.choices.add_to(command),
    })
}
