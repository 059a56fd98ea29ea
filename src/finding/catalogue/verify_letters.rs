//! Findings about whether printed letters are whole, and under their own numbers.

use crate::finding::definition::kinds;

kinds! {
    // What the pages say of themselves.
    PAGE_OF_NO_LETTER: Error, NoBarcode,
        "the page belongs to no letter: no MAIL ID barcode goes with it in its file or bundle",
        remedy: "look for a first page that is lost or has no barcode, and print that letter again; if address sheets come last, give the manifest or --address-last";
    WINDOW_SHOWS_OTHER_RECIPIENT: Error, WrongAddress,
        "the address beside the barcode is that of another piece",
        remedy: "check how the print program pairs numbers with addresses";
    OTHER_LETTER_STARTS_INSIDE: Error, StrayPage,
        "a later page of a letter has another piece's address in the window, and no barcode",
        remedy: "print both letters again: one would leave in the other's envelope";
    PAGE_NAMES_OTHER_RECIPIENT: Warning, StrayPage,
        "a later page of a letter shows the name and address of another piece",
        remedy: "look at the page, or give --letters to have it compared";
    PAGE_CAPTIONED_AS_OTHER_LETTER: Error, StrayPage,
        "the words beside the page counter are those of another letter",
        remedy: "look for pages that changed places, and print both letters again";
    PAGE_REPEATED: Warning, StrayPage,
        "a page has the same text as the one before it",
        remedy: "look whether it is there twice, or give --letters to have it compared";
    PAGE_COUNTER_JUMPS: Error, LetterBroken,
        "the page counter does not follow from the pages before it",
        remedy: "look for a lost, doubled or misplaced page, and print the letter again";
    PAGE_COUNTER_ENDS_EARLY: Error, LetterBroken,
        "the letter ends before the last page that its counter announces",
        remedy: "print the letter again";
    PAGE_AFTER_LAST_COUNTED: Warning, StrayPage,
        "a letter goes on after the last page that its counter announces",
        remedy: "look whether the page is an enclosure, or give --letters to have it compared";
    LETTER_ENDS_ON_FRONT: Error, LetterBroken,
        "the letter ends on the front of a sheet, so what follows prints on its back",
        remedy: "look for a lost or added page, or print with --duplex";
    LETTER_STARTS_ON_BACK: Error, LetterBroken,
        "the letter starts on the back of a sheet",
        remedy: "look for a lost or added page before it, such as a banner page";
    PAGE_ON_OTHER_SIDE: Error, LetterBroken,
        "a blank page was added or lost before this one, so it is not where the source has it",
        remedy: "print the letter again";

    // The manifest.
    LETTER_OF_OTHER_LENGTH: Error, LetterBroken,
        "the letter is not as long as the manifest says",
        remedy: "look for a lost or added page, and print the letter again";
    FILE_OF_OTHER_LENGTH: Error, PageCount,
        "the file is not as long as the manifest says",
        remedy: "verify it without --sample to find the lost or added page";

    // The source letters.
    PAGE_NOT_IN_SOURCE: Error, StrayPage,
        "the page is none of the source's pages",
        remedy: "take it out, or give the --letters that the run was printed from";
    OTHER_PAGE_THAN_IN_SOURCE: Error, LetterBroken,
        "the letter goes on with another page than in the source",
        remedy: "look for a lost, doubled or misplaced page, and print the letter again";
    PAGE_AFTER_END_OF_LETTER: Error, StrayPage,
        "the letter has a page after its last one in the source",
        remedy: "look for a doubled or misplaced page, and print the letter again";
    LETTER_LACKS_LAST_PAGES: Error, LetterBroken,
        "the letter ends sooner than in the source",
        remedy: "print the letter again";
    LETTER_PRINTED_TWICE: Error, Doubled,
        "a letter of the source is in the run more than once",
        remedy: "take the copy out, and look whose letter it replaces";
    ORIGINAL_TO_OTHER_RECIPIENT: Error, WrongAddress,
        "in the source, the letter is addressed to another piece's recipient",
        remedy: "do not send it; check how the print program pairs numbers with letters";
    ORIGINAL_TO_UNKNOWN_ADDRESS: Warning, WrongAddress,
        "in the source, the letter's address is not spelt as any in the mailing",
        remedy: "look whether it is the barcode's address";
    ORIGINAL_OF_OTHER_ITEM: Error, WrongAddress,
        "the letter has no address of its own, and its place in the source is that of another item",
        remedy: "do not send it; check how the print program pairs numbers with letters";
    ORIGINAL_NOT_PRINTED: Error, Missing,
        "pages of the source, from this one on, are not in the run",
        remedy: "print their letter again; for a partial run, verify --against its manifest";
    ORIGINAL_OUTSIDE_MAILING: Warning, Missing,
        "a letter of the source is neither in the run nor in the mailing",
        remedy: "send it in another way, if it was left out on purpose";
    SOURCE_PARTLY_COMPARED: Note, LetterEvidence,
        "pages of the source were not compared: the run may be a part of it, a sample or a scan";

    // The evidence.
    ADDRESS_SHEETS_LAST: Note, LetterEvidence,
        "each letter's sheets run from last to first, so that its address sheet comes last";
    WHOLE_BY_SOURCE: Note, LetterEvidence,
        "letters have every page of their source, once and in order";
    WHOLE_BY_MANIFEST: Note, LetterEvidence,
        "letters are as long as the manifest says";
    WHOLE_BY_COUNTERS: Note, LetterEvidence,
        "letters have page counters that run from first to last";
    NOT_KNOWN_TO_BE_WHOLE: Warning, LetterEvidence,
        "nothing shows whether letters are whole",
        remedy: "give the source as --letters, or the manifest after --against";
}
