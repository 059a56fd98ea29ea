//! The keys of a template: what goes where on a piece, in millimetres and points.
//!
//! `expecting` is what a message calls a table, whatever its type is called here.

use std::path::{Path, PathBuf};

use serde::Deserialize;

use super::drawing::{Align, Turn};
use super::wording::Wording;
use crate::mailing::lines::Words;
use crate::support::units::{Mm, Pt, Rect};

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Design {
    #[serde(default, rename = "version")]
    _version: u32,
    #[serde(default)]
    pub description: String,
    pub artwork: Option<PathBuf>,
    pub piece: PieceDesign,
    pub sheet: Option<SheetDesign>,
    pub window: Option<WindowDesign>,
    #[serde(default)]
    pub letter: LetterDesign,
    pub block: BlockDesign,
    #[serde(default)]
    pub barcode: BarcodeDesign,
    pub readable: Option<ReadableDesign>,
    #[serde(default)]
    pub reference: ReferenceDesign,
    #[serde(default)]
    pub address: AddressDesign,
    #[serde(default)]
    pub fonts: FontFiles,
    #[serde(default, rename = "text")]
    pub texts: Vec<TextDesign>,
    #[serde(default, rename = "picture")]
    pub pictures: Vec<PictureDesign>,
    pub edge_mark: Option<EdgeMarkDesign>,
}

impl Design {
    /// The artwork, fonts and pictures, as the template names them.
    pub(super) fn named_files(&self) -> impl Iterator<Item = &Path> {
        let optional = [&self.artwork, &self.fonts.regular, &self.fonts.bold];
        let pictures = self.pictures.iter().map(|picture| &picture.file);
        let files = optional.into_iter().flatten().chain(pictures);
        files.map(PathBuf::as_path)
    }
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "struct Piece")]
pub(crate) struct PieceDesign {
    pub kind: PieceKind,
    pub width: Mm,
    pub height: Mm,
}

#[derive(Clone, Copy, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum PieceKind {
    /// The printed thing is the mail piece: an envelope, card or wrapper.
    Envelope,
    /// A page that goes into a window envelope.
    Letter,
    /// Stuck on a piece whose edges we do not know.
    Label,
}

/// Several pieces on one page.
#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "struct Sheet")]
pub(crate) struct SheetDesign {
    pub width: Mm,
    pub height: Mm,
    pub columns: u32,
    pub rows: u32,
    pub left: Mm,
    pub top: Mm,
    #[serde(default)]
    pub column_gap: Mm,
    #[serde(default)]
    pub row_gap: Mm,
}

impl SheetDesign {
    /// From one column to the next, in mm.
    pub(super) fn column_step(&self, piece: &PieceDesign) -> f64 {
        piece.width.0 + self.column_gap.0
    }

    /// From one row to the next, in mm.
    pub(super) fn row_step(&self, piece: &PieceDesign) -> f64 {
        piece.height.0 + self.row_gap.0
    }

    /// The rectangle around all slots, in mm.
    pub(super) fn grid(&self, piece: &PieceDesign) -> Rect<f64> {
        let width = self.column_step(piece) * f64::from(self.columns) - self.column_gap.0;
        let height = self.row_step(piece) * f64::from(self.rows) - self.row_gap.0;
        Rect::at(self.left.0, self.top.0, width, height)
    }
}

/// The envelope that a letter goes into, and its window.
#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "struct Window")]
pub(crate) struct WindowDesign {
    pub envelope_width: Mm,
    pub envelope_height: Mm,
    /// The height of the letter's top panel, which shows.
    pub folded_height: Mm,
    pub x: Mm,
    pub y: Mm,
    pub width: Mm,
    pub height: Mm,
}

/// What the letters that are printed on have of their own.
#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields, expecting = "struct Letter")]
pub(crate) struct LetterDesign {
    /// Where their address stands; in the window if absent.
    pub address: Option<RegionDesign>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "struct Area")]
pub(crate) struct RegionDesign {
    pub x: Mm,
    pub y: Mm,
    pub width: Mm,
    pub height: Mm,
}

/// The rectangle that holds the reference, barcode, readable text and address.
#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "struct Block")]
pub(crate) struct BlockDesign {
    pub x: Mm,
    pub y: Mm,
    pub width: Mm,
    pub height: Mm,
    #[serde(default)]
    pub rotate: Turn,
}

#[derive(Deserialize)]
#[serde(default, deny_unknown_fields, expecting = "struct Barcode")]
pub(crate) struct BarcodeDesign {
    pub module: Mm,
    pub height: Mm,
    pub subset_c: bool,
    /// Below the bars.
    pub gap: Mm,
}

impl Default for BarcodeDesign {
    fn default() -> Self {
        Self {
            module: Mm(0.3),
            height: Mm(7.0),
            subset_c: true,
            gap: Mm(2.3),
        }
    }
}

/// The barcode's text, under the bars.
#[derive(Deserialize)]
#[serde(default, deny_unknown_fields, expecting = "struct Readable")]
pub(crate) struct ReadableDesign {
    pub size: Pt,
    /// Between the text and the address.
    pub gap: Mm,
}

impl Default for ReadableDesign {
    fn default() -> Self {
        Self {
            size: Pt(7.0),
            gap: Mm(1.5),
        }
    }
}

/// The sequence reference of Round & Sequence.
#[derive(Deserialize)]
#[serde(default, deny_unknown_fields, expecting = "struct Reference")]
pub(crate) struct ReferenceDesign {
    /// The address's size if absent.
    pub size: Option<Pt>,
    pub bold: bool,
    pub underline: bool,
    /// Between the reference and the bars.
    pub gap: Mm,
}

impl Default for ReferenceDesign {
    fn default() -> Self {
        Self {
            size: None,
            bold: true,
            underline: false,
            gap: Mm(2.3),
        }
    }
}

#[derive(Deserialize)]
#[serde(default, deny_unknown_fields, expecting = "struct Address")]
pub(crate) struct AddressDesign {
    pub print: bool,
    pub cover: Option<Cover>,
    pub size: Pt,
    pub min_size: Pt,
    /// From one baseline to the next, in ems.
    pub leading: f64,
    pub words: Words,
}

/// What is hidden of a letter that has an address of its own, to make room for the block.
#[derive(Clone, Copy, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Cover {
    /// The lines of that address.
    Address,
    /// Those, and all else that lies behind the window.
    Window,
}

impl AddressDesign {
    /// How far the type may shrink.
    pub(super) fn smallest_size(&self) -> Pt {
        Pt(self.min_size.0.min(self.size.0))
    }
}

impl Default for AddressDesign {
    fn default() -> Self {
        Self {
            print: true,
            cover: None,
            size: Pt(11.0),
            min_size: Pt(8.0),
            leading: 1.18,
            words: Words::default(),
        }
    }
}

/// Where one is absent, the built-in font serves.
#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields, expecting = "struct Fonts")]
pub(crate) struct FontFiles {
    pub regular: Option<PathBuf>,
    pub bold: Option<PathBuf>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "struct Text")]
pub(crate) struct TextDesign {
    pub text: Wording,
    pub x: Mm,
    pub y: Mm,
    pub size: Pt,
    #[serde(default)]
    pub bold: bool,
    #[serde(default)]
    pub align: Align,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "struct Picture")]
pub(crate) struct PictureDesign {
    pub file: PathBuf,
    pub x: Mm,
    pub y: Mm,
    pub width: Mm,
    #[serde(default, alias = "color")]
    pub colour: bool,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "struct Area")]
pub(crate) struct EdgeMarkDesign {
    pub x: Mm,
    pub y: Mm,
    pub width: Mm,
    pub height: Mm,
}
