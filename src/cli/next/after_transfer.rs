//! After `mailid upload` and `mailid collect`: read a response, or come back for it.

use std::path::{Path, PathBuf};

use super::bpost_name::{BpostName, Stage, files_at, folder_of, or_current};
use super::hint::Hint;
use super::step::Step;
use super::ways;
use crate::cli::connection::Connection;
use crate::cli::language::term;

/// `folder` is where the step `collected` its files, if it was to collect any.
pub fn after_transfer(step: Step, folder: Option<&Path>, collected: &[PathBuf]) {
    let is_response =
        |file: &&PathBuf| BpostName::of(file).is_some_and(|name| name.stage == Stage::Response);
    let responses: Vec<_> = collected.iter().filter(is_response).collect();
    for response in &responses {
        ways::tell_check_response(step, response);
    }
    if !responses.is_empty() {
        return;
    }

    // A response belongs beside its request.
    let typed_files = step.typed.files();
    let Some(folder) = folder.or(typed_files.first().map(|request| folder_of(request))) else {
        return;
    };
    let has_uploaded = typed_files.iter().any(|path| path.is_file());
    if has_uploaded || has_open_request(folder) {
        tell_collect(step, folder);
    }
}

fn has_open_request(folder: &Path) -> bool {
    let requests = files_at(folder, Stage::Request);
    let mut names = requests.iter().filter_map(|file| BpostName::of(file));
    names.any(|name| name.kin_in(folder, Stage::Response).is_empty())
}

fn tell_collect(step: Step, folder: &Path) {
    let mut hint = Hint::new(step, "collect")
        .input(or_current(folder))
        .carry(&["delete"])
        .carry_all::<Connection>();

    // bpost allows one connection in five minutes.
    if !step.typed.has("wait") {
        hint = hint.word("--wait");
    }
    hint.tell(term!("next, fetch bpost's response"));
}
