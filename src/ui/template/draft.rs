//! A template that is being edited, with the dropped files that it names.
//!
//! The page holds the draft and sends it whole. Its TOML is only ever loaded through
//! `TemplateFiles`, so no name in it is taken for a path.

use std::collections::BTreeMap;

use mailid::{Template, TemplateFiles};
use serde::{Deserialize, Serialize};

use crate::ui::files::{Files, harmless};
use crate::ui::problem::{Answer, Problem};

#[derive(Clone, PartialEq, Deserialize, Serialize)]
pub struct Draft {
    /// Without `.toml`.
    pub name: String,
    pub toml: String,
    /// The id of the dropped file for each name in the TOML.
    pub files: BTreeMap<String, String>,
}

impl Draft {
    /// What it is saved as, and what `--template` takes.
    pub fn file_name(&self) -> String {
        harmless(&format!("{}.toml", self.name))
    }

    pub fn named_files(&self) -> Answer<Vec<String>> {
        Ok(TemplateFiles::named_in(&self.file_name(), &self.toml)?)
    }

    pub fn missing_files(&self) -> Answer<Vec<String>> {
        let mut names = self.named_files()?;
        names.retain(|name| !self.files.contains_key(name));
        Ok(names)
    }

    pub fn template_files(&self, stored: &Files) -> Answer<TemplateFiles> {
        let mut files = TemplateFiles::new();
        for (name, id) in &self.files {
            // The command that later reads the saved template does take names for paths.
            if *name != harmless(name) {
                return Err(Problem::word("template.notPlain").with("name", name));
            }
            files.add(name, stored.get(id)?.path);
        }
        Ok(files)
    }

    pub fn template(&self, stored: &Files) -> Answer<Template> {
        let mut files = self.template_files(stored)?;
        Ok(files.template(self.file_name(), &self.toml)?)
    }
}
