//! The text of a page that runs from left to right, in a form that is quick to go through whole.

use std::collections::HashMap;
use std::sync::Arc;

use hayro::kurbo::{Point, Vec2};

use super::shown::{ShownGlyph, only_letter};

/// The visible glyphs in the order of drawing. One value can serve page after page.
#[derive(Default)]
pub(crate) struct UprightText {
    pub glyphs: Vec<UprightGlyph>,
    /// Their names.
    pub fonts: Vec<Arc<str>>,
    clusters: Vec<Arc<str>>,
    cluster_places: HashMap<Arc<str>, u32>,
}

/// In mm on the piece.
#[derive(Clone, Copy)]
pub(crate) struct UprightGlyph {
    pub left: f64,
    /// Where its own width ends, without added spacing.
    pub right: f64,
    pub baseline: f64,
    pub em: f64,
    pub spelling: Spelling,
    /// Its place in [`UprightText::fonts`].
    pub font: u32,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Spelling {
    Space,
    Letter(char),
    /// Several letters, as of a ligature: see [`UprightText::cluster`].
    Cluster(u32),
    /// The font does not say.
    Unknown,
}

impl Spelling {
    pub(super) fn of(letter: char) -> Self {
        if letter.is_whitespace() {
            Self::Space
        } else {
            Self::Letter(letter)
        }
    }
}

/// What the glyphs of one run share.
#[derive(Clone, Copy)]
pub(super) struct Style {
    em: f64,
    font: u32,
}

impl UprightText {
    pub fn cluster(&self, place: u32) -> &str {
        &self.clusters[place as usize]
    }

    pub(super) fn clear(&mut self) {
        self.glyphs.clear();
        self.fonts.clear();
        self.clusters.clear();
        self.cluster_places.clear();
    }

    /// `None` unless text with this `em` runs from left to right.
    pub(super) fn style(&mut self, font: &Arc<str>, em: Vec2) -> Option<Style> {
        /// A font that is listed twice does no harm, and a page may have thousands.
        const FONTS_SEARCHED: usize = 16;

        let is_upright = em.y.abs() < 0.02 * em.x;
        if !is_upright {
            return None;
        }

        let mut latest = (0..self.fonts.len()).rev().take(FONTS_SEARCHED);
        let known = latest.find(|&at| Arc::ptr_eq(&self.fonts[at], font));
        let font = known.unwrap_or_else(|| {
            self.fonts.push(Arc::clone(font));
            self.fonts.len() - 1
        }) as u32;
        Some(Style { em: em.x, font })
    }

    pub(super) fn spell(&mut self, letters: Option<&Arc<str>>) -> Spelling {
        let Some(letters) = letters else {
            return Spelling::Unknown;
        };
        if letters.trim().is_empty() {
            return Spelling::Space;
        }
        if let Some(letter) = only_letter(letters) {
            return Spelling::Letter(letter);
        }

        let place = self.cluster_places.entry(Arc::clone(letters));
        Spelling::Cluster(*place.or_insert_with(|| {
            self.clusters.push(Arc::clone(letters));
            self.clusters.len() as u32 - 1
        }))
    }

    #[inline]
    pub(super) fn push(&mut self, style: Style, origin: Point, width: f64, spelling: Spelling) {
        let right = origin.x + width.max(0.0);
        if (right + origin.y + style.em).is_finite() {
            self.glyphs.push(UprightGlyph {
                left: origin.x,
                right,
                baseline: origin.y,
                em: style.em,
                spelling,
                font: style.font,
            });
        }
    }

    pub(super) fn push_shown(&mut self, glyph: &ShownGlyph) {
        if let Some(style) = self.style(&glyph.font, glyph.em) {
            let spelling = self.spell(glyph.unicode.as_ref());
            self.push(style, glyph.origin, glyph.advance.x, spelling);
        }
    }
}
