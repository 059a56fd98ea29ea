//! Whose address the editor shows, and on which printer.

use std::sync::Mutex;

use axum::response::Response;
use mailid::{OpenMailing, PrintJob, TemplatePreviewer};
use serde::Deserialize;
use serde_json::json;

use super::bench::Bench;
use crate::cli::given::Given;
use crate::ui::app::App;
use crate::ui::call::Call;
use crate::ui::list::draft::with_draft;
use crate::ui::lock::lock;
use crate::ui::problem::Answer;
use crate::ui::run::opened;
use crate::ui::run::source::Source;
use crate::ui::run::stock::Stock;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Wish {
    /// Once the mailing has a request.
    source: Option<Source>,
    /// Before that, it is a list.
    list_revision: Option<u64>,
    stock: Stock,
}

/// The mailing's longest address if there is one, and else the sample.
pub async fn choose(call: Call<Wish>) -> Response {
    call.task(|call, _| {
        let app = &call.app;
        let bench = app.kept::<Mutex<Bench>>();
        lock(&bench).previewer = TemplatePreviewer::new();

        let printer = call.body.stock.printer(&app.settings()?)?;
        let mut previewer = TemplatePreviewer::new().given(printer, TemplatePreviewer::printer);
        let mut found = json!({});

        // Why a mailing cannot be read is for its own steps to say. The page says that it cannot.
        if let Ok(Some(mailing)) = mailing(app, &call.body)
            && let Some(longest) = mailing.longest_address()?
        {
            previewer = previewer.piece_of(&mailing, longest.position);
            found = json!({ "position": longest.position, "pieces": mailing.pieces() });
        }

        lock(&bench).previewer = previewer;
        Ok(found)
    })
}

fn mailing(app: &App, wish: &Wish) -> Answer<Option<OpenMailing>> {
    if let Some(source) = &wish.source {
        return Ok(Some(opened::mailing(app, source)?.as_ref().clone()));
    }
    if wish.list_revision.is_none() {
        return Ok(None);
    }

    let job = with_draft(app, |list| {
        let table = list.choices.options().corrections(list.corrections.clone());
        Ok(PrintJob::new([&list.file.path]).table(table))
    })?;
    Ok(Some(job.open()?))
}
