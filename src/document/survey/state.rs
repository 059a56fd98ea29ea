//! The part of the graphics state that decides where marks fall and what they hide.

use std::f64::consts::SQRT_2;

use hayro::hayro_syntax::object::{Dict, Name, Object};
use hayro::kurbo::{Affine, Rect};

use super::paint::{Brush, Paint, Space};
use super::path::Clip;
use super::text::TextStyle;

#[derive(Clone, PartialEq)]
pub(super) struct State<'a> {
    /// From the current coordinates to mm on the piece.
    pub to_piece: Affine,
    pub clip: Clip,
    pub fill: Brush,
    pub stroke: Brush,
    pub line_width: f64,
    pub miter_limit: f64,
    pub text: TextStyle<'a>,
    pub text_matrix: Affine,
    pub line_matrix: Affine,
    own: Effects,
    /// Those of the transparency groups around it.
    of_groups: Effects,
}

#[derive(Clone, Copy, Default, PartialEq)]
struct Effects {
    blends: bool,
    transfers: bool,
    is_masked: bool,
    overprints: bool,
}

impl State<'_> {
    pub fn new(to_piece: Affine, visible: Rect) -> Self {
        Self {
            to_piece,
            clip: Clip::to(visible),
            fill: Brush::INITIAL,
            stroke: Brush::INITIAL,
            line_width: 1.0,
            miter_limit: 10.0,
            text: TextStyle::INITIAL,
            text_matrix: Affine::IDENTITY,
            line_matrix: Affine::IDENTITY,
            own: Effects::default(),
            of_groups: Effects::default(),
        }
    }

    /// Takes all but the font from a graphics state dictionary.
    pub fn apply(&mut self, dict: &Dict<'_>) {
        self.line_width = dict.get("LW").unwrap_or(self.line_width);
        self.miter_limit = dict.get("ML").unwrap_or(self.miter_limit);
        self.fill.alpha = dict.get("ca").unwrap_or(self.fill.alpha);
        self.stroke.alpha = dict.get("CA").unwrap_or(self.stroke.alpha);

        let departs = |key: &str, plain: &[&str]| {
            let name: Option<Name<'_>> = dict.get::<Object<'_>>(key)?.into_name();
            Some(name.is_none_or(|name| !plain.contains(&name.as_str())))
        };
        let own = &mut self.own;
        own.blends = departs("BM", &["Normal", "Compatible"]).unwrap_or(own.blends);
        own.is_masked = departs("SMask", &["None"]).unwrap_or(own.is_masked);
        let transfers = ["TR2", "TR"].map(|key| departs(key, &["Identity", "Default"]));
        own.transfers = transfers
            .into_iter()
            .flatten()
            .max()
            .unwrap_or(own.transfers);
        own.overprints = dict.get("op").or(dict.get("OP")).unwrap_or(own.overprints);
    }

    /// What a form starts in. Where the last text ended is nothing to it.
    pub fn for_form(&self) -> Self {
        let mut state = self.clone();
        state.start_line(Affine::IDENTITY);
        state
    }

    /// What is set applies to a transparency group as a whole, whatever its content sets.
    pub fn enter_group(&mut self) {
        self.of_groups.blends |= self.own.blends;
        self.of_groups.is_masked |= self.own.is_masked || self.fill.alpha < 1.0;
        (self.fill.alpha, self.stroke.alpha) = (1.0, 1.0);
    }

    /// `None` if `brush` leaves nothing.
    pub fn paint(&self, brush: Brush) -> Option<Paint> {
        let changes_colour = self.own.blends || self.of_groups.blends || self.own.transfers;
        let lets_through = self.own.is_masked || self.of_groups.is_masked || self.own.overprints;
        let is_solid = brush.alpha >= 1.0 && brush.space != Space::Pattern;

        (brush.alpha > 0.0).then_some(Paint {
            colour: brush.colour.filter(|_| !changes_colour),
            is_opaque: is_solid && !changes_colour && !lets_through && !self.clip.is_rough,
        })
    }

    /// How far from its path a stroke may reach, in mm.
    pub fn stroke_reach(&self) -> f64 {
        let [a, b, c, d, ..] = self.to_piece.as_coeffs();
        let scale = a.hypot(c).max(b.hypot(d));
        scale * self.line_width.abs() / 2.0 * self.miter_limit.max(SQRT_2)
    }

    pub fn start_line(&mut self, matrix: Affine) {
        (self.text_matrix, self.line_matrix) = (matrix, matrix);
    }

    pub fn move_line(&mut self, x: f64, y: f64) {
        self.start_line(self.line_matrix * Affine::translate((x, y)));
    }

    pub fn next_line(&mut self) {
        self.move_line(0.0, -self.text.leading);
    }
}
