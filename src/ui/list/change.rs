//! What the operator changes in the draft. Each change is the same when it comes twice.

use std::mem::take;

use axum::response::Response;
use mailid::Severity;
use serde::Deserialize;

use super::draft::{Desk, Draft, TAB, clear_state_but, with_draft};
use crate::ui::app::App;
use crate::ui::call::Call;
use crate::ui::lock::lock;
use crate::ui::problem::{Answer, Problem};

const IGNORE: &str = "ignore";

#[derive(Clone, Deserialize)]
#[serde(tag = "what", rename_all = "camelCase")]
pub enum Change {
    Column {
        name: String,
        field: String,
    },
    ResetColumns,
    Worksheet {
        name: String,
    },
    Address {
        name: String,
    },
    SkipHidden {
        skip: bool,
    },
    FirstPageText {
        text: String,
    },

    Cell {
        line: u32,
        column: usize,
        text: String,
    },
    RestoreCells {
        line: u32,
    },
    LeaveOut {
        line: u32,
    },
    PutBack {
        line: u32,
    },
    LeaveOutErrors,
    LeaveOutFaulty,
    PutAllBack,

    /// Sets the file for bpost aside, so that the list can be changed and numbered again.
    Reopen,
}

pub async fn change(call: Call<Change>) -> Response {
    call.quick(|Call { app, body, .. }| {
        let desk = app.kept::<Desk>();
        let _turn = lock(&desk.turn);

        with_draft(app, |draft| {
            if let Change::Reopen = body {
                reopen(app, draft);
            } else if draft.is_numbered || draft.came_ready {
                return Err(Problem::word("list.locked"));
            } else {
                apply(body.clone(), draft)?;
                draft.revision += 1;
                draft.corrected = None;
            }

            // Printing must find the same letters.
            let text = &draft.choices.first_page_text;
            app.state.set(TAB, "firstPageText", text);
            Ok(draft.publish(app))
        })
    })
    .await
}

fn apply(change: Change, draft: &mut Draft) -> Answer<()> {
    let filled = |text: String| Some(text).filter(|text| !text.trim().is_empty());

    match change {
        Change::Column { name, field } => {
            let columns = &mut draft.choices.columns;
            let is_replaced = |(its_field, its_name): &(String, String)| {
                *its_name == name || (*its_field == field && field != IGNORE)
            };
            columns.retain(|choice| !is_replaced(choice));
            columns.push((field, name));
        }
        Change::ResetColumns => draft.choices.columns.clear(),
        Change::Worksheet { name } => switch_worksheet(name, draft),
        Change::Address { name } => draft.choices.address = filled(name),
        Change::SkipHidden { skip } => draft.choices.skip_hidden = skip,
        Change::FirstPageText { text } => draft.choices.first_page_text = filled(text),

        Change::Cell { line, column, text } => draft.corrections.set_cell(line, column, text),
        Change::RestoreCells { line } => draft.corrections.restore_cells(line),
        Change::LeaveOut { line } => draft.corrections.leave_out(line),
        Change::PutBack { line } => draft.corrections.put_back(line),
        Change::LeaveOutErrors => leave_out_from(Severity::Error, draft)?,
        Change::LeaveOutFaulty => leave_out_from(Severity::Warning, draft)?,
        Change::PutAllBack => {
            let lines: Vec<u32> = draft.corrections.left_out_lines().collect();
            for line in lines {
                draft.corrections.put_back(line);
            }
        }
        Change::Reopen => {}
    }
    Ok(())
}

fn leave_out_from(mildest: Severity, draft: &mut Draft) -> Answer<()> {
    for &(line, gravest) in draft.current_review()?.faulty_lines() {
        if gravest >= mildest {
            draft.corrections.leave_out(line);
        }
    }
    Ok(())
}

/// Columns and lines mean nothing on another worksheet, so each keeps its own.
fn switch_worksheet(name: String, draft: &mut Draft) {
    let chosen = draft.review.worksheets().iter().find(|it| it.is_chosen);
    let current = draft.choices.worksheet.clone();
    if let Some(current) = current.or(chosen.map(|sheet| sheet.name.clone())) {
        let said = (take(&mut draft.choices), take(&mut draft.corrections));
        draft.set_aside.insert(current, said);
    }

    (draft.choices, draft.corrections) = draft.set_aside.remove(&name).unwrap_or_default();
    draft.choices.worksheet = Some(name);
}

/// All that the later steps made is of the file that is set aside.
fn reopen(app: &App, draft: &mut Draft) {
    if take(&mut draft.is_numbered) {
        clear_state_but(app, &["step", "list", "letters", "numbering"]);
    }
}
