//! The ZIP file of an XLSX or XLSB workbook, whose parts are found by their relationships
//! (ECMA-376 part 2).

use std::collections::HashMap;

use super::failure::unreadable;
use super::xml::Xml;
use crate::exchange::text::Bytes;
use crate::finding::{Result, kind, phrase};
use crate::support::limits::{self, Unit};
use crate::table::source::parts::Parts;

/// Where Excel puts the workbook, for a package that does not say.
const USUAL_MAIN_PARTS: [&str; 2] = ["xl/workbook.xml", "xl/workbook.bin"];

pub(super) struct Package<'a> {
    pub file: &'a str,
    parts: &'a mut dyn Parts,
}

pub(super) struct Relationship {
    /// The last word of its type, such as `worksheet`.
    pub role: String,
    pub part: String,
}

/// By their ids.
pub(super) type Relationships = HashMap<String, Relationship>;

impl<'a> Package<'a> {
    pub fn new(file: &'a str, parts: &'a mut dyn Parts) -> Self {
        Self { file, parts }
    }

    pub fn main_part(&mut self) -> Result<String> {
        let relationships = self.relationships_of("")?;
        let part = self.find(&relationships, "officeDocument", &USUAL_MAIN_PARTS);
        part.ok_or_else(|| unreadable(self.file, phrase!("it has no main part")))
    }

    /// The part that has this `role`, or else one of the `usual` name.
    pub fn find(&self, known: &Relationships, role: &str, usual: &[&str]) -> Option<String> {
        let exists = |part: &&str| self.parts.size_of(part).is_some();
        let with_role = known.values().filter(|other| other.role == role);
        let named = with_role.map(|other| &*other.part).filter(exists).min();

        let part = named.or_else(|| usual.iter().copied().find(exists));
        part.map(String::from)
    }

    /// Those of the package itself for an empty name.
    pub fn relationships_of(&mut self, part: &str) -> Result<Relationships> {
        let name = part.rsplit('/').next().unwrap_or_default();
        let list = resolve(part, &format!("_rels/{name}.rels"));
        let mut relationships = Relationships::new();
        if self.parts.size_of(&list).is_none() {
            return Ok(relationships);
        }

        let mut xml = Xml::open(self.file, self.open_to_keep(&list)?)?;
        let root = xml.element();
        while xml.next_child(root)? {
            let (id, kind) = (xml.attribute("Id")?, xml.attribute("Type")?);
            if let (Some(id), Some(kind), Some(target)) = (id, kind, xml.attribute("Target")?) {
                let role = kind.rsplit('/').next().unwrap_or_default().into();
                let part = resolve(part, &target);
                relationships.insert(id, Relationship { role, part });
            }
        }
        xml.finish()?;
        Ok(relationships)
    }

    pub fn open(&mut self, part: &str) -> Result<Bytes<'_>> {
        let file = self.file;
        let bytes = self.parts.open(part)?;
        bytes.ok_or_else(|| unreadable(file, phrase!("it lacks its part {name}", name = part)))
    }

    /// For a part whose content stays in memory.
    pub fn open_to_keep(&mut self, part: &str) -> Result<Bytes<'_>> {
        if self.parts.size_of(part) > Some(limits::WORKBOOK_BYTES) {
            let finding = limits::exceeded(
                &kind::LARGE_WORKBOOK_PART,
                limits::WORKBOOK_BYTES,
                Unit::Bytes,
            );
            return Err(finding.file(self.file).value(part).into());
        }
        self.open(part)
    }
}

/// The name of the part that `source` calls `target`.
pub(super) fn resolve(source: &str, target: &str) -> String {
    let mut path: Vec<&str> = source.split('/').collect();
    path.pop();
    if target.starts_with(['/', '\\']) {
        path.clear();
    }

    for step in target.split(['/', '\\']) {
        match step {
            "" | "." => {}
            ".." => _ = path.pop(),
            name => path.push(name),
        }
    }
    path.join("/")
}
