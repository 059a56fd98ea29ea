//! Why a file that has just arrived is not printed as things stand.

use super::history::History;
use super::inbox::Inbox;
use super::job::WatchJob;
use super::letters::request_stem;
use super::role::FileRole;
use super::task::{Task, whole_stem};
use crate::finding::{phrase, term};

/// Completes a sentence that starts with the file's name. `None` if there is nothing to say.
pub(super) fn reason(
    name: &String,
    tasks: &[Task],
    history: &History,
    inbox: &Inbox,
) -> Option<String> {
    let role = &history.files[name].role;
    let own_identity = match role {
        FileRole::Request { identity, .. } => Some(identity),
        _ => None,
    };

    // A copy of a request counts as part of the original's task.
    let is_copy = |task: &Task| own_identity.is_some() && task.identity() == own_identity;
    let task = tasks
        .iter()
        .find(|task| task.files.contains(name) || is_copy(task));

    let identity = task.and_then(Task::identity).or(own_identity);
    if history.was_printed_long_ago(identity) {
        return Some(
            term!("belongs to a mailing that is already printed, over a month ago").into(),
        );
    }
    if let Some(print) = identity.and_then(|identity| history.printed.get(identity)) {
        let folder = &print.folder;
        return Some(
            phrase!(
                "belongs to a mailing that is already printed, in {folder}",
                folder
            )
            .to_string(),
        );
    }

    if let Some(task) = task.filter(|task| task.awaits_letters) {
        let stem = whole_stem(task.first_file());
        return Some(phrase!("waits for its letters, {name}.pdf", name = stem).to_string());
    }

    let is_about_to_be_served =
        task.is_some_and(|task| !history.failed.contains(&task.attempt(inbox)));
    if is_about_to_be_served {
        return None;
    }
    what_it_waits_for(role)
}

/// The same for a file that is named like letters.
pub(super) fn reason_of_letters(
    name: &String,
    tasks: &[Task],
    history: &History,
    options: &WatchJob,
) -> Option<String> {
    let is_idle = matches!(history.files[name].role, FileRole::Idle);
    let is_taken = tasks.iter().any(|task| task.letters.contains(name));
    if !is_idle || is_taken || request_stem(name).is_none() || is_from_bpost(name) {
        return None;
    }

    let Some(identity) = history.request_named_like(name) else {
        let reason = term!("waits for a request of the same name");
        return options.wants_letters().then(|| reason.into());
    };
    let Some(print) = history.printed.get(identity) else {
        let reason = if history.was_printed_long_ago(Some(identity)) {
            term!("is not used: its mailing is already printed, over a month ago")
        } else {
            term!("waits with its request for bpost's response")
        };
        return options.wants_letters().then(|| reason.into());
    };

    let folder = &print.folder;
    let reason = match print.letters {
        Some(_) => phrase!(
            "is not used: its mailing is already printed from an earlier file of letters, in {folder}; \
                 to replace that print, use `mailid print --letters`",
            folder
        ),
        None => phrase!(
            "is not used: its mailing is already printed without letters, in {folder}; \
                 to replace that print, use `mailid print --letters`",
            folder
        ),
    };
    Some(reason.to_string())
}

/// Such as a deposit's authorisation or a zipped acknowledgement.
fn is_from_bpost(name: &str) -> bool {
    let name = name.to_uppercase();
    name.starts_with("EMP_") || name.contains("_1AK.") || name.contains("_2RS.")
}

fn what_it_waits_for(role: &FileRole) -> Option<String> {
    match role {
        FileRole::Request { link, numbered, .. } if link.is_of_table() && !numbered => Some(
            term!("has no numbers: it waits for bpost's response, or needs `mailid number`").into(),
        ),
        FileRole::Request { .. } => Some(term!("waits for bpost's response").into()),
        FileRole::Response { link, .. } => {
            let reason = match &link.request_name {
                Some(file) => phrase!("waits for {file}", file),
                None => phrase!("waits for its request"),
            };
            Some(reason.to_string())
        }
        FileRole::Complete { .. } | FileRole::Unreadable | FileRole::Idle => None,
    }
}
