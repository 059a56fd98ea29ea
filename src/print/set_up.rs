//! Everything that is settled once for all pieces: their order, the layout and the stationery.

use std::sync::Arc;
use std::{panic, thread};

use super::finishing::Finishing;
use super::inspector::{Inspector, Presort};
use super::job::PrintJob;
use super::join::Joined;
use super::mailings::Mailings;
use super::report::Setup;
use super::stationery::Stationery;
use crate::finding::{Finding, Findings, Result, Severity, kind};
use crate::layout::Layout;
use crate::layout::template::Template;
use crate::mailing::address_check::AddressCheck;
use crate::mailing::duplicates::Duplicates;
use crate::mailing::survey::{Numbers, Survey};
use crate::mailing::{Field, Mailing};
use crate::output::target::OutputFormat;
use crate::rules::SizeClass;

/// Why the pieces are inspected, and for which format.
#[derive(Clone, Copy)]
pub(super) enum Purpose {
    Print(OutputFormat),
    Check(OutputFormat),
}

impl Purpose {
    fn format(self) -> OutputFormat {
        let (Self::Print(format) | Self::Check(format)) = self;
        format
    }

    /// A mailing that still waits for something cannot print, but it is not wrong.
    fn severity_of_waiting(self) -> Severity {
        match self {
            Self::Print(_) => Severity::Error,
            Self::Check(_) => Severity::Warning,
        }
    }
}

/// The part of an [`Inspector`] that is the same on any template. A copy costs next to nothing.
#[derive(Clone)]
pub(super) struct Contents {
    pub mailings: Arc<Mailings>,
    mode: String,
    survey: Arc<Survey>,
    numbers: Vec<Numbers>,
    duplicates: Arc<[Duplicates]>,
    is_specimen: bool,
    address_check: AddressCheck,
    presort: Option<Arc<Presort>>,
}

impl PrintJob {
    /// Reports what holds for all pieces. `setup` is set as soon as it is known, since the report
    /// of a check names it even if a later step fails.
    pub(super) fn set_up(
        &self,
        mut joined: Joined,
        purpose: Purpose,
        setup: &mut Option<Setup>,
        findings: &mut Findings,
    ) -> Result<Inspector> {
        self.guard_finishing()?;
        self.sort_mailings(&mut joined)?;

        let class = joined.mailings.first().and_then(size_class);
        let layout = self.layout(purpose.format(), class, findings)?;
        *setup = Some(Setup::of(&layout));
        findings.extend(self.cover_without_letters(purpose, &layout));

        let contents = self.contents(joined, purpose, Some(&layout), findings)?;
        self.inspector(contents, layout, setup, findings)
    }

    pub(super) fn sort_mailings(&self, joined: &mut Joined) -> Result<()> {
        if let Some(key) = self.sort {
            for mailing in &mut joined.mailings {
                mailing.sort(key, joined.presort.as_ref())?;
            }
        }
        Ok(())
    }

    /// Looks through the sorted mailings, and holds each against the `layout` if that is known.
    pub(super) fn contents(
        &self,
        joined: Joined,
        purpose: Purpose,
        layout: Option<&Layout>,
        findings: &mut Findings,
    ) -> Result<Contents> {
        let mailings = joined.mailings;

        let mut numbers = Vec::new();
        let mut is_specimen = false;
        for mailing in &mailings {
            if let Some(finding) = lack(mailing, purpose)? {
                is_specimen |= finding.is(&kind::SPECIMEN_PROOF);
                findings.push(mailing.locate(finding));
                numbers.push(Numbers::Awaited);
            } else {
                numbers.push(Numbers::Due);
            }
            findings.extend(layout.and_then(|layout| other_format(mailing, layout)));
        }

        let presort = joined.presort.map(|codes| Presort::new(codes, &mailings));
        let presort = presort.transpose()?;
        let duplicates = self.consulting_ledger(&mailings, findings, || {
            mailings.iter().map(Duplicates::of).collect::<Result<_>>()
        })?;

        Ok(Contents {
            survey: Arc::new(Survey::of(mailings.iter())),
            mailings: Arc::new(Mailings::new(mailings).beside(joined.others)),
            mode: joined.mode,
            numbers,
            duplicates,
            is_specimen,
            address_check: joined.address_check,
            presort: presort.map(Arc::new),
        })
    }

    /// Puts the `contents` on their stationery.
    pub(super) fn inspector(
        &self,
        contents: Contents,
        mut layout: Layout,
        setup: &mut Option<Setup>,
        findings: &mut Findings,
    ) -> Result<Inspector> {
        let mailings = contents.mailings;
        let stationery = Stationery::open(self, &mailings, &mut layout, findings)?;
        *setup = Some(Setup::of(&layout));
        self.report_strays(&stationery, findings);
        let finishing = Finishing::settle(self, mailings.len(), &layout, &stationery, findings)?;

        Ok(Inspector {
            survey: contents.survey,
            mailings,
            mode: contents.mode,
            numbers: contents.numbers,
            duplicates: contents.duplicates,
            is_specimen: contents.is_specimen,
            has_letters: self.has_letters(),
            address_check: contents.address_check,
            presort: contents.presort,
            layout,
            stationery,
            finishing,
            edge_marks: self.edge_marks.then(|| self.chosen_level()),
        })
    }

    /// Pages with nothing but an address are seldom what such a template is meant for.
    fn cover_without_letters(&self, purpose: Purpose, layout: &Layout) -> Option<Finding> {
        let is_printed = matches!(purpose, Purpose::Print(format) if format != OutputFormat::Png);
        let lacks_them = is_printed && self.needs_letters() && !self.has_letters();
        lacks_them.then(|| layout.in_template(Finding::of(&kind::COVER_WITHOUT_LETTERS)))
    }

    /// Letters without a piece stop a whole run. One that skips what is invalid names them when it
    /// screens, and a reprint leaves out most letters anyway.
    fn report_strays(&self, stationery: &Stationery, findings: &mut Findings) {
        let strays = stationery.strays().iter().cloned();
        if self.selection.is_some() {
            findings.extend(strays.map(|stray| stray.at_most(Severity::Warning)));
        } else if self.rejects.is_none() {
            findings.extend(strays);
        }
    }

    /// Does `work`, and meanwhile looks for the `mailings` in a ledger that only warns.
    fn consulting_ledger<T>(
        &self,
        mailings: &[Mailing],
        findings: &mut Findings,
        work: impl FnOnce() -> T,
    ) -> T {
        let (None, Some(ledger)) = (&self.ledger, &self.exchange.consulted_ledger) else {
            return work();
        };
        let consult = || ledger.consult(mailings);

        thread::scope(|scope| {
            let consulting = thread::Builder::new().spawn_scoped(scope, consult);
            let done = work();

            findings.merge(match consulting {
                Ok(thread) => thread
                    .join()
                    .unwrap_or_else(|cause| panic::resume_unwind(cause)),
                Err(_) => consult(),
            });
            done
        })
    }

    /// The job's template on its printer, or the defaults for this format and size of piece.
    pub(super) fn layout(
        &self,
        format: OutputFormat,
        class: Option<SizeClass>,
        findings: &mut Findings,
    ) -> Result<Layout> {
        let template = match &self.template {
            Some(template) => template.clone(),
            None => Template::load(self.default_template(format, class))?,
        };
        let printer = format.printer(self.printer.as_ref())?;

        let (layout, of_template) = Layout::new(template, printer.0)?;
        findings.merge(of_template);

        if format == OutputFormat::Zpl && layout.printer.has_resident_font() {
            findings.push(Finding::of(&kind::RESIDENT_FONT));
        }
        Ok(layout)
    }

    fn default_template(&self, format: OutputFormat, class: Option<SizeClass>) -> &'static str {
        if format == OutputFormat::Zpl {
            "label-100x50"
        } else if self.letters.is_some() {
            "a4-window-right"
        } else if class == Some(SizeClass::Large) {
            "c4"
        } else {
            "dl"
        }
    }
}

pub(super) fn size_class(mailing: &Mailing) -> Option<SizeClass> {
    match mailing.size_class {
        // A table does not say, but Round & Sequence is for Large pieces.
        None if mailing.has_rounds() => Some(SizeClass::Large),
        announced => announced,
    }
}

/// What `mailing` still lacks before any piece of it can print.
fn lack(mailing: &Mailing, purpose: Purpose) -> Result<Option<Finding>> {
    let waiting = purpose.severity_of_waiting();
    let is_unnumbered = !mailing.has_numbers() && !has_malformed_numbers(mailing)?;

    let is_proof = matches!(purpose, Purpose::Print(OutputFormat::Png));
    if is_proof && is_unnumbered && !mailing.is_answered() {
        return Ok(Some(Finding::of(&kind::SPECIMEN_PROOF)));
    }

    if !mailing.is_answered()
        && let Some(awaited) = asked_of_bpost(mailing)
    {
        let finding = Finding::of(&kind::RESPONSE_NEEDED).at_most(waiting);
        return Ok(Some(
            finding.value(format_args!("it asks bpost for {awaited}")),
        ));
    }

    if !is_unnumbered {
        return Ok(None);
    }

    // A bare list is on its way to being numbered; bpost would reject a request like this.
    let finding = Finding::of(&kind::MAILING_WITHOUT_NUMBERS);
    if mailing.is_table() {
        Ok(Some(finding.at_most(waiting)))
    } else {
        Ok(Some(finding))
    }
}

fn asked_of_bpost(mailing: &Mailing) -> Option<&'static str> {
    if mailing.generated_digits.is_some() {
        Some("MAIL ID numbers")
    } else if mailing.sequenced {
        Some("sequence references")
    } else {
        None
    }
}

fn has_malformed_numbers(mailing: &Mailing) -> Result<bool> {
    let mut found = false;
    mailing.for_each(|_, piece| {
        found |= piece.has(Field::Number);
        Ok(())
    })?;
    Ok(found)
}

/// The finding if the template is for Small pieces and the request for Large, or the reverse.
pub(super) fn other_format(mailing: &Mailing, layout: &Layout) -> Option<Finding> {
    let announced = mailing.size_class?;
    let real = layout.design().size_class()?;
    if real == announced {
        return None;
    }

    let finding = Finding::of(&kind::TEMPLATE_OF_OTHER_FORMAT)
        .value(format_args!(
            "template {} is {real:?}",
            layout.template.name()
        ))
        .limit(format_args!("{announced:?}"));
    Some(mailing.locate(finding))
}
