//! Every MAIL ID symbol of a page, found and measured.

use hayro::kurbo::{Affine, Point, Vec2};

use super::input::Page;
use super::optics::grade::{Quality, Reflectance, Scans};
use super::optics::locate::patches;
use super::optics::outline::Outline;
use super::optics::picture::{Picture, Profile};
use super::optics::quiet::{Clearance, REACH, clearances};
use super::optics::scanline::{OVERRUN, Pass};
use crate::code128::decode::Outcome;
use crate::finding::Result;
use crate::mailing::number::PREFIX;
use crate::rules::QUIET_ZONE;

/// Symbols whose tops differ by more than this, in mm, are in different rows of a sheet.
const ROW_DEPTH: f64 = 19.0;

/// A symbol that was read from start to stop.
pub(super) struct Measured {
    pub outline: Outline,
    pub reflectance: Reflectance,
    /// Left, right, above and below.
    pub clearances: [Clearance; 4],
    pub quality: Quality,
    pub worst_scan: Profile,
}

/// What a page holds.
#[derive(Default)]
pub(super) struct Found {
    /// Row by row.
    pub symbols: Vec<Measured>,
    /// The furthest pass over each symbol that starts like a MAIL ID but cannot be read.
    pub damaged: Vec<Pass>,
    /// The middle of each Code 128 symbol whose start is too damaged to tell what it is.
    pub nameless: Vec<Point>,
    /// The text of another Code 128 symbol.
    pub other: Option<String>,
}

/// With `needs_symbol`, a page that has no tall symbol is searched for a very low one too.
pub(super) fn search(page: &impl Page, needs_symbol: bool) -> Result<Found> {
    let mut found = Found::default();
    let mut unread = Vec::new();
    let overview = page.overview()?;
    let (tall, low): (Vec<_>, Vec<_>) = patches(&overview)
        .into_iter()
        .partition(|it| it.is_tall(&overview));
    for (index, patch) in tall.iter().chain(&low).enumerate() {
        if index == tall.len() && !(needs_symbol && found.symbols.is_empty()) {
            break;
        }
        let area = patch
            .frame
            .transform_rect_bbox(patch.extent.inflate(OVERRUN, REACH.y + 2.0));
        let picture = page.detail(area)?;
        let passes = patch.scan(&picture);
        let told = |pass: &Pass| pass.characters.outcome == Outcome::Valid || may_be_mail_id(pass);
        if !passes.iter().any(told) && patch.has_tail(&picture) {
            found.nameless.push(patch.frame * Point::ZERO);
        }
        for pass in passes {
            if found
                .symbols
                .iter()
                .any(|symbol| symbol.outline.holds(pass.start()))
            {
                continue;
            }
            let outcome = pass.characters.outcome;
            if !may_be_mail_id(&pass) {
                if outcome == Outcome::Valid {
                    found
                        .other
                        .get_or_insert_with(|| pass.characters.message().text);
                }
            } else if outcome != Outcome::BrokenOff
                && let Some(outline) = Outline::trace(&picture, &pass)
            {
                found.symbols.push(measure(page, &picture, outline)?);
            } else {
                unread.push(pass);
            }
        }
    }
    let on_symbol = |at: &Point| found.symbols.iter().any(|symbol| symbol.outline.holds(*at));
    found.nameless.retain(|at| !on_symbol(at));
    for pass in unread {
        let same_symbol = |other: &Pass| {
            let apart = other.frame.inverse() * pass.start();
            (apart.x - other.span().start).abs() < 5.0 && apart.y.abs() < 14.0
        };
        if !on_symbol(&pass.start()) && !found.damaged.iter().any(same_symbol) {
            found.damaged.push(pass);
        }
    }
    sort_by_rows(&mut found.symbols);
    Ok(found)
}

/// Small letters and stray characters count, so that they are reported and not ignored.
fn may_be_mail_id(pass: &Pass) -> bool {
    let text = pass.characters.message().text.to_ascii_uppercase();
    let broken_off = pass.characters.outcome == Outcome::BrokenOff;
    text.contains(PREFIX) || broken_off && text.len() > 2 && PREFIX.starts_with(&text)
}

fn measure(page: &impl Page, at_hand: &Picture, outline: Outline) -> Result<Measured> {
    let needed = outline
        .surroundings(REACH.x, REACH.y)
        .intersect(page.size().to_rect());
    let covered = at_hand.area().inflate(0.1, 0.1).contains_rect(needed);
    let wider = if covered {
        None
    } else {
        Some(page.detail(needed)?)
    };
    let picture = wider.as_deref().unwrap_or(at_hand);
    let scans = Scans::take(picture, &outline);
    let reflectance = scans.reflectance(&outline);
    let (quality, worst_scan) = scans.quality(&outline);
    let zone = Vec2::new(QUIET_ZONE.0.0, QUIET_ZONE.1.0);
    let clearances = clearances(picture, &outline, reflectance.paper, page.size(), zone);
    Ok(Measured {
        outline,
        reflectance,
        clearances,
        quality,
        worst_scan: worst_scan.clone(),
    })
}

/// Orders the labels of a sheet, which may have been scanned askew or upside down.
fn sort_by_rows(symbols: &mut [Measured]) {
    let Some((_, skew)) = symbols.first().map(|symbol| symbol.outline.direction()) else {
        return;
    };
    let upside_down = symbols
        .iter()
        .all(|symbol| symbol.outline.direction().0 == 2);
    let straight = Affine::rotate((if upside_down { 180.0 } else { 0.0 } - skew).to_radians());
    let place = |symbol: &Measured| straight * symbol.outline.frame * Point::ZERO;
    symbols.sort_by(|a, b| place(a).y.total_cmp(&place(b).y));
    let mut rest = symbols;
    while let Some(top) = rest.first().map(place) {
        let in_row = |index: &usize| {
            let at = place(&rest[*index]);
            at.y - top.y < ROW_DEPTH
                && rest[..*index]
                    .iter()
                    .all(|left| (place(left).x - at.x).abs() > 5.0)
        };
        let length = 1 + (1..rest.len()).take_while(in_row).count();
        let (row, below) = rest.split_at_mut(length);
        row.sort_by(|a, b| place(a).x.total_cmp(&place(b).x));
        rest = below;
    }
}
