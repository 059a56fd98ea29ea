//! The files of a mailing, and all else that settles its pieces and their order.

use mailid::{LetterOptions, PrintJob, SortKey};
use serde::Deserialize;

use crate::cli::given::Given;
use crate::ui::app::App;
use crate::ui::command_line::CommandLine;
use crate::ui::files::StoredFile;
use crate::ui::problem::Answer;

/// Each file is named by its id.
#[derive(Clone, Default, PartialEq, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct Source {
    request: Option<String>,
    response: Option<String>,
    presort: Option<String>,
    letters: Option<String>,
    first_page_text: Option<String>,
    sent_twice: bool,
    trust_order: bool,
    sort: Option<String>,
}

impl Source {
    pub fn has_letters(&self) -> bool {
        self.letters.is_some()
    }

    /// Without a ledger, template or printer.
    pub fn job(&self, app: &App) -> Answer<PrintJob> {
        let sort = self.sort.as_deref().map(str::parse::<SortKey>);
        let inputs = self.inputs(app)?.into_iter().map(|file| file.path);

        Ok(PrintJob::new(inputs)
            .sent_twice(self.sent_twice)
            .given(sort.transpose()?, PrintJob::sort)
            .given(self.letters(app)?, |job, letters| {
                let text = self.first_page_text.as_ref();
                let options = LetterOptions::new().given(text, LetterOptions::first_page_text);
                job.letters_from(letters.path, options)
            })
            .trust_letter_order(self.trust_order))
    }

    /// The order is left out, since `mailid check` has no flag for it.
    pub fn unsorted(&self) -> Self {
        Self {
            sort: None,
            ..self.clone()
        }
    }

    pub fn add_to(&self, command: CommandLine, app: &App) -> Answer<CommandLine> {
        let letters = self.letters(app)?.map(|file| file.name);
        let command = self.inputs(app)?.iter().fold(command, CommandLine::file);

        Ok(command
            .flag_if(self.sent_twice, "--sent-twice")
            .option_if("--sort", self.sort.as_ref())
            .option_if("--letters", letters)
            .option_if("--first-page-text", self.first_page_text.as_ref())
            .flag_if(self.trust_order && self.has_letters(), "--trust-order"))
    }

    /// What the names of a run's files start with, so that downloads of several mailings differ.
    pub fn stem(&self, app: &App) -> Answer<String> {
        let inputs = self.inputs(app)?;
        let name = inputs.first().map_or("mailing", |file| &file.name);
        Ok(stem_of(name).into())
    }

    fn inputs(&self, app: &App) -> Answer<Vec<StoredFile>> {
        let ids = [&self.request, &self.response, &self.presort];
        let ids = ids.into_iter().flatten();
        ids.map(|id| app.files.get(id)).collect()
    }

    fn letters(&self, app: &App) -> Answer<Option<StoredFile>> {
        let id = self.letters.as_ref();
        id.map(|id| app.files.get(id)).transpose()
    }
}

/// Of a name in bpost's convention, the customer's own reference.
fn stem_of(name: &str) -> &str {
    let stem = name.split('.').next().unwrap_or(name);
    match stem.split('_').collect::<Vec<_>>()[..] {
        ["MID", _version, _sender, reference, _time, _step] => reference,
        _ => stem,
    }
}
