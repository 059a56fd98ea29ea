//! Findings about a print run.

use crate::finding::definition::kinds;

kinds! {
    // The run as a whole.
    RESPONSE_NEEDED: Error, ResponseNeeded,
        "bpost's response is needed to print this request",
        remedy: "upload the request, then name its response (2RS) beside it";
    MAILING_WITHOUT_NUMBERS: Error, Mid(3008),
        "the mailing has no MAIL ID numbers",
        remedy: "make them with `mailid number`; if bpost makes them, its response is needed beside the request";
    SPECIMEN_PROOF: Warning, Specimen,
        "the mailing has no MAIL ID numbers, so its proof is a specimen",
        remedy: "to print real pieces, make the numbers with `mailid number`, or name bpost's response if it makes them";
    TEMPLATE_OF_OTHER_FORMAT: Warning, Format,
        "the template's size is not the format that the request announces",
        remedy: "choose another --template, or correct the request";
    RESIDENT_FONT: Warning, AddressType,
        "the printer's resident font is bold and narrow, and its real widths are not checked",
        remedy: "check a printed label, or set zpl.resident_font = false";
    TOO_MANY_PDF_OBJECTS: Warning, PdfObjects,
        "the PDF has more objects than Acrobat and some RIPs open",
        remedy: "write several files with --split 1000000";
    STALE_PART: Warning, StaleFile,
        "a part of an earlier, longer run is still there",
        remedy: "remove it and those after it, or their pieces print twice";

    // Reprints.
    NOTHING_SCANNED: Error, NoPieces,
        "the file lists no barcode",
        remedy: "scan one on each line; if `verify --missing` wrote the file, there is nothing to reprint";
    FOREIGN_SCAN: Error, ForeignPiece,
        "a scanned barcode is not of this mailing",
        remedy: "`mailid ledger` finds the mailing of a barcode";

    // Letters and artwork.
    UNPROVEN_LETTER_ORDER: Error, LetterOrder,
        "the response's rows may not be in the order of the letters",
        remedy: "name the request beside the response";
    WRONG_LETTER_PAGE_COUNT: Error, LetterPages,
        "the letters' page count does not fit the mailing",
        remedy: "make one letter for each item, and correct --pages-per-piece; auto finds letters that show an address, and --first-page-text any others";
    REVERSED_LETTERS: Warning, ReverseLetters,
        "the letters are reversed, but not the pages in each",
        remedy: "give --duplex or --simplex as well, and the sheets of each letter are reversed too";
    LAYERS_IN_BOTH: Error, PdfLayers,
        "both the letters and the artwork have layers",
        remedy: "save the artwork without layers";
    LETTER_OF_OTHER_SIZE: Error, PageSize,
        "the letter is not of the template's size",
        remedy: "use a template of that size; pages are never scaled";
    ARTWORK_OF_OTHER_SIZE: Error, PageSize,
        "the artwork is not of the template's size",
        remedy: "use a template of that size; pages are never scaled";
    LETTER_UNDER_ADDRESS: Error, Overlap,
        "the letter has ink where the address block prints",
        remedy: "clear that area, or use a template with address.print = false if the page has its own address";
    ARTWORK_UNDER_ADDRESS: Error, Overlap,
        "the artwork has ink where the address block prints",
        remedy: "clear that area, or use a template with address.print = false if the page has its own address";
}
