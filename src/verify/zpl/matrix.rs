//! The sizes of two-dimensional symbols. How tightly a printer packs the data is its own choice, so
//! each size has a lower and an upper bound.

use super::command::ZplCommand;
use super::placement::{Anchor, Extent};
use super::settings::ZplSettings;

/// The data bytes of QR Code versions 1 to 20 at levels L, M, Q and H (ISO/IEC 18004).
#[rustfmt::skip]
const QR_BYTES: [[i64; 20]; 4] = [
    [19, 34, 55, 80, 108, 136, 156, 194, 232, 274, 324, 370, 428, 461, 523, 589, 647, 721, 795, 861],
    [16, 28, 44, 64, 86, 108, 124, 154, 182, 216, 254, 290, 334, 365, 415, 453, 507, 563, 627, 669],
    [13, 22, 34, 48, 62, 76, 88, 110, 132, 154, 180, 206, 244, 261, 295, 325, 367, 397, 445, 485],
    [9, 16, 26, 36, 46, 60, 66, 86, 100, 122, 140, 158, 180, 197, 223, 253, 283, 313, 341, 385],
];
const LAST_QR_VERSION: i64 = 40;

/// The matrix of the font of `^GS`, which grows in whole multiples.
const SYMBOL_CELL: i64 = 24;

/// The side and the data codewords of each square Data Matrix (ISO/IEC 16022).
#[rustfmt::skip]
const DATA_MATRIX_SQUARES: [(i64, i64); 24] = [
    (10, 3), (12, 5), (14, 8), (16, 12), (18, 18), (20, 22), (22, 30), (24, 36), (26, 44), (32, 62),
    (36, 86), (40, 114), (44, 144), (48, 174), (52, 204), (64, 280), (72, 368), (80, 456),
    (88, 576), (96, 696), (104, 816), (120, 1050), (132, 1304), (144, 1558),
];

/// A symbol's box at its smallest and at its largest, in dots.
pub(super) struct Bounds {
    pub least: Extent,
    pub most: Extent,
}

impl Bounds {
    /// None if the size cannot be told.
    pub fn of(command: &ZplCommand<'_>, settings: &ZplSettings, data: &[u8]) -> Option<Self> {
        match command.name[2] {
            b'Q' => Some(qr_code(command, settings, data)),
            b'X' => Some(data_matrix(command, settings, data)),
            b'7' => Some(pdf_417(command, settings, data)),
            b'0' | b'O' => Some(aztec(command, settings, data)),
            b'S' if command.name[1] == b'G' => Some(graphic_symbols(command, settings, data)),
            b'D' => Some(maxicode(settings)),
            b'F' => Some(micro_pdf_417(command, settings)),
            _ => None,
        }
    }

    fn square(least: i64, most: i64) -> Self {
        Self {
            least: Extent::standing(least, least),
            most: Extent::standing(most, most),
        }
    }
}

/// The dots to a module of QR Code and Aztec.
fn magnification(command: &ZplCommand<'_>, index: usize, settings: &ZplSettings) -> i64 {
    let default = (settings.pitch.per_mm / 4.0).round() as i64;
    let enlarged = |factor| (factor as f64 * settings.enlargement).round() as i64;
    command
        .integer(index)
        .filter(|&factor| factor > 0)
        .map_or(default, enlarged)
        .clamp(1, 100)
}

fn count_digits(data: &[u8]) -> i64 {
    data.iter().filter(|byte| byte.is_ascii_digit()).count() as i64
}

fn qr_code(command: &ZplCommand<'_>, settings: &ZplSettings, field: &[u8]) -> Bounds {
    // The data starts with switches, as in `QA,` or `QM,N`.
    let level = field
        .first()
        .and_then(|letter| b"LMQH".iter().position(|it| it == letter));
    let switches = match field {
        [_, b'M', b',', b'B', ..] => 8,
        [_, b'M', b',', ..] => 4,
        _ => 3,
    };
    let data = field.get(switches..).unwrap_or_default();

    // In sixths of a bit: a digit takes 3 1/3 bits, a capital 5 1/2 and any other byte 8.
    let cost = |byte: &u8| match byte {
        b'0'..=b'9' => 20,
        b'A'..=b'Z' | b' ' | b'$' | b'%' | b'*' | b'+' | b'-' | b'.' | b'/' | b':' => 33,
        _ => 48,
    };
    let least_bits = data.iter().map(cost).sum::<i64>() / 6 + 12;
    let dearest = if switches == 8 {
        48
    } else {
        data.iter().map(cost).max().unwrap_or(0)
    };
    let most_bits = (data.len() as i64 * dearest + 5) / 6 + 20;

    let version = |level: usize, bits: i64| {
        (1..)
            .zip(QR_BYTES[level])
            .find(|&(_, bytes)| 8 * bytes >= bits)
            .map(|(version, _)| version)
    };
    let least = version(level.unwrap_or(0), least_bits).unwrap_or(QR_BYTES[0].len() as i64 + 1);
    let most = version(level.unwrap_or(3), most_bits).unwrap_or(LAST_QR_VERSION);
    let side = |version: i64| (17 + 4 * version) * magnification(command, 2, settings);
    Bounds::square(side(least), side(most))
}

/// How far below its origin printers put a QR Code, in dots. The guide does not mention it.
pub(super) fn qr_code_shift(
    command: &ZplCommand<'_>,
    settings: &ZplSettings,
    anchor: Anchor,
) -> i64 {
    match anchor {
        Anchor::Corner => settings.bars.height,
        Anchor::Baseline => -3 * magnification(command, 2, settings),
    }
}

fn data_matrix(command: &ZplCommand<'_>, settings: &ZplSettings, data: &[u8]) -> Bounds {
    let count = data.len() as i64;
    let digits = count_digits(data);
    let digit_runs = data.split(|byte| !byte.is_ascii_digit());
    let digit_pairs = digit_runs.map(|run| run.len() as i64 / 2).sum::<i64>();
    let beyond_ascii = data.iter().filter(|byte| !byte.is_ascii()).count() as i64;

    let side = |codewords: i64| {
        let fitting = DATA_MATRIX_SQUARES
            .iter()
            .find(|square| square.1 >= codewords);
        fitting.map_or(144, |square| square.0)
    };
    let least = side(digits / 2 + 2 * (count - digits) / 3);
    let most = side(count - digit_pairs + beyond_ascii);

    // Columns and rows: of an older quality level, a rectangle or a square.
    let (least, most) = if command.integer(2) != Some(200) {
        ([9, 9], [49, 49])
    } else if command.integer(7) == Some(2) {
        ([18, 8], [most.max(48), most.max(16)])
    } else {
        ([least; 2], [most; 2])
    };

    let forced = [3, 4].map(|index| command.integer(index).filter(|it| (8..=144).contains(it)));
    let module = |rows: i64| {
        settings
            .size(command, 1)
            .unwrap_or(((settings.bars.height + rows / 2) / rows).max(1))
    };
    let extent = |[columns, rows]: [i64; 2]| {
        let [columns, rows] = match forced {
            [Some(columns), Some(rows)] => [columns, rows],
            [Some(side), None] | [None, Some(side)] => [columns.max(side), rows.max(side)],
            [None, None] => [columns, rows],
        };
        Extent::standing(columns * module(rows), rows * module(rows))
    };
    Bounds {
        least: extent(least),
        most: extent(most),
    }
}

fn pdf_417(command: &ZplCommand<'_>, settings: &ZplSettings, data: &[u8]) -> Bounds {
    let module = settings.bars.module;
    let count = data.len() as i64;
    let correction = 2 << command.integer(2).unwrap_or(0).clamp(0, 8);
    let given_columns = command.integer(3).filter(|it| (1..=30).contains(it));
    let given_rows = command.integer(4).filter(|it| (3..=90).contains(it));
    let frame_modules = if command.letter(5) == Some(b'Y') {
        35
    } else {
        69
    };

    // A codeword holds three digits or two letters at best, and one byte at worst.
    let digits = count_digits(data);
    let fewest = 1 + correction + digits / 3 + (count - digits) / 2;
    let most = 3 + correction + count;

    // Left to itself, a printer takes about twice as many rows as columns, but only about.
    let natural = |codewords: i64| (codewords / 2).isqrt();
    let (narrowest, widest) = ((natural(fewest) / 2).max(1), 2 * natural(most));
    let width = |codewords: i64, columns_if_free: i64| {
        let needed = given_rows.map(|rows| (codewords + rows - 1) / rows);
        17 * given_columns
            .or(needed)
            .unwrap_or(columns_if_free)
            .clamp(1, 30)
            + frame_modules
    };
    let rows = |codewords: i64, columns_if_free: i64| {
        let columns = given_columns.unwrap_or(columns_if_free);
        given_rows
            .unwrap_or((codewords + columns - 1) / columns)
            .clamp(3, 90)
    };
    let (least_width, least_rows) = (width(fewest, narrowest), rows(fewest, widest));
    let (most_width, most_rows) = (width(most, widest), rows(most, narrowest));

    // Without a height of their own, the rows share that of `^BY`.
    let (least_height, most_height) = match settings.size(command, 1) {
        Some(row) => (least_rows * row, most_rows * row),
        None => (least_rows, settings.bars.height + most_rows),
    };
    Bounds {
        least: Extent::standing(least_width * module, least_height),
        most: Extent::standing(most_width * module, most_height),
    }
}

fn micro_pdf_417(command: &ZplCommand<'_>, settings: &ZplSettings) -> Bounds {
    let module = settings.bars.module;
    let row = settings.size(command, 1).unwrap_or(settings.bars.height);
    Bounds {
        least: Extent::standing(38 * module, 4),
        most: Extent::standing(99 * module, 44 * row * module),
    }
}

fn aztec(command: &ZplCommand<'_>, settings: &ZplSettings, data: &[u8]) -> Bounds {
    let module = magnification(command, 1, settings);
    let count = data.len() as i64;

    let (least, most) = match command.integer(3).unwrap_or(0) {
        300 => (11, 11),
        size @ 101..=104 => (11 + 4 * (size - 100), 11 + 4 * (size - 100)),
        size @ 201..=232 => {
            let layers = size - 200;
            let side = 15 + 4 * layers + 2 * ((2 * layers + 6) / 15);
            (side, side)
        }
        // The bits lie around a core of 11 or 15 modules, in layers that each add 4 to the side.
        percent => {
            let correction = if (1..=99).contains(&percent) {
                percent.max(23)
            } else {
                23
            };
            let most_bits = (10 * count + 60) * 100 / (100 - correction);
            let least = (4 * count + 11 * 11).isqrt().clamp(15, 151);
            (
                least,
                ((most_bits + 15 * 15).isqrt() * 16 / 15 + 5).min(151),
            )
        }
    };
    Bounds::square(least * module, most * module)
}

/// The signs of `^GS`, such as a registered trade mark, do not fill their cells.
fn graphic_symbols(command: &ZplCommand<'_>, settings: &ZplSettings, data: &[u8]) -> Bounds {
    let font = settings.font_choice(b'0', command, 1);
    let cell = font.height.max(font.width).max(SYMBOL_CELL) + SYMBOL_CELL / 2;
    Bounds {
        least: Extent::standing(font.width / 2, font.height / 2),
        most: Extent::standing(data.len() as i64 * cell, cell),
    }
}

/// It is about an inch square on every printer.
fn maxicode(settings: &ZplSettings) -> Bounds {
    let dots = |mm: f64| (mm * settings.pitch.per_mm) as i64;
    Bounds::square(dots(23.0), dots(29.0))
}
