//! One page held against the rules.

use std::path::Path;

use hayro::kurbo::Point;

use super::expected::Expected;
use super::html::exhibit;
use super::html::exhibit::Subject;
use super::input::{Origin, Page};
use super::measure::{COARSEST_PIXEL, Measure, Reading, Verdict, listed_modules};
use super::optics::outline::Outline;
use super::placement::Piece;
use super::search::{Found, Measured, search};
use crate::code128::decode::{Characters, Outcome};
use crate::finding::{Finding, Findings, Result, Severity};
use crate::mailing::number::{MailId, PREFIX};
use crate::support::units::{MM_PER_INCH, decimal};

/// The least share of its height over which a sound symbol reads.
const READABLE_SHARE: f64 = 0.75;

/// A symbol as the report keeps it.
#[derive(Clone, Debug)]
pub(super) struct Checked {
    /// The index of its file.
    pub file: usize,
    pub page: u64,
    /// Its place among the page's symbols, row by row from 1.
    pub slot: u32,
    /// Empty if the check character is wrong: such a text must not be relied on.
    pub text: Box<str>,
    pub number: Option<MailId>,
    pub ok: bool,
    pub quarter_turns: u8,
    pub origin: Origin,
    pub modules: u32,
    pub readings: Box<[Reading]>,
}

impl Checked {
    /// The length that bpost lists for this symbol, in modules.
    pub fn listed_modules(&self) -> Option<u32> {
        self.number
            .map(|number| listed_modules(number.get().ilog10() + 1, self.modules))
    }
}

/// What came of a page.
#[derive(Default)]
pub(super) struct Judged {
    pub symbols: Vec<Checked>,
    pub findings: Findings,
    /// A section of the HTML report for each failure.
    pub exhibits: Vec<String>,
}

/// A page's place in the run, and what is asked of it.
pub(super) struct Judge<'a> {
    pub path: &'a Path,
    pub file: usize,
    pub page: u64,
    pub needs_symbol: bool,
    /// It is not the first page of its letter.
    pub inside_letter: bool,
    pub envelope: bool,
    pub expected: Option<&'a Expected>,
    pub wants_exhibits: bool,
}

impl Judge<'_> {
    /// `findings` are those that reading the page gave.
    pub fn judge(&self, page: &impl Page, mut findings: Vec<Finding>) -> Result<Judged> {
        let found = search(page, self.needs_symbol)?;
        let mut judged = Judged::default();
        if let Origin::Scanned(pixel) = page.origin()
            && pixel > COARSEST_PIXEL
        {
            findings.push(
                Finding::warning(
                    "resolution",
                    "the resolution is too low to judge the limits to 0.1 mm",
                )
                .value(format_args!("{} dpi", decimal(MM_PER_INCH / pixel, 0)))
                .limit("254 dpi or more")
                .fix("scan at 300 dpi or, better, 600"),
            );
        }
        let has_tones = page.has_tones();
        if !has_tones && !found.symbols.is_empty() {
            findings.push(Finding::note(
                "reflectance-unknown",
                "reflectance was not judged on pages of pure black and white; that takes a greyscale scan",
            ));
        }
        self.record(findings, &mut judged);
        for (index, symbol) in found.symbols.iter().enumerate() {
            let mut findings = Vec::new();
            let piece = self
                .envelope
                .then(|| Piece::of(page, &symbol.outline, &mut findings));
            let mut checked = self.identify(page, &found, index, &mut findings);
            if self.inside_letter || self.envelope && index > 0 {
                let finding = Finding::error(
                    "extra-barcode",
                    "a piece has a second MAIL ID barcode",
                )
                .fix(
                    "look for pieces that ran together, or correct --envelope or --pages-per-piece",
                );
                findings.push(finding.value(&checked.text));
            }
            findings.extend(partly_readable(&symbol.outline));
            let mut values = values(symbol);
            values.extend(
                piece
                    .iter()
                    .flat_map(|piece| piece.measures(&symbol.outline)),
            );
            values.sort_by_key(|&(measure, _)| measure);
            let read = |(measure, value): (Measure, f64)| {
                let verdict = verdict(&checked, measure, value, has_tones, &mut findings);
                Reading {
                    measure,
                    verdict,
                    value: value as f32,
                }
            };
            checked.readings = values.into_iter().map(read).collect();
            checked.ok = !has_errors(&findings);
            let subject = Subject::Symbol {
                symbol,
                checked: &checked,
                piece: piece.as_ref(),
            };
            self.conclude(page, subject, findings, &mut judged)?;
            judged.symbols.push(checked);
        }
        for pass in &found.damaged {
            let finding = Finding::error(
                "unreadable",
                "a barcode starts like a MAIL ID but cannot be read",
            )
            .value(near(pass.start()))
            .fix("look for voids, smears or a cut-off end, and print the piece again");
            self.conclude(page, Subject::Damaged(pass), vec![finding], &mut judged)?;
        }
        for &at in &found.nameless {
            let finding = Finding::warning(
                "unreadable",
                "a Code 128 barcode cannot be read, and may be a MAIL ID",
            )
            .value(near(at))
            .fix("look at its start for voids, smears or a cut-off end");
            self.record(vec![finding], &mut judged);
        }
        if self.needs_symbol && found.symbols.is_empty() && found.damaged.is_empty() {
            let finding = Finding::error("no-barcode", "the page has no readable MAIL ID barcode")
                .fix("print it again; for letters give --pages-per-piece, for separator sheets --against the manifest");
            let other =
                |finding: Finding, text| finding.value(format_args!("found only \"{text}\""));
            let finding = found.other.iter().fold(finding, other);
            self.conclude(page, Subject::Page, vec![finding], &mut judged)?;
        }
        Ok(judged)
    }

    /// Checks what a symbol says. Its readings are still to be filled in.
    fn identify(
        &self,
        page: &impl Page,
        found: &Found,
        index: usize,
        findings: &mut Vec<Finding>,
    ) -> Checked {
        let outline = &found.symbols[index].outline;
        let (text, number) = self.content(&outline.characters, findings);
        let address = self
            .expected
            .zip(number)
            .and_then(|(all, number)| all.address(number));
        match (address, page.text()) {
            (Some(address), Some(page_text)) => {
                let outlines: Vec<_> = found.symbols.iter().map(|it| &it.outline).collect();
                if let Some(finding) = page_text.check(address, &outlines, index) {
                    findings.push(finding.value(&text));
                }
            }
            (Some(_), None) => findings.push(Finding::note(
                "address-unchecked",
                "addresses were not compared on pages that have no text",
            )),
            (None, _) => {}
        }
        Checked {
            file: self.file,
            page: self.page,
            slot: index as u32 + 1,
            text: text.into(),
            number,
            ok: true,
            quarter_turns: outline.direction().0,
            origin: page.origin(),
            modules: outline.modules(),
            readings: Box::default(),
        }
    }

    fn content(
        &self,
        characters: &Characters,
        findings: &mut Vec<Finding>,
    ) -> (String, Option<MailId>) {
        let message = characters.message();
        if characters.outcome != Outcome::Valid {
            findings.push(
                Finding::error("checksum", "the barcode's check character is wrong")
                    .value(format_args!("it seems to say \"{}\"", message.text))
                    .fix("correct the program or font that draws the barcode"),
            );
            return (String::new(), None);
        }
        if message.fnc1 {
            findings.push(
                Finding::error("gs1-128", "the barcode is GS1-128: it holds FNC1")
                    .quoting(&message.text)
                    .fix("choose plain Code 128"),
            );
        }
        let number = MailId::read(&message.text).filter(|id| id.barcode_text() == message.text);
        let listed = |id| {
            self.expected
                .is_some_and(|expected| expected.position(id).is_some())
        };
        match number {
            Some(id) if id.is_consistent() => {}
            // The sorting machines hold what bpost handed out, consistent or not.
            Some(id) if id.format_code() >= 90 || listed(id) => findings.push(
                Finding::warning(
                    "MID-3015",
                    "the number's length does not match its format control code",
                )
                .quoting(&message.text),
            ),
            _ => findings.push(
                MailId::malformed(&crate::finding::kind::MALFORMED_NUMBER, &message.text).fix(
                    format!("encode {PREFIX} in capitals and then the number, with nothing else"),
                ),
            ),
        }
        (message.text, number)
    }

    fn conclude(
        &self,
        page: &impl Page,
        subject: Subject<'_>,
        findings: Vec<Finding>,
        judged: &mut Judged,
    ) -> Result<()> {
        if self.wants_exhibits && has_errors(&findings) {
            let title = format!("{}, page {}", self.path.display(), self.page);
            judged
                .exhibits
                .push(exhibit::section(&title, page, subject, &findings)?);
        }
        self.record(findings, judged);
        Ok(())
    }

    /// Gives each finding its page, except a note without a value, which speaks of the whole run.
    fn record(&self, findings: Vec<Finding>, judged: &mut Judged) {
        for finding in findings {
            let general = finding.severity() == Severity::Note && finding.places().is_empty();
            judged.findings.push(if general {
                finding
            } else {
                finding.file(self.path.display()).page(self.page)
            });
        }
    }
}

/// The height is that of most bars, so it does not show short ones, or text across them.
fn partly_readable(outline: &Outline) -> Option<Finding> {
    let (readable, height) = (outline.readable_height, outline.bars.height());
    (readable < READABLE_SHARE * height).then(|| {
        Finding::warning(
            "partly-readable",
            "a barcode reads over only part of its height",
        )
        .value(format_args!(
            "{} of {} mm",
            decimal(readable, 1),
            decimal(height, 1)
        ))
        .fix("look for text, smears or voids on the bars")
    })
}

fn near(at: Point) -> String {
    format!(
        "near {:.0} mm from the left and {:.0} mm from the top",
        at.x, at.y
    )
}

fn has_errors(findings: &[Finding]) -> bool {
    findings
        .iter()
        .any(|finding| finding.severity() == Severity::Error)
}

fn values(symbol: &Measured) -> Vec<(Measure, f64)> {
    let Measured {
        outline,
        reflectance,
        clearances,
        quality,
        ..
    } = symbol;
    let (bar, space) = (reflectance.lightest_bar, reflectance.darkest_space);
    vec![
        (Measure::Module, outline.module),
        (
            Measure::Length,
            outline.module * f64::from(outline.modules()),
        ),
        (Measure::Height, outline.bars.height()),
        (Measure::Growth, outline.growth),
        (Measure::QuietLeft, clearances[0].distance),
        (Measure::QuietRight, clearances[1].distance),
        (Measure::QuietAbove, clearances[2].distance),
        (Measure::QuietBelow, clearances[3].distance),
        (Measure::Skew, outline.direction().1.abs()),
        (Measure::BarReflectance, bar),
        (Measure::SpaceReflectance, space),
        (Measure::Difference, space - bar),
        (Measure::PrintContrast, (space - bar) / space.max(1.0)),
        (Measure::Contrast, quality.contrast),
        (Measure::Modulation, quality.modulation),
        (Measure::Defects, quality.defects),
        (Measure::Decodability, quality.decodability),
        (Measure::Grade, quality.grade),
    ]
}

fn verdict(
    symbol: &Checked,
    measure: Measure,
    value: f64,
    has_tones: bool,
    findings: &mut Vec<Finding>,
) -> Verdict {
    let Some(rule) = measure.rule(symbol.listed_modules()) else {
        return Verdict::NoLimit;
    };
    if measure.is_reflectance() && !has_tones {
        return Verdict::NotJudged;
    }
    let uncertainty = measure.uncertainty(symbol.origin, symbol.modules);
    let seen = || {
        let seen = format!("{} {}", measure.label(), measure.show(value));
        if symbol.text.is_empty() {
            seen
        } else {
            format!("{}, {seen}", symbol.text)
        }
    };
    let verdict = Verdict::of(&rule, value, uncertainty);
    match (verdict, symbol.origin) {
        (Verdict::Fail | Verdict::Warning, _) => findings.push(rule.finding(seen())),
        (Verdict::AtLimit, Origin::Scanned(pixel))
            if pixel > COARSEST_PIXEL && !measure.is_reflectance() =>
        {
            findings.push(
                Finding::warning(
                    "undecided",
                    "a value is too near its limit to be judged at this resolution",
                )
                .value(format_args!(
                    "{}, give or take {}",
                    seen(),
                    measure.show(uncertainty)
                ))
                .limit(rule)
                .fix("scan at 600 dpi"),
            );
            return Verdict::NotJudged;
        }
        _ => {}
    }
    verdict
}
