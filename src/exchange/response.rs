//! How records add up to a mailing or deposit response.

use super::record::Record;
use super::schema::{Kind, Role};
use super::{Syntax, malformed, schema, second_document};
use crate::finding::{Finding, Result, kind};
use crate::mailing::Field;
use crate::mailing::reply::OpenReply;
use crate::mailing::response::{Outcome, Response};
use crate::support::limits;

use crate::mailing::response::{ActionKind, RoundText};
use crate::mailing::{CustomerId, MailingRef};

pub(crate) struct Builder {
    response: Response,
    syntax: Syntax,
    about_mailing: bool,
    in_action: bool,
    reply: OpenReply,
    header_seen: bool,
    scratch: String,
}

impl Builder {
    pub fn new(file: &str, kind: Kind, syntax: Syntax) -> Self {
        let general = Outcome {
            file: file.into(),
            ..Outcome::default()
        };
        Self {
            response: Response {
                file: file.into(),
                general,
                ..Response::default()
            },
            syntax,
            about_mailing: kind == Kind::MailingResponse,
            in_action: false,
            reply: OpenReply::default(),
            header_seen: false,
            scratch: String::new(),
        }
    }

    fn fault(&self, record: Record<'_>, finding: Finding) -> crate::Error {
        finding.file(&self.response.file).line(record.line).into()
    }

    fn close_reply(&mut self) -> Result<()> {
        current(&mut self.response, self.in_action).close(&mut self.reply)
    }

    pub fn take(&mut self, record: Record<'_>) -> Result<()> {
        let [first, second] = record.fields();
        match record.shape.role {
            Role::Item => return self.round(record),
            Role::Reply => {
                self.close_reply()?;
                self.reply.line = record.line;
            }
            Role::XPath => self.locate_reply(record, item_in_xpath(first))?,
            Role::Location if first.eq_ignore_ascii_case("Item") => {
                self.locate_reply(record, second.parse().ok())?;
            }
            Role::Message if self.about_mailing => self.reply.mailing_message(first, second),
            Role::Message => self.reply.message(first, second),
            Role::Content => self
                .reply
                .content(first, second)
                .map_err(|finding| self.fault(record, finding))?,
            Role::Description => self.reply.field(Field::Description, first),
            Role::Alternative => self.reply.field(Field::Alternative, ""),
            Role::Suggestion => self.reply.field(Field::Suggestion, second),
            Role::Comp => self.reply.field(
                Field::component_coded(first).unwrap_or(Field::Unknown),
                second,
            ),
            Role::Action => self.action(record)?,
            Role::ActionEnd => {
                self.close_reply()?;
                self.in_action = false;
            }
            Role::Section if self.header_seen => {
                return Err(self.fault(record, second_document()));
            }
            Role::Section => {
                (self.response.customer, self.header_seen) = (CustomerId::new(first), true)
            }
            Role::Other if record.is(&schema::STATUS) => {
                current(&mut self.response, self.in_action).status = first.into();
            }
            Role::Other => {
                (self.response.request_name, self.response.file_reference) =
                    (first.into(), second.into());
            }
            Role::Location | Role::ItemEnd => {}
        }
        if self.reply.len() > limits::ITEM_BYTES {
            return Err(self.fault(
                record,
                limits::exceeded(&kind::LONG_REPLY, limits::ITEM_BYTES, "bytes"),
            ));
        }
        Ok(())
    }

    /// A reply may name its item twice, by XPath and by `Location`.
    fn locate_reply(&mut self, record: Record<'_>, item: Option<u32>) -> Result<()> {
        if let Some((one, other)) = self.reply.item.zip(item).filter(|pair| pair.0 != pair.1) {
            let finding = Finding::error("response-damaged", "a reply names two different items")
                .value(format_args!("{one} and {other}"))
                .fix("download the response again and leave it unchanged");
            return Err(self.fault(record, finding));
        }
        self.reply.item = self.reply.item.or(item);
        Ok(())
    }

    fn action(&mut self, record: Record<'_>) -> Result<()> {
        self.close_reply()?;
        if self.response.outcomes.len() == limits::OTHER_RECORDS {
            return Err(self.fault(
                record,
                limits::exceeded(&kind::TOO_MANY_ACTIONS, limits::OTHER_RECORDS, "records"),
            ));
        }
        let [seq, reference, identifier] = record.fields();
        self.response.outcomes.push(Outcome {
            file: self.response.file.clone(),
            action: ActionKind::named(record.shape.name),
            seq: seq.parse().ok(),
            reference: MailingRef::new(if reference.is_empty() {
                identifier
            } else {
                reference
            }),
            line: record.line,
            round_columns_unproven: self.syntax == Syntax::Txt,
            ..Outcome::default()
        });
        self.in_action = true;
        Ok(())
    }

    fn round(&mut self, record: Record<'_>) -> Result<()> {
        let outcome = current(&mut self.response, self.in_action);
        if outcome.action != Some(ActionKind::MailingCreate) {
            // An address check may copy the request's item into its reply.
            self.reply.field(Field::Seq, "");
            return Ok(());
        }
        let [
            seq,
            plan,
            round,
            place,
            organisation,
            centre,
            zone,
            machine,
            wave,
            office,
            order,
        ] = record.fields();
        let (parts, flags) = (
            [organisation, plan, round, place],
            [centre, zone, machine, wave, office],
        );
        outcome.add_round(
            &RoundText {
                line: record.line,
                seq,
                print_order: order,
                parts,
                flags,
            },
            &mut self.scratch,
        )
    }

    pub fn finish(mut self) -> Result<Response> {
        self.close_reply()?;
        if self.response.outcomes.is_empty() && self.response.general.findings.is_empty() {
            return Err(malformed("the response answers nothing")
                .file(&self.response.file)
                .into());
        }
        Ok(self.response)
    }
}

fn current(response: &mut Response, in_action: bool) -> &mut Outcome {
    response
        .outcomes
        .last_mut()
        .filter(|_| in_action)
        .unwrap_or(&mut response.general)
}

/// The `seq` in `.../Item[@seq="12"]`.
fn item_in_xpath(path: &str) -> Option<u32> {
    let step = path
        .rsplit('/')
        .find_map(|step| step.strip_prefix("Item[@seq="))?;
    step.trim_matches(['"', '\'', ']']).parse().ok()
}
