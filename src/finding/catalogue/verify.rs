//! Findings about measuring printed pieces.

use crate::finding::definition::kinds;

kinds! {
    // What the run is compared with.
    NO_NUMBER_TO_LOOK_FOR: Error, NoNumber,
        "a piece has no number to look for",
        remedy: "give the response --against too, or the request that `mailid number` wrote";
    MANIFEST_NUMBER_NOT_IN_MAILING: Error, Manifest,
        "the manifest has a number that the mailing lacks",
        remedy: "give the files that the run was printed from";
    NUMBER_EXPECTED_TWICE: Error, Doubled,
        "the files after --against list a number twice",
        remedy: "give each manifest once, and each piece its own number";

    // The files to verify.
    UNVERIFIABLE_FILE: Error, FileKind,
        "the file is of no kind that can be verified",
        limit: "PDF, ZPL, PNG, JPEG, TIFF, or a hand scanner's log as text",
        remedy: "convert it; a request, response or manifest goes after --against";
    UNDECODABLE_FILE: Error, FileBroken,
        "the file is damaged, cut off or of a variant that cannot be read",
        remedy: "make or copy the file again, or save it in another format";
    SCAN_FILE_TOO_LARGE: Error, Limit,
        "the picture's file is too large",
        limit: "1 GiB",
        remedy: "crop it, or scan at 300 to 600 dpi";
    PIXELS_TOO_MANY_OR_NONE: Error, Limit,
        "the picture is too large, or empty",
        remedy: "crop it, or scan at 300 to 600 dpi";
    SCAN_STATES_OTHER_DPI: Warning, DpiUnused,
        "the file states another resolution than --dpi, and the file's counts",
        remedy: "if the file is wrong, correct or remove its resolution";

    // What a page cannot show.
    COARSE_SCAN: Warning, Resolution,
        "the resolution is too low to judge the limits to 0.1 mm",
        limit: "254 dpi or more",
        remedy: "scan at 300 dpi or, better, 600";
    BARS_IN_COARSE_LAYER: Warning, Resolution,
        "the scanner stored the barcode in the coarse layer of a compact PDF",
        limit: "254 dpi or more",
        remedy: "turn off the scanner's compact or high-compression PDF, or scan to TIFF";
    REFLECTANCE_NOT_JUDGED: Note, ReflectanceUnknown,
        "reflectance was not judged on pages of pure black and white; that takes a greyscale scan";
    ADDRESS_NOT_COMPARED: Note, AddressUnchecked,
        "addresses were not compared on pages that have no text";

    // Finding the barcodes.
    PAGE_WITHOUT_BARCODE: Error, NoBarcode,
        "the page has no readable MAIL ID barcode",
        remedy: "print it again; for letters give --pages-per-piece, for separator sheets --against the manifest";
    UNREADABLE_MAIL_ID: Error, Unreadable,
        "a barcode starts like a MAIL ID but cannot be read",
        remedy: "look for voids, smears or a cut-off end, and print the piece again";
    UNREADABLE_CODE_128: Warning, Unreadable,
        "a Code 128 barcode cannot be read, and may be a MAIL ID",
        remedy: "look at its start for voids, smears or a cut-off end";
    SECOND_BARCODE: Error, ExtraBarcode,
        "a piece has a second MAIL ID barcode",
        remedy: "look for pieces that ran together, or correct --envelope or --pages-per-piece";

    // What a barcode says.
    WRONG_CHECK_CHARACTER: Error, Checksum,
        "the barcode's check character is wrong",
        remedy: "correct the program or font that draws the barcode";
    BARCODE_IS_GS1: Error, Gs1128,
        "the barcode is GS1-128: it holds FNC1",
        remedy: "choose plain Code 128";
    MALFORMED_NUMBER_IN_BARCODE: Error, Mid(3015),
        "malformed MAIL ID number",
        remedy: "encode JJBEA in capitals and then the number, with nothing else";
    ODD_NUMBER_IN_BARCODE: Warning, Mid(3015),
        "the number's length does not match its format control code";

    // The address beside it.
    PAGE_LACKS_ADDRESS: Error, WrongAddress,
        "the page lacks its barcode's address",
        remedy: "check how the print program pairs numbers with addresses";
    ADDRESS_UNDER_OTHER_BARCODE: Error, AddressElsewhere,
        "a barcode's address stands under another barcode of the sheet",
        remedy: "look at the sheet: two labels may have exchanged barcodes";
    ADDRESS_UNDER_OTHER_NAME: Warning, WrongName,
        "a barcode's address stands under another name",
        remedy: "check how the print program pairs numbers with addresses";

    // Its measures. bpost's limits on them are among the rules.
    PARTLY_READABLE_BARCODE: Warning, PartlyReadable,
        "a barcode reads over only part of its height",
        remedy: "look for text, smears or voids on the bars";
    LOW_GRADE: Warning, Grade,
        "the estimated ISO/IEC 15416 grade is low",
        remedy: "look for voids, spots, ink spread or a blurred scan; confirm with a verifier";
    TOO_NEAR_LIMIT_TO_JUDGE: Warning, Undecided,
        "a value is too near its limit to be judged at this resolution",
        remedy: "scan at 600 dpi";

    // A page as a whole mail piece.
    PAGE_OF_NO_PIECE_SIZE: Error, PieceSize,
        "the piece is too small or too large for a letter",
        remedy: "crop a scan to the piece and check its resolution; leave out --envelope for labels and letters";
    PAGE_TAKEN_AS_UPRIGHT: Note, PieceAsItLies,
        "a Large piece may have a vertical barcode, so its page was taken to be upright";
    PAGE_TURNED_UPRIGHT: Note, PieceTurned,
        "the page was turned upright to judge the placement";

    // The run as a whole.
    NUMBER_READ_TWICE: Error, Doubled,
        "a number occurs more than once",
        remedy: "take the copies out: a number may be used once in 30 days";
    FOREIGN_NUMBER_READ: Error, Foreign,
        "a piece does not belong to this mailing",
        remedy: "take it out, or check the files after --against";
    PIECE_MISSING_FROM_RUN: Error, Missing,
        "a piece of the mailing was not found",
        remedy: "print it again; for a partial run, verify --against its manifest";
    PIECE_OUT_OF_ORDER: Error, OutOfOrder,
        "a piece is out of order",
        remedy: "move it; for a cut-stack or reversed run, give its manifest or --order";
    PAGES_MAKE_NO_WHOLE_PIECES: Error, PageCount,
        "the pages do not make whole pieces",
        remedy: "look for a lost or added page, or correct --pages-per-piece";
    RUN_WITHOUT_BARCODE: Error, NoBarcode,
        "no MAIL ID barcode was read at all",
        remedy: "check that the manifest belongs to these files";
    ONLY_SAMPLE_VERIFIED: Note, Sample,
        "only a sample was checked: pieces on other pages may be faulty, doubled or missing";
    PLACEMENT_NOT_VERIFIED: Note, PlacementUnchecked,
        "the placement was not checked; --envelope does that where a page is the whole piece";
}
