//! A mailing, from bpost's answer on.

use axum::Router;

use super::app::Routes;
use super::assets::{Asset, assets};

pub const ASSETS: &[Asset] = assets!["run/run.css", "run/steps.js", "run/words.json"];

/// Served under `api/run/`.
pub fn routes() -> Routes {
    Router::new()
}
