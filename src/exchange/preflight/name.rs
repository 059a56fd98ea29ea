//! Whether a request's name follows bpost's convention, and agrees with its content.

use crate::exchange::file_name::{self, FileName};
use crate::exchange::record::field_of;
use crate::exchange::request::Request;
use crate::exchange::schema::{self, Syntax};
use crate::exchange::validate::refusal;
use crate::finding::{Finding, Kind, Phrase, Severity, kind, phrase};
use crate::mailing::CustomerId;

/// What is wrong with the name. The findings do not name their file yet.
pub(super) fn faults(request: &Request) -> Vec<Finding> {
    // A stream has no name to check.
    if request.name.is_empty() {
        return Vec::new();
    }

    match FileName::of_request(&request.name) {
        Some(name) => disagreements(&name, request),
        None => vec![unconventional(request)],
    }
}

fn unconventional(request: &Request) -> Finding {
    let pattern = if request.kind == schema::DocumentKind::DepositRequest {
        file_name::DEPOSIT_PATTERN
    } else {
        file_name::PATTERN
    };

    let finding = Finding::of(refusal(request.kind, &kind::UNCONVENTIONAL_FILE_NAME))
        .limit(Phrase::term(pattern));
    if FileName::is_attempted(&request.name) {
        finding
    } else {
        finding.at_most(Severity::Note)
    }
}

fn disagreements(name: &FileName<'_>, request: &Request) -> Vec<Finding> {
    let mut findings = Vec::new();
    let mut differs = |fault: &'static Kind, in_name: &str, inside: &str| {
        let value = phrase!(
            "{name} in the name, \"{inside}\" inside",
            name = in_name,
            inside
        );
        findings.push(Finding::of(refusal(request.kind, fault)).value(value));
    };

    let named = CustomerId::new(name.sender);
    let customer = request.customer();
    let sender = request.sender();
    if named != sender {
        if named != customer {
            differs(
                &kind::FILE_NAME_OF_OTHER_CUSTOMER,
                name.sender,
                customer.as_str(),
            );
        }
        differs(
            &kind::FILE_NAME_OF_OTHER_SENDER,
            name.sender,
            sender.as_str(),
        );
    } else if named != customer {
        // A mail handler sends under its own id for a customer, so only the sender must match.
        differs(
            &kind::FILE_NAME_OF_MAIL_HANDLER,
            name.sender,
            customer.as_str(),
        );
    }

    let reference = request.file_reference();
    if !name.reference.eq_ignore_ascii_case(reference) {
        differs(
            &kind::FILE_NAME_OF_OTHER_REFERENCE,
            name.reference,
            reference,
        );
    }

    let version = field_of(&request.header, &schema::CONTEXT, "version");
    if name.version != version {
        differs(&kind::FILE_NAME_OF_OTHER_VERSION, name.version, version);
    }

    let receiver = field_of(&request.header, &schema::CONTEXT, "receiver");
    if name.application != receiver {
        differs(
            &kind::FILE_NAME_OF_OTHER_APPLICATION,
            name.application,
            receiver,
        );
    }

    let extension = match request.syntax {
        Syntax::Txt => "TXT",
        Syntax::Xml | Syntax::Table => "XML",
    };
    if name.extension != extension {
        differs(&kind::FILE_NAME_OF_OTHER_SYNTAX, name.extension, extension);
    }
    findings
}
