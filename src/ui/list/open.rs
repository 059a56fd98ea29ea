//! Telling what was dropped, and starting a mailing from it.

use std::collections::HashMap;
use std::sync::Arc;

use axum::response::Response;
use mailid::{Corrections, Error, Input, InputKind, InputRole, Review, TableOptions};
use serde::Deserialize;

use super::draft::{Choices, Desk, Draft, TAB, clear_state_but};
use super::review::review_of;
use crate::ui::app::App;
use crate::ui::call::Call;
use crate::ui::files::StoredFile;
use crate::ui::lock::lock;
use crate::ui::problem::{Answer, Problem};

#[derive(Deserialize)]
pub struct Dropped {
    files: Vec<String>,
}

pub async fn open(call: Call<Dropped>) -> Response {
    call.task(|Call { app, body, .. }, task| {
        let files = body.files.iter().map(|id| app.files.get(id));
        let dropped = files.collect::<Answer<Vec<_>>>()?;

        let (file, others) = sort_out(&dropped)?;
        let review = review_of(app, &file, TableOptions::new(), task, None)?;
        start(
            app,
            Opened {
                file,
                review,
                others,
                dropped,
            },
        );
        Ok(())
    })
}

/// Files under the fields of the page's state where they belong.
type ByField = HashMap<&'static str, StoredFile>;

struct Opened {
    /// It has the addresses.
    file: StoredFile,
    review: Review,
    others: ByField,
    dropped: Vec<StoredFile>,
}

/// The file with the addresses, and all others.
fn sort_out(dropped: &[StoredFile]) -> Answer<(StoredFile, ByField)> {
    if let [only] = dropped {
        return Ok((only.clone(), ByField::new()));
    }

    let mut files = ByField::new();
    for file in dropped {
        if let Some(earlier) = files.insert(field_of(file)?, file.clone()) {
            let problem = Problem::word("list.twoMailings").with("one", earlier.name);
            return Err(problem.with("other", &file.name));
        }
    }

    let mut likeliest = ["request", "response", "letters", "receipt"].into_iter();
    let main = likeliest.find_map(|field| files.remove(field));
    Ok((main.ok_or_else(|| Problem::bad_request("no file"))?, files))
}

fn field_of(file: &StoredFile) -> Answer<&'static str> {
    Ok(match Input::from(&file.path).role() {
        // A list whose columns are in doubt cannot be read yet, and its review says why.
        Ok(InputRole::Request) | Err(Error::Invalid(_)) => "request",
        Ok(InputRole::Response) => "response",
        Ok(InputRole::Letters) => "letters",
        Ok(InputRole::PresortCodes) => "presort",
        Ok(_) => "receipt",
        Err(other) => return Err(other.into()),
    })
}

fn start(app: &App, opened: Opened) {
    let Opened {
        file,
        review,
        mut others,
        dropped,
    } = opened;
    if review.kind() == InputKind::Letters {
        others.insert("letters", file.clone());
    }

    // Faults in a request that bpost has are for the next steps to tell, beside its answer.
    let is_answered = others.contains_key("response") || review.has_response();
    let is_sent = review.kind() == InputKind::Request || review.report().is_ok();
    let came_ready = review.kind() != InputKind::Other
        && review.kind() != InputKind::Letters
        && (is_answered || (review.has_numbers() && is_sent));

    let desk = app.kept::<Desk>();
    let _turn = lock(&desk.turn);
    let mut slot = lock(&desk.draft);
    let revision = slot.as_ref().map_or(1, |earlier| earlier.revision + 1);

    clear_state_but(app, &[]);
    app.state.set(TAB, "request", came_ready.then_some(&file));
    for (field, other) in others {
        app.state.set(TAB, field, other);
    }

    let draft = slot.insert(Draft {
        file,
        dropped,
        revision,
        choices: Choices::default(),
        corrections: Corrections::new(),
        set_aside: HashMap::new(),
        review: Arc::new(review),
        reviewed: revision,
        corrected: None,
        came_ready,
        is_numbered: false,
    });
    draft.publish(app);
}
