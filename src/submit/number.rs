//! Giving each piece a number, and writing the request that carries them.

use std::fmt::Write;
use std::ops::RangeInclusive;
use std::path::Path;

use super::capacity;
use super::format::RequestFormat;
use super::request_file::{RequestFile, Written, check_date, derived_name, fill, record};
use crate::exchange::record::Element;
use crate::exchange::request::{Action, Request};
use crate::exchange::schema;
use crate::exchange::schema::TEXT;
use crate::finding::{Error, Finding, Findings, Result, printable};
use crate::input::Input;
use crate::ledger::runs::Run;
use crate::ledger::{Ledger, claims};
use crate::mailing::MailingRef;
use crate::mailing::number::MailId;
use crate::mailing::presort::PresortCodes;
use crate::mailing::{Field, Mailing};
use crate::table::TableOptions;

/// Numbers a request or address list, and writes the file to upload to bpost and then to print.
///
/// ```
/// use mailid::{Input, Ledger, NumberJob};
///
/// # let folder = tempfile::tempdir().unwrap();
/// # let (ledger, out) = (folder.path().join("ledger"), folder.path().join("out.xlsx"));
/// let list = Input::bytes("list.csv", "name,street,postcode,city\nAn Maes,Meir 1,2000,Antwerpen");
/// let ledger = Ledger::at(ledger);
/// NumberJob::new(list).barcode_id(12345).ledger(ledger.clone()).write(out)?;
/// assert_eq!(ledger.find("JJBEA10123450000001")?.len(), 1);
/// # Ok::<(), mailid::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct NumberJob {
    input: Input,
    table: TableOptions,
    ledger: Option<Ledger>,
    barcode_id: Option<u32>,
    digits: u32,
    range: Option<RangeInclusive<u64>>,
    renumber: bool,
    by_bpost: bool,
    reference: Option<String>,
    delivery: Option<String>,
    deposit: Option<String>,
    large: Option<bool>,
    prior: Option<bool>,
    sequenced: bool,
    presort: Option<Input>,
}

/// What is known of a mailing before its old numbers and its lack of a name are gone.
struct Origin {
    action: usize,
    named: bool,
    old_number: Option<MailId>,
}

impl NumberJob {
    /// A job for this request or list.
    pub fn new(input: impl Into<Input>) -> Self {
        Self {
            input: input.into(),
            table: TableOptions::new(),
            ledger: None,
            barcode_id: None,
            digits: 7,
            range: None,
            renumber: false,
            by_bpost: false,
            reference: None,
            delivery: None,
            deposit: None,
            large: None,
            prior: None,
            sequenced: false,
            presort: None,
        }
    }

    /// How to read a table.
    pub fn table(self, table: TableOptions) -> Self {
        Self { table, ..self }
    }

    /// The ledger. The default is [`Ledger::of_user`].
    pub fn ledger(self, ledger: Ledger) -> Self {
        Self {
            ledger: Some(ledger),
            ..self
        }
    }

    /// The five-digit barcode id that bpost assigned. Needed to make numbers.
    pub fn barcode_id(self, id: u32) -> Self {
        Self {
            barcode_id: Some(id),
            ..self
        }
    }

    /// The length of the piece number: 7 (the default), 9 or 11.
    pub fn digits(self, digits: u32) -> Self {
        Self { digits, ..self }
    }

    /// Uses only these piece numbers, leaving the others to other machines or applications.
    pub fn range(self, range: RangeInclusive<u64>) -> Self {
        Self {
            range: Some(range),
            ..self
        }
    }

    /// Replaces the numbers that the input has, which are otherwise kept.
    pub fn renumber(self, renumber: bool) -> Self {
        Self { renumber, ..self }
    }

    /// Leaves the numbering to bpost (`genMID`).
    pub fn numbered_by_bpost(self, by_bpost: bool) -> Self {
        Self { by_bpost, ..self }
    }

    /// The `mailingRef`. For a list, the default comes from its name, addresses and delivery date.
    pub fn mailing_reference(self, reference: impl Into<String>) -> Self {
        Self {
            reference: Some(reference.into()),
            ..self
        }
    }

    /// The expected delivery date, as `YYYY-MM-DD`.
    pub fn delivery(self, date: impl Into<String>) -> Self {
        Self {
            delivery: Some(date.into()),
            ..self
        }
    }

    /// Links the mailing to this deposit, which is then the master.
    pub fn deposit_reference(self, reference: impl Into<String>) -> Self {
        Self {
            deposit: Some(reference.into()),
            ..self
        }
    }

    /// Whether the pieces are Large. For a list, the default is Small.
    pub fn large(self, large: bool) -> Self {
        Self {
            large: Some(large),
            ..self
        }
    }

    /// Whether pieces without a priority of their own are Prior. For a list, the default is not.
    pub fn prior(self, prior: bool) -> Self {
        Self {
            prior: Some(prior),
            ..self
        }
    }

    /// Asks for Round & Sequence.
    pub fn round_and_sequence(self, sequenced: bool) -> Self {
        Self { sequenced, ..self }
    }

    /// Fills each `psCode` from this pre-sorting file.
    pub fn presort(self, codes: impl Into<Input>) -> Self {
        Self {
            presort: Some(codes.into()),
            ..self
        }
    }

    /// Runs the job. The ledger has the numbers on disk before the first byte is written.
    pub fn write(&self, file: impl Into<RequestFile>) -> Result<Written> {
        check_date("--delivery", self.delivery.as_deref())?;
        let pool = self.pool()?;
        let ledger = match self.by_bpost {
            true => None,
            false => Some(self.ledger.clone().map_or_else(Ledger::of_user, Ok)?),
        };
        let inputs: Vec<Input> = [&self.input]
            .into_iter()
            .chain(&self.presort)
            .cloned()
            .collect();
        let file = file.into();
        let paths = inputs
            .iter()
            .filter_map(Input::path)
            .chain(ledger.iter().map(Ledger::path));
        let target = file.open(paths)?;

        let mut documents = crate::input::read_all(&inputs, &self.table)?;
        let mut request = documents.take_list()?;
        let mut findings = documents.findings;
        if let Some(response) = documents.response {
            let finding =
                Finding::warning("answered", "bpost's answers in the list are not copied");
            findings.push(
                finding
                    .file(response.file)
                    .fix("to print them, print the list itself"),
            );
        }
        if self.presort.is_some() && documents.presort.is_none() {
            return Err(Error::usage(
                "the --presort file holds no pre-sorting codes",
            ));
        }
        let origins = self.describe(&mut request, target.format.is_table(), &mut findings)?;
        target.complete_header(&mut request)?;
        for origin in &origins {
            let mailing = &mut request.actions[origin.action].mailing;
            self.prepare_pieces(mailing, documents.presort.as_ref(), &mut findings)?;
        }
        let mut findings = target.preflight(&mut request, findings)?;
        let mut summary = String::new();
        if let Some(ledger) = &ledger {
            findings.extend(claims::newness(ledger));
            findings.merge(number(
                ledger,
                pool,
                &mut request,
                &origins,
                !target.format.is_table(),
            )?);
        }
        for origin in &origins {
            let mailing = &request.actions[origin.action].mailing;
            let _ = write!(summary, "\nmailing {}: ", printable(&mailing.reference));
            let numbers = claims::numbers(mailing);
            let _ = match numbers.first().zip(numbers.last()) {
                Some((first, last)) => write!(summary, "numbers {} to {}", first.0, last.1),
                None => write!(
                    summary,
                    "print it with bpost's response, which has the numbers"
                ),
            };
        }
        let mut written = target.write(&request, findings)?;
        written.summary = summary;
        Ok(written)
    }

    /// The whole MAIL ID numbers that may be handed out, if there is a barcode id.
    fn pool(&self) -> Result<Option<Run>> {
        let digits = self.digits;
        if ![7, 9, 11].contains(&digits) {
            return Err(Error::usage(format!(
                "a piece number has 7, 9 or 11 digits, not {digits}"
            )));
        }
        let size = 10u64.pow(digits);
        let (first, last) = self
            .range
            .clone()
            .map_or((1, size - 1), RangeInclusive::into_inner);
        if first > last || last >= size {
            return Err(Error::usage(format!(
                "range {first}-{last} is no rising range of piece numbers with {digits} digits"
            )));
        }
        let Some(id) = self.barcode_id else {
            return Ok(None);
        };
        if id > 99_999 {
            return Err(Error::usage(format!(
                "barcode id {id} has more than five digits"
            )));
        }
        let format_code = 10 + u64::from(digits - 7) / 2;
        let base = (format_code * 100_000 + u64::from(id)) * size;
        Ok(Some((base + first, base + last)))
    }

    /// Makes each list of addresses a complete MailingCreate.
    fn describe(
        &self,
        request: &mut Request,
        table: bool,
        findings: &mut Findings,
    ) -> Result<Vec<Origin>> {
        if !request.actions.iter().any(Action::is_create) {
            // An address check is a list like any other.
            for action in request
                .actions
                .iter_mut()
                .filter(|action| action.takes_items())
            {
                action.head = Element::new(&schema::MAILING_CREATE, &[action.head.get("seq")]);
            }
        }
        let count = request
            .actions
            .iter()
            .filter(|action| action.is_create())
            .count();
        if count > 1 && self.reference.is_some() {
            let file = &request.file;
            return Err(Error::usage(format!(
                "{file} has {count} mailings; --mailing-ref names one"
            )));
        }
        // No table holds its name, but the ledger passes it on to a later request.
        let fits = |name: &str| {
            name.chars().count() <= MailingRef::LONGEST
                && capacity::check_text(name, RequestFormat::Txt).is_none()
        };
        if let Some(name) = self
            .reference
            .as_deref()
            .filter(|name| table && !fits(name))
        {
            return Err(Error::usage(format!(
                "mailingRef {name:?} does not suit bpost; use at most 20 Latin characters, without ; or \""
            )));
        }
        let mut origins = Vec::new();
        let creates = request
            .actions
            .iter_mut()
            .enumerate()
            .filter(|pair| pair.1.is_create());
        for (
            index,
            Action {
                head,
                details,
                mailing,
            },
        ) in creates
        {
            fill(head, "expectedDeliveryDate", self.delivery.as_deref(), "");
            if head.get("expectedDeliveryDate").is_empty() && !table {
                return Err(Error::usage(
                    "the request needs a date; give --delivery YYYY-MM-DD",
                ));
            }
            fill(head, "mailingRef", self.reference.as_deref(), "");
            let named = !head.get("mailingRef").is_empty();
            if !named {
                let reference = derived_reference(mailing, head.get("expectedDeliveryDate"))?;
                head.set("mailingRef", &reference);
            }
            if let Some(deposit) = &self.deposit {
                fill(head, "depositIdentifier", Some(deposit), "");
                head.set("depositIdentifierType", "depositRef");
            }
            if !self.by_bpost && mailing.generated_digits.is_some() {
                let finding =
                    Finding::note("genMID", "the request no longer asks bpost for numbers");
                findings.push(
                    mailing
                        .locate(finding)
                        .fix("to leave them to bpost, give --gen-mid"),
                );
            }
            head.set(
                "genMID",
                &if self.by_bpost {
                    self.digits.to_string()
                } else {
                    "N".into()
                },
            );
            fill(head, "genPSC", self.presort.as_ref().map(|_| "N"), "N");
            let newly_sequenced = self.sequenced && !mailing.sequenced;
            let treatment = newly_sequenced.then_some("MID2,RS3");
            fill(
                record(details, &schema::FILE_INFO),
                "type",
                treatment,
                "MID2",
            );
            let format = record(details, &schema::FORMAT);
            fill(
                format,
                TEXT,
                self.large
                    .map(|large| if large { "Large" } else { "Small" }),
                "Small",
            );
            fill(
                format,
                "responseSortingMode",
                None,
                if newly_sequenced { "PO" } else { "" },
            );
            fill(
                record(details, &schema::ITEM_COUNT),
                "value",
                None,
                &mailing.len().to_string(),
            );
            let old_number = mailing
                .entries
                .iter()
                .filter_map(|entry| entry.number)
                .min();
            origins.push(Origin {
                action: index,
                named,
                old_number,
            });
            if old_number.is_some() && !self.renumber {
                let finding = match self.by_bpost {
                    true => Finding::error(
                        "MID-3012",
                        "the list has numbers, and bpost is to make them",
                    ),
                    false => {
                        Finding::note("numbers-kept", "the list keeps the numbers that it has")
                    }
                };
                findings.push(
                    mailing
                        .locate(finding)
                        .fix("to replace them, give --renumber"),
                );
            }
        }
        if table && (self.sequenced || self.by_bpost || self.deposit.is_some()) {
            let message = "a table cannot ask for Round & Sequence, for numbers or for a deposit";
            let finding = Finding::warning("addresses-only", message);
            findings.push(finding.fix("choose that in bpost's upload form"));
        }
        Ok(origins)
    }

    fn prepare_pieces(
        &self,
        mailing: &mut Mailing,
        presort: Option<&PresortCodes>,
        findings: &mut Findings,
    ) -> Result<()> {
        if self.renumber {
            mailing
                .entries
                .iter_mut()
                .for_each(|entry| entry.number = None);
        } else if presort.is_none() && self.prior.is_none() {
            return Ok(());
        }
        let codes = presort.map(|codes| codes.class_for(mailing).map(|class| (codes, class)));
        let codes = codes.transpose()?;
        mailing.edit(|piece, changes| {
            if self.renumber {
                changes.push((Field::Number, String::new()));
            }
            match self.prior.map(|prior| if prior { "P" } else { "NP" }) {
                Some(priority) if !piece.has(Field::Priority) => {
                    changes.push((Field::Priority, priority.into()))
                }
                Some(priority) if !piece.get(Field::Priority).eq_ignore_ascii_case(priority) => {
                    let finding =
                        Finding::warning("priority-kept", "a piece keeps the priority that it has")
                            .quoting(piece.get(Field::Priority))
                            .fix("empty its priority, for --priority to apply");
                    findings.push(piece.locate_field(Field::Priority, finding));
                }
                _ => {}
            }
            if let Some((codes, class)) = codes {
                match codes.code(class, piece) {
                    Some(code) => changes.push((Field::PsCode, code.into())),
                    None => findings.extend(codes.check(class, piece)),
                }
            }
            Ok(())
        })
    }
}

/// Another list, or the same one for another day, must not pass for a rerun.
fn derived_reference(mailing: &Mailing, delivery: &str) -> Result<String> {
    let name = Path::new(&mailing.file)
        .file_stem()
        .unwrap_or_default()
        .to_string_lossy();
    let parts = [
        &mailing.fingerprint()?,
        delivery.as_bytes(),
        name.as_bytes(),
    ];
    let readable = name
        .chars()
        .filter(char::is_ascii_alphanumeric)
        .count()
        .min(10);
    let mut reference = derived_name(&name, readable, readable + 9, &parts);
    reference.insert(readable, if readable > 0 { '-' } else { 'M' });
    Ok(reference)
}

/// Settles all mailings of `request` with the ledger in one turn: all get numbers, or none.
fn number(
    ledger: &Ledger,
    pool: Option<Run>,
    request: &mut Request,
    origins: &[Origin],
    names_are_written: bool,
) -> Result<Findings> {
    let (mut kept, mut wanted) = (Vec::new(), Vec::new());
    for origin in origins {
        let mailing = &request.actions[origin.action].mailing;
        let mut claimant = claims::claimant(mailing)?;
        claimant.named = origin.named;
        match (claims::numbers(mailing), pool) {
            (numbers, _) if !numbers.is_empty() => kept.push((origin, claimant, numbers)),
            (_, Some(pool)) => wanted.push((origin, claimant, pool)),
            (_, None) => {
                return Err(Error::usage(
                    "numbers need the barcode id that bpost assigned; give --barcode-id, or set barcode_id in mailid.toml",
                ));
            }
        }
    }
    let mut turn = ledger.turn()?;
    // Kept numbers go first, so that none of them is handed out to another mailing of this file.
    for (origin, mut claimant, numbers) in kept {
        turn.conflicts(&claimant, &numbers).into_result()?;
        turn.check_name(&claimant)?;
        if !origin.named {
            // A table that was numbered here goes on under the name that it got then.
            claimant.reference = MailingRef::new(turn.record(&claimant, numbers.clone())?);
            let action = &mut request.actions[origin.action];
            action.head.set("mailingRef", claimant.reference.as_str());
            action.mailing.reference.clone_from(&claimant.reference);
        }
        claimant.named |= names_are_written;
        turn.record(&claimant, numbers)?;
    }
    let mut allotted = Vec::new();
    for (origin, mut claimant, pool) in wanted {
        claimant.named |= names_are_written;
        turn.check_name(&claimant)?;
        let count = request.actions[origin.action].mailing.len() as u64;
        let runs = turn.allot(&claimant, pool, count, origin.old_number.map(MailId::get))?;
        allotted.push((origin.action, runs));
    }
    let findings = turn.commit()?;
    for (action, runs) in allotted {
        // By seq, so that a rerun pairs numbers and addresses alike in any order of rows.
        let mut entries: Vec<_> = request.actions[action].mailing.entries.iter_mut().collect();
        entries.sort_by_key(|entry| entry.seq);
        let numbers = runs.into_iter().flat_map(|(first, last)| first..=last);
        for (entry, number) in entries.into_iter().zip(numbers) {
            entry.number = MailId::from_value(number);
        }
    }
    Ok(findings)
}
