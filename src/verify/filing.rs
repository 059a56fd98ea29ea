//! The files that a verification writes: its HTML report and its list of missing pieces.

use std::fmt::Display;
use std::io::{BufWriter, Write};
use std::path::{Path, PathBuf};

use super::html::page::HtmlReport;
use super::options::VerifyOptions;
use crate::finding::{IoContext, Result};
use crate::support::staged::Staged;

/// They are made before the work is done, so that a wrong path shows at once.
pub(super) struct ReportFiles {
    html: Option<ReportFile>,
    missing: Option<ReportFile>,
}

impl ReportFiles {
    pub fn create(options: &VerifyOptions) -> Result<Self> {
        let create = |path: &Option<PathBuf>| path.as_deref().map(ReportFile::create).transpose();
        Ok(Self {
            html: create(&options.html_report)?,
            missing: create(&options.missing_list)?,
        })
    }

    pub fn write(self, page: &HtmlReport<'_>) -> Result<()> {
        if let Some(file) = self.html {
            file.write(page)?;
        }

        // An empty list is written too, or that of an earlier run would be reprinted.
        if let Some(file) = self.missing {
            let lines = page.report.missing().map(|it| it.barcode_text() + "\n");
            file.write(lines.collect::<String>())?;
        }
        Ok(())
    }
}

struct ReportFile {
    staged: Staged,
    path: PathBuf,
}

impl ReportFile {
    fn create(path: &Path) -> Result<Self> {
        Ok(Self {
            staged: Staged::create(path)?,
            path: path.into(),
        })
    }

    fn write(mut self, content: impl Display) -> Result<()> {
        let mut writer = BufWriter::new(&mut self.staged);
        write!(writer, "{content}").on("write", &self.path)?;
        writer.flush().on("write", &self.path)?;

        drop(writer);
        self.staged.commit()
    }
}
