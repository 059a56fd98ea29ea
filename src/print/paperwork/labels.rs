//! Tray and container labels for mail that is sorted by sort plan.
//!
//! What they say is from the MassPost guide of 2025, part 2, page 81.

use std::path::Path;

use super::options::{Carrier, Paperwork, format_of};
use super::packing::Tray;
use super::pages::Pages;
use super::stock::{ROLL, SHEET, STRIPS, Stock, Wording};
use super::words;
use crate::finding::{Finding, Findings, Phrase, Result, kind};
use crate::language::Language;
use crate::layout::printer::Printer;
use crate::mailing::number::MailId;
use crate::output::target::OutputFormat;
use crate::print::mailings::Mailings;
use crate::print::sort_plans::SortPlan;
use crate::support::staged::Pending;

/// One on a short side, and one on top.
const LABELS_PER_PALLET: usize = 2;

/// Lines to write on, in large type and in small.
const SHORT_BLANK: &str = "___";
const LONG_BLANK: &str = "________________";

pub(super) struct Labeller<'a> {
    pub options: &'a Paperwork,
    pub language: Language,
    pub mailings: &'a Mailings,
    /// The printer of the pieces, if they are ZPL.
    pub zpl_printer: Option<&'a Printer>,
}

impl Labeller<'_> {
    /// Refuses mail that has no such label, and warns of what must be written in by hand.
    pub fn check(&self, trays: &[Tray<'_>], findings: &mut Findings) -> Result<()> {
        for trays in trays.chunk_by(|one, next| one.mailing == next.mailing) {
            let mailing = &self.mailings.all[trays[0].mailing];
            let found = |kind| mailing.locate(Finding::of(kind));

            if mailing.has_rounds() {
                return Err(found(&kind::LABELS_FOR_ROUND_AND_SEQUENCE).into());
            }
            if self.deposit(&trays[0]).is_none() {
                findings.push(found(&kind::LABEL_WITHOUT_DEPOSIT));
            }

            for trays in trays.chunk_by(|one, next| one.plan == next.plan) {
                let Some(plan) = trays[0].plan else {
                    return Err(found(&kind::LABELS_WITHOUT_SORT_PLAN).into());
                };
                let Some(code) = plan.code() else {
                    let pieces = words::pieces(pieces_in(trays));
                    findings.push(found(&kind::TRAYS_WITHOUT_SORT_PLAN).value(pieces));
                    continue;
                };
                if plan.centre().is_none() {
                    findings.push(found(&kind::LABEL_WITHOUT_CENTRE).quoting(code));
                }
                if plan.zone().is_none() {
                    findings.push(found(&kind::LABEL_WITHOUT_ZONE).quoting(code));
                }
            }
        }
        Ok(())
    }

    pub fn stage_trays(&self, path: &Path, trays: &[Tray<'_>]) -> Result<Option<Pending>> {
        self.stage(path, &STRIPS, trays.len(), |index| {
            let tray = &trays[index];
            let title = words::one_of(words::TRAY, tray.number, trays.len());
            let span = words::positions(tray.first() + 1, tray.last() + 1);
            self.wording(&trays[index..=index], title, span)
        })
    }

    pub fn stage_containers(&self, path: &Path, loads: &[&[Tray<'_>]]) -> Result<Option<Pending>> {
        let (name, copies) = match self.options.carrier() {
            Some(Carrier::Pallet) => (words::PALLET, LABELS_PER_PALLET),
            Some(Carrier::Container) | None => (words::CONTAINER, 1),
        };

        self.stage(path, &SHEET, loads.len() * copies, |index| {
            let trays = loads[index / copies];
            let title = words::one_of(name, index / copies + 1, loads.len());
            let span = words::trays(trays[0].number, trays[trays.len() - 1].number);
            self.wording(trays, title, span)
        })
    }

    fn stage(
        &self,
        path: &Path,
        stock_for_pdf: &Stock,
        labels: usize,
        wording: impl Fn(usize) -> Wording,
    ) -> Result<Option<Pending>> {
        let chosen = self.options.label_printer.as_ref();
        let (format, stock, printer) = match format_of(path) {
            Some(OutputFormat::Zpl) => (OutputFormat::Zpl, &ROLL, chosen.or(self.zpl_printer)),
            _ => (OutputFormat::Pdf, stock_for_pdf, None),
        };
        let pages = Pages {
            path,
            format,
            printer,
            paper: stock.paper,
            count: labels.div_ceil(stock.labels_per_page),
        };

        pages.stage(|page, form| {
            let indices = page * stock.labels_per_page..labels;
            for (place, index) in indices.take(stock.labels_per_page).enumerate() {
                let drawn = stock.draw(form, place, &self.options.customer, &wording(index));
                drawn.map_err(|finding| finding.file(path.display()))?;
            }
            Ok(())
        })
    }

    /// For one tray, or for those of a container.
    fn wording(&self, trays: &[Tray<'_>], title: Phrase, span: Phrase) -> Wording {
        let (first, last) = (&trays[0], &trays[trays.len() - 1]);
        let plan = first.plan.unwrap_or(&SortPlan::Uncoded);

        let destination = match plan {
            SortPlan::Coded { .. } => [
                words::named(words::ZONE, plan.zone().unwrap_or(SHORT_BLANK)),
                plan.centre().map_or(Phrase::of(SHORT_BLANK), words::centre),
            ],
            SortPlan::Uncoded => [Phrase::term(words::NOT_SORTED), Phrase::default()],
            SortPlan::Abroad => [Phrase::term(words::ABROAD), Phrase::default()],
        };
        let sorting = match plan.code() {
            Some(code) if first.plan == last.plan => {
                words::headed(Phrase::term(words::SORTED_BY_SORT_PLAN), code)
            }
            Some(_) => Phrase::term(words::SORTED_BY_SORT_PLAN),
            None => Phrase::term(words::NO_SORT_PLAN),
        };

        let deposit = self.deposit(first).unwrap_or(LONG_BLANK);
        let pieces = words::pieces(pieces_in(trays));
        let piece = |which, rank| {
            let number = self.mailings.entry(rank).number;
            let barcode = number.map(MailId::barcode_text).unwrap_or_default();
            words::named(which, barcode)
        };

        let details = [
            [sorting, words::named(words::DEPOSIT, deposit)],
            [words::headed(title, pieces), span],
            [
                piece(words::FIRST, first.first()),
                piece(words::LAST, last.last()),
            ],
        ];

        let said = |line: [Phrase; 2]| line.map(|text| words::said(&text, self.language));
        Wording {
            destination: said(destination),
            details: details.map(said),
        }
    }

    fn deposit(&self, tray: &Tray<'_>) -> Option<&str> {
        self.options.deposit_of(&self.mailings.all[tray.mailing])
    }
}

fn pieces_in(trays: &[Tray<'_>]) -> usize {
    trays.iter().map(|tray| tray.ranks.len()).sum()
}
