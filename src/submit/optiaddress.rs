//! bpost's address check: asking for it, and applying what it answers.

use std::io::{BufWriter, Write};
use std::path::{Path, PathBuf};

use super::request_file::{RequestFile, Written, derived_name, fill, record, refuse_overwriting};
use crate::exchange::pairing::unpaired;
use crate::exchange::record::Element;
use crate::exchange::request::{Action, Request};
use crate::exchange::{Syntax, schema};
use crate::finding::{Error, Finding, Findings, IoContext, Result, counted};
use crate::input::Input;
use crate::mailing::correction::Verdict;
use crate::mailing::lines::{Lines, Words};
use crate::mailing::response::Response;
use crate::mailing::{Field, Mailing, correction};
use crate::support::csv_report::push_row;
use crate::support::staged::Staged;
use crate::table::{TableOptions, column_name};

const REVIEW_HEADER: [&str; 9] = [
    "mailing", "seq", "kind", "code", "field", "before", "after", "score", "address",
];

/// Has bpost check a list of addresses (OptiAddress), before it is numbered.
///
/// Given a list, it writes the MailingCheck request. Given bpost's response too, it writes the
/// corrected list and a review CSV.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct OptiAddressJob {
    inputs: Vec<Input>,
    table: TableOptions,
    reference: Option<String>,
    suggestions: Option<u16>,
    min_score: Option<u8>,
    review: Option<PathBuf>,
}

impl OptiAddressJob {
    /// A job on a list or request, with or without the response to its address check.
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

    /// The check's `mailingRef`. The default is a digest of the addresses, which later proves that
    /// a response is about this very list.
    pub fn mailing_reference(self, reference: impl Into<String>) -> Self {
        Self {
            reference: Some(reference.into()),
            ..self
        }
    }

    /// The most suggestions for one address. The default is 5.
    pub fn suggestions(self, count: u16) -> Self {
        Self {
            suggestions: Some(count),
            ..self
        }
    }

    /// The lowest score of a suggestion, from 1 to 100. The default is 60.
    pub fn min_score(self, score: u8) -> Self {
        Self {
            min_score: Some(score),
            ..self
        }
    }

    /// The review CSV. The default is the list's name with the extension `.review.csv`.
    pub fn review(self, csv: impl Into<PathBuf>) -> Self {
        Self {
            review: Some(csv.into()),
            ..self
        }
    }

    /// Writes the request or, if a response is among the inputs, the corrected list.
    pub fn write(&self, file: impl Into<RequestFile>) -> Result<Written> {
        if self
            .min_score
            .is_some_and(|score| !(1..=100).contains(&score))
        {
            return Err(Error::usage("--min-score runs from 1 to 100"));
        }
        let (file, paths) = (file.into(), || self.inputs.iter().filter_map(Input::path));
        let target = file.open(paths())?;
        let mut documents = crate::input::read_all(&self.inputs, &self.table)?;
        // A table's own response columns answer no address check.
        let table = documents.request.as_ref().map(|request| &request.file);
        documents
            .response
            .take_if(|response| Some(&response.file) == table);
        let is_check = |action: &Action| action.head.is(&schema::MAILING_CHECK);
        let as_sent = documents
            .request
            .iter()
            .flat_map(|request| &request.actions)
            .any(is_check);
        if let Some(response) = documents.response.as_ref().filter(|_| !as_sent) {
            response.general.findings.clone().into_result()?;
        } else {
            documents.check_pairing()?;
        }
        let mut request = documents.take_list()?;
        let mut findings = documents.findings;
        let Some(mut response) = documents.response else {
            if target.format.is_table() || self.review.is_some() {
                return Err(Error::usage(
                    "an address check is XML or TXT; for a corrected list and its review, name bpost's response too",
                ));
            }
            self.turn_into_check(&mut request)?;
            return target.write_checked(&mut request, findings);
        };

        let beside = || Some(target.file_path()?.with_extension("review.csv"));
        let path = self.review.clone().or_else(beside);
        let path = path.ok_or_else(|| Error::usage("name the review CSV with --review"))?;
        refuse_overwriting(Some(&path), paths().chain(target.path()))?;
        let mut review = Review::create(&path)?;
        let checked = |action: &&mut Action| action.takes_items() && is_check(action) == as_sent;
        for Action { head, mailing, .. } in request.actions.iter_mut().filter(checked) {
            let reference = if as_sent {
                mailing.reference.to_string()
            } else {
                self.name(mailing)?
            };
            let derived = is_derived(&reference);
            if derived && reference != derived_reference(mailing)? {
                let finding = unpaired(&response.file, "other addresses", &mailing.file);
                return Err(finding
                    .fix("name the address check exactly as it was sent")
                    .into());
            }
            findings.merge(join(mailing, &reference, &mut response)?);
            review.correct(mailing, &mut findings)?;
            if derived && as_sent {
                head.set("mailingRef", &derived_reference(mailing)?);
            }
        }
        if request.syntax == Syntax::Table && !target.format.is_table() {
            self.turn_into_check(&mut request)?;
        }
        let Review {
            file,
            corrected,
            open,
            ..
        } = review;
        let pending = file.into_inner().on("write", &path)?.finish()?;
        let mut written = target.write_checked(&mut request, findings)?;
        pending.commit()?;
        let (corrected, open) = (counted(corrected, "field"), counted(open, "piece"));
        written.summary = format!(
            "\n{corrected} corrected, {open} to look at: see {}",
            path.display()
        );
        Ok(written)
    }

    fn name(&self, mailing: &Mailing) -> Result<String> {
        self.reference
            .clone()
            .map_or_else(|| derived_reference(mailing), Ok)
    }

    fn turn_into_check(&self, request: &mut Request) -> Result<()> {
        // bpost skips the checks in a file that has any other action.
        request.actions.retain(Action::takes_items);
        request
            .header
            .retain(|element| !element.is(&schema::REQUEST_PROPS));
        for (
            seq,
            Action {
                head,
                details,
                mailing,
            },
        ) in (1..).zip(&mut request.actions)
        {
            *head = Element::new(&schema::MAILING_CHECK, &[&u32::to_string(&seq)]);
            fill(head, "mailingRef", Some(&self.name(mailing)?), "");
            head.set(
                "suggestionsCount",
                &self.suggestions.unwrap_or(5).to_string(),
            );
            head.set(
                "suggestionsMinScore",
                &self.min_score.unwrap_or(60).to_string(),
            );
            let kept = [&schema::CONTACT, &schema::CUSTOMER_REF, &schema::ITEM_COUNT];
            details.retain(|element| kept.iter().any(|shape| element.is(shape)));
            fill(
                record(details, &schema::ITEM_COUNT),
                "value",
                None,
                &mailing.len().to_string(),
            );
            mailing
                .entries
                .iter_mut()
                .for_each(|entry| entry.number = None);
            mailing.edit(|_, changes| {
                changes.push((Field::Number, String::new()));
                Ok(())
            })?;
        }
        Ok(())
    }
}

/// A name that fits only these addresses under these `seq`s.
fn derived_reference(mailing: &Mailing) -> Result<String> {
    Ok(format!(
        "CHECK-{}",
        derived_name("", 0, 14, &[&mailing.fingerprint()?])
    ))
}

fn is_derived(reference: &str) -> bool {
    let digest = reference.strip_prefix("CHECK-").unwrap_or_default();
    digest.len() == 14 && digest.bytes().all(|digit| digit.is_ascii_hexdigit())
}

/// Joins `mailing` with the answer to the check called `reference`. Returns the warnings.
fn join(mailing: &mut Mailing, reference: &str, response: &mut Response) -> Result<Findings> {
    let at = response
        .position(
            crate::mailing::response::ActionKind::MailingCheck,
            &crate::mailing::MailingRef::new(reference),
            None,
        )
        .ok_or_else(|| {
            let answered = response.outcomes.iter();
            let answered: Vec<_> = answered
                .map(|one| format!("{} {}", one.action_name(), one.reference))
                .collect();
            let limit = format!("MailingCheck {reference}, for {}", mailing.file);
            unpaired(&response.file, &answered.join(", "), &limit)
                .fix("name the address check that was sent, or the list exactly as it was then")
        })?;
    let mut outcome = response.outcomes.remove(at);
    if !outcome.is_accepted() {
        return Err(Error::Invalid(outcome.rejection()));
    }
    // A check brings no sequence references, and its numbers are in no mailing.
    mailing.sequenced = false;
    outcome
        .replies
        .iter_mut()
        .for_each(|reply| reply.number = None);
    // What bpost says about single items goes into the review.
    let general = |finding: &&Finding| finding.places().iter().any(|place| place.item.is_none());
    let mut findings = Findings::default();
    findings.extend(mailing.join(outcome)?.iter().filter(general).cloned());
    if mailing.entries.iter().any(|entry| entry.number.is_some()) {
        let finding = Finding::warning(
            "numbers-kept",
            "the list was numbered before it was corrected",
        )
        .fix("make new numbers with `mailid number --renumber`, and send bpost that file");
        findings.push(mailing.locate(finding));
    }
    Ok(findings)
}

struct Review<'a> {
    path: &'a Path,
    file: BufWriter<Staged>,
    corrected: u64,
    /// Pieces that need a person.
    open: u64,
}

impl<'a> Review<'a> {
    fn create(path: &'a Path) -> Result<Self> {
        let (mut file, mut header) = (BufWriter::new(Staged::create(path)?), Vec::new());
        push_row(&mut header, REVIEW_HEADER);
        file.write_all(&header).on("write", path)?;
        Ok(Self {
            path,
            file,
            corrected: 0,
            open: 0,
        })
    }

    /// Applies bpost's corrections, and lists them with all that is left to choose.
    fn correct(&mut self, mailing: &mut Mailing, findings: &mut Findings) -> Result<()> {
        let (mut lines, words, mut rows) = (Lines::default(), Words::default(), Vec::new());
        mailing.edit(|piece, changes| {
            let remarks = correction::remarks(piece);
            if remarks.is_empty() {
                return Ok(());
            }
            lines.compose(piece, &words);
            let (seq, address) = (
                piece.seq.to_string(),
                lines.iter().collect::<Vec<_>>().join(", "),
            );
            rows.clear();
            for remark in &remarks {
                let parts = || remark.components.iter();
                let joined = |texts: Vec<&str>| texts.join(" / ");
                let names: Vec<_> = parts().map(|part| column_name(part.0)).collect();
                let before = joined(parts().map(|part| piece.get(part.0)).collect());
                let after = joined(parts().map(|part| part.1).collect());
                let (kind, names) = (remark.verdict.name(), names.join(" / "));
                let mailing = piece.mailing.reference.as_str();
                let cells = [
                    mailing,
                    &seq,
                    kind,
                    remark.code,
                    &names,
                    &before,
                    &after,
                    remark.score,
                    &address,
                ];
                push_row(&mut rows, cells);
                if remark.verdict == Verdict::Corrected {
                    changes.extend(parts().map(|&(code, text)| (code, text.to_owned())));
                }
            }
            let moves =
                |change: &(Field, String)| [Field::Postcode, Field::CityLine].contains(&change.0);
            if piece.has(Field::PsCode) && changes.iter().any(moves) {
                let finding =
                    Finding::warning("MID-3020", "a corrected postcode may need another psCode");
                findings
                    .push(piece.locate(finding.fix("fill it anew with `mailid number --presort`")));
            }
            self.corrected += changes.len() as u64;
            self.open += u64::from(changes.len() < remarks.len());
            self.file.write_all(&rows).on("write", self.path)
        })
    }
}
