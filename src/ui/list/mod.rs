//! A mailing, up to the file for bpost.
//!
//! The server holds one `draft`: the dropped file with all that the operator has said of it. The
//! page sends each `change` at once, and then asks for a `review` of the new revision.

mod change;
mod corrected;
pub mod draft;
mod number;
mod open;
mod review;
mod rows;

use axum::Router;
use axum::routing::{get, post};

use super::app::Routes;
use super::assets::{Asset, assets};

pub const ASSETS: &[Asset] = assets![
    "list/columns.js",
    "list/draft.js",
    "list/file.js",
    "list/letters.js",
    "list/list.css",
    "list/number.js",
    "list/parts.js",
    "list/row.js",
    "list/rows.js",
    "list/steps.js",
    "list/words.json",
];

/// Served under `api/list/`.
pub fn routes() -> Routes {
    Router::new()
        .route("/open", post(open::open))
        .route("/change", post(change::change))
        .route("/review", post(review::review))
        .route("/rows", get(rows::rows))
        .route("/corrected", post(corrected::corrected))
        .route("/number", post(number::number))
}
