//! What pages share, worked out once for each thread.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use hayro::hayro_interpret::InterpreterSettings;
use hayro::hayro_syntax::object::{Dict, ObjRef};
use hayro_font::FontCache;

use super::font::Font;
use super::marks::Survey;
use super::state::State;
use crate::document::file::PdfFile;
use crate::document::layers::Layers;
use crate::document::resources::ResourceCache;

// Every letter may bring fonts and forms of its own, so all are forgotten when there are more.
const MOST_FONTS: usize = 64;
const MOST_MARKS_OF_FORMS: usize = 20_000;
const MOST_FORMS_MET: usize = 4096;
/// The places on a page at which one form is remembered.
const MOST_PLACES: usize = 4;

pub(in crate::document) struct Shared<'a> {
    pub layers: Layers<'a>,
    pub resources: ResourceCache<'a>,
    settings: InterpreterSettings,
    parsed_fonts: FontCache<'a>,
    fonts_by_number: HashMap<ObjRef, Rc<Font<'a>>>,
    fonts_by_source: HashMap<&'a [u8], Rc<Font<'a>>>,
    /// Each with the state that it started in.
    forms: HashMap<ObjRef, Vec<(State<'a>, Rc<Survey<'a>>)>>,
    marks_of_forms: usize,
    /// A form is kept when it is met again: in our own output, every page is one.
    forms_met: HashSet<ObjRef>,
}

impl<'a> Shared<'a> {
    pub fn new(file: &'a PdfFile) -> Self {
        Self {
            layers: Layers::of(file.xref(), &file.catalog()),
            resources: ResourceCache::new(file),
            settings: InterpreterSettings::default(),
            parsed_fonts: FontCache::new(),
            fonts_by_number: HashMap::new(),
            fonts_by_source: HashMap::new(),
            forms: HashMap::new(),
            marks_of_forms: 0,
            forms_met: HashSet::new(),
        }
    }

    /// To be called between pages.
    pub(super) fn make_room(&mut self) {
        let has_many_fonts = self.fonts_by_source.len() > MOST_FONTS;
        if has_many_fonts {
            self.parsed_fonts = FontCache::new();
            self.fonts_by_source.clear();
        }
        if has_many_fonts || self.fonts_by_number.len() > MOST_FONTS {
            self.fonts_by_number.clear();
        }
        if has_many_fonts || self.marks_of_forms > MOST_MARKS_OF_FORMS {
            self.forms.clear();
            self.marks_of_forms = 0;
        }
        if self.forms_met.len() > MOST_FORMS_MET {
            self.forms_met.clear();
        }
    }

    /// The font of this name in a list of `fonts`.
    pub(super) fn named_font(&mut self, fonts: &Dict<'a>, name: &[u8]) -> Option<Rc<Font<'a>>> {
        let id = fonts.get_ref(name);
        if let Some(known) = id.and_then(|id| self.fonts_by_number.get(&id)) {
            return Some(Rc::clone(known));
        }

        let font = self.font(&fonts.get(name).unwrap_or_default())?;
        if let Some(id) = id {
            self.fonts_by_number.insert(id, Rc::clone(&font));
        }
        Some(font)
    }

    pub(super) fn font(&mut self, dict: &Dict<'a>) -> Option<Rc<Font<'a>>> {
        if let Some(known) = self.fonts_by_source.get(dict.data()) {
            return Some(Rc::clone(known));
        }

        let font = Rc::new(Font::load(dict, &self.parsed_fonts, &self.settings)?);
        self.fonts_by_source.insert(dict.data(), Rc::clone(&font));
        Some(font)
    }

    pub(super) fn known_form(&self, id: ObjRef, state: &State<'a>) -> Option<Rc<Survey<'a>>> {
        let (_, survey) = self.forms.get(&id)?.iter().find(|(at, _)| at == state)?;
        Some(Rc::clone(survey))
    }

    pub(super) fn keep_form(&mut self, id: ObjRef, state: State<'a>, survey: &Rc<Survey<'a>>) {
        if self.forms_met.insert(id) {
            return;
        }

        let places = self.forms.entry(id).or_default();
        if places.len() < MOST_PLACES {
            places.push((state, Rc::clone(survey)));
            self.marks_of_forms += survey.marks.len() + 1;
        }
    }
}
