//! Questions about the pages of a stack. Areas are in mm from the trimmed piece's top left corner.

use std::rc::Rc;

use hayro::kurbo;
use hayro::vello_cpu::Pixmap;
use image::GrayImage;

use super::excerpt::Excerpt;
use super::file::{PdfFile, SourcePage};
use super::ink::{self, Drawing, InkMap};
use super::notes::Notes;
use super::raster::{self, Canvas};
use super::shown::{Drawn, EmbeddedScan, PageKind, ShownText};
use super::survey::marks::Survey;
use super::survey::outlines::Outlines;
use super::survey::shared::Shared;
use super::survey::{bars, direct, pass, scan, visible};
use super::trim::{PageBoxes, SENSIBLE_USER_UNITS};
use super::upright::UprightText;
use super::{annotations, content, fonts};
use crate::finding::{Finding, kind};
use crate::support::contain::contained;
use crate::support::units::{Mm, Pitch, Rect};

/// How far the renderer may ink beyond a mark, by smoothing it or widening a hairline, in mm.
const BLUR: f64 = 0.25;
/// Drawn around an area, in mm, so that the next question finds its answer there too.
const DRAWN_AROUND: f64 = 6.0;
const MAPS_KEPT: usize = 4;

/// Its findings have no place yet: see `PdfStack::locate`.
pub(crate) struct PageReader<'a> {
    file: &'a PdfFile,
    shared: Shared<'a>,
    open: Option<OpenPage<'a>>,
    canvas: Canvas,
    outlines: Outlines<'a>,
    /// The latest drawings, each with the page that it is of.
    maps: Vec<(Rc<Survey<'a>>, Drawing)>,
    notes: Option<&'a Notes>,
}

/// The page that was asked about last, with what is known of it so far.
struct OpenPage<'a> {
    index: usize,
    source: SourcePage<'a>,
    commands: Option<Rc<Vec<u8>>>,
    survey: Option<Rc<Survey<'a>>>,
}

impl<'a> PageReader<'a> {
    pub fn new(file: &'a PdfFile) -> Self {
        Self {
            file,
            shared: Shared::new(file),
            open: None,
            canvas: Canvas::new(),
            outlines: Outlines::default(),
            maps: Vec::new(),
            notes: None,
        }
    }

    pub(super) fn with_notes(self, notes: Option<&'a Notes>) -> Self {
        Self { notes, ..self }
    }

    /// Leaves a note on the page for all readers, if the stack keeps notes.
    pub fn note(&mut self, page: usize, is_window_wanted: bool) -> Result<(), Finding> {
        let Some(notes) = self.notes else {
            return Ok(());
        };
        let (survey, piece) = (self.survey(page)?, self.piece(page));
        let window = is_window_wanted.then(|| near(notes.window));
        contained(|| notes.take(page, &survey, piece, window)).ok_or_else(damaged)
    }

    pub fn boxes(&mut self, page: usize) -> PageBoxes {
        self.open(page).source.boxes
    }

    /// Width and height of the piece.
    pub fn size(&mut self, page: usize) -> (Mm, Mm) {
        self.boxes(page).size()
    }

    /// Why copying the page would not give the same print.
    pub fn unstampable(&mut self, page: usize) -> Option<Finding> {
        let is_sound = self.notes.is_some_and(|notes| notes.is_sound(page));
        if !is_sound && let Err(finding) = self.commands(page) {
            return Some(finding);
        }
        let mut printing = annotations::printing(&self.open(page).source.dict);
        printing.retain(|annotation| self.shared.layers.let_print(annotation, b"OC"));
        (!printing.is_empty()).then(|| Finding::of(&kind::PDF_PRINTING_ANNOTATIONS))
    }

    /// Warns of a font whose text the printer may draw though we cannot. Simple fonts get a
    /// substitute.
    pub fn unseen_text(&mut self, page: usize) -> Option<Finding> {
        let source = self.open(page).source.clone();
        let listed = fonts::absent_composite(&self.shared.resources.of_page(&source));
        let name = match listed {
            Some(name) => name.into(),
            None if self.notes.is_some_and(|it| it.has_only_seen_fonts(page)) => return None,
            None => visible::unseen_font(&*self.survey(page).ok()?, self.piece(page))?,
        };
        Some(Finding::of(&kind::PDF_FONT_NOT_EMBEDDED).quoting(&name))
    }

    /// Names each font that the page uses without embedding it.
    pub fn unembedded_fonts(&mut self, page: usize) -> Vec<Finding> {
        let commands = self.commands(page).unwrap_or_default();
        let source = self.open(page).source.clone();
        fonts::unembedded(&commands, &self.shared.resources.of_page(&source))
    }

    pub fn text(&mut self, page: usize, area: Rect<f64>) -> Result<ShownText, Finding> {
        let survey = self.survey(page)?;
        let text = contained(|| ShownText {
            glyphs: visible::glyphs(&survey, to_kurbo(area)),
        });
        text.ok_or_else(damaged)
    }

    /// Fills `text` with that of the whole page, and tells what kind of page it is.
    pub fn upright_text(
        &mut self,
        page: usize,
        text: &mut UprightText,
    ) -> Result<PageKind, Finding> {
        let (survey, piece) = (self.survey(page)?, self.piece(page));
        text.clear();
        contained(|| visible::upright(&survey, piece, text)).ok_or_else(damaged)?;
        Ok(visible::kind(&survey, piece))
    }

    /// The pictures that make up the page, if nothing is drawn over them.
    pub fn scan(&mut self, page: usize) -> Result<Option<EmbeddedScan>, Finding> {
        let (survey, piece) = (self.survey(page)?, self.piece(page));
        contained(|| scan::scan(&survey, self.file, piece)).ok_or_else(damaged)
    }

    /// On a scan, the size of a pixel in the layer that holds the bars which `across` crosses.
    pub fn pixel_size_of_bars(&mut self, page: usize, across: kurbo::Line) -> Option<f64> {
        let (survey, piece) = (self.survey(page).ok()?, self.piece(page));
        contained(|| scan::pixel_size_of_bars(&survey, self.file, piece, across))?
    }

    /// All text and pictures in the order of drawing, also what is painted over.
    pub fn drawn(&mut self, page: usize) -> Result<Vec<Drawn>, Finding> {
        let (survey, piece) = (self.survey(page)?, self.piece(page));
        contained(|| visible::drawn(&survey, piece)).ok_or_else(damaged)
    }

    /// Whether anything in `area` may be darker than `level`, as far as can be told without drawing.
    pub fn may_ink(&mut self, page: usize, area: Rect<f64>, level: u8) -> Result<bool, Finding> {
        let is_clear = |notes: &Notes| notes.is_clear(page, near(area), level);
        Ok(!self.notes.is_some_and(is_clear) && self.survey(page)?.may_ink(near(area), level))
    }

    /// The rectangle around all in `area` that is darker than `level`, where 255 is white.
    ///
    /// It draws only if something reaches the area that did not on a page drawn lately.
    pub fn ink(
        &mut self,
        page: usize,
        area: Rect<f64>,
        level: u8,
    ) -> Result<Option<Rect<f64>>, Finding> {
        if !self.may_ink(page, area, level)? {
            return Ok(None);
        }
        Ok(self.drawing(page, area)?.ink(area, level))
    }

    /// `area`, for many questions about what is darker than `level` or less. If it has only small
    /// black type, the box around each glyph stands for its ink, and nothing is drawn.
    pub fn ink_map(&mut self, page: usize, area: Rect<f64>, level: u8) -> Result<InkMap, Finding> {
        let pixels = ink::pixels(area);
        if let Some(noted) = self.notes.and_then(|it| it.ink_map(page, pixels, level)) {
            return Ok(noted);
        }
        if !self.may_ink(page, area, level)? {
            return Ok(InkMap::Boxes(Vec::new()));
        }

        raster::sides(pixels)?;
        match self.survey(page)?.boxes_of_small_type(near(area), level) {
            Some(boxes) => Ok(InkMap::of_boxes(
                pixels,
                boxes.into_iter().map(ink::pixels_of),
            )),
            None => Ok(self.drawing(page, area)?.part(pixels)),
        }
    }

    /// A drawing that shows `area` as it is on `page`.
    fn drawing(&mut self, page: usize, area: Rect<f64>) -> Result<&Drawing, Finding> {
        let survey = self.survey(page)?;
        let serves = |(drawn, map): &(Rc<Survey<'a>>, Drawing)| {
            map.covers(ink::pixels(area))
                && (Rc::ptr_eq(drawn, &survey) || drawn.looks_like(&survey, near(area)))
        };

        let latest = match self.maps.iter().position(serves) {
            Some(known) => self.maps.remove(known),
            None => {
                let pixels = ink::pixels(area.grown(DRAWN_AROUND, DRAWN_AROUND));
                let grey = self.grey(page, ink::PITCH, pixels)?;
                (survey, Drawing::new(pixels, grey))
            }
        };
        self.maps.truncate(MAPS_KEPT - 1);
        self.maps.insert(0, latest);
        Ok(&self.maps[0].1)
    }

    /// Draws `area`, which is in pixels at `pitch`, on white.
    pub fn grey(
        &mut self,
        page: usize,
        pitch: Pitch,
        area: Rect<i32>,
    ) -> Result<GrayImage, Finding> {
        Ok(raster::grey(self.draw(page, pitch, area)?))
    }

    /// Like [`Self::grey`], but much quicker. `None` unless `area` has only rectangles and plain text.
    pub fn grey_if_simple(
        &mut self,
        page: usize,
        pitch: Pitch,
        area: Rect<i32>,
    ) -> Result<Option<GrayImage>, Finding> {
        raster::sides(area)?;
        let (survey, area) = (self.survey(page)?, to_kurbo(area.map(f64::from)));
        contained(|| direct::draw(&survey, &mut self.outlines, pitch.per_mm, area))
            .ok_or_else(damaged)
    }

    /// The parts of the page outside which there is no barcode.
    pub fn bar_areas(&mut self, page: usize) -> Result<Vec<kurbo::Rect>, Finding> {
        let (survey, piece) = (self.survey(page)?, self.piece(page));
        contained(|| bars::areas(&survey, &mut self.outlines, piece)).ok_or_else(damaged)
    }

    /// Like [`Self::grey`], in colour.
    pub fn draw(&mut self, page: usize, pitch: Pitch, area: Rect<i32>) -> Result<&Pixmap, Finding> {
        if !self.canvas.holds(page) {
            let commands = self.commands(page)?;
            let source = self.open(page).source.clone();
            let excerpt = Excerpt::new(self.file, &self.shared.layers, &mut self.shared.resources);
            let loaded = contained(|| self.canvas.load(page, excerpt.write(&source, &commands)?));
            loaded.flatten().ok_or_else(damaged)?;
        }

        let to_piece = self.boxes(page).to_piece();
        self.canvas.draw(to_piece, pitch, area)
    }

    fn piece(&mut self, page: usize) -> kurbo::Rect {
        let (width, height) = self.size(page);
        kurbo::Rect::new(0.0, 0.0, width.0, height.0)
    }

    fn open(&mut self, index: usize) -> &mut OpenPage<'a> {
        if self.open.as_ref().is_some_and(|open| open.index != index) {
            self.open = None;
        }
        self.open.get_or_insert_with(|| OpenPage {
            index,
            source: self.file.page(index),
            commands: None,
            survey: None,
        })
    }

    fn commands(&mut self, page: usize) -> Result<Rc<Vec<u8>>, Finding> {
        let open = self.open(page);
        if let Some(commands) = &open.commands {
            return Ok(Rc::clone(commands));
        }

        let user_unit = open.source.boxes.user_unit;
        if !SENSIBLE_USER_UNITS.contains(&user_unit) {
            return Err(Finding::of(&kind::PDF_USER_UNIT).value(user_unit));
        }
        let commands = contained(|| content::unpack(&open.source.dict)).flatten();
        let commands = Rc::new(commands.ok_or_else(damaged)?);
        Ok(Rc::clone(open.commands.insert(commands)))
    }

    fn survey(&mut self, page: usize) -> Result<Rc<Survey<'a>>, Finding> {
        if let Some(survey) = &self.open(page).survey {
            return Ok(Rc::clone(survey));
        }

        let commands = self.commands(page)?;
        let source = self.open(page).source.clone();
        let survey = contained(|| pass::survey(&mut self.shared, &source, &commands)).flatten();
        let survey = Rc::new(survey.ok_or_else(damaged)?);
        Ok(Rc::clone(self.open(page).survey.insert(survey)))
    }
}

/// Where the marks lie that can darken a pixel of `area`.
fn near(area: Rect<f64>) -> kurbo::Rect {
    to_kurbo(ink::PITCH.rect_mm(ink::pixels(area)).grown(BLUR, BLUR))
}

fn damaged() -> Finding {
    Finding::of(&kind::PDF_CONTENT_DAMAGED)
}

fn to_kurbo(area: Rect<f64>) -> kurbo::Rect {
    kurbo::Rect::new(area.left, area.top, area.right, area.bottom)
}
