//! A request to bpost: its header and its actions.

use super::record::{Element, field_of};
use super::schema::{self, DocumentKind, Syntax, TEXT};
use crate::finding::{Finding, Findings, kind};
use crate::mailing::number::MailId;
use crate::mailing::response::{ActionKind, Outcome, Response};
use crate::mailing::round::{Edition, SortingMode};
use crate::mailing::{CustomerId, Field, Mailing, MailingRef, packed};
use crate::rules::SizeClass;
use crate::support::clock;

/// The most that bpost's eight-digit `seq` holds.
const LARGEST_SEQ: u32 = 99_999_999;
/// The lengths of piece number that `genMID` can ask for.
const GENERATED_DIGITS: [u32; 3] = [7, 9, 11];

pub(crate) struct Request {
    pub file: String,
    /// The name that bpost sees: the file's own, or the one inside its ZIP. Empty for a stream.
    pub name: String,
    pub kind: DocumentKind,
    pub syntax: Syntax,

    /// The context, the header and the records under it. Empty for a table.
    pub header: Vec<Element>,
    pub actions: Vec<Action>,

    /// What bpost would refuse in the file's syntax, though we can read it.
    pub objections: Findings,
    /// Whether those are all that bpost's schema refuses in the file, as after a strict reading.
    pub is_validated: bool,
    /// What the schema refuses in addresses, and the check of a piece finds in better words. These
    /// count where no piece is found at fault, since not every piece is checked.
    pub piece_objections: Findings,
    /// The response columns of a table that came back from bpost.
    pub answer: Option<Outcome>,
}

impl Request {
    pub fn new(file: &str, kind: DocumentKind, syntax: Syntax) -> Self {
        Self {
            file: file.into(),
            name: String::new(),
            kind,
            syntax,
            header: Vec::new(),
            actions: Vec::new(),
            objections: Findings::default(),
            is_validated: false,
            piece_objections: Findings::default(),
            answer: None,
        }
    }

    /// The request that a bare list of addresses stands for. It has one action.
    pub fn of_list(mailing: Mailing) -> Self {
        let mut request = Self::new(&mailing.file, DocumentKind::MailingRequest, Syntax::Table);
        request.actions.push(Action {
            head: Element::new(&schema::MAILING_CREATE, &["1"]),
            details: Vec::new(),
            mailing,
        });
        request
    }

    pub fn customer(&self) -> CustomerId {
        CustomerId::new(field_of(&self.header, &schema::HEADER, "customerId"))
    }

    /// Who uploads it: the customer, or the customer's mail handler.
    pub fn sender(&self) -> CustomerId {
        CustomerId::new(field_of(&self.header, &schema::CONTEXT, "sender"))
    }

    /// `P`, `T` or `C`: production, test or certification. Empty for a table.
    pub fn mode(&self) -> String {
        field_of(&self.header, &schema::HEADER, "mode").to_ascii_uppercase()
    }

    pub fn file_reference(&self) -> &str {
        field_of(&self.header, &schema::REQUEST_PROPS, "customerFileRef")
    }

    pub fn pieces(&self) -> usize {
        self.actions.iter().map(|action| action.mailing.len()).sum()
    }

    /// Clears the objections, for a request that is written anew. Returns those about content that
    /// the reader skipped, since it would be lost. The others end with the old file.
    pub fn take_skipped_content(&mut self) -> Findings {
        let about_skipped_content = [
            &kind::UNKNOWN_XML_ELEMENT,
            &kind::UNKNOWN_XML_ATTRIBUTE,
            &kind::TOO_MANY_TXT_FIELDS,
            &kind::UNKNOWN_DEPOSIT_ELEMENT,
            &kind::UNKNOWN_DEPOSIT_ATTRIBUTE,
            &kind::STRAY_DEPOSIT_TEXT,
        ];
        self.is_validated = false;

        let mut objections = std::mem::take(&mut self.objections);
        objections.retain(|finding| about_skipped_content.iter().any(|kind| finding.is(kind)));
        objections
    }
}

/// One thing that a request asks of bpost.
pub(crate) struct Action {
    pub head: Element,
    /// The records under the head, apart from items.
    pub details: Vec<Element>,
    /// Empty for an action without items.
    pub mailing: Mailing,
}

impl Action {
    pub fn new(head: Element, details: Vec<Element>) -> Self {
        Self {
            head,
            details,
            mailing: Mailing::default(),
        }
    }

    pub fn is_create(&self) -> bool {
        self.head.is(&schema::MAILING_CREATE)
    }

    pub(super) fn is_address_check(&self) -> bool {
        self.head.is(&schema::MAILING_CHECK)
    }

    /// Whether this kind of action lists addresses.
    pub fn takes_items(&self) -> bool {
        self.is_create() || self.is_address_check()
    }

    pub fn reference(&self) -> MailingRef {
        MailingRef::new(self.head.get("mailingRef"))
    }

    /// Which of the outcomes of `response` answers this action.
    pub fn answer_in(&self, response: &Response) -> Option<usize> {
        let action_kind = ActionKind::named(self.head.shape.name)?;
        let seq = self.head.get("seq").parse().ok();
        response.position(action_kind, &self.reference(), seq)
    }

    /// Copies what the head and details say into the mailing.
    pub fn describe_mailing(&mut self, customer: &CustomerId) {
        self.mailing.reference = self.reference();
        self.mailing.customer = customer.clone();
        self.mailing.deposit = self.head.get("depositIdentifier").into();
        self.mailing.generated_digits = generated_digits(self.head.get("genMID"));
        self.mailing.delivery = clock::parse_date(self.head.get("expectedDeliveryDate"));

        let detail = |shape, field| field_of(&self.details, shape, field).to_ascii_uppercase();
        let file_types = detail(&schema::FILE_INFO, "type");
        self.mailing.sequenced = file_types.contains("RS");
        self.mailing.edition = edition(&file_types);
        self.mailing.size_class = size_class(&detail(&schema::FORMAT, TEXT));
        self.mailing.sorting_mode = sorting_mode(&detail(&schema::FORMAT, "responseSortingMode"));
    }
}

fn generated_digits(gen_mid: &str) -> Option<u32> {
    let digits = gen_mid.parse().ok();
    digits.filter(|digits| GENERATED_DIGITS.contains(digits))
}

/// The version of Round & Sequence decides; without one, that of MAIL ID does.
fn edition(file_types: &str) -> Edition {
    let has = |file_type| file_types.contains(file_type);
    if has("RS3") || (has("MID2") && !has("RS2")) {
        Edition::Of2023
    } else {
        Edition::Of2017
    }
}

fn size_class(format: &str) -> Option<SizeClass> {
    match format {
        "SMALL" => Some(SizeClass::Small),
        "LARGE" => Some(SizeClass::Large),
        _ => None,
    }
}

fn sorting_mode(code: &str) -> Option<SortingMode> {
    match code {
        "CU" => Some(SortingMode::RequestOrder),
        "PO" => Some(SortingMode::PrintOrder),
        _ => None,
    }
}

/// Reads an item's `seq`.
pub(crate) fn parse_seq(text: &str) -> Result<u32, Finding> {
    match text.parse() {
        Ok(seq @ 1..=LARGEST_SEQ) => Ok(seq),
        _ => Err(Finding::of(&kind::MALFORMED_ITEM_SEQ).quoting(text)),
    }
}

/// Reads an item's number. One that is malformed goes into `packed`, to be reported with its piece.
pub(crate) fn take_number(text: &str, packed: &mut String) -> Option<MailId> {
    let number = MailId::read(text);
    if number.is_none() {
        packed::push_filled(packed, Field::Number, text);
    }
    number
}
