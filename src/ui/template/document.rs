//! A template's TOML as the editor changes it. Comments, order and all other keys stay.

use std::collections::BTreeMap;

use mailid::AreaKind;
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value as Json};
use toml_edit::{ArrayOfTables, DocumentMut, InlineTable, Item, TableLike, Value};

use crate::ui::problem::{Answer, Problem};

/// A table of the template that the editor shows.
#[derive(Clone, Copy, Debug, Deserialize, Serialize)]
#[serde(tag = "table", content = "index", rename_all = "lowercase")]
pub enum Part {
    Piece,
    Block,
    Window,
    Text(usize),
    Picture(usize),
}

impl Part {
    pub fn of(kind: AreaKind) -> Option<Self> {
        match kind {
            AreaKind::Block => Some(Self::Block),
            AreaKind::Window => Some(Self::Window),
            AreaKind::Text(index) => Some(Self::Text(index)),
            AreaKind::Picture(index) => Some(Self::Picture(index)),
            _ => None,
        }
    }

    /// Its key, and its index if that key has a list.
    fn place(self) -> (&'static str, Option<usize>) {
        match self {
            Self::Piece => ("piece", None),
            Self::Block => ("block", None),
            Self::Window => ("window", None),
            Self::Text(index) => ("text", Some(index)),
            Self::Picture(index) => ("picture", Some(index)),
        }
    }
}

/// The library judges keys and values, when it reads the result.
#[derive(Deserialize)]
#[serde(tag = "action", rename_all = "lowercase")]
pub enum Edit {
    Set {
        part: Part,
        values: BTreeMap<String, Setting>,
    },
    /// At the end of the part's list, with the keys in this order.
    Add {
        part: Part,
        values: Vec<(String, Setting)>,
    },
    Remove {
        part: Part,
    },
}

#[derive(Deserialize)]
#[serde(untagged)]
pub enum Setting {
    Flag(bool),
    Number(f64),
    Text(String),
}

impl From<&Setting> for Value {
    fn from(setting: &Setting) -> Self {
        match setting {
            Setting::Flag(flag) => (*flag).into(),
            Setting::Text(text) => text.into(),
            Setting::Number(number) if f64::from(*number as i32) == *number => {
                (*number as i64).into()
            }
            Setting::Number(number) => (*number).into(),
        }
    }
}

pub struct Document(DocumentMut);

impl Document {
    pub fn parse(text: &str) -> Answer<Self> {
        text.parse().map(Self).map_err(Problem::bad_request)
    }

    pub fn text(&self) -> String {
        self.0.to_string()
    }

    pub fn apply(&mut self, edit: &Edit) -> Answer<()> {
        let done = match edit {
            Edit::Set { part, values } => self.table(*part).map(|table| {
                for (key, setting) in values {
                    set(table, key, setting.into());
                }
            }),
            Edit::Add { part, values } => self.add(*part, values),
            Edit::Remove { part } => self.remove(*part),
        };
        done.ok_or_else(|| Problem::bad_request("the template has no such part"))
    }

    /// The keys that `part` has in the file.
    pub fn values(&mut self, part: Part) -> Map<String, Json> {
        let entries = self.table(part).into_iter().flat_map(|table| table.iter());
        let plain =
            entries.filter_map(|(key, item)| Some((key.to_owned(), to_json(item.as_value()?)?)));
        plain.collect()
    }

    /// Makes the template name `new` wherever it names the file `old`.
    pub fn rename_file(&mut self, old: &str, new: &str) {
        let rename = |table: &mut dyn TableLike, key: &str| {
            if table.get(key).and_then(Item::as_str) == Some(old) {
                set(table, key, new.into());
            }
        };

        rename(self.0.as_table_mut(), "artwork");
        if let Some(fonts) = self.existing("fonts").and_then(Item::as_table_like_mut) {
            rename(fonts, "regular");
            rename(fonts, "bold");
        }

        let mut index = 0;
        while let Some(picture) = self.table(Part::Picture(index)) {
            rename(picture, "file");
            index += 1;
        }
    }

    fn existing(&mut self, key: &str) -> Option<&mut Item> {
        self.0.as_table_mut().get_mut(key)
    }

    fn table(&mut self, part: Part) -> Option<&mut dyn TableLike> {
        let (key, index) = part.place();
        let item = self.existing(key)?;
        match index {
            Some(index) => item.get_mut(index)?.as_table_like_mut(),
            None => item.as_table_like_mut(),
        }
    }

    fn add(&mut self, part: Part, values: &[(String, Setting)]) -> Option<()> {
        let entries = values
            .iter()
            .map(|(key, setting)| (key, Value::from(setting)));
        let table: InlineTable = entries.collect();

        let (key, _) = part.place();
        match self.0.entry(key).or_insert(ArrayOfTables::new().into()) {
            Item::ArrayOfTables(tables) => tables.push(table.into_table()),
            item => item.as_array_mut()?.push(table),
        }
        Some(())
    }

    fn remove(&mut self, part: Part) -> Option<()> {
        self.table(part)?;
        let (key, index) = part.place();
        match self.existing(key)? {
            Item::ArrayOfTables(tables) => drop(tables.remove(index?)),
            item => drop(item.as_array_mut()?.remove(index?)),
        }
        Some(())
    }
}

/// Keeps the comments above the key and behind its value.
fn set(table: &mut dyn TableLike, key: &str, mut new: Value) {
    // The library reads either spelling, but not both.
    let key = if key == "colour" && table.contains_key("color") {
        "color"
    } else {
        key
    };

    if let Some(old) = table.get_mut(key).and_then(Item::as_value_mut) {
        *new.decor_mut() = old.decor().clone();
        *old = new;
    } else {
        table.insert(key, Item::Value(new));
    }
}

fn to_json(value: &Value) -> Option<Json> {
    match value {
        Value::String(text) => Some(text.value().as_str().into()),
        Value::Integer(number) => Some((*number.value()).into()),
        Value::Float(number) => Some((*number.value()).into()),
        Value::Boolean(flag) => Some((*flag.value()).into()),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    fn edited(text: &str, edit: Json) -> Answer<String> {
        let mut document = Document::parse(text)?;
        document.apply(&serde_json::from_value(edit).unwrap())?;
        Ok(document.text())
    }

    #[test]
    fn a_move_changes_only_its_figures() {
        let text = "# Ours\n[block]\n# Measured\nx = 112  # from the flap\ny = 40.5\n";
        let edit = json!({ "action": "set", "part": { "table": "block" }, "values": { "x": 100.5, "y": 41.0 } });
        assert_eq!(
            edited(text, edit).unwrap(),
            "# Ours\n[block]\n# Measured\nx = 100.5  # from the flap\ny = 41\n"
        );
    }

    #[test]
    fn both_ways_to_write_a_list_take_and_lose_a_text() {
        let words = "\"\"\"\n[[picture]] \\ '''";
        let first = json!({ "table": "text", "index": 0 });
        let add = json!({ "action": "add", "part": first, "values": [["text", words]] });
        let remove = json!({ "action": "remove", "part": first });

        for text in ["[[text]]\ntext = 'old'\n", "text = [{ text = 'old' }]\n"] {
            let longer = edited(text, add.clone()).unwrap();
            let table: toml::Table = edited(&longer, remove.clone()).unwrap().parse().unwrap();
            assert_eq!(json!(table), json!({ "text": [{ "text": words }] }));
        }
        assert!(edited("", remove).is_err());
    }
}
