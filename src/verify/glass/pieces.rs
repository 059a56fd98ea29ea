//! Which of a picture's rectangles are pieces.

use std::collections::HashMap;

use hayro::kurbo::{Point, Size};

use super::edgels::{Edgel, edgels};
use super::frames::{Frame, SMALLEST_FRAME, frames};
use super::lines::edges;
use super::outline::PieceOutline;
use super::sides::measure;
use super::sizes::{class_of, is_glass, is_usual_piece};
use crate::verify::optics::picture::GreyPicture;

/// Edges are looked for at 75 dpi, where noise is low and a shadow still shows.
const SEARCH_PER_MM: f64 = 75.0 / 25.4;
/// In mm. No scanner's glass is longer, and the search grows with the length.
const LONGEST_PICTURE: f64 = 1500.0;
/// Bounds the work on a page that is ruled like a table.
const MOST_FRAMES: usize = 300;

/// Two pieces that touch may seem to overlap by this much, in mm.
const TOUCHING: f64 = 2.5;
/// The share of each side that must show where no barcode vouches for a piece.
const CLEARLY_SHOWING: f64 = 0.85;
/// Print lies further than this inside a piece's edges, in mm.
const PRINT_INSET: f64 = 5.0;
/// Print has at least this many edgels on its thickest square, and dust and noise have fewer.
const LEAST_PRINT: usize = 150;
/// The side of that square, in mm.
const PRINT_SQUARE: f64 = 12.0;
/// A backing sheet is darker than this share of the piece on it.
const BACKING_BELOW: f64 = 0.5;
const TONE_SAMPLES_PER_SIDE: u32 = 8;

/// Whether pieces are looked for on a scan of this size.
pub(crate) fn may_show_lid(picture: Size) -> bool {
    picture.min_side() > SMALLEST_FRAME.height
        && (SMALLEST_FRAME.width..LONGEST_PICTURE).contains(&picture.max_side())
}

/// The pieces whose edges show on a scan, from the top down. `barcodes` are points on those seen.
pub(crate) fn find_pieces(overview: &GreyPicture, barcodes: &[Point]) -> Vec<PieceOutline> {
    let picture = overview.area().size();
    let coarse = overview.reduced(SEARCH_PER_MM);
    let edgels = edgels(&coarse);
    let edges = edges(&edgels, picture);

    let evidence = Evidence {
        picture: &coarse,
        edgels: &edgels,
        barcodes,
    };
    let mut frames = frames(&edges, picture);
    frames.truncate(MOST_FRAMES);
    frames.retain(|frame| evidence.allows(frame));

    let mut chosen: Vec<&Frame<'_>> = Vec::new();
    for frame in &frames {
        let is_free = chosen.iter().all(|other| lie_apart(frame, other));
        if is_free
            && !evidence.is_two_pieces(frame, &frames)
            && !evidence.is_backing(frame, &frames)
        {
            chosen.push(frame);
        }
    }

    let mut pieces: Vec<_> = chosen.iter().map(|it| measure(it, overview)).collect();
    pieces.sort_by(|a, b| a.centre.y.total_cmp(&b.centre.y));
    pieces
}

struct Evidence<'a> {
    picture: &'a GreyPicture,
    edgels: &'a [Edgel],
    barcodes: &'a [Point],
}

impl Evidence<'_> {
    fn barcodes_on(&self, frame: &Frame<'_>) -> usize {
        let barcodes = self.barcodes.iter();
        barcodes.filter(|&&at| frame.outline.holds(at)).count()
    }

    fn allows(&self, frame: &Frame<'_>) -> bool {
        let size = frame.outline.size;
        let has_class = class_of(size).is_some();
        if self.barcodes_on(frame) > 0 {
            // On a picture that may be the piece, a box of no piece's size is print.
            return has_class || is_glass(self.picture.area().size());
        }

        // Bare lid between other pieces and the rim has four sides too.
        let mut sides = frame.sides.iter();
        let is_clear = sides.all(|side| side.showing().is_at_least(CLEARLY_SHOWING));
        let lies_free = frame.sides.iter().all(|side| !side.is_on_rim);
        has_class && is_clear && (lies_free || is_usual_piece(size) || self.has_print(frame))
    }

    fn has_print(&self, frame: &Frame<'_>) -> bool {
        let is_inside = |edgel: &&Edgel| frame.outline.depth_of(edgel.at) > PRINT_INSET;
        let mut squares: HashMap<_, usize> = HashMap::new();
        for Edgel { at, .. } in self.edgels.iter().filter(is_inside) {
            let square = [at.x, at.y].map(|place| (place / PRINT_SQUARE) as u32);
            *squares.entry(square).or_default() += 1;
        }
        squares.values().any(|&count| count >= LEAST_PRINT)
    }

    /// A sheet behind the piece has edges too, and so has a picture on a larger PDF page.
    fn is_backing(&self, whole: &Frame<'_>, frames: &[Frame<'_>]) -> bool {
        let is_usual = is_usual_piece(whole.outline.size);
        let tone = self.tone_along_edges(whole);

        let mut parts = frames
            .iter()
            .filter(|part| is_within(part, whole, -TOUCHING));
        parts.any(|part| {
            let lies_free = is_usual_piece(part.outline.size) && is_within(part, whole, TOUCHING);
            (lies_free && !is_usual) || tone < BACKING_BELOW * self.tone_along_edges(part)
        })
    }

    /// The median level just inside a frame's sides.
    fn tone_along_edges(&self, frame: &Frame<'_>) -> f64 {
        let grid = self.picture.grid();
        let mut levels = Vec::new();
        for side in &frame.sides {
            let inwards = (frame.outline.centre - side.from.midpoint(side.to)).normalize();
            for sample in 0..TONE_SAMPLES_PER_SIDE {
                let share = (f64::from(sample) + 0.5) / f64::from(TONE_SAMPLES_PER_SIDE);
                let at = side.from.lerp(side.to, share) + inwards * TOUCHING;
                levels.push(self.picture.level(grid * at));
            }
        }
        levels.sort_by(f64::total_cmp);
        levels[levels.len() / 2]
    }

    /// Pieces that lie side by side close one large frame as well as their own.
    fn is_two_pieces(&self, whole: &Frame<'_>, frames: &[Frame<'_>]) -> bool {
        if is_usual_piece(whole.outline.size) && self.barcodes_on(whole) < 2 {
            return false;
        }

        let is_part = |part: &&Frame<'_>| is_within(part, whole, -TOUCHING);
        let parts: Vec<_> = frames.iter().filter(is_part).collect();
        parts.iter().any(|a| parts.iter().any(|b| lie_apart(a, b)))
    }
}

/// Whether `part` is of a piece's size, and lies more than `depth` inside `whole`.
fn is_within(part: &Frame<'_>, whole: &Frame<'_>, depth: f64) -> bool {
    let is_inside = |corner| whole.outline.depth_of(corner) > depth;
    class_of(part.outline.size).is_some() && part.outline.corners().into_iter().all(is_inside)
}

fn lie_apart(a: &Frame<'_>, b: &Frame<'_>) -> bool {
    a.outline.overlap(&b.outline) < TOUCHING
}
