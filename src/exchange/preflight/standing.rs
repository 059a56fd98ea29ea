//! What the actions so far have made of a deposit, and which action bpost then refuses.

use std::collections::HashMap;

use crate::exchange::record::Element;
use crate::exchange::request::Request;
use crate::exchange::schema::{self, Shape};
use crate::finding::{Finding, Findings, Kind, kind};

/// Where a deposit, or a group of them, stands with bpost.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum DepositStanding {
    /// Never stored, or deleted.
    Absent,
    Announced,
    /// Announced as part of a group, which alone can be acted on.
    Grouped,
    Validated,
}

use DepositStanding::{Absent, Announced, Grouped, Validated};

/// An action, a standing in which bpost refuses it, and what bpost says.
static REFUSALS: &[(&Shape, DepositStanding, &Kind)] = &[
    (&schema::DEPOSIT_CREATE, Announced, &kind::DEPOSIT_EXISTS),
    (&schema::DEPOSIT_CREATE, Grouped, &kind::DEPOSIT_EXISTS),
    (&schema::DEPOSIT_CREATE, Validated, &kind::DEPOSIT_EXISTS),
    (&schema::IN_GROUP_CREATE, Announced, &kind::DEPOSIT_EXISTS),
    (&schema::IN_GROUP_CREATE, Grouped, &kind::DEPOSIT_EXISTS),
    (&schema::IN_GROUP_CREATE, Validated, &kind::DEPOSIT_EXISTS),
    (&schema::DEPOSIT_UPDATE, Absent, &kind::NO_DEPOSIT_TO_UPDATE),
    (&schema::DEPOSIT_UPDATE, Grouped, &kind::DEPOSIT_IS_IN_GROUP),
    (
        &schema::DEPOSIT_UPDATE,
        Validated,
        &kind::UPDATE_AFTER_VALIDATION,
    ),
    (
        &schema::DEPOSIT_VALIDATE,
        Absent,
        &kind::NO_DEPOSIT_TO_VALIDATE,
    ),
    (
        &schema::DEPOSIT_VALIDATE,
        Grouped,
        &kind::DEPOSIT_IS_IN_GROUP,
    ),
    (
        &schema::DEPOSIT_VALIDATE,
        Validated,
        &kind::SECOND_VALIDATION,
    ),
    (&schema::DEPOSIT_DELETE, Absent, &kind::NO_DEPOSIT_TO_DELETE),
    (&schema::DEPOSIT_DELETE, Grouped, &kind::DEPOSIT_IS_IN_GROUP),
    (
        &schema::DEPOSIT_DELETE,
        Validated,
        &kind::DELETE_AFTER_VALIDATION,
    ),
    (&schema::GROUP_UPDATE, Absent, &kind::NO_SUCH_GROUP),
    (&schema::GROUP_UPDATE, Validated, &kind::GROUP_IS_VALIDATED),
    (&schema::GROUP_VALIDATE, Absent, &kind::NO_SUCH_GROUP),
    (
        &schema::GROUP_VALIDATE,
        Validated,
        &kind::GROUP_IS_VALIDATED,
    ),
    (&schema::GROUP_DELETE, Absent, &kind::NO_SUCH_GROUP),
    (&schema::GROUP_DELETE, Validated, &kind::GROUP_IS_VALIDATED),
];

impl DepositStanding {
    /// The standing once bpost has carried out `action`.
    pub fn after(action: &Shape) -> Self {
        let is_among = |shapes: &[&Shape]| shapes.iter().any(|shape| shape.is(action));

        if is_among(&[&schema::DEPOSIT_VALIDATE, &schema::GROUP_VALIDATE]) {
            Validated
        } else if is_among(&[
            &schema::DEPOSIT_DELETE,
            &schema::GROUP_DELETE,
            &schema::IN_GROUP_DELETE,
        ]) {
            Absent
        } else if action.is(&schema::IN_GROUP_CREATE) {
            Grouped
        } else {
            Announced
        }
    }

    /// What bpost says to `action`, if it refuses it.
    pub fn refusal_of(self, action: &Shape) -> Option<&'static Kind> {
        let mut refusals = REFUSALS.iter();
        let found = refusals.find(|(shape, standing, _)| shape.is(action) && *standing == self);
        found.map(|&(_, _, refusal)| refusal)
    }
}

/// Finds the actions that an earlier one of the same request rules out.
pub(super) fn check_sequence(request: &Request, findings: &mut Findings) {
    let mut standings = HashMap::<_, DepositStanding>::new();
    let actions = request.actions.iter();

    for element in actions.flat_map(|action| [&action.head].into_iter().chain(&action.details)) {
        let Some(subject @ (_, _, name)) = subject_of(element) else {
            continue;
        };

        let standing = standings.get(&subject);
        match standing.and_then(|standing| standing.refusal_of(element.shape)) {
            Some(refusal) => findings.push(element.locate(Finding::of(refusal).quoting(name))),
            None => drop(standings.insert(subject, DepositStanding::after(element.shape))),
        }
    }
}

/// The field that names what `element` acts on, whether that is a number of bpost's, and the name.
fn subject_of(element: &Element) -> Option<(&'static str, bool, &str)> {
    let fields = [
        ("depositIdentifier", "depositIdentifierType"),
        ("depositGroupIdentifier", "depositGroupIdentifierType"),
    ];
    let (name, name_type) = fields
        .into_iter()
        .find(|(name, _)| !element.get(name).is_empty())?;
    Some((
        name,
        element.get(name_type).starts_with("tmp"),
        element.get(name),
    ))
}
