//! A failing piece: its findings, pictures with the fault marked, and its reflectance profile.

use std::fmt::{self, Write};
use std::io::Cursor;

use base64::prelude::{BASE64_STANDARD, Engine};
use hayro::kurbo::{Affine, Point, Rect};
use image::{GrayImage, ImageFormat};

use super::{Text, chart, write_findings};
use crate::finding::{Finding, Result, Severity, printable};
use crate::rules::{self, BOTTOM_MARGIN, QUIET_ZONE, SIDE_MARGIN};
use crate::support::units::Mm;
use crate::verify::input::Page;
use crate::verify::judge::Checked;
use crate::verify::measure::{Measure, Verdict};
use crate::verify::optics::picture::Picture;
use crate::verify::optics::scanline::Pass;
use crate::verify::placement::Piece;
use crate::verify::search::Measured;

const CLOSE_UP_PIXELS: f64 = 1100.0;
const THUMBNAIL_PIXELS: f64 = 520.0;

/// What failed.
#[derive(Clone, Copy)]
pub(in crate::verify) enum Subject<'a> {
    Symbol {
        symbol: &'a Measured,
        checked: &'a Checked,
        piece: Option<&'a Piece>,
    },
    Damaged(&'a Pass),
    Page,
}

/// A part of a page, turned upright, with marks. All lengths are in its own frame.
struct View {
    area: Rect,
    png: Vec<u8>,
    /// Rectangles, each with its style class.
    marks: Vec<(Rect, &'static str)>,
}

pub(in crate::verify) fn section(
    title: &str,
    page: &impl Page,
    subject: Subject<'_>,
    findings: &[Finding],
) -> Result<String> {
    let (upright, size) = match subject {
        Subject::Symbol {
            piece: Some(piece), ..
        } => (piece.upright, piece.size),
        _ => (Affine::IDENTITY, page.size()),
    };
    let coarse = page.overview()?.reduced(THUMBNAIL_PIXELS / size.max_side());
    let mut whole = View::of(&coarse, upright.inverse(), size.to_rect(), THUMBNAIL_PIXELS);
    let mut close_up = |frame: Affine, bars: Rect| -> Result<View> {
        let area = bars.inflate(10.0, 6.0);
        whole.marks.push((
            (upright * frame).transform_rect_bbox(bars.inflate(1.5, 1.5)),
            "outline",
        ));
        Ok(View::of(
            &*page.detail(frame.transform_rect_bbox(area))?,
            frame,
            area,
            CLOSE_UP_PIXELS,
        ))
    };
    let (near, scan) = match subject {
        Subject::Symbol {
            symbol,
            checked,
            piece,
        } => {
            let mut view = close_up(symbol.outline.frame, symbol.outline.bars)?;
            view.marks = symbol_marks(symbol, checked);
            whole.marks.extend(
                piece
                    .into_iter()
                    .flat_map(|piece| piece_marks(piece, checked)),
            );
            (Some(view), Some(&symbol.worst_scan))
        }
        Subject::Damaged(pass) => {
            let read = pass.span();
            let mut view = close_up(
                pass.frame,
                Rect::new(read.start, -6.0, read.start + 70.0, 6.0),
            )?;
            view.marks
                .push((Rect::new(read.end, -2.0, read.end + 4.0, 2.0), "fault"));
            (Some(view), None)
        }
        Subject::Page => (None, None),
    };
    let section = fmt::from_fn(|f| {
        writeln!(f, "<section><h3>{}</h3>", Text(printable(title)))?;
        write_findings(
            f,
            findings.iter().filter(|it| it.severity() > Severity::Note),
        )?;
        writeln!(f, "<div class=\"views\">")?;
        if let Some(near) = &near {
            near.write(f, "The barcode, with the fault in red")?;
        }
        whole.write(f, "The page")?;
        writeln!(f, "</div>")?;
        if let Some(scan) = scan {
            write!(f, "<figure>")?;
            chart::profile(f, scan)?;
            writeln!(
                f,
                "<figcaption>Reflectance along the worst of ten scans. Wide bars belong in the lower green band, wide spaces in the upper.</figcaption></figure>"
            )?;
        }
        writeln!(f, "</section>")
    });
    Ok(section.to_string())
}

fn fails(checked: &Checked, measure: Measure) -> bool {
    checked
        .readings
        .iter()
        .any(|it| it.measure == measure && it.verdict == Verdict::Fail)
}

fn symbol_marks(symbol: &Measured, checked: &Checked) -> Vec<(Rect, &'static str)> {
    let bars = symbol.outline.bars;
    let zone = bars.inflate(QUIET_ZONE.0.0, QUIET_ZONE.1.0);
    let sides = [
        (
            Measure::QuietLeft,
            Rect {
                x1: bars.x0,
                ..zone
            },
        ),
        (
            Measure::QuietRight,
            Rect {
                x0: bars.x1,
                ..zone
            },
        ),
        (
            Measure::QuietAbove,
            Rect {
                y1: bars.y0,
                ..zone
            },
        ),
        (
            Measure::QuietBelow,
            Rect {
                y0: bars.y1,
                ..zone
            },
        ),
    ];
    let mut marks = vec![(zone, "zone")];
    for ((measure, side), clearance) in sides.into_iter().zip(symbol.clearances) {
        if fails(checked, measure) {
            marks.push((side, "fault"));
            marks.extend(
                clearance
                    .ink
                    .map(|at| (Rect::from_center_size(at, (1.6, 1.6)), "outline")),
            );
        }
    }
    if marks.len() == 1 {
        marks.push((bars.inflate(0.4, 0.4), "outline"));
    }
    marks
}

fn piece_marks(piece: &Piece, checked: &Checked) -> [(Rect, &'static str); 4] {
    let all = piece.size.to_rect();
    let franking = rules::franking_zone(Mm(all.x1), Mm(all.y1));
    let (bottom, side) = (BOTTOM_MARGIN.limit.bounds().0, SIDE_MARGIN.limit.bounds().0);
    let zones = [
        (
            Measure::Franking,
            Rect::new(franking.left, franking.top, franking.right, franking.bottom),
        ),
        (
            Measure::BottomMargin,
            Rect {
                y0: all.y1 - bottom,
                ..all
            },
        ),
        (Measure::SideMargin, Rect { x1: side, ..all }),
        (
            Measure::SideMargin,
            Rect {
                x0: all.x1 - side,
                ..all
            },
        ),
    ];
    zones.map(|(measure, zone)| {
        (
            zone,
            if fails(checked, measure) {
                "fault"
            } else {
                "zone"
            },
        )
    })
}

impl View {
    fn of(picture: &Picture, frame: Affine, area: Rect, longest_side: f64) -> Self {
        let pixel = area.size().max_side() / longest_side;
        let to_grid =
            picture.grid() * frame * Affine::scale(pixel).then_translate(area.origin().to_vec2());
        let [width, height] =
            [area.width(), area.height()].map(|side| ((side / pixel) as u32).max(1));
        let image = GrayImage::from_fn(width, height, |x, y| {
            let level = picture.level(to_grid * Point::new(f64::from(x) + 0.5, f64::from(y) + 0.5));
            // Sixteen greys show the fault as well, and compress far better.
            [(level / 17.0).round() as u8 * 17].into()
        });
        let mut png = Vec::new();
        image
            .write_to(&mut Cursor::new(&mut png), ImageFormat::Png)
            .expect("memory takes any write");
        Self {
            area,
            png,
            marks: Vec::new(),
        }
    }

    fn write(&self, out: &mut impl Write, caption: &str) -> fmt::Result {
        let place = |it: Rect| {
            format!(
                "x=\"{:.2}\" y=\"{:.2}\" width=\"{:.2}\" height=\"{:.2}\"",
                it.x0,
                it.y0,
                it.width(),
                it.height()
            )
        };
        let area = self.area;
        write!(
            out,
            "<figure><svg viewBox=\"{:.2} {:.2} {:.2} {:.2}\" role=\"img\" aria-label=\"{caption}\">\
             <image {} preserveAspectRatio=\"none\" href=\"data:image/png;base64,{}\"/>",
            area.x0,
            area.y0,
            area.width(),
            area.height(),
            place(area),
            BASE64_STANDARD.encode(&self.png),
        )?;
        for &(mark, class) in &self.marks {
            write!(out, "<rect class=\"{class}\" {}/>", place(mark))?;
        }
        writeln!(out, "</svg><figcaption>{caption}</figcaption></figure>")
    }
}
