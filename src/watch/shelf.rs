//! What intake has read, kept until its task is served so that a file is read once.
//!
//! The shelf is bounded, and what has left it is read again.

use std::collections::VecDeque;
use std::time::{Duration, Instant};

use super::inbox::{Inbox, Stamp};
use crate::exchange::{FileContent, Reading};
use crate::finding::Result;
use crate::mailing::response::Outcome;

/// Each action of a file has a spool, which holds at most 16 MiB of memory and one open file.
const MOST_SPOOLS: usize = 64;
/// Pieces, and lines about them in responses. Each takes a few dozen bytes beside its text.
const MOST_ITEMS: usize = 1_000_000;
/// A request and its response stay whatever their size: printing them takes as much.
const FILES_OF_A_TASK: usize = 2;
/// A request may wait for days, and the rest of the machine should have the memory meanwhile.
const SHELF_LIFE: Duration = Duration::from_secs(60 * 60);

/// The oldest first.
#[derive(Default)]
pub(super) struct Shelf(VecDeque<Shelved>);

struct Shelved {
    name: String,
    stamp: Stamp,
    content: Result<Reading>,
    load: Load,
    since: Instant,
}

/// What keeping a file costs.
struct Load {
    spools: usize,
    items: usize,
}

impl Shelf {
    /// Keeps what a file with this `stamp` holds. The oldest make room for it.
    pub fn put(&mut self, name: &str, stamp: Stamp, content: Result<Reading>) {
        self.0.push_back(Shelved {
            name: name.into(),
            stamp,
            load: Load::of(&content),
            content,
            since: Instant::now(),
        });

        while self.0.len() > FILES_OF_A_TASK && self.is_overloaded() {
            self.0.pop_front();
        }
    }

    pub fn take(&mut self, name: &str) -> Option<Result<Reading>> {
        let at = self.0.iter().position(|file| file.name == name)?;
        self.0.remove(at).map(|file| file.content)
    }

    /// Lets go of files that have changed, gone or waited too long.
    pub fn drop_stale(&mut self, inbox: &Inbox) {
        self.0
            .retain(|file| inbox.has(&file.name, file.stamp) && file.since.elapsed() < SHELF_LIFE);
    }

    fn is_overloaded(&self) -> bool {
        let spools: usize = self.0.iter().map(|file| file.load.spools).sum();
        let items: usize = self.0.iter().map(|file| file.load.items).sum();
        spools > MOST_SPOOLS || items > MOST_ITEMS
    }
}

impl Load {
    fn of(content: &Result<Reading>) -> Self {
        // The file's findings may have a temporary file too.
        let mut load = Self {
            spools: 1,
            items: 0,
        };

        match content.as_ref().map(|reading| &reading.document) {
            Ok(FileContent::Request(request)) => {
                for action in &request.actions {
                    load.add_spool(action.mailing.len());
                }
                if let Some(answer) = &request.answer {
                    load.add_spool(items_in(answer));
                }
            }
            Ok(FileContent::Response(response)) => {
                for outcome in &response.outcomes {
                    load.add_spool(items_in(outcome));
                }
            }
            Ok(FileContent::Acknowledgement(_) | FileContent::Presort(_)) | Err(_) => {}
        }
        load
    }

    fn add_spool(&mut self, items: usize) {
        self.spools += 1;
        self.items += items;
    }
}

fn items_in(outcome: &Outcome) -> usize {
    outcome.replies.len() + outcome.rounds.len() + outcome.bare_order.len()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::exchange::request::Request;
    use crate::finding::Findings;
    use crate::mailing::{Mailing, Origin};

    const STAMP: Stamp = Stamp {
        bytes: 1,
        changed_ns: 1,
    };

    fn list_of(pieces: usize) -> Result<Reading> {
        let mut mailing = Mailing::new("list.csv", Origin::Request);
        for seq in 1..=pieces as u32 {
            mailing.push(seq, seq, None, "")?;
        }
        Ok(Reading {
            document: FileContent::Request(Box::new(Request::of_list(mailing))),
            findings: Findings::default(),
        })
    }

    #[test]
    fn many_files_push_out_the_oldest() {
        let mut shelf = Shelf::default();
        for number in 1..=1000 {
            shelf.put(&number.to_string(), STAMP, list_of(1));
        }

        assert!(shelf.0.len() <= MOST_SPOOLS);
        assert!(shelf.take("1").is_none());
        assert!(shelf.take("990").is_some());
    }

    #[test]
    fn a_large_file_stays_only_while_it_may_be_half_of_the_next_task() {
        let mut shelf = Shelf::default();
        shelf.put("large", STAMP, list_of(MOST_ITEMS + 1));
        shelf.put("second", STAMP, list_of(1));
        assert_eq!(shelf.0.len(), 2);

        shelf.put("third", STAMP, list_of(1));
        assert!(shelf.take("large").is_none());
        assert_eq!(shelf.0.len(), 2);
    }
}
