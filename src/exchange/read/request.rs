//! How records add up to a mailing or deposit request.

use crate::exchange::record::{Record, first_of};
use crate::exchange::request::{Action, Request, parse_seq, take_number};
use crate::exchange::schema::{self, DocumentKind, Role, Syntax};
use crate::finding::{Error, Finding, Findings, Result, kind, phrase};
use crate::mailing::number::MailId;
use crate::mailing::{Field, packed};
use crate::support::limits::{self, Unit};

pub(super) struct RequestBuilder {
    request: Request,
    /// Whether the last action has not ended.
    in_action: bool,
    /// How many records stood outside items.
    other_records: usize,

    item: Option<OpenItem>,
    /// The fields of that item so far.
    packed: String,
}

/// An item whose components are arriving.
struct OpenItem {
    seq: u32,
    line: u32,
    number: Option<MailId>,
}

impl RequestBuilder {
    pub fn new(file: &str, document_kind: DocumentKind, syntax: Syntax) -> Self {
        Self {
            request: Request::new(file, document_kind, syntax),
            in_action: false,
            other_records: 0,
            item: None,
            packed: String::new(),
        }
    }

    #[inline]
    pub fn take(&mut self, record: Record<'_>) -> Result<()> {
        match record.shape.role {
            Role::Comp => self.add_component(record),
            Role::Item => self.open_item(record),
            Role::ItemEnd => self.close_item(),
            _ => self.take_outside_items(record),
        }
    }

    pub fn finish(mut self, objections: Findings) -> Result<Request> {
        self.close_item()?;
        let mut request = self.request;
        request.objections = objections;

        let customer = request.customer();
        for action in &mut request.actions {
            action.describe_mailing(&customer);
        }

        if request.syntax == Syntax::Txt
            && let Some(last) = request.actions.last()
        {
            require_item_count(last)?;
        }
        Ok(request)
    }

    fn open_item(&mut self, record: Record<'_>) -> Result<()> {
        self.close_item()?;
        let action = self.open_action();
        if !action.is_some_and(|action| action.takes_items()) {
            return Err(self.misplaced(record));
        }

        let [seq, language, number, ps_code, priority] = record.fields();
        self.item = Some(OpenItem {
            seq: parse_seq(seq).map_err(|finding| self.fault(record, finding))?,
            line: record.line,
            number: take_number(number, &mut self.packed),
        });

        packed::push_filled(&mut self.packed, Field::Language, language);
        packed::push_filled(&mut self.packed, Field::PsCode, ps_code);
        packed::push_filled(&mut self.packed, Field::Priority, priority);
        Ok(())
    }

    #[inline]
    fn add_component(&mut self, record: Record<'_>) -> Result<()> {
        if self.item.is_none() {
            return Err(self.misplaced(record));
        }
        if self.packed.len() > limits::ITEM_BYTES {
            let finding = limits::exceeded(&kind::LONG_ITEM, limits::ITEM_BYTES, Unit::Bytes);
            return Err(self.fault(record, finding));
        }

        let [code, value] = record.fields();
        if let Some(field) = Field::component_coded(code) {
            packed::push(&mut self.packed, field, value);
        } else {
            let with_code = format!("{code}: {value}");
            packed::push(&mut self.packed, Field::Unknown, &with_code);
        }
        Ok(())
    }

    /// Adds the open item, if there is one, to its mailing.
    fn close_item(&mut self) -> Result<()> {
        if let Some(OpenItem { seq, line, number }) = self.item.take()
            && let Some(action) = self.request.actions.last_mut()
        {
            action.mailing.push(seq, line, number, &self.packed)?;
        }

        self.packed.clear();
        Ok(())
    }

    fn take_outside_items(&mut self, record: Record<'_>) -> Result<()> {
        self.close_item()?;

        self.other_records += 1;
        if self.other_records > limits::OTHER_RECORDS {
            let finding = limits::exceeded(
                &kind::TOO_MANY_RECORDS,
                limits::OTHER_RECORDS,
                Unit::Records,
            );
            return Err(self.fault(record, finding));
        }

        match record.shape.role {
            Role::Section => self.add_section(record)?,
            Role::Action => self.add_action(record),
            Role::ActionEnd => self.in_action = false,
            _ => self.add_detail(record),
        }
        Ok(())
    }

    fn add_section(&mut self, record: Record<'_>) -> Result<()> {
        if first_of(&self.request.header, record.shape).is_some() {
            return Err(self.fault(record, Finding::of(&kind::SECOND_DOCUMENT)));
        }

        self.request.header.push(record.to_element());
        Ok(())
    }

    fn add_action(&mut self, record: Record<'_>) {
        let mut action = Action::new(record.to_element(), Vec::new());
        action.mailing.file.clone_from(&self.request.file);

        self.request.actions.push(action);
        self.in_action = true;
    }

    fn add_detail(&mut self, record: Record<'_>) {
        match self.open_action() {
            Some(action) => action.details.push(record.to_element()),
            None => self.request.header.push(record.to_element()),
        }
    }

    fn open_action(&mut self) -> Option<&mut Action> {
        if self.in_action {
            self.request.actions.last_mut()
        } else {
            None
        }
    }

    fn misplaced(&self, record: Record<'_>) -> Error {
        let finding = Finding::of(&kind::MISPLACED_RECORD).value(record.shape.name);
        self.fault(record, finding)
    }

    fn fault(&self, record: Record<'_>, finding: Finding) -> Error {
        finding.file(&self.request.file).line(record.line).into()
    }
}

/// TXT has no end tag: only the count shows that the last item of the `last` action arrived.
fn require_item_count(last: &Action) -> Result<()> {
    if !last.takes_items() || first_of(&last.details, &schema::ITEM_COUNT).is_some() {
        return Ok(());
    }

    let last_item = last.mailing.entries.last();
    let line = last_item.map_or(last.head.line, |entry| entry.line);
    let finding =
        Finding::of(&kind::RECORDS_CUT_OFF).value(phrase!("no ItemCount after the last item"));
    Err(last.mailing.locate(finding).line(line).into())
}
