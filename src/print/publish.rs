//! Giving a run's files their names, and its manifest to the caller.

use std::io::Write;
use std::path::Path;

use super::inspector::Inspector;
use super::job::{PrintJob, RowCallback};
use super::mailings::Mailings;
use super::plan::Plan;
use super::press::Pressed;
use super::screen::Rejects;
use crate::finding::{IoContext, Result};
use crate::mailing::Reader;
use crate::mailing::manifest::ManifestRow;
use crate::output::impose::SlotContent;
use crate::support::changeover::commit_together;
use crate::support::staged::{Pending, Staged};

/// All files of a run, whole and on disk, in the order in which they get their names.
pub(super) struct FinishedFiles(Vec<Pending>);

impl FinishedFiles {
    pub fn publish(self) -> Result<()> {
        commit_together(self.0)
    }
}

impl PrintJob {
    /// Adds the lists that the job asks for to what the press has made.
    pub(super) fn stage_lists(
        &self,
        pressed: Pressed,
        mailings: &Mailings,
        plan: &Plan,
        rejects: &Rejects,
    ) -> Result<FinishedFiles> {
        // The lists come first, so that whoever sees the print data finds them too.
        let mut files = Vec::new();
        if let Some(manifest) = pressed.manifest {
            files.push(manifest.finish()?);
        }
        if let Some(path) = &self.rejects {
            files.push(stage(path, &rejects.to_csv(mailings))?);
        }
        if let Some(path) = &self.bundle_list {
            let rows = plan.bundles.to_csv(mailings)?;
            files.push(stage(path, &rows)?);
        }

        files.extend(pressed.paperwork);
        files.extend(pressed.files);
        Ok(FinishedFiles(files))
    }

    /// Reads the printed pieces once more, since keeping their rows would take memory for each.
    pub(super) fn hand_over_rows(&self, inspector: &Inspector, plan: &Plan) -> Result<()> {
        let Some(RowCallback(callback)) = &self.row_callback else {
            return Ok(());
        };

        let mut reader = Reader::default();
        for file in &plan.files {
            for (index, slot) in file.slots.iter().enumerate() {
                if let SlotContent::Piece(rank) = slot.content()
                    && let piece = inspector.mailings.piece(rank, &mut reader)?
                    && let Some(number) = piece.number
                {
                    callback(ManifestRow::new(
                        &piece,
                        number,
                        plan.whereabouts(inspector, file, index, rank),
                    ));
                }
            }
        }
        Ok(())
    }
}

fn stage(path: &Path, bytes: &[u8]) -> Result<Pending> {
    let mut file = Staged::create(path)?;
    file.write_all(bytes).on("write", path)?;
    file.finish()
}
