//! The artwork and the letters of one run.

use super::backdrop::{Backdrop, Underlay};
use super::conflicts::{self, Source};
use super::letters::Letters;
use crate::document::reader::PageReader;
use crate::finding::{Finding, Findings, Result, kind};
use crate::layout::artwork::Artwork;
use crate::layout::drawing::Point;
use crate::layout::{Label, Layout};
use crate::mailing::Piece;
use crate::output::pdf::{LetterPages, OutputProfile};
use crate::print::job::PrintJob;
use crate::print::mailings::Mailings;
use crate::support::units::Rect;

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
    pub fn open(
        job: &PrintJob,
        mailings: &Mailings,
        layout: &Layout,
        findings: &mut Findings,
    ) -> Result<Self> {
        let is_pdf_x = job.output_profile.is_some();

        let mut letters = None;
        if let Some(file) = &job.letters {
            letters = Some(Letters::open(file, mailings, layout, is_pdf_x)?);
            if job.arrangement.reverse && file.pages_per_piece > 1 {
                findings.push(Finding::of(&kind::REVERSED_LETTERS));
            }
        }

        let artwork = draw_artwork(layout, findings)?;
        if is_pdf_x && let Some(artwork) = layout.template.artwork() {
            for font in artwork.reader().unembedded_fonts(Artwork::PAGE) {
                findings.push(font.file(name_of_artwork(layout)).page(1));
            }
        }
        findings.extend(letters.iter().flat_map(Letters::remarks));

        let stationery = Self { artwork, letters };
        if !stationery.is_blank() {
            findings.extend(stationery.conflicts(job, mailings.len(), layout)?);
        }
        Ok(stationery)
    }

    /// The job's own profile goes before the letters, and they before the artwork.
    fn conflicts(&self, job: &PrintJob, pieces: usize, layout: &Layout) -> Result<Vec<Finding>> {
        let letters = self.letters.as_ref().map(Letters::source);
        let artwork = layout.template.artwork().map(|artwork| Source {
            name: name_of_artwork(layout),
            pdf: artwork.pdf(),
        });
        let sources: Vec<_> = letters.into_iter().chain(artwork).collect();

        let profile = job.output_profile.as_deref().map(OutputProfile::read);
        let mut found = conflicts::of_intents(&sources, profile.transpose()?.as_ref());
        found.extend(conflicts::of_duplex(
            &sources,
            pieces,
            self.pages_per_piece(),
        ));
        Ok(found)
    }

    pub fn is_blank(&self) -> bool {
        self.artwork.is_none() && self.letters.is_none()
    }

    pub fn letter_pages(&self) -> Option<LetterPages<'_>> {
        self.letters.as_ref().map(Letters::pages)
    }

    pub fn pages_per_piece(&self) -> usize {
        self.letter_pages().map_or(1, |letters| letters.pages)
    }

    /// Reports ink that would spoil the `label` of `piece`, whose letter has this index.
    pub fn check<'a>(
        &'a self,
        piece: &Piece<'_>,
        letter: usize,
        layout: &Layout,
        label: &Label,
        cache: &mut StationeryCache<'a>,
        findings: &mut Findings,
    ) {
        if let Some(artwork) = &self.artwork
            && let Some(finding) = artwork.check(layout, label)
        {
            findings.push(piece.locate(finding));
        }

        if let Some(letters) = &self.letters {
            let reader = cache.reader.get_or_insert_with(|| letters.reader());
            for finding in letters.check(letter, reader, layout, label) {
                findings.push(finding.item(piece.seq));
            }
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
