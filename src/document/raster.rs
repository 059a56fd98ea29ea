//! Other people's PDF files, opened and drawn as grey pixels.

use std::path::Path;

use hayro::hayro_interpret::InterpreterSettings;
use hayro::hayro_interpret::util::TransformExt;
use hayro::hayro_syntax::page::Page;
use hayro::hayro_syntax::{LoadPdfError, Pdf};
use hayro::kurbo::Affine;
use hayro::vello_cpu::color::palette::css::WHITE;
use hayro::vello_cpu::{Pixmap, RasterizerSettings, RenderContext, Resources, TargetInit};
use hayro::{RenderCache, RenderSettings};
use image::GrayImage;

use crate::finding::{Finding, IoContext, Result, thousands};
use crate::support::contain::contained;
use crate::support::units::{Mm, PT_PER_MM, Pitch, Rect};

/// The most pixels drawn at once: a C4 envelope at 600 dpi has 41 million.
pub(crate) const MOST_PIXELS: u64 = 100_000_000;
/// The largest PDF opened. It is held in memory whole.
const LARGEST_PDF: u64 = 4 << 30;

pub(crate) fn open_pdf(path: &Path) -> Result<Pdf> {
    let size = std::fs::metadata(path).on("read", path)?.len();
    if size > LARGEST_PDF {
        return Err(Finding::error("limit", "the PDF is too large")
            .file(path.display())
            .value(format_args!("{} bytes", thousands(size)))
            .limit("4 GiB")
            .fix("split the file")
            .into());
    }
    let data = std::fs::read(path).on("read", path)?;
    Ok(parse_pdf(data).map_err(|finding| finding.file(path.display()))?)
}

fn broken() -> Finding {
    Finding::error("pdf-broken", "the file is no PDF, or is damaged or cut off")
        .fix("make or copy the file again")
}

pub(crate) fn parse_pdf(data: Vec<u8>) -> Result<Pdf, Finding> {
    // The parser rebuilds what it can of a cut-off file, which would lose pages in silence.
    let content = data
        .iter()
        .rposition(|&byte| byte > b' ')
        .map_or(0, |last| last + 1);
    if memchr::memmem::find(&data[content.saturating_sub(1024)..], b"%%EOF").is_none() {
        return Err(broken());
    }
    match contained(|| Pdf::new(data)).ok_or_else(broken)? {
        Ok(pdf) if !pdf.pages().is_empty() => Ok(pdf),
        Err(LoadPdfError::Decryption(_)) => {
            Err(Finding::error("pdf-encrypted", "the PDF is encrypted")
                .fix("save it without a password, such as with `qpdf --decrypt`"))
        }
        _ => Err(broken()),
    }
}

/// Width and height of a page as a viewer shows it: cropped and rotated.
pub(crate) fn page_size(page: &Page<'_>) -> (Mm, Mm) {
    let (width, height) = page.render_dimensions();
    (
        Mm(f64::from(width) / PT_PER_MM),
        Mm(f64::from(height) / PT_PER_MM),
    )
}

/// Draws `area` of a page, in pixels at `pitch` from its visible top left corner, on white.
pub(crate) fn draw<'a>(
    page: &'a Page<'a>,
    cache: &RenderCache<'a>,
    pitch: Pitch,
    area: Rect<i32>,
) -> Result<Pixmap, Finding> {
    let mut pixmap = Pixmap::new(0, 0);
    draw_into(&mut pixmap, page, cache, pitch, area).map(|()| pixmap)
}

/// Like [`draw`], in memory that the caller keeps: getting it anew costs as much as drawing.
pub(crate) fn draw_into<'a>(
    pixmap: &mut Pixmap,
    page: &'a Page<'a>,
    cache: &RenderCache<'a>,
    pitch: Pitch,
    area: Rect<i32>,
) -> Result<(), Finding> {
    let side = |pixels: i32| {
        u16::try_from(pixels)
            .ok()
            .filter(|side| (1..=60_000).contains(side))
    };
    let (width, height) = side(area.width())
        .zip(side(area.height()))
        .filter(|&(width, height)| u64::from(width) * u64::from(height) <= MOST_PIXELS)
        .ok_or_else(|| {
            Finding::error("limit", "the page is too large or too small to draw")
                .value(format_args!("{} x {} pixels", area.width(), area.height()))
                .limit(format_args!(
                    "{} pixels, and 60,000 on a side",
                    thousands(MOST_PIXELS)
                ))
                .fix("check the page size")
        })?;
    let transform = Affine::translate((-f64::from(area.left), -f64::from(area.top)))
        * Affine::scale(pitch.dots_per_pt())
        * page.initial_transform(true).to_kurbo();
    let mut context = RenderContext::new(width, height);
    // Hinting would move outlines away from where the printer puts them.
    let settings = RenderSettings {
        hinting: false,
        ..RenderSettings::default()
    };
    let interpreter = InterpreterSettings::default();
    pixmap.resize(width, height);
    let on_white = RasterizerSettings {
        target_init: TargetInit::Clear(WHITE),
        ..Default::default()
    };
    contained(|| {
        hayro::render_into(
            page,
            cache,
            &interpreter,
            &settings,
            &mut context,
            transform,
        );
        context.flush();
        context.render_with(pixmap, &mut Resources::default(), on_white);
    })
    .ok_or_else(broken)
}

/// The luma of an opaque pixmap.
pub(crate) fn grey(pixmap: &Pixmap) -> GrayImage {
    let mut image = GrayImage::new(pixmap.width().into(), pixmap.height().into());
    for (grey, pixel) in image.iter_mut().zip(pixmap.data()) {
        let [red, green, blue] = [pixel.r, pixel.g, pixel.b].map(u16::from);
        *grey = ((77 * red + 150 * green + 29 * blue) >> 8) as u8;
    }
    image
}
