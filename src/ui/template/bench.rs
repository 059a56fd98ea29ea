//! Drawing one version of a draft after the other.

use std::collections::BTreeMap;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use mailid::{Area, AreaKind, TemplateFiles, TemplatePreview, TemplatePreviewer};
use serde_json::{Value, json};

use super::document::{Document, Part};
use super::draft::Draft;
use crate::ui::files::Files;
use crate::ui::problem::Answer;

/// What stays the same during a drag, and would be slow to make anew.
#[derive(Default)]
pub struct Bench {
    pub previewer: TemplatePreviewer,
    files: TemplateFiles,
    /// Those of the draft that `files` is of.
    file_ids: BTreeMap<String, String>,
}

impl Bench {
    pub fn draw(&mut self, draft: &Draft, stored: &Files) -> Answer<TemplatePreview> {
        if self.file_ids != draft.files {
            self.files = draft.template_files(stored)?;
            self.file_ids = draft.files.clone();
        }

        let template = self.files.template(draft.file_name(), &draft.toml)?;
        Ok(self.previewer.draw(&template)?)
    }
}

/// The picture, parts and zones, as `Drawing` in session.js has them.
pub fn to_json(preview: &TemplatePreview, document: &mut Document) -> Value {
    let mut drawn =
        |part, area: Value| json!({ "part": part, "area": area, "values": document.values(part) });
    let whole = json!({ "x": 0, "y": 0, "width": preview.width, "height": preview.height });
    let mut parts = vec![drawn(Part::Piece, whole)];
    for area in &preview.parts {
        parts.extend(Part::of(area.kind).map(|part| drawn(part, rectangle(area))));
    }

    let zone =
        |area: &Area| Some(json!({ "kind": zone_name(area.kind)?, "area": rectangle(area) }));
    let zones: Vec<Value> = preview.zones.iter().filter_map(zone).collect();
    json!({ "png": STANDARD.encode(&preview.png), "parts": parts, "zones": zones })
}

fn rectangle(area: &Area) -> Value {
    json!({ "x": area.x, "y": area.y, "width": area.width, "height": area.height })
}

fn zone_name(kind: AreaKind) -> Option<&'static str> {
    match kind {
        AreaKind::WithinMargins => Some("margins"),
        AreaKind::FrankingZone => Some("franking"),
        AreaKind::AlwaysVisible => Some("visible"),
        AreaKind::QuietZone => Some("quiet"),
        AreaKind::BelowAddress => Some("below"),
        _ => None,
    }
}
