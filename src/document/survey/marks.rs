//! What a page puts on paper, in the order of drawing and in mm on the piece.

use std::rc::Rc;

use hayro::hayro_syntax::object::ObjRef;
use hayro::kurbo::{Affine, BezPath, ParamCurveExtrema, Point, Rect};

use super::paint::Paint;
use super::path::{Clip, Region};
use super::text::Run;

#[derive(Default)]
pub(in crate::document) struct Survey<'a> {
    pub(super) marks: Vec<Mark<'a>>,
    /// Its marks and those of its forms.
    pub(super) count: usize,
}

pub(super) struct Mark<'a> {
    /// It shows nowhere else.
    pub bounds: Rect,
    pub clip: Clip,
    pub paint: Paint,
    /// The level that the renderer gives it, if that is known exactly and it hides what is under it.
    pub grey: Option<u8>,
    /// In mm. It applies if the mark is stroked.
    pub line_width: f64,
    pub shape: Shape<'a>,
}

pub(super) enum Shape<'a> {
    Text { run: Run<'a>, has_ink: bool },
    Fill(Region),
    Stroke { path: BezPath, reach: f64 },
    Picture(Picture),
    Shading,
    Form(Rc<Survey<'a>>),
}

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Picture {
    /// From the unit square.
    pub to_piece: Affine,
    /// Absent for a picture within the content.
    pub id: Option<ObjRef>,
    /// Pictures with one number look alike.
    pub same_as: Option<ObjRef>,
    /// In pixels.
    pub width: u32,
    pub height: u32,
    pub is_bilevel: bool,
}

impl<'a> Survey<'a> {
    pub(super) fn bounds(&self) -> Option<Rect> {
        let each = self.marks.iter().map(|mark| mark.bounds);
        each.reduce(|all, bounds| all.union(bounds))
    }

    /// The marks that may reach `area`, with those of forms in place of the forms.
    pub(super) fn reaching(&self, area: Rect) -> Vec<&Mark<'a>> {
        let mut found = Vec::new();
        self.gather(area, &mut found);
        found
    }

    fn gather<'s>(&'s self, area: Rect, found: &mut Vec<&'s Mark<'a>>) {
        for mark in self.marks.iter().filter(|mark| mark.bounds.overlaps(area)) {
            match &mark.shape {
                Shape::Form(form) => form.gather(area, found),
                // A frame around the area does not touch it.
                Shape::Stroke { path, reach } if !passes(path, area.inflate(*reach, *reach)) => {}
                _ => found.push(mark),
            }
        }
    }

    /// Whether anything in `area` may be darker than `level`.
    pub fn may_ink(&self, area: Rect, level: u8) -> bool {
        let showing = self.showing(area);
        showing.iter().any(|it| it.paint.may_be_darker_than(level))
    }

    /// The box around each glyph, if all that is darker than `level` in `area` is small
    /// black type with nothing over it.
    pub fn boxes_of_small_type(&self, area: Rect, level: u8) -> Option<Vec<Rect>> {
        /// In mm. A larger box has corners that are far from any ink.
        const LARGEST: f64 = 6.0;

        let mut boxes = Vec::new();
        let marks = self.showing(area).into_iter();
        for mark in marks.skip_while(|mark| !mark.paint.may_be_darker_than(level)) {
            let Shape::Text { run, .. } = &mark.shape else {
                return None;
            };
            if !mark.paint.is_solid_black() || !mark.clip.is_rectangle() {
                return None;
            }

            for (code, origin) in run.origins() {
                let Some(ink) = run.metrics(code).ink else {
                    continue;
                };
                let ink = run.to_piece.transform_rect_bbox(ink + origin);
                if !ink.overlaps(area) {
                    continue;
                }
                if ink.size().max_side() > LARGEST || !mark.clip.bounds()?.contains_rect(ink) {
                    return None;
                }
                boxes.push(ink);
            }
        }
        Some(boxes)
    }

    /// Whether `area` surely looks the same on both pages, as where they have only a background.
    pub fn looks_like(&self, other: &Self, area: Rect) -> bool {
        let (own, others) = (self.showing(area), other.showing(area));
        own.len() == others.len() && own.iter().zip(others).all(|(a, b)| a.looks_like(b))
    }

    /// The marks with ink that reach `area`, from the last one that hides all of it.
    fn showing(&self, area: Rect) -> Vec<&Mark<'a>> {
        let mut marks = self.reaching(area);
        marks.retain(|mark| mark.has_ink());

        let hidden = marks.iter().rposition(|mark| mark.hides_all_of(area));
        marks.split_off(hidden.unwrap_or(0))
    }
}

fn passes(path: &BezPath, area: Rect) -> bool {
    let mut segments = path.segments().peekable();
    segments.peek().is_none() || segments.any(|segment| segment.bounding_box().overlaps(area))
}

impl Mark<'_> {
    pub fn has_ink(&self) -> bool {
        !matches!(self.shape, Shape::Text { has_ink: false, .. })
    }

    /// Whether it is a surface that lies at `point`.
    pub fn spreads_over(&self, point: Point) -> bool {
        const UNIT_SQUARE: Rect = Rect::new(0.0, 0.0, 1.0, 1.0);

        let is_within = || match &self.shape {
            Shape::Fill(region) => region.is_upright_rectangle() || region.contains(point),
            Shape::Picture(picture) => UNIT_SQUARE.contains(picture.to_piece.inverse() * point),
            Shape::Shading => true,
            // Text can be set in white on a thick line.
            Shape::Stroke { path, reach } => {
                *reach > 1.0 && passes(path, Rect::from_center_size(point, (*reach, *reach)))
            }
            Shape::Text { .. } | Shape::Form(_) => false,
        };
        self.bounds.contains(point) && is_within() && self.clip.contains(point)
    }

    fn hides_all_of(&self, area: Rect) -> bool {
        self.paint.is_opaque
            && self.clip.is_rectangle()
            && self.bounds.contains_rect(area)
            && matches!(&self.shape, Shape::Fill(region) if region.is_upright_rectangle())
    }

    fn looks_like(&self, other: &Self) -> bool {
        let has_same_shape = match (&self.shape, &other.shape) {
            (Shape::Picture(own), Shape::Picture(other)) => own.same_as.is_some() && own == other,
            (Shape::Fill(own), Shape::Fill(other)) => {
                self.paint.is_opaque && self.paint.colour.is_some() && own == other
            }
            _ => false,
        };
        has_same_shape && self.paint == other.paint && self.clip == other.clip
    }
}
