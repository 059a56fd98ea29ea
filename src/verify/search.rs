//! Every MAIL ID symbol of a page, found and measured.

use std::borrow::Cow;

use hayro::kurbo::{Affine, Point, Vec2};

use super::input::page::PrintedPage;
use super::optics::grade::Grading;
use super::optics::heading::QuarterTurns;
use super::optics::locate::{Patch, patches};
use super::optics::outline::SymbolOutline;
use super::optics::picture::GreyPicture;
use super::optics::quiet::{Clearances, REACH, Surroundings};
use super::optics::scanline::{OVERRUN, Pass, ends_like_code_128, scan_patch};
use super::plan::PageRole;
use crate::finding::Result;
use crate::mailing::number::PREFIX;
use crate::rules::{BLANK_AT_ENDS, BLANK_AT_SIDES};

/// The blank space that bpost asks for at a symbol's ends (x) and sides (y), in mm.
pub(super) const BLANK_ZONE: Vec2 = Vec2::new(BLANK_AT_ENDS.0, BLANK_AT_SIDES.0);

/// How much taller than its patch a symbol may turn out at either side, in mm.
const PATCH_SHORTFALL: f64 = 2.0;
/// A picture still covers an area that sticks out by this much, in mm.
const COVER_TOLERANCE: f64 = 0.1;
/// The letters of the prefix that make a broken-off symbol look like a MAIL ID.
const TELLING_LETTERS: usize = 3;
/// Passes that start nearer than this to each other, along (x) and across (y), in mm, are over one
/// symbol.
const SAME_START: Vec2 = Vec2::new(5.0, 14.0);

/// Symbols whose tops differ by more than this, in mm, are in different rows of a sheet.
const ROW_DEPTH: f64 = 19.0;
/// Symbols whose starts differ by no more than this, in mm, are in one column.
const COLUMN_TOLERANCE: f64 = 5.0;

/// A symbol that was read from start to stop.
pub(super) struct MeasuredSymbol {
    pub outline: SymbolOutline,
    pub clearances: Clearances,
    pub grading: Grading,
}

/// The barcodes that a page holds.
#[derive(Default)]
pub(super) struct Sightings {
    /// Row by row.
    pub symbols: Vec<MeasuredSymbol>,
    /// The furthest pass over each symbol that starts like a MAIL ID but cannot be read.
    pub damaged: Vec<Pass>,
    /// The middle of each Code 128 symbol whose start is too damaged to tell what it is.
    pub nameless: Vec<Point>,
    /// The text of another Code 128 symbol.
    pub other_text: Option<String>,
}

pub(super) fn search(page: &impl PrintedPage, role: PageRole) -> Result<Sightings> {
    if let Some(parts) = page.likely_parts()? {
        let sightings = search_in(page, &parts, role)?;
        // A page is said to lack its barcode only after a look at all of it.
        if role != PageRole::Addressed || !sightings.symbols.is_empty() {
            return Ok(sightings);
        }
    }
    search_in(page, &[page.overview()?], role)
}

/// `parts` are coarse pictures of the page.
fn search_in(page: &impl PrintedPage, parts: &[GreyPicture], role: PageRole) -> Result<Sightings> {
    let mut sightings = Sightings::default();
    let mut low = Vec::new();
    for part in parts {
        for patch in patches(part) {
            if patch.is_tall(part) {
                sightings.examine(page, &patch)?;
            } else {
                low.push(patch);
            }
        }
    }
    // Low patches are mostly text, so they are worth their time only if a symbol is lacking.
    if role == PageRole::Addressed && sightings.symbols.is_empty() {
        for patch in &low {
            sightings.examine(page, patch)?;
        }
    }

    sightings.keep_one_for_each_barcode();
    sort_by_rows(&mut sightings.symbols);
    Ok(sightings)
}

impl Sightings {
    fn examine(&mut self, page: &impl PrintedPage, patch: &Patch) -> Result<()> {
        let area = patch.extent.inflate(OVERRUN, REACH.y + PATCH_SHORTFALL);
        let picture = page.detail(patch.frame.transform_rect_bbox(area))?;
        let passes = scan_patch(patch, &picture);

        let is_identified = passes
            .iter()
            .any(|pass| pass.is_valid() || may_be_mail_id(pass));
        if !is_identified && ends_like_code_128(patch, &picture) {
            self.nameless.push(patch.frame * Point::ZERO);
        }

        for pass in passes {
            if !is_on_symbol(pass.start(), &self.symbols) {
                self.add_pass(page, &picture, pass)?;
            }
        }
        Ok(())
    }

    fn add_pass(
        &mut self,
        page: &impl PrintedPage,
        picture: &GreyPicture,
        pass: Pass,
    ) -> Result<()> {
        if !may_be_mail_id(&pass) {
            if pass.is_valid() && self.other_text.is_none() {
                self.other_text = Some(pass.characters.message().text);
            }
            return Ok(());
        }

        if !pass.is_broken_off()
            && let Some(outline) = SymbolOutline::trace(picture, &pass)
        {
            self.symbols.push(measure(page, picture, outline)?);
        } else {
            self.damaged.push(pass);
        }
        Ok(())
    }

    /// Many lines cross one barcode, and some may fail on a barcode that others read.
    fn keep_one_for_each_barcode(&mut self) {
        self.nameless.retain(|&at| !is_on_symbol(at, &self.symbols));

        let mut distinct: Vec<Pass> = Vec::new();
        for pass in self.damaged.drain(..) {
            let is_known = is_on_symbol(pass.start(), &self.symbols)
                || distinct.iter().any(|known| start_alike(known, &pass));
            if !is_known {
                distinct.push(pass);
            }
        }
        self.damaged = distinct;
    }
}

fn is_on_symbol(at: Point, symbols: &[MeasuredSymbol]) -> bool {
    symbols.iter().any(|symbol| symbol.outline.holds(at))
}

fn start_alike(known: &Pass, pass: &Pass) -> bool {
    let start = known.frame.inverse() * pass.start();
    (start.x - known.span().start).abs() < SAME_START.x && start.y.abs() < SAME_START.y
}

/// Small letters and stray characters count, so that they are reported and not ignored.
fn may_be_mail_id(pass: &Pass) -> bool {
    let text = pass.characters.message().text.to_ascii_uppercase();
    let breaks_off_in_prefix =
        pass.is_broken_off() && text.len() >= TELLING_LETTERS && PREFIX.starts_with(&text);
    text.contains(PREFIX) || breaks_off_in_prefix
}

/// `at_hand` is the picture on which the outline was traced. It may lack some of the surroundings.
fn measure(
    page: &impl PrintedPage,
    at_hand: &GreyPicture,
    outline: SymbolOutline,
) -> Result<MeasuredSymbol> {
    let needed = outline.surroundings(REACH).intersect(page.size().to_rect());
    let covered = at_hand.area().inflate(COVER_TOLERANCE, COVER_TOLERANCE);
    let picture = if covered.contains_rect(needed) {
        Cow::Borrowed(at_hand)
    } else {
        page.detail(needed)?
    };

    let grading = Grading::of(&picture, &outline);
    let surroundings = Surroundings {
        picture: &picture,
        outline: &outline,
        paper: grading.reflectance.paper,
        page: page.size(),
        zone: BLANK_ZONE,
    };
    Ok(MeasuredSymbol {
        clearances: surroundings.clearances(),
        outline,
        grading,
    })
}

/// Orders the labels of a sheet, which may have been scanned askew or upside down.
fn sort_by_rows(symbols: &mut [MeasuredSymbol]) {
    let Some(first) = symbols.first() else {
        return;
    };
    let is_upside_down = symbols
        .iter()
        .all(|symbol| symbol.outline.heading().turns == QuarterTurns::UpsideDown);
    let turn = if is_upside_down { 180.0 } else { 0.0 };
    let straighten = Affine::rotate((turn - first.outline.heading().skew).to_radians());
    let place = |symbol: &MeasuredSymbol| straighten * symbol.outline.frame * Point::ZERO;

    symbols.sort_by(|a, b| place(a).y.total_cmp(&place(b).y));
    let places: Vec<Point> = symbols.iter().map(place).collect();

    let mut start = 0;
    while start < symbols.len() {
        let end = start + first_row_length(&places[start..]);
        symbols[start..end].sort_by(|a, b| place(a).x.total_cmp(&place(b).x));
        start = end;
    }
}

/// `places` run from the top down. A row ends at one that is too low, or whose column is taken.
fn first_row_length(places: &[Point]) -> usize {
    let joins_row = |&index: &usize| {
        let at = places[index];
        let mut row = places[..index].iter();
        at.y - places[0].y < ROW_DEPTH && row.all(|other| (other.x - at.x).abs() > COLUMN_TOLERANCE)
    };
    1 + (1..places.len()).take_while(joins_row).count()
}
