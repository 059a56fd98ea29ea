//! Listening on the loopback address, from the start to Ctrl-C.

use std::net::Ipv4Addr;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use axum::routing::get;
use axum::{Router, middleware};
use mailid::{Error, Language, Result};
use tokio::net::TcpListener;
use tokio::sync::Notify;
use tokio::time::timeout;

use super::app::App;
use super::assets::SHELL;
use super::files::Files;
use super::guard::{self, Guard};
use super::private_folder::PrivateFolder;
use super::{list, run, session, shop, template, transfers, verify};
use crate::cli::language::phrase;

const ANY_PORT: u16 = 0;

/// How long work gets to let go of its files before they are removed.
const TIME_TO_STOP: Duration = Duration::from_secs(5);

pub struct Options {
    pub port: Option<u16>,
    pub config: Option<PathBuf>,
    pub language: Option<Language>,
}

/// Serves the page until Ctrl-C. `announce` gets its address as soon as that works.
pub fn serve(options: Options, announce: impl FnOnce(&str) -> Result<()>) -> Result<()> {
    let stop = Arc::new(Notify::new());
    let signal = Arc::clone(&stop);
    ctrlc::set_handler(move || signal.notify_one()).map_err(cannot_start)?;

    let folder = PrivateFolder::create().map_err(cannot_start)?;
    let files = Files::within(folder.path());
    let app = Arc::new(App::new(files, options.config, options.language));

    let runtime = tokio::runtime::Builder::new_current_thread()
        .enable_all()
        .thread_stack_size(8 << 20)
        .build()
        .map_err(cannot_start)?;

    let served: Result<()> = runtime.block_on(async {
        let listener = listen(options.port.unwrap_or(ANY_PORT)).await?;
        let port = listener.local_addr().map_err(cannot_start)?.port();
        let guard = Guard::new(port).map_err(cannot_start)?;
        announce(&guard.address())?;

        let server = axum::serve(listener, router(Arc::clone(&app), guard));
        tokio::select! {
            _ = server.into_future() => {}
            () = stop.notified() => {}
        }
        let _ = timeout(TIME_TO_STOP, stop_tasks(&app)).await;
        Ok(())
    });
    runtime.shutdown_timeout(TIME_TO_STOP);

    let file = folder.path().display().to_string();
    let removed = folder.remove();
    served?;
    removed
        .map_err(|error| Error::Usage(phrase!("cannot remove the page's files in {file}: {error}")))
}

fn router(app: Arc<App>, guard: Guard) -> Router {
    let api = Router::new()
        .merge(session::routes())
        .merge(shop::routes())
        .merge(transfers::routes())
        .nest("/list", list::routes())
        .nest("/run", run::routes())
        .nest("/template", template::routes())
        .nest("/verify", verify::routes());
    let assets = [
        SHELL,
        list::ASSETS,
        run::ASSETS,
        template::ASSETS,
        verify::ASSETS,
    ];

    let mut page = Router::new().nest("/api", api);
    for asset in assets.into_iter().flatten() {
        let path = format!("/{}", asset.path.trim_end_matches("index.html"));
        page = page.route(&path, get(move || async move { asset.response() }));
    }

    // The guard changes the path, so it stands outside the router that reads it.
    let guard = middleware::from_fn_with_state(Arc::new(guard), guard::admit);
    Router::new()
        .fallback_service(page.with_state(app))
        .layer(guard)
}

async fn listen(port: u16) -> Result<TcpListener> {
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port)).await;
    listener.map_err(|error| {
        Error::Usage(phrase!(
            "cannot listen on port {port}: {error}; give another --port, or none"
        ))
    })
}

async fn stop_tasks(app: &App) {
    let running = app.tasks.running();
    for task in running.values() {
        task.cancel();
    }
    for task in running.values() {
        task.end().await;
    }
}

fn cannot_start(error: impl std::fmt::Display) -> Error {
    Error::Usage(phrase!("cannot start the page: {error}"))
}
