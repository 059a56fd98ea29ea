//! What was seen of each page while its text was read, so that checking its ink need not unpack
//! and survey it again.
//!
//! A note gives the answer that the page itself would, or none.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use hayro::kurbo;

use super::ink::{self, InkMap};
use super::survey::marks::Survey;
use super::survey::visible;
use crate::support::units::Rect;

/// Of all pages together, at eight bytes each: the addresses of some 150,000 letters.
const MOST_BOXES: usize = 8 << 20;

pub(super) struct Notes {
    /// Where glyphs are noted one by one, in mm.
    pub window: Rect<f64>,
    /// Only what is darker than this is noted.
    level: u8,
    pages: Vec<OnceLock<Note>>,
    boxes: AtomicUsize,
}

/// Of a page whose content is sound.
struct Note {
    has_unseen_font: bool,
    /// Around all its ink, in mm.
    extent: Option<kurbo::Rect>,
    /// In pixels, if the window has nothing but small black type.
    boxes: Option<Box<[Rect<i16>]>>,
}

impl Notes {
    pub fn new(pages: usize, window: Rect<f64>, level: u8) -> Self {
        Self {
            window,
            level,
            pages: (0..pages).map(|_| OnceLock::new()).collect(),
            boxes: AtomicUsize::new(0),
        }
    }

    /// `near_window` is where the marks lie that can darken the window, if its glyphs are wanted.
    pub fn take(
        &self,
        page: usize,
        survey: &Survey<'_>,
        piece: kurbo::Rect,
        near_window: Option<kurbo::Rect>,
    ) {
        self.pages[page].get_or_init(|| Note {
            has_unseen_font: visible::unseen_font(survey, piece).is_some(),
            extent: visible::extent(survey, self.level),
            boxes: near_window.and_then(|area| self.boxes_in(survey, area)),
        });
    }

    fn boxes_in(&self, survey: &Survey<'_>, area: kurbo::Rect) -> Option<Box<[Rect<i16>]>> {
        let boxes = survey.boxes_of_small_type(area, self.level)?;
        let area = ink::pixels_of(area);
        let fits = area.map(|it| i32::from(it as i16)) == area;
        if !fits || self.boxes.fetch_add(boxes.len(), Ordering::Relaxed) > MOST_BOXES {
            return None;
        }

        let shorten = |&it| area.intersection(ink::pixels_of(it)).map(|it| it as i16);
        Some(boxes.iter().map(shorten).collect())
    }

    pub fn is_sound(&self, page: usize) -> bool {
        self.pages[page].get().is_some()
    }

    pub fn has_only_seen_fonts(&self, page: usize) -> bool {
        self.pages[page].get().is_some_and(|it| !it.has_unseen_font)
    }

    /// Whether surely no mark that reaches `area` is darker than `level`.
    pub fn is_clear(&self, page: usize, area: kurbo::Rect, level: u8) -> bool {
        let note = self.pages[page].get().filter(|_| level <= self.level);
        note.is_some_and(|note| note.extent.is_none_or(|ink| !ink.overlaps(area)))
    }

    /// `area` is in pixels.
    pub fn ink_map(&self, page: usize, area: Rect<i32>, level: u8) -> Option<InkMap> {
        let boxes = self.pages[page].get()?.boxes.as_ref()?;
        let serves = level == self.level && ink::pixels(self.window).margin_around(area) >= 0;
        serves.then(|| InkMap::of_boxes(area, boxes.iter().map(|it| it.map(i32::from))))
    }
}
