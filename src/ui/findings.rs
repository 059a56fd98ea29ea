//! Findings as JSON for the page.
//!
//! Each has the fields of the command's `--json`, in the language that was asked for. Under
//! `languages` it stands in all three, so a result that is kept follows the page's switch.

use mailid::{Findings, Language};
use serde_json::{Value, json};

pub fn to_json(findings: &Findings, language: Language) -> Value {
    let each = findings.iter().map(|finding| {
        let mut shown = json!(finding.in_language(language));
        shown["languages"] = in_each_language(|language| json!(finding.in_language(language)));
        shown
    });
    each.collect()
}

/// `{"en": …, "nl": …, "fr": …}`, from which `pick` in the page takes the current one.
pub fn in_each_language(say: impl Fn(Language) -> Value) -> Value {
    let said =
        [Language::En, Language::Nl, Language::Fr].map(|language| (language.code(), say(language)));
    said.into_iter().collect()
}
