//! bpost's responses and acknowledgements in plain words.

use std::collections::{BTreeMap, HashMap};
use std::fmt;
use std::io::Write;
use std::path::Path;

use serde::Serialize;

use super::pairing::Documents;
use crate::finding::catalogue::bpost_message;
use crate::finding::{Error, IoContext, Result, counted, printable};
use crate::mailing::Reader;
use crate::mailing::lines::{Lines, Words};
use crate::mailing::reply::Message;
use crate::mailing::response::Outcome;
use crate::mailing::spool::Cursor;
use crate::support::csv_report::push_row;
use crate::support::staged::Staged;

/// What bpost said about one action or file.
#[derive(Clone, Debug, Default, Serialize)]
pub(crate) struct Answer {
    file: String,
    /// Such as `MailingCreate`; `RequestAck` for an acknowledgement, and empty for the file as a whole.
    action: &'static str,
    reference: String,
    status: String,
    accepted: bool,
    numbers: u64,
    references: u64,
    /// Under bpost's own keys.
    figures: BTreeMap<String, String>,
}

const ACKNOWLEDGEMENT: &str = "RequestAck";

pub(crate) fn answers(documents: &Documents) -> Vec<Answer> {
    let acknowledged = documents
        .acknowledgements
        .iter()
        .map(|acknowledgement| Answer {
            file: acknowledgement.file.clone(),
            action: ACKNOWLEDGEMENT,
            reference: acknowledgement.request_name.clone(),
            accepted: true,
            figures: [("timeStamp".into(), acknowledgement.received.clone())].into(),
            ..Answer::default()
        });
    let outcomes = documents.response.iter().flat_map(|response| {
        Some(&response.general)
            .filter(|general| general.findings.has_errors())
            .into_iter()
            .chain(&response.outcomes)
    });
    let answered = outcomes.map(|outcome| Answer {
        file: outcome.file.clone(),
        action: outcome.action_name(),
        reference: outcome.reference.to_string(),
        status: outcome.status.clone(),
        accepted: outcome.is_accepted(),
        numbers: outcome
            .replies
            .iter()
            .filter(|reply| reply.number.is_some())
            .count() as u64,
        references: outcome.rounds.len() as u64,
        figures: outcome.figures.iter().cloned().collect(),
    });
    acknowledged.chain(answered).collect()
}

fn figure_name(key: &str) -> &str {
    match key {
        "complianceRate" => "addresses recognised",
        "compliancyRateAtBuildingLevel" => "addresses recognised down to the building",
        "compliancyRateAtRoundLevel" => "addresses recognised down to the round",
        "compliancyRateAtPdpLevel" => "addresses recognised down to the letterbox",
        "presortingCodeCompliancyRate" => "right pre-sorting codes",
        "addressesWithRecipientCompliancyRate" => "addresses that name a recipient",
        "compliancyRateAtBuildingLevelUnderLimit" => "under bpost's threshold",
        "depositNumber" => "deposit number",
        "tmpDepositNumber" => "temporary deposit number",
        "timeStamp" => "received at",
        other => other,
    }
}

impl fmt::Display for Answer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (reference, status) = (printable(&self.reference), printable(&self.status));
        let subject = format!("{} {reference}", self.action);
        let subject = subject.trim_end();
        match (self.action, self.accepted, status.as_str()) {
            (ACKNOWLEDGEMENT, ..) => write!(
                f,
                "bpost has received {reference}. This is no verdict: that comes in the response."
            )?,
            ("", ..) => write!(
                f,
                "bpost rejected the whole file, and carried out none of its actions."
            )?,
            (_, true, _) => write!(f, "{subject}: accepted (status {status}).")?,
            (_, false, "998") => write!(
                f,
                "{subject}: rejected for a fault in the file's header or context (status 998)."
            )?,
            (_, false, _) => write!(f, "{subject}: rejected (status {status}).")?,
        }
        for (count, noun) in [
            (self.numbers, "MAIL ID number"),
            (self.references, "sequence reference"),
        ] {
            if count > 0 {
                write!(f, "\n  bpost gives {}", counted(count, noun))?;
            }
        }
        self.figures.iter().try_for_each(|(key, value)| {
            write!(
                f,
                "\n  {}: {}",
                printable(figure_name(key)),
                printable(value)
            )
        })
    }
}

/// Writes a CSV row for each of bpost's messages about an item, with the address if the request is there.
pub(crate) fn write_affected(documents: &Documents, path: &Path) -> Result<()> {
    let response = documents
        .response
        .as_ref()
        .ok_or_else(|| Error::usage("--affected needs a response among the files"))?;
    let (mut file, mut rows) = (Staged::create(path)?, Vec::new());
    push_row(
        &mut rows,
        [
            "mailing", "seq", "code", "severity", "meaning", "detail", "address",
        ],
    );
    let (mut cursor, mut reader, mut lines) =
        (Cursor::default(), Reader::default(), Lines::default());
    for Outcome {
        reference,
        replies,
        spool,
        ..
    } in &response.outcomes
    {
        let mut mailings = documents
            .request
            .iter()
            .flat_map(|request| &request.actions)
            .map(|action| &action.mailing);
        let mailing = mailings.find(|mailing| mailing.reference == *reference);
        let indices: HashMap<u32, usize> = mailing
            .iter()
            .flat_map(|mailing| &mailing.entries)
            .map(|entry| entry.seq)
            .zip(0..)
            .collect();
        for reply in replies.iter().filter(|reply| !reply.text.is_empty()) {
            let mut address = String::new();
            if let Some((mailing, &index)) = mailing.zip(indices.get(&reply.seq)) {
                lines.compose(&mailing.piece(index, &mut reader)?, &Words::default());
                address = lines.iter().collect::<Vec<_>>().join(", ");
            }
            for message in Message::all(spool.get(reply.text, &mut cursor)?) {
                let (seq, detail) = (reply.seq.to_string(), message.detail());
                push_row(
                    &mut rows,
                    [
                        reference.as_str(),
                        &seq,
                        message.code,
                        message.gravity().name(),
                        bpost_message(message.code).meaning,
                        &detail,
                        &address,
                    ],
                );
            }
            if rows.len() > 1 << 16 {
                file.write_all(&std::mem::take(&mut rows))
                    .on("write", path)?;
            }
        }
    }
    file.write_all(&rows).on("write", path)?;
    file.commit()
}
