//! Why a file that has just arrived is not printed as things stand.

use super::history::History;
use super::inbox::Inbox;
use super::role::FileRole;
use super::task::Task;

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

    let is_about_to_be_served =
        task.is_some_and(|task| !history.failed.contains(&task.attempt(inbox)));
    if is_about_to_be_served {
        return None;
    }
    what_it_waits_for(role)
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
