//! Verifying scans and print files, and counting a stack with a hand scanner.

mod check;
mod pages;
mod scanner;

use axum::Router;
use axum::routing::{get, post};

use super::app::Routes;
use super::assets::{Asset, assets};

pub const ASSETS: &[Asset] = assets![
    "verify/compare.js",
    "verify/judgement.js",
    "verify/measures.js",
    "verify/outcome.js",
    "verify/picture.js",
    "verify/result.js",
    "verify/scanner.js",
    "verify/setup.js",
    "verify/verify.css",
    "verify/view.js",
    "verify/words.json"
];

/// Served under `api/verify/`.
pub fn routes() -> Routes {
    Router::new()
        .route("/run", post(pages::run))
        .route("/pages", get(pages::list))
        .route("/page", get(pages::show))
        .route("/scanner/open", post(scanner::open))
        .route("/scanner/scan", post(scanner::scan))
        .route("/scanner/undo", post(scanner::undo))
        .route("/scanner/clear", post(scanner::clear))
        .route("/scanner/check", post(scanner::check))
        .route("/scanner/log", get(scanner::log))
}
