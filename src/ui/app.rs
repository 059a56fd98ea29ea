//! What the server keeps while it runs.
//!
//! `app.files` has the uploads and downloads, `app.state` what the page must find again after a
//! reload, and `app.kept::<T>()` a view's own Rust values, such as a list that was read.

use std::any::{Any, TypeId};
use std::collections::HashMap;
use std::path::PathBuf;
use std::sync::{Arc, Mutex};

use mailid::Language;

use super::files::Files;
use super::lock::lock;
use super::state::State;
use super::tasks::Tasks;
use crate::cli::settings::Settings;

pub type Routes = axum::Router<Arc<App>>;

pub struct App {
    pub files: Files,
    pub state: State,
    pub tasks: Tasks,
    /// The file that `--config` names.
    pub config: Option<PathBuf>,
    /// From `--lang` or the settings.
    pub language: Option<Language>,
    kept: Mutex<HashMap<TypeId, Arc<dyn Any + Send + Sync>>>,
}

impl App {
    pub fn new(files: Files, config: Option<PathBuf>, language: Option<Language>) -> Self {
        Self {
            files,
            state: State::default(),
            tasks: Tasks::default(),
            config,
            language,
            kept: Mutex::default(),
        }
    }

    /// The command's own settings, as they are on the disk at this moment.
    pub fn settings(&self) -> mailid::Result<Settings> {
        Settings::load(self.config.as_deref())
    }

    /// The one value of this type, made when it is first asked for. Put a `Mutex` in it.
    pub fn kept<T: Default + Send + Sync + 'static>(&self) -> Arc<T> {
        let mut kept = lock(&self.kept);
        let value = kept
            .entry(TypeId::of::<T>())
            .or_insert_with(|| Arc::new(T::default()));
        Arc::clone(value).downcast().unwrap_or_default()
    }
}
