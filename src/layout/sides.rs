//! Printing on one side of the paper or on both.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(not(feature = "pdf-input"), allow(dead_code))]
pub(crate) enum Sides {
    One,
    /// Both, with the sheet turned over its long edge.
    LongEdge,
    ShortEdge,
}

impl Sides {
    pub fn pages_per_sheet(self) -> usize {
        match self {
            Self::One => 1,
            Self::LongEdge | Self::ShortEdge => 2,
        }
    }

    pub fn sheets_for(self, pages: usize) -> usize {
        pages.div_ceil(self.pages_per_sheet())
    }

    /// What a PDF's duplex preference calls it.
    pub fn name(self) -> &'static str {
        match self {
            Self::One => "Simplex",
            Self::LongEdge => "DuplexFlipLongEdge",
            Self::ShortEdge => "DuplexFlipShortEdge",
        }
    }
}
