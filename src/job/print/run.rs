//! The steps of a print, check or calibration run.

use std::io::Write;
use std::path::{Path, PathBuf};

use hayro::RenderCache;

use super::PrintJob;
use super::backdrop::Backdrop;
use super::bundles::{self, Bundle};
use super::inspect::{self, Inspector, Mailings, Reject};
use super::letters::{self, Letters};
use super::press::{MANIFEST_HEADER, Press, Tally};
use crate::csv_report::push_row;
use crate::error::{Error, IoContext, Result};
use crate::exchange::request::Action;
use crate::exchange::{self, Syntax, schema};
use crate::finding::{Finding, Findings, Severity};
use crate::job::claims::Claims;
use crate::job::explain;
use crate::job::load::Documents;
use crate::job::report::{Report, Setup};
use crate::job::target::{Output, OutputFormat};
use crate::layout::Layout;
use crate::layout::drawing::Point;
use crate::layout::template::Template;
use crate::mailing::Mailing;
use crate::mailing::numbering::Survey;
use crate::mailing::preflight::Preflight;
use crate::mailing::round::BundleLevel;
use crate::output::impose::{Content, Run, Slot};
use crate::output::pdf::{MOST_OBJECTS, OutputProfile, Pdf};
use crate::output::png::Png;
use crate::output::zpl::Zpl;
use crate::output::{self};
use crate::rules::SizeClass;
use crate::staged::{self, Pending, Staged};
use crate::units::{Rect, counted, thousands};

pub(super) fn check(job: &PrintJob, report: &mut Report) -> Result<()> {
    job.guard_files(&[])?;
    let mut documents = Documents::read(&job.inputs, &job.table)?;
    report.answers = explain::answers(&documents);
    report.findings = std::mem::take(&mut documents.findings);
    documents.check_pairing()?;
    if let Some(path) = &job.affected {
        explain::write_affected(&documents, path)?;
    }
    let creates = documents
        .request
        .as_ref()
        .is_some_and(|request| request.actions.iter().any(Action::is_create));
    if let Some(response) = &documents.response {
        // What bpost said about a mailing to print comes with the join.
        let others = response.outcomes.iter().filter(|outcome| {
            !creates || job.mailing.is_none() && outcome.action != schema::MAILING_CREATE.name
        });
        others.for_each(|outcome| {
            report.findings.merge(if outcome.is_accepted() {
                outcome.findings.clone()
            } else {
                outcome.rejection()
            })
        });
        report.findings.merge(if creates {
            Findings::default()
        } else {
            response.general.findings.clone()
        });
    }
    // Once bpost has answered, its own verdict counts.
    let preflight = preflight(
        &documents,
        if documents.response.is_some() { Severity::Warning } else { Severity::Error },
        report,
    );
    let address_checks = documents
        .request
        .iter()
        .flat_map(|request| &request.actions)
        .filter(|action| !action.is_create());
    for Action { mailing, .. } in address_checks {
        let survey = Survey::of(std::slice::from_ref(mailing));
        mailing.for_each(|_, piece| {
            survey.check_seq(0, piece, &mut report.findings);
            preflight.check(piece, None, &mut report.findings);
            Ok(())
        })?;
        report.pieces += mailing.len() as u64;
    }
    if creates {
        let is_zpl = job.printer.as_ref().is_some_and(|printer| printer.0.zpl.is_some());
        let format = if is_zpl { OutputFormat::Zpl } else { OutputFormat::Pdf };
        let inspector = job.inspector(documents, format, preflight, true, report)?;
        Claims::check(job.ledger.as_ref(), &inspector.mailings.all, &mut report.findings)?;
        let ranks = job.ranks(&inspector.mailings)?;
        report.findings.merge(inspector.inspect_all(&ranks, false, &job.progress)?.0);
        report.pieces += ranks.len() as u64;
    }
    Ok(())
}

pub(super) fn print(job: &PrintJob, output: &Output, report: &mut Report) -> Result<()> {
    let format = output.chosen_format()?;
    job.guard_format(format, output)?;
    job.guard_files(std::slice::from_ref(output))?;
    let profile = job.output_profile.as_deref().map(OutputProfile::read).transpose()?;
    let documents = Documents::read(&job.inputs, &job.table)?;
    let preflight = preflight(&documents, Severity::Warning, report);
    let inspector = job.inspector(documents, format, preflight, false, report)?;
    let Inspector { layout, mailings, .. } = &inspector;
    let per_sheet = layout.slots.len();
    job.arrangement.validate(per_sheet)?;
    if profile.is_some() && per_sheet > 1 {
        return Err(Error::usage(
            "PDF/VT has a document part for each piece, so it needs a template with one piece a page",
        ));
    }

    let claims = Claims::check(job.ledger.as_ref(), &mailings.all, &mut report.findings)?;
    // A proof is not mailed, so it claims no numbers.
    let mut claims = claims.filter(|_| format != OutputFormat::Png);

    // A file is checked while it is written, and dropped on an error. Anything else is checked first.
    let mut ranks = job.ranks(mailings)?;
    let doomed = report.findings.has_errors();
    let checked_first =
        doomed || job.rejects.is_some() || output.is_stream() || format == OutputFormat::Png;
    let mut rejects = Vec::new();
    if checked_first {
        let findings;
        (findings, rejects) =
            inspector.inspect_all(&ranks, job.rejects.is_some(), &job.progress)?;
        report.findings.merge(findings);
        if doomed
            || report.findings.has_errors()
                && (job.rejects.is_none() || rejects.len() == ranks.len())
        {
            return Err(Error::Invalid(Findings::default()));
        }
    }
    let rejected: Vec<u32> = rejects.iter().map(|reject| reject.rank).collect();
    ranks.retain(|rank| rejected.binary_search(rank).is_err());
    let bundles = job.bundles(mailings, &rejected)?;
    let files = job.plan(format, mailings, ranks, &bundles, per_sheet);
    let numbered = job.arrangement.split.is_some() || files.len() > 1;
    let outputs: Vec<Output> = (1..=files.len())
        .map(|number| if numbered { output.part(number, files.len()) } else { output.clone() })
        .collect();
    job.guard_files(&outputs)?;

    let letters = inspector.letters.as_ref().map(Letters::pages);
    let pages_per_sheet = letters.map_or(1, |letters| letters.pages);
    let total =
        files.iter().flatten().filter(|slot| matches!(slot.content(), Content::Piece(_))).count()
            as u64;
    let crop_marks = job.crop_marks.then(|| layout.crop_marks()).transpose()?;
    let press = Press {
        inspector: &inspector,
        bundles: &bundles,
        crop_marks,
        pages_per_sheet,
        progress: &job.progress,
        total,
    };
    let zpl = (format == OutputFormat::Zpl).then(|| Zpl::new(layout)).transpose()?;
    let manifest =
        job.manifest.as_deref().map(|path| staged_with(path, MANIFEST_HEADER)).transpose()?;
    claims.take_if(|_| output.is_stream()).map_or(Ok(()), Claims::record)?;
    let (mut tally, mut pending) = (Tally { manifest, ..Tally::default() }, Vec::new());
    for (slots, output) in files.iter().zip(&outputs) {
        let sheets = slots.len() / per_sheet;
        let groups = profile.as_ref().map(|_| document_groups(slots, mailings, &bundles));
        let pdf = Pdf::new(layout, sheets, letters, profile.as_ref().zip(groups.as_deref()));
        if zpl.is_none() && pdf.object_count() > MOST_OBJECTS {
            report.findings.push(too_many_objects(output, pdf.object_count()));
        }
        pending.extend(match (&zpl, format) {
            (Some(zpl), _) => press.write(zpl, slots, output, &mut tally),
            (None, OutputFormat::Png) => {
                press.write(&Png { pdf, layout, guides: job.guides }, slots, output, &mut tally)
            }
            (None, _) => press.write(&pdf, slots, output, &mut tally),
        }?);
        report.pages += (sheets * pages_per_sheet) as u64;
    }
    let findings = tally.findings.into_result()?;
    report.findings.merge(if checked_first { Findings::default() } else { findings });

    // The lists first, so that whoever sees the print data finds them too.
    let mut lists: Vec<Staged> = tally.manifest.into_iter().collect();
    if let Some(path) = &job.rejects {
        lists.push(staged_with(path, &reject_list(mailings, &rejects))?);
    }
    if let Some(path) = &job.bundle_list {
        lists.push(staged_with(path, &bundles::list(mailings, job.level(), &bundles)?)?);
    }
    let lists = lists.into_iter().map(Staged::finish).collect::<Result<Vec<_>>>()?;
    claims.map_or(Ok(()), Claims::record)?;
    lists.into_iter().chain(pending).try_for_each(Pending::commit)?;

    (report.pieces, report.skipped, report.labels) =
        (tally.pieces, rejects.len() as u64, zpl.is_some());
    report.files = outputs.iter().filter_map(|output| output.path().map(PathBuf::from)).collect();
    report.destination = Some(match &outputs[..] {
        [first, .., last] => format!(
            "{}, {} to {}",
            counted(outputs.len() as u64, "file"),
            first.name(),
            last.name()
        ),
        _ => outputs.first().unwrap_or(output).name(),
    });
    let next = output.part(files.len() + 1, files.len());
    if numbered && next.path().is_some_and(Path::exists) {
        let finding =
            Finding::warning("stale-file", "a part of an earlier, longer run is still there")
                .file(next.name());
        report
            .findings
            .push(finding.fix("remove it and those after it, or their pieces print twice"));
    }
    Ok(())
}

pub(super) fn calibrate(job: &PrintJob, output: &Output) -> Result<()> {
    let format = output.chosen_format()?;
    job.guard_format(format, output)?;
    let (layout, _) = job.layout(format, None)?;
    let sheet = layout.calibration_sheet()?;
    let pdf = Pdf::new(&layout, 1, None, None);
    let written = output.write(|out| {
        match format {
            OutputFormat::Zpl => output::write_marks(&Zpl::new(&layout)?, &sheet, out),
            OutputFormat::Png => {
                output::write_marks(&Png { pdf, layout: &layout, guides: false }, &sheet, out)
            }
            OutputFormat::Pdf | OutputFormat::Svg => output::write_marks(&pdf, &sheet, out),
        }
        .on("write", output.name())
    });
    written?.map_or(Ok(()), Pending::commit)
}

/// Reports what bpost would say of the request's name, header and actions, none graver than
/// `objection`. Returns the same judge for its addresses.
fn preflight(documents: &Documents, objection: Severity, report: &mut Report) -> Preflight {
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
    Preflight {
        objection,
        txt: documents.request.as_ref().is_some_and(|request| request.syntax == Syntax::Txt),
    }
}

impl PrintJob {
    fn level(&self) -> BundleLevel {
        self.bundle_level.unwrap_or(BundleLevel::Office)
    }

    fn guard_format(&self, format: OutputFormat, output: &Output) -> Result<()> {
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
    fn guard_files(&self, outputs: &[Output]) -> Result<()> {
        let mut taken: Vec<&Path> = self.inputs.iter().filter_map(|input| input.path()).collect();
        taken.extend(
            self.letters
                .iter()
                .map(|letters| letters.0.as_path())
                .chain(self.output_profile.as_deref()),
        );
        taken.extend(self.selection.as_ref().and_then(|selection| selection.file()));
        taken.extend(self.ledger.as_ref().map(|ledger| ledger.path()));
        taken.extend(self.template.iter().flat_map(Template::files));
        let lists = [&self.manifest, &self.rejects, &self.bundle_list, &self.affected]
            .into_iter()
            .filter_map(Option::as_deref);
        for (path, is_list) in lists
            .map(|path| (path, true))
            .chain(outputs.iter().filter_map(|output| Some((output.path()?, false))))
        {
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

    fn layout(&self, format: OutputFormat, class: Option<SizeClass>) -> Result<(Layout, Findings)> {
        let default = match (format, class) {
            (OutputFormat::Zpl, _) => "label-100x50",
            _ if self.letters.is_some() => "a4-window-right",
            (_, Some(SizeClass::Large)) => "c4",
            _ => "dl",
        };
        let template = self.template.clone().map_or_else(|| Template::load(default), Ok)?;
        Layout::new(template, format.printer(self.printer.as_ref())?.0)
    }

    /// Joins the mailings and sets up their checks. What holds for all pieces goes into `report`.
    fn inspector(
        &self,
        mut documents: Documents,
        format: OutputFormat,
        preflight: Preflight,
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
            mailing.size_class.or(mailing.has_rounds().then_some(SizeClass::Large))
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
            && layout.printer.zpl.as_ref().is_some_and(|options| options.resident_font)
        {
            let finding = Finding::warning(
                "address-type",
                "the printer's resident font is bold and narrow, and its real widths are not checked",
            );
            report
                .findings
                .push(finding.fix("check a printed label, or set zpl.resident_font = false"));
        }
        for (index, mailing) in mailings.iter().enumerate() {
            report.findings.extend(inspect::lack(
                mailing,
                survey.first_number(index).is_some(),
                checking,
            )?);
            if let Some((announced, real)) =
                mailing.size_class.zip(layout.design().size_class()).filter(|pair| pair.0 != pair.1)
            {
                let finding = Finding::warning(
                    "format",
                    "the template's size is not the format that the request announces",
                )
                .value(format_args!("template {} is {real:?}", layout.template.name()))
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
            .map(|codes| mailings.iter().map(|mailing| codes.class_for(mailing)).collect())
            .transpose()?;
        let mailings = Mailings::new(mailings);
        let letters = self
            .letters
            .as_ref()
            .map(|(path, pages)| Letters::open(path, *pages, mailings.len(), &layout))
            .transpose()?;
        let artwork = artwork(&layout)
            .map_err(|finding| finding.file(format_args!("template {}", layout.template.name())))?;
        let edge_marks = self.edge_marks.then(|| self.level());
        Ok(Inspector {
            mailings,
            layout,
            letters,
            survey,
            preflight,
            presort: documents.presort.zip(classes),
            artwork,
            edge_marks,
        })
    }

    fn ranks(&self, mailings: &Mailings) -> Result<Vec<u32>> {
        self.selection.as_ref().map_or_else(
            || Ok((0..mailings.len() as u32).collect()),
            |selection| selection.ranks(mailings),
        )
    }

    fn bundles(&self, mailings: &Mailings, rejected: &[u32]) -> Result<Vec<Bundle>> {
        let required = self.separators
            || self.edge_marks
            || self.bundle_list.is_some()
            || self.bundle_level.is_some();
        if !required && self.arrangement.split.is_none() && self.output_profile.is_none() {
            return Ok(Vec::new());
        }
        let bundles = bundles::find(mailings, self.level(), rejected)?;
        if required && bundles.is_empty() {
            Err(bundles::none_at(self.level()))
        } else {
            Ok(bundles)
        }
    }

    /// The slots of each file.
    fn plan(
        &self,
        format: OutputFormat,
        mailings: &Mailings,
        ranks: Vec<u32>,
        bundles: &[Bundle],
        per_sheet: usize,
    ) -> Vec<Vec<Slot>> {
        let run_of = |mailing: usize| {
            let (mut run, mut current) = (Run::default(), None);
            for rank in
                bundles::within(&ranks, mailings.ranks(mailing)).iter().map(|&rank| rank as usize)
            {
                if let Some(bundle) = bundle_of(bundles, rank)
                    .filter(|&bundle| current.replace(bundle) != Some(bundle))
                {
                    run.bundle_starts.push(run.slots.len());
                    run.slots.extend(self.separators.then_some(Slot::separator(bundle)));
                }
                run.slots.push(Slot::piece(rank));
            }
            run
        };
        let runs: Vec<Run> = (0..mailings.all.len()).map(run_of).collect();
        drop(ranks);
        let files = self.arrangement.files(&runs, per_sheet);
        if format != OutputFormat::Png {
            return files;
        }
        // A proof is of the first sheet, or of every sheet that the chosen pieces fill.
        let sheets = files.iter().flat_map(|file| file.chunks(per_sheet));
        sheets
            .take(if self.selection.is_some() { usize::MAX } else { 1 })
            .map(<[Slot]>::to_vec)
            .collect()
    }
}

fn bundle_of(bundles: &[Bundle], rank: usize) -> Option<usize> {
    let index = bundles.partition_point(|bundle| bundle.ranks.end <= rank);
    bundles.get(index).is_some_and(|bundle| bundle.ranks.contains(&rank)).then_some(index)
}

/// The first sheet of each bundle, or of each mailing that has none, in a file of one piece a sheet.
fn document_groups(slots: &[Slot], mailings: &Mailings, bundles: &[Bundle]) -> Vec<usize> {
    let group = |slot: &Slot| match slot.content() {
        Content::Piece(rank) => bundle_of(bundles, rank).ok_or_else(|| mailings.locate(rank).0),
        Content::Separator(bundle) => Ok(bundle),
        Content::Blank => Err(usize::MAX),
    };
    (0..slots.len())
        .filter(|&sheet| sheet == 0 || group(&slots[sheet]) != group(&slots[sheet - 1]))
        .collect()
}

fn artwork(layout: &Layout) -> Result<Option<Backdrop>, Finding> {
    let Some(page) = layout.template.artwork().and_then(|pdf| pdf.pages().first()) else {
        return Ok(None);
    };
    letters::unstampable(page).map_or(Ok(()), Err)?;
    let area = Rect::at(0, 0, layout.piece.x, layout.piece.y);
    Backdrop::draw(page, &RenderCache::new(), layout, Point::default(), area, "the artwork")
        .map(Some)
}

fn too_many_objects(output: &Output, count: usize) -> Finding {
    Finding::warning("pdf-objects", "the PDF has more objects than Acrobat and some RIPs open")
        .file(output.name())
        .value(thousands(count as u64))
        .limit(thousands(MOST_OBJECTS as u64))
        .fix("write several files with --split 1000000")
}

fn staged_with(path: &Path, bytes: &[u8]) -> Result<Staged> {
    let mut file = Staged::create(path)?;
    file.write_all(bytes).on("write", path).map(|()| file)
}

fn reject_list(mailings: &Mailings, rejects: &[Reject]) -> Vec<u8> {
    let mut rows = b"position,seq,number,line,code,reason,mailing\n".to_vec();
    for Reject { rank, code, reason } in rejects {
        let (entry, mailing) =
            (mailings.entry(*rank as usize), &mailings.all[mailings.locate(*rank as usize).0]);
        let [position, seq, line] =
            [rank + 1, entry.seq, entry.line].map(|number| number.to_string());
        let number = entry.number.map(|number| number.barcode_text()).unwrap_or_default();
        push_row(
            &mut rows,
            [&position, &seq, &number, &line, code, reason, &mailing.reference].map(String::as_str),
        );
    }
    rows
}
