//! The flags of every command that finds the letters in a PDF.

use mailid::{AddressRegion, LetterOptions, PagesPerPiece, RepeatedAddress};

use super::given::Given;
use super::setup::parsed;

#[derive(clap::Args)]
#[command(next_help_heading = "Letters")]
pub struct LetterArgs {
    /// The pages of each letter; auto finds where each starts, and file makes each PDF one letter [default: auto; with --letters 1 if the pages are as many as the pieces, or show no address]
    #[arg(long, value_name = "N|auto|file", value_parser = parsed::<PagesPerPiece>)]
    pages_per_piece: Option<PagesPerPiece>,
    /// Start a letter at each page with this text, such as "page 1 of"; repeat it for other languages
    #[arg(long, value_name = "TEXT")]
    first_page_text: Vec<String>,
    /// Where the address stands, in mm from the top left [default: the template's, else it is looked for]
    #[arg(long, value_name = "X,Y,WIDTH,HEIGHT", value_parser = parsed::<AddressRegion>)]
    address_region: Option<AddressRegion>,
    /// What a page is that repeats the address before it, where no page counter tells
    #[arg(long, value_name = "same-letter|new-letter", value_parser = parsed::<RepeatedAddress>)]
    repeated_address: Option<RepeatedAddress>,
    /// These pages start a letter, whatever they show, such as 7,12
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    first_pages: Vec<usize>,
    /// These pages start no letter, whatever they show
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    later_pages: Vec<usize>,
    /// Take no text, such as 2/3, for a page counter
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
