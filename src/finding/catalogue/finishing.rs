//! Findings about sheets of paper: their sides, their inserter marks and their weight.

use crate::finding::definition::kinds;

kinds! {
    // Sides and sheets.
    SIDES_UNSETTLED: Error, PdfDuplex,
        "the PDF asks for printing on both sides, and the inserter's marks depend on that",
        remedy: "give --duplex to print on both sides, or --simplex to print on one";
    BACK_OF_OTHER_SIZE: Error, PageSize,
        "the back of a sheet is not of the size of its front",
        remedy: "start that page on a new sheet by putting a blank page before it, or print with --simplex";
    MARKED_PAGE_OF_OTHER_SIZE: Error, PageSize,
        "a page for the inserter is not of the template's size and direction",
        remedy: "turn or resize the page; or leave the letter out with --skip-invalid and print it with --inserter none";
    NO_LETTER_OF_SUCH_SHEETS: Error, NoPieces,
        "no letter has the sheets that --sheets asks for",
        remedy: "this run is not needed; the limit shows the sheets that the letters have";

    // Marks.
    TOO_MANY_SHEETS: Error, InserterLimit,
        "the letter has more sheets than the inserter's profile allows",
        remedy: "print the thin letters with --sheets, and the thick ones in a run with --inserter none";
    POSITION_TOO_LONG: Error, InserterLimit,
        "the piece's position does not fit its field of the Data Matrix",
        remedy: "give that field more digits in the inserter's profile";
    MATRIX_NOT_ENCODED: Error, InserterLimit,
        "the fields do not fit a Data Matrix",
        remedy: "shorten the fields in the inserter's profile";
    MARKS_UNPRINTABLE: Error, InserterPlace,
        "the inserter's marks lie outside what the printer can print",
        remedy: "move them with x and y in the inserter's profile";
    MARKS_IN_WINDOW: Error, InserterPlace,
        "the inserter's marks can show in the envelope's window",
        remedy: "move them with x and y in the inserter's profile";
    TEMPLATE_NEAR_MARKS: Error, InserterZone,
        "the template prints too near the inserter's marks",
        remedy: "move the marks with x and y in the inserter's profile, or change the template";
    ARTWORK_NEAR_MARKS: Error, InserterZone,
        "the artwork has ink in the clear zone of the inserter's marks",
        remedy: "clear that area, or move the marks with x and y in the inserter's profile";
    LETTER_NEAR_MARKS: Error, InserterZone,
        "the letter has ink in the clear zone of the inserter's marks",
        remedy: "clear that area, or move the marks with x and y in the inserter's profile";
    LETTER_BEHIND_MARKS: Error, InserterZone,
        "the back of a sheet has ink behind the inserter's marks",
        remedy: "clear that area or move the marks; if your paper lets nothing show through, set clear_back = false in the inserter's profile";

    // Weights.
    MANIFEST_WITHOUT_SHEETS: Error, ManifestSheets,
        "the manifest does not say how many sheets a piece has",
        remedy: "name the manifest of a run with --letters, or give --weight in place of it";
    MANIFEST_SHEETS_DIFFER: Error, ManifestSheets,
        "a piece is listed twice, with different numbers of sheets",
        remedy: "name only the manifests of what you deposit, and reprint with the same --duplex";
    MANIFEST_OF_OTHER_MAILING: Error, ManifestSheets,
        "the manifest lists no piece of this mailing",
        remedy: "name the manifest that was written when this mailing was printed";
    PIECES_NOT_IN_MANIFEST: Warning, ManifestSheets,
        "the manifests list fewer pieces than the mailing has, and only those are announced",
        remedy: "if the others go too, add a --manifest for each other run, such as that of the thick letters";
    HEAVY_FOR_SMALL_FORMAT: Warning, PieceWeight,
        "a piece is too heavy for the Small format that its mailing announces",
        remedy: "print the thick letters apart with --sheets, and ask bpost how to deposit them";
    HEAVY_FOR_A_LETTER: Error, PieceWeight,
        "a piece is so heavy that bpost takes it for a parcel",
        remedy: "print the other letters with --sheets, and name only the manifest of that run";
}
