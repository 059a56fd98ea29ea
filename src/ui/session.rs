//! The routes by which the page keeps its state and follows its tasks.

use std::sync::Arc;
use std::time::Duration;

use axum::extract::{Path, State};
use axum::http::StatusCode;
use axum::routing::{get, post};
use axum::{Json, Router};
use serde::Deserialize;
use serde_json::{Value, json};
use tokio::time::timeout;

use super::app::{App, Routes};
use super::call::Call;
use super::problem::{Answer, Problem};
use super::state::Fields;
use super::tasks::{Status, Task};

/// How long a question about a task waits for its end, and so how often the bar moves.
const PATIENCE: Duration = Duration::from_millis(200);

pub fn routes() -> Routes {
    Router::new()
        .route("/start", get(start))
        .route("/state/{tab}", get(show).post(change))
        .route("/state/{tab}/clear", post(clear))
        .route("/tasks/{id}", get(follow))
        .route("/tasks/{id}/cancel", post(cancel))
}

/// What a page needs before it draws anything. Without a language, it takes the browser's.
async fn start(State(app): State<Arc<App>>) -> Json<Value> {
    let switched = app.state.get("page", "language");
    Json(json!({
        "language": switched.or(app.language),
        "tasks": app.tasks.running().into_keys().collect::<Vec<_>>(),
    }))
}

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
enum Tab {
    Page,
    Mailing,
    Template,
    Verify,
}

impl Tab {
    fn name(&self) -> &'static str {
        match self {
            Self::Page => "page",
            Self::Mailing => "mailing",
            Self::Template => "template",
            Self::Verify => "verify",
        }
    }
}

async fn show(State(app): State<Arc<App>>, Path(tab): Path<Tab>) -> Json<Value> {
    let mut state = app.state.whole(tab.name()).into();
    app.files.hide_folder(&mut state);
    Json(state)
}

async fn change(Path(tab): Path<Tab>, call: Call<Fields>) -> Json<()> {
    call.app.state.change(tab.name(), call.body);
    Json(())
}

async fn clear(State(app): State<Arc<App>>, Path(tab): Path<Tab>) -> Json<()> {
    app.state.clear(tab.name());
    Json(())
}

async fn follow(State(app): State<Arc<App>>, Path(id): Path<u64>) -> Answer<Json<Status>> {
    Ok(status_soon(task(&app, id)?).await)
}

async fn cancel(State(app): State<Arc<App>>, Path(id): Path<u64>) -> Answer<Json<Status>> {
    let task = task(&app, id)?;
    task.cancel();
    Ok(status_soon(task).await)
}

fn task(app: &App, id: u64) -> Answer<Task> {
    let unknown = || Problem::bad_request("no such task").with_status(StatusCode::NOT_FOUND);
    app.tasks.get(id).ok_or_else(unknown)
}

async fn status_soon(task: Task) -> Json<Status> {
    let _ = timeout(PATIENCE, task.end()).await;
    Json(task.status())
}
