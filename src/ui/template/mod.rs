//! The template editor.

use axum::Router;

use super::app::Routes;
use super::assets::{Asset, assets};

pub const ASSETS: &[Asset] = assets![
    "template/template.css",
    "template/view.js",
    "template/words.json"
];

/// Served under `api/template/`.
pub fn routes() -> Routes {
    Router::new()
}
