//! The letter that is being gathered, and what its page counters say of the next page.

use super::habits::Evidence;
use super::letter::Letter;
use super::shown::ShownAddress;
use super::signs::Counter;
use crate::support::text::fold;

/// What a page's counter says.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Count {
    Absent,
    Restarts,
    GoesOn,
    /// It is not 1, and does not follow the one before.
    Jumps,
}

/// The letter that the next page may belong to.
pub(super) struct Open {
    pub letter: Letter,
    /// The last one, with its page.
    pub counter: Option<(Counter, usize)>,
    /// Whether its counters are held to be complete.
    pub is_counted: bool,
}

impl Open {
    pub fn has(&self, address: &ShownAddress) -> bool {
        let folded = |address: &ShownAddress| fold(&address.in_one_line());
        let own = self.letter.address.as_ref();
        own.is_some_and(|own| folded(own) == folded(address))
    }

    pub fn count(&self, page: usize, seen: &Evidence) -> Count {
        // Many letters count only from their second page.
        let unnumbered_first = Counter {
            page: 1,
            total: None,
        };
        let (earlier, at) = self
            .counter
            .unwrap_or((unnumbered_first, self.letter.pages.start));

        match seen.counter {
            None => Count::Absent,
            Some(counter) if counter.page == 1 => Count::Restarts,
            Some(counter) if counter.follows(earlier, page - at) => Count::GoesOn,
            Some(_) => Count::Jumps,
        }
    }

    /// Whether a page has, at a window, a street that is not this letter's.
    pub fn meets_other_street(&self, seen: &Evidence) -> bool {
        let own = self.letter.address.as_ref();
        let streets = own.zip(seen.rare_street.as_ref());
        streets.is_some_and(|(own, street)| !fold(&own.in_one_line()).contains(street))
    }

    /// The address of a page that, by its salutation or by coming after the last counted page,
    /// starts a letter of another layout.
    pub fn rival<'a>(&self, seen: &'a Evidence) -> Option<&'a ShownAddress> {
        let address = seen.far_address.as_ref().filter(|it| !self.has(it));
        address.filter(|_| seen.has_salutation || self.has_ended())
    }

    /// Whether its last counter was such as `3/3`.
    pub fn has_ended(&self) -> bool {
        self.counter
            .is_some_and(|(counter, _)| counter.total == Some(counter.page))
    }

    /// Whether its counter promises a page here.
    pub fn expects(&self, seen_at: usize) -> bool {
        self.counter.is_some_and(|(counter, at)| {
            let total = counter.total.unwrap_or(0) as usize;
            counter.page as usize + (seen_at - at) <= total
        })
    }
}
