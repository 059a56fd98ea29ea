//! The page's files, built into the binary.
//!
//! A view lists its own as `assets!["list/steps.js", "list/list.css"]`, counted from `page/`.

use axum::http::header::CONTENT_TYPE;
use axum::response::{IntoResponse, Response};

pub struct Asset {
    pub path: &'static str,
    pub bytes: &'static [u8],
}

macro_rules! assets {
    ($($path:literal),* $(,)?) => {
        &[$($crate::ui::assets::Asset {
            path: $path,
            bytes: include_bytes!(concat!(env!("CARGO_MANIFEST_DIR"), "/src/ui/page/", $path)),
        }),*]
    };
}
pub(super) use assets;

/// The frame, and what all views share.
pub const SHELL: &[Asset] = assets![
    "index.html",
    "icon.svg",
    "base.css",
    "controls.css",
    "frame.css",
    "parts.css",
    "main.js",
    "mailing.js",
    "shop.js",
    "words.json",
    "common/api.js",
    "common/command.js",
    "common/controls.js",
    "common/dom.js",
    "common/drop.js",
    "common/findings.js",
    "common/progress.js",
    "common/settings.js",
    "common/stepper.js",
    "common/store.js",
    "common/words.js",
];

impl Asset {
    pub fn response(&self) -> Response {
        let media_type = match self.path.rsplit('.').next() {
            Some("html") => "text/html; charset=utf-8",
            Some("css") => "text/css; charset=utf-8",
            Some("js") => "text/javascript; charset=utf-8",
            Some("json") => "application/json",
            Some("svg") => "image/svg+xml",
            _ => "application/octet-stream",
        };
        ([(CONTENT_TYPE, media_type)], self.bytes).into_response()
    }
}
