//! A request of the page, as a view's handler takes it.
//!
//! `Call<T>` reads `T` from the JSON body, or from the query of a GET. Library work never runs in
//! the handler itself, but in one of `quick`, `bytes` and `task`:
//!
//! ```ignore
//! Router::new().route("/print", post(print))
//!
//! async fn print(call: Call<Wish>) -> Response {
//!     call.task(|call, task| {
//!         let list = call.app.files.get(&call.body.file)?;
//!         let out = call.app.files.create("envelopes.pdf")?;
//!         let job = PrintJob::new([&list.path]).progress(task.progress());
//!         let report = job.print(Output::file(&out.path))?;
//!         Ok(json!({
//!             "file": out,
//!             "findings": call.findings(report.findings()),
//!             "command": call.command("print").file(&list).option("-o", &out.name),
//!         }))
//!     })
//! }
//! ```

use std::sync::Arc;

use axum::Json;
use axum::body::to_bytes;
use axum::extract::{FromRequest, Query, Request};
use axum::http::header::CONTENT_TYPE;
use axum::http::{HeaderMap, Method};
use axum::response::{IntoResponse, Response};
use mailid::{Findings, Language};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};
use sha2::{Digest, Sha256};

use super::app::App;
use super::command_line::CommandLine;
use super::findings;
use super::guard::WholeAddress;
use super::problem::{Answer, Problem};
use super::tasks::{Fingerprint, Task};

const MOST_JSON_BYTES: usize = 16 << 20;

pub struct Call<T> {
    pub app: Arc<App>,
    /// The language that the page is shown in.
    pub language: Language,
    pub body: T,
    fingerprint: Fingerprint,
}

/// The body of a call that says nothing.
#[derive(serde::Deserialize)]
pub struct Nothing {}

impl<T: DeserializeOwned> FromRequest<Arc<App>> for Call<T> {
    type Rejection = Problem;

    async fn from_request(request: Request, app: &Arc<App>) -> Answer<Self> {
        let (head, body) = request.into_parts();
        let bytes = to_bytes(body, MOST_JSON_BYTES)
            .await
            .map_err(Problem::bad_request)?;

        let body = if head.method == Method::GET {
            let query = Query::try_from_uri(&head.uri).map_err(Problem::bad_request)?;
            query.0
        } else {
            serde_json::from_slice(&bytes).map_err(Problem::bad_request)?
        };

        let whole = head.extensions.get::<WholeAddress>();
        let address = whole.map_or(&head.uri, |whole| &whole.0).to_string();
        let digest = Sha256::new()
            .chain_update(address)
            .chain_update("\n")
            .chain_update(&bytes);

        Ok(Self {
            app: Arc::clone(app),
            language: language_of(&head.headers).unwrap_or(Language::En),
            body,
            fingerprint: digest.finalize().into(),
        })
    }
}

fn language_of(headers: &HeaderMap) -> Option<Language> {
    headers.get("mailid-language")?.to_str().ok()?.parse().ok()
}

impl<T: Send + 'static> Call<T> {
    /// Findings for `findingsList` in the page, which follow its language switch.
    pub fn findings(&self, findings: &Findings) -> Value {
        findings::to_json(findings, self.language)
    }

    /// The start of the command that does the same, with the `--config` that the server got.
    pub fn command(&self, subcommand: &str) -> CommandLine {
        CommandLine::new(subcommand, self.app.config.as_deref())
    }

    /// Answers with the JSON of work that takes a moment.
    pub async fn quick<R: Serialize>(
        self,
        work: impl FnOnce(&Self) -> Answer<R> + Send + 'static,
    ) -> Response {
        self.aside(|call| Ok(Json(call.shown(work(call)?)?).into_response()))
            .await
    }

    /// Answers with a picture or the like, of the given media type.
    pub async fn bytes(
        self,
        media_type: &'static str,
        work: impl FnOnce(&Self) -> Answer<Vec<u8>> + Send + 'static,
    ) -> Response {
        self.aside(move |call| Ok(([(CONTENT_TYPE, media_type)], work(call)?).into_response()))
            .await
    }

    /// Starts long work, which the page follows with `runTask`. A cancel stops the library's jobs
    /// in it. While it runs, the same request joins it. Work that must not happen again afterwards,
    /// such as numbering, notes for itself that it is done.
    pub fn task<R: Serialize>(
        self,
        work: impl FnOnce(&Self, &Task) -> Answer<R> + Send + 'static,
    ) -> Response {
        let app = Arc::clone(&self.app);
        let id = app.tasks.start(self.fingerprint, move |task| {
            let result = work(&self, task).and_then(|result| self.shown(result));
            result.map_err(|problem| self.told(&problem))
        });
        Json(json!({ "task": id })).into_response()
    }

    async fn aside(
        self,
        work: impl FnOnce(&Self) -> Answer<Response> + Send + 'static,
    ) -> Response {
        let respond = move || {
            work(&self).unwrap_or_else(|problem| {
                (problem.status(), Json(self.told(&problem))).into_response()
            })
        };
        let response = tokio::task::spawn_blocking(respond).await;
        response.unwrap_or_else(|_| Problem::crash().into_response())
    }

    fn shown(&self, result: impl Serialize) -> Answer<Value> {
        let mut value = serde_json::to_value(result).map_err(Problem::bad_request)?;
        self.app.files.hide_folder(&mut value);
        Ok(value)
    }

    fn told(&self, problem: &Problem) -> Value {
        let mut value = problem.to_json(self.language);
        self.app.files.hide_folder(&mut value);
        value
    }
}
