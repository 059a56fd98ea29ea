//! Writing planned sheets: inspected and drawn in parallel, bound in order.

use std::io::Write;

use super::bundles::Bundle;
use super::inspect::{BATCH, Desk, Inspector};
use crate::finding::{Findings, IoContext, Result, counted};
use crate::layout::drawing::{Drawing, Point};
use crate::mailing::Piece;
use crate::output::impose::{Content, Slot};
use crate::output::target::Output;
use crate::output::{Binder, Document, Pen};
use crate::support::csv_report::push_row;
use crate::support::parallel;
use crate::support::progress::Progress;
use crate::support::staged::{Pending, Staged};

pub(super) const MANIFEST_HEADER: &[u8] =
    b"position,seq,number,reference,file,page,slot,messages,mailing\n";

/// What is the same for every file of a run.
pub(super) struct Press<'a> {
    pub inspector: &'a Inspector,
    pub bundles: &'a [Bundle],
    pub crop_marks: Option<Drawing>,
    pub pages_per_sheet: usize,
    pub progress: &'a Progress,
    pub total: u64,
}

/// What the files so far have come to.
#[derive(Default)]
pub(super) struct Tally {
    pub findings: Findings,
    pub pieces: u64,
    pub manifest: Option<Staged>,
}

/// What a batch of sheets adds to the tally.
#[derive(Default)]
struct Yield {
    findings: Findings,
    pieces: u64,
    manifest: Option<Vec<u8>>,
}

impl<'a> Press<'a> {
    /// Writes one file. After an error among the findings it only inspects, to find the others.
    pub fn write<D: Document>(
        &self,
        document: &D,
        slots: &[Slot],
        output: &Output,
        tally: &mut Tally,
    ) -> Result<Option<Pending>> {
        let per_sheet = self.inspector.layout.slots.len();
        let sheets_per_batch = (BATCH / per_sheet / self.pages_per_sheet).max(1);
        let file_name = output
            .path()
            .and_then(|path| path.file_name())
            .map_or("-".into(), |name| name.to_string_lossy());
        let (name, with_manifest) = (output.name(), tally.manifest.is_some());
        output.write(|out| {
            let mut binder = document.binder();
            parallel::ordered(
                slots
                    .chunks(sheets_per_batch * per_sheet)
                    .enumerate()
                    .map(Ok),
                || (Desk::default(), document.pen()),
                |(desk, pen), (batch, slots)| {
                    let mut made = Yield {
                        manifest: with_manifest.then(Vec::new),
                        ..Yield::default()
                    };
                    for (sheet, index) in slots.chunks(per_sheet).zip(batch * sheets_per_batch..) {
                        self.sheet(desk, pen, index, sheet, &file_name, &mut made)?;
                        pen.end_sheet().on("write", &name)?;
                    }
                    Ok((pen.take().on("write", &name)?, made))
                },
                |(batch, made)| {
                    tally.findings.merge(made.findings);
                    tally.pieces += made.pieces;
                    self.progress.report(tally.pieces, self.total);
                    if tally.findings.has_errors() {
                        return Ok(());
                    }
                    if let Some((file, rows)) = tally.manifest.as_mut().zip(made.manifest) {
                        file.write_all(&rows).on("write", file.target())?;
                    }
                    binder.append(batch, out).on("write", &name)
                },
            )?;
            if tally.findings.has_errors() {
                Ok(())
            } else {
                binder.finish(out).on("write", &name)
            }
        })
    }

    fn sheet(
        &self,
        desk: &mut Desk<'a>,
        pen: &mut impl Pen,
        index: usize,
        slots: &[Slot],
        file: &str,
        made: &mut Yield,
    ) -> Result<()> {
        let Inspector {
            layout,
            mailings,
            letters,
            ..
        } = self.inspector;
        let letter = match (letters, slots[0].content()) {
            (Some(_), Content::Piece(rank)) => Some(mailings.request_index(rank)),
            _ => None,
        };
        pen.begin_sheet(index, letter);
        for ((slot, &origin), slot_number) in slots.iter().zip(&layout.slots).zip(1..) {
            match slot.content() {
                Content::Blank => {}
                Content::Separator(bundle) => pen.marks(origin, &self.separator(bundle)?),
                Content::Piece(rank) => {
                    let mut findings = Findings::default();
                    let head = self
                        .bundles
                        .binary_search_by_key(&rank, |bundle| bundle.ranks.start);
                    if let Some((piece, label)) =
                        self.inspector
                            .inspect(rank, head.is_ok(), desk, &mut findings)?
                    {
                        pen.piece(origin, label);
                        if let Some(rows) = &mut made.manifest {
                            let place = [rank + 1, index * self.pages_per_sheet + 1, slot_number];
                            manifest_row(rows, &piece, &label.barcode_text, file, place);
                        }
                    }
                    made.findings.merge(findings);
                    made.pieces += 1;
                }
            }
        }
        if let Some(marks) = &self.crop_marks {
            pen.marks(Point::default(), marks);
        }
        Ok(())
    }

    fn separator(&self, index: usize) -> Result<Drawing> {
        let Bundle {
            ranks,
            name,
            pieces,
        } = &self.bundles[index];
        let details = format!(
            "{}, positions {} to {}",
            counted(*pieces as u64, "piece"),
            ranks.start + 1,
            ranks.end
        );
        self.inspector.layout.separator(
            name,
            &format!("Bundle {} of {}\n{details}", index + 1, self.bundles.len()),
        )
    }
}

fn manifest_row(
    rows: &mut Vec<u8>,
    piece: &Piece<'_>,
    barcode: &str,
    file: &str,
    place: [usize; 3],
) {
    let [position, page, slot] = place.map(|number| number.to_string());
    let mut reference = String::new();
    piece.write_reference(&mut reference);
    let messages = piece.message_codes().collect::<Vec<_>>().join(" ");
    push_row(
        rows,
        [
            &position,
            &piece.seq.to_string(),
            barcode,
            &reference,
            file,
            &page,
            &slot,
            &messages,
            piece.mailing.reference.as_str(),
        ],
    );
}
