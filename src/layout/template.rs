//! Templates: a design, with the fonts, pictures and artwork that it names.

use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::artwork::Artwork;
use super::design::{Design, PictureDesign};
use super::design_limits;
use super::envelope::Envelope;
use super::font::{Font, Weight};
use super::picture::{Picture, read_picture};
use super::stored::{self, BuiltIns, Subject, TomlOrigin, built_ins};
use crate::finding::Result;
use crate::support::units::{Mm, Rect};

const BUILT_IN: BuiltIns = built_ins!["templates":
    "dl", "c6", "c5", "c4", "c4-vertical",
    "a4-window-left", "a4-window-right", "a4-window-left-stamp", "a4-window-right-stamp",
    "a4-window-left-cover", "a4-window-right-cover", "a4-window-left-clear", "a4-window-right-clear",
    "a4-labels-14", "a4-labels-12", "a4-labels-10", "a4-labels-8", "a4-cards-2",
    "label-100x50",
];

/// What goes where on a piece, with its fonts and pictures. `docs/reference/templates.md` has the format.
#[derive(Clone)]
pub struct Template(Arc<LoadedTemplate>);

impl Template {
    /// A built-in template by name, or a TOML file.
    ///
    /// ```
    /// use mailid::Template;
    ///
    /// let built_in = Template::load("c5")?;
    /// let own = Template::load("examples/branded.toml")?;
    /// assert_ne!(own.description(), built_in.description());
    /// # Ok::<(), mailid::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If there is none, it has an unknown key or an impossible value, or a file that it names is
    /// unusable.
    pub fn load(name_or_file: impl AsRef<Path>) -> Result<Self> {
        let name_or_file = name_or_file.as_ref();
        let toml = stored::find(Subject::Template, name_or_file, BUILT_IN)?;

        let name = name_or_file.display().to_string();
        let mut loaded = LoadedTemplate::new(name, &toml.text, &mut Folder(toml.folder))?;
        loaded.files.push(name_or_file.into());
        Ok(Self(Arc::new(loaded)))
    }

    /// A template from its TOML text, which may start with a byte-order mark.
    ///
    /// `name` is what messages and reports call it. The fonts, pictures and artwork that it names
    /// count from `folder`.
    ///
    /// ```
    /// use mailid::{PrintJob, Template};
    ///
    /// let text = r#"
    ///     piece = { kind = "envelope", width = 324, height = 229 }
    ///     block = { x = 180, y = 110, width = 110, height = 60 }
    ///     picture = [{ file = "logo.png", x = 15, y = 15, width = 20 }]
    /// "#;
    /// let template = Template::from_toml("our C4", text, "examples")?;
    ///
    /// let job = PrintJob::new(["examples/request.xml", "examples/response.xml"]);
    /// assert!(!job.template(template).check()?.findings().has_errors());
    /// # Ok::<(), mailid::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If it is of another version, has an unknown key or an impossible value, or a file that it
    /// names is unusable.
    pub fn from_toml(
        name: impl Into<String>,
        text: &str,
        folder: impl AsRef<Path>,
    ) -> Result<Self> {
        Self::from_source(name.into(), text, &mut Folder(folder.as_ref()))
    }

    pub(super) fn from_source(
        name: String,
        text: &str,
        source: &mut impl FileSource,
    ) -> Result<Self> {
        let text = stored::without_byte_order_mark(text);
        Ok(Self(Arc::new(LoadedTemplate::new(name, text, source)?)))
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

    /// The files that it was read from, which no output may overwrite.
    pub(crate) fn files(&self) -> impl Iterator<Item = &Path> {
        self.0.files.iter().map(PathBuf::as_path)
    }

    /// Where a letter has its own address, in mm, if the template says so or has a window.
    pub(crate) fn address_region(&self) -> Option<Rect<f64>> {
        match &self.design().letter.address {
            Some(own) => Some(Rect::at(own.x.0, own.y.0, own.width.0, own.height.0)),
            None => Envelope::of(self.design())?.always_visible,
        }
    }

    pub(crate) fn piece_size(&self) -> (Mm, Mm) {
        (self.design().piece.width, self.design().piece.height)
    }

    /// Whether it hides a letter's own address, and so is of no use without letters.
    pub(crate) fn covers(&self) -> bool {
        self.0.design.address.cover.is_some()
    }

    pub(super) fn design(&self) -> &Design {
        &self.0.design
    }

    pub(crate) fn font(&self, weight: Weight) -> &Font {
        match weight {
            Weight::Regular => &self.0.regular,
            Weight::Bold => &self.0.bold,
        }
    }

    /// The pixels of each of the design's pictures.
    pub(crate) fn pictures(&self) -> &[Arc<Picture>] {
        &self.0.pictures
    }

    pub(crate) fn artwork(&self) -> Option<&Artwork> {
        self.0.artwork.as_deref()
    }

    /// Whether both have the very same artwork, or none.
    pub(crate) fn shares_artwork_with(&self, other: &Self) -> bool {
        self.0.artwork.as_ref().map(Arc::as_ptr) == other.0.artwork.as_ref().map(Arc::as_ptr)
    }
}

impl fmt::Debug for Template {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Template").field(&self.0.name).finish()
    }
}

/// Where the files that a template names come from.
pub(super) trait FileSource {
    fn path(&self, named: &Path) -> Result<PathBuf>;

    fn picture(&mut self, design: &PictureDesign) -> Result<Arc<Picture>> {
        read_picture(design, &self.path(&design.file)?).map(Arc::new)
    }

    fn artwork(&mut self, named: &Path) -> Result<Arc<Artwork>> {
        Artwork::open(&self.path(named)?).map(Arc::new)
    }
}

struct Folder<'a>(&'a Path);

impl FileSource for Folder<'_> {
    fn path(&self, named: &Path) -> Result<PathBuf> {
        Ok(self.0.join(named))
    }
}

struct LoadedTemplate {
    name: String,
    files: Vec<PathBuf>,
    design: Design,
    regular: Font,
    bold: Font,
    pictures: Vec<Arc<Picture>>,
    artwork: Option<Arc<Artwork>>,
}

impl LoadedTemplate {
    /// Parses `text`, and reads the files that it names from `source`.
    fn new(name: String, text: &str, source: &mut impl FileSource) -> Result<Self> {
        let toml = TomlOrigin {
            subject: Subject::Template,
            name: &name,
        };
        let design: Design = toml.parse(text)?;
        design_limits::validate(&design, toml)?;

        let font = |file: &Option<PathBuf>, weight| match file {
            Some(file) => Font::read(&source.path(file)?),
            None => Font::built_in(weight),
        };
        let regular = font(&design.fonts.regular, Weight::Regular)?;
        let bold = font(&design.fonts.bold, Weight::Bold)?;

        let mut pictures = Vec::new();
        for picture in &design.pictures {
            pictures.push(source.picture(picture)?);
        }
        let artwork = match &design.artwork {
            Some(file) => Some(source.artwork(file)?),
            None => None,
        };

        let files = design.named_files().map(|file| source.path(file));
        Ok(Self {
            name,
            files: files.collect::<Result<_>>()?,
            design,
            regular,
            bold,
            pictures,
            artwork,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const BRANDED: &str = include_str!("../../examples/branded.toml");

    fn refusal(text: &str) -> String {
        let error = Template::from_toml("ours", text, "examples").unwrap_err();
        error.to_string()
    }

    #[test]
    fn text_may_start_with_a_byte_order_mark() {
        let text = format!("\u{FEFF}{BRANDED}");
        let template = Template::from_toml("ours", &text, "examples").unwrap();
        assert_eq!(template.name(), "ours");
        assert!(template.description().starts_with("C5 envelope"));
    }

    #[test]
    fn only_real_files_are_kept_from_being_overwritten() {
        let logo = Path::new("examples/logo.png");

        let from_text = Template::from_toml("out.pdf", BRANDED, "examples").unwrap();
        assert_eq!(from_text.files().collect::<Vec<_>>(), [logo]);

        let file = Path::new("examples/branded.toml");
        let from_file = Template::load(file).unwrap();
        assert_eq!(from_file.files().collect::<Vec<_>>(), [logo, file]);
    }

    #[test]
    fn text_is_checked_like_a_file_and_goes_by_its_name() {
        assert_eq!(
            refusal("version = 2\nnew_key = 1"),
            "error: template ours: it has version 2, and this mailid reads version 1; upgrade mailid"
        );
        assert_eq!(
            refusal(&BRANDED.replace("width = 229", "width = 0")),
            "error: template ours: piece.width is 0; give a value from 0.5 to 1200"
        );
    }
}
