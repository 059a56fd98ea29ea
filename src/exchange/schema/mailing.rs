//! The mailing request: G17 tables 43-50, and bpost's schema for what the guide leaves out.

use super::common::{
    CONTACTS, CONTEXT, COUNT, CUSTOMER_REFS, HEADER, IDENTIFIER_TYPE, LANGUAGE, REFERENCE,
    YES_OR_NO,
};
use super::form::Form::{self, Code, Date, Digits, OneOf, Text, Unspaced};
use super::form::{optional, required};
use super::shape::{Role, Shape, TEXT, any_number, at_most_one, one, one_or_more, shapes};
use crate::finding::kind;

const GENERATED_DIGITS: Form = OneOf(&["N", "7", "9", "11"]);
/// The schema takes any text, and the guides name these.
const FILE_TYPES: Form = OneOf(&["MID2", "RS3", "MID2,RS3", "MID", "RS2", "MID,RS2"]);

// The root and the actions. A request without any action has a finding of its own.
shapes! {
    MAILING_ROOT = "MailingRequest", Wrapper, [
        one(&[&CONTEXT]),
        one(&[&HEADER]),
        any_number(&[&MAILING_CREATE, &MAILING_CHECK, &MAILING_DELETE, &MAILING_REUSE])
            .each_with_its_own("seq")
            .or_else(&kind::REPEATED_ACTION_SEQ)
    ], [];

    MAILING_CREATE = "MailingCreate", Action, [
        one(&[&FILE_INFO]),
        one(&[&FORMAT]),
        at_most_one(&[&PRESORTING_FILE]),
        at_most_one(&[&PRESORTING_VERSION]),
        at_most_one(&[&CONTACTS]),
        at_most_one(&[&CUSTOMER_REFS]),
        one(&[&ITEMS]),
        one(&[&ITEM_COUNT])
    ], [
        "seq": required(COUNT),
        "mailingRef": required(REFERENCE),
        "depositIdentifier": optional(REFERENCE),
        "depositIdentifierType": optional(IDENTIFIER_TYPE),
        "genMID": optional(GENERATED_DIGITS),
        "genPSC": optional(YES_OR_NO),
        "expectedDeliveryDate": required(Date).refused_as(&kind::REFUSED_DELIVERY_DATE)
    ];

    MAILING_CHECK = "MailingCheck", Action, [
        at_most_one(&[&CONTACTS]),
        at_most_one(&[&CUSTOMER_REFS]),
        one(&[&ITEMS]),
        one(&[&ITEM_COUNT])
    ], [
        "seq": required(COUNT),
        "mailingRef": required(REFERENCE),
        "depositIdentifier": optional(REFERENCE),
        "depositIdentifierType": optional(IDENTIFIER_TYPE),
        "genMID": optional(GENERATED_DIGITS),
        "genPSC": optional(YES_OR_NO),
        "copyRequestItem": optional(YES_OR_NO),
        "suggestionsCount": optional(Unspaced(0, i32::MAX as u32)),
        "suggestionsMinScore": optional(Unspaced(1, 100))
    ] + [
        "pdpInResponse": optional(YES_OR_NO),
        "allRecordInResponse": optional(YES_OR_NO)
    ];

    MAILING_DELETE = "MailingDelete", Action,
        [at_most_one(&[&CONTACTS]), at_most_one(&[&CUSTOMER_REFS])],
        ["seq": required(COUNT), "mailingRef": required(REFERENCE)];

    MAILING_REUSE = "MailingReuse", Action,
        [at_most_one(&[&CONTACTS]), at_most_one(&[&CUSTOMER_REFS])],
        ["seq": required(COUNT), "mailingRef": required(REFERENCE)] + [
        "sourceMailingRef": required(REFERENCE),
        "depositIdentifier": required(REFERENCE),
        "depositIdentifierType": optional(IDENTIFIER_TYPE)
    ];
}

// What stands inside an action.
shapes! {
    FILE_INFO = "FileInfo", Other, [],
        ["type": required(FILE_TYPES).refused_as(&kind::REFUSED_FILE_TYPE)];
    FORMAT = "Format", Other, [], [
        TEXT: required(OneOf(&["Small", "Large"])),
        "responseSortingMode": optional(OneOf(&["CU", "PO"]))
    ];
    PRESORTING_FILE = "PresortingCodeFile", Other, [], [TEXT: optional(Text(0, 100))];
    PRESORTING_VERSION = "PresortingCodeVersion", Other, [], ["version": required(COUNT)];

    ITEMS = "Items", Wrapper, [one_or_more(&[&ITEM]).each_with_its_own("seq")], [];
    ITEM = "Item", Item, [one(&[&COMPS])], [
        "seq": required(COUNT),
        "lang": optional(LANGUAGE),
        "midNum": optional(Digits(14, 18)),
        "psCode": optional(Text(0, 20)),
        "priority": required(OneOf(&["P", "NP"]))
    ];
    COMPS = "Comps", Wrapper, [one_or_more(&[&COMP]).each_with_its_own("code")], [];
    COMP = "Comp", Comp, [], [
        "code": required(Code(&[1..=19, 70..=79, 90..=93])),
        "value": optional(Text(0, 70))
    ];
    ITEM_COUNT = "ItemCount", Other, [], ["value": required(COUNT)];
}
