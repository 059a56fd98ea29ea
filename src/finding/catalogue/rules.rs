//! Findings about a measure that breaks one of bpost's limits.

use crate::finding::definition::kinds;

kinds! {
    // The barcode, its place and its print.
    MODULE: Error, Module,
        "the narrowest bar is too narrow or too wide",
        remedy: "choose a module that is a whole number of printer dots within the limit, and print at 100 %";
    BAR_HEIGHT: Error, BarHeight,
        "the bars are too short or too tall",
        remedy: "change the barcode's height";
    QUIET_ENDS: Error, QuietZone,
        "too little blank space left or right of the barcode",
        remedy: "move the barcode away from the edge or the other ink";
    QUIET_SIDES: Error, QuietZone,
        "too little blank space above or below the barcode",
        remedy: "move the barcode away from the edge or the other ink";
    BOTTOM_MARGIN: Error, BottomMargin,
        "the barcode is too near the bottom edge",
        remedy: "move the address block up";
    SIDE_MARGIN: Error, SideMargin,
        "the barcode is too near a side edge",
        remedy: "move the address block towards the middle";
    FRANKING_CLEARANCE: Error, FrankingZone,
        "the barcode reaches into the franking zone",
        remedy: "move the address block down or to the left";
    SKEW: Error, Skew,
        "the barcode is skewed",
        remedy: "align the feeder's guides or the label applicator";
    SMALL_DIRECTION: Error, Direction,
        "on a Small piece the barcode must run along the long bottom edge",
        remedy: "turn the address block, or mail the piece as Large";
    READABLE_SIZE: Error, ReadableText,
        "the readable text under the bars is too large",
        remedy: "lower readable.size, or leave the text out";
    WINDOW_CLEARANCE: Error, Window,
        "the envelope can hide part of the barcode, its quiet zone or the address when the contents slide",
        remedy: "move or narrow the address block, or use a larger window";
    BAR_REFLECTANCE: Error, BarReflectance,
        "the bars are too light",
        remedy: "print in solid black, with more toner, ink or heat";
    SPACE_REFLECTANCE: Error, SpaceReflectance,
        "the spaces are too dark",
        remedy: "use lighter paper or clearer film, or less ink";
    REFLECTANCE_DIFFERENCE: Error, ReflectanceDifference,
        "bars and spaces differ too little",
        remedy: "print darker bars on lighter paper";
    PRINT_CONTRAST: Error, PrintContrast,
        "the print contrast signal is too low",
        remedy: "print darker bars on lighter paper";

    // The sequence reference.
    REFERENCE_SIZE: Error, ReferenceSize,
        "the sequence reference is smaller than the address",
        remedy: "raise reference.size";
    REFERENCE_GAP: Error, ReferenceGap,
        "the sequence reference is too near the address",
        remedy: "raise reference.gap or barcode.gap";

    // The address.
    ADDRESS_WIDTH: Warning, AddressBox,
        "the address is wider than bpost's address box",
        remedy: "lower block.width";
    ADDRESS_HEIGHT: Warning, AddressBox,
        "the address is taller than bpost's address box",
        remedy: "lower block.height";
    ADDRESS_BOTTOM: Warning, AddressMargin,
        "the address is too near the bottom edge",
        remedy: "move the address block up, or lower block.height";
    ADDRESS_RIGHT: Warning, AddressMargin,
        "the address is too near the right edge",
        remedy: "move the address block left, or lower block.width";
    BARCODE_TO_ADDRESS: Warning, AddressDistance,
        "the barcode is too far above the address",
        remedy: "lower barcode.gap";
    ADDRESS_SIZE: Warning, AddressType,
        "the address is not in the type size that bpost prefers",
        remedy: "change address.size";

    // Limits that depend on the barcode or the class of the piece.
    LENGTH: Error, Length,
        "the barcode is too short or too long",
        remedy: "correct the module, and encode all digits in subset C or none";
    PIECE_SIZE: Error, PieceSize,
        "the piece is too small or too large for a letter",
        remedy: "use another envelope";
}
