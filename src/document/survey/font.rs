//! A font's glyphs, each worked out once: its width, its ink and its letters.

use std::borrow::Cow;
use std::cell::{Cell, OnceCell};
use std::sync::Arc;

use hayro::hayro_interpret::InterpreterSettings;
use hayro::hayro_interpret::hayro_cmap::BfString;
use hayro::hayro_syntax::object::{Dict, Name};
use hayro::kurbo::{Affine, Rect, Vec2};
use hayro_font::{FontCache, FontGlyph, StandardFont, Type3Glyph};
use unicode_normalization::UnicodeNormalization;

use crate::document::fonts::name_if_absent;
use crate::document::layers::is_named;
use crate::document::shown::only_letter;

/// The parser's glyphs have this many units to the em.
pub(super) const EM: f64 = 1000.0;

pub(super) struct Font<'a> {
    pub name: Arc<str>,
    /// It is composite and not embedded, so the printer may draw what we cannot.
    pub is_unseen: bool,
    /// It cannot be read, and the renderer takes Helvetica in its place.
    pub is_replaced: bool,
    pub parsed: hayro_font::Font<'a>,
    pub coding: Coding,
    widest_space: Cell<f64>,
    /// By the two bytes of a code. Longer codes are too rare to keep.
    glyphs: Box<ByByte<ByByte<Glyph>>>,
}

type ByByte<T> = [OnceCell<Box<T>>; 256];

fn by_byte<T>() -> Box<ByByte<T>> {
    Box::new([const { OnceCell::new() }; 256])
}

/// How a string falls apart into codes.
#[derive(Clone, Copy)]
pub(super) enum Coding {
    OneByte,
    TwoBytes,
    /// Only the font's character map can tell.
    Mapped,
}

impl Coding {
    fn of(font: &Dict<'_>) -> Self {
        if !is_named(font, "Subtype", "Type0") {
            Self::OneByte
        } else if is_named(font, "Encoding", "Identity-H") {
            Self::TwoBytes
        } else {
            Self::Mapped
        }
    }
}

#[derive(Clone)]
pub(super) struct Glyph {
    pub metrics: Metrics,
    /// What the font says that it stands for.
    pub letters: Option<Arc<str>>,
    /// The same, if that is one letter.
    pub letter: Option<char>,
}

/// In ems from the glyph's origin.
#[derive(Clone, Copy)]
pub(super) struct Metrics {
    pub advance: Vec2,
    /// `None` for a space.
    pub ink: Option<Rect>,
    /// It is drawn by commands that choose their own colours.
    pub has_own_colour: bool,
}

/// Gives the ink of a Type 3 glyph in ems, and whether it has colours of its own.
pub(super) type GlyphSurveyor<'s, 'a> = dyn FnMut(&Type3Glyph<'a>) -> (Option<Rect>, bool) + 's;

impl<'a> Font<'a> {
    pub fn load(
        dict: &Dict<'a>,
        cache: &FontCache<'a>,
        settings: &InterpreterSettings,
    ) -> Option<Self> {
        let own = cache.font(dict, &settings.font_resolver, &settings.cmap_resolver);
        let helvetica = || cache.standard_font(StandardFont::Helvetica, &settings.font_resolver);

        Some(Self {
            name: name_of(dict).into(),
            is_unseen: dict.contains_key("DescendantFonts") && name_if_absent(dict).is_some(),
            is_replaced: own.is_none(),
            coding: own.as_ref().map_or(Coding::OneByte, |_| Coding::of(dict)),
            parsed: own.or_else(helvetica)?,
            widest_space: Cell::new(0.0),
            glyphs: by_byte(),
        })
    }

    #[inline]
    pub fn known(&self, code: u32) -> Option<&Glyph> {
        let [high, low] = u16::try_from(code).ok()?.to_be_bytes().map(usize::from);
        self.glyphs[high].get()?[low].get().map(Box::as_ref)
    }

    /// Of a code that has been set, which is when a Type 3 glyph is measured.
    #[inline]
    pub fn glyph(&self, code: u32) -> Cow<'_, Glyph> {
        match self.known(code) {
            Some(known) => Cow::Borrowed(known),
            None => Cow::Owned(self.learn(code, &mut |_| (None, false))),
        }
    }

    #[cold]
    pub fn learn(&self, code: u32, survey: &mut GlyphSurveyor<'_, 'a>) -> Glyph {
        let letters = self.look_up(code);
        let glyph = Glyph {
            metrics: self.measure(code, survey),
            letter: letters.as_deref().and_then(only_letter),
            letters,
        };

        if glyph.metrics.ink.is_none() {
            let width = glyph.metrics.advance.x.abs();
            self.widest_space.update(|widest| widest.max(width));
        }
        if let Ok(code) = u16::try_from(code) {
            let [high, low] = code.to_be_bytes().map(usize::from);
            self.glyphs[high].get_or_init(by_byte)[low].get_or_init(|| Box::new(glyph.clone()));
        }
        glyph
    }

    /// Of the glyphs without ink that have been set, in ems.
    pub fn widest_space(&self) -> f64 {
        self.widest_space.get()
    }

    /// Whether a `glyph` that has no letters is a space.
    pub fn is_gap(&self, glyph: &Glyph) -> bool {
        glyph.metrics.ink.is_none() && !self.is_unseen && !self.is_replaced
    }

    fn measure(&self, code: u32, survey: &mut GlyphSurveyor<'_, 'a>) -> Metrics {
        let id = self.parsed.map_code(code);
        let (ink, has_own_colour) = match self.parsed.glyph(id, code) {
            FontGlyph::Type3(glyph) => survey(&glyph),
            FontGlyph::Outline(glyph) => {
                let to_ems = Affine::scale(1.0 / EM)
                    * Affine::translate(self.parsed.origin_displacement(code))
                    * Affine::scale_non_uniform(self.parsed.glyph_stretch(id, code), 1.0);
                let outline = glyph.outline();
                let ink = to_ems.transform_rect_bbox(outline.control_box());
                ((!outline.is_empty()).then_some(ink), false)
            }
        };

        Metrics {
            advance: self.parsed.code_advance(code) / EM,
            ink,
            has_own_colour,
        }
    }

    /// What the font says that a code stands for.
    pub fn letters(&self, code: u32) -> Option<Arc<str>> {
        self.glyph(code).letters.clone()
    }

    fn look_up(&self, code: u32) -> Option<Arc<str>> {
        if self.is_replaced {
            return None;
        }

        let mapped = match self.parsed.glyph(self.parsed.map_code(code), code) {
            FontGlyph::Outline(glyph) => glyph.as_unicode(),
            FontGlyph::Type3(glyph) => glyph.as_unicode(),
        };
        match mapped? {
            BfString::Char(letter) => readable(letter.encode_utf8(&mut [0; 4])),
            BfString::String(letters) => readable(&letters),
        }
    }
}

/// `text` with its ligatures spelled out, unless it is a producer's way to say "unknown".
pub(super) fn readable(text: &str) -> Option<Arc<str>> {
    let mut letters = String::new();

    for letter in text.chars() {
        match letter {
            '\t' | '\n' | '\r' => letters.push(' '),
            '\u{FB00}'..='\u{FB06}' => letters.extend(letter.nfkc()),
            '\u{E000}'..='\u{F8FF}' | '\u{FFFD}'..='\u{FFFF}' | '\u{F0000}'.. => return None,
            _ if letter.is_control() => return None,
            _ => letters.push(letter),
        }
    }
    (!letters.is_empty()).then(|| letters.into())
}

fn name_of(font: &Dict<'_>) -> String {
    let described = || font.get::<Dict<'_>>("FontDescriptor")?.get("FontName");
    let name: Option<Name<'_>> = font.get("BaseFont").or_else(described);
    let name = name.or_else(|| font.get("Name"));
    String::from_utf8_lossy(name.as_deref().unwrap_or(b"no name")).into_owned()
}
