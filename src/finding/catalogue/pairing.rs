//! Findings about which letter is which piece's, and about a letter's own address under our block.

use crate::finding::definition::kinds;

kinds! {
    // How the letters were paired.
    LETTERS_BY_POSITION: Note, LetterOrder,
        "letters that show no address of their own are paired with the pieces by position",
        remedy: "see to it that they are in the order of the request";
    LETTERS_BY_TRUST: Warning, LetterOrder,
        "a letter whose address is not confirmed is paired by position",
        remedy: "compare some of these letters with the manifest";
    LETTERS_IN_OTHER_ORDER: Note, LetterOrder,
        "the letters are in another order than the request, and are paired by address";
    LETTER_NAME_SHORTENED: Warning, LetterName,
        "a letter and its piece have one address, and one of them has only part of the name",
        remedy: "see that they are to the same person";
    LETTERS_OF_OTHER_MAILING: Note, LetterOrder,
        "letters of the request's other mailings are left out";

    // Letters and pieces that stay alone.
    LETTER_WITHOUT_PIECE: Error, LetterUnpaired,
        "no piece has the address of this letter",
        remedy: "use the request that was made from these letters; --skip-invalid prints the others without it";
    LETTER_NOT_PLACED: Error, LetterUnpaired,
        "none of the pieces to this letter's address is certain to be its own",
        remedy: "make one letter for each piece, in request order; --skip-invalid prints the others";
    LETTER_NOT_NUMBERED: Error, LetterUnpaired,
        "no piece has this letter's address and place, as when it is left out at numbering",
        remedy: "--skip-invalid prints the others without it; unless it is a copy of another letter, correct it and send it with another mailing";
    LETTER_BARE_AMONG_ADDRESSED: Error, LetterUnpaired,
        "this letter shows no address, though others do",
        remedy: "if it is a later page of a letter, give --pages-per-piece auto; if all letters are in request order, --trust-order pairs it by position";
    PIECE_WITHOUT_LETTER: Error, LetterUnpaired,
        "no letter shows the address of this piece",
        remedy: "add its letter, or correct the address in the letter or in the request";
    LETTER_TO_OTHER_NAME: Error, LetterUnpaired,
        "the letter to this piece's address shows another name",
        remedy: "correct the name in the letter or in the request";
    LETTER_OF_PIECE_UNSURE: Error, LetterOrder,
        "several letters show the address of this piece, and their order does not tell which is its own",
        remedy: "make one letter for each piece, in request order and with the name as the request has it, or number the PDF of letters itself";
    LETTERS_UNREADABLE: Error, LetterOrder,
        "the letter's address cannot be read, so nothing shows that it is this piece's",
        remedy: "make the PDF with its addresses as text; if all letters are in request order, --trust-order pairs them by position";

    // The template.
    TEMPLATE_CHOSEN_STAMP: Note, LetterTemplate,
        "the letters have their own address with room above it, so template {template} is used",
        remedy: "if your envelope's window is another, give --template";
    TEMPLATE_CHOSEN_COVER: Note, LetterTemplate,
        "the letters' own address does not suit the barcode or the window, so template {template} covers it and sets it anew",
        remedy: "look at a proof; if your envelope's window is another, give --template";
    ADDRESSES_BESIDE_WINDOW: Error, LetterTemplate,
        "the letters have their address outside the template's window",
        remedy: "use --template {template}, or one with the window of your envelope";
    COVER_WITHOUT_LETTERS: Warning, LetterTemplate,
        "the template covers a letter's address, and the job has no letters",
        remedy: "name them with --letters, or choose another --template";
    LETTER_HAS_OWN_ADDRESS: Error, Overlap,
        "the template prints an address where the letter has its own",
        remedy: "use --template {template}; in a template of your own, set address.cover = \"address\" or address.print = false";
    STAMP_WITHOUT_ADDRESS: Error, LetterTemplate,
        "neither the letter nor the template has an address in the window",
        remedy: "use a template that prints the address, such as {template}";

    // A letter's own address, held to the rules.
    NO_ROOM_FOR_BARCODE: Error, QuietZone,
        "the letter's address leaves no room for the barcode above it",
        remedy: "use --template {template}, which covers the address and sets it anew; in a template of your own, set address.cover = \"address\"";
    CONTENT_ABOVE_ADDRESS: Error, QuietZone,
        "besides its address, the letter has ink where the barcode must stand free",
        remedy: "use --template {template}, which hides all behind the window, or move the block in a copy of the template";
    OWN_ADDRESS_HIDDEN: Error, Window,
        "the envelope can hide part of the letter's address when the contents slide",
        remedy: "use --template {template}, which covers the address and sets it anew, or use a larger window";
    OWN_ADDRESS_FAR_BELOW: Warning, AddressDistance,
        "the letter's address is too far below the barcode",
        remedy: "raise block.y in a copy of the template, or use --template {template}";
    OWN_ADDRESS_TOO_LARGE: Warning, AddressBox,
        "the letter's address is larger than bpost's address box",
        remedy: "use --template {template}, which sets the address anew";
    OWN_ADDRESS_LOW: Warning, AddressMargin,
        "the letter's address is too near the envelope's bottom edge",
        remedy: "use --template {template}, which sets the address anew";
    OWN_ADDRESS_FAR_RIGHT: Warning, AddressMargin,
        "the letter's address is too near the envelope's right edge",
        remedy: "use --template {template}, which sets the address anew";
    OWN_ADDRESS_TYPE: Warning, AddressType,
        "the letter's address is not in the type size that bpost prefers",
        remedy: "use --template {template}, which sets the address anew";

    // Covering it.
    COVER_CUTS_CONTENT: Error, Cover,
        "the cover would cut through other content of the letter",
        remedy: "move that content away; if it lies wholly behind the window, use --template {template}, which hides all of it";
    WINDOW_COVER_CUTS_CONTENT: Error, Cover,
        "content of the letter crosses the edge of the window, where the cover would cut through it",
        remedy: "move that content away, or change the window in a copy of the template";
    CONTENT_BESIDE_COVER: Error, Overlap,
        "besides its address, the letter has ink where the barcode or the address must stand free",
        remedy: "use --template {template}, which hides all behind the window, or move the block in a copy of the template";
    COVER_ON_TINT: Warning, Cover,
        "the cover leaves a blank patch in a tint or watermark of the letter",
        remedy: "look at a proof";
    COVER_HIDES_TEXT: Warning, Cover,
        "the cover hides text besides the address",
        remedy: "look at a proof; a sender's address must then stand on the envelope";
    COVER_HIDES_LARGE_TEXT: Warning, Cover,
        "the cover hides text in type as large as the address's, which may be part of it",
        remedy: "if it must show, add it to the request or move it in the letter";
    COVER_HIDES_INK: Warning, Cover,
        "the cover hides a line or picture besides the address",
        remedy: "look at a proof";
    COVERED_LINE_NOT_SET: Warning, Cover,
        "a line of the letter's address is covered, and the piece's address does not have all of it",
        remedy: "if it must show, add it to the request";
}
