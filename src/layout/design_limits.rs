//! Refusing a template that cannot be laid out at all. bpost's rules are checked on the result.

use std::ops::RangeInclusive;

use super::design::{Design, PieceKind};
use super::stored::TomlOrigin;
use crate::finding::{Result, phrase};
use crate::support::units::{Mm, Pt};

const LONGEST_MM: f64 = 1200.0;
const SLOT_COUNTS: RangeInclusive<f64> = 1.0..=100.0;
const TYPE_SIZES: RangeInclusive<f64> = 3.0..=200.0;
/// How far the slots may stick out of the sheet, in mm: label makers round their figures.
const SHEET_TOLERANCE: f64 = 0.05;

pub(super) fn validate(design: &Design, toml: TomlOrigin<'_>) -> Result<()> {
    hold_slot_counts(design, toml)?;
    hold_sizes(design, toml)?;
    hold_distances(design, toml)?;
    hold_type(design, toml)?;
    toml.hold("barcode.module", design.barcode.module.0, 0.01..=2.0)?;

    require_address_over_cover(design, toml)?;
    fit_slots_on_sheet(design, toml)?;
    fit_letter_in_envelope(design, toml)
}

fn hold_slot_counts(design: &Design, toml: TomlOrigin<'_>) -> Result<()> {
    if let Some(sheet) = &design.sheet {
        toml.hold("sheet.columns", f64::from(sheet.columns), SLOT_COUNTS)?;
        toml.hold("sheet.rows", f64::from(sheet.rows), SLOT_COUNTS)?;
    }
    Ok(())
}

/// Widths and heights, which cannot be nothing.
fn hold_sizes(design: &Design, toml: TomlOrigin<'_>) -> Result<()> {
    let hold = |key, size: Mm| toml.hold(key, size.0, 0.5..=LONGEST_MM);

    hold("piece.width", design.piece.width)?;
    hold("piece.height", design.piece.height)?;
    hold("block.width", design.block.width)?;
    hold("block.height", design.block.height)?;
    hold("barcode.height", design.barcode.height)?;

    if let Some(sheet) = &design.sheet {
        hold("sheet.width", sheet.width)?;
        hold("sheet.height", sheet.height)?;
    }
    if let Some(window) = &design.window {
        hold("window.width", window.width)?;
        hold("window.height", window.height)?;
        hold("window.folded_height", window.folded_height)?;
    }
    if let Some(region) = &design.letter.address {
        toml.hold("letter.address.x", region.x.0, 0.0..=LONGEST_MM)?;
        toml.hold("letter.address.y", region.y.0, 0.0..=LONGEST_MM)?;
        hold("letter.address.width", region.width)?;
        hold("letter.address.height", region.height)?;
    }
    if let Some(mark) = &design.edge_mark {
        hold("edge_mark.width", mark.width)?;
        hold("edge_mark.height", mark.height)?;
    }
    for picture in &design.pictures {
        hold("picture.width", picture.width)?;
    }
    Ok(())
}

/// Positions and gaps.
fn hold_distances(design: &Design, toml: TomlOrigin<'_>) -> Result<()> {
    let hold = |key, distance: Mm| toml.hold(key, distance.0, 0.0..=LONGEST_MM);

    hold("block.x", design.block.x)?;
    hold("block.y", design.block.y)?;
    hold("barcode.gap", design.barcode.gap)?;
    hold("reference.gap", design.reference.gap)?;

    if let Some(readable) = &design.readable {
        hold("readable.gap", readable.gap)?;
    }
    if let Some(sheet) = &design.sheet {
        hold("sheet.left", sheet.left)?;
        hold("sheet.top", sheet.top)?;
        hold("sheet.column_gap", sheet.column_gap)?;
        hold("sheet.row_gap", sheet.row_gap)?;
    }
    if let Some(window) = &design.window {
        hold("window.x", window.x)?;
        hold("window.y", window.y)?;
    }
    if let Some(mark) = &design.edge_mark {
        hold("edge_mark.x", mark.x)?;
        hold("edge_mark.y", mark.y)?;
    }
    for text in &design.texts {
        hold("text.x", text.x)?;
        hold("text.y", text.y)?;
    }
    for picture in &design.pictures {
        hold("picture.x", picture.x)?;
        hold("picture.y", picture.y)?;
    }
    Ok(())
}

fn hold_type(design: &Design, toml: TomlOrigin<'_>) -> Result<()> {
    let hold = |key, size: Pt| toml.hold(key, size.0, TYPE_SIZES);

    hold("address.size", design.address.size)?;
    if let Some(size) = design.reference.size {
        hold("reference.size", size)?;
    }
    if let Some(readable) = &design.readable {
        hold("readable.size", readable.size)?;
    }
    for text in &design.texts {
        hold("text.size", text.size)?;
    }

    hold("address.min_size", design.address.min_size)?;
    toml.hold("address.leading", design.address.leading, 1.0..=2.0)
}

fn require_address_over_cover(design: &Design, toml: TomlOrigin<'_>) -> Result<()> {
    let can_cover = design.address.print && design.piece.kind == PieceKind::Letter;
    if design.address.cover.is_some() && !can_cover {
        let reason =
            phrase!("address.cover needs a piece of kind \"letter\", and address.print = true");
        return Err(toml.fault(reason));
    }
    Ok(())
}

fn fit_slots_on_sheet(design: &Design, toml: TomlOrigin<'_>) -> Result<()> {
    let Some(sheet) = &design.sheet else {
        return Ok(());
    };

    let grid = sheet.grid(&design.piece);
    let Mm(width) = sheet.width;
    let Mm(height) = sheet.height;
    if grid.right > width + SHEET_TOLERANCE || grid.bottom > height + SHEET_TOLERANCE {
        return Err(toml.fault(phrase!(
            "the slots reach to {right} x {bottom} mm on a sheet of {width} x {height} mm; \
             check the margins, gaps and counts",
            right = format_args!("{:.1}", grid.right),
            bottom = format_args!("{:.1}", grid.bottom),
            width,
            height
        )));
    }
    Ok(())
}

fn fit_letter_in_envelope(design: &Design, toml: TomlOrigin<'_>) -> Result<()> {
    let is_letter = design.piece.kind == PieceKind::Letter;
    if is_letter != design.window.is_some() {
        let reason =
            phrase!("a piece of kind \"letter\" needs a [window], and no other kind has one");
        return Err(toml.fault(reason));
    }

    if let Some(window) = &design.window {
        let widths = design.piece.width.0..=LONGEST_MM;
        toml.hold("window.envelope_width", window.envelope_width.0, widths)?;

        let heights = window.folded_height.0..=LONGEST_MM;
        toml.hold("window.envelope_height", window.envelope_height.0, heights)?;
    }
    Ok(())
}
