//! What a mailing is printed on and with. The page names built-ins, never a path.

use std::path::Path;

use axum::response::Response;
use mailid::{Inserter, PrintJob, Printer, Template};
use serde::Deserialize;
use serde_json::json;

use crate::cli::given::Given;
use crate::cli::settings::Settings;
use crate::ui::app::App;
use crate::ui::call::{Call, Nothing};
use crate::ui::command_line::CommandLine;
use crate::ui::problem::{Answer, Problem};
use crate::ui::template::draft::Draft;

/// The name of an inserter that turns the setting's off.
const NO_INSERTER: &str = "none";

/// What is not chosen is as the settings or the defaults have it.
#[derive(Clone, Default, PartialEq, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct Stock {
    template: Option<String>,
    /// In place of `template`: one that was made in the template view.
    own_template: Option<Draft>,
    printer: Option<String>,
    duplex: Option<bool>,
    inserter: Option<String>,
}

impl Stock {
    pub fn apply(&self, job: PrintJob, app: &App, settings: &Settings) -> Answer<PrintJob> {
        let job = job
            .given(self.template(app, settings)?, PrintJob::template)
            .given(self.printer(settings)?, PrintJob::printer)
            .given(self.duplex, PrintJob::duplex);

        let usual = settings.inserter.as_deref();
        Ok(match self.inserter.as_deref() {
            Some(NO_INSERTER) => job,
            Some(name) => job.inserter(Inserter::load(built_in(name, Inserter::built_in())?)?),
            None => {
                let usual = usual.filter(|&name| name != Path::new(NO_INSERTER));
                let usual = usual.map(Inserter::load).transpose()?;
                job.given(usual, PrintJob::default_inserter)
            }
        })
    }

    pub fn add_to(&self, command: CommandLine) -> CommandLine {
        let own = self.own_template.as_ref().map(Draft::file_name);
        command
            .option_if("--template", own.as_ref().or(self.template.as_ref()))
            .option_if("--printer", self.printer.as_ref())
            .flag_if(self.duplex == Some(true), "--duplex")
            .flag_if(self.duplex == Some(false), "--simplex")
            .option_if("--inserter", self.inserter.as_ref())
    }

    pub fn names_template(&self, settings: &Settings) -> bool {
        self.template.is_some() || self.own_template.is_some() || settings.template.is_some()
    }

    pub fn takes_zpl(&self, settings: &Settings) -> Answer<bool> {
        Ok(self.printer(settings)?.is_some_and(|it| it.takes_zpl()))
    }

    fn template(&self, app: &App, settings: &Settings) -> Answer<Option<Template>> {
        match (&self.own_template, &self.template) {
            (Some(draft), _) => Ok(Some(draft.template(&app.files)?)),
            (None, Some(name)) => Ok(Some(Template::load(built_in(name, Template::built_in())?)?)),
            (None, None) => Ok(settings.template(None)?),
        }
    }

    pub fn printer(&self, settings: &Settings) -> Answer<Option<Printer>> {
        match &self.printer {
            Some(name) => Ok(Some(Printer::load(built_in(name, Printer::built_in())?)?)),
            None => Ok(settings.printer(None)?),
        }
    }
}

fn built_in(
    name: &str,
    mut all: impl Iterator<Item = (&'static str, &'static str)>,
) -> Answer<&'static str> {
    let found = all.find_map(|(known, _)| (known == name).then_some(known));
    found.ok_or_else(|| Problem::bad_request(format_args!("{name} is not built in")))
}

fn names(all: impl Iterator<Item = (&'static str, &'static str)>) -> Vec<&'static str> {
    all.map(|(name, _)| name).collect()
}

/// The built-ins, and what the settings name.
pub async fn choices(call: Call<Nothing>) -> Response {
    call.quick(|call| {
        let settings = call.app.settings()?;
        let name = |path: Option<&Path>| Some(path?.file_name()?.to_string_lossy().into_owned());

        Ok(json!({
            "template": { "builtIn": names(Template::built_in()), "setting": name(settings.template.as_deref()) },
            "printer": { "builtIn": names(Printer::built_in()), "setting": name(settings.printer.as_deref()) },
            "inserter": { "builtIn": names(Inserter::built_in()), "setting": name(settings.inserter.as_deref()) },
        }))
    })
    .await
}
