//! Whether a response answers this request, and no other.

use crate::exchange::file_name::FileName;
use crate::exchange::request::Request;
use crate::finding::{Finding, Phrase, Result, kind, phrase};
use crate::mailing::Mailing;
use crate::mailing::response::Response;

/// Fails unless the response names the request's customer and file reference.
pub(super) fn require_same_header(request: &Request, response: &Response) -> Result<()> {
    let mismatch = |field: Phrase, answered: &str, asked: &str| {
        let quoting = |text| field.clone().then(format_args!(" \"{text}\""));
        let limit = phrase!(
            "{expected}, as in {file}",
            expected = quoting(asked),
            file = request.file
        );
        unpaired(&response.file, quoting(answered), limit)
    };

    let customer = request.customer();
    if response.customer != customer {
        let answered = response.customer.without_zeros();
        return Err(mismatch(phrase!("customer"), answered, customer.without_zeros()).into());
    }

    let answered = response.file_reference.to_uppercase();
    let asked = request.file_reference().to_uppercase();
    if answered != asked {
        return Err(mismatch(phrase!("file reference"), &answered, &asked).into());
    }
    Ok(())
}

/// A file reference may be used again, and then only the time in the name tells two requests apart.
pub(super) fn other_time_in_name(request: &Request, response: &Response) -> Option<Finding> {
    let [asked, answered] = [&request.name, &response.request_name].map(|it| it.to_uppercase());
    let is_other = FileName::of_request(&asked)?.time != FileName::of_request(&answered)?.time;

    is_other.then(|| {
        let finding = Finding::of(&kind::RESPONSE_NAMES_OTHER_FILE).file(&response.file);
        finding.quoting(&answered).limit(&asked)
    })
}

/// A table has no header, so only its addresses show what it answers.
pub(super) fn require_same_addresses(earlier: &Request, later: &Request) -> Result<()> {
    let fingerprint = |table: &Request| table.actions[0].mailing.fingerprint();
    if fingerprint(earlier)? != fingerprint(later)? {
        return Err(unpaired(
            &later.file,
            phrase!("other addresses"),
            Phrase::of(&earlier.file),
        )
        .into());
    }
    Ok(())
}

/// The finding for a response that says nothing of `mailing`.
pub(super) fn unanswered(mailing: &Mailing, response: &Response) -> Finding {
    let outcomes = response.outcomes.iter();
    let answered: Vec<&str> = outcomes.map(|outcome| outcome.reference.as_str()).collect();

    let value = phrase!("answers to [{names}]", names = answered.join(", "));
    let limit = phrase!(
        "mailingRef \"{name}\", as in {file}",
        name = mailing.reference,
        file = mailing.file
    );
    unpaired(&response.file, value, limit)
}

/// The finding for a response in `file` that has `value` where its request has `limit`.
pub(super) fn unpaired(file: &str, value: Phrase, limit: Phrase) -> Finding {
    Finding::of(&kind::RESPONSE_TO_OTHER_REQUEST)
        .file(file)
        .value(value)
        .limit(limit)
}
