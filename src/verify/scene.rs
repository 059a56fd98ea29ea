//! What a page is a picture of, and so what can be judged on it.

use std::ops::Range;

use hayro::kurbo::{Point, Size, Vec2};

use super::glass::outline::PieceOutline;
use super::glass::pieces::{find_pieces, may_show_lid};
use super::glass::sizes::{is_about, is_glass, is_usual_piece};
use super::input::page::{Capture, PixelOrigin, PrintedPage};
use super::measure::Measure;
use super::optics::picture::GreyPicture;
use super::optics::scanline::Pass;
use super::placement::size_in_words;
use super::search::{MeasuredSymbol, Sightings};
use crate::finding::{Finding, Result, kind};

/// In mm. No program prints a MAIL ID with a module beyond these.
const BELIEVABLE_MODULES: Range<f64> = 0.17..0.5;
/// The long side of a camera's picture over the short one, and how near a picture must come.
const CAMERA_SHAPES: [f64; 3] = [4.0 / 3.0, 3.0 / 2.0, 16.0 / 9.0];
const SHAPE_TOLERANCE: f64 = 0.005;
/// A border this much darker than the paper, as a share of it, is a lid.
const LID_BELOW: f64 = 0.5;
/// How far inside an edge its tone is taken, in mm: past the dark line that cropping may leave.
const INSIDE_EDGE: f64 = 1.0;
const SAMPLES_PER_SIDE: u32 = 50;
const LEVELS_PER_PERCENT: f64 = 2.55;

pub(super) struct Scene {
    pub capture: Capture,
    /// Those whose edges were found.
    pieces: Vec<PieceOutline>,
    /// The page itself, unless it shows more than one piece's paper.
    whole: Option<PieceOutline>,
    /// A point on each barcode, also on one that cannot be read.
    barcodes: Vec<Point>,
    /// Of a scan that has a scale.
    overview: Option<GreyPicture>,
    picture: Size,
    is_scan: bool,
    stated_size: Option<Size>,
}

impl Scene {
    /// Looks at pixels only on a scan that may be more than the piece.
    pub fn of(
        page: &impl PrintedPage,
        sightings: &Sightings,
        stated_size: Option<Size>,
        findings: &mut Vec<Finding>,
    ) -> Result<Self> {
        let size = page.size();
        let mut scene = Self {
            capture: capture_of(page, sightings, findings),
            pieces: Vec::new(),
            whole: Some(PieceOutline::whole(size)),
            barcodes: Vec::new(),
            overview: None,
            picture: size,
            is_scan: page.pixel_origin() != PixelOrigin::Drawn,
            stated_size,
        };
        if !scene.is_scan {
            return Ok(scene);
        }

        scene.barcodes = sightings.symbols.iter().map(middle_of).collect();
        scene
            .barcodes
            .extend(sightings.damaged.iter().map(Pass::start));
        let mut shows_more = is_glass(size) || (scene.capture.is_photo() && !is_usual_piece(size));
        if scene.capture.has_scale() && !scene.barcodes.is_empty() && may_show_lid(size) {
            let overview = page.overview()?;
            let mut symbols = sightings.symbols.iter();
            let has_dark_lid =
                symbols.any(|it| is_dark_along(&overview, PieceOutline::whole(size), it));

            // A feeder's scan has an envelope's size too, whatever went through it.
            if has_dark_lid || !scene.is_expected(size) {
                scene.pieces = find_pieces(&overview, &scene.barcodes);
            }
            let is_vouched_for = stated_size.is_some_and(|stated| is_about(size, stated));
            shows_more |= !scene.pieces.is_empty() || (has_dark_lid && !is_vouched_for);
            scene.overview = Some(overview);
        }

        if shows_more || !scene.capture.has_scale() {
            scene.whole = None;
        }
        Ok(scene)
    }

    /// The piece that a symbol is on, if its edges are known.
    pub fn piece_under(&self, symbol: &MeasuredSymbol) -> Option<PieceOutline> {
        self.found_at(middle_of(symbol)).or(self.whole)
    }

    /// Whether two symbols are known to be on one piece.
    pub fn share_piece(&self, a: &MeasuredSymbol, b: &MeasuredSymbol) -> bool {
        let piece = self.piece_under(a);
        piece.is_some_and(|piece| !piece.is_found() || piece.holds(middle_of(b)))
    }

    /// The pieces without a barcode, beside one that has one.
    pub fn bare_pieces(&self) -> impl Iterator<Item = &PieceOutline> {
        let is_any_marked = self.barcodes.iter().any(|&at| self.found_at(at).is_some());
        let pieces = self.pieces.iter();
        pieces
            .filter(move |piece| is_any_marked && !self.barcodes.iter().any(|&it| piece.holds(it)))
    }

    /// Why the edges around a symbol may not be its piece's. After an error they are not used.
    pub fn doubt_of_edges(&self, symbol: &MeasuredSymbol) -> Option<Finding> {
        let Some(piece) = self.piece_under(symbol) else {
            return Some(self.why_unplaced());
        };
        if !self.is_scan {
            return None;
        }

        let is_dark = |overview| piece.is_found() && is_dark_along(overview, piece, symbol);
        let why = match self.stated_size {
            Some(stated) if is_about(piece.size, stated) => return None,
            Some(stated) => {
                Finding::of(&kind::PIECE_NOT_OF_STATED_SIZE).limit(size_in_words(stated))
            }
            None if self.overview.as_ref().is_some_and(is_dark) => {
                Finding::of(&kind::PIECE_MAY_BE_BACKING)
            }
            None if is_usual_piece(piece.size) => return None,
            None if piece.is_found() && piece.cut_edges > 0 => {
                Finding::of(&kind::PIECE_CUT_BY_PICTURE)
            }
            None => Finding::of(&kind::PIECE_OF_UNUSUAL_SIZE),
        };
        Some(why.value(size_in_words(piece.size)))
    }

    fn why_unplaced(&self) -> Finding {
        if self.capture.has_scale() {
            Finding::of(&kind::PIECE_EDGES_UNSEEN).value(size_in_words(self.picture))
        } else {
            Finding::of(&kind::PLACEMENT_WITHOUT_SCALE)
        }
    }

    fn is_expected(&self, size: Size) -> bool {
        match self.stated_size {
            Some(stated) => is_about(size, stated),
            None => is_usual_piece(size),
        }
    }

    fn found_at(&self, at: Point) -> Option<PieceOutline> {
        self.pieces.iter().copied().find(|piece| piece.holds(at))
    }
}

/// The grey level of the paper around a symbol.
pub(super) fn paper_level(symbol: &MeasuredSymbol) -> f64 {
    symbol.grading.reflectance.paper * LEVELS_PER_PERCENT
}

fn middle_of(symbol: &MeasuredSymbol) -> Point {
    symbol.outline.frame * symbol.outline.bars.center()
}

/// A barcode's module can give away a photograph that states a scanner's resolution.
fn capture_of(
    page: &impl PrintedPage,
    sightings: &Sightings,
    findings: &mut Vec<Finding>,
) -> Capture {
    let mut modules = sightings.symbols.iter().map(|symbol| symbol.outline.module);
    if page.capture() == Capture::Unconfirmed
        && has_camera_shape(page.size())
        && let Some(module) = modules.find(|module| !BELIEVABLE_MODULES.contains(module))
    {
        let finding = Finding::of(&kind::MODULE_BELIES_DENSITY);
        findings.push(finding.value(Measure::Module.show(module)));
        return Capture::Photo;
    }
    page.capture()
}

fn has_camera_shape(size: Size) -> bool {
    let shape = size.max_side() / size.min_side();
    let is_near = |usual: &f64| (shape / usual - 1.0).abs() < SHAPE_TOLERANCE;
    CAMERA_SHAPES.iter().any(is_near) && !is_usual_piece(size)
}

/// Whether most of what lies just inside `outline` is far darker than the paper around a symbol.
fn is_dark_along(picture: &GreyPicture, outline: PieceOutline, symbol: &MeasuredSymbol) -> bool {
    let inner = PieceOutline {
        size: outline.size - Vec2::splat(2.0 * INSIDE_EDGE).to_size(),
        ..outline
    };
    let corners = inner.corners();
    let (lid, grid) = (LID_BELOW * paper_level(symbol), picture.grid());

    let mut dark = 0;
    for (side, from) in corners.iter().enumerate() {
        for sample in 0..SAMPLES_PER_SIDE {
            let share = f64::from(sample) / f64::from(SAMPLES_PER_SIDE);
            let at = from.lerp(corners[(side + 1) % 4], share);
            dark += u32::from(picture.level(grid * at) < lid);
        }
    }
    dark > 2 * SAMPLES_PER_SIDE
}
