//! What the page finds again after a reload: one JSON object for each tab.
//!
//! The page reads and changes it through `common/store.js`. A task whose result must outlive a
//! reload puts it there itself: `call.app.state.set("mailing", "numbered", &result)`.

use std::collections::HashMap;
use std::sync::Mutex;

use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Map, Value, json};

use super::lock::lock;

pub type Fields = Map<String, Value>;

#[derive(Default)]
pub struct State(Mutex<HashMap<String, Fields>>);

impl State {
    /// `None` if the field is absent, or is no `T`.
    pub fn get<T: DeserializeOwned>(&self, tab: &str, field: &str) -> Option<T> {
        T::deserialize(lock(&self.0).get(tab)?.get(field)?).ok()
    }

    pub fn set(&self, tab: &str, field: &str, value: impl Serialize) {
        self.change(tab, Fields::from_iter([(field.into(), json!(value))]));
    }

    pub fn whole(&self, tab: &str) -> Fields {
        lock(&self.0).get(tab).cloned().unwrap_or_default()
    }

    /// Replaces the fields that `changes` has, and removes those that are null in it.
    pub fn change(&self, tab: &str, changes: Fields) {
        let mut tabs = lock(&self.0);
        let fields = tabs.entry(tab.into()).or_default();
        fields.extend(changes);
        fields.retain(|_, value| !value.is_null());
    }

    pub fn clear(&self, tab: &str) {
        lock(&self.0).remove(tab);
    }
}
