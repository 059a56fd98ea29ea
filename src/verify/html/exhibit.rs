//! A piece: its findings, pictures with its dimensions and any fault, and its reflectance profile.

use std::fmt::{self, Display};

use hayro::kurbo::{Affine, Rect, Size};

use super::dimension::{CLOSE_UP_BORDER, CLOSE_UP_MARGIN};
use super::markup::{Escaped, word, write_findings};
use super::view::{Highlight, View};
use super::{chart, dimension, words};
use crate::finding::{Finding, Result, Severity, printable};
use crate::language::Language;
use crate::rules::{self, BOTTOM_MARGIN, SIDE_MARGIN};
use crate::support::units::Mm;
use crate::verify::input::page::PrintedPage;
use crate::verify::measure::Measure;
use crate::verify::optics::profile::ScanProfile;
use crate::verify::optics::quiet::Side;
use crate::verify::optics::scanline::Pass;
use crate::verify::placement::UprightPiece;
use crate::verify::record::SymbolRecord;
use crate::verify::search::{BLANK_ZONE, MeasuredSymbol};

/// Failing pieces that get a picture.
pub(crate) const MOST_EXHIBITS: usize = 50;

// Along the longer side.
const CLOSE_UP_PIXELS: f64 = 1100.0;
const THUMBNAIL_PIXELS: f64 = 800.0;
// The same in ems of a dimension's label.
const CLOSE_UP_EMS: f64 = 46.0;
const THUMBNAIL_EMS: f64 = 28.0;

// In mm.
const THUMBNAIL_OUTLINE_GAP: f64 = 1.5;
const CLOSE_UP_OUTLINE_GAP: f64 = 0.4;
const INK_OUTLINE: Size = Size::new(1.6, 1.6);
/// What is shown of a symbol whose size is unknown.
const DAMAGED_SYMBOL: Size = Size::new(70.0, 12.0);
/// The highlight where its read broke off.
const BREAK: Size = Size::new(4.0, 4.0);

/// What failed. A symbol may also be shown as an example of those that passed.
#[derive(Clone, Copy)]
pub(in crate::verify) enum Failure<'a> {
    Symbol {
        symbol: &'a MeasuredSymbol,
        record: &'a SymbolRecord,
        piece: Option<&'a UprightPiece>,
    },
    Damaged(&'a Pass),
    WholePage,
}

/// The HTML for one piece.
pub(in crate::verify) fn section(
    title: &str,
    page: &impl PrintedPage,
    failure: Failure<'_>,
    findings: &[Finding],
    language: Language,
) -> Result<String> {
    let piece = match failure {
        Failure::Symbol { piece, .. } => piece,
        Failure::Damaged(_) | Failure::WholePage => None,
    };
    let mut exhibit = Exhibit {
        title,
        findings,
        language,
        thumbnail: Thumbnail::of(page, piece)?,
        close_up: None,
        worst_scan: None,
        is_sound: matches!(failure, Failure::Symbol { record, .. } if record.ok),
    };

    match failure {
        Failure::Symbol { symbol, record, .. } => {
            let close_up = exhibit.zoom_in(page, symbol.outline.frame, symbol.outline.bars)?;
            highlight_quiet_zone(close_up, symbol, record);
            close_up.border = CLOSE_UP_BORDER;
            close_up.dimensions = dimension::of_symbol(record, symbol.outline.bars);
            if let Some(piece) = piece {
                let Thumbnail { view, from_page } = &mut exhibit.thumbnail;
                let bars =
                    (*from_page * symbol.outline.frame).transform_rect_bbox(symbol.outline.bars);
                highlight_placement(view, piece, record);
                view.dimensions = dimension::of_placement(record, bars, piece.size);
            }
            exhibit.worst_scan = page.has_tones().then_some(&symbol.grading.worst_scan);
        }
        Failure::Damaged(pass) => {
            let read = pass.span();
            let close_up =
                exhibit.zoom_in(page, pass.frame, on_line(read.start, DAMAGED_SYMBOL))?;
            close_up.highlight(Highlight::Fault, on_line(read.end, BREAK));
        }
        Failure::WholePage => {}
    }
    Ok(exhibit.to_string())
}

/// A rectangle that starts at `x`, and lies as far above the x axis as below it.
fn on_line(x: f64, size: Size) -> Rect {
    Rect::new(x, -size.height / 2.0, x + size.width, size.height / 2.0)
}

/// The whole page, or the upright piece on it.
struct Thumbnail {
    view: View,
    from_page: Affine,
}

impl Thumbnail {
    fn of(page: &impl PrintedPage, piece: Option<&UprightPiece>) -> Result<Self> {
        let from_page = piece.map_or(Affine::IDENTITY, |piece| piece.from_page);
        let size = piece.map_or(page.size(), |piece| piece.size);

        let coarse = page.overview()?.reduced(THUMBNAIL_PIXELS / size.max_side());
        let view = View::of(
            &coarse,
            from_page.inverse(),
            size.to_rect(),
            THUMBNAIL_PIXELS,
        );
        Ok(Self { view, from_page })
    }
}

struct Exhibit<'a> {
    title: &'a str,
    findings: &'a [Finding],
    language: Language,
    thumbnail: Thumbnail,
    close_up: Option<View>,
    worst_scan: Option<&'a ScanProfile>,
    is_sound: bool,
}

impl Exhibit<'_> {
    /// Adds a close-up of `bars` in `frame`, and shows on the thumbnail where they are.
    fn zoom_in(&mut self, page: &impl PrintedPage, frame: Affine, bars: Rect) -> Result<&mut View> {
        let outline = bars.inflate(THUMBNAIL_OUTLINE_GAP, THUMBNAIL_OUTLINE_GAP);
        let outline = (self.thumbnail.from_page * frame).transform_rect_bbox(outline);
        let highlight = if self.is_sound {
            Highlight::Pointer
        } else {
            Highlight::Outline
        };
        self.thumbnail.view.highlight(highlight, outline);

        let area = bars.inflate(CLOSE_UP_MARGIN.x, CLOSE_UP_MARGIN.y);
        let picture = page.detail(frame.transform_rect_bbox(area))?;
        let close_up = View::of(&picture, frame, area, CLOSE_UP_PIXELS);
        Ok(self.close_up.insert(close_up))
    }
}

impl Display for Exhibit<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "<section><h3>{}</h3>", Escaped(printable(self.title)))?;
        let faults = self.findings.iter();
        write_findings(
            f,
            faults.filter(|it| it.severity() > Severity::Note),
            self.language,
        )?;

        writeln!(f, r#"<div class="views">"#)?;
        if let Some(close_up) = &self.close_up {
            let caption = if self.is_sound {
                words::CLOSE_UP
            } else {
                words::CLOSE_UP_OF_FAULT
            };
            close_up.write(f, "close-up", caption, CLOSE_UP_EMS, self.language)?;
        }

        let whole = &self.thumbnail.view;
        let caption = if whole.dimensions.is_empty() {
            words::PAGE
        } else {
            words::PIECE
        };
        whole.write(f, "whole", caption, THUMBNAIL_EMS, self.language)?;

        if let Some(scan) = self.worst_scan {
            write!(f, r#"<figure class="profile">"#)?;
            chart::write_profile(f, scan, self.language)?;
            writeln!(
                f,
                "<figcaption>{}</figcaption></figure>",
                word(self.language, words::PROFILE)
            )?;
        }
        writeln!(f, "</div></section>")
    }
}

/// Shows the sides that fail and the ink in them, or else the bars, where the fault then is.
fn highlight_quiet_zone(view: &mut View, symbol: &MeasuredSymbol, record: &SymbolRecord) {
    let bars = symbol.outline.bars;
    let zone = bars.inflate(BLANK_ZONE.x, BLANK_ZONE.y);
    view.highlight(Highlight::Zone, zone);

    let fails = |side: &Side| record.fails(Measure::quiet(*side));
    for side in Side::ALL.into_iter().filter(fails) {
        view.highlight(Highlight::Fault, side.part_of(zone, bars));
        if let Some(ink) = symbol.clearances.on(side).ink {
            view.highlight(Highlight::Outline, Rect::from_center_size(ink, INK_OUTLINE));
        }
    }

    if !record.ok && !Side::ALL.iter().any(fails) {
        let outline = bars.inflate(CLOSE_UP_OUTLINE_GAP, CLOSE_UP_OUTLINE_GAP);
        view.highlight(Highlight::Outline, outline);
    }
}

/// Shows the parts of a piece in which no barcode may be.
fn highlight_placement(view: &mut View, piece: &UprightPiece, record: &SymbolRecord) {
    let mut show = |measure: Measure, area: Rect| {
        if record.fails(measure) {
            view.highlight(Highlight::Fault, area);
        } else {
            view.highlight(Highlight::Zone, area);
        }
    };

    let Size { width, height } = piece.size;
    let franking = rules::franking_zone(Mm(width), Mm(height));
    let franking = Rect::new(franking.left, franking.top, franking.right, franking.bottom);
    let bottom = BOTTOM_MARGIN.limit.lowest();
    let side = SIDE_MARGIN.limit.lowest();

    show(Measure::Franking, franking);
    show(
        Measure::BottomMargin,
        Rect::new(0.0, height - bottom, width, height),
    );
    show(Measure::SideMargin, Rect::new(0.0, 0.0, side, height));
    show(
        Measure::SideMargin,
        Rect::new(width - side, 0.0, width, height),
    );
}
