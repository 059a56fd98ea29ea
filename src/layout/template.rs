//! Templates: what goes where on a piece, in millimetres and points.

use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use image::GrayImage;
use serde::Deserialize;

use super::drawing::Turn;
use super::font::{Font, Weight};
use super::furniture::{Phrase, read_picture};
use super::stored;
use super::stored::{BuiltIns, Source};
use crate::document::raster;
use crate::finding::Result;
use crate::mailing::lines::Words;
use crate::support::units::{Mm, Pt, Rect};

macro_rules! built_in {
    ($($name:literal),*) => { &[$(($name, include_str!(concat!("../../templates/", $name, ".toml")))),*] };
}
const BUILT_IN: BuiltIns = built_in![
    "dl",
    "c6",
    "c5",
    "c4",
    "c4-vertical",
    "a4-window-left",
    "a4-window-right",
    "a4-window-left-stamp",
    "a4-window-right-stamp",
    "a4-labels-14",
    "a4-labels-12",
    "a4-labels-10",
    "a4-labels-8",
    "a4-cards-2",
    "label-100x50"
];

/// What goes where on a piece, with its fonts and pictures. `docs/templates.md` has the format.
#[derive(Clone)]
pub struct Template(Arc<Loaded>);

struct Loaded {
    name: String,
    /// The template's own file and those that it names.
    files: Vec<PathBuf>,
    design: Design,
    fonts: [Font; 2],
    pictures: Vec<GrayImage>,
    artwork: Option<hayro::hayro_syntax::Pdf>,
}

impl Template {
    /// A built-in template by name, or a TOML file.
    ///
    /// # Errors
    ///
    /// If there is none, it has an unknown key or an impossible value, or a file that it names is unusable.
    pub fn load(name_or_file: impl AsRef<Path>) -> Result<Self> {
        let (text, folder) = stored::find("template", name_or_file.as_ref(), BUILT_IN)?;
        let name = name_or_file.as_ref().display().to_string();
        let source = Source {
            what: "template",
            name: &name,
        };
        let design: Design = source.parse(&text)?;
        design.validate(source)?;
        let font = |file: &Option<PathBuf>, weight| match file {
            Some(file) => Font::read(&folder.join(file)),
            None => Font::built_in(weight),
        };
        let fonts = [
            font(&design.fonts.regular, Weight::Regular)?,
            font(&design.fonts.bold, Weight::Bold)?,
        ];
        let pictures = design
            .pictures
            .iter()
            .map(|picture| read_picture(&folder.join(&picture.file)))
            .collect::<Result<_>>()?;
        let artwork = design
            .artwork
            .as_ref()
            .map(|file| raster::open_pdf(&folder.join(file)))
            .transpose()?;
        let named = [&design.artwork, &design.fonts.regular, &design.fonts.bold]
            .into_iter()
            .flatten();
        let named = named.chain(design.pictures.iter().map(|picture| &picture.file));
        let files = named
            .map(|file| folder.join(file))
            .chain([name_or_file.as_ref().into()])
            .collect();
        Ok(Self(Arc::new(Loaded {
            name,
            files,
            design,
            fonts,
            pictures,
            artwork,
        })))
    }

    /// The name and TOML text of each built-in template.
    pub fn built_in() -> impl Iterator<Item = (&'static str, &'static str)> {
        BUILT_IN.iter().copied()
    }

    /// The template's own words about itself.
    pub fn description(&self) -> &str {
        &self.0.design.description
    }

    pub(crate) fn name(&self) -> &str {
        &self.0.name
    }

    pub(crate) fn files(&self) -> impl Iterator<Item = &Path> {
        self.0.files.iter().map(PathBuf::as_path)
    }

    pub(crate) fn design(&self) -> &Design {
        &self.0.design
    }

    pub(crate) fn font(&self, weight: Weight) -> &Font {
        &self.0.fonts[weight as usize]
    }

    /// The pixels of each of the design's pictures.
    pub(crate) fn pictures(&self) -> &[GrayImage] {
        &self.0.pictures
    }

    pub(crate) fn artwork(&self) -> Option<&hayro::hayro_syntax::Pdf> {
        self.0.artwork.as_ref()
    }

    /// The page of the artwork that prints.
    pub(crate) fn artwork_page(&self) -> Option<&hayro::hayro_syntax::page::Page<'_>> {
        self.artwork()?.pages().first()
    }
}

impl fmt::Debug for Template {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Template").field(&self.0.name).finish()
    }
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Design {
    #[serde(default, rename = "version")]
    _version: u32,
    #[serde(default)]
    description: String,
    artwork: Option<PathBuf>,
    pub piece: Piece,
    pub sheet: Option<Sheet>,
    pub window: Option<Window>,
    pub block: Block,
    #[serde(default)]
    pub barcode: Barcode,
    pub readable: Option<Readable>,
    #[serde(default)]
    pub reference: Reference,
    #[serde(default)]
    pub address: Address,
    #[serde(default)]
    fonts: Fonts,
    #[serde(default, rename = "text")]
    pub texts: Vec<Text>,
    #[serde(default, rename = "picture")]
    pub pictures: Vec<Picture>,
    pub edge_mark: Option<Area>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Piece {
    pub kind: Kind,
    pub width: Mm,
    pub height: Mm,
}

#[derive(Clone, Copy, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Kind {
    /// The printed thing is the mail piece: an envelope, card or wrapper.
    Envelope,
    /// A page that goes into a window envelope.
    Letter,
    /// Stuck on a piece whose edges we do not know.
    Label,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Sheet {
    pub width: Mm,
    pub height: Mm,
    pub columns: u32,
    pub rows: u32,
    pub left: Mm,
    pub top: Mm,
    #[serde(default)]
    column_gap: Mm,
    #[serde(default)]
    row_gap: Mm,
}

impl Sheet {
    /// From one column to the next, and from one row to the next, in mm.
    pub fn steps(&self, piece: &Piece) -> (f64, f64) {
        (
            piece.width.0 + self.column_gap.0,
            piece.height.0 + self.row_gap.0,
        )
    }

    /// The rectangle around all slots, in mm.
    pub fn grid(&self, piece: &Piece) -> Rect<f64> {
        let (across, down) = self.steps(piece);
        let width = across * f64::from(self.columns) - self.column_gap.0;
        Rect::at(
            self.left.0,
            self.top.0,
            width,
            down * f64::from(self.rows) - self.row_gap.0,
        )
    }
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Window {
    pub envelope_width: Mm,
    pub envelope_height: Mm,
    /// The height of the letter's top panel, which shows.
    pub folded_height: Mm,
    pub x: Mm,
    pub y: Mm,
    pub width: Mm,
    pub height: Mm,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Area {
    pub x: Mm,
    pub y: Mm,
    pub width: Mm,
    pub height: Mm,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Block {
    pub x: Mm,
    pub y: Mm,
    pub width: Mm,
    pub height: Mm,
    #[serde(default)]
    pub rotate: Turn,
}

#[derive(Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Barcode {
    pub module: Mm,
    pub height: Mm,
    pub subset_c: bool,
    /// Below the bars.
    pub gap: Mm,
}

impl Default for Barcode {
    fn default() -> Self {
        Self {
            module: Mm(0.3),
            height: Mm(7.0),
            subset_c: true,
            gap: Mm(2.3),
        }
    }
}

#[derive(Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Readable {
    pub size: Pt,
    /// Between the text and the address.
    pub gap: Mm,
}

impl Default for Readable {
    fn default() -> Self {
        Self {
            size: Pt(7.0),
            gap: Mm(1.5),
        }
    }
}

#[derive(Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Reference {
    /// The address's size if absent.
    pub size: Option<Pt>,
    pub bold: bool,
    pub underline: bool,
    /// Between the reference and the bars.
    pub gap: Mm,
}

impl Default for Reference {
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
#[serde(default, deny_unknown_fields)]
pub(crate) struct Address {
    pub print: bool,
    pub size: Pt,
    pub min_size: Pt,
    pub leading: f64,
    pub words: Words,
}

impl Default for Address {
    fn default() -> Self {
        Self {
            print: true,
            size: Pt(11.0),
            min_size: Pt(8.0),
            leading: 1.18,
            words: Words::default(),
        }
    }
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Fonts {
    regular: Option<PathBuf>,
    bold: Option<PathBuf>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Text {
    pub text: Phrase,
    pub x: Mm,
    pub y: Mm,
    pub size: Pt,
    #[serde(default)]
    pub bold: bool,
    #[serde(default)]
    pub align: Align,
}

#[derive(Clone, Copy, Default, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Align {
    #[default]
    Left,
    #[serde(alias = "center")]
    Centre,
    Right,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Picture {
    pub file: PathBuf,
    pub x: Mm,
    pub y: Mm,
    pub width: Mm,
}

impl Design {
    /// Refuses what cannot be laid out at all. bpost's rules are checked on the result.
    fn validate(&self, source: Source<'_>) -> Result<()> {
        let Self {
            piece,
            block,
            barcode,
            reference,
            address,
            ..
        } = self;
        let mut sizes = vec![
            ("piece.width", piece.width),
            ("piece.height", piece.height),
            ("block.width", block.width),
            ("block.height", block.height),
            ("barcode.height", barcode.height),
        ];
        let mut places = vec![
            ("block.x", block.x),
            ("block.y", block.y),
            ("barcode.gap", barcode.gap),
            ("reference.gap", reference.gap),
        ];
        let mut type_sizes = vec![("address.size", address.size)];
        type_sizes.extend(reference.size.map(|size| ("reference.size", size)));
        if let Some(readable) = &self.readable {
            type_sizes.push(("readable.size", readable.size));
            places.push(("readable.gap", readable.gap));
        }
        if let Some(sheet) = &self.sheet {
            source.within(
                1.0..=100.0,
                [
                    ("sheet.columns", sheet.columns.into()),
                    ("sheet.rows", sheet.rows.into()),
                ],
            )?;
            sizes.extend([("sheet.width", sheet.width), ("sheet.height", sheet.height)]);
            places.extend([("sheet.left", sheet.left), ("sheet.top", sheet.top)]);
            places.extend([
                ("sheet.column_gap", sheet.column_gap),
                ("sheet.row_gap", sheet.row_gap),
            ]);
        }
        if let Some(window) = &self.window {
            sizes.extend([
                ("window.width", window.width),
                ("window.height", window.height),
            ]);
            sizes.push(("window.folded_height", window.folded_height));
            places.extend([("window.x", window.x), ("window.y", window.y)]);
        }
        if let Some(mark) = &self.edge_mark {
            sizes.extend([
                ("edge_mark.width", mark.width),
                ("edge_mark.height", mark.height),
            ]);
            places.extend([("edge_mark.x", mark.x), ("edge_mark.y", mark.y)]);
        }
        for text in &self.texts {
            places.extend([("text.x", text.x), ("text.y", text.y)]);
            type_sizes.push(("text.size", text.size));
        }
        for picture in &self.pictures {
            places.extend([("picture.x", picture.x), ("picture.y", picture.y)]);
            sizes.push(("picture.width", picture.width));
        }
        source.within(
            0.5..=1200.0,
            sizes.into_iter().map(|(key, size)| (key, size.0)),
        )?;
        source.within(
            0.0..=1200.0,
            places.into_iter().map(|(key, place)| (key, place.0)),
        )?;
        source.within(
            3.0..=200.0,
            type_sizes.into_iter().map(|(key, size)| (key, size.0)),
        )?;
        source.within(3.0..=200.0, [("address.min_size", address.min_size.0)])?;
        source.within(1.0..=2.0, [("address.leading", address.leading)])?;
        source.within(0.01..=2.0, [("barcode.module", barcode.module.0)])?;
        if let Some(sheet) = &self.sheet {
            let grid = sheet.grid(piece);
            if grid.right > sheet.width.0 + 0.05 || grid.bottom > sheet.height.0 + 0.05 {
                return Err(source.fault(format_args!(
                    "the slots reach to {:.1} x {:.1} mm on a sheet of {} x {} mm; check the margins, gaps and counts",
                    grid.right, grid.bottom, sheet.width.0, sheet.height.0
                )));
            }
        }
        match (&self.window, piece.kind) {
            (Some(window), Kind::Letter) => {
                source.within(
                    piece.width.0..=1200.0,
                    [("window.envelope_width", window.envelope_width.0)],
                )?;
                source.within(
                    window.folded_height.0..=1200.0,
                    [("window.envelope_height", window.envelope_height.0)],
                )
            }
            (None, Kind::Envelope | Kind::Label) => Ok(()),
            _ => Err(source
                .fault("a piece of kind \"letter\" needs a [window], and no other kind has one")),
        }
    }
}
