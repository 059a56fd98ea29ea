//! What the printer draws itself: the label, boxes, the barcode and text in its resident font.

use crate::code128::Symbol;
use crate::code128::table::{CODE_B, CODE_C, START_B, START_C, Subset, pair_digits};
use crate::layout::drawing::{Point, TextRun, Turn};
use crate::layout::printer::{Media, Method, Orientation, Profile, ZplOptions};
use crate::output::barcode::PlacedSymbol;
use crate::output::put::{Hex, put};
use crate::support::units::{Dots, Rect};

pub(super) const LABEL_END: &str = "^XZ\n";
/// Opens a file, and undoes what another job may have left in the printer: mirror, reverse, a kept
/// image, and units other than dots. It has no field, so it prints nothing.
///
/// It is a format of its own because `^MCY` clears the image only when its format ends.
pub(crate) const RESET: &str = "^XA^PMN^LRN^MCY^MUd^XZ";
/// The widest module that `^BY` takes.
const WIDEST_MODULE: Dots = 10;

/// A whole label with nothing but one barcode.
pub(in crate::output) fn barcode_label(
    barcode: PlacedSymbol<'_>,
    size: Point,
    printer: &Profile,
) -> Vec<u8> {
    let mut label = Vec::from(RESET);
    label.extend(label_head(size, printer));
    put_barcode(&mut label, barcode);
    put!(&mut label, LABEL_END);
    label
}

/// Opens a label whose text is UTF-8.
pub(super) fn label_head(size: Point, printer: &Profile) -> Vec<u8> {
    let mut head = Vec::new();
    put!(&mut head, "^XA^CI28^PW", size.x, "^LL", size.y, "^LH0,0");
    if let Some(options) = &printer.zpl {
        put_options(&mut head, options);
    }
    head
}

fn put_options(out: &mut Vec<u8>, options: &ZplOptions) {
    if options.clear_shift {
        put!(out, "^LS0");
    }
    match options.orientation {
        Some(Orientation::Normal) => put!(out, "^PON"),
        Some(Orientation::Inverted) => put!(out, "^POI"),
        None => {}
    }

    match options.media {
        Some(Media::Gap) => put!(out, "^MNY"),
        Some(Media::Mark) => put!(out, "^MNM"),
        Some(Media::Continuous) => put!(out, "^MNN"),
        None => {}
    }
    match options.method {
        Some(Method::Direct) => put!(out, "^MTD"),
        Some(Method::Transfer) => put!(out, "^MTT"),
        None => {}
    }

    if let Some(darkness) = options.darkness {
        put!(out, "^MD", darkness);
    }
    if let Some(speed) = options.speed {
        put!(out, "^PR", speed);
    }
}

fn orientation(turn: Turn) -> &'static str {
    match turn {
        Turn::None => "N",
        Turn::Upwards => "B",
        Turn::Downwards => "R",
    }
}

pub(super) fn put_box(out: &mut Vec<u8>, mut area: Rect<Dots>) {
    // An offset can move a calibration mark off the label, and ZPL has no negative positions.
    area.left = area.left.max(0);
    area.top = area.top.max(0);

    let width = area.width();
    let height = area.height();
    if width <= 0 || height <= 0 {
        return;
    }

    // A border as thick as the box fills it.
    let border = width.min(height);
    put!(out, "^FO", area.left, ",", area.top);
    put!(out, "^GB", width, ",", height, ",", border, "^FS");
}

/// Writes a symbol as `^BC`, or as boxes where that cannot print exactly these bars.
pub(super) fn put_barcode(out: &mut Vec<u8>, barcode: PlacedSymbol<'_>) {
    let start = out.len();
    if put_barcode_field(out, barcode).is_ok() {
        return;
    }

    out.truncate(start);
    for bar in barcode.bars() {
        put_box(out, bar);
    }
}

/// `^BC` cannot be trusted with a symbol.
struct NeedsBoxes;

fn put_barcode_field(out: &mut Vec<u8>, barcode: PlacedSymbol<'_>) -> Result<(), NeedsBoxes> {
    if barcode.reduction != 0 || barcode.module > WIDEST_MODULE {
        return Err(NeedsBoxes);
    }

    let frame = barcode.frame;
    put!(out, "^BY", barcode.module);
    put!(out, "^FO", frame.area.left, ",", frame.area.top);
    // No text below or above, no UCC check digit, and no choice of subsets by the printer.
    put!(out, "^BC", orientation(frame.turn), ",", frame.depth());
    put!(out, ",N,N,N,N^FD");
    put_field_data(out, barcode.symbol)?;
    put!(out, "^FS");
    Ok(())
}

/// Spells a symbol of subsets B and C with explicit invocation codes. Printers and previewers
/// disagree about the rest, and about the characters that ZPL reserves.
fn put_field_data(out: &mut Vec<u8>, symbol: &Symbol) -> Result<(), NeedsBoxes> {
    // The printer adds the check character.
    let (_, values) = symbol.values().split_last().ok_or(NeedsBoxes)?;

    let mut subset = Subset::B;
    for &value in values {
        match (subset, value) {
            (Subset::C, 0..=99) => out.extend(pair_digits(value)),
            (_, START_B) => {
                put!(out, ">:");
                subset = Subset::B;
            }
            (_, START_C) => {
                put!(out, ">;");
                subset = Subset::C;
            }
            (Subset::C, CODE_B) => {
                put!(out, ">6");
                subset = Subset::B;
            }
            (Subset::B, CODE_C) => {
                put!(out, ">5");
                subset = Subset::C;
            }
            _ => out.push(unreserved_letter(value)?),
        }
    }
    Ok(())
}

/// What `value` stands for in subset B, if that is a letter which field data can hold.
#[inline]
fn unreserved_letter(value: u8) -> Result<u8, NeedsBoxes> {
    match value + b' ' {
        b'>' | b'^' | b'~'.. => Err(NeedsBoxes),
        letter => Ok(letter),
    }
}

/// Whether the resident font is trusted with a line.
pub(super) fn suits_resident_font(run: &TextRun, text: &str) -> bool {
    const SMALLEST_EM: f64 = 10.0;
    // In UTF-8, any higher byte starts a character beyond Latin-1.
    const HIGHEST_BYTE: u8 = 0xC3;

    // Its backslash may be a cent sign.
    run.style.em >= SMALLEST_EM
        && text
            .bytes()
            .all(|byte| byte <= HIGHEST_BYTE && byte != b'\\')
}

pub(super) fn put_resident_text(out: &mut Vec<u8>, origin: Point, run: &TextRun, text: &str) {
    let x = origin.x + run.origin.x;
    let y = origin.y + run.origin.y;
    let size = run.style.em as Dots;
    put!(out, "^FT", x, ",", y);
    put!(out, "^A0", orientation(run.turn), ",", size, ",", size);

    // After `^FH`, an underscore starts a byte in hexadecimal.
    put!(out, "^FH^FD");
    for byte in text.bytes() {
        if matches!(byte, b'^' | b'~' | b'_' | 0x7F..) {
            put!(out, "_", Hex(&[byte]));
        } else {
            out.push(byte);
        }
    }
    put!(out, "^FS");
}
