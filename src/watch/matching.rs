//! Giving each task its letters, or keeping it back until they are there.

use super::history::History;
use super::inbox::Inbox;
use super::job::WatchJob;
use super::letters::request_stem;
use super::role::FileRole;
use super::task::{Task, whole_stem};

impl History {
    /// Gives each task that is still to be printed the files that are named as its letters.
    pub fn add_letters(&self, tasks: &mut [Task], options: &WatchJob, inbox: &Inbox) {
        if options.model.has_letters() {
            return;
        }

        let unused = self.unused_letters(inbox);
        for task in tasks {
            let is_printed =
                self.print_of(task).is_some() || self.was_printed_long_ago(task.identity());
            let Some(identity) = task.identity().filter(|_| !is_printed) else {
                continue;
            };

            let stems = self.stems_of(identity);
            let own = unused.iter().filter(|(_, stem)| stems.contains(stem));
            task.letters = own.map(|&(name, _)| name.clone()).collect();

            let is_arriving = |name: &String| !self.files.contains_key(name);
            let lacks_them = options.wants_letters() && task.letters.is_empty();
            task.awaits_letters =
                task.letters.iter().any(is_arriving) || (lacks_them && !self.is_refused(task));
        }
    }

    /// The files that may hold letters which no print has used, each with its request's stem.
    /// Those that are still being copied are among them.
    fn unused_letters<'a>(&self, inbox: &'a Inbox) -> Vec<(&'a String, String)> {
        let may_be_letters = |name: &&String| {
            let known = self.files.get(*name);
            known.is_none_or(|file| matches!(file.role, FileRole::Idle))
        };
        let is_unused = |name: &&String| {
            let mut used = self
                .printed
                .values()
                .filter_map(|print| print.letters.as_ref());
            !used.any(|used| used.name == **name && inbox.has(name, used.stamp))
        };

        let named = inbox.files.keys().filter(may_be_letters);
        let named = named.filter_map(|name| Some((name, request_stem(name)?)));
        named.filter(|(name, _)| is_unused(name)).collect()
    }

    /// The stems of all copies of a request, in small letters.
    fn stems_of(&self, identity: &String) -> Vec<String> {
        let copies = self.files.iter();
        let copies = copies.filter(|(_, file)| file.role.identity() == Some(identity));
        copies
            .map(|(name, _)| whole_stem(name).to_lowercase())
            .collect()
    }

    /// The identity of a request in the folder whose letters a file called `name` would hold.
    pub fn request_named_like(&self, name: &str) -> Option<&String> {
        let stem = request_stem(name)?;
        let alike = self.files.iter();
        let mut alike = alike.filter(|(other, _)| whole_stem(other).to_lowercase() == stem);
        alike.find_map(|(_, file)| file.role.identity())
    }

    /// That bpost refuses a mailing must be told at once, with or without its letters.
    fn is_refused(&self, task: &Task) -> bool {
        let mut files = task.files.iter().filter_map(|name| self.files.get(name));
        files.any(|file| matches!(file.role, FileRole::Response { accepts: false, .. }))
    }
}
