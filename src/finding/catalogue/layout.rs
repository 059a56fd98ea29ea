//! Findings about laying out a piece.

use crate::finding::definition::kinds;

kinds! {
    // The template on its printer.
    UNSUITABLE_ADDRESS_FONT: Warning, AddressType,
        "the address font is not of the kind that bpost prefers",
        limit: "sans serif, upright, not bold or narrow",
        remedy: "change fonts.regular";
    LABEL_PLACEMENT_UNKNOWN: Note, NotChecked,
        "the edges of the piece are unknown on a label, so placement is not checked",
        remedy: "stick it so that the barcode is 30 mm from the bottom, 15 mm from the sides and clear of the franking zone";
    PAGE_WIDER_THAN_PRINTER: Error, PrintWidth,
        "the page is wider than the printer prints",
        remedy: "use a narrower template, or a profile with your printer's print_width";

    // The barcode and the text.
    UNENCODABLE_BARCODE_TEXT: Error, BarcodeText,
        "Code 128 cannot hold this text",
        remedy: "shorten the text, or leave out accents and other letters beyond ASCII";
    BARCODE_WIDER_THAN_BLOCK: Error, BarcodeWidth,
        "the barcode is longer than the address block is wide",
        remedy: "widen the block, or use a smaller module or subset C; bars are never squeezed";
    MISSING_GLYPH: Error, MissingGlyph,
        "a character cannot be printed",
        remedy: "correct or transliterate the text, or name a font that has the character under [fonts]";
    ADDRESS_TALLER_THAN_BLOCK: Error, TooManyLines,
        "the address has too many lines for the block",
        remedy: "drop a line from the address, or use a taller block or a smaller address.min_size";
    LINE_WIDER_THAN_BLOCK: Error, LineTooLong,
        "a line is too long for the address block",
        remedy: "shorten it in the request, or use a wider block or a smaller address.min_size";
    ADDRESS_SHRUNK: Note, Shrunk,
        "an address is set smaller to fit";
    PLAIN_SEQUENCE_REFERENCE: Error, ReferenceStyle,
        "the sequence reference is neither bold nor underlined",
        remedy: "set reference.bold with a bold font, or reference.underline";

    // Where the ink lies.
    TEMPLATE_INK_IN_BLOCK: Error, Overlap,
        "text or a picture of the template runs into the address block",
        remedy: "move it, or the block";
    INK_OFF_PAGE: Error, OffPage,
        "ink falls outside the piece or the page",
        remedy: "move it inwards, or lessen the printer's offsets";
    INK_IN_UNPRINTABLE_MARGIN: Warning, UnprintableMargin,
        "ink lies in the margin that the printer cannot reach",
        remedy: "move it inwards";
}
