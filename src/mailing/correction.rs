//! What an address check says about one piece, and which of it is safe to apply.

use super::fields::*;
use super::messages::Gravity;
use super::piece::Piece;
use super::preflight::GROUPS;
use super::response::Message;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Verdict {
    Corrected,
    /// A correction that would damage the address, or that another contradicts.
    NotApplied,
    Alternative,
    Suggestion,
    /// A fault for which bpost has no correction.
    Unresolved,
}

impl Verdict {
    pub fn name(self) -> &'static str {
        match self {
            Self::Corrected => "corrected",
            Self::NotApplied => "not-applied",
            Self::Alternative => "alternative",
            Self::Suggestion => "suggestion",
            Self::Unresolved => "unresolved",
        }
    }
}

pub(crate) struct Remark<'a> {
    pub verdict: Verdict,
    /// The code of bpost's message.
    pub code: &'a str,
    pub score: &'a str,
    /// The components concerned, with the text that bpost proposes.
    pub components: Vec<(u8, &'a str)>,
}

/// Corrections and faults in bpost's order, then the addresses to choose from.
pub(crate) fn remarks<'a>(piece: &Piece<'a>) -> Vec<Remark<'a>> {
    let mut remarks = Vec::<Remark<'a>>::new();
    for message in Message::all(piece.replies) {
        let contents = |wanted: &'static str| {
            let pairs = message.contents.iter();
            pairs
                .filter(move |pair| pair.0.eq_ignore_ascii_case(wanted))
                .map(|pair| pair.1)
        };
        let remark = |verdict, components| Remark {
            verdict,
            code: message.code,
            score: "",
            components,
        };
        let codes: Vec<u8> = contents("compCode")
            .map(|code| component_code(code).unwrap_or(UNKNOWN))
            .collect();
        let texts: Vec<&str> = contents("compCorrection").collect();
        if texts.is_empty() && message.gravity() != Gravity::Info {
            remarks.push(remark(
                Verdict::Unresolved,
                codes.iter().map(|&code| (code, "")).collect(),
            ));
        }
        for (index, &text) in texts.iter().enumerate() {
            let code = if codes.len() == texts.len() {
                codes[index]
            } else {
                UNKNOWN
            };
            let repeated = remarks
                .iter()
                .any(|earlier| earlier.components == [(code, text)]);
            if !repeated && text != piece.get(code) {
                let verdict = if fits(piece, code, text) {
                    Verdict::Corrected
                } else {
                    Verdict::NotApplied
                };
                remarks.push(remark(verdict, vec![(code, text)]));
            }
        }
    }
    let corrections = remarks
        .iter()
        .filter(|remark| remark.verdict != Verdict::Unresolved);
    let codes: Vec<u8> = corrections.map(|remark| remark.components[0].0).collect();
    for remark in remarks
        .iter_mut()
        .filter(|remark| remark.verdict == Verdict::Corrected)
    {
        if codes
            .iter()
            .filter(|&&code| code == remark.components[0].0)
            .count()
            > 1
        {
            remark.verdict = Verdict::NotApplied;
        }
    }
    remarks.extend(choices(piece.replies));
    remarks
}

/// Whether bpost would take the address with `text` as its component `code`.
fn fits(piece: &Piece<'_>, code: u8, text: &str) -> bool {
    let mixes = |&(first, last, line): &(u8, u8, u8)| match code {
        _ if code == line => (first..=last).any(|part| piece.has(part)),
        _ => (first..=last).contains(&code) && piece.has(line),
    };
    component(code).is_some_and(|(_, longest)| (1..=longest).contains(&text.chars().count()))
        && !GROUPS.iter().any(mixes)
}

fn choices(replies: &str) -> Vec<Remark<'_>> {
    let (mut choices, mut message, mut open) = (Vec::<Remark<'_>>::new(), "", false);
    for (field, text) in unpack(replies) {
        match (field, choices.last_mut()) {
            (MESSAGE, _) => (message, open) = (text, false),
            // The components that follow are a copy of the request's item.
            (SEQ, _) => open = false,
            (ALTERNATIVE | SUGGESTION, _) => {
                let verdict = if field == SUGGESTION {
                    Verdict::Suggestion
                } else {
                    Verdict::Alternative
                };
                choices.push(Remark {
                    verdict,
                    code: message,
                    score: text,
                    components: Vec::new(),
                });
                open = true;
            }
            (..LANGUAGE, Some(choice)) if open => choice.components.push((field, text)),
            _ => {}
        }
    }
    choices
}
