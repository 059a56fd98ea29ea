//! A page from which to measure a printer's offsets.

use super::job::PrintJob;
use crate::finding::{Findings, IoContext, Result};
use crate::output::pdf::Pdf;
use crate::output::png::Png;
use crate::output::target::{Output, OutputFormat};
use crate::output::write_marks;
use crate::output::zpl::Zpl;

impl PrintJob {
    /// Writes one page with a ruler and the outline of every slot, to find a printer's offsets.
    /// Uses the template and printer, and no input.
    ///
    /// # Errors
    ///
    /// If the template does not suit the format, or the file cannot be written.
    pub fn calibrate(&self, output: Output) -> Result<()> {
        let format = output.chosen_format()?;
        self.guard_format(format, &output)?;

        // The page is no mail, so bpost's rules do not stop it.
        let layout = &self.layout(format, None, &mut Findings::default())?;
        let sheet = layout.calibration_sheet()?;
        let pdf = Pdf::plain(layout, 1);

        output.write_and_publish(|out| {
            let written = match format {
                OutputFormat::Zpl => write_marks(&Zpl::new(layout)?, &sheet, out),
                OutputFormat::Png => write_marks(&Png::new(pdf, layout)?, &sheet, out),
                OutputFormat::Pdf | OutputFormat::Svg => write_marks(&pdf, &sheet, out),
            };
            written.on("write", output.name())
        })
    }
}
