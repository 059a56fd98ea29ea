//! Going through a request as bpost would.

use std::collections::HashSet;

use super::{deposit, name};
use crate::exchange::record::{Element, field_of, first_of};
use crate::exchange::request::{Action, Request};
use crate::exchange::schema::{self, DocumentKind, Syntax};
use crate::exchange::validate::{check_records, refusal};
use crate::finding::{Finding, Findings, counted, kind, phrase};
use crate::rules::SizeClass;
use crate::support::clock;

const TEST_MODE: &str = "T";
/// The addresses that bpost treats in test mode.
const TEST_ITEMS: usize = 200;

const CERTIFICATION_MODE: &str = "C";
/// The addresses that bpost treats in certification mode.
const CERTIFICATION_ITEMS: usize = 2000;
/// The fewest addresses that bpost certifies by.
const CERTIFICATION_SAMPLE: usize = 1000;

/// Where a record that the whole file lacks is reported.
const FIRST_LINE: u32 = 1;

/// Everything about `request` but its addresses. An error is what bpost would reject it for.
pub(crate) fn check(request: &Request) -> Findings {
    let mut preflight = Preflight {
        request,
        findings: request.objections.clone(),
    };

    // A table has only addresses.
    if request.syntax != Syntax::Table {
        preflight.check_name();
        preflight.check_schema();
        preflight.check_actions();
        preflight.check_mix_of_actions();
        preflight.check_mode();
        preflight.check_deposits();
    }
    preflight.findings
}

struct Preflight<'a> {
    request: &'a Request,
    findings: Findings,
}

/// The file as a whole.
impl Preflight<'_> {
    fn check_name(&mut self) {
        for finding in name::faults(self.request) {
            self.found(finding);
        }
    }

    fn check_schema(&mut self) {
        if !self.request.is_validated {
            let findings = check_records(self.request);
            self.findings.merge(findings.in_file(&self.request.file));
        }
    }

    fn check_actions(&mut self) {
        let mut references = HashSet::new();

        for action in &self.request.actions {
            let line = action.head.line;
            for detail in &action.details {
                self.check_email(detail);
            }

            if action.takes_items() {
                let reference = &action.mailing.reference;
                if !references.insert(reference) {
                    let finding = Finding::of(&kind::MAILING_REF_TWICE_IN_REQUEST);
                    self.found_at(line, finding.quoting(reference.as_str()));
                }
                self.check_mailing(action);
            }
        }
    }

    fn check_mix_of_actions(&mut self) {
        let actions = &self.request.actions;
        if actions.is_empty() {
            self.found_at(FIRST_LINE, Finding::of(&kind::REQUEST_WITHOUT_ACTION));
        }

        let has_checks = actions.iter().any(Action::is_address_check);
        let has_others = !actions.iter().all(Action::is_address_check);
        if has_checks && has_others {
            self.found(Finding::of(&kind::CHECK_AMONG_OTHER_ACTIONS));
        }
    }

    fn check_mode(&mut self) {
        let mode = field_of(&self.request.header, &schema::HEADER, "mode");
        for action in &self.request.actions {
            if action.takes_items()
                && let Some(finding) = unsuited_size(action, mode)
            {
                self.found_in_mailing(action, finding);
            }
        }
    }

    fn check_deposits(&mut self) {
        if self.request.kind != DocumentKind::DepositRequest {
            return;
        }

        let mode = field_of(&self.request.header, &schema::HEADER, "mode");
        let most_pieces = (mode == CERTIFICATION_MODE).then_some(CERTIFICATION_ITEMS);
        let findings = deposit::check(self.request, most_pieces);
        self.findings.merge(findings.in_file(&self.request.file));
    }
}

/// An action that lists addresses.
impl Preflight<'_> {
    fn check_mailing(&mut self, action: &Action) {
        self.check_item_count(action);

        let mailing = &action.mailing;
        if let Some(date) = mailing.delivery
            && date < clock::today()
        {
            let finding = Finding::of(&kind::EXPECTED_DELIVERY_PAST).value(date);
            self.found_in_mailing(action, finding);
        }
        if mailing.sequenced && mailing.size_class == Some(SizeClass::Small) {
            self.found_in_mailing(action, Finding::of(&kind::SMALL_ROUND_AND_SEQUENCE));
        }
        if mailing.generated_digits.is_some() && mailing.has_numbers() {
            self.found_in_mailing(action, Finding::of(&kind::NUMBERS_GIVEN_AND_ASKED));
        }
    }

    fn check_item_count(&mut self, action: &Action) {
        let Some(count) = first_of(&action.details, &schema::ITEM_COUNT) else {
            return;
        };

        let announced = count.get("value");
        let found = action.mailing.len();
        if announced.parse() != Ok(found) {
            let finding = Finding::of(&kind::WRONG_ITEM_COUNT).value(phrase!(
                "{announced} announced, {found} found",
                announced,
                found
            ));
            self.found_at(count.line, action.mailing.locate(finding));
        }
    }
}

/// Contacts.
impl Preflight<'_> {
    fn check_email(&mut self, element: &Element) {
        let email = element.get("email");
        if !email.is_empty() && !is_plausible_email(email) {
            let fault = refusal(self.request.kind, &kind::MALFORMED_CONTACT_EMAIL);
            let finding = Finding::of(fault).quoting(email);
            self.found_at(element.line, finding);
        }
    }
}

/// Placing a finding.
impl Preflight<'_> {
    fn found(&mut self, finding: Finding) {
        self.findings.push(finding.file(&self.request.file));
    }

    fn found_at(&mut self, line: u32, finding: Finding) {
        // A record that a job made stands in no line yet.
        if line == 0 {
            self.found(finding);
        } else {
            self.found(finding.line(line));
        }
    }

    fn found_in_mailing(&mut self, action: &Action, finding: Finding) {
        self.found_at(action.head.line, action.mailing.locate(finding));
    }
}

/// The finding for a mailing with more or fewer addresses than the request's `mode` suits.
fn unsuited_size(action: &Action, mode: &str) -> Option<Finding> {
    let items = action.mailing.len();
    let (fault, limit) = match mode {
        TEST_MODE if items > TEST_ITEMS => (&kind::TOO_MANY_FOR_TEST_MODE, TEST_ITEMS),
        CERTIFICATION_MODE if items > CERTIFICATION_ITEMS => {
            (&kind::TOO_MANY_FOR_CERTIFICATION, CERTIFICATION_ITEMS)
        }
        CERTIFICATION_MODE if items < CERTIFICATION_SAMPLE && action.is_create() => {
            (&kind::TOO_FEW_FOR_CERTIFICATION, CERTIFICATION_SAMPLE)
        }
        _ => return None,
    };

    let finding = Finding::of(fault).value(counted(items as u64, "item"));
    Some(finding.limit(counted(limit as u64, "item")))
}

fn is_plausible_email(address: &str) -> bool {
    let Some((user, host)) = address.split_once('@') else {
        return false;
    };
    !address.contains(' ') && !user.is_empty() && host.contains('.') && !host.contains('@')
}
