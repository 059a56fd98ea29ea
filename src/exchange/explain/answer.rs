//! What bpost said about each action and file, as text and as JSON.

use std::collections::BTreeMap;
use std::fmt;

use serde::{Serialize, Serializer};

use crate::exchange::document::Acknowledgement;
use crate::exchange::pairing::Documents;
use crate::finding::catalogue::Effect;
use crate::finding::{Phrase, counted, phrase, printable};
use crate::mailing::response::{ActionKind, Outcome};

/// The status of an action that failed for a fault in the file's header or context.
const FAULT_IN_HEADER: &str = "998";

/// What bpost said about one action or file. Its fields are those of the JSON report.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct BpostAnswer {
    file: String,
    action: Subject,
    reference: String,
    status: String,
    accepted: bool,
    /// Such as `not stored`, for an action that failed under a status of success.
    #[serde(skip)]
    loss: Option<&'static str>,
    /// How many MAIL ID numbers bpost gives.
    numbers: u64,
    /// How many sequence references bpost gives.
    references: u64,
    /// Under bpost's own keys.
    figures: BTreeMap<String, String>,
}

/// What an answer is about.
#[derive(Clone, Copy, Debug)]
enum Subject {
    /// That the request has arrived.
    Arrival,
    WholeFile,
    Action(ActionKind),
}

impl Serialize for Subject {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(match self {
            Self::Arrival => "RequestAck",
            Self::WholeFile => "",
            Self::Action(action) => action.name(),
        })
    }
}

/// The acknowledgements, and then the outcomes of the response.
pub(crate) fn answers(documents: &Documents) -> Vec<BpostAnswer> {
    let acknowledgements = documents.acknowledgements.iter();
    let mut answers: Vec<BpostAnswer> = acknowledgements
        .map(BpostAnswer::of_acknowledgement)
        .collect();

    if let Some(response) = &documents.response {
        if response.general.findings.has_errors() {
            answers.push(BpostAnswer::of_outcome(&response.general));
        }
        answers.extend(response.outcomes.iter().map(BpostAnswer::of_outcome));
    }
    answers
}

impl BpostAnswer {
    fn of_acknowledgement(acknowledgement: &Acknowledgement) -> Self {
        Self {
            file: acknowledgement.file.clone(),
            action: Subject::Arrival,
            reference: acknowledgement.request_name.clone(),
            status: String::new(),
            accepted: true,
            loss: None,
            numbers: 0,
            references: 0,
            figures: [("timeStamp".into(), acknowledgement.received.clone())].into(),
        }
    }

    fn of_outcome(outcome: &Outcome) -> Self {
        let numbers = outcome.replies.iter().filter_map(|reply| reply.number);
        Self {
            file: outcome.file.clone(),
            action: outcome.action.map_or(Subject::WholeFile, Subject::Action),
            reference: outcome.reference.to_string(),
            status: outcome.status.clone(),
            accepted: outcome.is_accepted(),
            loss: outcome.effect_despite_status().and_then(Effect::loss),
            numbers: numbers.count() as u64,
            references: outcome.rounds.len() as u64,
            figures: outcome.figures.iter().cloned().collect(),
        }
    }

    fn headline(&self) -> Phrase {
        let reference = printable(&self.reference);
        match self.action {
            Subject::Arrival => phrase!(
                "bpost has received {reference}. This is no verdict: that comes in the response.",
                reference
            ),
            Subject::WholeFile => {
                phrase!("bpost rejected the whole file, and carried out none of its actions.")
            }
            Subject::Action(action) => {
                let subject = format!("{} {reference}", action.name());
                phrase!(
                    "{subject}: {verdict} (status {status}).",
                    subject = subject.trim_end(),
                    verdict = self.verdict(),
                    status = printable(&self.status)
                )
            }
        }
    }

    fn verdict(&self) -> Phrase {
        if self.accepted {
            phrase!("accepted")
        } else if let Some(loss) = self.loss {
            Phrase::term(loss)
        } else if self.status == FAULT_IN_HEADER {
            phrase!("rejected for a fault in the file's header or context")
        } else {
            phrase!("rejected")
        }
    }
}

impl fmt::Display for BpostAnswer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut lines = vec![self.headline()];

        if self.numbers > 0 {
            let given = counted(self.numbers, "MAIL ID number");
            lines.push(phrase!("bpost gives {given}", given));
        }
        if self.references > 0 {
            let given = counted(self.references, "sequence reference");
            lines.push(phrase!("bpost gives {given}", given));
        }

        for (key, value) in &self.figures {
            lines.push(figure_name(key).then(phrase!(": ")).then(printable(value)));
        }
        Phrase::joined(lines, "\n  ").fmt(f)
    }
}

fn figure_name(key: &str) -> Phrase {
    match key {
        "complianceRate" => phrase!("addresses recognised"),
        "compliancyRateAtBuildingLevel" => phrase!("addresses recognised down to the building"),
        "compliancyRateAtRoundLevel" => phrase!("addresses recognised down to the round"),
        "compliancyRateAtPdpLevel" => phrase!("addresses recognised down to the letterbox"),
        "presortingCodeCompliancyRate" => phrase!("right pre-sorting codes"),
        "addressesWithRecipientCompliancyRate" => phrase!("addresses that name a recipient"),
        "compliancyRateAtBuildingLevelUnderLimit" => phrase!("under bpost's threshold"),
        "depositNumber" => phrase!("deposit number"),
        "tmpDepositNumber" => phrase!("temporary deposit number"),
        "timeStamp" => phrase!("received at"),
        other => Phrase::of(printable(other)),
    }
}
