//! An XLSX or XLSB workbook. They have the same parts, the one in XML and the other in records.

use std::collections::HashSet;

use super::failure::unreadable;
use super::package::{Package, Relationships, resolve};
use super::rows::SheetRows;
use super::shared::{ListedSheet, Shared};
use super::worksheets::{Tab, read_list};
use super::{xlsb, xlsx, xlsx_sheet};
use crate::exchange::Reading;
use crate::exchange::text::Bytes;
use crate::finding::{Result, phrase};
use crate::table::options::TableOptions;
use crate::table::source::parts::Parts;

/// How each kind of part is read.
struct Syntax {
    extension: &'static str,
    workbook: fn(&str, Bytes<'_>, &mut Shared) -> Result<Vec<ListedSheet>>,
    styles: fn(&str, Bytes<'_>, &mut Shared) -> Result<()>,
    strings: fn(&str, Bytes<'_>, &mut Shared) -> Result<()>,
    worksheet: fn(&str, Bytes<'_>, &Shared, &mut SheetRows<'_>) -> Result<()>,
}

const XLSX: Syntax = Syntax {
    extension: "xml",
    workbook: xlsx::read_workbook,
    styles: xlsx::read_styles,
    strings: xlsx::read_strings,
    worksheet: xlsx_sheet::read_worksheet,
};

const XLSB: Syntax = Syntax {
    extension: "bin",
    workbook: xlsb::read_workbook,
    styles: xlsb::read_styles,
    strings: xlsb::read_strings,
    worksheet: xlsb::read_worksheet,
};

/// The sheets that have no cells of a list.
const OTHER_SHEETS: [&str; 4] = [
    "chartsheet",
    "dialogsheet",
    "xlMacrosheet",
    "xlIntlMacrosheet",
];

pub(crate) fn read_office_package(
    file: &str,
    parts: &mut dyn Parts,
    options: &TableOptions,
) -> Result<Reading> {
    let mut package = Package::new(file, parts);
    let main = package.main_part()?;
    let is_binary = main.to_lowercase().ends_with(XLSB.extension);
    let syntax = if is_binary { XLSB } else { XLSX };

    let mut shared = Shared::default();
    let listed = (syntax.workbook)(file, package.open_to_keep(&main)?, &mut shared)?;
    let relationships = package.relationships_of(&main)?;
    for (role, read) in [("styles", syntax.styles), ("sharedStrings", syntax.strings)] {
        let usual = resolve(&main, &format!("{role}.{}", syntax.extension));
        if let Some(part) = package.find(&relationships, role, &[&usual]) {
            read(file, package.open_to_keep(&part)?, &mut shared)?;
        }
    }

    let worksheets = worksheets_among(file, listed, &relationships)?;
    read_list(file, options, |book| {
        for (tab, part) in &worksheets {
            book.take(tab, |rows| {
                (syntax.worksheet)(file, package.open(part)?, &shared, rows)
            })?;
        }
        Ok(())
    })
}

/// Each with the name of its part.
fn worksheets_among<'a>(
    file: &str,
    listed: Vec<ListedSheet>,
    relationships: &'a Relationships,
) -> Result<Vec<(Tab, &'a str)>> {
    let mut worksheets = Vec::new();
    let mut taken = HashSet::new();

    for sheet in listed {
        let own_part = relationships
            .get(&sheet.relationship)
            .filter(|target| taken.insert(target.part.to_lowercase()));
        let Some(target) = own_part else {
            let reason = phrase!("worksheet {name} has no part of its own", name = sheet.name);
            return Err(unreadable(file, reason));
        };

        if !OTHER_SHEETS.contains(&target.role.as_str()) {
            let tab = Tab {
                name: sheet.name,
                is_hidden: sheet.is_hidden,
                is_alone: false,
            };
            worksheets.push((tab, target.part.as_str()));
        }
    }

    if let [(only, _)] = &mut worksheets[..] {
        only.is_alone = true;
    }
    Ok(worksheets)
}
