//! Findings about the Round & Sequence reference on a printed piece.

use crate::finding::definition::kinds;

kinds! {
    PIECE_LACKS_REFERENCE: Error, NoReference,
        "a piece lacks its Round & Sequence reference",
        remedy: "print the reference of the response above the address";
    PIECE_HAS_WRONG_REFERENCE: Error, WrongReference,
        "a piece's Round & Sequence reference is not the one that bpost gave",
        remedy: "print it whole, and from the response that belongs to this request";
    PIECE_HAS_REFERENCE_OF_OTHER: Error, WrongReference,
        "a piece has the Round & Sequence reference of the piece in brackets",
        remedy: "check how the print program pairs references with addresses: by seq, not by prtOrder";
    REFERENCE_NOT_COMPARED: Note, ReferenceUnchecked,
        "Round & Sequence references were not compared on pages that have no readable text";
}
