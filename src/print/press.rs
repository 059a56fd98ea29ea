//! Writing the planned sets: inspected and drawn in parallel, bound in order.

use std::io::Write;
use std::iter;
use std::ops::Range;

use super::inspector::{BATCH, BundleHead, Desk, Inspector};
use super::job::PrintJob;
use super::paperwork::words;
use super::plan::{Plan, PlannedFile};
use crate::finding::{Finding, Findings, IoContext, Result, kind, thousands};
use crate::layout::drawing::{Drawing, Point};
use crate::mailing::manifest::ManifestRow;
use crate::output::impose::SlotContent;
use crate::output::pdf::{MOST_OBJECTS, OutputProfile, Pdf};
use crate::output::png::Png;
use crate::output::target::{Output, OutputFormat};
use crate::output::zpl::Zpl;
use crate::output::{Binder, Pen, PrintFile};
use crate::support::parallel;
use crate::support::staged::{Pending, Staged};

/// A run that is ready for its first byte.
pub(super) struct Press<'a> {
    sets: SetMaker<'a>,
    writer: Writer<'a>,
    profile: Option<&'a OutputProfile>,
    manifest: Option<Staged>,
    /// Of a proof that is only for a screen.
    pub most_dpi: Option<f64>,
}

enum Writer<'a> {
    Pdf,
    Png,
    /// One serves all files.
    Zpl(Box<Zpl<'a>>),
}

/// What the press has made. No file has its name yet, and dropping this removes them all.
#[derive(Default)]
pub(super) struct Pressed {
    /// About the pieces. With an error among them, the files are incomplete.
    pub findings: Findings,
    pub files: Vec<Pending>,
    pub manifest: Option<Staged>,
    pub paperwork: Vec<Pending>,
    pieces: u64,
}

impl<'a> Press<'a> {
    pub fn new(
        job: &'a PrintJob,
        inspector: &'a Inspector,
        plan: &'a Plan,
        format: OutputFormat,
        profile: Option<&'a OutputProfile>,
    ) -> Result<Self> {
        let layout = &inspector.layout;

        let mut crop_marks = None;
        if job.crop_marks {
            crop_marks = Some(layout.crop_marks()?);
        }

        let writer = match format {
            OutputFormat::Zpl => Writer::Zpl(Box::new(Zpl::new(layout)?)),
            OutputFormat::Png => Writer::Png,
            OutputFormat::Pdf | OutputFormat::Svg => Writer::Pdf,
        };

        let mut manifest = None;
        if let Some(path) = &job.manifest {
            let mut header = Vec::new();
            ManifestRow::push_csv_header(&mut header);
            let file = manifest.insert(Staged::create(path)?);
            file.write_all(&header).on("write", path)?;
        }

        Ok(Self {
            sets: SetMaker {
                job,
                inspector,
                plan,
                crop_marks,
                total: plan.pieces(),
            },
            writer,
            profile,
            manifest,
            most_dpi: None,
        })
    }

    /// Writes every file of the plan. `findings` gets what is found about the files themselves.
    pub fn write_all(mut self, stream: &mut dyn Write, findings: &mut Findings) -> Result<Pressed> {
        let mut pressed = Pressed {
            manifest: self.manifest.take(),
            ..Pressed::default()
        };

        for file in &self.sets.plan.files {
            let written = file.output.write(stream, |out| {
                self.write_file(file, out, &mut pressed, findings)
            })?;
            pressed.files.extend(written);
        }
        Ok(pressed)
    }

    fn write_file(
        &self,
        file: &PlannedFile,
        out: &mut dyn Write,
        pressed: &mut Pressed,
        findings: &mut Findings,
    ) -> Result<()> {
        let SetMaker {
            job,
            inspector,
            plan,
            ..
        } = self.sets;
        if let Writer::Zpl(zpl) = &self.writer {
            return self.sets.write(&**zpl, file, out, pressed);
        }

        let layout = &inspector.layout;
        let letters = inspector.stationery.letter_pages();
        let groups = self
            .profile
            .map(|_| plan.document_groups(file, &inspector.mailings));
        let mut pdf = Pdf::new(
            layout,
            file.pagination.clone(),
            letters,
            self.profile.zip(groups.as_deref()),
        );
        pdf.duplex = inspector.finishing.preference;
        findings.extend(too_many_objects(&pdf, &file.output));

        if let Writer::Png = self.writer {
            let mut proof = Png::new(pdf, layout)?;
            proof.most_dpi = self.most_dpi;
            proof.guides = job.guides;
            proof.clear_zone = inspector
                .finishing
                .marks
                .as_ref()
                .map(|marks| marks.clear_zone);
            proof.specimen = inspector.is_specimen;
            return self.sets.write(&proof, file, out, pressed);
        }
        self.sets.write(&pdf, file, out, pressed)
    }
}

fn too_many_objects(pdf: &Pdf<'_>, output: &Output) -> Option<Finding> {
    if pdf.object_count() <= MOST_OBJECTS {
        return None;
    }
    let finding = Finding::of(&kind::TOO_MANY_PDF_OBJECTS)
        .file(output.name())
        .value(thousands(pdf.object_count() as u64))
        .limit(thousands(MOST_OBJECTS as u64));
    Some(finding)
}

/// What is the same for every set of a run.
struct SetMaker<'a> {
    job: &'a PrintJob,
    inspector: &'a Inspector,
    plan: &'a Plan,
    crop_marks: Option<Drawing>,
    /// The pieces of the whole run.
    total: u64,
}

/// What a batch of sets brings besides its print data.
#[derive(Default)]
struct Tally {
    findings: Findings,
    pieces: u64,
    manifest_rows: Vec<u8>,
}

impl<'a> SetMaker<'a> {
    /// Writes one file. After an error among the findings it only inspects, to find the others.
    fn write<D: PrintFile>(
        &self,
        document: &D,
        file: &PlannedFile,
        out: &mut dyn Write,
        pressed: &mut Pressed,
    ) -> Result<()> {
        let name = file.output.name();
        let mut binder = document.binder();

        parallel::ordered(
            self.batches(file).map(Ok),
            || (Desk::default(), document.pen()),
            |(desk, pen), sets| {
                let mut tally = Tally::default();
                for set in sets {
                    self.draw_set(file, set, desk, pen, &mut tally)?;

                    let marks = self.inserter_marks(file, set)?;
                    if let Some(of_address_sheet) = marks.first() {
                        pen.marks(self.inspector.layout.slots[0], of_address_sheet);
                    }
                    let further_fronts = marks.get(1..).unwrap_or_default();
                    pen.end_set(further_fronts).on("write", &name)?;
                }
                Ok((pen.take().on("write", &name)?, tally))
            },
            |(sets, tally)| {
                pressed.findings.merge(tally.findings);
                pressed.pieces += tally.pieces;
                self.job.progress.report(pressed.pieces, self.total);
                if pressed.findings.has_errors() {
                    return Ok(());
                }

                if let Some(manifest) = &mut pressed.manifest {
                    let written = manifest.write_all(&tally.manifest_rows);
                    written.on("write", manifest.target())?;
                }
                binder.append(sets, out).on("write", &name)
            },
        )?;

        if pressed.findings.has_errors() {
            return Ok(());
        }
        binder.finish(out).on("write", &name)
    }

    /// The sets of each unit of parallel work.
    fn batches<'f>(
        &self,
        file: &'f PlannedFile,
    ) -> impl Iterator<Item = Range<usize>> + Send + use<'f> {
        let pages = (BATCH / self.plan.slots_per_sheet).max(1);
        let from = move |first: usize| {
            let is_in_file = first < file.pagination.sets();
            is_in_file.then(|| file.pagination.sets_within(first, pages))
        };
        iter::successors(from(0), move |batch| from(batch.end))
    }

    fn draw_set(
        &self,
        file: &PlannedFile,
        set: usize,
        desk: &mut Desk<'a>,
        pen: &mut impl Pen,
        tally: &mut Tally,
    ) -> Result<()> {
        let first_slot = set * self.plan.slots_per_sheet;
        pen.begin_set(set, self.letter_under(file.slots[first_slot].content()));

        for (index, &origin) in (first_slot..).zip(&self.inspector.layout.slots) {
            let rank = match file.slots[index].content() {
                SlotContent::Piece(rank) => rank,
                SlotContent::Separator(bundle) => {
                    pen.marks(origin, &self.separator(bundle)?);
                    continue;
                }
                SlotContent::Blank => continue,
            };

            let mut findings = Findings::default();
            let head = self.bundle_head(rank);
            if let Some(passed) = self.inspector.inspect(rank, head, desk, &mut findings)? {
                pen.piece(origin, passed.label);
                if self.job.manifest.is_some()
                    && let Some(number) = passed.piece.number
                {
                    let at = self.plan.whereabouts(self.inspector, file, index, rank);
                    let row = ManifestRow::new(&passed.piece, number, at);
                    row.push_csv(&mut tally.manifest_rows);
                }
            }
            tally.findings.merge(findings);
            tally.pieces += 1;
        }

        if let Some(marks) = &self.crop_marks {
            pen.marks(Point::default(), marks);
        }
        Ok(())
    }

    /// For each sheet of a letter. A separator goes in no envelope, and gets none.
    #[inline]
    fn inserter_marks(&self, file: &PlannedFile, set: usize) -> Result<Vec<Drawing>> {
        if let Some(&fed_before) = file.fed_before.get(set)
            && let SlotContent::Piece(rank) = file.slots[set].content()
        {
            let sheets = self.inspector.sheets_of(rank);
            return self
                .inspector
                .finishing
                .draw_marks(rank, sheets, fed_before);
        }
        Ok(Vec::new())
    }

    /// The pages of the letters that a set with this content is printed on.
    fn letter_under(&self, content: SlotContent) -> Option<Range<usize>> {
        match content {
            SlotContent::Piece(rank) if self.job.letters.is_some() => {
                Some(self.inspector.stationery.pages_of(rank))
            }
            _ => None,
        }
    }

    fn bundle_head(&self, rank: usize) -> BundleHead {
        if self.plan.bundles.starts_at(rank) {
            BundleHead::Planned
        } else {
            BundleHead::IfFlagged
        }
    }

    fn separator(&self, index: usize) -> Result<Drawing> {
        let bundles = &self.plan.bundles.all;
        let bundle = &bundles[index];

        let details = words::separator(
            index + 1,
            bundles.len(),
            bundle.pieces,
            bundle.ranks.start + 1,
            bundle.ranks.end,
        );
        let said = |phrase| words::said(&phrase, self.job.language);
        let title = words::bundle_name(&bundle.name);
        self.inspector
            .layout
            .separator(&said(title), &said(details))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Acrobat opens 8,388,607 objects (ISO 32000-1, table C.1), and a page takes two. Only the plan
    /// of such a file is made here, since writing it takes gigabytes.
    #[test]
    fn a_pdf_of_more_objects_than_acrobat_opens_is_warned_of() {
        let job = PrintJob::default();
        let layout = job
            .layout(OutputFormat::Pdf, None, &mut Findings::default())
            .unwrap();
        let finding_for =
            |pages| too_many_objects(&Pdf::plain(&layout, pages), &Output::file("big.pdf"));

        assert_eq!(finding_for(4_000_000), None);

        let finding = finding_for(4_200_000).unwrap();
        assert_eq!(finding.code(), "pdf-objects");
        assert_eq!(finding.places()[0].file.as_deref(), Some("big.pdf"));
        assert_eq!(finding.places()[0].limit.as_deref(), Some("8,388,607"));
    }
}
