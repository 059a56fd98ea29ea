//! An address as a letter shows it.

use super::parts::Parts;
use crate::support::units::Rect;

/// Type below this share of the address's is a sender's line, or was shrunk to fit.
pub(crate) const SMALL_TYPE: f64 = 0.86;

/// It has at least two lines.
#[derive(Clone, Debug)]
pub(crate) struct ShownAddress {
    /// From the name to the city or country.
    pub lines: Box<[ShownLine]>,
    key: u64,
}

#[derive(Clone, Debug)]
pub(crate) struct ShownLine {
    pub text: Box<str>,
    /// From the top of the capitals to the foot of the descenders, in mm.
    pub rect: Rect<f64>,
    /// In pt.
    pub size: f64,
}

impl ShownAddress {
    #[cfg(any(feature = "pdf-input", feature = "verify"))]
    pub(super) fn new(lines: Box<[ShownLine]>) -> Self {
        let key = Parts::of(lines.iter().map(|line| &*line.text)).key();
        Self { lines, key }
    }

    pub fn rect(&self) -> Rect<f64> {
        let rects = self.lines.iter().map(|line| line.rect);
        rects.reduce(Rect::union).unwrap_or_default()
    }

    /// That of its last line, in pt: a name may be set larger.
    pub fn size(&self) -> f64 {
        self.lines.last().map_or(0.0, |line| line.size)
    }

    pub fn texts(&self) -> impl Iterator<Item = &str> {
        self.lines.iter().map(|line| &*line.text)
    }

    pub fn in_one_line(&self) -> String {
        self.texts().collect::<Vec<_>>().join(", ")
    }

    /// The same for all addresses of one letterbox, and for few others.
    pub fn key(&self) -> u64 {
        self.key
    }

    pub(super) fn parts(&self) -> Parts<'_> {
        Parts::of(self.texts())
    }
}
