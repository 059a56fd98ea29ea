//! A label whose fields are known, and its picture.

use std::sync::Arc;

use hayro::kurbo::{self, Vec2};
use image::imageops::{flip_horizontal_in_place, rotate180_in_place};

use super::canvas::Canvas;
use super::command::ZplCommand;
use super::field::{Pen, ZplField};
use super::placement::{Area, Point};
use super::settings::ZplSettings;
use crate::finding::{Finding, kind};
use crate::support::units::Pitch;
use crate::verify::input::page::{Capture, PixelOrigin, PixelPage, UnknownInk};
use crate::verify::optics::picture::GreyPicture;

/// The width and length drawn where the file sets none, in mm.
const UNSTATED_WIDTH: f64 = 220.0;
const UNSTATED_LENGTH: f64 = 300.0;

/// The settings that bear on a label as a whole, and last to the next. Lengths are in dots.
#[derive(Clone, Copy, Default)]
pub(super) struct MediaSettings {
    width: Option<i64>,
    length: Option<i64>,
    shift: Point,
    is_upside_down: bool,
    is_mirrored: bool,
}

impl MediaSettings {
    /// Whether `command` is one of these settings.
    pub fn apply(&mut self, command: &ZplCommand<'_>, settings: &ZplSettings) -> bool {
        let dots = || settings.dots(command, 0);
        match &command.name {
            b"^PW" => self.width = settings.size(command, 0).or(self.width),
            b"^LL" => self.length = dots().or(self.length),
            b"^LS" => self.shift.x = -dots().unwrap_or(0),
            b"^LT" => self.shift.y = dots().unwrap_or(self.shift.y),
            b"^PO" => self.is_upside_down = command.letter(0) == Some(b'I'),
            b"^PM" => self.is_mirrored = command.letter(0) == Some(b'Y'),
            _ => return false,
        }
        true
    }

    /// Where `area` of `whole` comes to lie on the paper.
    fn on_paper(self, mut area: Area, whole: Area) -> Area {
        if self.is_upside_down != self.is_mirrored {
            (area.left, area.right) = (whole.right - area.right, whole.right - area.left);
        }
        if self.is_upside_down {
            (area.top, area.bottom) = (whole.bottom - area.bottom, whole.bottom - area.top);
        }
        area
    }
}

#[derive(Clone)]
pub(crate) struct ZplLabel {
    pub(super) pitch: Pitch,
    pub(super) media: MediaSettings,
    pub(super) fields: Arc<[Arc<ZplField>]>,
}

impl ZplLabel {
    pub fn draw(&self, findings: &mut Vec<Finding>) -> Result<PixelPage, Finding> {
        let Self { pitch, media, .. } = *self;
        if media.width.is_none() || media.length.is_none() {
            findings.push(Finding::of(&kind::ZPL_SIZE_UNKNOWN));
        }
        let width = media
            .width
            .unwrap_or((UNSTATED_WIDTH * pitch.per_mm) as i64);
        let length = media
            .length
            .unwrap_or((UNSTATED_LENGTH * pitch.per_mm) as i64);
        let mut canvas = Canvas::new(width, length)?;

        let mut pen = Pen {
            shift: media.shift,
            after_text: media.shift,
        };
        let mut unknown_ink = Vec::new();
        for field in self.fields.iter() {
            field.draw(&mut canvas, &mut pen)?;
            if let Some(doubt) = canvas.doubt.take().filter(|it| it.overlaps(canvas.area())) {
                let area = media.on_paper(doubt.intersection(canvas.area()), canvas.area());
                unknown_ink.push(UnknownInk {
                    area: self.in_mm(area),
                    cause: field.cause_of_doubt(),
                    may_be_code_128: field.culprit.is_some(),
                });
            }
        }

        let mut pixels = canvas.pixels;
        if media.is_upside_down {
            rotate180_in_place(&mut pixels);
        }
        if media.is_mirrored {
            flip_horizontal_in_place(&mut pixels);
        }
        let picture = GreyPicture {
            pixels,
            per_mm: Vec2::splat(pitch.per_mm),
            origin: kurbo::Point::ZERO,
        };
        Ok(PixelPage {
            picture,
            pixel_origin: PixelOrigin::Drawn,
            capture: Capture::Exact,
            unknown_ink,
        })
    }

    fn in_mm(&self, area: Area) -> kurbo::Rect {
        let area = area.map(|dots| dots as f64 / self.pitch.per_mm);
        kurbo::Rect::new(area.left, area.top, area.right, area.bottom)
    }
}
