//! bpost's two services have each their own code for the same fault.

use crate::exchange::schema::DocumentKind;
use crate::finding::{Kind, kind};

/// A kind about a mailing request, and the same about a deposit request.
static TWINS: &[(&Kind, &Kind)] = &[
    (&kind::MISSING_RECORD, &kind::DEPOSIT_LACKS_RECORD),
    (&kind::REFUSED_RECORD, &kind::REFUSED_DEPOSIT_RECORD),
    (&kind::REFUSED_FIELD, &kind::REFUSED_DEPOSIT_FIELD),
    (&kind::REFUSED_CONTEXT_VERSION, &kind::REFUSED_DEPOSIT_FIELD),
    (&kind::REPEATED_KEY, &kind::REPEATED_DEPOSIT_KEY),
    (&kind::STRAY_TEXT, &kind::STRAY_DEPOSIT_TEXT),
    (&kind::UNKNOWN_XML_ELEMENT, &kind::UNKNOWN_DEPOSIT_ELEMENT),
    (
        &kind::UNKNOWN_XML_ATTRIBUTE,
        &kind::UNKNOWN_DEPOSIT_ATTRIBUTE,
    ),
    (
        &kind::MALFORMED_CONTACT_EMAIL,
        &kind::MALFORMED_DEPOSIT_EMAIL,
    ),
    (
        &kind::UNCONVENTIONAL_FILE_NAME,
        &kind::UNCONVENTIONAL_DEPOSIT_NAME,
    ),
    (
        &kind::FILE_NAME_OF_OTHER_VERSION,
        &kind::DEPOSIT_NAME_OF_OTHER_VERSION,
    ),
    (
        &kind::FILE_NAME_OF_OTHER_CUSTOMER,
        &kind::DEPOSIT_NAME_OF_OTHER_CUSTOMER,
    ),
    (
        &kind::FILE_NAME_OF_OTHER_REFERENCE,
        &kind::DEPOSIT_NAME_OF_OTHER_REFERENCE,
    ),
    (
        &kind::FILE_NAME_OF_OTHER_SENDER,
        &kind::DEPOSIT_NAME_OF_OTHER_SENDER,
    ),
];

/// How bpost refuses `fault` in this kind of request.
pub(crate) fn refusal(document_kind: DocumentKind, fault: &'static Kind) -> &'static Kind {
    let twins = TWINS
        .iter()
        .find(|(of_mailing, _)| std::ptr::eq(*of_mailing, fault));
    match twins {
        Some((_, of_deposit)) if document_kind == DocumentKind::DepositRequest => of_deposit,
        _ => fault,
    }
}
