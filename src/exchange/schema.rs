//! The records of each kind of document: their fields, in TXT order, and their place in XML.

/// The field that stands for an element's own text.
pub(crate) const TEXT: &str = "#text";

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
        self == Self::MailingRequest
    }

    /// Whether `name` is an element that only groups others, and so has no record.
    pub(super) fn is_wrapper(self, name: &str) -> bool {
        let wraps = |shape: &&Shape| shape.within.contains(&name);
        matches!(name, "Comps" | "MailingRequest") || self.shapes().iter().any(wraps)
    }
}

/// What a record means for the document that is being built from it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    /// Stands directly under the root and heads the records after it: context, header.
    Section,
    Action,
    /// The end tag of an action; TXT has none.
    ActionEnd,
    Item,
    /// The end tag of a request's item; TXT has none.
    ItemEnd,
    /// A component of an address.
    Comp,

    // A reply of bpost's, and its parts.
    Reply,
    XPath,
    Location,
    Message,
    Description,
    Content,
    Alternative,
    Suggestion,

    /// Says more about the section or action that it stands in.
    Other,
}

/// One kind of record: an element of XML, and a line of TXT.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Shape {
    pub name: &'static str,
    pub role: Role,
    /// The elements between the section or action and this one.
    pub within: &'static [&'static str],
    pub fields: &'static [&'static str],
    /// How many of the fields a TXT line has; the rest exist only in XML.
    pub txt_fields: usize,
}

impl Shape {
    pub fn position(&self, field: &str) -> Option<usize> {
        self.fields.iter().position(|&name| name == field)
    }

    /// Whether the two are one shape. Shapes of different documents may look alike.
    #[inline]
    pub(super) fn is(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

/// Declares shapes as `NAME = "Tag", Role, [within], [TXT fields] + [XML-only fields];`.
macro_rules! shapes {
    ($($id:ident = $name:literal, $role:ident, [$($within:literal),*], [$($field:expr),*]
        $(+ [$($extra:literal),*])?;)*) => {
        $(pub(crate) static $id: Shape = Shape {
            name: $name,
            role: Role::$role,
            within: &[$($within),*],
            fields: &[$($field,)* $($($extra,)*)?],
            txt_fields: <[&str]>::len(&[$($field),*]),
        };)*
    };
}

// Mailing requests: G17 tables 40-50, and bpost's request schema for what the guide leaves out.
shapes! {
    CONTEXT = "Context", Section, [], ["requestName", "dataset", "sender", "receiver", "version"];
    HEADER = "Header", Section, [], ["customerId", "accountId", "mode"];
    REQUEST_PROPS = "RequestProps", Other, ["Files"], ["customerFileRef"];
    RESPONSE_PROPS = "ResponseProps", Other, ["Files"],
        ["format", "compressed", "encrypted", "transmissionMode"];
    CUSTOMER_REF = "CustomerRef", Other, ["CustomerRefs"], ["key", "value"];
    CONTACT = "Contact", Other, ["Contacts"],
        ["seq", "firstName", "lastName", "email", "lang", "phone", "fax", "mobile"];
    MAILING_CREATE = "MailingCreate", Action, [],
        ["seq", "mailingRef", "depositIdentifier", "depositIdentifierType", "genMID", "genPSC",
         "expectedDeliveryDate"];
    MAILING_CHECK = "MailingCheck", Action, [],
        ["seq", "mailingRef", "depositIdentifier", "depositIdentifierType", "genMID", "genPSC",
         "copyRequestItem", "suggestionsCount", "suggestionsMinScore"]
        + ["pdpInResponse", "allRecordInResponse"];
    MAILING_DELETE = "MailingDelete", Action, [], ["seq", "mailingRef"];
    MAILING_REUSE = "MailingReuse", Action, [],
        ["seq", "mailingRef"] + ["sourceMailingRef", "depositIdentifier", "depositIdentifierType"];
    FILE_INFO = "FileInfo", Other, [], ["type"];
    FORMAT = "Format", Other, [], [TEXT, "responseSortingMode"];
    PRESORTING_FILE = "PresortingCodeFile", Other, [], [TEXT];
    PRESORTING_VERSION = "PresortingCodeVersion", Other, [], ["version"];
    ITEM = "Item", Item, ["Items"], ["seq", "lang", "midNum", "psCode", "priority"];
    COMP = "Comp", Comp, ["Items", "Item", "Comps"], ["code", "value"];
    ITEM_COUNT = "ItemCount", Other, [], ["value"];
}

// Deposit requests: G17 tables 21 and 23.
shapes! {
    DEPOSIT_CREATE = "DepositCreate", Action, [],
        ["seq", "depositIdentifier", "depositIdentifierType", "mailingRef"];
    DEPOSIT_UPDATE = "DepositUpdate", Action, [],
        ["seq", "depositIdentifier", "depositIdentifierType", "mailingRef"];
    DEPOSIT_DELETE = "DepositDelete", Action, [], ["seq", "depositIdentifier", "depositIdentifierType"];
    DEPOSIT_VALIDATE = "DepositValidate", Action, [], ["seq", "depositIdentifier", "depositIdentifierType"];
    CONTRACT = "Contract", Other, [], ["billTo", "depositor", "invoiceGrouping"];
    DEPOSIT = "Deposit", Other, [],
        ["date", "modelName", "modelPortalUserName", "invoiceRef", "meteringNumber", "router",
         "formByMail", "autoValidate", "description"];
    DEPOSIT_ITEM = "Item", Other, ["Deposit", "Items"], ["seq"];
    QUANTITY = "Quantity", Other, ["Deposit", "Items", "Item", "Quantities"], ["unit", "value"];
    DEPOSIT_ITEM_COUNT = "ItemCount", Other, ["Deposit"], ["value"];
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
    // TXT has two layouts, with the type third or fifth.
    PRESORTING_CODE = "PreSortingCode", Other, [], ["postCode", "psCode", "type", "version", "zone"];
}

// Records that stand for an end tag.
shapes! {
    ITEM_END = "", ItemEnd, [], [];
    ACTION_END = "", ActionEnd, [], [];
}

// The records of each kind of document. They are looked up in order, so the commonest come first.
// The others of a request stand in the order in which they are written.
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
