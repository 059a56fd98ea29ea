//! A whole PDF with nothing but one barcode.

use pdf_writer::{Name, Pdf, Rect, Ref};

use super::bars::BarWriter;
use super::content::PageSpace;
use super::huffman::PageContent;
use crate::layout::drawing::Point;
use crate::output::barcode::PlacedSymbol;
use crate::output::put::put;
use crate::support::units::Pitch;

const CATALOG: Ref = Ref::new(1);
const TREE: Ref = Ref::new(2);
const PAGE: Ref = Ref::new(3);
const CONTENT: Ref = Ref::new(4);

pub(in crate::output) fn barcode_page(
    barcode: PlacedSymbol<'_>,
    size: Point,
    pitch: Pitch,
) -> Vec<u8> {
    let space = PageSpace::new(size, pitch);
    let media_box = Rect::new(0.0, 0.0, space.width as f32, space.height as f32);

    let mut content = PageContent::default();
    put!(&mut content.plain, space.opening());
    let mut bars = BarWriter::new(barcode.module, barcode.reduction);
    bars.put(&mut content, barcode.symbol, barcode.frame);

    let mut pdf = Pdf::new();
    pdf.catalog(CATALOG)
        .pages(TREE)
        .viewer_preferences()
        .pair(Name(b"PrintScaling"), Name(b"None"));
    pdf.pages(TREE).kids([PAGE]).count(1);
    pdf.page(PAGE)
        .parent(TREE)
        .media_box(media_box)
        .contents(CONTENT)
        .resources();
    pdf.stream(CONTENT, &content.plain);
    pdf.finish()
}
