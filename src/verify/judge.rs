//! One page held against the rules.

use std::path::Path;

use hayro::kurbo::Point;

use super::content::BarcodeContent;
use super::expected::ExpectedPieces;
use super::glass::outline::PieceOutline;
use super::html::exhibit::{self, Failure};
use super::input::page::PrintedPage;
use super::letters::facts::{LetterBarcode, LetterReference, PageFacts};
use super::measure::Measure;
use super::measuring::{check_readable_height, judge_value, values_of};
use super::optics::scanline::Pass;
use super::placement::{UprightPiece, size_in_words};
use super::plan::{PageRole, PlannedPage};
use super::record::SymbolRecord;
use super::sampling::{needs_tones, origin_of};
use super::scene::Scene;
use super::search::{MeasuredSymbol, Sightings, search};
use super::setting::check::{ceiling_for, setting_on};
use super::setting::seen::Stance;
use super::unjudged::{hiding_place, withhold_passes};
use super::verdict::{Measurement, Verdict};
use crate::finding::{Finding, Findings, Phrase, Result, Severity, kind, phrase};
use crate::language::Language;
use crate::support::units::{MM_PER_INCH, decimal};

/// What came of one page, or of several.
#[derive(Default)]
pub(super) struct JudgedPages {
    pub count: u64,
    pub symbols: Vec<SymbolRecord>,
    /// Of each page, in a run whose letters are found by their barcodes.
    pub facts: Vec<PageFacts>,
    pub findings: Findings,
    /// A section of the HTML report for each failure.
    pub exhibits: Vec<String>,
}

impl JudgedPages {
    pub fn append(&mut self, later: Self) {
        self.count += later.count;
        self.symbols.extend(later.symbols);
        self.facts.extend(later.facts);
        self.findings.merge(later.findings);
        self.exhibits.extend(later.exhibits);
    }
}

/// A page, its place in the run, and what is asked of it.
pub(super) struct PageJudge<'a, P> {
    pub page: &'a P,
    pub planned: &'a PlannedPage,
    pub file_name: &'a Path,
    pub expected: Option<&'a ExpectedPieces>,
    pub letters: Option<&'a LetterReference>,
    /// Whether the barcode's placement on the page counts.
    pub is_whole_piece: bool,
    /// The page's own answer, which may take a look at every pixel.
    pub has_tones: bool,
    pub wants_exhibits: bool,
    /// That of the exhibits.
    pub language: Language,
}

impl<P: PrintedPage> PageJudge<'_, P> {
    /// `findings` are those that opening the page gave.
    pub fn judge(&self, mut findings: Vec<Finding>) -> Result<JudgedPages> {
        let sightings = search(self.page, self.planned.role)?;
        let mut judged = JudgedPages {
            count: 1,
            ..JudgedPages::default()
        };

        let scene = Scene::of(self.page, &sightings, &mut findings)?;
        self.remark_on_picture(&scene, &sightings, &mut findings);
        self.record(findings, &mut judged);

        for index in 0..sightings.symbols.len() {
            self.judge_symbol(&scene, &sightings.symbols, index, &mut judged)?;
        }
        for pass in &sightings.damaged {
            self.report_damaged(pass, &mut judged)?;
        }
        for &at in &sightings.nameless {
            let finding = Finding::of(&kind::UNREADABLE_CODE_128).value(near(at));
            self.record([finding], &mut judged);
        }

        for piece in scene.bare_pieces() {
            self.report_bare_piece(piece, &mut judged)?;
        }

        let has_mail_id = !sightings.symbols.is_empty() || !sightings.damaged.is_empty();
        if self.planned.role == PageRole::Addressed && !has_mail_id {
            self.report_no_barcode(&sightings, &mut judged)?;
        }

        if let Some(letters) = self.letters {
            let barcode = letter_barcode(&sightings, &judged.symbols);
            judged
                .facts
                .push(letters.facts_of(self.page, *self.planned, barcode)?);
        }
        Ok(judged)
    }

    /// Says what the page's pixels cannot show.
    fn remark_on_picture(&self, scene: &Scene, sightings: &Sightings, findings: &mut Vec<Finding>) {
        if let Some(pixel_size) = self.page.pixel_origin().too_coarse_pixel()
            && scene.capture.has_scale()
        {
            let dpi = decimal(MM_PER_INCH / pixel_size, 0);
            findings.push(Finding::of(&kind::COARSE_SCAN).value(format_args!("{dpi} dpi")));
        }
        if scene.capture.is_photo() {
            findings.push(Finding::of(&kind::PHOTO_REFLECTANCE_NOT_JUDGED));
        } else if !self.has_tones && !sightings.symbols.is_empty() {
            findings.push(Finding::of(&kind::REFLECTANCE_NOT_JUDGED));
        }
    }

    fn judge_symbol(
        &self,
        scene: &Scene,
        symbols: &[MeasuredSymbol],
        index: usize,
        judged: &mut JudgedPages,
    ) -> Result<()> {
        let symbol = &symbols[index];
        let outline = &symbol.outline;
        let mut findings = Vec::new();

        let content = BarcodeContent::read(&outline.characters, self.expected, &mut findings);
        self.check_address(&content, symbols, index, &mut findings);
        if let Some((number, expected)) = content.number.zip(self.expected) {
            let outlines: Vec<_> = symbols.iter().map(|symbol| &symbol.outline).collect();
            let references = &expected.references;
            findings.extend(references.check(self.page, number, &outlines, index));
        }
        if self.is_one_too_many(scene, symbols, index) {
            findings.push(Finding::of(&kind::SECOND_BARCODE).value(&content.text));
        }
        if scene.capture.has_scale() {
            check_readable_height(outline, &mut findings);
        }
        let setting = setting_on(self.page, scene, symbol, &content.text)?;
        let ceiling = ceiling_for(self.page, self.is_whole_piece);
        setting.report(&content.text, ceiling, &mut findings);

        let edges = scene.piece_under(symbol);
        let mut piece = None;
        if let Some(edges) = edges.filter(|_| self.is_whole_piece) {
            piece = UprightPiece::of(self.page, &edges, outline, setting.stance, &mut findings);
        }
        let piece = piece.as_ref();
        let found = edges.filter(PieceOutline::is_found);

        let mut record = SymbolRecord {
            file: self.planned.file,
            page: self.planned.page,
            slot: index as u32 + 1,
            text: content.text.into(),
            number: content.number,
            ok: true,
            turns: outline.heading().turns,
            pixel_origin: origin_of(self.page, outline, &mut findings),
            modules: outline.modules(),
            piece: found.map(Box::new),
            is_loose: found.is_some()
                || (edges.is_none() && (self.is_whole_piece || scene.capture.is_photo())),
            has_stance: setting.stance != Stance::Unknown,
            measurements: Box::default(),
        };
        record.measurements = self.measure(scene, &record, symbol, piece, &mut findings);
        record.ok = !findings.iter().any(Finding::is_error);

        // A piece whose edges cannot be seen is not known to be faulty.
        if self.is_whole_piece && edges.is_none() {
            findings.push(scene.why_unplaced(self.page.size()));
        }

        if self.planned.shows(record.slot, record.ok) {
            let record = &record;
            self.exhibit(
                Failure::Symbol {
                    symbol,
                    record,
                    piece,
                },
                &findings,
                judged,
            )?;
        }
        self.record(findings, judged);
        judged.symbols.push(record);
        Ok(())
    }

    /// Whether the page's symbol with this index is on a piece that has one already.
    fn is_one_too_many(&self, scene: &Scene, symbols: &[MeasuredSymbol], index: usize) -> bool {
        let is_on_same_piece = |earlier| scene.share_piece(earlier, &symbols[index]);
        match self.planned.role {
            PageRole::InsideLetter => true,
            PageRole::OfSomeLetter => index > 0,
            _ => self.is_whole_piece && symbols[..index].iter().any(is_on_same_piece),
        }
    }

    /// Looks for the address that the mailing has for the number in `symbols[index]`.
    fn check_address(
        &self,
        content: &BarcodeContent,
        symbols: &[MeasuredSymbol],
        index: usize,
        findings: &mut Vec<Finding>,
    ) {
        let Some(address) = content
            .number
            .and_then(|number| self.expected?.address(number))
        else {
            return;
        };
        let Some(text) = self.page.text() else {
            findings.push(Finding::of(&kind::ADDRESS_NOT_COMPARED));
            return;
        };

        let outlines: Vec<_> = symbols.iter().map(|symbol| &symbol.outline).collect();
        if let Err(finding) = address.check(text, &outlines, index) {
            findings.push(finding.value(&content.text));
        }
    }

    fn measure(
        &self,
        scene: &Scene,
        record: &SymbolRecord,
        symbol: &MeasuredSymbol,
        piece: Option<&UprightPiece>,
        findings: &mut Vec<Finding>,
    ) -> Box<[Measurement]> {
        let edge_angle = record.piece.as_ref().map_or(0.0, |found| found.angle);
        let mut values = values_of(symbol, edge_angle, piece);
        if self.is_whole_piece && piece.is_none() {
            values.extend(Measure::OF_PLACEMENT.map(|measure| (measure, f64::NAN)));
        }
        // A sheet lies square to its picture, but a loose piece need not.
        let lacks_edges = record.is_loose && record.piece.is_none();

        let mut measurements = Vec::with_capacity(values.len());
        for (measure, value) in values {
            let lacks_scale = !scene.capture.has_scale() && !measure.needs_even_light();
            if value.is_nan() || lacks_scale || (lacks_edges && measure.needs_edges()) {
                measurements.push(Measurement::without_value(measure));
                continue;
            }

            let needs_tones = needs_tones(measure, record.pixel_origin, self.planned.format);
            let lacks_tones = (needs_tones && !self.has_tones)
                || (measure.needs_even_light() && scene.capture.is_photo());
            let verdict = if lacks_tones {
                Verdict::NotJudged
            } else {
                judge_value(record, measure, value, findings)
            };
            measurements.push(Measurement {
                measure,
                verdict,
                value: value as f32,
            });
        }

        let unknown_ink = self.page.unknown_ink();
        withhold_passes(&mut measurements, &symbol.outline, unknown_ink, findings);
        measurements.into()
    }

    fn report_damaged(&self, pass: &Pass, judged: &mut JudgedPages) -> Result<()> {
        let findings = [Finding::of(&kind::UNREADABLE_MAIL_ID).value(near(pass.start()))];
        self.exhibit(Failure::Damaged(pass), &findings, judged)?;
        self.record(findings, judged);
        Ok(())
    }

    fn report_bare_piece(&self, piece: &PieceOutline, judged: &mut JudgedPages) -> Result<()> {
        let seen = Phrase::of(size_in_words(piece.size))
            .then(", ")
            .then(near(piece.centre));
        let mut finding = Finding::of(&kind::FOUND_PIECE_WITHOUT_BARCODE).value(seen);
        // On a letter it may be a printed box.
        if !self.is_whole_piece {
            finding = finding.at_most(Severity::Warning);
        }

        let findings = [finding];
        self.exhibit(Failure::WholePage, &findings, judged)?;
        self.record(findings, judged);
        Ok(())
    }

    fn report_no_barcode(&self, sightings: &Sightings, judged: &mut JudgedPages) -> Result<()> {
        let mut finding = Finding::of(&kind::PAGE_WITHOUT_BARCODE);
        if let Some(text) = &sightings.other_text {
            finding = finding.value(phrase!("found only \"{text}\"", text));
        }

        let findings = [finding];
        self.exhibit(Failure::WholePage, &findings, judged)?;
        self.record(findings, judged);

        if let Some(warning) = hiding_place(self.page.unknown_ink()) {
            self.record([warning], judged);
        }
        Ok(())
    }

    /// Shows a failure in the HTML report, if there is one and it has room.
    fn exhibit(
        &self,
        failure: Failure<'_>,
        findings: &[Finding],
        judged: &mut JudgedPages,
    ) -> Result<()> {
        if self.wants_exhibits {
            let (file, page) = (self.file_name.display(), self.planned.page);
            let title = self
                .language
                .say(phrase!("{file}, page {page}", file, page));
            let section = exhibit::section(&title, self.page, failure, findings, self.language)?;
            judged.exhibits.push(section);
        }
        Ok(())
    }

    /// Gives each finding its page, except a note without a value, which speaks of the whole run.
    fn record(&self, findings: impl IntoIterator<Item = Finding>, judged: &mut JudgedPages) {
        for mut finding in findings {
            let is_general = finding.severity() == Severity::Note && finding.places().is_empty();
            if !is_general {
                finding = finding
                    .file(self.file_name.display())
                    .page(self.planned.page);
            }
            judged.findings.push(finding);
        }
    }
}

/// A barcode that is damaged starts a letter too. `records` are those of the page's symbols.
fn letter_barcode(sightings: &Sightings, records: &[SymbolRecord]) -> Option<LetterBarcode> {
    let whole = sightings.symbols.first();
    let start = whole.map(|symbol| symbol.outline.frame * Point::ZERO);
    Some(LetterBarcode {
        start: start.or_else(|| sightings.damaged.first().map(Pass::start))?,
        number: records.first().and_then(|record| record.number),
    })
}

fn near(at: Point) -> Phrase {
    let [left, top] = [at.x, at.y].map(|length| format!("{length:.0}"));
    phrase!(
        "near {left} mm from the left and {top} mm from the top",
        left,
        top
    )
}
