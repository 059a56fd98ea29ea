//! The shop's ids in the command's settings file, and the sample.

use std::io::{self, Write};
use std::ops::RangeInclusive;
use std::path::Path;
use std::{fs, path};

use axum::Router;
use axum::response::Response;
use axum::routing::{get, post};
use serde::Deserialize;
use serde_json::{Value, json};
use tempfile::NamedTempFile;
use toml_edit::DocumentMut;

use super::app::{App, Routes};
use super::call::{Call, Nothing};
use super::problem::{Answer, Problem};
use crate::cli::settings::Settings;
use crate::cli::text_file;

pub fn routes() -> Routes {
    Router::new()
        .route("/settings", get(show).post(save))
        .route("/sample", post(sample))
}

async fn show(call: Call<Nothing>) -> Response {
    call.quick(|call| shown(&call.app)).await
}

fn shown(app: &App) -> Answer<Value> {
    let settings = app.settings()?;
    let ids = [
        settings.customer_id,
        settings.account_id,
        settings.barcode_id,
    ];
    let text = |path: &Path| path.display().to_string();

    Ok(json!({
        "customerId": settings.customer_id.map(|id| id.to_string()),
        "accountId": settings.account_id.map(|id| id.to_string()),
        "barcodeId": settings.barcode_id.map(|id| format!("{id:05}")),
        "hasIds": ids.iter().all(Option::is_some),
        "template": settings.template.as_deref().map(text),
        "printer": settings.printer.as_deref().map(text),
        "path": text(&path::absolute(Settings::path(app.config.as_deref()))?),
    }))
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Ids {
    customer_id: String,
    account_id: String,
    barcode_id: String,
}

async fn save(call: Call<Ids>) -> Response {
    call.quick(|Call { app, body, .. }| {
        let fault = |key, field| Problem::word(key).with("field", field);
        let customer = number(&body.customer_id, 1..=8)
            .ok_or_else(|| fault("shop.badCustomerId", "customerId"))?;
        let account = number(&body.account_id, 1..=8)
            .ok_or_else(|| fault("shop.badAccountId", "accountId"))?;
        let barcode = number(&body.barcode_id, 5..=5)
            .ok_or_else(|| fault("shop.badBarcodeId", "barcodeId"))?;

        // A file that the command refuses, such as a newer one, is left as it is.
        app.settings()?;

        let path = Settings::path(app.config.as_deref());
        let values = [
            ("customer_id", customer.into()),
            ("account_id", account.into()),
            ("barcode_id", format!("{barcode:05}").into()),
        ];
        write_into(&path, values).map_err(|reason| {
            Problem::word("shop.notSaved")
                .with("path", path.display())
                .with("reason", reason)
        })?;
        shown(app)
    })
    .await
}

fn number(text: &str, digits: RangeInclusive<usize>) -> Option<i64> {
    let text = text.trim();
    let is_number = digits.contains(&text.len()) && text.bytes().all(|byte| byte.is_ascii_digit());
    text.parse().ok().filter(|_| is_number)
}

/// Sets these keys, and keeps the file's other keys, its comments and its line ends.
fn write_into(path: &Path, values: [(&str, toml_edit::Value); 3]) -> io::Result<()> {
    let before = match text_file::read(path) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => "version = 1\n".into(),
        read => read?,
    };

    let mut document: DocumentMut = before.parse().map_err(io::Error::other)?;
    for (key, mut value) in values {
        if let Some(old) = document.get(key).and_then(|item| item.as_value()) {
            *value.decor_mut() = old.decor().clone();
        }
        document[key] = value.into();
    }

    let mut after = document.to_string();
    if before.contains("\r\n") {
        after = after.replace("\r\n", "\n").replace('\n', "\r\n");
    }
    replace(path, &after)
}

/// The file is whole at every moment. A link to it stays a link, and its permissions stay too.
fn replace(path: &Path, text: &str) -> io::Result<()> {
    let path = path.canonicalize().or_else(|_| path::absolute(path))?;
    let folder = path.parent().unwrap_or(&path);
    fs::create_dir_all(folder)?;

    let mut fresh = NamedTempFile::new_in(folder)?;
    fresh.write_all(text.as_bytes())?;
    if let Ok(old) = fs::metadata(&path) {
        if old.permissions().readonly() {
            return Err(io::ErrorKind::PermissionDenied.into());
        }
        fresh.as_file().set_permissions(old.permissions())?;
    }
    fresh.as_file().sync_all()?;
    fresh.persist(&path)?;
    Ok(())
}

async fn sample(call: Call<Nothing>) -> Response {
    call.quick(|call| {
        let files = &call.app.files;
        Ok(json!({
            "list": files.save("list.csv", include_bytes!("../../examples/list.csv"))?,
            "request": files.save("request.xml", include_bytes!("../../examples/request.xml"))?,
            "response": files.save("response.xml", include_bytes!("../../examples/response.xml"))?,
        }))
    })
    .await
}
