//! The flags of every command that finds the letters in a PDF.

use mailid::{AddressRegion, LetterOptions, PagesPerPiece, RepeatedAddress};

use super::given::Given;
use super::setup::parsed;

#[derive(clap::Args)]
#[command(next_help_heading = "Letters")]
pub struct LetterArgs {
    /// How many pages each letter has: a number, auto to find where each starts, or file for one letter in each PDF [default: auto; with --letters, 1 if there is a page for each piece or no page shows an address]
    #[arg(long, value_name = "N|auto|file", value_parser = parsed::<PagesPerPiece>)]
    pages_per_piece: Option<PagesPerPiece>,
    /// Start a letter at each page with this text, such as "page 1 of"; repeat it for other languages
    #[arg(long, value_name = "TEXT")]
    first_page_text: Vec<String>,
    /// Where on the page to read the address, in mm from the top left corner [default: the template's window, else mailid looks for it]
    #[arg(long, value_name = "X,Y,WIDTH,HEIGHT", value_parser = parsed::<AddressRegion>)]
    address_region: Option<AddressRegion>,
    /// Whether a page with the same address as the page before, and no page number, continues that letter or starts another
    #[arg(long, value_name = "same-letter|new-letter", value_parser = parsed::<RepeatedAddress>)]
    repeated_address: Option<RepeatedAddress>,
    /// These pages of the PDF start a letter, whatever they show, such as 7,12
    #[arg(long, value_name = "PAGES", value_delimiter = ',')]
    first_pages: Vec<usize>,
    /// These pages of the PDF never start a letter, whatever they show
    #[arg(long, value_name = "PAGES", value_delimiter = ',')]
    later_pages: Vec<usize>,
    /// Do not read text such as 2/3 as "page 2 of 3"
    #[arg(long)]
    ignore_counters: bool,
}

impl LetterArgs {
    pub fn options(&self) -> LetterOptions {
        let options = LetterOptions::new()
            .given(self.pages_per_piece, LetterOptions::pages_per_piece)
            .given(self.address_region, LetterOptions::region)
            .given(self.repeated_address, LetterOptions::repeated_address)
            .ignore_counters(self.ignore_counters)
            .first_pages(self.first_pages.iter().copied())
            .later_pages(self.later_pages.iter().copied());
        let texts = self.first_page_text.iter();
        texts.fold(options, LetterOptions::first_page_text)
    }

    /// Whether any of these flags is given.
    pub fn are_given(&self) -> bool {
        self.pages_per_piece.is_some()
            || !self.first_page_text.is_empty()
            || self.address_region.is_some()
            || self.repeated_address.is_some()
            || self.ignore_counters
            || !self.first_pages.is_empty()
            || !self.later_pages.is_empty()
    }
}
