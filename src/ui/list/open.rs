//! Telling what was dropped, and starting a mailing from it.

use std::collections::HashMap;
use std::sync::Arc;

use axum::response::Response;
use mailid::{Corrections, InputKind, Review, TableOptions};
use serde::Deserialize;

use super::draft::{Choices, Desk, Draft, TAB};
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
        let mut read = Vec::new();
        for id in &body.files {
            let file = app.files.get(id)?;
            let review = review_of(app, &file, TableOptions::new(), task, None)?;
            read.push((file, review));
        }
        start(app, read)
    })
}

type Read = (StoredFile, Review);

/// The files of one drop, by the part that each plays.
struct Parts {
    /// It has the addresses.
    main: Read,
    response: Option<StoredFile>,
    letters: Option<StoredFile>,
}

impl Parts {
    fn of(mut read: Vec<Read>) -> Answer<Self> {
        let letters = take_beside(&mut read, |review| review.kind() == InputKind::Letters);
        let response = take_beside(&mut read, Review::has_response);

        let main = read.pop().ok_or_else(|| Problem::bad_request("no file"))?;
        if let Some((other, _)) = read.first() {
            let problem = Problem::word("list.twoMailings").with("one", &other.name);
            return Err(problem.with("other", &main.0.name));
        }

        let are_letters = main.1.kind() == InputKind::Letters;
        Ok(Self {
            letters: letters.or_else(|| are_letters.then(|| main.0.clone())),
            response,
            main,
        })
    }
}

/// Takes the first file of a kind out of `read`, unless it is the only one.
fn take_beside(read: &mut Vec<Read>, is_wanted: fn(&Review) -> bool) -> Option<StoredFile> {
    let place = read.iter().position(|(_, review)| is_wanted(review))?;
    (read.len() > 1).then(|| read.remove(place).0)
}

fn start(app: &App, read: Vec<Read>) -> Answer<()> {
    let dropped = read.iter().map(|(file, _)| file.clone()).collect();
    let parts = Parts::of(read)?;
    let (file, review) = parts.main;

    // Faults in a request that bpost has are for the next steps to tell, beside its answer.
    let is_answered = parts.response.is_some() || review.has_response();
    let is_sent = review.kind() == InputKind::Request || review.report().is_ok();
    let came_ready = review.kind() != InputKind::Other
        && review.kind() != InputKind::Letters
        && (is_answered || (review.has_numbers() && is_sent));

    let desk = app.kept::<Desk>();
    let _turn = lock(&desk.turn);
    let mut slot = lock(&desk.draft);
    let revision = slot.as_ref().map_or(1, |earlier| earlier.revision + 1);

    app.state.clear(TAB);
    app.state.set(TAB, "request", came_ready.then_some(&file));
    app.state.set(TAB, "response", parts.response);
    app.state.set(TAB, "letters", parts.letters);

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
    Ok(())
}
