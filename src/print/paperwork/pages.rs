//! Writing a file of forms.

use std::io::{self, Write};
use std::path::Path;

use crate::finding::{IoContext, Result};
use crate::layout::Layout;
use crate::layout::form::Form;
use crate::layout::printer::Printer;
use crate::output::pdf::Pdf;
use crate::output::target::{Output, OutputFormat};
use crate::output::zpl::Zpl;
use crate::output::{Binder, Pen, PrintFile};
use crate::support::staged::Pending;

/// The width and height of a page, in mm.
#[derive(Clone, Copy)]
pub(super) struct Paper(pub f64, pub f64);

pub(super) const A4_UPRIGHT: Paper = Paper(210.0, 297.0);
pub(super) const A4_LYING: Paper = Paper(297.0, 210.0);

/// A file of paperwork that is yet to be written.
pub(super) struct Pages<'a> {
    pub path: &'a Path,
    pub format: OutputFormat,
    /// `None` for the built-in printer of the format.
    pub printer: Option<&'a Printer>,
    pub paper: Paper,
    pub count: usize,
}

impl<'a> Pages<'a> {
    /// A PDF for the office printer.
    pub fn office(path: &'a Path, paper: Paper, count: usize) -> Self {
        Self {
            path,
            format: OutputFormat::Pdf,
            printer: None,
            paper,
            count,
        }
    }

    /// Lets `fill` draw each page, by its index. The file is then on disk, and waits for its name.
    pub fn stage(
        &self,
        fill: impl Fn(usize, &mut Form<'_>) -> Result<()>,
    ) -> Result<Option<Pending>> {
        let Paper(width, height) = self.paper;
        let printer = self.format.printer(self.printer)?;
        let layout = Layout::blank(&self.path.display().to_string(), width, height, printer.0)?;

        Output::file(self.path).write(&mut io::sink(), |out| {
            if self.format == OutputFormat::Zpl {
                self.write(&Zpl::new(&layout)?, &layout, &fill, out)
            } else {
                let pdf = Pdf::plain(&layout, self.count);
                self.write(&pdf, &layout, &fill, out)
            }
        })
    }

    fn write(
        &self,
        file: &impl PrintFile,
        layout: &Layout,
        fill: impl Fn(usize, &mut Form<'_>) -> Result<()>,
        out: &mut dyn Write,
    ) -> Result<()> {
        let mut pen = file.pen();
        let mut binder = file.binder();

        for index in 0..self.count {
            let mut form = Form::new(layout);
            fill(index, &mut form)?;

            pen.begin_set(index, None);
            pen.marks(layout.slots[0], &form.drawing);
            pen.end_set(&[]).on("write", self.path)?;
            let page = pen.take().on("write", self.path)?;
            binder.append(page, out).on("write", self.path)?;
        }
        binder.finish(out).on("write", self.path)
    }
}
