//! One column, while its role is being decided.

use super::header::{Claim, Header};
use super::role::{Basis, Role};
use super::values::Values;

pub(super) struct Column {
    pub index: usize,
    /// As it stands above the column.
    pub title: String,
    pub values: Values,
    pub state: State,
    /// It had people's names in the list that these rows are from.
    pub held_names: bool,
}

pub(super) enum State {
    Claimed(Claim),
    /// Its values contradict what its header claims.
    Vetoed(Claim),
    /// It is not read, though it may be this.
    Doubted(Role),
    /// Its header says nothing, so its values may.
    Open,
    /// Its header is about something else.
    Unrelated,
    /// By the user's choice.
    Ignored,
}

impl Column {
    pub fn new(index: usize, title: String, header: Header, values: Values) -> Self {
        let state = match header {
            Header::Claims(claim) => State::Claimed(claim),
            Header::Unrelated => State::Unrelated,
            Header::SaysNothing => State::Open,
        };
        Self {
            index,
            title,
            values,
            state,
            held_names: false,
        }
    }

    pub fn claim(&self) -> Option<&Claim> {
        match &self.state {
            State::Claimed(claim) => Some(claim),
            _ => None,
        }
    }

    pub fn claim_mut(&mut self) -> Option<&mut Claim> {
        match &mut self.state {
            State::Claimed(claim) => Some(claim),
            _ => None,
        }
    }

    pub fn role(&self) -> Option<Role> {
        self.claim().map(|claim| claim.role)
    }

    /// Which address or whose name its header says that it is; `None` if it has no role.
    pub fn qualifier(&self) -> Option<&str> {
        self.claim().map(|claim| claim.qualifier.as_str())
    }

    /// Whether it has a role that `wanted` accepts.
    pub fn is(&self, wanted: impl Fn(Role) -> bool) -> bool {
        self.role().is_some_and(wanted)
    }

    /// Whether its values may give it a role.
    pub fn is_free(&self) -> bool {
        matches!(self.state, State::Open | State::Vetoed(_)) && !self.values.is_empty()
    }

    pub fn is_beside(&self, other: &Self) -> bool {
        self.index.abs_diff(other.index) == 1
    }

    pub fn is_chosen(&self) -> bool {
        self.claim()
            .is_some_and(|claim| claim.basis == Basis::Chosen)
    }

    pub fn veto(&mut self) {
        if let Some(claim) = self.claim() {
            self.state = State::Vetoed(claim.clone());
        }
    }

    /// Gives it another role within the same address or name.
    pub fn read_as(&mut self, role: Role) {
        if let Some(claim) = self.claim_mut() {
            claim.role = role;
            claim.basis = claim.basis.max(Basis::Words);
        }
    }

    /// Gives it a role by its values.
    pub fn assign(&mut self, role: Role) {
        self.state = State::Claimed(Claim::new(role, Basis::Content));
    }
}

/// Columns that could each hold the same part, with nothing to choose by.
pub(super) struct Rivalry {
    pub role: Role,
    pub columns: Vec<usize>,
}
