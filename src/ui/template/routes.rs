//! What the editor asks of the server.

use std::sync::Mutex;

use axum::Router;
use axum::response::Response;
use axum::routing::{get, post};
use mailid::Template;
use serde::Deserialize;
use serde_json::json;

use super::addressee;
use super::bench::{self, Bench};
use super::bundle;
use super::document::{Document, Edit, Part};
use super::draft::Draft;
use crate::ui::app::Routes;
use crate::ui::call::{Call, Nothing};
use crate::ui::lock::lock;
use crate::ui::problem::Answer;

/// Served under `api/template/`.
pub fn routes() -> Routes {
    Router::new()
        .route("/stocks", get(stocks))
        .route("/open", post(open))
        .route("/addressee", post(addressee::choose))
        .route("/draw", post(draw))
        .route("/save", post(save))
}

async fn stocks(call: Call<Nothing>) -> Response {
    let stock = |(name, toml): (&str, &str)| {
        let mut document = Document::parse(toml)?;
        let [piece, block] = [Part::Piece, Part::Block].map(|part| document.values(part));
        Ok(json!({ "name": name, "toml": toml, "piece": piece, "block": block }))
    };
    call.quick(move |_| Template::built_in().map(stock).collect::<Answer<Vec<_>>>())
        .await
}

#[derive(Deserialize)]
struct Dropped {
    files: Vec<String>,
}

async fn open(call: Call<Dropped>) -> Response {
    call.quick(|call| {
        let stored = &call.app.files;
        let dropped = call.body.files.iter().map(|id| stored.get(id));
        let (draft, unused) = bundle::open(stored, dropped.collect::<Answer<_>>()?)?;
        Ok(json!({ "draft": draft, "unused": unused }))
    })
    .await
}

#[derive(Deserialize)]
struct Change {
    draft: Draft,
    edit: Option<Edit>,
}

/// Makes the edit and draws the result. Nothing of it is kept here, so a refusal changes nothing.
async fn draw(call: Call<Change>) -> Response {
    call.quick(|call| {
        let mut draft = call.body.draft.clone();
        let mut document = Document::parse(&draft.toml)?;
        if let Some(edit) = &call.body.edit {
            document.apply(edit)?;
            draft.toml = document.text();
        }

        let missing = draft.missing_files()?;
        let mut drawing = json!({});
        if missing.is_empty() {
            let preview = lock(&call.app.kept::<Mutex<Bench>>()).draw(&draft, &call.app.files)?;
            drawing = bench::to_json(&preview, &mut document);
            drawing["findings"] = call.findings(&preview.findings);
        }

        drawing["toml"] = draft.toml.into();
        drawing["missing"] = missing.into();
        Ok(drawing)
    })
    .await
}

async fn save(call: Call<Draft>) -> Response {
    call.quick(|call| {
        let command = call.command("print").arg("request.xml").arg("response.xml");
        let command = command.option("-o", "print.pdf");
        Ok(json!({
            "file": bundle::save(&call.app.files, &call.body)?,
            "command": command.option("--template", call.body.file_name()),
        }))
    })
    .await
}
