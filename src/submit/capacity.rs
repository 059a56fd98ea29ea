//! What each format cannot hold. Nothing is cut or replaced to make it fit.

use super::format::RequestFormat::{self, Csv, Txt, Xlsx};
use crate::exchange::record::Element;
use crate::exchange::request::Request;
use crate::exchange::write::push_windows_1252;
use crate::exchange::{Syntax, text};
use crate::finding::{Finding, Findings, Kind, Phrase, counted, kind};
use crate::mailing::{Component, Field, Piece};
use crate::support::text::windows_1252;
use crate::table;

/// The rows of a worksheet, less its header.
const XLSX_PIECES: usize = (1 << 20) - 1;

/// Whether `format` holds everything in `request` outside its pieces.
pub(super) fn check_records(request: &Request, format: RequestFormat) -> Findings {
    let mut findings = Findings::default();

    if format.is_table() {
        check_table(request, format, &mut findings);
    } else {
        let actions = request.actions.iter();
        let in_actions =
            actions.flat_map(|action| [&action.head].into_iter().chain(&action.details));
        for element in request.header.iter().chain(in_actions) {
            check_fields(element, format, &mut findings);
        }
    }
    findings.in_file(&request.file)
}

fn check_table(request: &Request, format: RequestFormat, findings: &mut Findings) {
    let is_one_list = matches!(&request.actions[..], [only] if only.takes_items());
    if !is_one_list {
        let actions = request.actions.iter();
        let names: Vec<&str> = actions.map(|action| action.head.shape.name).collect();
        findings.push(Finding::of(&kind::TABLE_HOLDS_ONE_LIST).value(names.join(", ")));
    } else if request.syntax != Syntax::Table {
        findings.push(Finding::of(&kind::TABLE_HOLDS_ADDRESSES_ONLY).file(&request.file));
    }

    if format == Xlsx && request.pieces() > XLSX_PIECES {
        let finding = Finding::of(&kind::XLSX_LACKS_ROWS)
            .value(counted(request.pieces() as u64, "piece"))
            .limit(counted(XLSX_PIECES as u64, "piece"));
        findings.push(finding);
    }
}

fn check_fields(element: &Element, format: RequestFormat, findings: &mut Findings) {
    let shape = element.shape;
    if format == Txt && shape.txt_fields == 0 {
        findings.push(element.locate(Finding::of(&kind::TXT_LACKS_FIELD).value(shape.name)));
        return;
    }

    for (position, (field, value)) in shape.fields.iter().zip(&element.values).enumerate() {
        // "N" says no more than leaving the field out.
        let needs_xml = position >= shape.txt_fields && !matches!(value.as_str(), "" | "N");
        let misfit = if format == Txt && needs_xml {
            Some(&kind::TXT_LACKS_FIELD)
        } else {
            text_misfit(value, format)
        };

        if let Some(kind) = misfit {
            let finding =
                Finding::of(kind).value(format_args!("{} {field} \"{value}\"", shape.name));
            findings.push(element.locate(finding));
        }
    }
}

/// Whether `format` holds `piece`, so that it reads back the same.
pub(super) fn check_piece(piece: &Piece<'_>, format: RequestFormat, findings: &mut Findings) {
    let ps_code = (Field::PsCode, piece.get(Field::PsCode));
    let ps_code = piece.has(Field::PsCode).then_some(ps_code);
    let mut scratch = String::new();

    for (field, value) in piece.components().chain(ps_code) {
        let misfit = if format == Csv && lacks_room_for_space(field, value) {
            Some(&kind::UNWRITABLE_FORMULA)
        } else if format.is_table() {
            cell_misfit(piece, field, &mut scratch).or_else(|| text_misfit(value, format))
        } else {
            text_misfit(value, format)
        };

        if let Some(kind) = misfit {
            let name = field.component().map_or("psCode", |known| known.name);
            let seen = Phrase::term(name).then(format_args!(" \"{value}\""));
            let finding = Finding::of(kind).value(seen);
            findings.push(piece.locate_field(field, finding));
        }
    }
}

/// Why no table holds this `field` of `piece`.
fn cell_misfit(piece: &Piece<'_>, field: Field, scratch: &mut String) -> Option<&'static Kind> {
    let value = piece.get(field);

    if field.is_own() {
        Some(&kind::TABLE_LACKS_OWN_FIELDS)
    } else if value.contains('|') {
        Some(&kind::BAR_IN_CELL)
    } else if table::is_taken_for_country_code(field, value, piece.get(Field::CountryCode))
        || !table::is_read_unchanged(field, value, scratch)
    {
        Some(&kind::TABLE_CHANGES_VALUE)
    } else {
        None
    }
}

/// Whether CSV would put a space before `value` that makes it longer than bpost takes.
fn lacks_room_for_space(field: Field, value: &str) -> bool {
    let is_full = |component: Component| value.chars().count() == component.longest;
    table::needs_space_in_csv(value) && field.component().is_some_and(is_full)
}

/// Why `format` cannot hold `value`.
pub(super) fn text_misfit(value: &str, format: RequestFormat) -> Option<&'static Kind> {
    // Most values are settled here.
    if value
        .bytes()
        .all(|byte| byte.is_ascii_alphanumeric() || byte == b' ')
    {
        return None;
    }
    if value.contains(is_control) {
        return Some(&kind::UNWRITABLE_CONTROL_CHARACTER);
    }

    match format {
        Txt if value.contains(['"', ';']) => Some(&kind::UNWRITABLE_PUNCTUATION),
        Txt if value.ends_with('\\') => Some(&kind::UNWRITABLE_BACKSLASH),
        Csv if runs_as_formula(value) => Some(&kind::UNWRITABLE_FORMULA),
        Txt | Csv if !is_windows_1252(value) => Some(&kind::UNWRITABLE_CHARACTER),
        Txt | Csv if passes_for_utf8(value) => Some(&kind::UNWRITABLE_LIKE_UTF8),
        _ => None,
    }
}

/// XML bans the last two as it does control characters.
fn is_control(letter: char) -> bool {
    letter.is_control() || matches!(letter, '\u{FFFE}' | '\u{FFFF}')
}

/// A spreadsheet that opens the file splits it at commas or semicolons.
fn runs_as_formula(value: &str) -> bool {
    let starts_formula = |cell: &str| cell.starts_with(['=', '+', '-', '@']);
    // Some programs trim the space that guards a name, so it must not be able to call anything.
    let is_guarded = table::needs_space_in_csv(value) && !value.contains(['(', '|', '!', '=']);

    let cells = value.split([',', ';']);
    cells.skip(usize::from(is_guarded)).any(starts_formula)
}

fn is_windows_1252(value: &str) -> bool {
    value.chars().all(|letter| windows_1252(letter).is_some())
}

fn passes_for_utf8(value: &str) -> bool {
    let mut bytes = Vec::new();
    push_windows_1252(&mut bytes, value);
    text::detect(&bytes, None) == encoding_rs::UTF_8
}
