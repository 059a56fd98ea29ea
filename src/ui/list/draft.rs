//! The mailing that is being prepared, and what the page's state says of it.

use std::collections::HashMap;
use std::sync::{Arc, Mutex};

use mailid::{Corrections, InputKind, LetterOptions, Review, Severity, TableOptions};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use crate::cli::given::Given;
use crate::ui::app::App;
use crate::ui::command_line::CommandLine;
use crate::ui::files::StoredFile;
use crate::ui::lock::lock;
use crate::ui::problem::{Answer, Problem};

pub const TAB: &str = "mailing";

#[derive(Default)]
pub struct Desk {
    pub draft: Mutex<Option<Draft>>,
    /// Held by whoever changes or numbers the draft, so that no change falls into a numbering.
    pub turn: Mutex<()>,
}

/// Runs `work` on the draft, unless the page has closed it.
pub fn with_draft<T>(app: &App, work: impl FnOnce(&mut Draft) -> Answer<T>) -> Answer<T> {
    let desk = app.kept::<Desk>();
    let mut draft = lock(&desk.draft);

    let is_open = app.state.get::<Value>(TAB, "list").is_some();
    match draft.as_mut().filter(|_| is_open) {
        Some(draft) => work(draft),
        None => Err(Problem::word("list.closed")),
    }
}

/// Empties the page's state but for the fields that are `kept`. What the operator has chosen or
/// drawn to print on is of no one list, and stays too.
pub fn clear_state_but(app: &App, kept: &[&str]) {
    let mut gone = app.state.whole(TAB);
    gone.retain(|field, value| {
        *value = Value::Null;
        !kept.contains(&field.as_str()) && field != "stock" && field != "template"
    });
    app.state.change(TAB, gone);
}

/// The body of a call about one revision.
#[derive(Deserialize)]
pub struct AtRevision {
    pub revision: u64,
}

pub struct Draft {
    pub file: StoredFile,
    /// All that was dropped with it, itself too.
    pub dropped: Vec<StoredFile>,
    /// Rises with each change, and from one draft to the next.
    pub revision: u64,

    pub choices: Choices,
    pub corrections: Corrections,
    /// What was said of each other worksheet, for a return to it.
    pub set_aside: HashMap<String, (Choices, Corrections)>,

    /// The latest that has ended, and the revision that it is of.
    pub review: Arc<Review>,
    pub reviewed: u64,
    /// The list of this revision with its corrections, once it is written.
    pub corrected: Option<StoredFile>,
    /// It came with numbers or with bpost's answer, and needs only printing.
    pub came_ready: bool,
    pub is_numbered: bool,
}

impl Draft {
    pub fn require_revision(&self, revision: u64) -> Answer<()> {
        if revision == self.revision {
            return Ok(());
        }
        Err(Problem::word("list.changed"))
    }

    /// Fails while the last change awaits its review.
    pub fn current_review(&self) -> Answer<Arc<Review>> {
        if self.reviewed == self.revision {
            return Ok(Arc::clone(&self.review));
        }
        Err(Problem::word("list.unchecked"))
    }

    /// Puts what the row of steps goes by in the page's state, and returns it.
    pub fn publish(&self, app: &App) -> Value {
        let review = &self.review;
        let rows_with = |severity| {
            let lines = review.faulty_lines().iter();
            lines.filter(|&&(_, gravest)| gravest == severity).count()
        };
        let is_kept = |line: &u32| !self.corrections.is_left_out(*line);

        let summary = json!({
            "revision": self.revision,
            "isChecked": self.reviewed == self.revision,
            "name": self.file.name,
            "dropped": self.dropped,
            "kind": kind_name(review.kind()),
            "hasNumbers": review.has_numbers(),
            "hasResponse": review.has_response(),
            "cameReady": self.came_ready,
            "pieces": review.report().pieces(),
            "hasOtherErrors": review.other_findings().has_errors(),
            "errorRows": rows_with(Severity::Error),
            "warningRows": rows_with(Severity::Warning),
            "correctedRows": self.corrections.corrected_lines().filter(is_kept).count(),
            "leftOutRows": self.corrections.left_out_lines().len(),
        });
        app.state.set(TAB, "list", &summary);
        summary
    }
}

fn kind_name(kind: InputKind) -> &'static str {
    match kind {
        InputKind::TextTable | InputKind::Workbook => "table",
        InputKind::Letters => "letters",
        InputKind::Request => "request",
        _ => "other",
    }
}

/// How the file is to be read.
#[derive(Clone, Default, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Choices {
    /// Each a field and the name of its column, in the order in which they were made.
    pub columns: Vec<(String, String)>,
    pub worksheet: Option<String>,
    pub address: Option<String>,
    pub skip_hidden: bool,
    pub first_page_text: Option<String>,
}

impl Choices {
    pub fn options(&self) -> TableOptions {
        let text = self.first_page_text.as_ref();
        let mut options = TableOptions::new()
            .given(self.worksheet.as_ref(), TableOptions::worksheet)
            .given(self.address.as_ref(), TableOptions::address)
            .skip_hidden(self.skip_hidden)
            .letters(LetterOptions::new().given(text, LetterOptions::first_page_text));
        for (field, column) in &self.columns {
            options = options.column(field, column);
        }
        options
    }

    /// The same as flags.
    pub fn add_to(&self, mut command: CommandLine) -> CommandLine {
        for (field, column) in &self.columns {
            command = command.option("--column", format_args!("{field}={column}"));
        }
        command
            .option_if("--worksheet", self.worksheet.as_ref())
            .option_if("--address", self.address.as_ref())
            .flag_if(self.skip_hidden, "--skip-hidden")
            .option_if("--first-page-text", self.first_page_text.as_ref())
    }
}
