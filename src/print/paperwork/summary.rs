//! What the job sheet says about a run.

use std::path::Path;

use super::job_sheet::{JobSheet, List};
use super::options::Carrier;
use super::words;
use crate::finding::{Finding, Findings, Phrase, Severity, phrase};
use crate::input::Input;
use crate::layout::drawing::Align::{Left, Right};
use crate::mailing::Mailing;
use crate::mailing::number::MailId;
use crate::output::impose::Imposition;
use crate::output::target::OutputFormat;
use crate::print::bundles::Bundles;
use crate::print::inspector::Inspector;
use crate::print::job::PrintJob;
use crate::print::mailings::within;
use crate::print::plan::{Plan, PlannedFile};
use crate::print::screen::Rejects;
use crate::print::sort_plans::SortPlans;

/// A run as it is planned.
#[derive(Clone, Copy)]
pub(in crate::print) struct PlannedRun<'a> {
    pub job: &'a PrintJob,
    pub inspector: &'a Inspector,
    pub plan: &'a Plan,
    pub rejects: &'a Rejects,
    /// The letters that are for another run, by their sheets.
    pub set_aside: usize,
    pub format: OutputFormat,
}

pub(super) struct Summary<'a> {
    pub run: PlannedRun<'a>,
    /// The ranks that print, rising.
    pub printed: &'a [u32],
    pub plans: &'a SortPlans,
    pub bundles: &'a Bundles,
    pub trays: usize,
    pub containers: usize,
}

impl Summary<'_> {
    /// All but the warnings, which are not known before the last piece is written.
    pub fn job_sheet(&self) -> JobSheet {
        let bundles = self.bundles();
        let figures = self.figures(bundles.rows.len());

        let mut lists = vec![self.files()];
        if !bundles.rows.is_empty() {
            lists.push(bundles);
        }
        JobSheet {
            language: self.run.job.language,
            subtitle: self.subtitle(),
            figures,
            facts: self.facts(),
            lists,
        }
    }

    /// The mailings of which a piece prints, each with its index.
    fn mailings(&self) -> impl Iterator<Item = (usize, &Mailing)> {
        let mailings = &self.run.inspector.mailings;
        let all = mailings.all.iter().enumerate();
        all.filter(|&(index, _)| !within(self.printed, mailings.ranks(index)).is_empty())
    }

    /// The different values that the mailings have.
    fn of_mailings(&self, value: impl Fn(usize, &Mailing) -> Option<Phrase>) -> Phrase {
        let mut values = Vec::new();
        for (index, mailing) in self.mailings() {
            if let Some(value) = value(index, mailing)
                && !value.is_empty()
                && !values.contains(&value)
            {
                values.push(value);
            }
        }
        Phrase::joined(values, ", ")
    }

    fn subtitle(&self) -> Phrase {
        let references = self.of_mailings(|_, mailing| Some(Phrase::of(&mailing.reference)));
        match self.mailings().count() {
            1 => references,
            count => words::headed(words::mailings(count), references),
        }
    }

    fn figures(&self, bundles: usize) -> Vec<(&'static str, usize)> {
        let pages = match self.run.format {
            OutputFormat::Zpl => words::LABELS,
            _ => words::PAGES,
        };
        let containers = match self.run.job.paperwork.carrier() {
            Some(Carrier::Pallet) => words::PALLETS,
            Some(Carrier::Container) | None => words::CONTAINERS,
        };

        let mut figures = vec![
            (words::PIECES, self.printed.len()),
            (words::LEFT_OUT, self.run.rejects.len()),
            (pages, self.run.plan.pages() as usize),
        ];
        if self.run.plan.sheets() < self.run.plan.pages() {
            figures.push((words::SHEETS, self.run.plan.sheets() as usize));
        }
        let where_any = [
            (words::BUNDLES, bundles),
            (words::TRAYS, self.trays),
            (containers, self.containers),
        ];
        figures.extend(where_any.into_iter().filter(|&(_, count)| count > 0));
        figures
    }

    fn facts(&self) -> Vec<(&'static str, Phrase)> {
        let PlannedRun { job, inspector, .. } = self.run;
        let options = &job.paperwork;

        let mode = match inspector.mode.as_str() {
            "C" => words::MODE_CERTIFICATION,
            "T" => words::MODE_TEST,
            _ => "",
        };
        let deposits = self.of_mailings(|_, mailing| options.deposit_of(mailing).map(Phrase::of));
        let dates = self.of_mailings(|_, mailing| mailing.delivery.map(Phrase::of));
        let inputs = job.inputs.iter().filter_map(Input::path).map(file_name);
        let layout = &inspector.layout;
        let setup = [layout.template.name(), &layout.printer.name].map(file_name);

        let mut facts = vec![
            (words::CUSTOMER, Phrase::of(&options.customer)),
            (words::DEPOSIT, deposits),
            (words::MODE, Phrase::term(mode)),
            (words::DELIVERY, dates),
            (words::MADE_FROM, Phrase::joined(inputs, ", ")),
            (words::TEMPLATE_AND_PRINTER, Phrase::joined(setup, ", ")),
            (words::FINISHING, self.finishing()),
            (words::ORDER, self.order()),
            (words::SELECTION, self.selection()),
            (words::NUMBERS, self.numbers()),
            (words::FIRST_PIECE, self.piece(self.printed.first())),
            (words::LAST_PIECE, self.piece(self.printed.last())),
        ];
        facts.retain(|(_, value)| !value.is_empty());
        facts
    }

    fn finishing(&self) -> Phrase {
        let finishing = &self.run.inspector.finishing;
        let sides = finishing.preference.map(words::sides);
        let marks = finishing.marks.as_ref();
        let inserter = marks.map(|marks| words::inserter(&file_name(marks.name()), marks.feed()));
        Phrase::joined(sides.into_iter().chain(inserter), phrase!("; "))
    }

    fn order(&self) -> Phrase {
        let job = self.run.job;
        let mut parts = vec![self.of_mailings(|index, mailing| {
            let order = if mailing.has_rounds() {
                words::ROUND_AND_SEQUENCE
            } else if !self.plans.of(index).is_empty() {
                words::SORTED_BY_SORT_PLAN
            } else if job.sort.is_some() {
                words::BY_POSTCODE
            } else {
                words::AS_LISTED
            };
            Some(Phrase::term(order))
        })];

        if job.arrangement.imposition == Imposition::CutStack {
            parts.push(Phrase::term(words::CUT_AND_STACK));
        }
        if job.arrangement.reverse {
            parts.push(Phrase::term(words::LAST_SHEET_FIRST));
        }
        Phrase::joined(parts, ", ")
    }

    fn selection(&self) -> Phrase {
        let chosen = self.printed.len() + self.run.rejects.len();
        let total = self.run.inspector.mailings.len();
        if chosen == total {
            return Phrase::default();
        }

        let part = words::part_of_run(chosen, total);
        match self.run.job.sheets.range {
            Some(range) => words::headed(part, words::of_sheets(range, self.run.set_aside)),
            None => part,
        }
    }

    fn number(&self, rank: u32) -> Option<MailId> {
        self.run.inspector.mailings.entry(rank as usize).number
    }

    /// The lowest and the highest.
    fn numbers(&self) -> Phrase {
        let numbers = self.printed.iter().filter_map(|&rank| self.number(rank));
        let numbers = numbers.map(MailId::get);
        match (numbers.clone().min(), numbers.max()) {
            (Some(lowest), Some(highest)) => words::range(lowest, highest),
            _ => Phrase::default(),
        }
    }

    fn piece(&self, rank: Option<&u32>) -> Phrase {
        let described = rank.and_then(|&rank| {
            let barcode = self.number(rank)?.barcode_text();
            Some(words::at_position(&barcode, rank as usize + 1))
        });
        described.unwrap_or_default()
    }

    fn files(&self) -> List {
        let job = self.run.job;
        let options = &job.paperwork;
        let container_labels = match options.carrier() {
            Some(Carrier::Pallet) => words::PALLET_LABELS,
            Some(Carrier::Container) | None => words::CONTAINER_LABELS,
        };
        let others = [
            (&options.tray_labels, words::TRAY_LABELS),
            (&options.container_labels, container_labels),
            (&options.certification, words::CERTIFICATION_SHEETS),
            (&job.manifest, words::MANIFEST),
            (&job.bundle_list, words::BUNDLE_LIST),
            (&job.rejects, words::REJECTS),
            (&job.findings, words::FINDINGS),
        ];

        // These few come first, so that a list that is cut short loses only numbered parts.
        let mut rows = Vec::new();
        for (path, what) in others {
            let row = |path| vec![Phrase::of(file_name(path)), Phrase::term(what)];
            rows.extend(path.iter().map(row));
        }
        rows.extend(self.run.plan.files.iter().map(|file| self.print_file(file)));

        List {
            heading: words::FILES,
            columns: 1,
            cells: &[(0.36, Left), (0.32, Left), (0.32, Right)],
            rows,
            where_else: words::ALL_FILES,
        }
    }

    fn print_file(&self, file: &PlannedFile) -> Vec<Phrase> {
        let name = match file.output.path() {
            Some(path) => Phrase::of(file_name(path)),
            None => Phrase::term(words::STREAM),
        };
        let (pages, sheets) = (file.pagination.pages(), file.pagination.sheets());
        let pages = match self.run.format {
            OutputFormat::Zpl => words::labels(pages),
            _ if sheets < pages => words::sheets(sheets),
            _ => words::pages(pages),
        };

        let pieces = words::pieces(file.ranks().count());
        let mut row = vec![name, Phrase::joined([pieces, pages], ", ")];
        if let (Some(first), Some(last)) = (file.ranks().min(), file.ranks().max()) {
            row.push(words::positions(first + 1, last + 1));
        }
        row
    }

    /// Each with its number in the full run, and with the pieces of it that print.
    fn bundles(&self) -> List {
        let mut rows = Vec::new();
        for (bundle, number) in self.bundles.all.iter().zip(1usize..) {
            let printed = within(self.printed, bundle.ranks.clone());
            if let (Some(first), Some(last)) = (printed.first(), printed.last()) {
                rows.push(vec![
                    Phrase::of(number),
                    words::bundle_name(&bundle.name),
                    words::number(printed.len()),
                    words::range(first + 1, last + 1),
                ]);
            }
        }

        List {
            heading: words::BUNDLE_COLUMNS,
            columns: 2,
            cells: &[(0.1, Right), (0.34, Left), (0.15, Right), (0.41, Right)],
            rows,
            where_else: words::ALL_BUNDLES,
        }
    }
}

/// The errors, which are about pieces that were left out, and then the warnings.
pub(super) fn warnings(findings: &Findings) -> List {
    let mut findings: Vec<_> = findings.iter().collect();
    findings.retain(|finding| finding.severity() > Severity::Note);
    findings.sort_by_key(|finding| !finding.is_error());

    let row = |finding: &Finding| {
        let times = words::times(finding.count());
        vec![
            Phrase::of(finding.code()),
            Phrase::of(finding.message()),
            times,
        ]
    };
    List {
        heading: words::WARNINGS,
        columns: 1,
        cells: &[(0.17, Left), (0.69, Left), (0.14, Right)],
        rows: findings.into_iter().map(row).collect(),
        where_else: words::ALL_WARNINGS,
    }
}

/// Without its folder.
fn file_name(path: impl AsRef<Path>) -> String {
    let path = path.as_ref();
    let name = path.file_name().unwrap_or(path.as_os_str());
    name.to_string_lossy().into()
}
