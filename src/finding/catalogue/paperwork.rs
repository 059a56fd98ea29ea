//! Findings about the paperwork of a deposit, and about the zones of a piece.

use crate::finding::definition::kinds;

kinds! {
    // The zones of a piece.
    INK_BELOW_ADDRESS: Warning, BelowAddress,
        "there is ink in the 30 mm below the address",
        remedy: "move it above the address or to its left";
    SENDER_LARGER_THAN_ADDRESS: Warning, SenderSize,
        "the sender is in larger type than the address",
        remedy: "set it smaller than the address at the top left, or put it on the back";

    // Tray and container labels.
    LABELS_WITHOUT_SORT_PLAN: Error, SortPlan,
        "tray and container labels are for mail that is sorted by sort plan",
        remedy: "give --sort pscode, with bpost's pre-sorting file among the files if the items have no psCode";
    LABELS_FOR_ROUND_AND_SEQUENCE: Error, SortPlan,
        "mailid has no tray or container label for Round & Sequence",
        remedy: "ask bpost for its label; --separators and --bundles show where each bundle begins";
    TEXT_TOO_LONG_FOR_LABEL: Error, LabelText,
        "a text is too long for the tray or container label",
        remedy: "shorten it, or write the labels as PDF, which has more room than ZPL; bpost asks 36 pt for the customer and the zone";
    UNPRINTABLE_LABEL_TEXT: Error, LabelText,
        "a character cannot be printed on a tray or container label",
        remedy: "correct or transliterate the text";
    LABEL_WITHOUT_DEPOSIT: Warning, LabelBlank,
        "the deposit number is not known, so the labels have a line to write it on",
        remedy: "give --deposit-number";
    LABEL_WITHOUT_ZONE: Warning, LabelBlank,
        "the zone of a sort plan is not known, so its labels have a line to write it on",
        remedy: "name bpost's pre-sorting file among the files";
    LABEL_WITHOUT_CENTRE: Warning, LabelBlank,
        "a pre-sorting code names no sorting centre, so its labels have a line to write it on",
        limit: "a code that starts with A, B, C, G or L",
        remedy: "name bpost's pre-sorting file among the files";
    TRAYS_WITHOUT_SORT_PLAN: Warning, SortPlan,
        "some pieces have no pre-sorting code, and get trays of their own",
        remedy: "ask bpost how to hand them in, or name its pre-sorting file among the files";

    // Certification.
    CERTIFICATION_OF_OTHER_MODE: Error, Certification,
        "CERTIFICATION sheets are for a request in mode C, whose mail bpost does not deliver",
        remedy: "leave out --certification, or write the request in mode C";
    FEW_PIECES_FOR_CERTIFICATION: Warning, Certification,
        "too few pieces are printed for a certification sample",
        remedy: "print a sample with more addresses";
}
