//! Pictures of a page and of its barcodes, with the places to outline on them.

use std::io::Cursor;

use hayro::kurbo::{Affine, Point, Rect, Size, Vec2};
use image::{GrayImage, ImageFormat};
use serde::Serialize;

use super::judgement::{Judgement, MeasuredValue};
use crate::finding::Result;
use crate::mailing::number::MailId;
use crate::verify::input::page::PrintedPage;
use crate::verify::measure::Measure;
use crate::verify::optics::picture::GreyPicture;
use crate::verify::optics::quiet::Side;
use crate::verify::plan::PageRole;
use crate::verify::record::SymbolRecord;
use crate::verify::scene::Scene;
use crate::verify::search::{BLANK_ZONE, MeasuredSymbol, search};

// Along the longer side.
const PAGE_PIXELS: f64 = 1200.0;
const CLOSE_UP_PIXELS: f64 = 900.0;

// In mm.
const CLOSE_UP_MARGIN: Vec2 = Vec2::new(12.0, 7.0);
const OUTLINE_GAP: f64 = 1.0;
const INK_OUTLINE: Size = Size::new(1.6, 1.6);
/// What is outlined of a barcode whose size is unknown.
const UNREAD_SYMBOL: Size = Size::new(60.0, 12.0);

/// A page as it was judged.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct PagePicture {
    /// All of it, with its barcodes and pieces marked.
    pub page: MarkedPicture,
    /// Those that could be read, row by row.
    pub barcodes: Vec<PicturedBarcode>,
}

/// A barcode and its measures.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct PicturedBarcode {
    /// What it holds; empty if its check character is wrong.
    pub text: String,
    /// The same as a number, if it is a MAIL ID.
    pub number: Option<MailId>,
    /// It also fails if it is doubled, foreign or out of order.
    pub judgement: Judgement,
    /// In the order of the report's table.
    pub measures: Vec<MeasuredValue>,
    /// Turned upright, with its quiet zone marked.
    pub close_up: MarkedPicture,
}

/// A picture in shades of grey. Its marks are not drawn in it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct MarkedPicture {
    /// The picture's file.
    pub png: Vec<u8>,
    /// In pixels.
    pub width: u32,
    /// In pixels.
    pub height: u32,
    /// To be drawn in this order.
    pub marks: Vec<Mark>,
}

/// A rectangle on a picture, which may be turned.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Mark {
    /// What it surrounds.
    pub kind: MarkKind,
    /// What came of that.
    pub judgement: Judgement,
    /// Clockwise, in pixels from the picture's left and top.
    pub corners: [[f64; 2]; 4],
}

/// What a [`Mark`] surrounds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum MarkKind {
    /// One of [`PagePicture::barcodes`]. These marks come in the same order.
    Barcode,
    /// Roughly, a barcode that cannot be read.
    Unreadable,
    /// A piece that was found on a scan by its edges.
    Piece,
    /// One side of the space that must stay blank around a barcode.
    QuietZone,
    /// The nearest ink in a quiet zone that fails.
    Ink,
}

pub(super) struct Painter<'a> {
    /// What the report has of the page's symbols.
    pub records: &'a [SymbolRecord],
    /// The one with which the page's grey levels were made linear.
    pub gamma: f64,
}

impl Painter<'_> {
    /// Verdicts are the report's. The page is searched again only for places, which a long run
    /// could not keep.
    pub fn paint(&self, page: &impl PrintedPage) -> Result<PagePicture> {
        let sightings = search(page, PageRole::Addressed)?;
        let scene = Scene::of(page, &sightings, None, &mut Vec::new())?;

        let size = page.size();
        let coarse = page.overview()?.reduced(PAGE_PIXELS / size.max_side());
        let mut whole = self.canvas(&coarse, Affine::IDENTITY, size.to_rect(), PAGE_PIXELS);

        for piece in scene.bare_pieces() {
            let area = piece.size.to_rect();
            whole.mark(MarkKind::Piece, Judgement::NotJudged, piece.frame(), area);
        }

        let mut barcodes = Vec::new();
        for (symbol, record) in sightings.symbols.iter().zip(self.records) {
            let judgement = Judgement::of_symbol(record);
            if let Some(piece) = &record.piece {
                let area = piece.size.to_rect();
                whole.mark(MarkKind::Piece, judgement, piece.frame(), area);
            }

            let bars = symbol.outline.bars.inflate(OUTLINE_GAP, OUTLINE_GAP);
            whole.mark(MarkKind::Barcode, judgement, symbol.outline.frame, bars);
            barcodes.push(self.barcode(page, symbol, record)?);
        }

        for pass in &sightings.damaged {
            let origin = (pass.span().start, -UNREAD_SYMBOL.height / 2.0);
            let area = Rect::from_origin_size(origin, UNREAD_SYMBOL);
            whole.mark(MarkKind::Unreadable, Judgement::Fail, pass.frame, area);
        }
        for &middle in &sightings.nameless {
            let area = Rect::from_center_size(middle, UNREAD_SYMBOL);
            let judgement = Judgement::NotJudged;
            whole.mark(MarkKind::Unreadable, judgement, Affine::IDENTITY, area);
        }

        Ok(PagePicture {
            page: whole.picture,
            barcodes,
        })
    }

    fn barcode(
        &self,
        page: &impl PrintedPage,
        symbol: &MeasuredSymbol,
        record: &SymbolRecord,
    ) -> Result<PicturedBarcode> {
        let (frame, bars) = (symbol.outline.frame, symbol.outline.bars);
        let area = bars.inflate(CLOSE_UP_MARGIN.x, CLOSE_UP_MARGIN.y);
        let detail = page.detail(frame.transform_rect_bbox(area))?;
        let mut close_up = self.canvas(&detail, frame, area, CLOSE_UP_PIXELS);

        let zone = bars.inflate(BLANK_ZONE.x, BLANK_ZONE.y);
        for side in Side::ALL {
            let mut measurements = record.measurements.iter();
            let measured = measurements.find(|it| it.measure == Measure::quiet(side));
            let judgement = measured.map_or(Judgement::NotJudged, |it| Judgement::of(it.verdict));
            let part = side.part_of(zone, bars);
            close_up.mark(MarkKind::QuietZone, judgement, frame, part);

            if judgement == Judgement::Fail
                && let Some(ink) = symbol.clearances.on(side).ink
            {
                let around = Rect::from_center_size(ink, INK_OUTLINE);
                close_up.mark(MarkKind::Ink, judgement, frame, around);
            }
        }

        let measurements = record.measurements.iter();
        let measures = measurements.map(|it| MeasuredValue::of(it, record));
        Ok(PicturedBarcode {
            text: record.text.to_string(),
            number: record.number,
            judgement: Judgement::of_symbol(record),
            measures: measures.collect(),
            close_up: close_up.picture,
        })
    }

    /// Shows `area` of `frame`, with `pixels` along its longer side.
    fn canvas(&self, source: &GreyPicture, frame: Affine, area: Rect, pixels: f64) -> Canvas {
        let pixel_size = area.size().max_side() / pixels;
        let in_pixels = |length: f64| ((length / pixel_size).round() as u32).max(1);
        let (width, height) = (in_pixels(area.width()), in_pixels(area.height()));
        let to_page = frame * Affine::scale(pixel_size).then_translate(area.origin().to_vec2());
        let to_grid = source.grid() * to_page;

        let as_stored: [u8; 256] = std::array::from_fn(|level| {
            ((level as f64 / 255.0).powf(1.0 / self.gamma) * 255.0).round() as u8
        });
        let image = GrayImage::from_fn(width, height, |x, y| {
            let middle = Point::new(f64::from(x) + 0.5, f64::from(y) + 0.5);
            let level = source.level(to_grid * middle).round() as u8;
            [as_stored[usize::from(level)]].into()
        });

        let mut png = Vec::new();
        image
            .write_to(&mut Cursor::new(&mut png), ImageFormat::Png)
            .expect("memory takes any write");
        Canvas {
            picture: MarkedPicture {
                png,
                width,
                height,
                marks: Vec::new(),
            },
            from_page: to_page.inverse(),
        }
    }
}

struct Canvas {
    picture: MarkedPicture,
    from_page: Affine,
}

impl Canvas {
    /// `frame` maps `area` onto the page.
    fn mark(&mut self, kind: MarkKind, judgement: Judgement, frame: Affine, area: Rect) {
        let Rect { x0, y0, x1, y1 } = area;
        let corners = [(x0, y0), (x1, y0), (x1, y1), (x0, y1)].map(|corner| {
            let at = self.from_page * frame * Point::from(corner);
            [at.x, at.y]
        });
        self.picture.marks.push(Mark {
            kind,
            judgement,
            corners,
        });
    }
}
