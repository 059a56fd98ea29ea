//! The steps of a print or calibration run.

use std::io::Write;
use std::path::{Path, PathBuf};

use super::inspect::{Inspector, Mailings, Reject};
use super::letters::Letters;
use super::plan::document_groups;
use super::prepare::preflight;
use super::press::{MANIFEST_HEADER, Press, Tally};
use super::report::Report;
use super::{PrintJob, bundles};
use crate::finding::{Error, Finding, Findings, IoContext, Result, Severity, counted, thousands};
use crate::ledger::claims::Claims;
use crate::output;
use crate::output::impose::Content;
use crate::output::pdf::{MOST_OBJECTS, OutputProfile, Pdf};
use crate::output::png::Png;
use crate::output::target::{Output, OutputFormat};
use crate::output::zpl::Zpl;
use crate::support::csv_report::push_row;
use crate::support::staged::{Pending, Staged};

pub(super) fn print(job: &PrintJob, output: &Output, report: &mut Report) -> Result<()> {
    let format = output.chosen_format()?;
    job.guard_format(format, output)?;
    job.guard_files(std::slice::from_ref(output))?;
    let profile = job
        .output_profile
        .as_deref()
        .map(OutputProfile::read)
        .transpose()?;
    let documents = crate::input::read_all(&job.inputs, &job.table)?;
    let preflight = preflight(&documents, Severity::Warning, report);
    let inspector = job.inspector(documents, format, preflight, false, report)?;
    let Inspector {
        layout, mailings, ..
    } = &inspector;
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
        .map(|number| {
            if numbered {
                output.part(number, files.len())
            } else {
                output.clone()
            }
        })
        .collect();
    job.guard_files(&outputs)?;

    let letters = inspector.letters.as_ref().map(Letters::pages);
    let pages_per_sheet = letters.map_or(1, |letters| letters.pages);
    let total = files
        .iter()
        .flatten()
        .filter(|slot| matches!(slot.content(), Content::Piece(_)))
        .count() as u64;
    let crop_marks = job.crop_marks.then(|| layout.crop_marks()).transpose()?;
    let press = Press {
        inspector: &inspector,
        bundles: &bundles,
        crop_marks,
        pages_per_sheet,
        progress: &job.progress,
        total,
    };
    let zpl = (format == OutputFormat::Zpl)
        .then(|| Zpl::new(layout))
        .transpose()?;
    let manifest = job
        .manifest
        .as_deref()
        .map(|path| staged_with(path, MANIFEST_HEADER))
        .transpose()?;
    claims
        .take_if(|_| output.is_stream())
        .map_or(Ok(()), Claims::record)?;
    let (mut tally, mut pending) = (
        Tally {
            manifest,
            ..Tally::default()
        },
        Vec::new(),
    );
    for (slots, output) in files.iter().zip(&outputs) {
        let sheets = slots.len() / per_sheet;
        let groups = profile
            .as_ref()
            .map(|_| document_groups(slots, mailings, &bundles));
        let pdf = Pdf::new(
            layout,
            sheets,
            letters,
            profile.as_ref().zip(groups.as_deref()),
        );
        if zpl.is_none() && pdf.object_count() > MOST_OBJECTS {
            report
                .findings
                .push(too_many_objects(output, pdf.object_count()));
        }
        pending.extend(match (&zpl, format) {
            (Some(zpl), _) => press.write(zpl, slots, output, &mut tally),
            (None, OutputFormat::Png) => press.write(
                &Png {
                    pdf,
                    layout,
                    guides: job.guides,
                },
                slots,
                output,
                &mut tally,
            ),
            (None, _) => press.write(&pdf, slots, output, &mut tally),
        }?);
        report.pages += (sheets * pages_per_sheet) as u64;
    }
    let findings = tally.findings.into_result()?;
    report.findings.merge(if checked_first {
        Findings::default()
    } else {
        findings
    });

    // The lists first, so that whoever sees the print data finds them too.
    let mut lists: Vec<Staged> = tally.manifest.into_iter().collect();
    if let Some(path) = &job.rejects {
        lists.push(staged_with(path, &reject_list(mailings, &rejects))?);
    }
    if let Some(path) = &job.bundle_list {
        lists.push(staged_with(
            path,
            &bundles::list(mailings, job.level(), &bundles)?,
        )?);
    }
    let lists = lists
        .into_iter()
        .map(Staged::finish)
        .collect::<Result<Vec<_>>>()?;
    claims.map_or(Ok(()), Claims::record)?;
    lists
        .into_iter()
        .chain(pending)
        .try_for_each(Pending::commit)?;

    (report.pieces, report.skipped, report.labels) =
        (tally.pieces, rejects.len() as u64, zpl.is_some());
    report.files = outputs
        .iter()
        .filter_map(|output| output.path().map(PathBuf::from))
        .collect();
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
        let finding = Finding::warning(
            "stale-file",
            "a part of an earlier, longer run is still there",
        )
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
            OutputFormat::Png => output::write_marks(
                &Png {
                    pdf,
                    layout: &layout,
                    guides: false,
                },
                &sheet,
                out,
            ),
            OutputFormat::Pdf | OutputFormat::Svg => output::write_marks(&pdf, &sheet, out),
        }
        .on("write", output.name())
    });
    written?.map_or(Ok(()), Pending::commit)
}

fn too_many_objects(output: &Output, count: usize) -> Finding {
    Finding::warning(
        "pdf-objects",
        "the PDF has more objects than Acrobat and some RIPs open",
    )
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
        let (entry, mailing) = (
            mailings.entry(*rank as usize),
            &mailings.all[mailings.locate(*rank as usize).0],
        );
        let [position, seq, line] =
            [rank + 1, entry.seq, entry.line].map(|number| number.to_string());
        let number = entry
            .number
            .map(|number| number.barcode_text())
            .unwrap_or_default();
        push_row(
            &mut rows,
            [
                &position,
                &seq,
                &number,
                &line,
                code,
                reason,
                &mailing.reference.to_string(),
            ]
            .map(String::as_str),
        );
    }
    rows
}
