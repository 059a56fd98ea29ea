//! Uploads and downloads, which stream past without staying in memory.

use std::fmt::Write as _;
use std::io;
use std::sync::Arc;

use axum::body::{Body, HttpBody};
use axum::extract::{Path, Query, State};
use axum::http::StatusCode;
use axum::http::header::{CONTENT_DISPOSITION, CONTENT_LENGTH, CONTENT_TYPE};
use axum::response::{IntoResponse, Response};
use axum::routing::{get, post};
use axum::{Json, Router};
use futures_util::{StreamExt, stream};
use serde::Deserialize;
use tokio::fs::File;
use tokio::io::{AsyncReadExt, AsyncWriteExt};

use super::app::{App, Routes};
use super::files::StoredFile;
use super::problem::{Answer, Problem};

const GB: u64 = 1_000_000_000;
const MOST_FILE_GB: u64 = 2;
const MOST_HELD_GB: u64 = 20;
const CHUNK_BYTES: usize = 256 << 10;

pub fn routes() -> Routes {
    Router::new()
        .route("/files", post(upload))
        .route("/files/{id}", get(download).delete(remove))
}

#[derive(Deserialize)]
struct Named {
    name: String,
}

/// Removes its file unless that arrived whole, also when the browser hangs up.
struct Arriving<'a> {
    app: &'a App,
    id: Option<String>,
}

impl Drop for Arriving<'_> {
    fn drop(&mut self) {
        if let Some(id) = &self.id {
            self.app.files.remove(id);
        }
    }
}

async fn upload(
    State(app): State<Arc<App>>,
    Query(Named { name }): Query<Named>,
    body: Body,
) -> Answer<Json<StoredFile>> {
    let held = app.files.bytes_held();
    check_size(&name, body.size_hint().lower(), held)?;

    let stored = app.files.create(&name)?;
    let mut arriving = Arriving {
        app: &app,
        id: Some(stored.id.clone()),
    };
    let mut file = File::create_new(&stored.path).await?;

    let mut size = 0;
    let mut chunks = body.into_data_stream();
    while let Some(chunk) = chunks.next().await {
        let chunk = chunk.map_err(Problem::bad_request)?;
        size += chunk.len() as u64;
        check_size(&name, size, held)?;
        file.write_all(&chunk).await?;
    }
    file.flush().await?;

    arriving.id = None;
    Ok(Json(stored))
}

fn check_size(name: &str, size: u64, held: u64) -> Answer<()> {
    let problem = if size > MOST_FILE_GB * GB {
        Problem::word("problem.tooLarge").with("limit", MOST_FILE_GB)
    } else if held + size > MOST_HELD_GB * GB {
        Problem::word("problem.folderFull").with("limit", MOST_HELD_GB)
    } else {
        return Ok(());
    };
    Err(problem
        .with("name", name)
        .with_status(StatusCode::PAYLOAD_TOO_LARGE))
}

async fn download(State(app): State<Arc<App>>, Path(id): Path<String>) -> Answer<Response> {
    let stored = app.files.get(&id)?;
    let file = File::open(&stored.path).await?;

    // Always an attachment, so that no dropped file is ever a page of ours.
    let disposition = format!("attachment; filename*=UTF-8''{}", escaped(&stored.name));
    let headers = [
        (CONTENT_TYPE, media_type(&stored.name).to_owned()),
        (CONTENT_LENGTH, file.metadata().await?.len().to_string()),
        (CONTENT_DISPOSITION, disposition),
    ];

    let chunks = stream::try_unfold(file, |mut file| async move {
        let mut chunk = Vec::with_capacity(CHUNK_BYTES);
        let length = file.read_buf(&mut chunk).await?;
        io::Result::Ok((length > 0).then_some((chunk, file)))
    });
    Ok((headers, Body::from_stream(chunks)).into_response())
}

async fn remove(State(app): State<Arc<App>>, Path(id): Path<String>) -> StatusCode {
    app.files.remove(&id);
    StatusCode::NO_CONTENT
}

fn media_type(name: &str) -> &'static str {
    match name.to_lowercase().rsplit('.').next() {
        Some("png") => "image/png",
        Some("jpg" | "jpeg") => "image/jpeg",
        Some("pdf") => "application/pdf",
        _ => "application/octet-stream",
    }
}

/// As RFC 8187 has it.
fn escaped(name: &str) -> String {
    let mut text = String::new();
    for byte in name.bytes() {
        if byte.is_ascii_alphanumeric() || b"-_.".contains(&byte) {
            text.push(byte.into());
        } else {
            let _ = write!(text, "%{byte:02X}");
        }
    }
    text
}
