//! Templates that may name only the files that came with them.

use std::collections::BTreeMap;
use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::artwork::Artwork;
use super::design::{Design, PictureDesign};
use super::picture::{Picture, read_picture};
use super::stored::{self, Subject, TomlOrigin};
use super::template::{FileSource, Template};
use crate::finding::{Error, Result, phrase};

/// The only fonts, pictures and artwork that a template may name, for TOML that others wrote.
///
/// A name in the template is looked up here, and is never used as a path. Pictures and artwork are
/// read once, so the next version of a template that is being edited loads quickly.
///
/// ```
/// use mailid::TemplateFiles;
///
/// let text = std::fs::read_to_string("examples/branded.toml")?;
/// let mut files = TemplateFiles::new();
/// assert_eq!(TemplateFiles::named_in("theirs", &text)?, ["logo.png"]);
/// assert!(files.template("theirs", &text).is_err());
///
/// files.add("logo.png", "examples/logo.png");
/// let template = files.template("theirs", &text)?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Default)]
pub struct TemplateFiles(BTreeMap<String, GivenFile>);

#[derive(Clone)]
struct GivenFile {
    path: PathBuf,
    in_grey: Option<Arc<Picture>>,
    in_colour: Option<Arc<Picture>>,
    as_artwork: Option<Arc<Artwork>>,
}

impl TemplateFiles {
    /// No files.
    pub fn new() -> Self {
        Self::default()
    }

    /// Lets `name` stand for the file at `path`, in place of any other.
    pub fn add(&mut self, name: impl Into<String>, path: impl Into<PathBuf>) {
        let file = GivenFile {
            path: path.into(),
            in_grey: None,
            in_colour: None,
            as_artwork: None,
        };
        self.0.insert(name.into(), file);
    }

    /// The files that the TOML `text` names, as it spells them, each once. None is looked for.
    ///
    /// # Errors
    ///
    /// If `text` is no template. The message calls it `name`.
    pub fn named_in(name: &str, text: &str) -> Result<Vec<String>> {
        let subject = Subject::Template;
        let text = stored::without_byte_order_mark(text);
        let design: Design = TomlOrigin { subject, name }.parse(text)?;

        let mut names: Vec<String> = design.named_files().map(spelling).collect();
        names.sort();
        names.dedup();
        Ok(names)
    }

    /// Like [`Template::from_toml`], with these files in place of a folder.
    ///
    /// # Errors
    ///
    /// Also if `text` names a file that was not added.
    pub fn template(&mut self, name: impl Into<String>, text: &str) -> Result<Template> {
        Template::from_source(name.into(), text, self)
    }

    fn given(&mut self, named: &Path) -> Result<&mut GivenFile> {
        let file = self.0.get_mut(&spelling(named));
        file.ok_or_else(|| not_given(named))
    }
}

impl FileSource for TemplateFiles {
    fn path(&self, named: &Path) -> Result<PathBuf> {
        let file = self.0.get(&spelling(named));
        Ok(file.ok_or_else(|| not_given(named))?.path.clone())
    }

    fn picture(&mut self, design: &PictureDesign) -> Result<Arc<Picture>> {
        let file = self.given(&design.file)?;
        let kept = if design.colour {
            &mut file.in_colour
        } else {
            &mut file.in_grey
        };
        read_once(kept, || read_picture(design, &file.path))
    }

    fn artwork(&mut self, named: &Path) -> Result<Arc<Artwork>> {
        let file = self.given(named)?;
        read_once(&mut file.as_artwork, || Artwork::open(&file.path))
    }
}

impl fmt::Debug for TemplateFiles {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.0.keys()).finish()
    }
}

fn read_once<T>(kept: &mut Option<Arc<T>>, read: impl FnOnce() -> Result<T>) -> Result<Arc<T>> {
    match kept {
        Some(content) => Ok(content.clone()),
        None => Ok(kept.insert(Arc::new(read()?)).clone()),
    }
}

fn spelling(named: &Path) -> String {
    named.to_string_lossy().into_owned()
}

fn not_given(named: &Path) -> Error {
    let file = spelling(named);
    Error::usage(phrase!(
        "the template names the file {file}, which did not come with it; add that file",
        file = file
    ))
}
