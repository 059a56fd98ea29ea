//! Text in a line, a column or a block.

use super::canvas::Canvas;
use super::command::ZplCommand;
use super::font::ZplFont;
use super::placement::{Extent, Frame, Justification, Placement, Point};
use super::settings::ZplSettings;
use crate::finding::Finding;

const MOST_LINES: i64 = 9_999;

#[derive(Clone, Copy, PartialEq)]
enum Alignment {
    Left,
    Centre,
    Right,
    Justified,
}

/// The box of `^FB` or `^TB`, in dots.
#[derive(Clone, Copy)]
pub(super) struct Block {
    kind: BlockKind,
    width: i64,
    lines: i64,
    /// From one baseline to the next.
    leading: i64,
    alignment: Alignment,
    /// Of every line but the first.
    indent: i64,
}

#[derive(Clone, Copy, PartialEq)]
enum BlockKind {
    /// `^FB` prints the lines that are too many on top of its last.
    Field,
    /// `^TB` drops them.
    Text { height: i64 },
}

impl Block {
    pub fn of_field(command: &ZplCommand<'_>, settings: &ZplSettings, font: ZplFont) -> Self {
        Self {
            kind: BlockKind::Field,
            width: settings.size(command, 0).unwrap_or(0),
            lines: command.integer(1).unwrap_or(1).clamp(1, MOST_LINES),
            leading: font.height + settings.dots(command, 2).unwrap_or(0),
            alignment: match command.letter(3) {
                Some(b'C') => Alignment::Centre,
                Some(b'R') => Alignment::Right,
                Some(b'J') => Alignment::Justified,
                _ => Alignment::Left,
            },
            indent: settings.size(command, 4).unwrap_or(0),
        }
    }

    pub fn of_text(
        command: &ZplCommand<'_>,
        settings: &ZplSettings,
        font: ZplFont,
        justification: Justification,
    ) -> Self {
        let height = settings.size(command, 2).unwrap_or(1);
        Self {
            kind: BlockKind::Text { height },
            width: settings.size(command, 1).unwrap_or(1),
            // A line of which a part shows is drawn whole, which errs towards more ink.
            lines: (height + font.height - 1) / font.height,
            leading: font.height,
            alignment: match justification {
                Justification::Left => Alignment::Left,
                Justification::Right => Alignment::Right,
            },
            indent: 0,
        }
    }

    fn indent_of(self, line: usize) -> i64 {
        if line == 0 { 0 } else { self.indent }
    }

    fn extent(self, font: ZplFont) -> Extent {
        match self.kind {
            BlockKind::Text { height } => Extent::standing(self.width, height),
            BlockKind::Field => {
                let last = (self.lines - 1) * self.leading;
                Extent {
                    width: self.width,
                    height: last + font.height,
                    baseline: last + font.baseline,
                }
            }
        }
    }
}

struct Line {
    text: String,
    ends_paragraph: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Style {
    pub font: ZplFont,
    /// The extra dots after each character.
    pub gap: i64,
}

impl Style {
    fn advance(self, letter: char) -> f64 {
        self.font.advance(letter) + self.gap as f64
    }

    pub fn width(self, text: &str) -> f64 {
        text.chars().map(|letter| self.advance(letter)).sum()
    }

    /// Returns the end of the baseline, where a `^FT` without coordinates goes on.
    pub fn draw_line(
        self,
        canvas: &mut Canvas,
        placement: Placement,
        text: &str,
    ) -> Result<Point, Finding> {
        let ZplFont {
            height, baseline, ..
        } = self.font;
        let extent = Extent {
            width: self.width(text).round() as i64,
            height,
            baseline,
        };
        let frame = placement.frame(extent);
        self.draw_letters(canvas, frame, text, 0.0)?;

        let widest = text.trim_end().chars().count() as i64 * (self.font.width + self.gap);
        self.doubt_stored_font(
            canvas,
            placement,
            Extent {
                width: widest,
                ..extent
            },
        );
        Ok(frame.point(Point {
            x: extent.width,
            y: baseline,
        }))
    }

    /// Sets each character under the one before.
    pub fn draw_column(
        self,
        canvas: &mut Canvas,
        placement: Placement,
        text: &str,
    ) -> Result<(), Finding> {
        let ZplFont {
            height,
            width,
            baseline,
            ..
        } = self.font;
        let step = height + self.gap;
        let extent = Extent {
            width,
            height: text.chars().count() as i64 * step,
            baseline,
        };
        let frame = placement.frame(extent);

        for (row, letter) in (0..).zip(text.chars()) {
            self.font.draw(
                canvas,
                frame.at(Point {
                    x: 0,
                    y: row * step,
                }),
                letter,
            )?;
        }
        self.doubt_stored_font(canvas, placement, extent);
        Ok(())
    }

    pub fn draw_block(
        self,
        canvas: &mut Canvas,
        placement: Placement,
        block: Block,
        text: &str,
    ) -> Result<(), Finding> {
        let extent = block.extent(self.font);
        let frame = placement.frame(extent);

        for (index, line) in self.wrap(block, text).iter().enumerate() {
            if block.kind != BlockKind::Field && index as i64 >= block.lines {
                break;
            }
            let indent = block.indent_of(index);
            let spare = ((block.width - indent) as f64 - self.width(&line.text)).max(0.0);
            let (shift, stretch) = match block.alignment {
                Alignment::Centre => (spare / 2.0, 0.0),
                Alignment::Right => (spare, 0.0),
                Alignment::Justified if !line.ends_paragraph => {
                    (0.0, spare / line.text.matches(' ').count().max(1) as f64)
                }
                Alignment::Left | Alignment::Justified => (0.0, 0.0),
            };
            let row = (index as i64).min(block.lines - 1);
            let start = Point {
                x: indent + shift as i64,
                y: row * block.leading,
            };
            self.draw_letters(canvas, frame.at(start), &line.text, stretch)?;
        }
        self.doubt_stored_font(canvas, placement, extent);
        Ok(())
    }

    /// Draws from the top left corner of a line, with each space wider by `stretch` dots.
    pub fn draw_letters(
        self,
        canvas: &mut Canvas,
        line: Frame,
        text: &str,
        stretch: f64,
    ) -> Result<(), Finding> {
        let mut x: f64 = 0.0;
        for letter in text.chars() {
            self.font.draw(
                canvas,
                line.at(Point {
                    x: x.round() as i64,
                    y: 0,
                }),
                letter,
            )?;
            x += self.advance(letter);
            if letter == ' ' {
                x += stretch;
            }
        }
        Ok(())
    }

    /// A stored font may rise a whole height above its baseline, and sink a third below it.
    fn doubt_stored_font(self, canvas: &mut Canvas, placement: Placement, extent: Extent) {
        if !self.font.is_stored() || extent.width == 0 {
            return;
        }
        let size = self.font.height;
        let most = Extent {
            width: extent.width,
            height: extent.height + size / 3,
            baseline: extent.baseline + size / 4,
        };
        canvas.add_doubt(placement.frame(most).area(most.area()));
        if self.font.has_unknown_size() {
            canvas.add_doubt(placement.reach());
        }
    }

    fn wrap(self, block: Block, text: &str) -> Vec<Line> {
        let text = match block.kind {
            BlockKind::Field => text.replace("\\&", "\n").replace("\\\\", "\\"),
            BlockKind::Text { .. } => text.replace("<<>", "<"),
        };

        let mut lines = Vec::new();
        for paragraph in text.split('\n') {
            let mut rest = paragraph;
            loop {
                let room = block.width - block.indent_of(lines.len());
                let (text, after) = self.break_line(rest, room as f64);
                rest = after.trim_start_matches(' ');
                lines.push(Line {
                    text,
                    ends_paragraph: rest.is_empty(),
                });
                if rest.is_empty() {
                    break;
                }
            }
        }
        lines
    }

    /// As much of `text` as fits in `room`, though never nothing, and the rest.
    fn break_line(self, text: &str, room: f64) -> (String, &str) {
        let hyphen = self.advance('-');
        let mut width = 0.0;
        let mut last_space = None;
        let mut hyphenation = text.chars().next().map_or(0, char::len_utf8);

        for (at, letter) in text.char_indices() {
            if letter == ' ' {
                last_space = Some(at);
            } else if at > 0 && width + hyphen <= room {
                hyphenation = at;
            }
            width += self.advance(letter);

            if at > 0 && width > room {
                return match last_space {
                    Some(space) => (text[..space].trim_end().into(), &text[space..]),
                    None => (format!("{}-", &text[..hyphenation]), &text[hyphenation..]),
                };
            }
        }
        (text.into(), "")
    }
}
