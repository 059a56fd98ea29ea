//! The steps that several others lead to: numbering, uploading, reading a response, and printing.

use std::path::Path;

use super::bpost_name::{BpostName, Stage, folder_of};
use super::hint::Hint;
use super::new_names::NewNames;
use super::step::Step;
use super::stock;
use crate::cli::console;
use crate::cli::inputs::TableArgs;
use crate::cli::language::term;
use crate::cli::letter_flags::LetterArgs;
use crate::cli::setup::SetupArgs;
use crate::cli::sheets::SheetArgs;

/// The folder that is suggested for the files that go to bpost and come back.
const BPOST_FOLDER: &str = "bpost";

/// `mailid number` for `list`: a request where the shop can upload one, else a workbook for
/// bpost's website.
pub(super) fn number<'a>(step: Step<'a>, list: &Path) -> Hint<'a> {
    let settings = step.settings;
    let has_ids = settings.customer_id.is_some() && settings.account_id.is_some();
    let mut hint = Hint::new(step, "number").input(list);

    if has_ids && step.can_upload() {
        hint = hint.output_after("-o", &Path::new(BPOST_FOLDER).join(""));
        hint = hint.asking_for("--date YYYY-MM-DD");
    } else {
        hint = hint.output_after("-o", &NewNames::one(list, "-numbered.xlsx"));
    }

    if settings.barcode_id.is_none() && !step.typed.has("barcode-id") {
        hint = hint.asking_for("--barcode-id ID");
    }
    hint.carry(&["barcode-id", "ledger"])
        .carry_all::<SetupArgs>()
}

/// Numbers the list that this step read, as it read it.
pub(super) fn tell_number(step: Step, list: &Path) {
    // `number` would not pass the letters on, and the pieces would print without them.
    if step.typed.has("letters") {
        return;
    }

    number(step, list)
        .carry_all::<TableArgs>()
        .carry_all::<LetterArgs>()
        .tell(term!("next, give each piece its number"));
}

/// Says how `file` gets to bpost.
pub(super) fn tell_upload(step: Step, file: &Path) {
    let is_named = BpostName::of(file).is_some_and(|name| name.stage == Stage::Request);

    if is_named && step.can_upload() {
        Hint::new(step, "upload")
            .input(file)
            .carry(&["barcode-id", "ledger"])
            .carry_all::<SetupArgs>()
            .tell(term!("next, send it to bpost"));
    } else if is_named || is_table(file) {
        console::tell(term!(
            "next, upload the file on bpost's website, e-MassPost"
        ));
    } else {
        console::tell(term!(
            "next, upload the file to bpost, which wants it named as `-o FOLDER/` names it"
        ));
    }
}

/// Whether the name is that of a list, zipped or not.
pub(super) fn is_table(file: &Path) -> bool {
    let name = file.to_string_lossy().to_ascii_lowercase();
    let name = name.trim_end_matches(".zip");
    name.ends_with(".xlsx") || name.ends_with(".csv")
}

/// `mailid check` for `response`, with its request if just one lies beside it.
pub(super) fn tell_check_response(step: Step, response: &Path) {
    let requests = BpostName::of(response)
        .map(|name| name.kin_in(folder_of(response), Stage::Request))
        .unwrap_or_default();

    let mut hint = Hint::new(step, "check");
    if let [request] = &requests[..] {
        hint = hint.input(request);
    }
    hint.input(response)
        .carry(&["ledger", "letters", "trust-order"])
        .carry_all::<LetterArgs>()
        .carry_all::<SheetArgs>()
        .carry_all::<SetupArgs>()
        .tell(term!("next, read bpost's response"));
}

/// `mailid print` for `files`, to a new file with its manifest.
pub(super) fn print<'a>(step: Step<'a>, files: &[&Path], has_letters: bool) -> Hint<'a> {
    let is_zpl = !has_letters && stock::takes_zpl(step.printer());
    let (whole, first_part) = if is_zpl {
        ("-print.zpl", "-print-001.zpl")
    } else {
        ("-print.pdf", "-print-001.pdf")
    };
    let manifest = "-manifest.csv";
    let endings = [whole, first_part, manifest, "-print.rejects.csv"];
    let names = NewNames::after(files.first().unwrap_or(&Path::new("")), &endings);

    Hint::new(step, "print")
        .inputs(files)
        .output_after("-o", &names.with(whole))
        .output_after("--manifest", &names.with(manifest))
}

/// Adds the flags of `check` and `print` that decide what a piece looks like.
pub(super) fn with_same_pieces(hint: Hint) -> Hint {
    hint.carry(&["mailing-ref", "ledger", "sent-twice", "trust-response"])
        .carry(&["letters", "trust-order"])
        .carry_all::<LetterArgs>()
        .carry_all::<SheetArgs>()
        .carry_all::<SetupArgs>()
        .carry_all::<TableArgs>()
}
