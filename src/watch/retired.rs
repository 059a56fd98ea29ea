//! What is left of jobs that are long over: their identities alone, and only so many.

use std::collections::{HashSet, VecDeque};

use serde::{Deserialize, Serialize};

/// Of each kind: 27 years at ten jobs a day, in 4 MB.
const MOST_IDENTITIES: usize = 100_000;

/// This is a stored format, so no field may change.
#[derive(Clone, Default, Serialize, Deserialize)]
pub(super) struct Retired {
    pub printed: Identities,
    /// Requests that failed with their response.
    pub refused: Identities,
}

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(from = "VecDeque<String>", into = "VecDeque<String>")]
pub(super) struct Identities {
    oldest_first: VecDeque<String>,
    index: HashSet<String>,
}

impl Identities {
    pub fn contains(&self, identity: &str) -> bool {
        self.index.contains(identity)
    }

    /// Beyond the limit, it takes the place of the oldest.
    pub fn add(&mut self, identity: &str) {
        if self.index.insert(identity.into()) {
            self.oldest_first.push_back(identity.into());
        }
        if self.oldest_first.len() > MOST_IDENTITIES
            && let Some(oldest) = self.oldest_first.pop_front()
        {
            self.index.remove(&oldest);
        }
    }
}

impl From<VecDeque<String>> for Identities {
    fn from(oldest_first: VecDeque<String>) -> Self {
        let index = oldest_first.iter().cloned().collect();
        Self {
            oldest_first,
            index,
        }
    }
}

impl From<Identities> for VecDeque<String> {
    fn from(identities: Identities) -> Self {
        identities.oldest_first
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_oldest_make_way() {
        let mut identities = Identities::default();
        for job in 0..MOST_IDENTITIES + 2 {
            identities.add(&job.to_string());
        }

        assert!(!identities.contains("1") && identities.contains("2"));
        assert_eq!(VecDeque::from(identities).len(), MOST_IDENTITIES);
    }
}
