//! Other people's PDF files, opened and drawn as grey pixels.

use std::fs;
use std::path::Path;
use std::sync::Arc;

use hayro::hayro_interpret::InterpreterSettings;
use hayro::hayro_syntax::page::Page;
use hayro::hayro_syntax::{LoadPdfError, Pdf, PdfData};
use hayro::kurbo::Affine;
use hayro::vello_cpu::color::palette::css::WHITE;
use hayro::vello_cpu::{Pixmap, RasterizerSettings, RenderContext, Resources, TargetInit};
use hayro::{RenderCache, RenderSettings};
use image::GrayImage;
use memchr::memmem;

use super::trim;
use crate::finding::{Finding, IoContext, Result, kind, thousands};
use crate::support::contain::contained;
use crate::support::units::{Pitch, Rect};

/// The most pixels drawn at once: a C4 envelope at 600 dpi has 41 million.
pub(crate) const MOST_PIXELS: u64 = 100_000_000;
/// In pixels. The renderer counts them in 16 bits.
const LONGEST_SIDE: u16 = 60_000;
/// The largest PDF opened, in bytes. It is held in memory whole.
const LARGEST_PDF: u64 = 4 << 30;
/// How far from the end of a file its end mark may stand, in bytes.
const END_MARK_REACH: usize = 1024;

pub(crate) fn open_pdf(path: &Path) -> Result<Pdf> {
    let in_file = |finding: Finding| finding.file(path.display());

    let size = fs::metadata(path).on("read", path)?.len();
    check_file_size(size).map_err(in_file)?;

    let data = fs::read(path).on("read", path)?;
    Ok(parse_pdf(data).map_err(in_file)?)
}

/// Like [`open_pdf`], for a file in memory, which is not copied.
pub(crate) fn open_shared_pdf(data: Arc<[u8]>) -> Result<Pdf, Finding> {
    check_file_size(data.len() as u64)?;
    parse(Arc::new(data).into())
}

pub(crate) fn parse_pdf(data: Vec<u8>) -> Result<Pdf, Finding> {
    parse(data.into())
}

fn check_file_size(bytes: u64) -> Result<(), Finding> {
    if bytes > LARGEST_PDF {
        let finding = Finding::of(&kind::PDF_TOO_LARGE);
        return Err(finding.value(format_args!("{} bytes", thousands(bytes))));
    }
    Ok(())
}

fn parse(data: PdfData) -> Result<Pdf, Finding> {
    // The parser rebuilds what it can of a cut-off file, which would lose pages in silence.
    if !has_end_mark(data.as_ref()) {
        return Err(Finding::of(&kind::PDF_DAMAGED));
    }

    match contained(|| Pdf::new(data)) {
        Some(Ok(pdf)) if !pdf.pages().is_empty() => Ok(pdf),
        Some(Err(LoadPdfError::Decryption(_))) => Err(Finding::of(&kind::PDF_ENCRYPTED)),
        _ => Err(Finding::of(&kind::PDF_DAMAGED)),
    }
}

/// Any amount of padding may follow the mark.
fn has_end_mark(data: &[u8]) -> bool {
    let last_visible = data.iter().rposition(|&byte| byte > b' ');
    let unpadded_length = last_visible.map_or(0, |last| last + 1);

    let tail = &data[unpadded_length.saturating_sub(END_MARK_REACH)..];
    memmem::find(tail, b"%%EOF").is_some()
}

/// Draws `area` of a page, in pixels at `pitch` from the top left corner of its cut, on white.
pub(crate) fn draw<'a>(
    page: &'a Page<'a>,
    cache: &RenderCache<'a>,
    pitch: Pitch,
    area: Rect<i32>,
) -> Result<Pixmap, Finding> {
    let mut pixmap = Pixmap::new(0, 0);
    draw_into(&mut pixmap, page, cache, pitch, area)?;
    Ok(pixmap)
}

/// Like [`draw`], in memory that the caller keeps: getting it anew costs as much as drawing.
pub(crate) fn draw_into<'a>(
    pixmap: &mut Pixmap,
    page: &'a Page<'a>,
    cache: &RenderCache<'a>,
    pitch: Pitch,
    area: Rect<i32>,
) -> Result<(), Finding> {
    resize(pixmap, area)?;
    let mut context = RenderContext::new(pixmap.width(), pixmap.height());

    let to_pixels = Affine::translate((-f64::from(area.left), -f64::from(area.top)))
        * Affine::scale(pitch.dots_per_pt())
        * trim::to_piece(page);
    let interpreter = InterpreterSettings::default();
    // Hinting would move outlines away from where the printer puts them.
    let unhinted = RenderSettings {
        hinting: false,
        ..RenderSettings::default()
    };
    let on_white = RasterizerSettings {
        target_init: TargetInit::Clear(WHITE),
        ..RasterizerSettings::default()
    };

    let drawn = contained(|| {
        hayro::render_into(
            page,
            cache,
            &interpreter,
            &unhinted,
            &mut context,
            to_pixels,
        );
        context.flush();
        context.render_with(pixmap, &mut Resources::default(), on_white);
    });
    drawn.ok_or_else(|| Finding::of(&kind::PDF_DAMAGED))
}

/// Gives `pixmap` the size of `area`, unless that is empty or too large.
fn resize(pixmap: &mut Pixmap, area: Rect<i32>) -> Result<(), Finding> {
    let side = |pixels: i32| {
        let pixels = u16::try_from(pixels).ok();
        pixels.filter(|pixels| (1..=LONGEST_SIDE).contains(pixels))
    };
    if let Some(width) = side(area.width())
        && let Some(height) = side(area.height())
        && u64::from(width) * u64::from(height) <= MOST_PIXELS
    {
        pixmap.resize(width, height);
        return Ok(());
    }

    Err(Finding::of(&kind::PDF_PAGE_UNDRAWABLE)
        .value(format_args!("{} x {} pixels", area.width(), area.height()))
        .limit(format_args!(
            "{} pixels, and {} on a side",
            thousands(MOST_PIXELS),
            thousands(LONGEST_SIDE.into())
        )))
}

/// The luma of an opaque pixmap.
pub(crate) fn grey(pixmap: &Pixmap) -> GrayImage {
    let mut image = GrayImage::new(pixmap.width().into(), pixmap.height().into());
    for (grey, pixel) in image.iter_mut().zip(pixmap.data()) {
        let [red, green, blue] = [pixel.r, pixel.g, pixel.b].map(u16::from);
        // The weights of ITU-R BT.601, in 256ths.
        *grey = ((77 * red + 150 * green + 29 * blue) >> 8) as u8;
    }
    image
}
