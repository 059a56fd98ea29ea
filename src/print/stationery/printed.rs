//! The artwork and the letters of one run.

use std::ops::Range;

use super::backdrop::{Backdrop, PAPER, Underlay};
use super::conflicts::{self, Source};
use super::letters::Letters;
use super::sheets::SheetCheck;
use crate::document::reader::PageReader;
use crate::finding::{Finding, Findings, Result, kind};
use crate::layout::artwork::Artwork;
use crate::layout::drawing::Point;
use crate::layout::inserter::SheetMarks;
use crate::layout::sides::Sides;
use crate::layout::{Label, Layout};
use crate::mailing::Piece;
use crate::output::pdf::{LetterPages, OutputProfile};
use crate::print::job::PrintJob;
use crate::print::mailings::Mailings;
use crate::support::units::Rect;

#[derive(Default)]
pub(in crate::print) struct Stationery {
    artwork: Option<Backdrop>,
    letters: Option<Letters>,
}

/// What one thread keeps from letter to letter.
#[derive(Default)]
pub(in crate::print) struct StationeryCache<'a> {
    reader: Option<PageReader<'a>>,
}

impl Stationery {
    /// Replaces `layout` if the job names no template and another suits its letters better.
    pub fn open(
        job: &PrintJob,
        mailings: &Mailings,
        layout: &mut Layout,
        findings: &mut Findings,
    ) -> Result<Self> {
        let is_pdf_x = job.output_profile.is_some();

        let mut letters = None;
        if let Some(file) = &job.letters {
            letters = Some(Letters::open(job, file, mailings, layout, findings)?);
        }

        let artwork = draw_artwork(layout, findings)?;
        if is_pdf_x && let Some(artwork) = layout.template.artwork() {
            for font in artwork.reader().unembedded_fonts(Artwork::PAGE) {
                findings.push(font.file(name_of_artwork(layout)).page(1));
            }
        }

        let stationery = Self { artwork, letters };
        if !stationery.is_blank() {
            let profile = job.output_profile.as_deref().map(OutputProfile::read);
            let sources = stationery.sources(layout);
            findings.extend(conflicts::of_intents(
                &sources,
                profile.transpose()?.as_ref(),
            ));
        }
        Ok(stationery)
    }

    /// The letters go before the artwork.
    fn sources<'a>(&'a self, layout: &'a Layout) -> Vec<Source<'a>> {
        let letters = self.letters.as_ref().map(Letters::source);
        let artwork = layout.template.artwork().map(|artwork| Source {
            name: name_of_artwork(layout),
            pdf: artwork.pdf(),
        });
        letters.into_iter().chain(artwork).collect()
    }

    /// The sides that the letters and the artwork ask for, each with its name.
    pub fn duplex_wishes(&self, layout: &Layout) -> Vec<(String, Sides)> {
        conflicts::duplex_wishes(self.sources(layout))
    }

    /// Whether the artwork has ink where the inserter looks.
    pub fn check_artwork(&self, marks: &SheetMarks, layout: &Layout) -> Option<Finding> {
        let ink = self
            .artwork
            .as_ref()?
            .ink(layout, marks.clear_zone, PAPER)?;
        let [ink, zone] = [ink, marks.clear_zone].map(|area| layout.pitch.rect_mm(area));
        Some(
            SheetMarks::intrusion(&kind::ARTWORK_NEAR_MARKS, ink, zone)
                .file(name_of_artwork(layout)),
        )
    }

    /// What keeps the letter of the piece at `rank` from being printed on these sides and marked.
    pub fn check_sheets<'a>(
        &'a self,
        rank: usize,
        layout: &Layout,
        sides: Sides,
        marks: Option<&SheetMarks>,
        cache: &mut StationeryCache<'a>,
    ) -> Vec<Finding> {
        let Some(letters) = &self.letters else {
            return Vec::new();
        };

        let stack = letters.stack();
        let reader = cache.reader.get_or_insert_with(|| stack.reader());
        let faults = SheetCheck {
            layout,
            sides,
            marks,
        }
        .faults(reader, letters.pages_of(rank));
        let located = faults
            .into_iter()
            .map(|(page, finding)| stack.locate(page, finding));
        located.collect()
    }

    pub fn is_blank(&self) -> bool {
        self.artwork.is_none() && self.letters.is_none()
    }

    pub fn letter_pages(&self) -> Option<LetterPages<'_>> {
        self.letters.as_ref().map(Letters::pages)
    }

    /// The pages of the letters that the piece at `rank` prints on. Without letters it has one page.
    pub fn pages_of(&self, rank: usize) -> Range<usize> {
        self.letters
            .as_ref()
            .map_or(0..1, |letters| letters.pages_of(rank))
    }

    /// An error for each letter that has no piece.
    pub fn strays(&self) -> &[Finding] {
        self.letters.as_ref().map_or(&[], Letters::strays)
    }

    /// Reports ink that would spoil the `label` of the `piece` at `rank`, and gives it its covers.
    pub fn check<'a>(
        &'a self,
        piece: &Piece<'_>,
        rank: usize,
        layout: &Layout,
        label: &mut Label,
        cache: &mut StationeryCache<'a>,
        findings: &mut Findings,
    ) {
        if let Some(artwork) = &self.artwork
            && let Some(finding) = artwork.check(layout, label)
        {
            findings.push(piece.locate(finding));
        }

        if let Some(letters) = &self.letters {
            let reader = cache.reader.get_or_insert_with(|| letters.stack().reader());
            findings.extend(letters.check(rank, piece, reader, layout, label));
        }
    }
}

fn name_of_artwork(layout: &Layout) -> String {
    format!("artwork of template {}", layout.template.name())
}

/// The artwork is the same under every piece, so it is drawn once, whole.
fn draw_artwork(layout: &Layout, findings: &mut Findings) -> Result<Option<Backdrop>> {
    let Some(mut reader) = layout.template.artwork().map(Artwork::reader) else {
        return Ok(None);
    };
    let in_artwork = |finding: Finding| finding.file(name_of_artwork(layout));

    if let Some(finding) = reader.unstampable(Artwork::PAGE) {
        return Err(in_artwork(finding).into());
    }

    let whole = Rect::at(0, 0, layout.piece.x, layout.piece.y);
    let backdrop = Backdrop::draw(
        Underlay::Artwork,
        &mut reader,
        Artwork::PAGE,
        layout,
        Point::default(),
        whole,
    )
    .map_err(in_artwork)?;

    findings.extend(reader.unseen_text(Artwork::PAGE).map(in_artwork));
    let doubt = layout.template.artwork().and_then(Artwork::doubt);
    findings.extend(doubt.map(in_artwork));
    Ok(Some(backdrop))
}
