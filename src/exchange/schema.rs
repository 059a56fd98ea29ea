//! The records of each kind of document: their fields, in TXT order, and their place in XML.
//!
//! Reading, writing and validating all go by this one description. `common`, `mailing` and `deposit`
//! have the requests, with all that bpost's schemas ask of them; what bpost sends is below.

mod common;
mod deposit;
mod form;
mod mailing;
mod shape;

pub(crate) use common::*;
pub(crate) use deposit::*;
pub(crate) use form::{Form, Rule, SPACES};
pub(crate) use mailing::*;
use shape::shapes;
pub(crate) use shape::{Role, Shape, TEXT};

/// How a file spells its content.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Syntax {
    Xml,
    Txt,
    /// Rows of addresses, which have no records.
    Table,
}

/// Which of bpost's documents a file is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum DocumentKind {
    MailingRequest,
    DepositRequest,
    MailingResponse,
    DepositResponse,
    Acknowledgement,
    Presort,
}

impl DocumentKind {
    const NAMES: [(&str, Self); 7] = [
        ("MailingRequest", Self::MailingRequest),
        ("DepositRequest", Self::DepositRequest),
        ("MailingResponse", Self::MailingResponse),
        ("DepositResponse", Self::DepositResponse),
        ("RequestAck", Self::Acknowledgement),
        ("Parameters", Self::Presort),
        ("PreSortingCodesUpdate", Self::Presort),
    ];

    /// The kind that an XML root or a TXT context names.
    pub(super) fn named(name: &str) -> Option<Self> {
        let mut names = Self::NAMES.into_iter();
        let (_, kind) = names.find(|(known, _)| known.eq_ignore_ascii_case(name))?;
        Some(kind)
    }

    pub fn shapes(self) -> &'static [&'static Shape] {
        match self {
            Self::MailingRequest => MAILING_REQUEST,
            Self::DepositRequest => DEPOSIT_REQUEST,
            Self::MailingResponse | Self::DepositResponse => RESPONSE,
            Self::Acknowledgement => ACKNOWLEDGEMENT,
            Self::Presort => PRESORT,
        }
    }

    /// Whether we know every record of this kind, so that any other is a mistake. bpost's own files
    /// may grow new ones.
    pub(super) fn is_fully_known(self) -> bool {
        matches!(self, Self::MailingRequest | Self::DepositRequest)
    }

    /// The outermost element of a request.
    pub fn root(self) -> &'static Shape {
        match self {
            Self::DepositRequest => &DEPOSIT_ROOT,
            _ => &MAILING_ROOT,
        }
    }

    /// Whether an element that has no record is one that only groups others.
    #[inline]
    pub(super) fn is_wrapper(self, name: &str) -> bool {
        // Every address has this one, so it is spared the search.
        name == "Comps" || self.element_named(name).is_some()
    }

    /// The element of a request that has this name, wherever it stands.
    #[cold]
    pub(super) fn element_named(self, name: &str) -> Option<&'static Shape> {
        fn find(shape: &'static Shape, name: &str) -> Option<&'static Shape> {
            if shape.name == name {
                return Some(shape);
            }
            shape.children().find_map(|child| find(child, name))
        }
        find(self.root(), name)
    }
}

// What bpost sends: G17 tables 25, 31-35, 58-66 and 71. We never write these, so their place in XML
// is left out.
shapes! {
    ANSWERED_PROPS = "RequestProps", Other, [], ["fileName", "customerFileRef"];
    CREATE_ANSWER = "MailingCreate", Action, [], ["seq", "mailingRef"];
    CHECK_ANSWER = "MailingCheck", Action, [], ["seq", "mailingRef"];
    DELETE_ANSWER = "MailingDelete", Action, [], ["seq", "mailingRef"];
    REUSE_ANSWER = "MailingReuse", Action, [], ["seq", "mailingRef"];
    DEPOSIT_CREATE_ANSWER = "DepositCreate", Action, [], ["seq", "depositRef"] + ["depositIdentifier"];
    DEPOSIT_UPDATE_ANSWER = "DepositUpdate", Action, [], ["seq", "depositRef"] + ["depositIdentifier"];
    DEPOSIT_DELETE_ANSWER = "DepositDelete", Action, [], ["seq", "depositRef"] + ["depositIdentifier"];
    DEPOSIT_VALIDATE_ANSWER = "DepositValidate", Action, [], ["seq", "depositRef"] + ["depositIdentifier"];
    GROUP_CREATE_ANSWER = "DepositGroupCreate", Action, [], ["seq", "depositGroupRef"] + ["depositGroupIdentifier"];
    GROUP_UPDATE_ANSWER = "DepositGroupUpdate", Action, [], ["seq", "depositGroupRef"] + ["depositGroupIdentifier"];
    GROUP_DELETE_ANSWER = "DepositGroupDelete", Action, [], ["seq", "depositGroupRef"] + ["depositGroupIdentifier"];
    GROUP_VALIDATE_ANSWER = "DepositGroupValidate", Action, [], ["seq", "depositGroupRef"] + ["depositGroupIdentifier"];
    IN_GROUP_CREATE_ANSWER = "DepositInGroupCreate", Action, [], ["seq", "depositRef"] + ["depositIdentifier"];
    IN_GROUP_DELETE_ANSWER = "DepositInGroupDelete", Action, [], ["seq", "depositRef"] + ["depositIdentifier"];
    IN_GROUP_VALIDATE_ANSWER = "DepositInGroupValidate", Action, [], ["seq", "depositRef"] + ["depositIdentifier"];
    ECHOED_ITEM = "RequestItem", Item, [], ["seq"];
    STATUS = "Status", Other, [], ["code"];
    ROUND = "Item", Item, [],
        ["seq", "fieldToPrint1", "fieldToPrint2", "fieldToPrint3", "orgInfo", "icti", "izon", "imac",
         "iwav", "ioff", "prtOrder"];
    REPLY = "Reply", Reply, [], ["seq"];
    XPATH = "XPath", XPath, [], [TEXT];
    LOCATION = "Location", Location, [], ["tagName", "attributeValue"];
    MESSAGE = "Message", Message, [], ["code", "severity"];
    DESCRIPTION = "Description", Description, [], [TEXT];
    MESSAGE_CONTENT = "MessageContent", Content, [], ["key", "value"];
    ALTERNATIVE = "Alternative", Alternative, [], ["seq"];
    SUGGESTION = "Suggestion", Suggestion, [], ["seq", "score"];
    FILE_RECEIVED = "FileReceived", Other, [], ["fileName", "timeStamp"];
    // In the order of TXT for Large. That for Small is another.
    PRESORTING_CODE = "PreSortingCode", Other, [],
        ["postCode", "psCode", "type", "validFromDateTime", "validFromDateTimeFormat", "version",
         "zone"];
}

// Records that stand for an end tag.
shapes! {
    ITEM_END = "", ItemEnd, [], [];
    ACTION_END = "", ActionEnd, [], [];
}

// The records of each kind of document. They are looked up in order, so the commonest come first.
static MAILING_REQUEST: &[&Shape] = &[
    &COMP,
    &ITEM,
    &CONTEXT,
    &HEADER,
    &REQUEST_PROPS,
    &RESPONSE_PROPS,
    &MAILING_CREATE,
    &MAILING_CHECK,
    &MAILING_DELETE,
    &MAILING_REUSE,
    &FILE_INFO,
    &FORMAT,
    &PRESORTING_FILE,
    &PRESORTING_VERSION,
    &CONTACT,
    &CUSTOMER_REF,
    &ITEM_COUNT,
];

static DEPOSIT_REQUEST: &[&Shape] = &[
    &CONTEXT,
    &HEADER,
    &REQUEST_PROPS,
    &RESPONSE_PROPS,
    &DEPOSIT_CREATE,
    &DEPOSIT_UPDATE,
    &DEPOSIT_DELETE,
    &DEPOSIT_VALIDATE,
    &CONTACT,
    &CUSTOMER_REF,
    &CONTRACT,
    &DEPOSIT,
    &DEPOSIT_ITEM,
    &QUANTITY,
    &DEPOSIT_ITEM_COUNT,
    &CHARACTERISTIC,
    &PREPAYMENT,
    &DISTRIBUTION,
    &OPTION,
    &OPTION_QUANTITY,
    &SENDER,
    &GROUP_CREATE,
    &GROUP_UPDATE,
    &GROUP_DELETE,
    &GROUP_VALIDATE,
    &IN_GROUP_CREATE,
    &IN_GROUP_DELETE,
];

static RESPONSE: &[&Shape] = &[
    &ROUND,
    &REPLY,
    &XPATH,
    &LOCATION,
    &MESSAGE,
    &MESSAGE_CONTENT,
    &DESCRIPTION,
    &COMP,
    &ALTERNATIVE,
    &SUGGESTION,
    &HEADER,
    &ANSWERED_PROPS,
    &STATUS,
    &CREATE_ANSWER,
    &CHECK_ANSWER,
    &DELETE_ANSWER,
    &REUSE_ANSWER,
    &DEPOSIT_CREATE_ANSWER,
    &DEPOSIT_UPDATE_ANSWER,
    &DEPOSIT_DELETE_ANSWER,
    &DEPOSIT_VALIDATE_ANSWER,
    &GROUP_CREATE_ANSWER,
    &GROUP_UPDATE_ANSWER,
    &GROUP_DELETE_ANSWER,
    &GROUP_VALIDATE_ANSWER,
    &IN_GROUP_CREATE_ANSWER,
    &IN_GROUP_DELETE_ANSWER,
    &IN_GROUP_VALIDATE_ANSWER,
    &ECHOED_ITEM,
];

static ACKNOWLEDGEMENT: &[&Shape] = &[&FILE_RECEIVED];

static PRESORT: &[&Shape] = &[&PRESORTING_CODE];
