//! A mailing, up to the file for bpost.

use axum::Router;

use super::app::Routes;
use super::assets::{Asset, assets};

pub const ASSETS: &[Asset] = assets!["list/list.css", "list/steps.js", "list/words.json"];

/// Served under `api/list/`.
pub fn routes() -> Routes {
    Router::new()
}
