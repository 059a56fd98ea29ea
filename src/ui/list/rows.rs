//! The faulty rows, a page at a time.

use std::sync::Arc;

use axum::response::Response;
use mailid::{Corrections, ListRow, Review, RowFault, Severity};
use serde::Deserialize;
use serde_json::{Value, json};

use super::draft::with_draft;
use crate::ui::call::Call;

const ROWS_PER_PAGE: usize = 20;

#[derive(Deserialize)]
pub struct Page {
    /// From 0. One past the end gives the last.
    page: usize,
    warnings: bool,
}

pub async fn rows(call: Call<Page>) -> Response {
    call.quick(|call| {
        let (review, corrections) = with_draft(&call.app, |draft| {
            Ok((Arc::clone(&draft.review), draft.corrections.clone()))
        })?;

        let lines = lines_to_show(&review, &corrections, call.body.warnings);
        let pages = lines.len().div_ceil(ROWS_PER_PAGE);
        let page = call.body.page.min(pages.saturating_sub(1));
        let of_page = lines.chunks(ROWS_PER_PAGE).nth(page).unwrap_or_default();

        let rows = review.rows(of_page, call.language)?;
        let rows = rows.into_iter().map(|row| shown(row, &corrections));
        Ok(json!({ "page": page, "pages": pages, "rows": rows.collect::<Value>() }))
    })
    .await
}

/// A row that was dealt with keeps its place, so that nothing moves under the operator's hands.
fn lines_to_show(review: &Review, corrections: &Corrections, with_warnings: bool) -> Vec<u32> {
    let faulty = review.faulty_lines().iter();
    let faulty = faulty.filter(|&&(_, gravest)| with_warnings || gravest == Severity::Error);

    let mut lines: Vec<u32> = faulty.map(|&(line, _)| line).collect();
    lines.extend(corrections.corrected_lines());
    lines.extend(corrections.left_out_lines());
    lines.sort_unstable();
    lines.dedup();
    lines
}

/// The review may be older than the `corrections`.
fn shown(row: ListRow, corrections: &Corrections) -> Value {
    let mut cells = row.cells;
    let mut corrected = Vec::new();
    for (column, text) in corrections.cells_of(row.line) {
        cells.resize(cells.len().max(column + 1), String::new());
        cells[column] = text.into();
        corrected.push(column);
    }

    json!({
        "line": row.line,
        "cells": cells,
        "corrected": corrected,
        "isLeftOut": corrections.is_left_out(row.line),
        "faults": row.faults.iter().map(shown_fault).collect::<Value>(),
    })
}

fn shown_fault(fault: &RowFault) -> Value {
    json!({
        "severity": fault.severity,
        "message": fault.message,
        "remedy": fault.remedy,
        "column": fault.column,
        "value": fault.place.value,
        "limit": fault.place.limit,
    })
}
