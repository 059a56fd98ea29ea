//! Findings about where the letters of a PDF start, and about reading their addresses.

use crate::finding::definition::kinds;

kinds! {
    // Where the addresses stand.
    ADDRESSES_FIT_TEMPLATE: Note, AddressRegion,
        "the addresses stand {left} to {right} mm from the left and {top} to {bottom} mm from the top; template {template} fits them";
    ADDRESSES_NEED_COVER: Note, AddressRegion,
        "the addresses stand {left} to {right} mm from the left and {top} to {bottom} mm from the top, which leaves no room in the window for them and the barcode; template {template} covers them and sets them anew";
    ADDRESSES_FIT_NO_TEMPLATE: Note, AddressRegion,
        "the addresses stand {left} to {right} mm from the left and {top} to {bottom} mm from the top, where no built-in template has its window",
        remedy: "to print, copy a4-window-right-cover and give it the measures of your page and envelope";
    ADDRESSES_IN_SEVERAL_PLACES: Error, AddressRegion,
        "the letters have addresses in several places, and any could be the recipient's",
        remedy: "give the right one's four figures to --address-region, or name a --template with that window";
    NO_ADDRESS_IN_LETTERS: Error, AddressRegion,
        "no recipient's address is found in the letters",
        remedy: "say where it stands with --address-region X,Y,WIDTH,HEIGHT or another --template; letters without an address need a list and --letters, with --first-page-text or a number for --pages-per-piece";
    SENDER_IN_REGION: Error, AddressRegion,
        "the region has the same address in every letter, so that is the sender's",
        remedy: "name the --template that has the recipient's; if all letters do go to this address, say where it stands with --address-region";
    ALL_TO_ONE_ADDRESS: Warning, AddressRegion,
        "all letters go to one address, although an address elsewhere on them changes",
        remedy: "make sure that this is not the sender's";
    ADDRESS_LEAVES_REGION: Warning, AddressRegion,
        "an address crosses the edge of its region; it is read whole, but may not show whole",
        remedy: "move it in the letter, or print with a template that covers it";
    TEXT_BESIDE_ADDRESS: Note, TextLeftOut,
        "text near the addresses is left out of them; each kind is shown once";

    // One letter's address.
    LETTER_IS_SCAN: Error, LetterScan,
        "the page is a scan or a picture, and mailid reads only text",
        remedy: "ask for the PDF from the program that made the letters; if the page is an enclosure, give --first-page-text or --later-pages";
    LETTER_FONT_UNMAPPED: Error, LetterFont,
        "the address is in a font without Unicode mapping, so its letters cannot be read",
        remedy: "save the PDF again with searchable text, such as PDF/A-2u; if the page is an enclosure, give --first-page-text or --later-pages";
    LETTER_ADDRESS_OVERPRINTED: Error, LetterAddress,
        "other text runs through the address",
        remedy: "correct the letter, and make the PDF again";
    LETTER_ADDRESS_INCOMPLETE: Error, LetterAddress,
        "the address of a letter lacks its street, or a last line with postcode and city",
        remedy: "correct the address, and make the PDF again";
    LETTER_WITH_TWO_ADDRESSES: Error, LetterAddress,
        "a page has two addresses in the region",
        remedy: "give an --address-region that holds only the recipient's";
    LETTER_WITHOUT_ADDRESS: Error, LetterAddress,
        "the first page of a letter has no address in the region",
        remedy: "correct the letter, or check --pages-per-piece and --first-page-text; letters for another window need a PDF of their own, and --skip-invalid leaves them out";
    LETTER_WITHOUT_NAME: Warning, LetterAddress,
        "the address of a letter has no name",
        remedy: "look at the page; if it has one, set it right above the street, in the same type";
    NAME_ABOVE_ADDRESS: Warning, LetterAddress,
        "a line right above an address is left out of it, but seems to hold a name",
        remedy: "if that is the addressee, give the name a line of its own in the letter";
    TEXT_TAKEN_FOR_BOX: Warning, LetterAddress,
        "text that stands apart behind a house number is read as part of the address",
        remedy: "if it is no box, move it away from the address in the letter";
    LETTER_WITH_UNMERGED_FIELD: Warning, LetterAddress,
        "the address of a letter has the name of a field instead of its text",
        remedy: "merge the letters again";

    // Where letters start.
    LETTERS_COUNTED: Note, LetterCount,
        "letters: {letters}; pages: {pages}";
    BLANK_PAGE_KEPT: Note, LetterCount,
        "a blank page stays with the letter before it";
    BLANK_BEFORE_FIRST_LETTER: Error, LetterStart,
        "a blank page comes before the first letter",
        remedy: "take it out of the PDF, or leave it out with --first-pages 1 and --skip-invalid";
    PAGE_BEFORE_FIRST_LETTER: Error, LetterStart,
        "a page comes before the first letter",
        remedy: "take it out of the PDF, or make it a letter with --first-pages 1; --skip-invalid leaves it out if it has no address";
    ADDRESS_REPEATED: Error, LetterStart,
        "a page repeats the address before it, and may be a later page or a second letter",
        remedy: "give --repeated-address same-letter or new-letter, --first-page-text with words that only first pages have, or a number for --pages-per-piece";
    ADDRESS_ON_UNCLEAR_PAGE: Error, LetterStart,
        "a page has another address, but by its look or its page counter it starts no letter",
        remedy: "a letter for another window needs a PDF of its own; otherwise give --first-page-text with words that only first pages have, or --pages-per-piece file for one PDF a letter, or name the page in --first-pages or --later-pages";
    PAGE_LIKE_FIRST_PAGE: Error, LetterStart,
        "a page seems to start a letter, but has no whole address",
        remedy: "correct the letter; or give --first-page-text with words that only first pages have, or name the page in --first-pages or --later-pages";
    LETTER_INSIDE_LETTER: Error, LetterStart,
        "a page inside a letter seems to start another",
        remedy: "give --pages-per-piece auto or one more --first-page-text, or name the page in --first-pages or --later-pages";
    PAGE_LISTS_OTHERS: Error, LetterStart,
        "a page lists the recipients of other letters, as a control list does",
        remedy: "take it out of the PDF, or name it in --first-pages and leave it out with --skip-invalid; if it is part of the letter, name its pages in --later-pages";
    PAGE_THAT_FEW_LETTERS_HAVE: Warning, LetterStart,
        "a page is added to a letter, although the other letters have no such page",
        remedy: "look at it; take a summary or control list out of the PDF, and name a page that belongs there in --later-pages";
    FIRST_PAGE_TEXT_ABSENT: Error, LetterStart,
        "no page has the text that starts a letter",
        remedy: "give --first-page-text whole words, as a first page has them";
    LETTER_PAGE_OUT_OF_TURN: Error, LetterPages,
        "by its page counter, a page does not follow the one before it",
        remedy: "correct --pages-per-piece, or give --first-page-text, such as \"page 1 of\"; if a page is lost, make the PDF again; if the letter is whole, give --first-pages or --ignore-counters";
    PAGE_COUNTED_IN_OTHER_LETTER: Error, LetterPages,
        "the number beside a page counter is that of another letter",
        remedy: "put the pages in order, and make the PDF again; if the letter is right, give --ignore-counters";
    LETTER_ENDS_EARLY: Error, LetterPages,
        "a letter has fewer pages than its page counter says",
        remedy: "correct --pages-per-piece, or give --first-page-text, such as \"page 1 of\"; if a page is lost, make the PDF again; if the letter is whole, give --first-pages or --ignore-counters";
    LETTER_SHORT_OF_PAGES: Error, LetterPages,
        "the last letter of a file has too few pages",
        remedy: "correct --pages-per-piece, or give it auto";

    // Letters as a list.
    SAME_LETTER_TWICE: Warning, SamePerson,
        "a letter has the same text as an earlier one, on every page",
        remedy: "to send it once, give --drop-duplicates to `mailid number`";
    LETTER_SHOWS_OLD_ADDRESS: Warning, LetterAddress,
        "bpost corrects an address, but the letter still shows the old one and will not print with the corrected list",
        remedy: "correct it in the program that made the letters and make the PDF again, or number the PDF as it is";
}
