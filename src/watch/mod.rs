//! A hot folder: every mailing that arrives in one folder is printed into another, once.
//!
//! At each look the `watcher` lists the `inbox`. `intake` reads what is new and gives it a `role`,
//! `pairing` puts the files together as tasks, `matching` adds their `letters`, and `serve` prints
//! each task or says why not. What has happened so far is the `history`, which the `journal` keeps
//! on disk. `pruning` keeps it small.

mod event;
mod held;
mod history;
mod inbox;
mod intake;
mod job;
mod journal;
mod letters;
mod matching;
mod pairing;
mod pruning;
mod repeats;
mod retired;
mod role;
mod serve;
mod shelf;
mod task;
mod watcher;

pub use event::WatchEvent;
pub use job::WatchJob;
