//! The graphics, formats and label images that a file leaves in the printer's memory.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::command::Syntax;
use super::field::ZplField;
use super::graphic::Graphic;
use crate::finding::{Finding, kind};

const MOST_BYTES: usize = 256 << 20;
/// What an object takes besides its content.
const ENTRY_BYTES: usize = 256;
/// In the order in which a printer searches them.
const DRIVES: &[u8] = b"REBA";
const LONGEST_NAME: usize = 16;

#[derive(Clone)]
pub(super) enum Object {
    Graphic(Arc<Graphic>),
    /// The commands after a `^DF`.
    Format(Arc<[u8]>, Syntax),
    /// A label that `^IS` saved.
    Image(Arc<[Arc<ZplField>]>),
}

impl Object {
    fn kind(&self) -> ObjectType {
        match self {
            Self::Format(..) => ObjectType::Format,
            Self::Graphic(_) | Self::Image(_) => ObjectType::Picture,
        }
    }

    fn weight(&self) -> usize {
        let content = match self {
            Self::Graphic(graphic) => graphic.data.len(),
            Self::Format(commands, _) => commands.len(),
            Self::Image(fields) => fields.iter().map(|field| field.weight()).sum(),
        };
        ENTRY_BYTES + content
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum ObjectType {
    Picture,
    Format,
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Key {
    kind: ObjectType,
    drive: u8,
    name: Vec<u8>,
}

/// As in `R:LOGO.GRF`, in capitals.
struct ObjectPath {
    drive: Option<u8>,
    name: Vec<u8>,
    extension: Vec<u8>,
}

impl ObjectPath {
    fn parse(text: &[u8]) -> Self {
        let (drive, file) = match text {
            [drive, b':', file @ ..] => (Some(drive.to_ascii_uppercase()), file),
            _ => (None, text),
        };
        let mut parts = file.split(|&byte| byte == b'.');
        let mut next_part = || {
            let part = parts.next().unwrap_or_default();
            part[..part.len().min(LONGEST_NAME)].to_ascii_uppercase()
        };
        Self {
            drive,
            name: next_part(),
            extension: next_part(),
        }
    }

    fn key(&self, kind: ObjectType) -> Key {
        Key {
            kind,
            drive: self.drive.unwrap_or(DRIVES[0]),
            name: self.name.clone(),
        }
    }
}

#[derive(Default)]
pub(super) struct PrinterMemory {
    objects: BTreeMap<Key, Object>,
    bytes: usize,
}

impl PrinterMemory {
    pub fn save(&mut self, path: &[u8], object: Object) -> Result<(), Finding> {
        let key = ObjectPath::parse(path).key(object.kind());
        self.remove(&key);

        self.bytes += object.weight();
        self.objects.insert(key, object);
        if self.bytes > MOST_BYTES {
            return Err(Finding::of(&kind::ZPL_STORE_TOO_LARGE));
        }
        Ok(())
    }

    pub fn find(&self, path: &[u8], kind: ObjectType) -> Option<Object> {
        let path = ObjectPath::parse(path);
        let drives = path.drive.as_ref().map_or(DRIVES, std::slice::from_ref);
        let on_drive = |&drive| {
            self.objects.get(&Key {
                drive,
                ..path.key(kind)
            })
        };
        drives.iter().find_map(on_drive).cloned()
    }

    /// A `*` stands for the rest of a name, or for any extension.
    pub fn delete(&mut self, pattern: &[u8]) {
        let pattern = ObjectPath::parse(pattern);
        let kinds: &[ObjectType] = match &pattern.extension[..] {
            b"*" => &[ObjectType::Picture, ObjectType::Format],
            b"ZPL" => &[ObjectType::Format],
            b"" | b"GRF" | b"PNG" => &[ObjectType::Picture],
            _ => &[],
        };

        for &kind in kinds {
            let mut first = pattern.key(kind);
            let mut last = first.clone();
            if let Some(star) = memchr::memchr(b'*', &pattern.name) {
                first.name.truncate(star);
                last.name.truncate(star);
                last.name.push(u8::MAX);
            }
            for (_, object) in self.objects.extract_if(first..=last, |_, _| true) {
                self.bytes -= object.weight();
            }
        }
    }

    fn remove(&mut self, key: &Key) {
        if let Some(object) = self.objects.remove(key) {
            self.bytes -= object.weight();
        }
    }
}
