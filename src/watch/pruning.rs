//! Taking out of the history what no longer bears on any job.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::history::{History, PastPrint};
use super::inbox::Inbox;
use super::task::is_current_attempt;
use crate::support::clock;

impl History {
    /// The same history with its old jobs retired; `None` if it has none.
    ///
    /// A job whose file still lies in the folder stays, however old it is.
    pub fn pruned(&self, inbox: &Inbox) -> Option<Self> {
        let present = self.identities_in_folder();
        let is_gone = |identity: &&String| !present.contains(identity);

        let today = clock::today();
        let over = self
            .printed
            .iter()
            .filter(|(_, print)| print.is_over(today) && !has_letters_in(print, inbox));
        let printed: Vec<&String> = over.map(|(identity, _)| identity).filter(is_gone).collect();
        let refused: Vec<&String> = self.refused.iter().filter(is_gone).collect();
        let is_current = |attempt: &String| is_current_attempt(attempt, inbox);
        if printed.is_empty() && refused.is_empty() && self.failed.iter().all(is_current) {
            return None;
        }

        let mut pruned = self.clone();
        pruned.failed.retain(is_current);
        for identity in printed {
            pruned.printed.remove(identity);
            Arc::make_mut(&mut pruned.retired).printed.add(identity);
        }
        for identity in refused {
            pruned.refused.remove(identity);
            Arc::make_mut(&mut pruned.retired).refused.add(identity);
        }
        Some(pruned)
    }

    fn identities_in_folder(&self) -> BTreeSet<&String> {
        let identities = self.files.values().filter_map(|file| file.role.identity());
        identities.collect()
    }
}

/// Once the print is forgotten, a new request of the same name would get these letters.
fn has_letters_in(print: &PastPrint, inbox: &Inbox) -> bool {
    let letters = print.letters.as_ref();
    letters.is_some_and(|letters| inbox.has(&letters.name, letters.stamp))
}
