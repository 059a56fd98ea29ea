//! Which built-in template suits letters that have their own address.

use super::first_page::FirstPage;
use super::pile::Pile;
use super::windows::{Manner, Side};
use crate::finding::{Finding, Result};
use crate::layout::template::Template;
use crate::layout::{Label, Layout};
use crate::mailing::Reader;
use crate::mailing::number::MailId;
use crate::print::mailings::Mailings;
use crate::support::units::Rect;

/// So many letters are tried, besides those whose address reaches furthest.
const SAMPLE: usize = 12;
/// The usual length of a piece number, for a mailing that has none yet.
const STAND_IN_DIGITS: u32 = 7;

pub(super) struct Choice {
    pub side: Side,
    pub manner: Manner,
}

impl Choice {
    /// The template that changes the letters least, if they have their addresses at a window.
    /// `layout` gives the printer.
    pub fn of(pile: &Pile, mailings: &Mailings, layout: &Layout) -> Result<Option<Self>> {
        let addresses = pile.addresses_at_windows();
        let Some(&(_, first)) = addresses.first() else {
            return Ok(None);
        };
        let side = Side::of(first);
        let sample = sample(&addresses);

        for manner in [Manner::Stamp, Manner::Cover, Manner::Clear] {
            let choice = Self { side, manner };
            if suits(&choice.layout(layout)?, pile, &sample, mailings)? {
                return Ok(Some(choice));
            }
        }

        // Its findings say best what is in the way.
        let manner = Manner::Cover;
        Ok(Some(Self { side, manner }))
    }

    pub fn name(&self) -> String {
        self.side.template(self.manner)
    }

    /// The one to name where a template that covers is asked for.
    pub fn covering(&self) -> String {
        match self.manner {
            Manner::Clear => self.name(),
            _ => self.side.template(Manner::Cover),
        }
    }

    /// On the printer of `other`.
    pub fn layout(&self, other: &Layout) -> Result<Layout> {
        let (layout, _) = Layout::new(Template::load(self.name())?, other.printer.clone())?;
        Ok(layout)
    }
}

fn sample(addresses: &[(usize, Rect<f64>)]) -> Vec<usize> {
    let reaches: [fn(Rect<f64>) -> f64; 4] =
        [|it| -it.top, |it| it.bottom, |it| -it.left, |it| it.right];
    let furthest = reaches.into_iter().filter_map(|reach| {
        let all = addresses.iter();
        all.max_by(|(_, a), (_, b)| reach(*a).total_cmp(&reach(*b)))
    });

    let spread = addresses.iter().step_by(addresses.len().div_ceil(SAMPLE));
    let mut letters: Vec<usize> = furthest.chain(spread).map(|&(letter, _)| letter).collect();
    letters.sort_unstable();
    letters.dedup();
    letters
}

/// Whether each letter of the `sample` takes the block of the run's first piece.
fn suits(layout: &Layout, pile: &Pile, sample: &[usize], mailings: &Mailings) -> Result<bool> {
    let mut label = Label::default();
    let mut reader = Reader::default();
    let mut is_laid_out = false;
    for rank in 0..mailings.len() {
        let piece = mailings.piece(rank, &mut reader)?;
        let number = piece.number.unwrap_or(MailId::stand_in(STAND_IN_DIGITS));
        is_laid_out = layout.lay_out(&piece, number, &mut label).is_ok();
        if is_laid_out {
            break;
        }
    }

    let mut pages = pile.stack.reader();
    let mut takes_it = |&index: &usize| {
        let letter = &pile.letters[index];
        let first_page = FirstPage {
            page: letter.pages.start,
            address: letter.address.as_ref(),
            layout,
            trusts_ink: false,
        };
        !first_page
            .check(&mut pages, &mut label)
            .iter()
            .any(Finding::is_error)
    };
    Ok(is_laid_out && sample.iter().all(&mut takes_it))
}
