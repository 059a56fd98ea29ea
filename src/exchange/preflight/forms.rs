//! What each field of a request may hold, from bpost's two request schemas.

use std::fmt;

use crate::exchange::file_name;
use crate::exchange::request::parse_seq;
use crate::exchange::schema::{DocumentKind, Shape, TEXT};
use crate::finding::{Kind, kind};
use crate::mailing::MailingRef;
use crate::support::clock;

use Form::{Count, Date, OneOf, Text};

/// What a field may hold. It displays as a finding's limit.
#[derive(Clone, Copy)]
pub(super) enum Form {
    OneOf(&'static [&'static str]),
    /// Of at most so many characters.
    Text(usize),
    /// A whole number like an item's `seq`.
    Count,
    Date,
}

const YES_OR_NO: Form = OneOf(&["Y", "N"]);
const MAILING_REF: Form = Text(MailingRef::LONGEST);
const DEPOSIT_IDENTIFIER: Form = Text(20);
const FILE_TYPES: Form = OneOf(&["MID2", "RS3", "MID2,RS3", "MID", "RS2", "MID,RS2"]);

impl Form {
    fn allows(self, value: &str) -> bool {
        match self {
            OneOf(known) => known.contains(&value),
            Text(most) => (1..=most).contains(&value.chars().count()),
            Count => parse_seq(value).is_ok(),
            Date => clock::parse_date(value).is_some(),
        }
    }
}

impl fmt::Display for Form {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            OneOf(known) => f.write_str(&known.join(" or ")),
            Text(most) => write!(f, "1 to {most} characters"),
            Count => f.write_str("1 to 99,999,999"),
            Date => f.write_str("a date as YYYY-MM-DD"),
        }
    }
}

/// What bpost asks of one field.
pub(super) struct FieldRule {
    pub form: Form,
    may_be_empty: bool,
    /// What bpost says of a value that breaks the rule.
    pub refusal: &'static Kind,
}

fn required(form: Form) -> FieldRule {
    FieldRule {
        form,
        may_be_empty: false,
        refusal: &kind::REFUSED_FIELD,
    }
}

fn optional(form: Form) -> FieldRule {
    FieldRule {
        may_be_empty: true,
        ..required(form)
    }
}

impl FieldRule {
    /// The rule for a field of a record, if it has one.
    pub fn of(document_kind: DocumentKind, shape: &Shape, field: &str) -> Option<Self> {
        let own_rule = if document_kind == DocumentKind::DepositRequest {
            deposit_request_rule(shape.name, field)
        } else {
            mailing_request_rule(shape.name, field)
        };
        own_rule.or_else(|| shared_rule(shape.name, field))
    }

    pub fn allows(&self, value: &str) -> bool {
        (self.may_be_empty && value.is_empty()) || self.form.allows(value)
    }

    fn refused_as(self, refusal: &'static Kind) -> Self {
        Self { refusal, ..self }
    }
}

fn mailing_request_rule(record: &str, field: &str) -> Option<FieldRule> {
    Some(match (record, field) {
        ("Context", "requestName") => required(OneOf(&["MailingRequest"])),
        ("Context", "dataset") => required(OneOf(&["M037_MID"])),
        ("Context", "receiver") => required(OneOf(&["MID"])),
        ("Context", "version") => {
            required(OneOf(&["0200"])).refused_as(&kind::REFUSED_CONTEXT_VERSION)
        }
        ("Contact", "lang") => required(OneOf(&["nl", "fr", "de"])),

        // The heads of actions.
        ("MailingReuse", "depositIdentifier") => required(DEPOSIT_IDENTIFIER),
        (_, "mailingRef" | "sourceMailingRef") => required(MAILING_REF),
        (_, "genMID") => optional(OneOf(&["N", "7", "9", "11"])),
        (_, "genPSC" | "copyRequestItem") => optional(YES_OR_NO),
        (_, "expectedDeliveryDate") => required(Date).refused_as(&kind::REFUSED_DELIVERY_DATE),
        (_, "suggestionsMinScore") => optional(Count),

        ("FileInfo", "type") => required(FILE_TYPES).refused_as(&kind::REFUSED_FILE_TYPE),
        ("Format", TEXT) => required(OneOf(&["Small", "Large"])),
        ("Format", "responseSortingMode") => optional(OneOf(&["CU", "PO"])),
        ("PresortingCodeFile", TEXT) => optional(Text(100)),
        ("PresortingCodeVersion", "version") => required(Count),
        _ => return None,
    })
}

fn deposit_request_rule(record: &str, field: &str) -> Option<FieldRule> {
    Some(match (record, field) {
        ("Context", "requestName") => required(OneOf(&["DepositRequest"])),
        ("Context", "dataset") => required(OneOf(&["M004_MPA"])),
        ("Context", "receiver") => required(OneOf(&["EMP"])),
        ("Context", "version") => {
            required(OneOf(&["0100"])).refused_as(&kind::REFUSED_CONTEXT_VERSION)
        }
        ("Contact", "lang") => required(OneOf(&["nl", "fr"])),

        // The heads of actions.
        ("DepositDelete" | "DepositValidate", "depositIdentifier") => required(DEPOSIT_IDENTIFIER),
        (_, "mailingRef") => optional(MAILING_REF),

        ("Contract", "billTo") => required(Count),
        ("Contract", "depositor") => optional(Count),
        ("Contract", "invoiceGrouping") => optional(Text(70)),

        ("Deposit", "date") => required(Date),
        ("Deposit", "modelName") => required(Text(70)),
        ("Deposit", "modelPortalUserName" | "invoiceRef") => required(Text(30)),
        ("Deposit", "meteringNumber") => optional(Text(60)),
        ("Deposit", "router" | "description") => optional(Text(200)),
        ("Deposit", "formByMail" | "autoValidate") => optional(YES_OR_NO),
        ("Quantity", _) => required(Text(250)),
        _ => return None,
    })
}

/// What holds in both kinds of request, where the kind has no rule of its own.
fn shared_rule(record: &str, field: &str) -> Option<FieldRule> {
    Some(match (record, field) {
        (_, "seq") => required(Count),
        (_, "depositIdentifier") => optional(DEPOSIT_IDENTIFIER),
        (_, "depositIdentifierType") => optional(OneOf(&["depositRef", "tmpDepositNr"])),

        ("Context", "sender") => required(Count),
        ("Header", "customerId" | "accountId") => required(Count),
        ("Header", "mode") => required(OneOf(&["P", "C", "T"])),
        ("RequestProps", "customerFileRef") => required(Text(file_name::REFERENCE_LENGTH)),

        ("ResponseProps", "format") => optional(OneOf(&["XML", "TXT"])),
        ("ResponseProps", "compressed" | "encrypted") => optional(YES_OR_NO),
        ("ResponseProps", "transmissionMode") => optional(OneOf(&["HTTP", "HTTPS", "FTP", "FTPS"])),

        ("Contact", "email") => required(Text(100)),
        ("Contact", _) => optional(Text(50)),
        ("CustomerRef", _) => required(Text(250)),
        ("ItemCount", _) => required(Count),
        _ => return None,
    })
}
