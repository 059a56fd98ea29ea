//! Whether a page is a scan, and how fine.
//!
//! Office scanners write a page as one picture, as strips, or in layers: a coarse picture of the
//! paper under fine masks of what they take for type. The text that they recognise is invisible or
//! lies under the pictures.

use hayro::hayro_syntax::object::stream::ImageDecodeParams;
use hayro::hayro_syntax::object::{Dict, Stream};
use hayro::kurbo::{Affine, Line, ParamCurve, Point, Rect, Size, Vec2};

use super::marks::{Mark, Picture, Shape, Survey};
use super::paint::WHITE;
use super::visible::SCAN_COVER;
use crate::document::file::PdfFile;
use crate::document::raster::MOST_PIXELS;
use crate::document::shown::EmbeddedScan;

/// In mm. Pictures of this size that have a page to themselves are a scan with a margin around it.
const SMALLEST_PIECE: Size = Size::new(140.0, 90.0);
/// No scanner's pixels are longer than this many times their width. A drawn barcode's often are.
const MOST_STRETCH: f64 = 3.0;
/// Half the edges of the shortest MAIL ID barcode.
const TELLING_EDGES: usize = 48;
/// The points at which a mask is looked at along a barcode: several to a module.
const SAMPLES: u32 = 2000;

pub(in crate::document) fn scan(
    survey: &Survey<'_>,
    file: &PdfFile,
    piece: Rect,
) -> Option<EmbeddedScan> {
    let layers = layers(survey, file, piece)?;
    Some(EmbeddedScan {
        pixel_size: layers.iter().map(Layer::pixel_size).reduce(f64::min)?,
        is_bilevel: layers.iter().any(|it| it.is_bilevel),
    })
}

/// The size of the pixels that show the bars which `across` crosses, if the page is a scan.
///
/// A scanner that takes a barcode for a photograph leaves it in the coarse layer.
pub(in crate::document) fn pixel_size_of_bars(
    survey: &Survey<'_>,
    file: &PdfFile,
    piece: Rect,
    across: Line,
) -> Option<f64> {
    let mut layers = layers(survey, file, piece)?;
    layers.retain(|layer| samples(across).any(|at| layer.pixel_at(at).is_some()));
    if let [only] = &layers[..] {
        return Some(only.pixel_size());
    }

    // Bars may be shared among the masks of several colours or strips.
    let mut coarsest = None;
    let mut edges = 0;
    for layer in layers.iter().rev() {
        let own_edges = layer.edges_along(across);
        if own_edges != Some(0) {
            coarsest = Some(layer.pixel_size().max(coarsest.unwrap_or(0.0)));
        }
        edges += own_edges.unwrap_or(TELLING_EDGES);
        if edges >= TELLING_EDGES {
            break;
        }
    }
    coarsest
}

/// From the bottom up; `None` if the page is no scan.
fn layers<'a>(survey: &Survey<'_>, file: &'a PdfFile, piece: Rect) -> Option<Vec<Layer<'a>>> {
    let mut marks = survey.reaching(piece);
    marks.retain(|mark| mark.has_ink() && !is_paper(mark, piece));

    let last_drawn = marks.iter().rposition(|mark| picture_of(mark).is_none());
    let pictures = &marks[last_drawn.map_or(0, |at| at + 1)..];
    let is_scan = match last_drawn {
        Some(_) => hide_page(pictures, piece),
        None => span_a_piece(pictures, piece),
    };
    if !is_scan {
        return None;
    }

    let layers: Vec<_> = pictures
        .iter()
        .filter_map(|mark| Some(Layer::of(picture_of(mark)?, mark, file)))
        .collect();
    let has_drawing = layers.iter().skip(1).any(Layer::is_stretched);
    (!has_drawing).then_some(layers)
}

fn picture_of(mark: &Mark<'_>) -> Option<Picture> {
    match mark.shape {
        Shape::Picture(picture) => Some(picture),
        _ => None,
    }
}

/// Scanners paint margins white, and some give even paper as one colour.
fn is_paper(mark: &Mark<'_>, piece: Rect) -> bool {
    let Shape::Fill(region) = &mark.shape else {
        return false;
    };
    let fills_page = mark.bounds.intersect(piece).area() > SCAN_COVER * piece.area();
    region.is_upright_rectangle() && (fills_page || mark.paint.colour == Some(WHITE))
}

fn hide_page(pictures: &[&Mark<'_>], piece: Rect) -> bool {
    let opaque = pictures.iter().filter(|mark| mark.paint.is_opaque);
    let hidden: f64 = opaque.map(|it| it.bounds.intersect(piece).area()).sum();
    hidden > SCAN_COVER * piece.area()
}

fn span_a_piece(pictures: &[&Mark<'_>], piece: Rect) -> bool {
    let each = pictures.iter().map(|mark| mark.bounds.intersect(piece));
    let span = each.reduce(|all, bounds| all.union(bounds));
    span.is_some_and(|span| span.area() > SCAN_COVER * piece.area().min(SMALLEST_PIECE.area()))
}

fn samples(line: Line) -> impl Iterator<Item = Point> {
    (0..=SAMPLES).map(move |step| line.eval(f64::from(step) / f64::from(SAMPLES)))
}

/// One picture of a scan. If a mask gives it its shapes, the pixels are the mask's.
struct Layer<'a> {
    /// From the unit square.
    to_piece: Affine,
    width: u32,
    height: u32,
    is_bilevel: bool,
    /// Where it has one, only that says where the layer shows.
    mask: Option<Stream<'a>>,
}

impl<'a> Layer<'a> {
    fn of(picture: Picture, mark: &Mark<'_>, file: &'a PdfFile) -> Self {
        let mut layer = Self {
            to_piece: picture.to_piece,
            width: picture.width,
            height: picture.height,
            is_bilevel: picture.is_bilevel,
            mask: None,
        };
        let stream = picture.id.and_then(|id| file.xref().get(id.into()));
        let Some(stream): Option<Stream<'a>> = stream.filter(|_| !mark.paint.is_opaque) else {
            return layer;
        };

        let dict = stream.dict();
        let mask: Option<Stream<'a>> = dict.get("SMask").or_else(|| dict.get("Mask"));
        match mask {
            Some(mask) if has_one_bit(mask.dict()) || size_of(mask.dict()).0 > layer.width => {
                (layer.width, layer.height) = size_of(mask.dict());
                layer.is_bilevel = true;
                layer.mask = Some(mask);
            }
            None if picture.is_bilevel => layer.mask = Some(stream),
            _ => {}
        }
        layer
    }

    /// A pixel's sides, in mm.
    fn pixel(&self) -> Size {
        let [a, b, c, d, ..] = self.to_piece.as_coeffs();
        Size::new(
            Vec2::new(a, b).hypot() / f64::from(self.width.max(1)),
            Vec2::new(c, d).hypot() / f64::from(self.height.max(1)),
        )
    }

    fn pixel_size(&self) -> f64 {
        self.pixel().max_side()
    }

    fn is_stretched(&self) -> bool {
        self.pixel().max_side() > MOST_STRETCH * self.pixel().min_side()
    }

    /// The column and row at a point of the piece.
    fn pixel_at(&self, point: Point) -> Option<(usize, usize)> {
        let at = self.to_piece.inverse() * point;
        let (across, down) = (at.x, 1.0 - at.y);
        let is_within = (0.0..1.0).contains(&across) && (0.0..1.0).contains(&down);

        let column = (across * f64::from(self.width)) as usize;
        let row = (down * f64::from(self.height)) as usize;
        is_within.then_some((column, row))
    }

    /// How often its mask opens or closes along `line`; `None` if it has none that can be read.
    fn edges_along(&self, line: Line) -> Option<usize> {
        if u64::from(self.width) * u64::from(self.height) > MOST_PIXELS {
            return None;
        }
        let size = ImageDecodeParams {
            width: self.width,
            height: self.height,
            ..ImageDecodeParams::default()
        };
        let data = self.mask.as_ref()?.decoded_image(&size).ok()?.data;

        // Some filters give a byte for each pixel, and others leave the bits packed.
        let width = self.width as usize;
        let is_packed = data.len() < width * self.height as usize;
        let is_set = |(column, row): (usize, usize)| {
            let leading_bits = if is_packed {
                data.get(row * width.div_ceil(8) + column / 8)? << (column % 8)
            } else {
                *data.get(row * width + column)?
            };
            Some(leading_bits.leading_ones() > 0)
        };

        let pixels = samples(line).filter_map(|at| self.pixel_at(at));
        let states: Vec<bool> = pixels.filter_map(is_set).collect();
        Some(states.windows(2).filter(|pair| pair[0] != pair[1]).count())
    }
}

fn has_one_bit(picture: &Dict<'_>) -> bool {
    picture.get("ImageMask") == Some(true) || picture.get("BitsPerComponent") == Some(1u8)
}

fn size_of(picture: &Dict<'_>) -> (u32, u32) {
    let side = |name| picture.get(name).unwrap_or(1);
    (side("Width"), side("Height"))
}
