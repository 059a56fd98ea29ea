//! One kind of finding, as a run met it.

use std::borrow::Cow;
use std::fmt::{self, Display};
use std::io;

use serde::{Serialize, Serializer};

use super::catalogue::{self, Gravity};
use super::code::Code;
use super::definition::Kind;
use super::overflow::{BlockFile, Overflow};
use super::place::Place;
use super::severity::Severity;
use super::words::printable;
use crate::language::{Language, Phrase, phrase, thousands};

/// Places that a message shows; the others are there for [`Finding::all_places`].
const PLACES_SHOWN: usize = 5;

/// One kind of fault, with how often it occurs and where.
// Boxed, since a `Result` with a finding is returned for every field of every piece.
#[derive(Clone, PartialEq, Eq)]
pub struct Finding(Box<Facts>);

#[derive(Clone, Serialize)]
struct Facts {
    #[serde(skip)]
    kind: &'static Kind,
    /// What stands in the blanks of the kind's message and remedy.
    #[serde(skip)]
    fillings: Vec<(&'static str, Phrase)>,
    #[serde(skip)]
    language: Language,
    code: Cow<'static, str>,
    severity: Severity,
    message: Cow<'static, str>,
    #[serde(skip_serializing_if = "str::is_empty")]
    remedy: Cow<'static, str>,
    count: u64,
    places: Vec<Place>,
    #[serde(skip)]
    later_places: Overflow,
}

impl Finding {
    /// A stable name for the kind: bpost's own (`MID-3010`) where it has one, else ours (`quiet-zone`).
    pub fn code(&self) -> &str {
        &self.0.code
    }

    /// The same name as a value to match on.
    pub fn typed_code(&self) -> Code {
        match self.0.kind.code {
            Code::Other => Code::of_bpost(self.code()),
            code => code,
        }
    }

    /// How much it matters.
    pub fn severity(&self) -> Severity {
        self.0.severity
    }

    /// What is wrong, in words. The wording may change between releases.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// What to do about it; empty if nothing needs doing.
    pub fn remedy(&self) -> &str {
        &self.0.remedy
    }

    /// How often it occurs.
    pub fn count(&self) -> u64 {
        self.0.count
    }

    /// The first five of [`all_places`](Self::all_places).
    pub fn places(&self) -> &[Place] {
        &self.0.places
    }

    /// Every place, in the order in which the job works through its input. That order is the same
    /// with any number of threads.
    ///
    /// A long list lies in a temporary file and is read as it is needed, so memory stays flat. An
    /// item is an error only if that file could not be written or read.
    ///
    /// ```
    /// use mailid::{Code, Input, PrintJob};
    ///
    /// let list = format!("name,street,postcode,city\n{}", "An,Meir 1,20,Antwerpen\n".repeat(1000));
    /// let report = PrintJob::new([Input::bytes("list.csv", list)]).check()?;
    ///
    /// let mut findings = report.findings().iter();
    /// let postcodes = findings.find(|finding| finding.typed_code() == Code::Mid(4000)).unwrap();
    /// let places = postcodes.all_places().collect::<Result<Vec<_>, _>>()?;
    /// assert_eq!(places.len(), 1000);
    /// assert_eq!(places[999].cell.as_deref(), Some("C1001"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn all_places(&self) -> impl Iterator<Item = io::Result<Place>> + '_ {
        let first = self.0.places.iter().cloned().map(Ok);
        let later = self.0.later_places.places();
        first.chain(later.map(|place| Ok(place?.in_language(self.0.language))))
    }

    /// The same finding with its message, remedy and places in `language`. Its code stays, and so
    /// does all that it quotes from a file.
    #[must_use]
    pub fn in_language(&self, language: Language) -> Self {
        let mut finding = self.clone();
        if language == self.0.language {
            return finding;
        }

        let facts = &mut *finding.0;
        facts.language = language;
        facts.fill_blanks();
        let places = facts.places.drain(..);
        facts.places = places.map(|place| place.in_language(language)).collect();
        finding
    }
}

/// Making a finding: its kind first, then its place and what was seen there.
impl Finding {
    #[cold]
    pub(crate) fn of(kind: &'static Kind) -> Self {
        let finding = Self(Box::new(Facts {
            kind,
            fillings: Vec::new(),
            language: Language::En,
            code: kind.code.spelling(),
            severity: kind.severity,
            message: kind.message.into(),
            remedy: kind.remedy.into(),
            count: 1,
            places: Vec::new(),
            later_places: Overflow::default(),
        }));

        if kind.limit.is_empty() {
            finding
        } else {
            finding.limit(Phrase::term(kind.limit))
        }
    }

    /// One of bpost's messages, under the code that bpost wrote.
    pub(crate) fn from_bpost(code: &str, gravity: Gravity) -> Self {
        let known = catalogue::bpost_message(code);
        let mut finding = Self::of(&catalogue::BPOST_MESSAGE)
            .with("gravity", gravity.name())
            .with("meaning", Phrase::term(known.meaning))
            .with("remedy", Phrase::term(known.remedy))
            .at_most(known.severity(gravity));
        finding.0.code = printable(code).into();
        finding
    }

    /// Fills the blank `{name}` of the message and the remedy. Findings are grouped by their
    /// message, so what differs from piece to piece belongs in [`value`](Self::value).
    pub(crate) fn with(mut self, name: &'static str, filling: impl Display) -> Self {
        self.0.fillings.push((name, Phrase::of(filling)));
        self.0.fill_blanks();
        self
    }

    /// The same finding, no graver than `ceiling`.
    pub(crate) fn at_most(mut self, ceiling: Severity) -> Self {
        self.0.severity = self.0.severity.min(ceiling);
        self
    }

    pub(crate) fn file(mut self, file: impl Display) -> Self {
        self.place().file = Some(printable(file));
        self
    }

    pub(crate) fn line(mut self, line: impl Into<u64>) -> Self {
        self.place().line = Some(line.into());
        self
    }

    pub(crate) fn cell(mut self, cell: String) -> Self {
        self.place().cell = Some(cell);
        self
    }

    pub(crate) fn page(mut self, page: u64) -> Self {
        self.place().page = Some(page);
        self
    }

    /// Names the mailing, unless it has no name, as a table has none.
    pub(crate) fn mailing(mut self, reference: impl Display) -> Self {
        self.place().mailing = Some(printable(reference)).filter(|name| !name.is_empty());
        self
    }

    pub(crate) fn item(mut self, seq: impl Into<u64>) -> Self {
        self.place().item = Some(seq.into());
        self
    }

    pub(crate) fn value(mut self, value: impl Display) -> Self {
        self.place().set_value(Phrase::of(value));
        self
    }

    /// Users' text as the value, in quotes.
    pub(crate) fn quoting(self, text: &str) -> Self {
        self.value(format_args!("\"{text}\""))
    }

    pub(crate) fn limit(mut self, limit: impl Display) -> Self {
        self.place().set_limit(Phrase::of(limit));
        self
    }

    /// The one place of a finding that is being made.
    fn place(&mut self) -> &mut Place {
        if self.0.places.is_empty() {
            self.0.places.push(Place::default());
        }
        &mut self.0.places[0]
    }
}

/// Telling findings apart, and adding them up.
impl Finding {
    pub(crate) fn is(&self, kind: &'static Kind) -> bool {
        std::ptr::eq(self.0.kind, kind)
    }

    /// The name under which [`catalogue::named`] finds its kind.
    pub(crate) fn kind_name(&self) -> &'static str {
        self.0.kind.name
    }

    pub(crate) fn language(&self) -> Language {
        self.0.language
    }

    pub(crate) fn is_error(&self) -> bool {
        self.severity() == Severity::Error
    }

    /// Whether a reader would take the two for one message.
    pub(super) fn reads_like(&self, other: &Self) -> bool {
        self.severity() == other.severity()
            && self.code() == other.code()
            && self.message() == other.message()
    }

    /// Adds the occurrences of `other` after its own.
    pub(super) fn absorb(&mut self, other: Self, file: &mut BlockFile) {
        let Facts {
            count,
            places,
            later_places,
            ..
        } = *other.0;

        self.0.count += count;
        for place in places {
            self.add_place(place, file);
        }
        self.0.later_places.append(&later_places, file);
    }

    /// The same finding, with `name` as the file of every place.
    pub(super) fn in_file(mut self, name: &str, file: &mut BlockFile) -> Self {
        let name = Some(printable(name));
        for place in &mut self.0.places {
            place.file.clone_from(&name);
        }

        for place in std::mem::take(&mut self.0.later_places).places() {
            match place {
                Ok(mut place) => {
                    place.file.clone_from(&name);
                    self.add_place(place, file);
                }
                Err(error) => self.0.later_places.fail(error.kind()),
            }
        }
        self
    }

    fn add_place(&mut self, place: Place, file: &mut BlockFile) {
        if self.0.places.len() < PLACES_SHOWN {
            self.0.places.push(place);
        } else {
            self.0.later_places.push(&place, file);
        }
    }
}

impl Facts {
    fn fill_blanks(&mut self) {
        let fillings = self.fillings.iter();
        let fillings: Vec<(&str, &dyn Display)> =
            fillings.map(|(name, it)| (*name, it as _)).collect();

        let said = |english| Phrase::new(english, &fillings).in_language(self.language);
        self.message = said(self.kind.message).into();
        self.remedy = said(self.kind.remedy).into();
    }
}

/// Two findings are equal if they show alike.
impl PartialEq for Facts {
    fn eq(&self, other: &Self) -> bool {
        self.code == other.code
            && self.severity == other.severity
            && self.message == other.message
            && self.remedy == other.remedy
            && self.count == other.count
            && self.places == other.places
    }
}

impl Eq for Facts {}

impl Serialize for Finding {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.serialize(serializer)
    }
}

impl fmt::Debug for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Finding")
            .field("code", &self.code())
            .field("severity", &self.severity())
            .field("message", &self.message())
            .field("remedy", &self.remedy())
            .field("count", &self.count())
            .field("places", &self.places())
            .finish()
    }
}

impl Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let said = |phrase: Phrase| phrase.in_language(self.0.language);

        let severity = said(Phrase::of(self.severity()));
        let colon = said(phrase!(": "));
        write!(f, "{severity}[{}]{colon}{}", self.code(), self.message())?;
        if self.count() > 1 {
            let count = thousands(self.count());
            write!(f, " ({})", said(phrase!("{count} times", count)))?;
        }

        for place in self.places() {
            write!(f, "\n  {place}")?;
        }
        let unlisted = self.count().saturating_sub(self.places().len() as u64);
        if unlisted > 0 && !self.places().is_empty() {
            let count = thousands(unlisted);
            write!(f, "\n  {}", said(phrase!("and {count} more", count)))?;
        }

        let remedy = self.remedy();
        if !remedy.is_empty() {
            write!(f, "\n  {}", said(phrase!("remedy: {remedy}", remedy)))?;
        }
        Ok(())
    }
}
