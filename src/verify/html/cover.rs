//! The first page of the printed report: verdict, files, what was judged, and a place to sign.

use std::fmt::{self, Display};

use super::markup::{said, word, write_head_row};
use super::scope::is_judged;
use super::scope::{Point, Scope};
use super::words;
use crate::finding::{Phrase, Severity, phrase, printable};
use crate::input::Input;
use crate::language::Language;
use crate::support::units::{MM_PER_INCH, decimal};
use crate::verify::input::page::PixelOrigin;
use crate::verify::measure::Measure;
use crate::verify::record::SymbolRecord;
use crate::verify::verdict::Verdict;

const FILES_NAMED: usize = 5;

pub(super) struct Cover<'a> {
    pub scope: Scope<'a>,
    pub date: &'a str,
    pub program: &'a str,
}

impl Display for Cover<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let points = self.scope.points();
        self.write_verdict(f, &points)?;
        self.write_facts(f)?;
        write_scope(f, &points, self.language())?;
        write_sign_off(f, self.language())
    }
}

impl Cover<'_> {
    fn language(&self) -> Language {
        self.scope.options.language
    }

    fn write_verdict(&self, f: &mut fmt::Formatter<'_>, points: &[Point]) -> fmt::Result {
        let findings = self.scope.report.findings();
        let [errors, warnings] = [Severity::Error, Severity::Warning].map(|it| findings.count(it));
        let unjudged = points.iter().filter(|it| !it.is_wholly_judged()).count();

        let (class, verdict) = if self.scope.report.verdict() == Verdict::NotJudged {
            ("warning", words::NOT_JUDGED)
        } else if !self.scope.report.is_ok() {
            ("error", words::FAILED)
        } else if warnings > 0 {
            ("warning", words::PASSED_WITH_WARNINGS)
        } else {
            ("pass", words::PASSED)
        };
        let language = self.language();
        let verdict = word(language, verdict);
        let outcome = said(language, words::outcome(errors, warnings, unjudged as u64));
        write!(f, "<header><h1>{}</h1>", word(language, words::TITLE))?;
        writeln!(
            f,
            r#"<p class="verdict {class}"><b>{verdict}</b> <span>{outcome}</span></p></header>"#
        )
    }

    fn write_facts(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Scope {
            report, options, ..
        } = self.scope;
        let against = options.against.iter().chain(&options.letters);
        let against: Vec<String> = against.map(Input::name).collect();

        let facts = [
            (words::FILES, Some(file_list(&report.file_names))),
            (words::AGAINST, Some(file_list(&against))),
            (
                words::MAILING,
                options.mailing.as_ref().map(printable).map(Phrase::of),
            ),
            (words::READ, Some(self.amount())),
            (words::SOURCE, self.source()),
            (words::DATE, Some(Phrase::of(self.date))),
            (words::PROGRAM, Some(Phrase::of(self.program))),
        ];
        writeln!(f, r#"<dl class="facts">"#)?;
        for (name, fact) in facts {
            if let Some(fact) = fact {
                let name = word(self.language(), name);
                writeln!(f, "<dt>{name}<dd>{}", said(self.language(), fact))?;
            }
        }
        writeln!(f, "</dl>")
    }

    fn amount(&self) -> Phrase {
        let report = self.scope.report;
        match &report.log {
            Some(log) => words::scans_of_pieces(log.scans, log.pieces_in_words()),
            None => report.barcodes_on_pages(),
        }
    }

    /// Whether paper was measured, or only what is to be printed on it.
    fn source(&self) -> Option<Phrase> {
        let symbols = &self.scope.report.symbols;
        let has_scale = |it: &&SymbolRecord| is_judged(it, Measure::Module);
        let pixel_sizes = symbols
            .iter()
            .filter(has_scale)
            .filter_map(|it| match it.pixel_origin {
                PixelOrigin::Scanned { pixel_size } => Some(pixel_size),
                _ => None,
            });

        let mut sources = Vec::new();
        if let Some(coarsest) = pixel_sizes.reduce(f64::max) {
            let dpi = decimal(MM_PER_INCH / coarsest, 0);
            sources.push(words::scans_at(dpi, self.scope.options.gamma));
        }
        let mut pictured = symbols
            .iter()
            .filter(|it| it.pixel_origin != PixelOrigin::Drawn);
        if pictured.any(|it| !has_scale(&it)) {
            sources.push(Phrase::term(words::WITHOUT_SCALE));
        }
        if symbols
            .iter()
            .any(|it| it.pixel_origin == PixelOrigin::Drawn)
        {
            sources.push(Phrase::term(words::DRAWN));
        }
        (!sources.is_empty()).then(|| Phrase::joined(sources, phrase!("; ")))
    }
}

pub(super) fn file_list(names: &[String]) -> Phrase {
    if names.is_empty() {
        return Phrase::term(words::NOTHING);
    }

    let named = names.iter().take(FILES_NAMED).map(printable);
    let mut list: Vec<Phrase> = named.map(Phrase::of).collect();
    if names.len() > FILES_NAMED {
        list.push(words::further_files((names.len() - FILES_NAMED) as u64));
    }
    Phrase::joined(list, ", ")
}

fn write_scope(f: &mut fmt::Formatter<'_>, points: &[Point], language: Language) -> fmt::Result {
    writeln!(
        f,
        r#"<h2>{}</h2><table class="scope">"#,
        word(language, words::SCOPE)
    )?;
    write_head_row(f, &words::SCOPE_COLUMNS, language)?;

    for point in points {
        write!(f, r#"<tr><th scope="row">{}"#, word(language, point.name))?;
        if point.is_wholly_judged() {
            writeln!(f, "<td>{}<td>", word(language, words::YES))?;
            continue;
        }

        let extent = match point.judged {
            0 => Phrase::term(words::NO),
            judged => words::share(judged, point.all),
        };
        let extent = said(language, extent);
        let why_not = word(language, point.why_not);
        writeln!(f, r#"<td><b>{extent}</b><td class="note">{why_not}"#)?;
    }
    writeln!(f, "</table>")
}

fn write_sign_off(f: &mut fmt::Formatter<'_>, language: Language) -> fmt::Result {
    write!(
        f,
        r#"<div class="sign-off"><h2>{}</h2><p>"#,
        word(language, words::SIGN_OFF)
    )?;
    for decision in words::DECISIONS {
        let decision = word(language, decision);
        write!(f, r#"<span class="choice">{decision}</span> "#)?;
    }

    write!(f, r#"</p><div class="blanks">"#)?;
    for blank in words::BLANKS {
        write!(f, "<span>{}</span>", word(language, blank))?;
    }
    writeln!(f, "</div></div>")
}
