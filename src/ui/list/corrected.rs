//! The list with its corrections, as a file that the command reads to the same pieces.

use std::path::Path;

use axum::response::Response;
use mailid::{InputKind, Language};

use super::draft::{AtRevision, with_draft};
use super::review::bring_up_to_date;
use crate::ui::app::App;
use crate::ui::call::Call;
use crate::ui::files::StoredFile;
use crate::ui::problem::Answer;

const SUFFIX: &str = "-corrected";

pub async fn corrected(call: Call<AtRevision>) -> Response {
    call.task(|call, task| {
        bring_up_to_date(&call.app, call.body.revision, task)?;
        corrected_list(&call.app, call.body.revision, call.language)
    })
}

/// One file for each revision, so the one that is downloaded is the one that is numbered.
pub fn corrected_list(app: &App, revision: u64, language: Language) -> Answer<StoredFile> {
    let (written, review, own_name) = with_draft(app, |draft| {
        draft.require_revision(revision)?;
        let name = draft.file.name.clone();
        Ok((draft.corrected.clone(), draft.current_review()?, name))
    })?;
    if let Some(file) = written {
        return Ok(file);
    }

    let file = app.files.create(&name_for(&own_name, review.kind()))?;
    review.write_list(&file.path, language)?;
    with_draft(app, |draft| {
        draft.require_revision(revision)?;
        Ok(draft.corrected.get_or_insert(file).clone())
    })
}

fn name_for(own_name: &str, kind: InputKind) -> String {
    let stem = Path::new(own_name).file_stem().unwrap_or_default();
    let stem = stem.to_string_lossy();
    let stem = stem.strip_suffix(SUFFIX).unwrap_or(&stem);

    match kind {
        InputKind::Workbook => format!("{stem}{SUFFIX}.xlsx"),
        _ => format!("{stem}{SUFFIX}.csv"),
    }
}
