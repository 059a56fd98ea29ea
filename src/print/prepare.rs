//! From a job's options and files to the inspector of its pieces.

use std::path::Path;

use hayro::RenderCache;

use super::backdrop::Backdrop;
use super::inspect::{Inspector, Mailings};
use super::letters::Letters;
use super::report::{Report, Setup};
use super::{PrintJob, inspect};
use crate::document::source_page;
use crate::exchange::pairing::Documents;
use crate::exchange::{self, Syntax};
use crate::finding::{Error, Finding, Findings, Result, Severity};
use crate::layout::Layout;
use crate::layout::drawing::Point;
use crate::layout::template::Template;
use crate::mailing::Mailing;
use crate::mailing::address_check::AddressCheck;
use crate::mailing::survey::Survey;
use crate::output::target::{Output, OutputFormat};
use crate::rules::SizeClass;
use crate::support::staged;
use crate::support::units::Rect;

/// Reports what bpost would say of the request's name, header and actions, none graver than
/// `objection`. Returns the same judge for its addresses.
pub(super) fn preflight(
    documents: &Documents,
    objection: Severity,
    report: &mut Report,
) -> AddressCheck {
    if let Some(request) = &documents.request {
        // Its notes are advice on uploading.
        let findings = exchange::preflight::check(request).capped(objection);
        report.findings.extend(
            findings
                .iter()
                .filter(|finding| {
                    objection == Severity::Error || finding.severity() > Severity::Note
                })
                .cloned(),
        );
    }
    AddressCheck {
        objection,
        txt: documents
            .request
            .as_ref()
            .is_some_and(|request| request.syntax == Syntax::Txt),
    }
}

impl PrintJob {
    pub(super) fn guard_format(&self, format: OutputFormat, output: &Output) -> Result<()> {
        let several = self.arrangement.split.is_some();
        let fault = match format {
            OutputFormat::Svg => "SVG is for a single barcode; print to PDF, ZPL or PNG",
            _ if several && output.is_stream() => {
                "--split writes files, so it needs a file name as output"
            }
            OutputFormat::Pdf | OutputFormat::Zpl if self.guides => {
                "--guides is for a PNG proof; they must never reach real mail"
            }
            OutputFormat::Zpl | OutputFormat::Png if self.output_profile.is_some() => {
                "an output profile is for PDF"
            }
            OutputFormat::Zpl if self.letters.is_some() => "letters can only be written as PDF",
            _ => return Ok(()),
        };
        Err(Error::usage(fault))
    }

    /// Refuses to write over an input, or two outputs to one file.
    pub(super) fn guard_files(&self, outputs: &[Output]) -> Result<()> {
        let mut taken: Vec<&Path> = self
            .inputs
            .iter()
            .filter_map(|input| input.path())
            .collect();
        taken.extend(
            self.letters
                .iter()
                .map(|letters| letters.0.as_path())
                .chain(self.output_profile.as_deref()),
        );
        taken.extend(
            self.selection
                .as_ref()
                .and_then(|selection| selection.file()),
        );
        taken.extend(self.ledger.as_ref().map(|ledger| ledger.path()));
        taken.extend(self.template.iter().flat_map(Template::files));
        let lists = [
            &self.manifest,
            &self.rejects,
            &self.bundle_list,
            &self.affected,
        ]
        .into_iter()
        .filter_map(Option::as_deref);
        for (path, is_list) in lists.map(|path| (path, true)).chain(
            outputs
                .iter()
                .filter_map(|output| Some((output.path()?, false))),
        ) {
            if taken.iter().any(|other| staged::same_file(path, other)) {
                return Err(Error::usage(format!(
                    "{} is also an input or another output; choose another name",
                    path.display()
                )));
            }
            taken.extend(is_list.then_some(path));
        }
        Ok(())
    }

    pub(super) fn layout(
        &self,
        format: OutputFormat,
        class: Option<SizeClass>,
    ) -> Result<(Layout, Findings)> {
        let default = match (format, class) {
            (OutputFormat::Zpl, _) => "label-100x50",
            _ if self.letters.is_some() => "a4-window-right",
            (_, Some(SizeClass::Large)) => "c4",
            _ => "dl",
        };
        let template = self
            .template
            .clone()
            .map_or_else(|| Template::load(default), Ok)?;
        Layout::new(template, format.printer(self.printer.as_ref())?.0)
    }

    /// Joins the mailings and sets up their checks. What holds for all pieces goes into `report`.
    pub(super) fn inspector(
        &self,
        mut documents: Documents,
        format: OutputFormat,
        preflight: AddressCheck,
        checking: bool,
        report: &mut Report,
    ) -> Result<Inspector> {
        let mailings = documents.take_mailings(self.mailing.as_deref());
        report.findings.merge(documents.findings);
        let mut mailings = mailings?;
        if let Some(key) = self.sort {
            mailings
                .iter_mut()
                .try_for_each(|mailing| mailing.sort(key, documents.presort.as_ref()))?;
        }
        let survey = Survey::of(&mailings);
        // A table does not say, but Round & Sequence is for Large pieces.
        let class_of = |mailing: &Mailing| {
            mailing
                .size_class
                .or(mailing.has_rounds().then_some(SizeClass::Large))
        };
        let (layout, findings) = self.layout(format, mailings.first().and_then(class_of))?;
        report.findings.merge(findings);
        let (template, printer) = (layout.template.name().into(), layout.printer.name.clone());
        report.setup = Some(Setup {
            template,
            printer,
            module_mm: (layout.pitch.mm(layout.module).0 * 1e4).round() / 1e4,
        });
        if format == OutputFormat::Zpl
            && layout
                .printer
                .zpl
                .as_ref()
                .is_some_and(|options| options.resident_font)
        {
            let finding = Finding::warning(
                "address-type",
                "the printer's resident font is bold and narrow, and its real widths are not checked",
            );
            report
                .findings
                .push(finding.fix("check a printed label, or set zpl.resident_font = false"));
        }
        let mut waiting = Vec::new();
        for (index, mailing) in mailings.iter().enumerate() {
            let lack = inspect::lack(mailing, survey.first_number(index).is_some(), checking)?;
            waiting.push(lack.is_some());
            report.findings.extend(lack);
            if let Some((announced, real)) = mailing
                .size_class
                .zip(layout.design().size_class())
                .filter(|pair| pair.0 != pair.1)
            {
                let finding = Finding::warning(
                    "format",
                    "the template's size is not the format that the request announces",
                )
                .value(format_args!(
                    "template {} is {real:?}",
                    layout.template.name()
                ))
                .limit(format_args!("{announced:?}"));
                report.findings.push(
                    mailing
                        .locate(finding)
                        .fix("choose another --template, or correct the request"),
                );
            }
        }
        let classes = documents
            .presort
            .as_ref()
            .map(|codes| {
                mailings
                    .iter()
                    .map(|mailing| codes.class_for(mailing))
                    .collect()
            })
            .transpose()?;
        let mailings = Mailings::new(mailings);
        let letters = self
            .letters
            .as_ref()
            .map(|(path, pages)| Letters::open(path, *pages, &mailings, &layout))
            .transpose()?;
        if self.arrangement.reverse && letters.as_ref().is_some_and(|it| it.pages().pages > 1) {
            let finding = Finding::warning(
                "reverse-letters",
                "the letters are reversed, but not the pages in each",
            );
            report.findings.push(finding.fix("unless each letter is one duplex sheet, use the printer's own reverse order instead"));
        }
        let in_template =
            |finding: Finding| finding.file(format_args!("template {}", layout.template.name()));
        let artwork = artwork(&layout).map_err(in_template)?;
        let unseen = layout
            .template
            .artwork_page()
            .and_then(source_page::unseen_text);
        report.findings.extend(unseen.map(in_template));
        let edge_marks = self.edge_marks.then(|| self.level());
        Ok(Inspector {
            mailings,
            layout,
            letters,
            survey,
            waiting,
            preflight,
            presort: documents.presort.zip(classes),
            artwork,
            edge_marks,
        })
    }
}

fn artwork(layout: &Layout) -> Result<Option<Backdrop>, Finding> {
    let Some(page) = layout.template.artwork_page() else {
        return Ok(None);
    };
    source_page::unstampable(page).map_or(Ok(()), Err)?;
    let area = Rect::at(0, 0, layout.piece.x, layout.piece.y);
    Backdrop::draw(
        page,
        &RenderCache::new(),
        layout,
        Point::default(),
        area,
        "the artwork",
    )
    .map(Some)
}
