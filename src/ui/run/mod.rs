//! A mailing, from bpost's answer on: proofs, the print run and reprints.

mod answer;
pub mod opened;
mod order;
mod pieces;
mod print;
pub mod source;
pub mod stock;

use axum::Router;
use axum::routing::{get, post};

use super::app::Routes;
use super::assets::{Asset, assets};

pub const ASSETS: &[Asset] = assets![
    "run/run.css",
    "run/words.json",
    "run/steps.js",
    "run/answer.js",
    "run/finder.js",
    "run/order.js",
    "run/paperwork.js",
    "run/print.js",
    "run/proof.js",
    "run/reprint.js",
    "run/result.js",
    "run/stock.js",
    "run/viewer.js",
];

/// Served under `api/run/`.
pub fn routes() -> Routes {
    Router::new()
        .route("/roles", post(answer::roles))
        .route("/answer", post(answer::read))
        .route("/choices", get(stock::choices))
        .route("/setup", post(pieces::setup))
        .route("/proof", post(pieces::proof))
        .route("/find", post(pieces::find))
        .route("/scan", post(pieces::scan))
        .route("/print", post(print::print))
        .route("/reprint", post(print::reprint))
}
