//! Drawing pages as pixels.

use std::cell::OnceCell;

use hayro::hayro_interpret::InterpreterSettings;
use hayro::hayro_syntax::Pdf;
use hayro::kurbo::Affine;
use hayro::vello_cpu::color::palette::css::WHITE;
use hayro::vello_cpu::{Pixmap, RasterizerSettings, RenderContext, Resources, TargetInit};
use hayro::{RenderCache, RenderSettings};
use image::GrayImage;
use self_cell::self_cell;

use crate::finding::{Finding, kind, phrase, thousands};
use crate::support::contain::contained;
use crate::support::units::{Pitch, Rect};

/// The most pixels drawn at once: a C4 envelope at 600 dpi has 41 million.
pub(crate) const MOST_PIXELS: u64 = 100_000_000;
/// In pixels. The renderer counts them in 16 bits.
const LONGEST_SIDE: u16 = 60_000;
/// After so many excerpts, or so many bytes of them, a thread's renderer starts afresh.
const MOST_EXCERPTS: usize = 128;
const MOST_EXCERPT_BYTES: usize = 4 << 20;

type Excerpts = Vec<OnceCell<Pdf>>;

self_cell!(
    /// The renderer's cache borrows from every PDF that it has drawn, and never forgets.
    struct Renderer {
        owner: Excerpts,
        #[not_covariant]
        dependent: RenderCache,
    }
);

/// Draws the excerpts of one file.
pub(super) struct Canvas {
    renderer: Renderer,
    excerpts: usize,
    excerpt_bytes: usize,
    /// The page that the last excerpt is of.
    page: Option<usize>,
    /// Kept, since getting the memory anew costs as much as drawing.
    pixmap: Pixmap,
}

impl Canvas {
    pub fn new() -> Self {
        let excerpts = (0..MOST_EXCERPTS).map(|_| OnceCell::new()).collect();
        Self {
            renderer: Renderer::new(excerpts, |_| RenderCache::new()),
            excerpts: 0,
            excerpt_bytes: 0,
            page: None,
            pixmap: Pixmap::new(0, 0),
        }
    }

    pub fn holds(&self, page: usize) -> bool {
        self.page == Some(page)
    }

    /// Takes the excerpt of the page to draw next.
    pub fn load(&mut self, page: usize, excerpt: Vec<u8>) -> Option<()> {
        if self.excerpts == MOST_EXCERPTS || self.excerpt_bytes > MOST_EXCERPT_BYTES {
            *self = Self::new();
        }

        self.excerpt_bytes += excerpt.capacity();
        let pdf = Pdf::new(excerpt).ok()?;
        self.renderer.borrow_owner()[self.excerpts].set(pdf).ok()?;
        self.excerpts += 1;
        self.page = Some(page);
        Some(())
    }

    /// Draws `area`, in pixels at `pitch`, on white. `to_piece` maps the page to points.
    pub fn draw(
        &mut self,
        to_piece: Affine,
        pitch: Pitch,
        area: Rect<i32>,
    ) -> Result<&Pixmap, Finding> {
        let (width, height) = sides(area)?;
        self.pixmap.resize(width, height);
        let mut context = RenderContext::new(width, height);

        let to_pixels = Affine::translate((-f64::from(area.left), -f64::from(area.top)))
            * Affine::scale(pitch.dots_per_pt())
            * to_piece;
        let on_white = RasterizerSettings {
            target_init: TargetInit::Clear(WHITE),
            ..RasterizerSettings::default()
        };

        let drawn = contained(|| {
            self.render(&mut context, to_pixels)?;
            context.flush();
            context.render_with(&mut self.pixmap, &mut Resources::default(), on_white);
            Some(())
        });
        if drawn.flatten().is_none() {
            *self = Self::new();
            return Err(Finding::of(&kind::PDF_DAMAGED));
        }
        Ok(&self.pixmap)
    }

    fn render(&self, context: &mut RenderContext, to_pixels: Affine) -> Option<()> {
        let interpreter = InterpreterSettings::default();
        // Hinting would move outlines away from where the printer puts them.
        let unhinted = RenderSettings {
            hinting: false,
            ..RenderSettings::default()
        };

        self.renderer.with_dependent(|excerpts, cache| {
            let pdf = excerpts[self.excerpts.checked_sub(1)?].get()?;
            let page = pdf.pages().first()?;
            hayro::render_into(page, cache, &interpreter, &unhinted, context, to_pixels);
            Some(())
        })
    }
}

/// Width and height of `area`, unless it is empty or too large to draw.
pub(super) fn sides(area: Rect<i32>) -> Result<(u16, u16), Finding> {
    let side = |pixels: i32| {
        let pixels = u16::try_from(pixels).ok();
        pixels.filter(|pixels| (1..=LONGEST_SIDE).contains(pixels))
    };
    if let Some(width) = side(area.width())
        && let Some(height) = side(area.height())
        && u64::from(width) * u64::from(height) <= MOST_PIXELS
    {
        return Ok((width, height));
    }

    Err(Finding::of(&kind::PDF_PAGE_UNDRAWABLE)
        .value(phrase!(
            "{width} x {height} pixels",
            width = area.width(),
            height = area.height()
        ))
        .limit(phrase!(
            "{count} pixels, and {side} on a side",
            count = thousands(MOST_PIXELS),
            side = thousands(LONGEST_SIDE.into())
        )))
}

/// By the weights of ITU-R BT.601, in 256ths.
pub(super) fn luma(colour: [u8; 3]) -> u8 {
    let [red, green, blue] = colour.map(u16::from);
    ((77 * red + 150 * green + 29 * blue) >> 8) as u8
}

/// The luma of an opaque pixmap.
pub(crate) fn grey(pixmap: &Pixmap) -> GrayImage {
    let mut image = GrayImage::new(pixmap.width().into(), pixmap.height().into());
    for (grey, pixel) in image.iter_mut().zip(pixmap.data()) {
        *grey = luma([pixel.r, pixel.g, pixel.b]);
    }
    image
}
