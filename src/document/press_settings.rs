//! What a PDF asks of the press: the printing condition of its colours, and one side or two.

use hayro::hayro_syntax::object::{Array, Dict, Name, Stream};

use super::file::PdfFile;
use super::layers::{is_named, text_of};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Duplex {
    OneSide,
    ShortEdge,
    LongEdge,
}

impl Duplex {
    pub fn of(pdf: &PdfFile) -> Option<Self> {
        let preferences = pdf.catalog().get::<Dict<'_>>("ViewerPreferences")?;
        let name = preferences.get::<Name<'_>>("Duplex")?;

        let all = [Self::OneSide, Self::ShortEdge, Self::LongEdge];
        all.into_iter().find(|it| *it.name().as_bytes() == *name)
    }

    /// What a PDF calls it.
    pub fn name(self) -> &'static str {
        match self {
            Self::OneSide => "Simplex",
            Self::ShortEdge => "DuplexFlipShortEdge",
            Self::LongEdge => "DuplexFlipLongEdge",
        }
    }
}

/// The output intent for a press. Those for archives describe a screen.
pub(crate) struct PressIntent {
    pub name: String,
    /// A registered condition may come without one.
    pub profile: Option<Vec<u8>>,
}

impl PressIntent {
    pub fn of(pdf: &PdfFile) -> Option<Self> {
        let intent = intent_for_press(pdf)?;
        let profile = intent.get::<Stream<'_>>("DestOutputProfile");

        let identifier = text_of(&intent, "OutputConditionIdentifier");
        let registered = identifier.filter(|name| name != "Custom");
        let name = registered.or_else(|| text_of(&intent, "Info"));
        Some(Self {
            name: name.unwrap_or_else(|| "Custom".into()),
            profile: profile.and_then(|stream| Some(stream.decoded().ok()?.into_owned())),
        })
    }

    pub fn agrees_with(&self, other: &Self) -> bool {
        match (&self.profile, &other.profile) {
            (Some(own), Some(other)) => own == other,
            _ => self.name == other.name,
        }
    }
}

/// Whether the output takes the intents of `pdf`, which has a `rival` with less right to it.
pub(crate) fn intents_prevail(pdf: &PdfFile, rival: &PdfFile) -> bool {
    let has_any = pdf.catalog().contains_key("OutputIntents");
    intent_for_press(pdf).is_some() || (has_any && intent_for_press(rival).is_none())
}

fn intent_for_press(pdf: &PdfFile) -> Option<Dict<'_>> {
    let intents = pdf.catalog().get::<Array<'_>>("OutputIntents")?;
    let mut intents = intents.iter::<Dict<'_>>();
    intents.find(|intent| is_named(intent, "S", "GTS_PDFX"))
}

pub(crate) fn has_layers(pdf: &PdfFile) -> bool {
    pdf.catalog().contains_key("OCProperties")
}
