//! The shop's own personalised letters, each with its piece.

use std::ops::Range;

use super::choice::Choice;
use super::conflicts::Source;
use super::directory::Directory;
use super::first_page::FirstPage;
use super::pairing::{Matchmaker, Pairing, Partner};
use super::pile::Pile;
use super::windows::{Manner, Side, is_meant_for};
use crate::document::press_settings::has_layers;
use crate::document::reader::PageReader;
use crate::document::stack::PdfStack;
use crate::finding::{Error, Finding, Findings, Result, Severity, kind, phrase};
use crate::layout::own_address::Addressing;
use crate::layout::{Label, Layout};
use crate::letters::{Agreement, agreement};
use crate::mailing::Piece;
use crate::output::pdf::LetterPages;
use crate::print::job::{LetterFile, PrintJob};
use crate::print::mailings::Mailings;

pub(super) struct Letters {
    pile: Pile,
    pairing: Pairing,
    /// The built-in template that suits the letters' own addresses.
    choice: Option<Choice>,
    trusts_order: bool,
    must_embed_fonts: bool,
}

impl Letters {
    /// Replaces `layout` if the job names no template and another suits the letters better.
    pub fn open(
        job: &PrintJob,
        file: &LetterFile,
        mailings: &Mailings,
        layout: &mut Layout,
        findings: &mut Findings,
    ) -> Result<Self> {
        if layout.design().sheet.is_some() {
            return Err(Error::usage(phrase!(
                "letters need a template without a [sheet]"
            )));
        }

        let directory = Directory::of(mailings, layout)?;
        let window = layout
            .template
            .address_region()
            .unwrap_or(layout.address_zone());
        let pile = Pile::read(job, file, window, mailings, &directory, findings)?;
        findings.extend(pile.stack.remarks());
        require_layers_in_one(&pile, layout)?;

        let choice = Choice::of(&pile, mailings, layout)?;
        match &choice {
            Some(choice) if job.template.is_none() => {
                *layout = choice.layout(layout)?;
                findings.push(chosen(choice).file(pile.stack.name()));
            }
            _ => check_window(&pile, choice.as_ref(), layout, findings)?,
        }

        let matchmaker = Matchmaker {
            pile: &pile,
            mailings,
            directory: &directory,
            layout,
            trusts_order: job.trusts_letter_order,
        };
        Ok(Self {
            pairing: matchmaker.pair(findings)?,
            pile,
            choice,
            trusts_order: job.trusts_letter_order,
            must_embed_fonts: job.output_profile.is_some(),
        })
    }

    /// An error for each letter that has no piece.
    pub fn strays(&self) -> &[Finding] {
        &self.pairing.strays
    }

    pub fn source(&self) -> Source<'_> {
        Source {
            name: self.pile.stack.name().into(),
            pdf: self.pile.stack.source(),
        }
    }

    pub fn pages(&self) -> LetterPages<'_> {
        LetterPages {
            pdf: self.pile.stack.source(),
        }
    }

    pub fn stack(&self) -> &PdfStack {
        &self.pile.stack
    }

    /// The pages of the letter of the piece at `rank`. One that has none never passes its check,
    /// but a plan may be made before that.
    pub fn pages_of(&self, rank: usize) -> Range<usize> {
        match self.pairing.partners[rank] {
            Partner::Letter(letter) => self.pile.letters[letter as usize].pages.clone(),
            Partner::Missing | Partner::OtherName(_) | Partner::Unsure(_) => 0..1,
        }
    }

    /// Whether `piece` has a letter that can be copied, and whose first page can take `label`.
    pub fn check(
        &self,
        rank: usize,
        piece: &Piece<'_>,
        reader: &mut PageReader<'_>,
        layout: &Layout,
        label: &mut Label,
    ) -> Vec<Finding> {
        let address = || {
            layout
                .address_lines(piece)
                .iter()
                .collect::<Vec<_>>()
                .join(", ")
        };
        let (why, letter) = match self.pairing.partners[rank] {
            Partner::Letter(letter) => {
                let mut findings = self.check_letter(letter as usize, reader, layout, label);
                findings.extend(self.other_spelling(letter as usize, piece, address));
                return findings.into_iter().map(|it| it.item(piece.seq)).collect();
            }
            Partner::Missing => {
                let finding = Finding::of(&kind::PIECE_WITHOUT_LETTER).quoting(&address());
                return vec![piece.locate(finding)];
            }
            Partner::OtherName(letter) => (&kind::LETTER_TO_OTHER_NAME, letter),
            Partner::Unsure(letter) => (&kind::LETTER_OF_PIECE_UNSURE, letter),
        };

        let finding = self.pile.quote(letter as usize, Finding::of(why));
        vec![
            finding
                .item(piece.seq)
                .limit(format_args!("\"{}\"", address())),
        ]
    }

    /// Warns if the name of the letter is not quite that of its `piece`, which has this `address`.
    fn other_spelling(
        &self,
        letter: usize,
        piece: &Piece<'_>,
        address: impl Fn() -> String,
    ) -> Option<Finding> {
        let shown = self.pile.letters[letter].address.as_ref()?;
        if agreement(shown, piece) == Agreement::Same {
            return None;
        }
        let finding = self
            .pile
            .quote(letter, Finding::of(&kind::LETTER_NAME_SHORTENED));
        Some(finding.limit(format_args!("\"{}\"", address())))
    }

    fn check_letter(
        &self,
        index: usize,
        reader: &mut PageReader<'_>,
        layout: &Layout,
        label: &mut Label,
    ) -> Vec<Finding> {
        let letter = &self.pile.letters[index];
        let stack = &self.pile.stack;
        let first_page = FirstPage {
            page: letter.pages.start,
            address: letter
                .address
                .as_ref()
                .filter(|it| is_meant_for(layout.address_zone(), it.rect())),
            layout,
            trusts_ink: self.trusts_order,
        };

        let mut of_first = first_page.check(reader, label);
        of_first.extend(reader.unseen_text(first_page.page));
        let located =
            |finding| stack.locate(first_page.page, self.naming_template(finding, layout));
        let mut findings: Vec<Finding> = of_first.into_iter().map(located).collect();

        for page in letter.pages.clone() {
            let mut of_page = Vec::from_iter(reader.unstampable(page));
            if self.must_embed_fonts {
                of_page.extend(reader.unembedded_fonts(page));
            }
            findings.extend(of_page.into_iter().map(|it| stack.locate(page, it)));
        }
        findings
    }

    /// Fills in the built-in template that would not give `finding`.
    fn naming_template(&self, finding: Finding, layout: &Layout) -> Finding {
        let side = match &self.choice {
            Some(choice) => choice.side,
            None => Side::of(layout.address_zone()),
        };
        let name = match &self.choice {
            _ if finding.is(&kind::STAMP_WITHOUT_ADDRESS) => side.template(Manner::Print),
            _ if finding.is(&kind::CONTENT_BESIDE_COVER) => side.template(Manner::Clear),
            _ if finding.is(&kind::CONTENT_ABOVE_ADDRESS) => side.template(Manner::Clear),
            _ if finding.is(&kind::COVER_CUTS_CONTENT) => side.template(Manner::Clear),
            Some(choice) if finding.is(&kind::LETTER_HAS_OWN_ADDRESS) => choice.name(),
            Some(choice) => choice.covering(),
            None => side.template(Manner::Cover),
        };
        finding.with("template", name)
    }
}

fn chosen(choice: &Choice) -> Finding {
    let finding = Finding::of(match choice.manner {
        Manner::Print | Manner::Stamp => &kind::TEMPLATE_CHOSEN_STAMP,
        Manner::Cover | Manner::Clear => &kind::TEMPLATE_CHOSEN_COVER,
    });
    finding.with("template", choice.name())
}

/// A template that prints the address still makes right pieces of letters that have theirs
/// elsewhere, though that is seldom meant if they have it at the other window.
fn check_window(
    pile: &Pile,
    choice: Option<&Choice>,
    layout: &Layout,
    findings: &mut Findings,
) -> Result<()> {
    let mut addresses = pile.letters.iter().filter_map(|it| it.address.as_ref());
    let is_beside = !addresses.any(|it| is_meant_for(layout.address_zone(), it.rect()));
    let Some(choice) = choice.filter(|_| is_beside) else {
        return Ok(());
    };

    let finding = Finding::of(&kind::ADDRESSES_BESIDE_WINDOW)
        .with("template", choice.name())
        .file(pile.stack.name());
    if layout.addressing() != Addressing::Prints {
        return Err(finding.into());
    }
    findings.push(finding.at_most(Severity::Warning));
    Ok(())
}

/// A PDF has one list of layers, and the two could not be told apart in it.
fn require_layers_in_one(pile: &Pile, layout: &Layout) -> Result<()> {
    let artwork = layout.template.artwork();
    if has_layers(pile.stack.source()) && artwork.is_some_and(|it| has_layers(it.pdf())) {
        let finding = Finding::of(&kind::LAYERS_IN_BOTH);
        return Err(finding.file(pile.stack.name()).into());
    }
    Ok(())
}
