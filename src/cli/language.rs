//! The language that the command speaks, from `--lang` or the settings.

use std::fmt::Display;
use std::sync::OnceLock;

use mailid::Language;

static CHOSEN: OnceLock<Language> = OnceLock::new();

/// The first choice stands.
pub fn choose(language: Option<Language>) {
    if let Some(language) = language {
        CHOSEN.get_or_init(|| language);
    }
}

pub fn chosen() -> Language {
    CHOSEN.get().copied().unwrap_or_default()
}

/// One of our English messages in the chosen language.
pub fn said(english: impl Display) -> String {
    chosen().translate(&english.to_string())
}

/// Like `format!`, for an English message that has a translation. The test of the translations
/// finds it by this name.
macro_rules! phrase {
    ($english:literal $(, $name:ident = $value:expr)* $(,)?) => {
        format!($english $(, $name = $value)*)
    };
}

/// The same for a constant.
macro_rules! term {
    ($english:literal) => {
        $english
    };
}

pub(crate) use {phrase, term};
