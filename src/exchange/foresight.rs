//! What bpost would say of a request that its schemas allow.

use std::collections::HashSet;

use super::record::field_of;
use super::request::{Action, Request};
use super::schema;
use crate::finding::{Finding, Findings, kind};
use crate::mailing::MailingRef;

const FILE_TYPES_OF_2017: [&str; 3] = ["MID", "RS2", "MID,RS2"];
const TEST_MODE: &str = "T";

/// Each mailing with numbers that bpost made, which it takes from no one.
pub(crate) fn numbers_of_bpost(request: &Request) -> Findings {
    let mut findings = Findings::default();
    findings.extend(creates(request).filter_map(|action| action.mailing.numbers_of_bpost()));
    findings
}

/// Each mailing with numbers that bpost does not take from the holder of barcode id `own`.
pub(crate) fn numbers_of_others(request: &Request, own: u32) -> Findings {
    let mut findings = Findings::default();
    findings.extend(creates(request).filter_map(|action| action.mailing.numbers_of_others(own)));
    findings
}

/// Each reuse under the name of its own source, or of another mailing of the file.
pub(crate) fn reuses_under_taken_names(request: &Request) -> Findings {
    let lists = request.actions.iter().filter(|action| action.takes_items());
    let mut taken: HashSet<MailingRef> = lists.map(Action::reference).collect();

    let mut findings = Findings::default();
    for action in &request.actions {
        let name = action.reference();
        if !action.head.is(&schema::MAILING_REUSE) || name.is_empty() {
            continue;
        }

        taken.insert(MailingRef::new(action.head.get("sourceMailingRef")));
        if !taken.insert(name.clone()) {
            let finding = Finding::of(&kind::REUSE_UNDER_TAKEN_NAME).file(&request.file);
            findings.push(finding.quoting(name.as_str()));
        }
    }
    findings
}

pub(crate) fn old_file_types(request: &Request) -> Findings {
    let mut findings = Findings::default();
    for action in creates(request) {
        let file_type = field_of(&action.details, &schema::FILE_INFO, "type");
        if FILE_TYPES_OF_2017.contains(&file_type) {
            let finding = Finding::of(&kind::FILE_TYPE_OF_2017).quoting(file_type);
            findings.push(action.mailing.locate(finding));
        }
    }
    findings
}

/// The warning for whoever prints a mailing that is a test.
pub(crate) fn test_mode(request: &Request) -> Option<Finding> {
    let mode = field_of(&request.header, &schema::HEADER, "mode");
    mode.eq_ignore_ascii_case(TEST_MODE)
        .then(|| Finding::of(&kind::MAILING_IN_TEST_MODE).file(&request.file))
}

fn creates(request: &Request) -> impl Iterator<Item = &Action> {
    request.actions.iter().filter(|action| action.is_create())
}
