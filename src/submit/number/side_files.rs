//! The files that the job writes beside its request, none of which may replace another file.

use std::path::{Path, PathBuf};

use super::job::NumberJob;
use crate::finding::{Error, Result};
use crate::submit::arguments::refuse_overwriting;
use crate::submit::request_file::RequestTarget;
use crate::table::{FindingsFile, RejectsFile};

/// Only in a workbook does Excel leave house number 1/3 and postcode 01000 alone.
const REJECTS_EXTENSION: &str = if cfg!(feature = "workbooks") {
    "rejects.xlsx"
} else {
    "rejects.csv"
};

pub(super) struct SideFiles<'a> {
    pub findings: FindingsFile<'a>,
    /// Only for a job that leaves pieces out.
    pub rejects: Option<RejectsFile>,
}

impl<'a> SideFiles<'a> {
    pub fn of(job: &'a NumberJob, target: &RequestTarget<'_>, read: &[&Path]) -> Result<Self> {
        let rejects = rejects_path(job, target)?;

        let mut taken = read.to_vec();
        taken.extend(target.path());
        for path in [&job.findings, &rejects].into_iter().flatten() {
            refuse_overwriting(path, taken.iter().copied())?;
            taken.push(path);
        }

        let region = job.template.as_ref().and_then(|own| own.address_region());
        let mut table = job.table.with_template_region(region);
        if rejects.is_some() {
            table.keep_rows();
        }
        Ok(Self {
            findings: FindingsFile::new(job.findings.as_deref(), &table, job.language)?,
            rejects: rejects.map(RejectsFile::new).transpose()?,
        })
    }
}

fn rejects_path(job: &NumberJob, target: &RequestTarget<'_>) -> Result<Option<PathBuf>> {
    if !job.skip_invalid && !job.drop_duplicates {
        return Ok(None);
    }
    if job.rejects.is_some() {
        return Ok(job.rejects.clone());
    }
    if let Some(file) = target.file_path() {
        return Ok(Some(file.with_extension(REJECTS_EXTENSION)));
    }

    // A folder takes many lists, and all that is in it may go to bpost.
    let list = job.input.path().and_then(Path::file_name);
    match target.path().zip(list) {
        Some((folder, list)) => {
            let beside = folder.parent().unwrap_or(folder).join(list);
            Ok(Some(beside.with_extension(REJECTS_EXTENSION)))
        }
        None => Err(Error::usage(
            "the rows that are left out need a file; name it with --rejects",
        )),
    }
}
