//! A single barcode in a file of its own.

use std::ops::RangeInclusive;

use crate::code128::Symbol;
use crate::finding::{Error, Findings, IoContext, Result, phrase};
use crate::finding::{Severity, kind};
use crate::layout::BarcodeDesign;
use crate::layout::printer::Printer;
use crate::mailing::number::{MailId, PREFIX};
use crate::output::single::SingleBarcode;
use crate::output::target::{Output, OutputFormat};
use crate::rules::{BAR_HEIGHT, MODULE};

use crate::support::units::Mm;

/// Sizes that can be drawn at all, in mm. bpost's limits are narrower, and hold for a MAIL ID only.
const MODULES: RangeInclusive<f64> = 0.05..=1.0;
const HEIGHTS: RangeInclusive<f64> = 1.0..=50.0;

/// Writes one Code 128 symbol at true size, with its quiet zone.
///
/// ```
/// use mailid::{BarcodeJob, Output};
///
/// # let folder = tempfile::tempdir().unwrap();
/// # let file = folder.path().join("barcode.svg");
/// let warnings = BarcodeJob::new("JJBEA10123450000001")
///     .height_mm(8.0)
///     .write(Output::file(file))?;
/// assert!(warnings.is_empty());
/// # Ok::<(), mailid::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct BarcodeJob {
    text: String,
    printer: Option<Printer>,
    module: Mm,
    height: Mm,
    subset_c: bool,
}

impl BarcodeJob {
    /// A symbol for any ASCII text, in its shortest form. A MAIL ID (`JJBEA` and the number) is also
    /// held to bpost's rules.
    pub fn new(text: impl Into<String>) -> Self {
        let BarcodeDesign {
            module,
            height,
            subset_c,
            ..
        } = BarcodeDesign::default();
        Self {
            text: text.into(),
            printer: None,
            module,
            height,
            subset_c,
        }
    }

    /// The dot grid and bar-width reduction. The default is `laser-600`, or `zebra-203` for ZPL.
    #[must_use]
    pub fn printer(mut self, printer: Printer) -> Self {
        self.printer = Some(printer);
        self
    }

    /// The narrowest bar, which is rounded to whole dots. The default is 0.3 mm.
    #[must_use]
    pub fn module_mm(mut self, module: f64) -> Self {
        self.module = Mm(module);
        self
    }

    /// The height of the bars. The default is 7 mm.
    #[must_use]
    pub fn height_mm(mut self, height: f64) -> Self {
        self.height = Mm(height);
        self
    }

    /// Whether a MAIL ID's digits go in subset C, as they do by default.
    #[must_use]
    pub fn subset_c(mut self, subset_c: bool) -> Self {
        self.subset_c = subset_c;
        self
    }

    /// Writes the symbol. Returns the warnings.
    ///
    /// # Errors
    ///
    /// If Code 128 cannot hold the text, a MAIL ID breaks a rule, or the file cannot be written.
    pub fn write(&self, output: Output) -> Result<Findings> {
        let format = output.chosen_format()?;
        let printer = format.printer(self.printer.as_ref())?.0;
        if !MODULES.contains(&self.module.0) || !HEIGHTS.contains(&self.height.0) {
            return Err(Error::usage(phrase!(
                "give a module from 0.05 to 1 mm and a height from 1 to 50 mm"
            )));
        }
        let module = printer.whole_dots(self.module, &MODULE);
        let height = printer.whole_dots(self.height, &BAR_HEIGHT);

        let mut symbol = Symbol::encode(&self.text)?;
        let mut findings = Findings::default();
        if self.is_mail_id() {
            symbol.set_prescribed(&self.text, PREFIX.len(), self.subset_c);
            findings.extend(printer.judge(module, &MODULE));
            findings.extend(printer.judge(height, &BAR_HEIGHT));
        } else if self.text.starts_with(PREFIX) {
            let finding = MailId::malformed(&kind::MALFORMED_NUMBER, &self.text);
            findings.push(finding.at_most(Severity::Warning));
        }
        let findings = findings.into_result()?;

        let single = SingleBarcode {
            symbol: &symbol,
            printer: &printer,
            module,
            reduction: printer.reduction(module)?,
            height,
        };
        let bytes = match format {
            OutputFormat::Pdf => single.pdf(),
            OutputFormat::Zpl => single.zpl(),
            OutputFormat::Png => single.png().on("write", output.name())?,
            OutputFormat::Svg => single.svg(),
        };
        output.write_and_publish(|out| out.write_all(&bytes).on("write", output.name()))?;
        Ok(findings)
    }

    /// Whether the text is exactly what the barcode of a MAIL ID holds.
    fn is_mail_id(&self) -> bool {
        let number = self.text.parse::<MailId>();
        number.is_ok_and(|number| number.barcode_text() == self.text)
    }
}
