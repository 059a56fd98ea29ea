//! The template editor.

mod addressee;
mod bench;
mod bundle;
mod document;
pub mod draft;
mod routes;

use super::assets::{Asset, assets};

pub use routes::routes;

pub const ASSETS: &[Asset] = assets![
    "template/editor.js",
    "template/inspector.js",
    "template/moves.js",
    "template/names.js",
    "template/save.js",
    "template/session.js",
    "template/stage.js",
    "template/start.js",
    "template/template.css",
    "template/verdict.js",
    "template/view.js",
    "template/words.json"
];
