//! A field: the commands up to a `^FS`, and what they draw together.

use std::sync::Arc;

use super::barcode::BarcodeField;
use super::canvas::{Canvas, Ink};
use super::charset::Charset;
use super::command::ZplCommand;
use super::font::ZplFont;
use super::graphic::{Graphic, Magnification};
use super::placement::{Anchor, EVERYWHERE, Justification, Placement, Point, Turn};
use super::settings::ZplSettings;
use super::shape::{FULL_ROUNDING, Form, Shape};
use super::text::{Block, Style};
use crate::finding::{Finding, Phrase};

/// A printer keeps no more of a field's data.
pub(super) const LONGEST_DATA: usize = 3_072;

#[derive(Clone, Default)]
pub(super) enum FieldContent {
    #[default]
    Text,
    Barcode(ZplCommand<'static>),
    Shape(ZplCommand<'static>),
    Graphic(Arc<Graphic>, Magnification),
    /// A graphic that is stored in the printer.
    Unknown,
    /// The data goes to an RFID tag.
    Invisible,
}

/// What `^FD` or `^FV` gives.
#[derive(Clone)]
pub(super) struct Data {
    pub bytes: Vec<u8>,
    pub charset: Charset,
}

/// How far the ink of a command that is not understood can lie from its field.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum InkReach {
    /// The way that the field grows from its origin.
    FromOrigin,
    Anywhere,
}

#[derive(Clone)]
pub(super) struct ZplField {
    /// As they were when the field ended.
    pub settings: ZplSettings,
    /// `^FO` or `^FT`
    pub origin: Option<ZplCommand<'static>>,
    /// `^A`
    pub font: Option<ZplCommand<'static>>,
    /// `^FB` or `^TB`
    pub block: Option<ZplCommand<'static>>,
    /// `^FP`
    pub direction: Option<ZplCommand<'static>>,
    /// `^FN`
    pub number: Option<i64>,
    /// The character that `^FH` puts before two hexadecimal digits.
    pub escape: Option<u8>,
    pub is_reversed: bool,
    /// `^MC` does not keep it for the next label.
    pub is_variable: bool,
    pub content: FieldContent,
    pub data: Option<Data>,
    pub unknown: Option<InkReach>,
    /// The command to name if the field's ink is in doubt.
    pub culprit: Option<Phrase>,
}

/// What the fields of a label have in common while they are drawn.
pub(super) struct Pen {
    /// By `^LS` and `^LT`.
    pub shift: Point,
    /// Where the last text ended.
    pub after_text: Point,
}

impl ZplField {
    pub fn new(settings: ZplSettings) -> Self {
        Self {
            settings,
            origin: None,
            font: None,
            block: None,
            direction: None,
            number: None,
            escape: None,
            is_reversed: false,
            is_variable: false,
            content: FieldContent::Text,
            data: None,
            unknown: None,
            culprit: None,
        }
    }

    /// Whether it has all it needs to be drawn.
    pub fn has_content(&self) -> bool {
        match self.content {
            FieldContent::Text | FieldContent::Barcode(_) | FieldContent::Invisible => self
                .data
                .as_ref()
                .is_some_and(|data| !data.bytes.is_empty()),
            FieldContent::Shape(_) | FieldContent::Graphic(..) | FieldContent::Unknown => true,
        }
    }

    /// About how much memory it keeps in use.
    pub fn weight(&self) -> usize {
        let content = match &self.content {
            FieldContent::Barcode(command) | FieldContent::Shape(command) => command.text.len(),
            FieldContent::Graphic(graphic, _) => graphic.data.len(),
            FieldContent::Text | FieldContent::Unknown | FieldContent::Invisible => 0,
        };
        let data = match (&self.data, self.number) {
            (_, Some(_)) => LONGEST_DATA,
            (Some(data), None) => data.bytes.len(),
            (None, None) => 0,
        };
        let commands = [&self.origin, &self.font, &self.block, &self.direction];
        let parameters: usize = commands.into_iter().flatten().map(|it| it.text.len()).sum();
        size_of::<Self>() + content + data + parameters
    }

    /// Turns the escapes of `^FH` in its data into bytes.
    pub fn unescape(&mut self) {
        let (Some(escape), Some(data)) = (self.escape, &mut self.data) else {
            return;
        };
        let digit = |byte: &u8| char::from(*byte).to_digit(16);

        let mut bytes = Vec::with_capacity(data.bytes.len());
        let mut rest = &data.bytes[..];
        while let [first, after @ ..] = rest {
            if *first == escape
                && let [high, low, after @ ..] = after
                && let (Some(high), Some(low)) = (digit(high), digit(low))
            {
                bytes.push((high << 4 | low) as u8);
                rest = after;
            } else {
                bytes.push(*first);
                rest = after;
            }
        }
        data.bytes = bytes;
        self.escape = None;
    }

    /// The command that a finding about unknown ink names.
    pub fn cause_of_doubt(&self) -> Phrase {
        match (&self.culprit, &self.content, &self.font) {
            (Some(culprit), ..) => culprit.clone(),
            (_, FieldContent::Barcode(command), _) | (_, _, Some(command)) => Phrase::of(command),
            _ => Phrase::of("^CF").then(char::from(self.settings.font.name)),
        }
    }

    pub fn draw(&self, canvas: &mut Canvas, pen: &mut Pen) -> Result<(), Finding> {
        let placement = self.placement(pen);
        let is_reversed = self.is_reversed || self.settings.reverses;
        canvas.ink = if is_reversed {
            Ink::Reverse
        } else {
            Ink::Black
        };

        match self.unknown {
            None => {}
            Some(InkReach::Anywhere) => canvas.add_doubt(EVERYWHERE),
            Some(InkReach::FromOrigin) => {
                canvas.add_doubt(
                    Placement {
                        turn: self.text_turn(),
                        ..placement
                    }
                    .reach(),
                );
            }
        }

        match (&self.content, &self.data) {
            (FieldContent::Shape(command), _) => self.draw_shape(canvas, placement, command),
            (FieldContent::Graphic(graphic, factors), _) => {
                graphic.draw(canvas, placement, *factors)
            }
            (FieldContent::Unknown, _) => {
                canvas.add_doubt(placement.reach());
                Ok(())
            }
            (FieldContent::Barcode(command), Some(data)) if !data.bytes.is_empty() => {
                let font = self.font.as_ref().map(|_| self.font());
                let barcode = BarcodeField {
                    command,
                    settings: &self.settings,
                    data: &data.bytes,
                    font,
                };
                barcode.draw(canvas, placement)
            }
            (FieldContent::Text, Some(data)) => {
                let placement = Placement {
                    turn: self.text_turn(),
                    ..placement
                };
                self.draw_text(canvas, placement, &data.charset.decode(&data.bytes), pen)
            }
            (FieldContent::Text | FieldContent::Barcode(_) | FieldContent::Invisible, _) => Ok(()),
        }
    }

    /// Unturned, as boxes and graphics always are.
    fn placement(&self, pen: &Pen) -> Placement {
        let ZplSettings {
            home,
            justification,
            ..
        } = self.settings;
        let zero = Point {
            x: home.x + pen.shift.x,
            y: home.y + pen.shift.y,
        };
        let mut placement = Placement {
            origin: zero,
            anchor: Anchor::Corner,
            justification,
            turn: Turn::None,
        };
        let Some(command) = &self.origin else {
            return placement;
        };

        if command.name == *b"^FT" {
            placement.anchor = Anchor::Baseline;
            placement.origin = pen.after_text;
        }
        if let Some(x) = self.settings.dots(command, 0) {
            // `^LS` moves no field over the left edge.
            placement.origin.x = (zero.x + x).max(0);
        }
        if let Some(y) = self.settings.dots(command, 1) {
            placement.origin.y = zero.y + y;
        }
        if let Some(digit) = command.letter(2) {
            placement.justification = Justification::from_digit(digit);
        }
        placement
    }

    fn text_turn(&self) -> Turn {
        let text_block = self
            .block
            .as_ref()
            .filter(|command| command.name == *b"^TB");
        let mut commands = [text_block, self.font.as_ref()].into_iter().flatten();
        let turn = commands.find_map(|command| Turn::from_letter(command.letter(0)?));
        turn.unwrap_or(self.settings.turn)
    }

    fn font(&self) -> ZplFont {
        let settings = &self.settings;
        let choice = match &self.font {
            None => settings.font,
            // The font's name is left out, and with it the orientation.
            Some(command) if command.name[2] == b',' => {
                settings.font_choice(settings.font.name, command, 0)
            }
            Some(command) => settings.font_choice(command.name[2], command, 1),
        };
        ZplFont::new(choice, settings)
    }

    fn draw_text(
        &self,
        canvas: &mut Canvas,
        placement: Placement,
        text: &str,
        pen: &mut Pen,
    ) -> Result<(), Finding> {
        let font = self.font();
        let direction = self.direction.as_ref();
        let gap = direction
            .and_then(|command| self.settings.size(command, 1))
            .unwrap_or(0);
        let style = Style { font, gap };

        if let Some(command) = &self.block {
            let block = match &command.name {
                b"^TB" => Block::of_text(command, &self.settings, font, placement.justification),
                _ => Block::of_field(command, &self.settings, font),
            };
            return style.draw_block(canvas, placement, block, text);
        }
        if direction.is_some_and(|command| command.letter(0) == Some(b'V')) {
            return style.draw_column(canvas, placement, text);
        }
        pen.after_text = style.draw_line(canvas, placement, text)?;
        Ok(())
    }

    fn draw_shape(
        &self,
        canvas: &mut Canvas,
        placement: Placement,
        command: &ZplCommand<'_>,
    ) -> Result<(), Finding> {
        // A circle has one size where the others have two.
        let height_index = if command.name == *b"^GC" { 0 } else { 1 };
        let size = |index| self.settings.size(command, index).unwrap_or(1);
        let thickness = size(height_index + 1);

        let form = match (&command.name, command.letter(4)) {
            (b"^GB", _) => Form::Box {
                rounding: command.integer(4).unwrap_or(0).clamp(0, FULL_ROUNDING),
            },
            (b"^GD", Some(b'L' | b'\\')) => Form::Falling,
            (b"^GD", _) => Form::Rising,
            _ => Form::Ellipse,
        };
        // A box is at least as large as its border is thick.
        let least = if command.name == *b"^GB" {
            thickness
        } else {
            3
        };
        let (width, height) = (size(0).max(least), size(height_index).max(least));

        if canvas.ink == Ink::Black && command.letter(height_index + 2) == Some(b'W') {
            canvas.ink = Ink::White;
        }
        Shape {
            form,
            width,
            height,
            thickness,
        }
        .draw(canvas, placement)
    }
}
