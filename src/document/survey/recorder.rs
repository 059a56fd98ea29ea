//! Turning what one content stream paints into marks.

use std::rc::Rc;
use std::sync::Arc;

use hayro::hayro_syntax::object::{Dict, ObjRef};
use hayro::kurbo::{Affine, PathEl, Rect};

use super::marks::{Mark, Picture, Shape, Survey};
use super::paint::{Brush, Paint, Space};
use super::path::{PathBuilder, Region, Rule};
use super::state::State;
use super::text::{Line, Run};
use crate::document::raster::luma;

/// A stretch of marked content.
#[derive(Clone, Default)]
pub(super) struct Span {
    /// Its layer does not print.
    pub is_off: bool,
    pub actual_text: Option<Arc<str>>,
}

/// Whether and how a path is stroked.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Outline {
    None,
    Open,
    Closed,
}

pub(super) struct Recorder<'a> {
    pub state: State<'a>,
    pub saved: Vec<State<'a>>,
    pub path: PathBuilder,
    /// The path is to clip once it is painted.
    pub clip_rule: Option<Rule>,
    pub spans: Vec<Span>,
    pub survey: Survey<'a>,
}

impl<'a> Recorder<'a> {
    pub fn new(state: State<'a>) -> Self {
        Self {
            // To the renderer, a `Q` without its `q` brings back the first state.
            saved: vec![state.clone()],
            state,
            path: PathBuilder::default(),
            clip_rule: None,
            spans: Vec::new(),
            survey: Survey::default(),
        }
    }

    pub fn is_off(&self) -> bool {
        self.spans.last().is_some_and(|span| span.is_off)
    }

    fn add(&mut self, reach: Rect, paint: Option<Paint>, shape: Shape<'a>) {
        if !self.is_off()
            && let Some(paint) = paint
            && let Some(bounds) = self.state.clip.leaves(reach)
        {
            self.survey.count += 1;
            self.survey.marks.push(Mark {
                bounds,
                clip: self.state.clip.clone(),
                paint,
                grey: self.exact_grey(paint),
                line_width: self.line_width(),
                shape,
            });
        }
    }

    /// Only what is filled is opaque. A managed black is not the device's.
    fn exact_grey(&self, paint: Paint) -> Option<u8> {
        let is_exact = paint.is_opaque && self.state.fill.space == Space::Device;
        paint.colour.filter(|_| is_exact).map(luma)
    }

    /// In mm, or a little more.
    fn line_width(&self) -> f64 {
        let [a, b, c, d, ..] = self.state.to_piece.as_coeffs();
        self.state.line_width.abs() * (a * a + c * c).max(b * b + d * d).sqrt()
    }

    pub fn paint_path(&mut self, fill: Option<Rule>, outline: Outline) {
        if outline == Outline::Closed {
            self.path.add(PathEl::ClosePath);
        }
        let clip_rule = self.clip_rule.take();
        let Some(mut path) = self.path.take() else {
            return;
        };
        path.apply_affine(self.state.to_piece);
        let bounds = path.control_box();

        if let Some(rule) = fill {
            let path = path.clone();
            let paint = self.state.paint(self.state.fill);
            self.add(bounds, paint, Shape::Fill(Region { path, rule }));
        }
        if outline != Outline::None {
            let (path, reach) = (path.clone(), self.state.stroke_reach());
            let paint = self.state.paint(self.state.stroke).map(see_through);
            self.add(
                bounds.inflate(reach, reach),
                paint,
                Shape::Stroke { path, reach },
            );
        }
        if let Some(rule) = clip_rule {
            self.state.clip.narrow(Region { path, rule });
        }
    }

    pub fn show(&mut self, line: Line<'a>) {
        let style = &self.state.text;
        let to_text = Affine::new([style.size * style.stretch, 0.0, 0.0, style.size, 0.0, 0.0]);
        let to_piece = self.state.to_piece
            * self.state.text_matrix
            * Affine::translate((0.0, style.rise))
            * to_text;
        let advance = line.advance();
        self.state.text_matrix *= Affine::translate((to_text * advance.to_point()).to_vec2());

        // The origins count too, so that a space is found.
        let (least, most) = (f64::from(line.reach.0), f64::from(line.reach.1));
        let origins = if line.font.parsed.is_horizontal() {
            Rect::new(least, 0.0, most, 0.0)
        } else {
            Rect::new(0.0, least, 0.0, most)
        };
        let in_ems = line.ink.map_or(origins, |ink| ink.union(origins));
        let reach = if style.strokes() {
            self.state.stroke_reach()
        } else {
            0.0
        };
        let bounds = to_piece.transform_rect_bbox(in_ems).inflate(reach, reach);

        let paint = self.paint_of_text(line.has_own_colour);
        let run = Run {
            font: line.font,
            to_piece,
            glyphs: line.glyphs,
            actual_text: self.spans.last().and_then(|it| it.actual_text.clone()),
        };
        let has_ink = line.ink.is_some();
        self.add(bounds, paint, Shape::Text { run, has_ink });
        self.state.clip.is_rough |= self.state.text.clips();
    }

    fn paint_of_text(&self, has_own_colour: bool) -> Option<Paint> {
        let State {
            text, fill, stroke, ..
        } = &self.state;
        let filled = self.state.paint(*fill).filter(|_| text.fills());
        let stroked = self.state.paint(*stroke).filter(|_| text.strokes());

        match (filled, stroked) {
            _ if has_own_colour && (text.fills() || text.strokes()) => Some(Paint::UNKNOWN),
            (Some(one), Some(other)) if one.colour != other.colour => Some(Paint::UNKNOWN),
            (_, Some(stroked)) => Some(see_through(stroked)),
            _ => filled,
        }
    }

    /// `id` is absent for a picture within the content.
    pub fn picture(&mut self, dict: &Dict<'_>, id: Option<ObjRef>) {
        let number = |long: &str, short: &str| dict.get::<f64>(short).or_else(|| dict.get(long));
        let is_stencil = dict.get("IM").or_else(|| dict.get("ImageMask")) == Some(true);
        let has_holes = ["SMask", "Mask", "SMaskInData"]
            .iter()
            .any(|it| dict.contains_key(it));

        let mut brush = self.state.fill;
        if !is_stencil {
            brush = Brush {
                colour: None,
                alpha: brush.alpha,
                ..Brush::INITIAL
            };
        }
        let paint = self.state.paint(brush);
        let is_plain = !is_stencil && paint.is_some_and(|paint| paint.is_opaque);

        let [width, height] = [number("Width", "W"), number("Height", "H")];
        let picture = Picture {
            to_piece: self.state.to_piece,
            id,
            same_as: id.filter(|_| is_plain),
            width: width.unwrap_or(1.0) as u32,
            height: height.unwrap_or(1.0) as u32,
            is_bilevel: is_stencil || number("BitsPerComponent", "BPC") == Some(1.0),
        };
        let bounds = picture
            .to_piece
            .transform_rect_bbox(Rect::new(0.0, 0.0, 1.0, 1.0));
        let paint = if is_plain && !has_holes {
            paint
        } else {
            paint.map(see_through)
        };
        self.add(bounds, paint, Shape::Picture(picture));
    }

    /// It may fill all that is not clipped.
    pub fn shading(&mut self) {
        if let Some(bounds) = self.state.clip.bounds() {
            self.add(bounds, Some(Paint::UNKNOWN), Shape::Shading);
        }
    }

    pub fn form(&mut self, form: Rc<Survey<'a>>) {
        if let Some(bounds) = form.bounds() {
            self.survey.count += form.count;
            self.add(bounds, Some(Paint::UNKNOWN), Shape::Form(form));
        }
    }
}

fn see_through(paint: Paint) -> Paint {
    Paint {
        is_opaque: false,
        ..paint
    }
}
