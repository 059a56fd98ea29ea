//! Files to pages that can be looked at.

pub(super) mod pdf;
pub(super) mod scan;
pub(super) mod tiff;
pub(super) mod zpl;

use std::borrow::Cow;
use std::fmt::Display;
use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use hayro::kurbo::{Rect, Size};
use memchr::memmem::find;

use super::address::PageText;
use super::optics::locate::OVERVIEW_PER_MM;
use super::optics::picture::Picture;
use crate::document::raster;
use crate::document::raster::MOST_PIXELS;
use crate::finding::{Error, Finding, IoContext, Result, thousands};
use crate::support::contain;

/// How much of a file is searched for its kind. ZPL may start with a long download.
const HEAD_BYTES: u64 = 1 << 16;

/// How exact a page's pixels are.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Origin {
    /// Drawn from shapes or from a printer's own dots.
    Drawn,
    /// Sampled from paper, with pixels of this size in mm.
    Scanned(f64),
}

/// A page, label or scan.
pub(super) trait Page {
    /// In mm.
    fn size(&self) -> Size;
    /// What is left of it when it is cut to size.
    fn trimmed(&self) -> Rect {
        self.size().to_rect()
    }
    fn origin(&self) -> Origin;
    /// Whether its grey levels say anything about ink and paper.
    fn has_tones(&self) -> bool;
    fn text(&self) -> Option<&PageText>;
    /// The whole page, coarsely.
    fn overview(&self) -> Result<Picture>;
    /// At least `area`, finely.
    fn detail(&self, area: Rect) -> Result<Cow<'_, Picture>>;
}

/// A page that is all pixels already.
pub(super) struct Bitmap {
    pub picture: Picture,
    pub origin: Origin,
}

impl Page for Bitmap {
    fn size(&self) -> Size {
        self.picture.area().size()
    }

    fn origin(&self) -> Origin {
        self.origin
    }

    fn has_tones(&self) -> bool {
        !self.picture.is_bilevel()
    }

    fn text(&self) -> Option<&PageText> {
        None
    }

    fn overview(&self) -> Result<Picture> {
        Ok(self.picture.reduced(OVERVIEW_PER_MM))
    }

    fn detail(&self, _: Rect) -> Result<Cow<'_, Picture>> {
        Ok(Cow::Borrowed(&self.picture))
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Pdf,
    Zpl,
    Png,
    Jpeg,
    Tiff,
}

/// A file whose kind and number of pages are known.
pub(super) struct InputFile {
    pub path: PathBuf,
    pub kind: Kind,
    pub pages: u64,
}

impl InputFile {
    pub fn survey(path: &Path) -> Result<Self> {
        let file = File::open(path).on("read", path)?;
        if !file.metadata().on("read", path)?.is_file() {
            return Err(Error::usage(format!(
                "{} is not a file; name the files to verify",
                path.display()
            )));
        }
        let mut head = Vec::new();
        file.take(HEAD_BYTES)
            .read_to_end(&mut head)
            .on("read", path)?;
        let kind = kind_of(&head).ok_or_else(|| {
            Finding::error("file-kind", "the file is of no kind that can be verified")
                .file(path.display())
                .limit("PDF, ZPL, PNG, JPEG or TIFF")
                .fix("convert it; a request, response or manifest goes after --against")
        })?;
        let pages = contained(path, None, || match kind {
            Kind::Pdf => Ok(raster::open_pdf(path)?.pages().len() as u64),
            Kind::Zpl => {
                zpl::Labels::open(path, 8)?.try_fold(0, |count, label| label.map(|_| count + 1))
            }
            Kind::Tiff => tiff::Pages::open(path)?.count(),
            Kind::Png | Kind::Jpeg => Ok(1),
        })?;
        if pages == 0 {
            return Err(broken("it holds no page or label")
                .file(path.display())
                .into());
        }
        Ok(Self {
            path: path.into(),
            kind,
            pages,
        })
    }
}

fn kind_of(head: &[u8]) -> Option<Kind> {
    let holds = |mark: &[u8]| find(head, mark).is_some();
    match head {
        [0x89, b'P', b'N', b'G', ..] => Some(Kind::Png),
        [0xff, 0xd8, 0xff, ..] => Some(Kind::Jpeg),
        [b'I', b'I', 42 | 43, 0, ..] | [b'M', b'M', 0, 42 | 43, ..] => Some(Kind::Tiff),
        _ if find(head, b"%PDF-").is_some_and(|at| at < 1024) => Some(Kind::Pdf),
        _ if holds(b"^XA") || holds(b"^xa") || head.trim_ascii_start().starts_with(b"~D") => {
            Some(Kind::Zpl)
        }
        _ => None,
    }
}

/// Runs a decoder. Its findings get the file and page, and its panic becomes one.
pub(super) fn contained<T>(
    path: &Path,
    page: Option<u64>,
    work: impl FnOnce() -> Result<T>,
) -> Result<T> {
    let result =
        contain::contained(work).unwrap_or_else(|| Err(broken("its decoder gave up").into()));
    result.map_err(|error| {
        let Error::Invalid(findings) = &error else {
            return error;
        };
        let Some(finding) = findings.iter().next() else {
            return error;
        };
        let finding = finding.clone().file(path.display());
        page.into_iter().fold(finding, Finding::page).into()
    })
}

fn broken(reason: impl Display) -> Finding {
    Finding::error(
        "file-broken",
        "the file is damaged, cut off or of a variant that cannot be read",
    )
    .value(reason)
    .fix("make or copy the file again, or save it in another format")
}

/// Refuses a picture before its pixels are allocated.
fn check_size(width: u32, height: u32) -> Result<(), Finding> {
    if (1..=MOST_PIXELS).contains(&(u64::from(width) * u64::from(height))) {
        return Ok(());
    }
    Err(
        Finding::error("limit", "the picture is too large, or empty")
            .value(format_args!("{width} x {height} pixels"))
            .limit(format_args!("{} pixels", thousands(MOST_PIXELS)))
            .fix("crop it, or scan at 300 to 600 dpi"),
    )
}
