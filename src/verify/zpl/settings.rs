//! What a printer remembers from field to field and from label to label.

use super::charset::Charset;
use super::command::ZplCommand;
use super::placement::{Justification, Point, Turn};
use crate::support::units::{MM_PER_INCH, Pitch};

/// No length in ZPL is longer, in dots.
const LONGEST: f64 = 32_000.0;
const WIDEST_MODULE: i64 = 10;

/// A font as `^A` or `^CF` asks for it. A size of zero follows from the other one.
#[derive(Clone, Copy)]
pub(super) struct FontChoice {
    pub name: u8,
    pub height: i64,
    pub width: i64,
}

/// The settings of `^BY`, in dots.
#[derive(Clone, Copy)]
pub(super) struct Bars {
    pub module: i64,
    /// Some printers take the magnification of a QR Code as the module of later barcodes.
    pub is_module_in_doubt: bool,
    ratio: f64,
    pub height: i64,
}

impl Bars {
    pub fn wide(self) -> i64 {
        (self.module as f64 * self.ratio + 1e-6) as i64
    }
}

/// The settings that bear on a single field.
#[derive(Clone, Copy)]
pub(super) struct ZplSettings {
    pub pitch: Pitch,
    pub home: Point,
    pub font: FontChoice,
    pub bars: Bars,
    pub turn: Turn,
    pub justification: Justification,
    pub charset: Charset,
    pub reverses: bool,
    /// The factor by which `^MU` enlarges a format that was made for a coarser printer.
    pub enlargement: f64,
    dots_per_unit: f64,
    /// A bit for each font name that `^CW` gave to a stored font.
    reassigned_fonts: u128,
}

impl ZplSettings {
    pub fn at_power_up(pitch: Pitch) -> Self {
        Self {
            pitch,
            home: Point::default(),
            font: FontChoice {
                name: b'A',
                height: 9,
                width: 5,
            },
            bars: Bars {
                module: 2,
                is_module_in_doubt: false,
                ratio: 3.0,
                height: 10,
            },
            turn: Turn::None,
            justification: Justification::Left,
            charset: Charset::default(),
            reverses: false,
            enlargement: 1.0,
            dots_per_unit: 1.0,
            reassigned_fonts: 0,
        }
    }

    /// A parameter that is a length, in dots.
    pub fn dots(&self, command: &ZplCommand<'_>, index: usize) -> Option<i64> {
        let dots = command.number(index)? * self.dots_per_unit * self.enlargement;
        Some(dots.clamp(-LONGEST, LONGEST).round() as i64)
    }

    /// A parameter that is a size, for which zero means the default.
    pub fn size(&self, command: &ZplCommand<'_>, index: usize) -> Option<i64> {
        self.dots(command, index).filter(|&dots| dots > 0)
    }

    /// The font `name`, with the height at `index` of `command` and the width after it.
    pub fn font_choice(&self, name: u8, command: &ZplCommand<'_>, index: usize) -> FontChoice {
        match (self.size(command, index), self.size(command, index + 1)) {
            (None, None) => FontChoice { name, ..self.font },
            (height, width) => FontChoice {
                name,
                height: height.unwrap_or(0),
                width: width.unwrap_or(0),
            },
        }
    }

    pub fn is_reassigned(&self, font: u8) -> bool {
        self.reassigned_fonts & font_bit(font) != 0
    }

    /// Whether `command` is one of these settings.
    pub fn apply(&mut self, command: &ZplCommand<'_>) -> bool {
        match &command.name {
            b"^LH" => {
                self.home.x = self.dots(command, 0).unwrap_or(self.home.x);
                self.home.y = self.dots(command, 1).unwrap_or(self.home.y);
            }
            b"^CF" => {
                let name = command.letter(0).unwrap_or(self.font.name);
                self.font = self.font_choice(name, command, 1);
            }
            b"^FW" => {
                self.turn = command
                    .letter(0)
                    .and_then(Turn::from_letter)
                    .unwrap_or(self.turn);
                if let Some(digit) = command.letter(1) {
                    self.justification = Justification::from_digit(digit);
                }
            }
            b"^BY" => self.set_bars(command),
            b"^CI" => self.charset = Charset(command.integer(0).unwrap_or(0)),
            b"^CW" => self.reassigned_fonts |= command.letter(0).map_or(0, font_bit),
            b"^LR" => self.reverses = command.letter(0) == Some(b'Y'),
            b"^MU" => self.set_units(command),
            _ => return false,
        }
        true
    }

    fn set_bars(&mut self, command: &ZplCommand<'_>) {
        if let Some(module) = self.size(command, 0) {
            self.bars.module = module.min(WIDEST_MODULE);
            self.bars.is_module_in_doubt = false;
        }
        if let Some(ratio) = command.number(1) {
            self.bars.ratio = ratio.clamp(2.0, 3.0);
        }
        if let Some(height) = self.size(command, 2) {
            self.bars.height = height;
        }
    }

    fn set_units(&mut self, command: &ZplCommand<'_>) {
        self.dots_per_unit = match command.letter(0) {
            Some(b'I') => self.pitch.per_mm * MM_PER_INCH,
            Some(b'M') => self.pitch.per_mm,
            _ => 1.0,
        };
        if let (Some(from @ 150..=600), Some(to @ 150..=600)) =
            (command.integer(1), command.integer(2))
        {
            self.enlargement = to as f64 / from as f64;
        }
    }
}

fn font_bit(name: u8) -> u128 {
    1u128.unbounded_shl(name.into())
}
