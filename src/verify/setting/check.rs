//! Looking at a barcode's setting in the way that its page allows.

use super::seen::Setting;
use super::{glyphs, ink};
use crate::finding::{Result, Severity};
use crate::verify::input::page::{PixelOrigin, PrintedPage};
use crate::verify::scene::{Scene, paper_level};
use crate::verify::search::MeasuredSymbol;

/// `text` is the symbol's own.
pub(in crate::verify) fn setting_on(
    page: &impl PrintedPage,
    scene: &Scene,
    symbol: &MeasuredSymbol,
    text: &str,
) -> Result<Setting> {
    let outline = &symbol.outline;
    if page.pixel_origin() == PixelOrigin::Drawn {
        let glyphs = page.contents().map_or(&[][..], |it| &it.glyphs);
        return Ok(glyphs::setting_of(glyphs, outline, text));
    }

    let picture = page.detail(outline.surroundings(ink::REACH))?;
    let mut setting = ink::setting_of(&picture, outline, paper_level(symbol), text);
    if !scene.capture.has_scale() {
        setting.large_text = None;
    }
    Ok(setting)
}

/// On the scan of a letter, a block of lines need not be an address.
pub(in crate::verify) fn ceiling_for(page: &impl PrintedPage, is_whole_piece: bool) -> Severity {
    if is_whole_piece || page.pixel_origin() == PixelOrigin::Drawn {
        Severity::Error
    } else {
        Severity::Warning
    }
}
