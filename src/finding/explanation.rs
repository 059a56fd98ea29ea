//! What the catalogue says about one code.

use std::fmt;
use std::str::FromStr;

use super::catalogue::{self, BpostCode, BpostMessage};
use super::code::{Code, OWN_CODES};
use super::error::{Error, Result};
use super::severity::Severity;
use super::words::printable;
use crate::language::{Language, Phrase, phrase, term};

const BPOST_TOPIC: &str = term!("bpost's codes");

/// What a code means, and each message that comes under it with its remedy. It displays as
/// `mailid explain` shows it.
///
/// ```
/// let explanation: mailid::Explanation = "quiet-zone".parse()?;
/// assert_eq!(explanation.code(), mailid::Code::QuietZone);
/// assert!(explanation.to_string().contains("remedy: move the barcode"));
/// # Ok::<(), mailid::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Explanation {
    code: Code,
    /// Of a code of bpost's such as `MID-3060a`.
    letter: Option<char>,
    topic: &'static str,
    meaning: &'static str,
    from_bpost: Option<BpostMessage>,
    language: Language,
}

impl Explanation {
    /// Every code: our own by topic, and then bpost's by number.
    pub fn all() -> impl Iterator<Item = Self> {
        let own = OWN_CODES.iter().map(|listing| Self {
            code: listing.code,
            letter: None,
            topic: listing.topic,
            meaning: listing.meaning.trim_start(),
            from_bpost: None,
            language: Language::En,
        });

        let messages = catalogue::bpost_messages().into_iter();
        let mut of_bpost: Vec<Self> = messages.map(Self::of_bpost).collect();
        of_bpost.sort_by_cached_key(Self::name);
        own.chain(of_bpost)
    }

    fn of_bpost((listed, message): (BpostCode, BpostMessage)) -> Self {
        Self {
            code: listed.code,
            letter: listed.letter,
            topic: BPOST_TOPIC,
            meaning: message.meaning,
            from_bpost: Some(message),
            language: Language::En,
        }
    }

    /// The same explanation in `language`.
    #[must_use]
    pub fn in_language(&self, language: Language) -> Self {
        Self {
            language,
            ..self.clone()
        }
    }

    /// The code that is explained.
    pub fn code(&self) -> Code {
        self.code
    }

    /// The code as it stands in a message. Unlike [`Self::code`], it has the letter of one such as
    /// `MID-3060a`.
    pub fn name(&self) -> String {
        format!("{}{}", self.code, String::from_iter(self.letter))
    }

    /// The part of the work that the code belongs to, such as `Verifying`.
    pub fn topic(&self) -> &str {
        self.language.term(self.topic)
    }

    /// What the code means, in a sentence or two.
    pub fn meaning(&self) -> &str {
        self.language.term(self.meaning)
    }

    /// Each way in which the code can come: bpost's own message first.
    pub(super) fn wordings(&self) -> Vec<Wording> {
        let language = self.language;
        let mut wordings = Vec::new();
        if let Some(known) = self.from_bpost {
            let mut message = phrase!(
                "{gravity} in bpost's response",
                gravity = known.gravity.name()
            );
            if let Some(loss) = known.effect.loss() {
                message = message.then(" (").then(Phrase::term(loss)).then(")");
            }
            wordings.push(Wording {
                severity: known.severity(known.gravity),
                message: language.say(message),
                limit: "",
                remedy: language.term(known.remedy),
            });
        }

        // Our own findings have no letter.
        if self.letter.is_some() {
            return wordings;
        }

        for kind in catalogue::all().filter(|kind| kind.code == self.code) {
            let wording = Wording {
                severity: kind.severity,
                message: language.term(kind.message).into(),
                limit: language.term(kind.limit),
                remedy: language.term(kind.remedy),
            };
            if !wordings.contains(&wording) {
                wordings.push(wording);
            }
        }
        wordings
    }
}

#[derive(PartialEq)]
pub(super) struct Wording {
    pub severity: Severity,
    pub message: String,
    pub limit: &'static str,
    pub remedy: &'static str,
}

impl FromStr for Explanation {
    type Err = Error;

    /// Takes a code as people copy it: in any letter case, as `error[quiet-zone]:`, and bpost's
    /// also by their number alone.
    fn from_str(text: &str) -> Result<Self> {
        let after_bracket = text.split_once('[').map_or(text, |(_, rest)| rest);
        let typed = after_bracket.split(']').next().unwrap_or_default().trim();
        let typed = typed.to_ascii_uppercase().replace(['_', ' '], "-");

        let as_bposts = ["", "MID-", "MPW-"].map(|head| BpostCode::read(&format!("{head}{typed}")));
        if let Some(listed) = as_bposts.into_iter().find_map(BpostCode::listed) {
            return Ok(Self::of_bpost(listed));
        }

        let bare = |code: &str| code.replace('-', "").to_ascii_uppercase();
        Self::all()
            .find(|known| bare(&known.name()) == bare(&typed))
            .ok_or_else(|| unknown(text, &typed))
    }
}

fn unknown(text: &str, typed: &str) -> Error {
    let words: Vec<&str> = typed.split('-').filter(|word| word.len() > 2).collect();
    let is_alike = |code: &String| words.iter().any(|word| code.to_uppercase().contains(word));
    let alike: Vec<String> = OWN_CODES
        .iter()
        .map(|listing| listing.code.to_string())
        .filter(is_alike)
        .collect();

    let remedy = if matches!(Code::of_bpost(typed), Code::Mid(_) | Code::Mpw(_)) {
        phrase!("look it up in bpost's list of message codes")
    } else if alike.is_empty() {
        phrase!("`mailid explain` lists the codes")
    } else {
        phrase!("did you mean {codes}?", codes = alike.join(" or "))
    };
    Error::usage(phrase!(
        "no code \"{text}\" is known; {remedy}",
        text = printable(text),
        remedy
    ))
}

impl fmt::Display for Explanation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let language = self.language;
        let colon = language.say(phrase!(": "));
        write!(f, "{}{colon}{}", self.name(), self.meaning())?;

        for Wording {
            severity,
            message,
            limit,
            remedy,
        } in self.wordings()
        {
            write!(f, "\n\n{}{colon}{message}", language.say(severity))?;
            if !limit.is_empty() {
                write!(f, "\n  {}", language.say(phrase!("limit: {limit}", limit)))?;
            }
            if !remedy.is_empty() {
                write!(
                    f,
                    "\n  {}",
                    language.say(phrase!("remedy: {remedy}", remedy))
                )?;
            }
        }
        Ok(())
    }
}
