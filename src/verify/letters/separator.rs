//! Knowing a separator sheet by its looks, in any language and on a scan.

use crate::finding::Result;
use crate::verify::input::contents::PageContents;
use crate::verify::input::page::PrintedPage;
use crate::verify::optics::picture::GreyPicture;

/// Grey levels under this are ink.
const DARK: u8 = 110;
/// A bar covers this share of the page's width or more.
const BAR_COVER: f64 = 0.7;
/// A row with a smaller share of ink has only dust or the scanner's edge.
const DUST: f64 = 0.02;
/// The share of the page's height, at the top and at the bottom, in which a bar lies.
const EDGE: f64 = 0.1;
/// The share of the page's height, at the top and at the bottom, that is free of words.
const FREE: f64 = 0.38;
/// So many glyphs there are a line of text.
const LINE_OF_GLYPHS: usize = 30;

pub(super) fn is_separator(page: &impl PrintedPage) -> Result<bool> {
    if page.contents().is_some_and(has_text_in_free_parts) {
        return Ok(false);
    }
    Ok(looks_like_separator(&page.overview()?))
}

/// Most pages of letters have, which spares drawing them.
fn has_text_in_free_parts(contents: &PageContents) -> bool {
    let depths = contents
        .glyphs
        .iter()
        .map(|it| it.origin.y / contents.size.height);
    let mut in_free_parts = depths.filter(|&depth| (EDGE..FREE).contains(&depth.min(1.0 - depth)));
    in_free_parts.nth(LINE_OF_GLYPHS).is_some()
}

/// A bar along the top, one along the bottom, and nothing else but in the middle.
fn looks_like_separator(page: &GreyPicture) -> bool {
    let rows: Vec<&[u8]> = page.pixels.chunks(page.width().max(1)).collect();
    let share = |part: f64| (rows.len() as f64 * part) as usize;
    let (edge, free) = (share(EDGE), share(FREE));
    let ink = |row: &&[u8]| row.iter().filter(|&&it| it < DARK).count() as f64 / row.len() as f64;

    let has_bar = |rows: &[&[u8]]| rows.iter().any(|row| ink(row) > BAR_COVER);
    let is_empty = |rows: &[&[u8]]| rows.iter().all(|row| ink(row) < DUST);
    let end = rows.len();
    has_bar(&rows[..edge])
        && has_bar(&rows[end - edge..])
        && is_empty(&rows[edge..free])
        && is_empty(&rows[end - free..end - edge])
}
