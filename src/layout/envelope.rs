//! The mail piece that bpost handles, which for a letter is not the thing that is printed.

use super::design::{Design, PieceDesign, PieceKind, WindowDesign};
use crate::rules::SizeClass;
use crate::support::units::{Mm, Rect};

/// A mail piece whose edges are known. All in mm.
#[derive(Clone, Copy)]
pub(super) struct Envelope {
    pub width: Mm,
    pub height: Mm,
    /// How far the printed page can slide to the right inside it.
    pub slide_right: f64,
    /// How far the printed page can slide down inside it.
    pub slide_down: f64,
    /// If it has a window, the part of the page that shows wherever it slides.
    pub always_visible: Option<Rect<f64>>,
}

impl Envelope {
    /// `None` for a label.
    pub fn of(design: &Design) -> Option<Self> {
        match (&design.window, design.piece.kind) {
            (Some(window), _) => Some(Self::around(&design.piece, window)),
            (None, PieceKind::Envelope) => Some(Self::printed_on(&design.piece)),
            (None, PieceKind::Letter | PieceKind::Label) => None,
        }
    }

    fn printed_on(piece: &PieceDesign) -> Self {
        Self {
            width: piece.width,
            height: piece.height,
            slide_right: 0.0,
            slide_down: 0.0,
            always_visible: None,
        }
    }

    fn around(letter: &PieceDesign, window: &WindowDesign) -> Self {
        let slide_right = window.envelope_width.0 - letter.width.0;
        let slide_down = window.envelope_height.0 - window.folded_height.0;

        let visible_width = window.width.0 - slide_right;
        let visible_height = window.height.0 - slide_down;
        let always_visible = Rect::at(window.x.0, window.y.0, visible_width, visible_height);

        Self {
            width: window.envelope_width,
            height: window.envelope_height,
            slide_right,
            slide_down,
            always_visible: Some(always_visible),
        }
    }

    /// All of the envelope that `area` of the page can slide over.
    #[inline]
    pub fn swept_by(&self, area: Rect<f64>) -> Rect<f64> {
        area.union(area.moved(self.slide_right, self.slide_down))
    }

    pub fn size_class(&self) -> Option<SizeClass> {
        SizeClass::of(self.width, self.height)
    }
}

impl Design {
    /// The class of the mail piece, if the template knows its size.
    pub fn size_class(&self) -> Option<SizeClass> {
        Envelope::of(self)?.size_class()
    }
}
