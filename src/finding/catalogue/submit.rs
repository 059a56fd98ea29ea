//! Findings about writing a request.

use crate::finding::definition::kinds;

kinds! {
    // Numbering.
    ANSWERS_NOT_COPIED: Warning, Answered,
        "bpost's answers in the list are not copied",
        remedy: "to print them, print the list itself";
    REPLACES_OTHER_VERSION: Warning, GenMid,
        "the file had other addresses under the same names, and bpost's response to those would fit these",
        remedy: "if the earlier file was sent, give this one another --mailing-ref and --file-ref";
    GEN_MID_DROPPED: Note, GenMid,
        "the request no longer asks bpost for numbers",
        remedy: "to leave them to bpost, give --gen-mid";
    GEN_MID_FOR_NUMBERED_LIST: Error, Mid(3012),
        "the list has numbers, and bpost is to make them",
        remedy: "to replace them, give --renumber";
    LIST_KEEPS_NUMBERS: Note, NumbersKept,
        "the list keeps the numbers that it has",
        remedy: "to replace them, give --renumber";
    PIECE_KEEPS_PRIORITY: Warning, PriorityKept,
        "a piece keeps the priority that it has",
        remedy: "empty its priority, for --priority to apply";
    TABLE_CANNOT_ASK: Warning, AddressesOnly,
        "a table cannot ask for Round & Sequence, for numbers, for pre-sorting codes or for a deposit",
        remedy: "choose that in bpost's upload form";

    // Address checks.
    ADDRESS_CHECK_UNANSWERED: Error, ResponseMismatch,
        "the response answers another request",
        remedy: "name the address check that was sent, or the list exactly as it was then";
    ADDRESS_CHECK_OF_OTHER_LIST: Error, ResponseMismatch,
        "the response answers another request",
        remedy: "name the address check exactly as it was sent";
    NUMBERED_BEFORE_CORRECTION: Warning, NumbersKept,
        "the list was numbered before it was corrected",
        remedy: "make new numbers with `mailid number --renumber`, and send bpost that file";
    PS_CODE_OF_OLD_POSTCODE: Warning, Mid(3020),
        "a corrected postcode may need another psCode",
        remedy: "fill it anew with `mailid number --presort`";

    // Deposits.
    DEPOSIT_EXCEEDS_FILES: Warning, DepositCount,
        "more pieces are announced than the files have",
        remedy: "bpost gives no price until it has an address for each piece";
    OPTION_EXCEEDS_DEPOSIT: Warning, DepositCount,
        "an option is for more pieces than the deposit has",
        remedy: "give its count anew with --option";
    DEPOSIT_TERM_LOST: Error, DepositTerms,
        "a weight is replaced, and its price or annex type would be lost",
        remedy: "write them in each new --part, as in 4000x75:2.10:B, or give --metering-price and --annex-type, empty for none";
    DEPOSIT_AFTER_HOLD: Warning, DepositDate,
        "the numbers may be in use again by the deposit",
        remedy: "run `mailid number` again with the new --delivery, which lengthens their hold";
    DEPOSIT_WITHOUT_METERING_NUMBER: Warning, MeteringNumber,
        "bpost requires a metering number, so a placeholder stands in",
        remedy: "if the model uses a franking machine or a postage-paid mark, give --metering-number";
    DEPOSIT_NOT_LINKED: Warning, DepositLink,
        "the mailing does not name this deposit",
        remedy: "link it with `mailid number --deposit-ref`, or in bpost's upload form";

    // Records that a format cannot hold.
    TXT_LACKS_FIELD: Error, FormatLimit,
        "TXT has no place for a field",
        remedy: "write XML";
    TABLE_HOLDS_ONE_LIST: Error, FormatLimit,
        "a table holds one list of addresses and no other action",
        remedy: "write XML";
    TABLE_HOLDS_ADDRESSES_ONLY: Warning, AddressesOnly,
        "a table holds addresses only: the header, contacts and references stay behind",
        remedy: "enter them in bpost's upload form, or write XML or TXT to keep them";
    TABLE_LACKS_OWN_FIELDS: Error, FormatLimit,
        "bpost's table has no column for components 70-79",
        remedy: "write XML or TXT";
    XLSX_LACKS_ROWS: Error, FormatLimit,
        "a worksheet has too few rows",
        remedy: "write XML, TXT or CSV";

    // Text that a format cannot hold.
    UNWRITABLE_CONTROL_CHARACTER: Error, FormatLimit,
        "no format holds a control character",
        remedy: "remove it";
    TABLE_CHANGES_VALUE: Error, FormatLimit,
        "in a table, a value would be read as something else",
        remedy: "write XML or TXT";
    UNWRITABLE_PUNCTUATION: Error, FormatLimit,
        "TXT cannot hold \" or ;, which bpost replaces",
        remedy: "change the value, or write XML or XLSX";
    UNWRITABLE_BACKSLASH: Error, FormatLimit,
        "TXT cannot hold a value that ends in a backslash",
        remedy: "change the value, or write XML or XLSX";
    UNWRITABLE_FORMULA: Error, FormatLimit,
        "CSV cannot hold a value that a spreadsheet would run as a formula",
        remedy: "end the output's name in .xlsx or .xml, which hold it as text";
    UNWRITABLE_CHARACTER: Error, FormatLimit,
        "TXT and CSV hold only the characters of Windows-1252",
        remedy: "change the value, or write XML or XLSX";
    UNWRITABLE_LIKE_UTF8: Error, FormatLimit,
        "in TXT or CSV, a value would be read as UTF-8",
        remedy: "change the value, or write XML or XLSX";
}
