//! Why a file that has just arrived is not printed as things stand.

use super::history::History;
use super::inbox::Inbox;
use super::job::WatchJob;
use super::letters::request_stem;
use super::role::FileRole;
use super::task::{Task, whole_stem};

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
        return Some("belongs to a mailing that is already printed, over a month ago".into());
    }
    if let Some(print) = identity.and_then(|identity| history.printed.get(identity)) {
        let folder = &print.folder;
        return Some(format!(
            "belongs to a mailing that is already printed, in {folder}"
        ));
    }

    if let Some(task) = task.filter(|task| task.awaits_letters) {
        let stem = whole_stem(task.first_file());
        return Some(format!("waits for its letters, {stem}.pdf"));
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
        let reason = "waits for a request of the same name";
        return options.wants_letters().then(|| reason.into());
    };
    let Some(print) = history.printed.get(identity) else {
        let reason = if history.was_printed_long_ago(Some(identity)) {
            "is not used: its mailing is already printed, over a month ago"
        } else {
            "waits with its request for bpost's response"
        };
        return options.wants_letters().then(|| reason.into());
    };

    let how = match print.letters {
        Some(_) => "from an earlier file of letters",
        None => "without letters",
    };
    Some(format!(
        "is not used: its mailing is already printed {how}, in {}; \
         to replace that print, use `mailid print --letters`",
        print.folder
    ))
}

/// Such as a deposit's authorisation or a zipped acknowledgement.
fn is_from_bpost(name: &str) -> bool {
    let name = name.to_uppercase();
    name.starts_with("EMP_") || name.contains("_1AK.") || name.contains("_2RS.")
}

fn what_it_waits_for(role: &FileRole) -> Option<String> {
    match role {
        FileRole::Request { link, numbered, .. } if link.is_of_table() && !numbered => {
            Some("has no numbers: it waits for bpost's response, or needs `mailid number`".into())
        }
        FileRole::Request { .. } => Some("waits for bpost's response".into()),
        FileRole::Response { link, .. } => {
            let request = link.request_name.as_deref().unwrap_or("its request");
            Some(format!("waits for {request}"))
        }
        FileRole::Complete { .. } | FileRole::Unreadable | FileRole::Idle => None,
    }
}
