//! Announcing a deposit, and updating, validating or deleting it.

use super::request_file::{RequestFile, Written, check_date, fill};
use crate::exchange::record::Element;
use crate::exchange::request::{Action, Request};
use crate::exchange::schema::{Kind, Shape};
use crate::exchange::{Syntax, schema};
use crate::finding::{Error, Finding, Findings, Result, printable};
use crate::input::Input;
use crate::ledger::turn::HOLD_DAYS;
use crate::support::text::tidy;
use crate::support::{clock, limits};
use crate::table::TableOptions;

/// bpost's schema wants a metering number on every DepositCreate, though only some models use it.
const NO_METERING_NUMBER: &str = "0";

/// What a deposit request asks for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum DepositAction {
    /// Announces a deposit.
    #[default]
    Create,
    /// Replaces all that was announced.
    Update,
    /// Makes it final, which earns the authorisation to deposit.
    Validate,
    /// Withdraws it.
    Delete,
}

/// Writes the deposit request for a mailing.
///
/// ```no_run
/// let written = mailid::DepositJob::new(["request.xml"])
///     .date("2027-01-15")
///     .model("Addressed mail", "jdoe")
///     .bill_to(1234567)
///     .invoice_reference("PO-881")
///     .weight(18)
///     .write("deposit.xml")?;
/// # Ok::<(), mailid::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct DepositJob {
    inputs: Vec<Input>,
    table: TableOptions,
    action: DepositAction,
    mailing: Option<String>,
    /// The `depositIdentifier` and its type.
    identifier: Option<(String, String)>,
    deposit_is_master: bool,
    pieces: Option<u32>,
    date: Option<String>,
    model: Option<(String, String)>,
    bill_to: Option<u32>,
    depositor: Option<u32>,
    invoice_reference: Option<String>,
    weight: Option<u32>,
    metering_number: Option<String>,
    description: Option<String>,
    auto_validate: bool,
}

/// What the input files say about the deposit.
#[derive(Default)]
struct Known {
    /// Empty if the deposit is the master.
    mailing: String,
    identifier: Option<(String, String)>,
    pieces: Option<usize>,
    date: Option<String>,
}

impl DepositJob {
    /// A job on a mailing's request or table, with or without its response; on an earlier deposit
    /// request; or on no file at all.
    pub fn new(inputs: impl IntoIterator<Item = impl Into<Input>>) -> Self {
        Self {
            inputs: inputs.into_iter().map(Into::into).collect(),
            ..Self::default()
        }
    }

    /// How to read a table.
    pub fn table(self, table: TableOptions) -> Self {
        Self { table, ..self }
    }

    /// What to ask for. To validate or delete, only the deposit's reference or number is needed.
    pub fn action(self, action: DepositAction) -> Self {
        Self { action, ..self }
    }

    /// The `mailingRef`: it chooses among the mailings of a request, or names that of a table.
    pub fn mailing(self, reference: impl Into<String>) -> Self {
        Self {
            mailing: Some(reference.into()),
            ..self
        }
    }

    /// The deposit's reference. The default is the one that the files name, else the `mailingRef`.
    pub fn reference(self, reference: impl Into<String>) -> Self {
        Self {
            identifier: Some((reference.into(), "depositRef".into())),
            ..self
        }
    }

    /// Names the deposit by the temporary number that bpost gave it, in place of a reference.
    pub fn temporary_number(self, number: impl Into<String>) -> Self {
        Self {
            identifier: Some((number.into(), "tmpDepositNr".into())),
            ..self
        }
    }

    /// Makes the deposit the master. It is so anyway if the mailing names it, or no mailing is given.
    pub fn deposit_is_master(self, deposit_is_master: bool) -> Self {
        Self {
            deposit_is_master,
            ..self
        }
    }

    /// The pieces to deposit. The default is all of the mailing.
    pub fn pieces(self, pieces: u32) -> Self {
        Self {
            pieces: Some(pieces),
            ..self
        }
    }

    /// The day of the deposit, as `YYYY-MM-DD`. The default is the mailing's expected delivery date.
    pub fn date(self, date: impl Into<String>) -> Self {
        Self {
            date: Some(date.into()),
            ..self
        }
    }

    /// The deposit model in e-MassPost, and the user who made it.
    pub fn model(self, name: impl Into<String>, user: impl Into<String>) -> Self {
        Self {
            model: Some((name.into(), user.into())),
            ..self
        }
    }

    /// The account to bill.
    pub fn bill_to(self, account: u32) -> Self {
        Self {
            bill_to: Some(account),
            ..self
        }
    }

    /// The party that brings the mail, if it is not the customer.
    pub fn depositor(self, id: u32) -> Self {
        Self {
            depositor: Some(id),
            ..self
        }
    }

    /// The reference on bpost's invoice.
    pub fn invoice_reference(self, reference: impl Into<String>) -> Self {
        Self {
            invoice_reference: Some(reference.into()),
            ..self
        }
    }

    /// The weight of one piece, in grams.
    pub fn weight(self, grams: u32) -> Self {
        Self {
            weight: Some(grams),
            ..self
        }
    }

    /// The number of the franking machine or postage-paid mark.
    pub fn metering_number(self, number: impl Into<String>) -> Self {
        Self {
            metering_number: Some(number.into()),
            ..self
        }
    }

    /// A remark about the deposit.
    pub fn description(self, text: impl Into<String>) -> Self {
        Self {
            description: Some(text.into()),
            ..self
        }
    }

    /// Has bpost validate the deposit as soon as it has all its addresses.
    pub fn auto_validate(self, auto_validate: bool) -> Self {
        Self {
            auto_validate,
            ..self
        }
    }

    /// Writes the request, as XML or TXT.
    pub fn write(&self, file: impl Into<RequestFile>) -> Result<Written> {
        check_date("--date", self.date.as_deref())?;
        let file = file.into();
        let target = file.open(self.inputs.iter().filter_map(Input::path))?;
        if target.format.is_table() {
            return Err(Error::usage("a deposit request is XML or TXT"));
        }
        let shape: &'static Shape = match self.action {
            DepositAction::Create => &schema::DEPOSIT_CREATE,
            DepositAction::Update => &schema::DEPOSIT_UPDATE,
            DepositAction::Validate => &schema::DEPOSIT_VALIDATE,
            DepositAction::Delete => &schema::DEPOSIT_DELETE,
        };
        let mut request = Request::new(shape.name, Kind::DepositRequest, Syntax::Xml);
        let mut findings = Findings::default();
        let known = self.read(&mut request, &mut findings)?;
        let by_mailing =
            || (!known.mailing.is_empty()).then(|| (known.mailing.clone(), "depositRef".into()));
        let (identifier, kind) = (self
            .identifier
            .clone()
            .or(known.identifier.clone())
            .or_else(by_mailing))
        .filter(|(name, _)| !tidy(name).is_empty())
        .ok_or_else(|| {
            missing(
                "a reference",
                "--deposit-ref, or --mailing to link it to a mailing",
            )
        })?;
        if self.action == DepositAction::Create && kind == "tmpDepositNr" {
            return Err(Error::usage(
                "a deposit with a temporary number is announced already; give --action update to change it",
            ));
        }
        if self.action == DepositAction::Update && kind == "tmpDepositNr" {
            let message =
                "bpost's guide allows an update by temporary number, but its schema does not";
            let finding = Finding::warning("deposit-schema", message);
            findings.push(finding.fix("if bpost refuses it, give --deposit-ref instead"));
        }
        let link = if self.deposit_is_master {
            ""
        } else {
            &known.mailing
        };
        let mut head = Element::new(shape, &["1", &tidy(&identifier), &kind]);
        head.set("mailingRef", &tidy(link));
        let mut summary = format!("\n{} {}", shape.name, printable(&identifier));
        let (mut details, mut pieces) = (Vec::new(), 0);
        if matches!(self.action, DepositAction::Create | DepositAction::Update) {
            pieces = self.count(&known, &mut findings)?;
            details = self.details(&known, pieces, &mut findings)?;
            summary += &match link {
                "" => ": the deposit is the master, so it goes to bpost before its mailings".into(),
                _ => format!(
                    ": mailing {} is the master, so it goes to bpost first",
                    printable(link)
                ),
            };
        }
        if self.deposit_is_master && !known.mailing.is_empty() {
            let finding =
                Finding::warning("deposit-link", "the mailing does not name this deposit")
                    .fix("link it with `mailid number --deposit-ref`, or in bpost's upload form");
            findings.push(finding.mailing(&known.mailing));
        }
        request.actions.push(Action::new(head, details));
        let mut written = target.write_checked(&mut request, findings)?;
        (written.pieces, written.summary) = (pieces as u64, summary);
        Ok(written)
    }

    /// Copies the header of the inputs into `deposit`, and gathers the rest of what they say.
    fn read(&self, deposit: &mut Request, findings: &mut Findings) -> Result<Known> {
        let mut known = Known {
            mailing: self.mailing.clone().unwrap_or_default(),
            ..Known::default()
        };
        if self.inputs.is_empty() {
            return Ok(known);
        }
        let mut documents = crate::input::read_all(&self.inputs, &self.table)?;
        documents.check_pairing()?;
        let source = documents
            .request
            .as_ref()
            .ok_or_else(|| documents.no_request())?;
        deposit.header.push(Element::new(
            &schema::CONTEXT,
            &["", "", source.sender().as_str()],
        ));
        deposit.header.extend(
            source
                .header
                .iter()
                .filter(|element| element.is(&schema::HEADER))
                .cloned(),
        );
        let (file, is_table) = (source.file.clone(), source.syntax == Syntax::Table);
        let wanted = self.mailing.as_deref().filter(|_| !is_table);
        let about_deposit = source.kind == Kind::DepositRequest;
        let chosen = |action: &&Action| {
            let name = action.head.get("mailingRef").to_lowercase();
            about_deposit
                || action.is_create()
                    && wanted.is_none_or(|wanted| tidy(wanted).to_lowercase() == name)
        };
        let heads: Vec<Element> = source
            .actions
            .iter()
            .filter(chosen)
            .map(|action| action.head.clone())
            .collect();
        if about_deposit {
            let details = source.actions.iter().flat_map(|action| &action.details);
            let announced = details.clone().find(|detail| detail.is(&schema::DEPOSIT));
            known.date = announced.map(|deposit| deposit.get("date").into());
            let counts = details.filter(|detail| detail.get("unit") == "PCE");
            known.pieces = counts
                .filter_map(|count| count.get("value").parse().ok())
                .reduce(usize::saturating_add);
        } else {
            // Only a mailing that bpost has not rejected can be deposited.
            known.pieces = Some(
                documents
                    .take_mailings(wanted)?
                    .iter()
                    .map(|mailing| mailing.len())
                    .sum(),
            );
        }
        findings.merge(documents.findings);
        let Some(first) = heads.first() else {
            return Ok(known);
        };
        let identifier = first.get("depositIdentifier");
        let shared = !identifier.is_empty()
            && heads
                .iter()
                .all(|head| head.get("depositIdentifier") == identifier);
        if heads.len() > 1 && !shared {
            let remedy = if about_deposit {
                "give --deposit-ref and no file"
            } else {
                "choose one with --mailing"
            };
            return Err(Error::usage(format!(
                "{file} is about several deposits; {remedy}"
            )));
        }
        let delivery = Some(first.get("expectedDeliveryDate")).filter(|date| !date.is_empty());
        known.date = known.date.or(delivery.map(str::to_owned));
        if shared {
            let kind = Some(first.get("depositIdentifierType")).filter(|kind| !kind.is_empty());
            known.identifier = Some((identifier.into(), kind.unwrap_or("depositRef").into()));
        }
        if let Some((given, kind)) = self
            .identifier
            .as_ref()
            .filter(|_| shared && !about_deposit)
            && known
                .identifier
                .as_ref()
                .is_some_and(|named| named.1 == *kind && named.0 != *given)
        {
            return Err(Error::usage(format!(
                "{file} links its mailing to deposit {identifier:?}, not to {given:?}"
            )));
        }
        if is_table && self.mailing.is_none() && !self.deposit_is_master {
            return Err(missing(
                "the table's mailingRef",
                "--mailing with the name that it has at bpost, or --deposit-master",
            ));
        }
        // A mailing that names a deposit depends on it, and cannot be its master too.
        if shared && !about_deposit {
            known.mailing.clear();
        } else if !is_table && (self.mailing.is_none() || !about_deposit) {
            known.mailing = first.get("mailingRef").into();
        }
        Ok(known)
    }

    fn count(&self, known: &Known, findings: &mut Findings) -> Result<usize> {
        let pieces = self.pieces.map(|pieces| pieces as usize).or(known.pieces);
        let pieces = pieces.ok_or_else(|| missing("a count", "the mailing's file, or --pieces"))?;
        if !(1..=limits::PIECES).contains(&pieces) {
            return Err(Error::usage(format!(
                "a deposit has 1 to 9,999,999 pieces, not {pieces}"
            )));
        }
        if let Some(listed) = known.pieces.filter(|&listed| pieces > listed) {
            let finding = Finding::warning(
                "deposit-count",
                "more pieces are announced than the files have",
            )
            .value(pieces)
            .limit(listed);
            findings
                .push(finding.fix("bpost gives no price until it has an address for each piece"));
        }
        Ok(pieces)
    }

    fn details(
        &self,
        known: &Known,
        pieces: usize,
        findings: &mut Findings,
    ) -> Result<Vec<Element>> {
        let date = self
            .date
            .as_ref()
            .or(known.date.as_ref())
            .ok_or_else(|| missing("a date", "--date"))?;
        let (model, user) = self
            .model
            .as_ref()
            .ok_or_else(|| missing("a model", "--model and --model-user"))?;
        let bill_to = self
            .bill_to
            .ok_or_else(|| missing("an account to bill", "--bill-to"))?;
        let invoice = self
            .invoice_reference
            .as_ref()
            .ok_or_else(|| missing("an invoice reference", "--invoice-ref"))?;
        let weight = self
            .weight
            .filter(|&grams| grams > 0)
            .ok_or_else(|| missing("a weight", "--weight in grams"))?;
        if clock::parse_date(date).is_some_and(|date| date < clock::today()) {
            let finding = Finding::warning("deposit-date", "the day of the deposit is past");
            findings.push(finding.value(date).fix("give a --date to come"));
        }
        let days = [Some(date), known.date.as_ref()].map(|date| clock::parse_date(date?));
        if let [Some(day), Some(expected)] = days
            && expected.duration_until(day).as_hours() > 24 * HOLD_DAYS
        {
            let finding = Finding::warning(
                "deposit-date",
                "the numbers may be in use again by the deposit",
            )
            .value(day)
            .limit(format_args!("{HOLD_DAYS} days after {expected}"))
            .fix("run `mailid number` again with the new --delivery, which lengthens their hold");
            findings.push(finding);
        }
        let mut deposit = Element::new(
            &schema::DEPOSIT,
            &[date, &tidy(model), &tidy(user), &tidy(invoice)],
        );
        fill(
            &mut deposit,
            "meteringNumber",
            self.metering_number.as_deref(),
            "",
        );
        if deposit.get("meteringNumber").is_empty() && self.action == DepositAction::Create {
            deposit.set("meteringNumber", NO_METERING_NUMBER);
            let finding = Finding::warning("metering-number", "bpost requires a metering number, so a placeholder stands in")
                .fix("if the model uses a franking machine or a postage-paid mark, give --metering-number");
            findings.push(finding.quoting(NO_METERING_NUMBER));
        }
        fill(&mut deposit, "description", self.description.as_deref(), "");
        deposit.set("autoValidate", if self.auto_validate { "Y" } else { "N" });
        let depositor = self.depositor.map(|id| id.to_string()).unwrap_or_default();
        Ok(vec![
            Element::new(&schema::CONTRACT, &[&bill_to.to_string(), &depositor]),
            deposit,
            Element::new(&schema::DEPOSIT_ITEM, &["1"]),
            Element::new(&schema::QUANTITY, &["PCE", &pieces.to_string()]),
            Element::new(&schema::QUANTITY, &["g/PCE", &weight.to_string()]),
            Element::new(&schema::DEPOSIT_ITEM_COUNT, &["1"]),
        ])
    }
}

fn missing(what: &str, remedy: &str) -> Error {
    Error::usage(format!("the deposit needs {what}; give {remedy}"))
}
