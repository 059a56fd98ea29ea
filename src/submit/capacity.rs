//! What each format cannot hold. Nothing is cut or replaced to make it fit.

use std::collections::HashSet;

use super::format::RequestFormat;
use super::format::RequestFormat::{Csv, Txt, Xlsx};
use crate::exchange::record::Element;
use crate::exchange::request::Request;
use crate::exchange::schema::{Kind, Role};
use crate::exchange::write::push_windows_1252;
use crate::exchange::{Syntax, schema, text};
use crate::finding::{Finding, Findings, counted};
use crate::mailing::{Field, Piece};
use crate::support::text::windows_1252;
use crate::table;

/// The rows of a worksheet, less its header.
const XLSX_PIECES: usize = (1 << 20) - 1;

fn misfit(message: &'static str, remedy: &'static str) -> Finding {
    Finding::error("format-limit", message).fix(remedy)
}

/// Whether `format` holds everything in `request` outside its pieces.
pub(crate) fn check(request: &Request, format: RequestFormat) -> Findings {
    let mut findings = Findings::default();
    if format.is_table() {
        check_table(request, format, &mut findings);
        return findings.in_file(&request.file);
    }
    let actions = request
        .actions
        .iter()
        .map(|action| (Some(&action.head), &action.details));
    for (head, elements) in [(None, &request.header)].into_iter().chain(actions) {
        let mut seen = HashSet::new();
        for element in head.into_iter().chain(elements) {
            let mut found = |finding: Finding| {
                findings.push(if element.line > 0 {
                    finding.line(element.line)
                } else {
                    finding
                });
            };
            let name = element.shape.name;
            let twice =
                !seen.insert((name, element.get("seq"))) && !element.is(&schema::CUSTOMER_REF);
            if request.kind == Kind::MailingRequest && (twice || !belongs(element, head)) {
                let message = "a record stands twice, or where bpost does not take it";
                found(
                    Finding::error("MID-2040", message)
                        .value(name)
                        .fix("move or remove it"),
                );
            }
            for (position, (field, value)) in
                element.shape.fields.iter().zip(&element.values).enumerate()
            {
                let xml_only =
                    position >= element.shape.txt_fields && !matches!(&**value, "" | "N");
                let fault = match format {
                    Txt if xml_only => Some(misfit("TXT has no place for a field", "write XML")),
                    _ => check_text(value, format),
                };
                if let Some(finding) = fault {
                    found(finding.value(format_args!("{name} {field} \"{value}\"")));
                }
            }
        }
    }
    findings.in_file(&request.file)
}

/// Whether a mailing request may have `element` in the action `head`, or else in its header.
fn belongs(element: &Element, head: Option<&Element>) -> bool {
    let in_header = element.shape.role == Role::Section || element.shape.within == ["Files"];
    match head {
        _ if element.is(&schema::CUSTOMER_REF) || element.shape.role == Role::Action => true,
        None => in_header,
        Some(_) if element.is(&schema::CONTACT) || element.is(&schema::ITEM_COUNT) => true,
        Some(head) => head.is(&schema::MAILING_CREATE) && !in_header,
    }
}

fn check_table(request: &Request, format: RequestFormat, findings: &mut Findings) {
    if !matches!(&request.actions[..], [only] if only.takes_items()) {
        let names: Vec<_> = request
            .actions
            .iter()
            .map(|action| action.head.shape.name)
            .collect();
        let finding = misfit(
            "a table holds one list of addresses and no other action",
            "write XML",
        );
        findings.push(finding.value(names.join(", ")));
    } else if request.syntax != Syntax::Table {
        let message =
            "a table holds addresses only: the header, contacts and references stay behind";
        let remedy = "enter them in bpost's upload form, or write XML or TXT to keep them";
        findings.push(
            Finding::warning("addresses-only", message)
                .file(&request.file)
                .fix(remedy),
        );
    }
    if format == Xlsx && request.pieces() > XLSX_PIECES {
        let finding = misfit("a worksheet has too few rows", "write XML, TXT or CSV")
            .value(counted(request.pieces() as u64, "piece"))
            .limit(counted(XLSX_PIECES as u64, "piece"));
        findings.push(finding);
    }
}

/// Whether `format` holds `piece`, so that it reads back the same.
pub(crate) fn check_piece(piece: &Piece<'_>, format: RequestFormat, findings: &mut Findings) {
    let ps_code = piece
        .has(Field::PsCode)
        .then(|| (Field::PsCode, piece.get(Field::PsCode)));
    let mut scratch = String::new();
    for (code, value) in piece.components().chain(ps_code) {
        let taken_for_code =
            || table::is_taken_for_country_code(code, value, piece.get(Field::CountryCode));
        let fault = if !format.is_table() {
            check_text(value, format)
        } else if code.is_own() {
            Some(misfit(
                "bpost's table has no column for components 70-79",
                "write XML or TXT",
            ))
        } else if taken_for_code() || !table::is_read_unchanged(code, value, &mut scratch) {
            Some(misfit(
                "in a table, a value would be read as something else",
                "write XML or TXT",
            ))
        } else {
            check_text(value, format)
        };
        if let Some(finding) = fault {
            let name = code.component().map_or("psCode", |known| known.name);
            findings
                .push(piece.locate_field(code, finding.value(format_args!("{name} \"{value}\""))));
        }
    }
}

pub(crate) fn check_text(value: &str, format: RequestFormat) -> Option<Finding> {
    const OTHERWISE: &str = "change the value, or write XML or XLSX";
    if value
        .bytes()
        .all(|byte| byte.is_ascii_alphanumeric() || byte == b' ')
    {
        return None;
    }
    // A spreadsheet that opens the file splits it at commas or semicolons.
    let is_formula = || {
        value
            .split([',', ';'])
            .any(|cell| cell.starts_with(['=', '+', '-', '@']))
    };
    let is_banned = |letter: char| letter.is_control() || matches!(letter, '\u{FFFE}' | '\u{FFFF}');
    let message = match format {
        _ if value.contains(is_banned) => {
            return Some(misfit("no format holds a control character", "remove it"));
        }
        Txt if value.contains(['"', ';']) => "TXT cannot hold \" or ;, which bpost replaces",
        Txt if value.ends_with('\\') => "TXT cannot hold a value that ends in a backslash",
        Csv if is_formula() => "CSV cannot hold a value that a spreadsheet would run as a formula",
        Txt | Csv if value.contains(|letter| windows_1252(letter).is_none()) => {
            "TXT and CSV hold only the characters of Windows-1252"
        }
        Txt | Csv if passes_for_utf8(value) => "in TXT or CSV, a value would be read as UTF-8",
        _ => return None,
    };
    Some(misfit(message, OTHERWISE))
}

fn passes_for_utf8(value: &str) -> bool {
    let mut bytes = Vec::new();
    push_windows_1252(&mut bytes, value);
    text::detect(&bytes, None) == encoding_rs::UTF_8
}
