//! Findings about what bpost's schema and guide ask of a request.

use crate::finding::definition::kinds;

kinds! {
    ENCODING_NOT_AS_LABELLED: Error, Encoding,
        "the file is not in the encoding that bpost will read it in",
        remedy: "save it as ISO-8859-1 and, in XML, declare that; `mailid number` writes it so";
    MALFORMED_XML_DECLARATION: Error, Mid(2040),
        "the XML declaration is malformed, or not the very start of the file",
        limit: r#"<?xml version="1.0" encoding="ISO-8859-1"?>"#,
        remedy: "correct it, and remove all that stands before it";
    REFUSED_RECORD: Error, Mid(2040),
        "a record stands twice, or where bpost does not take it",
        remedy: "move or remove it";
    REPEATED_KEY: Error, Mid(2040),
        "two records have the same value where each needs its own",
        remedy: "change or remove one of them";
    STRAY_TEXT: Error, Mid(2040),
        "text stands where bpost takes none",
        remedy: "remove it";

    SMALL_ROUND_AND_SEQUENCE: Error, RoundSequenceSize,
        "Round & Sequence is for Large pieces only",
        remedy: "give --size large, or do without Round & Sequence";
    DELIVERY_FAR_AHEAD: Warning, DeliveryDate,
        "the delivery is further ahead than bpost keeps an upload",
        remedy: "upload the file in the last 30 days before the delivery";
    PRESORT_NOT_YET_VALID: Error, Mid(3020),
        "the pre-sorting codes are not yet valid on the day of the delivery",
        remedy: "use bpost's file with the codes of that day, or give a later --delivery";
    BAR_IN_CELL: Error, Mpw(9048),
        "bpost's Address File Tool takes no | in a cell",
        remedy: "change the value, or write XML or TXT";
}
