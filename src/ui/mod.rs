//! The operator's page: a server on the loopback address, on the library's public API alone.
//!
//! A view has a folder here with its `routes()` and `ASSETS`, and one under `page/` with its
//! modules, styles and words. Its handlers start from a [`call::Call`].

mod app;
mod assets;
mod call;
mod command_line;
mod files;
mod findings;
mod guard;
mod lock;
mod private_folder;
mod problem;
mod server;
mod session;
mod shop;
mod state;
mod tasks;
mod transfers;

mod list;
mod run;
mod template;
mod verify;

pub use server::{Options, serve};
