//! After `mailid verify`: send labels to their printer, and announce the deposit.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use mailid::{DepositJob, RequestFile, VerifyReport};

use super::bpost_name::{BpostName, Stage, folder_of, or_current};
use super::hint::Hint;
use super::step::Step;
use crate::cli::console;
use crate::cli::deposit_terms::Terms;
use crate::cli::language::term;

/// How a manifest's first line starts, after any byte order mark.
const MANIFEST_START: &str = "position";

pub fn after_verify(step: Step, report: &VerifyReport) {
    let against: Vec<&Path> = step
        .typed
        .values("against")
        .into_iter()
        .map(Path::new)
        .collect();
    if !report.is_ok() || against.is_empty() {
        return;
    }

    let mut lead = term!("next, announce the deposit");
    let mut on_website =
        term!("next, announce the deposit on bpost's website, if you have not yet");
    if let [labels] = step.typed.files()[..]
        && labels
            .extension()
            .is_some_and(|it| it.eq_ignore_ascii_case("zpl"))
    {
        Hint::new(step, "send")
            .input(labels)
            .asking_for("HOST")
            .tell(term!(
                "next, send the labels to the printer at address HOST"
            ));
        lead = term!("then announce the deposit");
        on_website = term!("then announce the deposit on bpost's website, if you have not yet");
    }

    match deposit(step, &against, report) {
        Some(hint) => hint.tell(lead),
        None => console::tell(on_website),
    }
}

/// `mailid deposit`, if a trial shows that it would announce just the pieces that were verified,
/// and for the first time.
fn deposit<'a>(step: Step<'a>, against: &[&Path], report: &VerifyReport) -> Option<Hint<'a>> {
    let (manifests, sources): (Vec<&Path>, Vec<&Path>) =
        against.iter().partition(|file| is_manifest(file));
    let folder = folder_of(sources.first()?);

    let mut hint = Hint::new(step, "deposit")
        .inputs(&sources)
        .output_after("-o", &or_current(folder).join(""))
        .carry(&["mailing-ref"]);
    let mut trial = DepositJob::new(sources.iter().copied());
    if let Some(mailing) = step.typed.path("mailing-ref") {
        trial = trial.mailing(mailing.to_str()?);
    }

    // Letters differ in weight, which only their manifest tells.
    let has_letters = report.letters().is_some();
    if has_letters {
        let manifest = manifests.first()?;
        hint = hint.input_after("--manifest", manifest);
        trial = trial.manifest(manifest);
    }

    let terms = &step.settings.deposit;
    let hint = terms
        .lacking(has_letters)
        .into_iter()
        .fold(hint, Hint::asking_for);
    let usual = terms.clone().apply(DepositJob::default());
    let trial = Terms::stand_ins(has_letters).apply(trial).defaults(usual);

    let scratch = tempfile::tempdir().ok()?;
    let written = trial.write(RequestFile::new(scratch.path())).ok()?;
    let earlier = BpostName::of(written.path()?)?.kin_in(folder, Stage::Request);

    let is_whole = written.pieces() == report.numbers().count() as u64;
    (is_whole && earlier.is_empty()).then_some(hint)
}

fn is_manifest(file: &Path) -> bool {
    let mut head = Vec::new();
    let read = File::open(file).and_then(|file| file.take(16).read_to_end(&mut head));
    let head = String::from_utf8_lossy(&head);
    read.is_ok()
        && head
            .trim_start_matches('\u{FEFF}')
            .starts_with(MANIFEST_START)
}
