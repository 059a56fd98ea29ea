//! `docs/reference/findings.md`, made from the catalogue, and tests of the catalogue as a whole.
//!
//! After a change to the catalogue, write the page anew with `UPDATE_DOCS=1 cargo test --lib manual`.

use std::fmt::Write;
use std::path::Path;

use super::catalogue;
use super::code::Code;
use super::explanation::Explanation;

const INTRODUCTION: &str = "\
# Findings

<!-- Made from src/finding/ by `UPDATE_DOCS=1 cargo test --lib manual`. Change it there. -->

Every message of mailid starts with its severity and a code, as in `error[quiet-zone]`. This page lists all codes, and
`mailid explain CODE` shows one. Codes stay the same in every release; wording may change.

An **error** stops the run, a **warning** asks for a look, and a **note** is only worth knowing. The tables give the
gravest that a message can be: what only bpost would refuse is an error for `check` and a warning for `print`, and
what a mailing still waits for is an error for `print` and a warning for `check`.

Codes that start with `MID-` or `MPW-` are bpost's. mailid passes them on from a response, and gives them itself where
it can tell beforehand what bpost would say. Each that is marked *not stored* or *not done* stops what depends on it,
whatever status and severity bpost gives. A word in {braces} is filled in by the run.
";

fn page() -> String {
    let explanations: Vec<Explanation> = Explanation::all().collect();
    let mut page = String::from(INTRODUCTION);

    for topic in explanations.chunk_by(|a, b| a.topic() == b.topic()) {
        writeln!(page, "\n## {}\n", topic[0].topic()).unwrap();
        page += "| code | meaning | messages and remedies |\n|---|---|---|\n";

        // bpost has runs of codes that mean the same.
        for alike in topic.chunk_by(|a, b| cells(a) == cells(b)) {
            let codes: Vec<String> = alike
                .iter()
                .map(|one| format!("`{}`", one.name()))
                .collect();
            writeln!(page, "| {} | {} |", codes.join(", "), cells(&alike[0])).unwrap();
        }
    }
    page
}

fn cells(explanation: &Explanation) -> String {
    let mut messages = Vec::new();
    for wording in explanation.wordings() {
        let mut text = format!("**{}:** {}", wording.severity, escaped(&wording.message));
        if !wording.limit.is_empty() {
            write!(text, " (limit: {})", escaped(wording.limit)).unwrap();
        }
        if !wording.remedy.is_empty() {
            write!(text, " → {}", escaped(wording.remedy)).unwrap();
        }
        messages.push(text);
    }
    format!(
        "{} | {}",
        escaped(explanation.meaning()),
        messages.join("<br>")
    )
}

/// `text` as it must stand in a Markdown table to show as itself.
fn escaped(text: &str) -> String {
    text.replace('\\', "\\\\")
        .replace('|', "\\|")
        .replace('&', "&amp;")
        .replace('<', "&lt;")
}

#[test]
fn the_page_says_what_the_catalogue_says() {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("docs/reference/findings.md");
    if std::env::var_os("UPDATE_DOCS").is_some() {
        std::fs::write(&path, page()).unwrap();
    }

    let on_disk = std::fs::read_to_string(path).unwrap().replace("\r\n", "\n");
    assert!(
        on_disk == page(),
        "run `UPDATE_DOCS=1 cargo test --lib manual`"
    );
}

#[test]
fn every_kind_is_explained_and_every_code_has_a_message() {
    let codes: Vec<Code> = Explanation::all().map(|known| known.code()).collect();
    for kind in catalogue::all().filter(|kind| kind.code != Code::Other) {
        assert!(codes.contains(&kind.code), "{}", kind.name);
    }

    for explanation in Explanation::all() {
        assert!(!explanation.wordings().is_empty(), "{}", explanation.code());
    }
}
