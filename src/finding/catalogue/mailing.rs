//! Findings about numbers, addresses and what bpost answered about them.

use crate::finding::definition::kinds;

kinds! {
    // Numbers.
    MALFORMED_NUMBER: Error, Mid(3015),
        "malformed MAIL ID number",
        remedy: "correct the number at its source, or make new ones with `mailid number --renumber`";
    MALFORMED_NUMBER_IN_RESPONSE: Error, Mid(3015),
        "malformed MAIL ID number",
        remedy: "download the response again; if it stays so, ask bpost";
    ODD_NUMBER_FROM_BPOST: Warning, Mid(3015),
        "the format code of bpost's number does not match its length",
        remedy: "it prints as given, since the sorting machines hold it so";
    MISSING_NUMBER: Error, Mid(3012),
        "a piece has no number, though others have one",
        limit: "a number on all pieces or on none",
        remedy: "supply the missing numbers, or make new ones with `mailid number --renumber`";
    REPEATED_NUMBER: Error, Mid(3010),
        "two pieces have the same number",
        remedy: "give each piece its own, or make new ones with `mailid number --renumber`";
    MIXED_BARCODE_IDS: Error, Mid(3013),
        "the numbers of one mailing have different barcode ids",
        remedy: "use the one barcode id that bpost assigned, unless bpost agreed to several";
    REPEATED_SEQ: Error, Mid(2042),
        "two items have the same seq",
        remedy: "give each item of a mailing its own seq";
    SAME_PERSON_TWICE: Warning, SamePerson,
        "the same person stands twice at one address",
        remedy: "remove the later one, or have `mailid number --drop-duplicates` leave it out";

    // The components of an address.
    UNKNOWN_COMPONENT: Error, Mid(2040),
        "a component has an unknown code, and is not printed",
        limit: "1-19, 70-79 or 90-93",
        remedy: "correct the code";
    EMPTY_COMPONENT: Warning, Mid(4001),
        "a component is empty",
        remedy: "leave it out";
    REPEATED_COMPONENT: Error, Mid(2040),
        "a component stands twice in one item",
        remedy: "keep one";
    LONG_COMPONENT: Error, Mid(2040),
        "a component is longer than bpost takes",
        remedy: "shorten it, or move part of it to another component";
    MIXED_GROUP: Error, MixedGroup,
        "an address group has both structured and unstructured text",
        remedy: "use one form for the group";
    WORD_FOR_NOTHING: Warning, Placeholder,
        "an address holds a program's word for nothing",
        remedy: "remove it, or it is printed";
    CONTROL_CHARACTER: Error, Mid(2040),
        "a component holds a control character",
        remedy: "remove it";
    UNLISTED_CHARACTER: Warning, Character,
        "a character is not in bpost's list",
        limit: "the characters of Windows-1252",
        remedy: "it prints as it is, but bpost may not recognise the address; use the nearest Latin letter";
    CHARACTER_REPLACED_IN_TXT: Warning, Character,
        "in TXT, bpost reads \" as ' and ; as ,",
        remedy: "write those instead, or send XML";
    DOUBLE_ENCODING: Warning, DoubleEncoding,
        "text looks like UTF-8 that was read as Latin-1",
        remedy: "if it is garbled, export the list again and choose UTF-8 when importing";
    OTHER_CODE_PAGE: Warning, CodePage,
        "text looks like a DOS or Mac code page",
        remedy: "if it is garbled, save the list again as CSV UTF-8 or XLSX";

    // An item's attributes.
    UNKNOWN_LANGUAGE: Error, Mid(2040),
        "an item's language is unknown",
        limit: "nl, fr or de",
        remedy: "correct the item";
    UNKNOWN_PRIORITY: Error, Mid(2040),
        "an item's priority is missing or unknown",
        limit: "P or NP",
        remedy: "correct the item";
    LONG_PS_CODE: Error, Mid(2040),
        "a pre-sorting code is too long",
        limit: "20 characters",
        remedy: "correct the item";

    // Pre-sorting codes.
    PRESORT_FOR_OTHER_FORMAT: Error, Mid(3024),
        "the pre-sorting file has no codes for the mailing's format",
        limit: "type NF for Small, GF for Large",
        remedy: "fetch the file for this format";
    POSTCODE_NOT_IN_PRESORT: Warning, Mid(3020),
        "the pre-sorting file does not list the postcode",
        remedy: "check the postcode";
    WRONG_PS_CODE: Warning, Mid(3020),
        "the pre-sorting code does not fit the postcode",
        remedy: "fill the codes with `mailid number --presort FILE`";

    // bpost's answer.
    FILE_REJECTED: Error, Rejected,
        "bpost rejected the whole file",
        remedy: "mend what bpost's messages name, and send the request again";
    ACTION_REJECTED: Error, Rejected,
        "bpost rejected the action",
        limit: "status 100 and no FATAL message",
        remedy: "mend what bpost's messages name, and send the request again";
    MALFORMED_ROUND: Error, ResponseDamaged,
        "the distribution information is malformed",
        remedy: "download the response again and leave it unchanged";
    TWO_NUMBERS: Error, ResponseMismatch,
        "the response gives one item two numbers",
        remedy: "download the response again; if it stays so, ask bpost";
    NUMBER_WITHOUT_ITEM: Error, ResponseMismatch,
        "a generated number names no item",
        remedy: "download the response again; if it stays so, ask bpost";

    // Joining that answer to the pieces.
    UNKNOWN_ITEM_ANSWERED: Error, ResponseMismatch,
        "the response names an item that the request lacks",
        remedy: "use the request exactly as it was sent, with the whole response to it";
    OTHER_NUMBER_ANSWERED: Error, ResponseMismatch,
        "the response has another number than the request",
        remedy: "use the request exactly as it was sent, with the whole response to it";
    REPEATED_PRINT_ORDER: Error, ResponseMismatch,
        "two items have the same print order",
        remedy: "use the request exactly as it was sent, with the whole response to it";
    TWO_REFERENCES: Error, ResponseMismatch,
        "the response gives one item two sequence references",
        remedy: "use the request exactly as it was sent, with the whole response to it";
    NO_REFERENCE: Error, ResponseMismatch,
        "the response has no sequence reference for an item",
        remedy: "use the request exactly as it was sent, with the whole response to it";
    ROUND_ELSEWHERE: Error, ResponseMismatch,
        "bpost's round for an item lies far from its address, so the response may be for other addresses",
        remedy: "use the request exactly as it was sent, and the response as it came, neither sorted anew; if they are, give --trust-response";
    REFERENCE_INCOMPLETE: Error, ResponseMismatch,
        "a sequence reference lacks one of its three parts",
        remedy: "use the response as it came, with all its columns; if it is, give --trust-response";
    RESPONSE_NAMES_OTHER_FILE: Warning, ResponseMismatch,
        "the response is to a request that was written at another time",
        remedy: "print from the very file that was sent, since its addresses may have changed";
    NO_PRINT_ORDER: Error, ResponseMismatch,
        "a row has no whole number as print order, though others have one",
        remedy: "use the request exactly as it was sent, with the whole response to it";
    UNPROVEN_ROUND_COLUMNS: Error, ResponseColumns,
        "cannot tell seq from print order in the response's Item lines",
        limit: "one column in the order that the request's sorting mode asks for, and bundle flags that pair up",
        remedy: "ask bpost for the response as XML, which names both";
    NUMBER_REPLACED: Warning, NumberReplaced,
        "bpost's number prints in place of the request's";
    UNPAIRED_BUNDLE_FLAGS: Warning, BundleFlags,
        "the bundle flags do not pair up in print order",
        remedy: "check the bundles by hand before the deposit";
    GAP_IN_PRINT_ORDER: Warning, PrintOrder,
        "the print order has a gap",
        remedy: "if rows were not removed on purpose, download the response again";

    // The manifest.
    MALFORMED_MANIFEST: Error, Manifest,
        "the manifest is malformed",
        remedy: "use the file as `mailid print --manifest` wrote it";
}
