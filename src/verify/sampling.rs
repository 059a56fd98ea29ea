//! What the pixels of a scan can show of one symbol.

use hayro::kurbo::Line;

use super::input::page::{PixelOrigin, PrintedPage};
use super::input::survey::{PrintFormat, ScanFormat};
use super::measure::Measure;
use super::optics::outline::SymbolOutline;
use crate::finding::{Finding, kind};
use crate::support::units::{MM_PER_INCH, decimal};

/// Where the pixels of a symbol come from. Warns if they are too coarse though its page's are not.
pub(super) fn origin_of(
    page: &impl PrintedPage,
    symbol: &SymbolOutline,
    findings: &mut Vec<Finding>,
) -> PixelOrigin {
    let bars = symbol.bars;
    let middle = bars.center().y;
    let origin =
        page.origin_of_bars(symbol.frame * Line::new((bars.x0, middle), (bars.x1, middle)));

    if let Some(pixel_size) = origin.too_coarse_pixel()
        && page.pixel_origin().too_coarse_pixel().is_none()
    {
        let dpi = decimal(MM_PER_INCH / pixel_size, 0);
        findings.push(Finding::of(&kind::BARS_IN_COARSE_LAYER).value(format_args!("{dpi} dpi")));
    }
    origin
}

/// Whether it takes grey levels to judge `measure`.
///
/// A scanner's threshold sharpens edges and drops faint spots, which would flatter the grade. A PNG
/// in black and white is what a program draws for a printer, and is graded as a label is.
pub(super) fn needs_tones(measure: Measure, origin: PixelOrigin, format: PrintFormat) -> bool {
    let is_from_scanner =
        origin != PixelOrigin::Drawn && format != PrintFormat::Scan(ScanFormat::Png);
    measure.is_reflectance() || (measure == Measure::Grade && is_from_scanner)
}
