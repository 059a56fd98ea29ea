//! A request, and how records add up to one.

use super::record::{Element, Record, field_of};
use super::schema::{Kind, Role, TEXT};
use super::{Syntax, malformed, schema, second_document};
use crate::finding::{Finding, Findings, Result, kind};
use crate::mailing::number::MailId;
use crate::mailing::response::ActionKind;
use crate::mailing::response::{Outcome, Response};
use crate::mailing::round::{Edition, SortingMode};
use crate::mailing::{CustomerId, MailingRef};
use crate::mailing::{Field, Mailing, packed};
use crate::rules::SizeClass;
use crate::support::{clock, limits};

/// The most that bpost's eight-digit `seq` holds.
const LARGEST_SEQ: u32 = 99_999_999;

pub(crate) struct Request {
    pub file: String,
    /// The name that bpost sees: the file's own, or the one inside its ZIP. Empty for a stream.
    pub name: String,
    pub kind: Kind,
    pub syntax: Syntax,
    /// The context, the header and the records under it. Empty for a table.
    pub header: Vec<Element>,
    pub actions: Vec<Action>,
    /// What bpost would refuse in the file's syntax, though we can read it.
    pub objections: Findings,
    /// The response columns of a table that came back from bpost.
    pub answer: Option<Outcome>,
}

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

    /// Which of the outcomes of `response` answers this action.
    pub fn answer_in(&self, response: &Response) -> Option<usize> {
        let seq = self.head.get("seq").parse().ok();
        response.position(
            ActionKind::named(self.head.shape.name)?,
            &self.reference(),
            seq,
        )
    }

    pub fn reference(&self) -> MailingRef {
        MailingRef::new(self.head.get("mailingRef"))
    }

    /// Whether this kind of action lists addresses.
    pub fn takes_items(&self) -> bool {
        self.is_create() || self.head.is(&schema::MAILING_CHECK)
    }

    /// Copies what the head and details say into the mailing.
    pub fn describe_mailing(&mut self, customer: &CustomerId) {
        let detail = |shape, field| field_of(&self.details, shape, field).to_ascii_uppercase();
        let types = detail(&schema::FILE_INFO, "type");
        let mailing = &mut self.mailing;
        mailing.reference = MailingRef::new(self.head.get("mailingRef"));
        mailing.customer = customer.clone();
        mailing.sequenced = types.contains("RS");
        let recent = types.contains("RS3") || types.contains("MID2") && !types.contains("RS2");
        mailing.edition = if recent {
            Edition::Of2023
        } else {
            Edition::Of2017
        };
        mailing.size_class = match detail(&schema::FORMAT, TEXT).as_str() {
            "SMALL" => Some(SizeClass::Small),
            "LARGE" => Some(SizeClass::Large),
            _ => None,
        };
        mailing.sorting_mode = match detail(&schema::FORMAT, "responseSortingMode").as_str() {
            "CU" => Some(SortingMode::RequestOrder),
            "PO" => Some(SortingMode::PrintOrder),
            _ => None,
        };
        mailing.generated_digits = self
            .head
            .get("genMID")
            .parse()
            .ok()
            .filter(|digits| [7, 9, 11].contains(digits));
        mailing.delivery = clock::parse_date(self.head.get("expectedDeliveryDate"));
    }
}

impl Request {
    pub fn new(file: &str, kind: Kind, syntax: Syntax) -> Self {
        Self {
            file: file.into(),
            name: String::new(),
            kind,
            syntax,
            header: Vec::new(),
            actions: Vec::new(),
            objections: Findings::default(),
            answer: None,
        }
    }

    /// The request that a bare list of addresses stands for.
    pub fn of_list(mailing: Mailing) -> Self {
        let mut request = Self::new(&mailing.file, Kind::MailingRequest, Syntax::Table);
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

    pub fn sender(&self) -> CustomerId {
        CustomerId::new(field_of(&self.header, &schema::CONTEXT, "sender"))
    }

    pub fn pieces(&self) -> usize {
        self.actions.iter().map(|action| action.mailing.len()).sum()
    }

    pub fn file_reference(&self) -> &str {
        field_of(&self.header, &schema::REQUEST_PROPS, "customerFileRef")
    }
}

/// Reads an item's `seq`.
pub(crate) fn parse_seq(text: &str) -> Result<u32, Finding> {
    text.parse()
        .ok()
        .filter(|seq| (1..=LARGEST_SEQ).contains(seq))
        .ok_or_else(|| {
            malformed("an item's seq is missing or no number")
                .quoting(text)
                .limit("1 to 99,999,999")
        })
}

/// Reads an item's number. One that is malformed goes into `packed`, to be reported with its piece.
pub(crate) fn take_number(text: &str, packed: &mut String) -> Option<MailId> {
    let number = MailId::read(text);
    if number.is_none() {
        packed::push_filled(packed, Field::Number, text);
    }
    number
}

/// Interprets the records of a request.
pub(crate) struct Builder {
    request: Request,
    in_action: bool,
    other_records: usize,
    /// `seq`, line and number of the item whose components are arriving.
    item: Option<(u32, u32, Option<MailId>)>,
    packed: String,
}

impl Builder {
    pub fn new(file: &str, kind: Kind, syntax: Syntax) -> Self {
        let request = Request::new(file, kind, syntax);
        Self {
            request,
            in_action: false,
            other_records: 0,
            item: None,
            packed: String::new(),
        }
    }

    fn fault(&self, record: Record<'_>, finding: Finding) -> crate::Error {
        finding.file(&self.request.file).line(record.line).into()
    }

    fn misplaced(&self, record: Record<'_>) -> crate::Error {
        let finding = malformed("a record stands outside the one that it belongs in");
        self.fault(record, finding.value(record.shape.name))
    }

    #[inline]
    pub fn take(&mut self, record: Record<'_>) -> Result<()> {
        match record.shape.role {
            Role::Comp => self.component(record),
            Role::Item => self.item(record),
            Role::ItemEnd => self.close_item(),
            _ => self.other(record),
        }
    }

    #[inline]
    fn component(&mut self, record: Record<'_>) -> Result<()> {
        if self.item.is_none() {
            return Err(self.misplaced(record));
        }
        if self.packed.len() > limits::ITEM_BYTES {
            return Err(self.fault(
                record,
                limits::exceeded(&kind::LONG_ITEM, limits::ITEM_BYTES, "bytes"),
            ));
        }
        let [code, value] = record.fields();
        match Field::component_coded(code) {
            Some(code) => packed::push(&mut self.packed, code, value),
            None => packed::push(
                &mut self.packed,
                Field::Unknown,
                &format!("{code}: {value}"),
            ),
        }
        Ok(())
    }

    fn item(&mut self, record: Record<'_>) -> Result<()> {
        self.close_item()?;
        if !self.in_action || !self.request.actions.last().is_some_and(Action::takes_items) {
            return Err(self.misplaced(record));
        }
        let [seq, language, number, ps_code, priority] = record.fields();
        let seq = parse_seq(seq).map_err(|finding| self.fault(record, finding))?;
        self.item = Some((seq, record.line, take_number(number, &mut self.packed)));
        packed::push_filled(&mut self.packed, Field::Language, language);
        packed::push_filled(&mut self.packed, Field::PsCode, ps_code);
        packed::push_filled(&mut self.packed, Field::Priority, priority);
        Ok(())
    }

    fn close_item(&mut self) -> Result<()> {
        if let (Some((seq, line, number)), Some(action)) =
            (self.item.take(), self.request.actions.last_mut())
        {
            action.mailing.push(seq, line, number, &self.packed)?;
        }
        self.packed.clear();
        Ok(())
    }

    fn other(&mut self, record: Record<'_>) -> Result<()> {
        self.close_item()?;
        self.other_records += 1;
        if self.other_records > limits::OTHER_RECORDS {
            let finding =
                limits::exceeded(&kind::TOO_MANY_RECORDS, limits::OTHER_RECORDS, "records");
            return Err(self.fault(record, finding));
        }
        match (
            record.shape.role,
            self.request.actions.last_mut().filter(|_| self.in_action),
        ) {
            (Role::ActionEnd, _) => self.in_action = false,
            (Role::Action, _) => {
                let mut action = Action::new(record.to_element(), Vec::new());
                action.mailing.file.clone_from(&self.request.file);
                self.request.actions.push(action);
                self.in_action = true;
            }
            (Role::Section, _) if self.request.header.iter().any(|seen| seen.is(record.shape)) => {
                return Err(self.fault(record, second_document()));
            }
            (Role::Section, _) | (_, None) => self.request.header.push(record.to_element()),
            (_, Some(action)) => action.details.push(record.to_element()),
        }
        Ok(())
    }

    pub fn finish(mut self, objections: Findings) -> Result<Request> {
        self.close_item()?;
        let mut request = self.request;
        request.objections = objections;
        let customer = request.customer();
        request
            .actions
            .iter_mut()
            .for_each(|action| action.describe_mailing(&customer));
        // TXT has no end tag: only the count shows that the last item arrived.
        if let Some(action) = request.actions.last().filter(|action| action.takes_items())
            && request.syntax == Syntax::Txt
            && !action
                .details
                .iter()
                .any(|detail| detail.is(&schema::ITEM_COUNT))
        {
            let line = action
                .mailing
                .entries
                .last()
                .map_or(action.head.line, |entry| entry.line);
            let finding =
                malformed("the file is cut off").value("no ItemCount after the last item");
            return Err(action.mailing.locate(finding).line(line).into());
        }
        Ok(request)
    }
}
