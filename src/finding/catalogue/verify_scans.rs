//! Findings about pieces on a scanner's glass, photographs, and the text around a barcode.

use crate::finding::definition::kinds;

kinds! {
    // The piece on the glass.
    PIECE_EDGES_UNSEEN: Error, PieceUnseen,
        "placement and skew were not judged: the piece's edges cannot be seen on the picture",
        remedy: "lay all of the piece on the glass, with a dark sheet behind it, or crop the picture to the piece";
    PIECE_CUT_BY_PICTURE: Error, PieceUnseen,
        "the placement was not judged: the piece touches the picture's border and is of no usual size, so part of it may be cut off",
        remedy: "lay it a finger's width from the edges of the glass, or give its size with --piece-size";
    PIECE_MAY_BE_BACKING: Error, PieceUnseen,
        "the placement was not judged: the edges that were found are dark, and may be those of a sheet behind the piece",
        remedy: "let the dark sheet cover the whole glass, or give the piece's size with --piece-size";
    PIECE_NOT_OF_STATED_SIZE: Error, PieceUnseen,
        "the placement was not judged: the edges that were found are not those of a piece of the given size",
        remedy: "lay the pieces a finger's width from each other and from the edges of the glass, or correct --piece-size";
    PIECE_OF_UNUSUAL_SIZE: Warning, PieceOdd,
        "the piece seems to be of no usual size; if that is not its true size, its margins are wrong",
        remedy: "give its size with --piece-size; lay pieces apart, and with their flaps closed";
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
