//! Refusing options that cannot go together, and outputs that would destroy an input.

use std::path::Path;

use super::job::PrintJob;
use super::selection::Selection;
use crate::finding::{Error, Result, phrase};
use crate::input::Input;
use crate::layout::inserter::Inserter;
use crate::layout::template::Template;
use crate::ledger::Ledger;
use crate::output::target::{Output, OutputFormat};
use crate::support::feature::Feature;
use crate::support::staged::same_file;

impl PrintJob {
    pub(super) fn guard_format(&self, format: OutputFormat, output: &Output) -> Result<()> {
        use OutputFormat::{Pdf, Png, Svg, Zpl};

        if format == Png {
            Feature::PDF_INPUT.require(phrase!("a PNG proof"))?;
        }

        let fault = if format == Svg {
            phrase!("SVG is for a single barcode; print to PDF, ZPL or PNG")
        } else if self.arrangement.split.is_some() && output.is_stream() {
            phrase!("--split writes files, so it needs a file name as output")
        } else if self.guides && format != Png {
            phrase!("--guides is for a PNG proof; they must never reach real mail")
        } else if self.output_profile.is_some() && format != Pdf {
            phrase!("an output profile is for PDF")
        } else if self.letters.is_some() && format == Zpl {
            phrase!("letters can only be written as PDF")
        } else {
            return self.paperwork.validate(format);
        };
        Err(Error::usage(fault))
    }

    /// Refuses options that do not suit a template with so many slots.
    pub(super) fn guard_sheet(&self, slots_per_sheet: usize) -> Result<()> {
        self.arrangement.validate(slots_per_sheet)?;

        if self.output_profile.is_some() && slots_per_sheet > 1 {
            return Err(Error::usage(phrase!(
                "PDF/VT has a document part for each piece, so it needs a template with one piece a page"
            )));
        }
        Ok(())
    }

    pub(super) fn guard_finishing(&self) -> Result<()> {
        if self.sheets.need_letters() && self.letters.is_none() {
            return Err(Error::usage(phrase!(
                "--duplex, --simplex, --inserter and --sheets are for letters; name their PDF with --letters"
            )));
        }
        Ok(())
    }

    /// Refuses to write over an input, or two outputs to one file.
    pub(super) fn guard_files<'a>(
        &self,
        outputs: impl IntoIterator<Item = &'a Output>,
    ) -> Result<()> {
        let mut taken = self.files_read();

        let lists = [
            &self.manifest,
            &self.rejects,
            &self.bundle_list,
            &self.affected,
            &self.findings,
        ];
        let lists = lists.into_iter().filter_map(Option::as_deref);
        for list in lists.chain(self.paperwork.files()) {
            refuse_if_taken(list, &taken)?;
            taken.push(list);
        }

        // The parts of a split run differ in their numbers, so they need no comparing.
        for path in outputs.into_iter().filter_map(Output::path) {
            refuse_if_taken(path, &taken)?;
        }
        Ok(())
    }

    fn files_read(&self) -> Vec<&Path> {
        let mut files: Vec<&Path> = self.inputs.iter().filter_map(Input::path).collect();
        files.extend(
            self.letters
                .as_ref()
                .and_then(|letters| letters.input.path()),
        );
        files.extend(self.output_profile.as_deref());
        files.extend(self.selection.as_ref().and_then(Selection::file));
        files.extend(self.ledger.as_ref().map(Ledger::path));
        files.extend(self.exchange.consulted_ledger.as_ref().map(Ledger::path));
        files.extend(self.template.iter().flat_map(Template::files));
        files.extend(self.chosen_inserter().and_then(Inserter::file));
        files
    }
}

fn refuse_if_taken(path: &Path, taken: &[&Path]) -> Result<()> {
    if taken.iter().any(|other| same_file(path, other)) {
        return Err(Error::usage(phrase!(
            "{file} is also an input or another output; choose another name",
            file = path.display()
        )));
    }
    Ok(())
}
