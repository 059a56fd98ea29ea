//! What the next step must know of a template or a printer profile.

use std::fs;
use std::path::Path;

use mailid::{Printer, Template};
use toml::{Table, Value};

use super::step::Step;

const MM_PER_INCH: f64 = 25.4;

/// The printer of ZPL that names none.
pub(super) const USUAL_ZPL_PRINTER: &str = "zebra-203";

/// Whether the template leaves the address to a letter, or covers a letter's.
pub(super) fn needs_letters(step: Step) -> bool {
    let keys = step.template().and_then(template_keys);
    keys.as_ref()
        .and_then(|keys| keys.get("address"))
        .is_some_and(|address| {
            let covers = address.get("cover").and_then(Value::as_str);
            covers.is_some_and(|cover| cover != "none")
                || address.get("print") == Some(&Value::Boolean(false))
        })
}

/// Whether each page is an envelope and nothing more. A shop's own template may add bleed, and its
/// own printer profile may move the print on the page.
pub(super) fn pages_are_envelopes(step: Step) -> bool {
    step.template().is_none_or(is_built_in_envelope)
        && step.printer().is_none_or(is_built_in_printer)
}

fn is_built_in_envelope(name: &Path) -> bool {
    let text = built_in(name, Template::built_in()).unwrap_or_default();
    let keys: Table = text.parse().unwrap_or_default();
    let kind = keys.get("piece").and_then(|piece| piece.get("kind"));

    kind.and_then(Value::as_str) == Some("envelope") && !keys.contains_key("sheet")
}

pub(super) fn is_built_in_printer(name: &Path) -> bool {
    built_in(name, Printer::built_in()).is_some()
}

pub(super) fn takes_zpl(printer: Option<&Path>) -> bool {
    printer.is_some_and(|name| Printer::load(name).is_ok_and(|printer| printer.takes_zpl()))
}

/// The resolution at which ZPL was written.
pub(super) fn dpi(step: Step) -> Option<f64> {
    let name = step.printer().unwrap_or(Path::new(USUAL_ZPL_PRINTER));
    let keys = keys(name, Printer::built_in())?;
    let number = |key| {
        let value = keys.get(key)?;
        value.as_float().or(value.as_integer().map(|it| it as f64))
    };

    number("dpi").or_else(|| Some((number("dots_per_mm")? * MM_PER_INCH).round()))
}

fn template_keys(name: &Path) -> Option<Table> {
    keys(name, Template::built_in())
}

fn keys(name: &Path, all: impl Iterator<Item = (&'static str, &'static str)>) -> Option<Table> {
    match built_in(name, all) {
        Some(text) => text.parse().ok(),
        None => fs::read_to_string(name).ok()?.parse().ok(),
    }
}

fn built_in(
    wanted: &Path,
    mut all: impl Iterator<Item = (&'static str, &'static str)>,
) -> Option<&'static str> {
    all.find(|(name, _)| Path::new(name) == wanted)
        .map(|(_, text)| text)
}
