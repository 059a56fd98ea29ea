//! Findings about drawing ZPL as a printer would.

use crate::finding::definition::kinds;

kinds! {
    // Commands that are refused.
    ZPL_UCC_CHECK_DIGIT: Error, ZplUnsupported,
        "the label has a command that cannot be drawn",
        limit: "no UCC check digit",
        remedy: "print the label and verify a scan of it";
    ZPL_HALF_DENSITY: Error, ZplUnsupported,
        "the label has a command that cannot be drawn",
        limit: "full density",
        remedy: "print the label and verify a scan of it";
    ZPL_SERIAL_NUMBER_OR_PREFIX: Error, ZplUnsupported,
        "the label has a command that cannot be drawn",
        limit: "no serial numbers and no other command prefix",
        remedy: "print the label and verify a scan of it";
    ZPL_PARAMETER_TOO_LARGE: Error, ZplUnsupported,
        "the label has a command that cannot be drawn",
        remedy: "print the label and verify a scan of it";
    ZPL_LETTERS_AMONG_PAIRS: Error, ZplUnsupported,
        "the label has a command that cannot be drawn",
        limit: "only digits after >; >5 >9 and >7",
        remedy: "a printer drops the other characters; write >:JJBEA>5 and the number";

    // Labels that would take too much memory or time.
    ZPL_FIELDS_TOO_LARGE: Error, Limit,
        "the label holds too much to be drawn",
        limit: "256 MiB of fields",
        remedy: "print the label and verify a scan of it";
    ZPL_STORE_TOO_LARGE: Error, Limit,
        "the label holds too much to be drawn",
        limit: "256 MiB of stored graphics and formats",
        remedy: "print the label and verify a scan of it";
    ZPL_TOO_MUCH_PAINTING: Error, Limit,
        "the label holds too much to be drawn",
        remedy: "print the label and verify a scan of it";

    // What the file does not say.
    ZPL_SIZE_UNKNOWN: Warning, LabelSize,
        "the label's size is unknown, so its far edges were not checked",
        remedy: "set it with ^PW and ^LL";
    ZPL_UNKNOWN_INK: Warning, NotJudged,
        "ink that cannot be drawn may be on or near the barcode",
        remedy: "print the label and verify a scan of it, or put stored graphics and formats in the file";
}
