//! How records add up to a mailing or deposit response.

use crate::exchange::record::Record;
use crate::exchange::schema::{self, DocumentKind, Role, Syntax};
use crate::finding::{Error, Finding, Result, kind, phrase};
use crate::mailing::reply::OpenReply;
use crate::mailing::response::{ActionKind, Outcome, Response, RoundText};
use crate::mailing::{CustomerId, Field, MailingRef};
use crate::support::limits::{self, Unit};

pub(super) struct ResponseBuilder {
    response: Response,
    document_kind: DocumentKind,
    syntax: Syntax,

    header_seen: bool,
    /// Whether the last action has not ended.
    in_action: bool,
    reply: OpenReply,
    scratch: String,
}

impl ResponseBuilder {
    pub fn new(file: &str, document_kind: DocumentKind, syntax: Syntax) -> Self {
        let general = Outcome {
            file: file.into(),
            ..Outcome::default()
        };
        let response = Response {
            file: file.into(),
            general,
            ..Response::default()
        };

        Self {
            response,
            document_kind,
            syntax,
            header_seen: false,
            in_action: false,
            reply: OpenReply::default(),
            scratch: String::new(),
        }
    }

    pub fn take(&mut self, record: Record<'_>) -> Result<()> {
        match record.shape.role {
            Role::Item => return self.take_item(record),
            Role::ItemEnd | Role::Wrapper => {}

            Role::Section => self.take_header(record)?,
            Role::Action => self.open_action(record)?,
            Role::ActionEnd => self.close_action()?,
            Role::Other if record.is(&schema::STATUS) => self.take_status(record),
            Role::Other => self.take_request_props(record),

            Role::Reply => self.open_reply(record)?,
            Role::XPath => self.take_xpath(record)?,
            Role::Location => self.take_location(record)?,
            Role::Message => self.take_message(record),
            Role::Content => self.take_content(record)?,
            Role::Description => self.take_description(record),
            Role::Alternative => self.reply.field(Field::Alternative, ""),
            Role::Suggestion => self.take_suggestion(record),
            Role::Comp => self.take_component(record),
        }

        if self.reply.len() > limits::ITEM_BYTES {
            let finding = limits::exceeded(&kind::LONG_REPLY, limits::ITEM_BYTES, Unit::Bytes);
            return Err(self.fault(record, finding));
        }
        Ok(())
    }

    pub fn finish(mut self) -> Result<Response> {
        self.close_reply()?;
        self.response.void_skipped_checks();

        let response = &self.response;
        let has_messages =
            !response.general.findings.is_empty() || !response.skipped_checks.is_empty();
        if response.outcomes.is_empty() && !has_messages {
            let finding = Finding::of(&kind::RESPONSE_WITHOUT_ANSWERS);
            return Err(finding.file(&self.response.file).into());
        }
        Ok(self.response)
    }

    fn fault(&self, record: Record<'_>, finding: Finding) -> Error {
        finding.file(&self.response.file).line(record.line).into()
    }
}

/// The header and the actions.
impl ResponseBuilder {
    fn take_header(&mut self, record: Record<'_>) -> Result<()> {
        if self.header_seen {
            return Err(self.fault(record, Finding::of(&kind::SECOND_DOCUMENT)));
        }

        let [customer] = record.fields();
        self.response.customer = CustomerId::new(customer);
        self.header_seen = true;
        Ok(())
    }

    fn take_request_props(&mut self, record: Record<'_>) {
        let [request_name, file_reference] = record.fields();
        self.response.request_name = request_name.into();
        self.response.file_reference = file_reference.into();
    }

    fn open_action(&mut self, record: Record<'_>) -> Result<()> {
        self.close_reply()?;
        if self.response.outcomes.len() == limits::OTHER_RECORDS {
            let finding = limits::exceeded(
                &kind::TOO_MANY_ACTIONS,
                limits::OTHER_RECORDS,
                Unit::Records,
            );
            return Err(self.fault(record, finding));
        }

        let [seq, reference, deposit_identifier] = record.fields();
        let reference = if reference.is_empty() {
            deposit_identifier
        } else {
            reference
        };

        self.response.outcomes.push(Outcome {
            file: self.response.file.clone(),
            action: ActionKind::named(record.shape.name),
            seq: seq.parse().ok(),
            reference: MailingRef::new(reference),
            line: record.line,
            round_columns_unproven: self.syntax == Syntax::Txt,
            ..Outcome::default()
        });
        self.in_action = true;
        Ok(())
    }

    fn close_action(&mut self) -> Result<()> {
        self.close_reply()?;
        self.in_action = false;
        Ok(())
    }

    fn take_status(&mut self, record: Record<'_>) {
        let [code] = record.fields();
        open_outcome(&mut self.response, self.in_action).status = code.into();
    }

    fn take_item(&mut self, record: Record<'_>) -> Result<()> {
        let outcome = open_outcome(&mut self.response, self.in_action);
        if record.is(&schema::ECHOED_ITEM) {
            let [seq] = record.fields();
            if let Ok(seq) = seq.parse() {
                self.name_item(record, seq)?;
            }
        } else if outcome.action == Some(ActionKind::MailingCreate) {
            return outcome.add_round(&round_text(record), &mut self.scratch);
        }

        // An address check may copy the request's item into its reply. This marks where it begins.
        self.reply.field(Field::Seq, "");
        Ok(())
    }
}

/// A reply and its parts.
impl ResponseBuilder {
    fn open_reply(&mut self, record: Record<'_>) -> Result<()> {
        self.close_reply()?;
        self.reply.line = record.line;
        Ok(())
    }

    fn close_reply(&mut self) -> Result<()> {
        open_outcome(&mut self.response, self.in_action).close(&mut self.reply)
    }

    fn take_xpath(&mut self, record: Record<'_>) -> Result<()> {
        let [path] = record.fields();
        if let Some(seq) = item_in_xpath(path) {
            self.name_item(record, seq)?;
        }
        Ok(())
    }

    fn take_location(&mut self, record: Record<'_>) -> Result<()> {
        let [tag, seq] = record.fields();
        if tag.eq_ignore_ascii_case(schema::ITEM.name)
            && let Ok(seq) = seq.parse()
        {
            self.name_item(record, seq)?;
        }
        Ok(())
    }

    /// A reply may name its item more than once: by XPath, by `Location` and in its copy.
    fn name_item(&mut self, record: Record<'_>, seq: u32) -> Result<()> {
        if let Some(earlier) = self.reply.item
            && earlier != seq
        {
            let finding = Finding::of(&kind::REPLY_ABOUT_TWO_ITEMS).value(phrase!(
                "{first} and {second}",
                first = earlier,
                second = seq
            ));
            return Err(self.fault(record, finding));
        }

        self.reply.item = Some(seq);
        Ok(())
    }

    fn take_message(&mut self, record: Record<'_>) {
        let [code, severity] = record.fields();
        if self.document_kind == DocumentKind::MailingResponse {
            self.reply.mailing_message(code, severity);
        } else {
            self.reply.message(code, severity);
        }
    }

    fn take_content(&mut self, record: Record<'_>) -> Result<()> {
        let [key, value] = record.fields();
        self.reply
            .content(key, value)
            .map_err(|finding| self.fault(record, finding))
    }

    fn take_description(&mut self, record: Record<'_>) {
        let [text] = record.fields();
        self.reply.field(Field::Description, text);
    }

    fn take_suggestion(&mut self, record: Record<'_>) {
        let [_seq, score] = record.fields();
        self.reply.field(Field::Suggestion, score);
    }

    fn take_component(&mut self, record: Record<'_>) {
        let [code, value] = record.fields();
        let field = Field::component_coded(code).unwrap_or(Field::Unknown);
        self.reply.field(field, value);
    }
}

/// The outcome of the open action; outside any, that of the file as a whole.
fn open_outcome(response: &mut Response, in_action: bool) -> &mut Outcome {
    match response.outcomes.last_mut() {
        Some(outcome) if in_action => outcome,
        _ => &mut response.general,
    }
}

/// Names the fields of a [`schema::ROUND`].
#[inline]
fn round_text(record: Record<'_>) -> RoundText<'_> {
    let [
        seq,
        plan,
        round,
        place,
        organisation,
        flags @ ..,
        print_order,
    ] = record.fields::<11>();
    RoundText {
        line: record.line,
        seq,
        print_order,
        parts: [organisation, plan, round, place],
        flags,
    }
}

/// The `seq` in `.../Item[@seq="12"]`.
fn item_in_xpath(path: &str) -> Option<u32> {
    let mut steps = path.rsplit('/');
    let quoted = steps.find_map(|step| step.strip_prefix("Item[@seq="))?;
    quoted.trim_matches(['"', '\'', ']']).parse().ok()
}
