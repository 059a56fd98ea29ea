//! A scale at which a photograph can be read. It is no measure of anything.

use hayro::kurbo::Vec2;

use super::input::page::{PixelOrigin, PixelPage};
use super::plan::PageRole;
use super::search::search;
use crate::finding::Result;

/// How many millimetres the longer side may show, the likeliest first.
const VIEWS: [f64; 5] = [280.0, 170.0, 450.0, 100.0, 720.0];
/// In mm: the middle of what bpost allows.
const USUAL_MODULE: f64 = 0.3;

/// Scales the page so that its barcode, if one can be read, is of the usual size.
pub(super) fn scale_for_reading(page: &mut PixelPage) -> Result<()> {
    let pixels = page.picture.width().max(page.picture.height()) as f64;

    for view in VIEWS {
        let per_mm = pixels / view;
        set_scale(page, per_mm);
        let sightings = search(page, PageRole::Addressed)?;
        let Some(module) = sightings.symbols.first().map(|it| it.outline.module) else {
            continue;
        };

        set_scale(page, per_mm * module / USUAL_MODULE);
        let again = search(page, PageRole::Addressed)?;
        if again.symbols.len() < sightings.symbols.len() {
            set_scale(page, per_mm);
        }
        return Ok(());
    }

    set_scale(page, pixels / VIEWS[0]);
    Ok(())
}

fn set_scale(page: &mut PixelPage, per_mm: f64) {
    page.picture.per_mm = Vec2::splat(per_mm);
    page.pixel_origin = PixelOrigin::Scanned {
        pixel_size: 1.0 / per_mm,
    };
}
