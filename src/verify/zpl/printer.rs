//! Runs formats as a printer does, and gathers the fields of each label.

use std::collections::HashMap;
use std::mem;
use std::sync::Arc;

use super::command::{Syntax, ZplCommand, ZplCommands};
use super::field::{Data, FieldContent, InkReach, LONGEST_DATA, ZplField};
use super::graphic::{Encoding, Graphic, Magnification};
use super::inkless;
use super::label::{MediaSettings, ZplLabel};
use super::settings::ZplSettings;
use super::store::{Object, ObjectType, PrinterMemory};
use super::vet::Vet;
use crate::finding::{Finding, Phrase, kind, phrase};
use crate::support::units::Pitch;

/// The most that the fields of a label and the formats that it recalls may take together.
const MOST_LABEL_BYTES: usize = 256 << 20;
const MOST_MAGNIFICATION: i64 = 10;

/// What a format puts out.
pub(super) struct Printout {
    pub label: ZplLabel,
    pub copies: usize,
}

/// Where a command comes from.
#[derive(Clone, Copy, PartialEq)]
enum CommandSource {
    File,
    StoredFormat,
}

/// The label that is being made.
#[derive(Default)]
struct OpenLabel {
    fields: Vec<ZplField>,
    /// The data that `^FN` shares between fields.
    numbered: HashMap<i64, Data>,
    /// Fields of earlier labels, which lie under the new ones.
    background: Vec<Arc<ZplField>>,
    bytes: usize,
    /// It has a field of its own, so it is printed.
    has_fields: bool,
    copies: Option<usize>,
    /// `^IS`
    saving: Option<ZplCommand<'static>>,
}

pub(super) struct SimulatedPrinter {
    syntax: Syntax,
    vet: Vet,
    settings: ZplSettings,
    media: MediaSettings,
    store: PrinterMemory,
    /// `^MCN` is in force.
    keeps_image: bool,
    kept: Vec<Arc<ZplField>>,
    job: OpenLabel,
    field: ZplField,
}

impl SimulatedPrinter {
    pub fn new(pitch: Pitch) -> Self {
        let settings = ZplSettings::at_power_up(pitch);
        Self {
            syntax: Syntax::default(),
            vet: Vet::default(),
            settings,
            media: MediaSettings::default(),
            store: PrinterMemory::default(),
            keeps_image: false,
            kept: Vec::new(),
            job: OpenLabel::default(),
            field: ZplField::new(settings),
        }
    }

    /// Runs everything up to and including a `^XZ`. A format without fields prints nothing.
    pub fn run(&mut self, format: &[u8]) -> Result<Option<Printout>, Finding> {
        let mut commands = ZplCommands {
            rest: format,
            syntax: self.syntax,
        };
        let mut is_open = false;

        while let Some(command) = commands.next() {
            self.vet.check(&command)?;
            if command.name == *b"^XA" {
                is_open = true;
            } else if command.name == *b"^DF" && is_open {
                let stored = Object::Format(commands.rest.into(), commands.syntax);
                self.store.save(command.parameter(0), stored)?;
                is_open = false;
            } else if is_open || command.name[0] == b'~' {
                self.execute(&command, CommandSource::File)?;
            }
        }
        self.syntax = commands.syntax;
        self.end_label()
    }

    pub fn opens_format(&self, bytes: &[u8]) -> bool {
        ZplCommands {
            rest: bytes,
            syntax: self.syntax,
        }
        .any(|command| command.name == *b"^XA")
    }

    fn execute(&mut self, command: &ZplCommand<'_>, source: CommandSource) -> Result<(), Finding> {
        if self.settings.apply(command) || self.media.apply(command, &self.settings) {
            return Ok(());
        }

        match &command.name {
            b"^XA" | b"^XZ" => {}
            b"^FS" => self.end_field()?,
            b"^FO" | b"^FT" => {
                // Programs leave out the `^FS` after a box or a graphic.
                if self.field.origin.is_some() && self.field.has_content() {
                    self.end_field()?;
                }
                self.field.origin = Some(command.clone().into_owned());
            }
            b"^PQ" => self.job.copies = Some(command.integer(0).unwrap_or(1).max(1) as usize),
            b"^MC" => self.keeps_image = command.letter(0) == Some(b'N'),
            b"^GF" => self.set_inline_graphic(command)?,

            b"~DG" | b"~DY" => self.download(command)?,
            b"^XG" | b"^IM" => self.recall_graphic(command),
            b"^XF" => self.recall_format(command, source)?,
            b"^IL" => self.load_image(command)?,
            b"^IS" => self.job.saving = Some(command.clone().into_owned()),
            b"^ID" => self.store.delete(command.parameter(0)),
            b"^EG" | b"~EG" => self.store.delete(b"*.GRF"),
            b"^EF" | b"~EF" => self.store.delete(b"*.ZPL"),
            _ => self.add_to_field(command),
        }
        Ok(())
    }

    fn add_to_field(&mut self, command: &ZplCommand<'_>) {
        let field = &mut self.field;
        let owned = || command.clone().into_owned();

        match &command.name {
            b"^FD" | b"^FV" => {
                // `^FH` spells a byte with three.
                let bytes = command.text[..command.text.len().min(3 * LONGEST_DATA)].into();
                field.data = Some(Data {
                    bytes,
                    charset: self.settings.charset,
                });
                field.is_variable = command.name == *b"^FV";
            }
            b"^FH" => field.escape = Some(*command.text.trim_ascii().first().unwrap_or(&b'_')),
            b"^FN" => field.number = Some(command.integer(0).unwrap_or(0)),
            b"^FR" => field.is_reversed = true,
            b"^FB" | b"^TB" => field.block = Some(owned()),
            b"^FP" if command.letter(0) != Some(b'R') => field.direction = Some(owned()),
            b"^GB" | b"^GC" | b"^GD" | b"^GE" => field.content = FieldContent::Shape(owned()),
            b"^RF" | b"^RQ" | b"^RT" | b"^WF" | b"^WT" => field.content = FieldContent::Invisible,
            [b'^', b'A', _] => field.font = Some(owned()),
            [b'^', b'B', _] | b"^GS" => field.content = FieldContent::Barcode(owned()),
            name if inkless::is_inkless(*name) => {}
            name => {
                let moves_ink = matches!(name, b"^FM" | b"^FP" | b"^PF");
                if moves_ink || field.origin.is_none() {
                    field.unknown = Some(InkReach::Anywhere);
                }
                field.unknown.get_or_insert(InkReach::FromOrigin);
                field.culprit = Some(Phrase::of(command));
            }
        }
    }

    fn magnification(&self, across: Option<i64>, down: Option<i64>) -> Magnification {
        let enlargement = (self.settings.enlargement.round() as i64).max(1);
        let [across, down] =
            [across, down].map(|it| it.unwrap_or(1).clamp(1, MOST_MAGNIFICATION) * enlargement);
        Magnification { across, down }
    }

    fn set_inline_graphic(&mut self, command: &ZplCommand<'_>) -> Result<(), Finding> {
        let encoding = Encoding::from_letter(command.letter(0));
        let graphic = Graphic::new(
            encoding,
            command.integer(2),
            command.integer(3),
            command.rest(4),
        )?;
        if let Some(graphic) = graphic {
            self.field.content =
                FieldContent::Graphic(graphic.into(), self.magnification(None, None));
            self.field.culprit = Some(Phrase::of(command));
        }
        Ok(())
    }

    /// Fonts and pictures in other file formats are not kept, so their ink stays unknown.
    fn download(&mut self, command: &ZplCommand<'_>) -> Result<(), Finding> {
        let (encoding, total_index) = match (&command.name, command.letter(1), command.letter(2)) {
            (b"~DG", ..) => (Encoding::Text, 1),
            (_, form @ Some(b'A' | b'B' | b'C'), None | Some(b'G')) => {
                (Encoding::from_letter(form), 3)
            }
            _ => return Ok(()),
        };
        let [total, row] = [total_index, total_index + 1].map(|index| command.integer(index));

        if let Some(graphic) = Graphic::new(encoding, total, row, command.rest(total_index + 2))? {
            self.store
                .save(command.parameter(0), Object::Graphic(graphic.into()))?;
        }
        Ok(())
    }

    fn recall_graphic(&mut self, command: &ZplCommand<'_>) {
        let magnification = self.magnification(command.integer(1), command.integer(2));
        self.field.content = match self.store.find(command.parameter(0), ObjectType::Picture) {
            Some(Object::Graphic(graphic)) => FieldContent::Graphic(graphic, magnification),
            _ => FieldContent::Unknown,
        };
        self.field.culprit = Some(Phrase::of(command));
    }

    fn recall_format(
        &mut self,
        command: &ZplCommand<'_>,
        source: CommandSource,
    ) -> Result<(), Finding> {
        let stored = self.store.find(command.parameter(0), ObjectType::Format);
        // A stored format could recall itself, so only the file's own recalls are followed.
        let (Some(Object::Format(bytes, syntax)), CommandSource::File) = (stored, source) else {
            return self.add_unknown_layer(command);
        };

        self.weigh(bytes.len())?;
        for command in (ZplCommands {
            rest: &bytes,
            syntax,
        }) {
            self.execute(&command, CommandSource::StoredFormat)?;
        }
        self.end_field()
    }

    fn load_image(&mut self, command: &ZplCommand<'_>) -> Result<(), Finding> {
        match self.store.find(command.parameter(0), ObjectType::Picture) {
            Some(Object::Image(fields)) => {
                self.job.has_fields = true;
                self.add_background(&fields)
            }
            Some(Object::Graphic(_)) => {
                self.recall_graphic(command);
                self.end_field()
            }
            _ => self.add_unknown_layer(command),
        }
    }

    /// Stands for a whole label that is stored in the printer.
    fn add_unknown_layer(&mut self, command: &ZplCommand<'_>) -> Result<(), Finding> {
        self.end_field()?;
        self.field.content = FieldContent::Unknown;
        self.field.unknown = Some(InkReach::Anywhere);
        self.field.culprit = Some(Phrase::of(command));
        self.end_field()
    }

    fn add_background(&mut self, fields: &[Arc<ZplField>]) -> Result<(), Finding> {
        self.weigh(fields.iter().map(|field| field.weight()).sum())?;
        self.job.background.extend_from_slice(fields);
        Ok(())
    }

    fn weigh(&mut self, bytes: usize) -> Result<(), Finding> {
        self.job.bytes += bytes;
        if self.job.bytes > MOST_LABEL_BYTES {
            return Err(Finding::of(&kind::ZPL_FIELDS_TOO_LARGE));
        }
        Ok(())
    }

    fn end_field(&mut self) -> Result<(), Finding> {
        let mut field = mem::replace(&mut self.field, ZplField::new(self.settings));
        field.settings = self.settings;
        self.follow_module(&mut field);
        field.unescape();
        if let Some(data) = &mut field.data {
            data.bytes.truncate(LONGEST_DATA);
        }
        if !field.has_content() && field.number.is_none() && field.unknown.is_none() {
            return Ok(());
        }
        self.weigh(field.weight())?;

        if let (Some(number), Some(data)) = (field.number, &field.data) {
            self.job.numbered.insert(number, data.clone());
            // Without a place of its own, it only fills the fields of a stored format.
            if field.origin.is_none() && field.unknown.is_none() {
                return Ok(());
            }
        }
        self.job.has_fields |= field.has_content() || field.number.is_some();
        self.job.fields.push(field);
        Ok(())
    }

    fn follow_module(&mut self, field: &mut ZplField) {
        let FieldContent::Barcode(command) = &field.content else {
            return;
        };
        let bars = &mut self.settings.bars;

        match &command.name {
            b"^BQ" => bars.is_module_in_doubt |= command.integer(2) != Some(bars.module),
            // These have a module of their own.
            b"^BX" | b"^B0" | b"^BO" | b"^BD" | b"^GS" => {}
            _ if bars.is_module_in_doubt => {
                field.unknown.get_or_insert(InkReach::FromOrigin);
                field.culprit = Some(phrase!("a barcode after ^BQ without a new ^BY"));
            }
            _ => {}
        }
    }

    fn end_label(&mut self) -> Result<Option<Printout>, Finding> {
        // The guide does not promise that such a barcode is printed.
        if matches!(self.field.content, FieldContent::Barcode(_)) && self.field.has_content() {
            self.field.unknown.get_or_insert(InkReach::FromOrigin);
            self.field.culprit = Some(phrase!("a barcode without ^FS"));
        }
        self.end_field()?;
        if !self.job.has_fields {
            self.job = OpenLabel::default();
            if !self.keeps_image {
                self.kept.clear();
            }
            return Ok(None);
        }

        let mut fields = mem::take(&mut self.kept);
        self.weigh(fields.iter().map(|field| field.weight()).sum())?;
        let job = mem::take(&mut self.job);
        fields.extend(job.background);
        for mut field in job.fields {
            if let Some(data) = field.number.and_then(|number| job.numbered.get(&number)) {
                field.data = Some(data.clone());
                field.unescape();
            }
            fields.push(field.into());
        }

        if self.keeps_image {
            self.kept = fields
                .iter()
                .filter(|field| !field.is_variable)
                .cloned()
                .collect();
        }
        let label = ZplLabel {
            pitch: self.settings.pitch,
            media: self.media,
            fields: fields.into(),
        };
        if let Some(command) = job.saving {
            self.store
                .save(command.parameter(0), Object::Image(label.fields.clone()))?;
            if command.letter(1) == Some(b'N') {
                return Ok(None);
            }
        }
        Ok(Some(Printout {
            label,
            copies: job.copies.unwrap_or(1),
        }))
    }
}
