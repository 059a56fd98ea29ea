//! Findings about pieces on a scanner's glass, photographs, and the text around a barcode.

use crate::finding::definition::kinds;

kinds! {
    // The piece on the glass.
    PIECE_EDGES_UNSEEN: Error, PieceUnseen,
        "placement and skew were not judged: the piece's edges cannot be seen on the picture",
        remedy: "scan with a dark sheet behind the piece and all of it on the glass, or crop the picture to the piece";
    PIECE_CUT_BY_PICTURE: Warning, PieceCut,
        "the piece touches the picture's border and is of no usual size, so part of it may be cut off",
        remedy: "lay it a finger's width from the edges of the glass";
    FOUND_PIECE_WITHOUT_BARCODE: Error, NoBarcode,
        "a piece on the scan has no readable MAIL ID barcode",
        remedy: "print it again, or turn it face down on the glass";

    // The picture's scale.
    DENSITY_IS_A_DEFAULT: Warning, ScaleUnknown,
        "lengths were not judged: the stated resolution looks like a camera's or a program's default",
        remedy: "scan the piece, or give the picture's true pixels per inch with --dpi";
    PHOTO_WITHOUT_SCALE: Warning, ScaleUnknown,
        "lengths were not judged: the picture states no resolution, and was read as a photograph",
        remedy: "scan the piece, or give the picture's true pixels per inch with --dpi";
    MODULE_BELIES_DENSITY: Warning, ScaleUnknown,
        "lengths were not judged: the picture has a camera's shape, and at its stated resolution the module is absurd",
        remedy: "scan the piece; or remove the picture's resolution and give the true one with --dpi";
    DEFAULT_DENSITY_REPLACED: Note, ScaleGiven,
        "the stated resolution looks like a camera's or a program's default, so --dpi counts";
    PLACEMENT_WITHOUT_SCALE: Error, PieceUnseen,
        "the placement was not judged: the picture has no true scale",
        remedy: "scan the piece or give --dpi; leave out --envelope to only read and reconcile it";
    PHOTO_REFLECTANCE_NOT_JUDGED: Note, ReflectanceUnknown,
        "reflectance and grade were not judged on photographs, whose light is unknown";

    // The text around the barcode.
    PIECE_MIRRORED: Error, Mirrored,
        "the piece is mirrored",
        remedy: "turn mirroring off in the printer's driver, or in the scanner or camera";
    BARCODE_UNDER_ADDRESS: Error, BarcodePosition,
        "the barcode stands under the address",
        remedy: "move the barcode above the address";
    BARCODE_UNDER_ADDRESS_OR_MIRRORED: Error, BarcodePosition,
        "the barcode stands under the address, or the piece is mirrored",
        remedy: "look at the piece: the barcode belongs above the address";
    READABLE_TEXT_SEEN_TOO_LARGE: Error, ReadableText,
        "the number under the bars is printed too large",
        remedy: "print it smaller, or leave it out";
}
