//! Verifying scans and print files.

use axum::Router;

use super::app::Routes;
use super::assets::{Asset, assets};

pub const ASSETS: &[Asset] = assets!["verify/verify.css", "verify/view.js", "verify/words.json"];

/// Served under `api/verify/`.
pub fn routes() -> Routes {
    Router::new()
}
