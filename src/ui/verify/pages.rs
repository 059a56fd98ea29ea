//! The run that was verified last, page by page.

use std::sync::{Arc, Mutex};

use axum::response::Response;
use base64::prelude::{BASE64_STANDARD, Engine};
use mailid::{Language, MarkedPicture, PicturedBarcode, VerifiedPages};
use serde::Deserialize;
use serde_json::{Value, json};

use super::check::{Flags, verify};
use crate::ui::app::App;
use crate::ui::call::Call;
use crate::ui::files::StoredFile;
use crate::ui::lock::lock;
use crate::ui::problem::{Answer, Problem};

/// The most that the list shows at a time.
const ROWS: usize = 50;

#[derive(Default)]
struct LastRun(Mutex<Option<Arc<Run>>>);

struct Run {
    /// That of its report's file.
    id: String,
    pages: VerifiedPages,
    files: Vec<StoredFile>,
    /// The indices of its pages, failures first. A place in this is a rank.
    ranking: Vec<usize>,
}

#[derive(Deserialize)]
pub struct Wish {
    files: Vec<String>,
    flags: Flags,
}

pub async fn run(call: Call<Wish>) -> Response {
    call.task(|call, task| {
        let Wish { files, flags } = &call.body;
        let files = files.iter().map(|id| call.app.files.get(id));
        let files: Vec<StoredFile> = files.collect::<Answer<_>>()?;
        let checked = verify(call, task, &files, flags)?;

        let mut pages = VerifiedPages::new(checked.report, checked.inputs)?;
        pages = flags.dpi.into_iter().fold(pages, VerifiedPages::dpi);
        pages = flags.gamma.into_iter().fold(pages, VerifiedPages::gamma);

        let judgement = |&index: &usize| pages.pages()[index].judgement;
        let mut ranking: Vec<usize> = (0..pages.pages().len()).collect();
        ranking.sort_by_key(judgement);
        let alike = ranking.chunk_by(|a, b| judgement(a) == judgement(b));
        let counts = alike.map(|it| json!({ "judgement": judgement(&it[0]), "count": it.len() }));

        let mut result = checked.shown;
        let id = result["report"]["id"].as_str().unwrap_or("").to_owned();
        result["run"] = json!(id);
        result["pages"] = json!(ranking.len());
        result["counts"] = counts.collect();

        let run = Run {
            id,
            pages,
            files,
            ranking,
        };
        *lock(&call.app.kept::<LastRun>().0) = Some(Arc::new(run));
        call.app.state.set("verify", "result", &result);
        call.app.state.set("verify", "shown", Value::Null);
        Ok(())
    })
}

#[derive(Deserialize)]
pub struct Spot {
    run: String,
    rank: usize,
}

/// The part of the list that holds this rank.
pub async fn list(call: Call<Spot>) -> Response {
    call.quick(|call| {
        let run = last_run(&call.app, &call.body.run)?;
        let first = call.body.rank / ROWS * ROWS;
        let ranks = (first..run.ranking.len()).take(ROWS);
        Ok(ranks.map(|rank| run.row(rank)).collect::<Value>())
    })
    .await
}

pub async fn show(call: Call<Spot>) -> Response {
    call.quick(|call| {
        let run = last_run(&call.app, &call.body.run)?;
        let rank = call.body.rank;
        let index = run.ranking.get(rank);
        let &index = index.ok_or_else(|| Problem::bad_request("no such page"))?;
        let picture = run.pages.picture(index)?;

        let mut page = run.row(rank);
        page["picture"] = picture_json(&picture.page);
        page["barcodes"] = picture.barcodes.iter().map(barcode_json).collect();
        page["findings"] = run.findings(index, call.language)?;
        Ok(page)
    })
    .await
}

fn last_run(app: &App, id: &str) -> Answer<Arc<Run>> {
    let last = lock(&app.kept::<LastRun>().0).clone();
    let wanted = last.filter(|run| run.id == id);
    wanted.ok_or_else(|| Problem::word("verify.runGone"))
}

impl Run {
    fn row(&self, rank: usize) -> Value {
        let page = self.pages.pages()[self.ranking[rank]];
        json!({
            "rank": rank,
            "file": self.files[page.file].name,
            "page": page.page,
            "judgement": page.judgement,
        })
    }

    /// Without the file and the page, which stand above them.
    fn findings(&self, index: usize, language: Language) -> Answer<Value> {
        let findings = self.pages.findings(index, language)?.into_iter();
        let shown = findings.map(|on_page| {
            let places = on_page.places.iter();
            let places = places.map(|it| json!({ "value": it.value, "limit": it.limit }));

            let mut finding = json!(on_page.finding);
            finding["count"] = json!(on_page.places.len());
            finding["places"] = places.collect();
            finding
        });
        Ok(shown.collect())
    }
}

fn barcode_json(barcode: &PicturedBarcode) -> Value {
    json!({
        "text": barcode.text,
        "judgement": barcode.judgement,
        "measures": barcode.measures,
        "closeUp": picture_json(&barcode.close_up),
    })
}

fn picture_json(picture: &MarkedPicture) -> Value {
    json!({
        "png": BASE64_STANDARD.encode(&picture.png),
        "width": picture.width,
        "height": picture.height,
        "marks": picture.marks,
    })
}
