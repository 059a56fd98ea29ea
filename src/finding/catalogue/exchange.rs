//! Findings about bpost's files, and how a request and its response belong together.

use crate::finding::definition::kinds;

kinds! {
    // Unzipping and decoding.
    DAMAGED_ZIP: Error, Mid(2020),
        "the file cannot be unzipped",
        remedy: "download or zip it again, without a password";
    ZIP_WITHOUT_ONE_FILE: Error, Mid(2020),
        "the file cannot be unzipped",
        limit: "one file, zipped once",
        remedy: "unzip it and name the file to read; save a spreadsheet as XLSX";
    OTHER_NAME_IN_ZIP: Error, Mid(2020),
        "the ZIP does not hold a file of its own name",
        remedy: "zip the file again under that name";
    MIXED_ENCODINGS: Error, Encoding,
        "the file mixes two encodings, or is damaged",
        remedy: "save the whole file in one encoding";
    XML_BEYOND_LATIN_1: Note, Encoding,
        "letters such as ’ and œ are read as Windows-1252, since Latin-1 lacks them";

    // The syntax of XML.
    XML_WITHOUT_ROOT: Error, Mid(2040),
        "the XML has no readable root element",
        limit: "its whole start tag within the first 32,768 bytes",
        remedy: "correct the file, or export or download it again";
    UNKNOWN_XML_ROOT: Error, Mid(2040),
        "the XML is none of bpost's documents",
        limit: "MailingRequest, MailingResponse, DepositRequest, DepositResponse, RequestAck or Parameters",
        remedy: "correct the file, or export or download it again";
    XML_DOCTYPE: Error, Mid(2040),
        "the file has a DOCTYPE, which bpost's files never do",
        remedy: "remove it: entities are not expanded";
    ILL_FORMED_XML: Error, Mid(2040),
        "the XML is not well formed",
        remedy: "correct the file, or export or download it again";
    XML_LACKS_NAME: Error, Mid(2040),
        "the XML is not well formed",
        limit: "a name",
        remedy: "correct the file, or export or download it again";
    XML_LACKS_EQUALS_SIGN: Error, Mid(2040),
        "the XML is not well formed",
        limit: "= after the name of an attribute",
        remedy: "correct the file, or export or download it again";
    XML_LACKS_OPENING_QUOTE: Error, Mid(2040),
        "the XML is not well formed",
        limit: "a value in straight quotes",
        remedy: "correct the file, or export or download it again";
    XML_LACKS_CLOSING_QUOTE: Error, Mid(2040),
        "the XML is not well formed",
        limit: "a closing quote; write < in a value as &lt;",
        remedy: "correct the file, or export or download it again";
    UNFINISHED_START_TAG: Error, Mid(2040),
        "the XML is not well formed",
        limit: "> at the end of a tag",
        remedy: "correct the file, or export or download it again";
    UNFINISHED_END_TAG: Error, Mid(2040),
        "the XML is not well formed",
        limit: "> after the name of an end tag",
        remedy: "correct the file, or export or download it again";
    BARE_AMPERSAND: Error, Mid(2040),
        "the XML is not well formed",
        limit: "& written as &amp;",
        remedy: "correct the file, or export or download it again";
    UNMATCHED_END_TAG: Error, Mid(2040),
        "an end tag does not match its start tag",
        remedy: "correct the file, or export or download it again";
    UNKNOWN_XML_ELEMENT: Error, Mid(2040),
        "an element is unknown to bpost",
        remedy: "check its spelling, or remove it";
    UNKNOWN_XML_ATTRIBUTE: Error, Mid(2040),
        "an attribute is unknown to bpost, and is ignored",
        remedy: "check its spelling, or remove it";
    COMP_TEXT_OUTSIDE_VALUE: Error, Mid(2040),
        "the text of a Comp is not in its value attribute, and would be lost",
        remedy: r#"write it as <Comp code="4" value="Peeters"/>"#;

    // The syntax of TXT.
    TXT_OF_OTHER_DIALECT: Warning, Mid(2040),
        "bpost takes TXT only with | between the fields and no quotes",
        remedy: "write the file to upload with `mailid number`";
    UNKNOWN_TXT_LINE: Error, Mid(2040),
        "a line is no record of a request",
        remedy: "join it to the line above, or remove it";
    TOO_MANY_TXT_FIELDS: Error, Mid(2040),
        "a line has too many fields",
        remedy: "write a bar inside a value as \\|";

    // Whether the records add up to a document.
    RECORDS_CUT_OFF: Error, Mid(2040),
        "the file is cut off",
        remedy: "correct the file, or export or download it again";
    SECOND_DOCUMENT: Error, Mid(2040),
        "the file holds more than one document",
        remedy: "correct the file, or export or download it again";
    MISPLACED_RECORD: Error, Mid(2040),
        "a record stands outside the one that it belongs in",
        remedy: "correct the file, or export or download it again";
    MALFORMED_ITEM_SEQ: Error, Mid(2040),
        "an item's seq is missing or no number",
        limit: "1 to 99,999,999",
        remedy: "correct the file, or export or download it again";
    MALFORMED_PRESORT_RECORD: Error, Mid(2040),
        "a pre-sorting code is malformed",
        limit: "a postcode, a code, type NF or GF, and a day as YYYY/MM/DD",
        remedy: "correct the file, or export or download it again";
    RESPONSE_WITHOUT_ANSWERS: Error, Mid(2040),
        "the response answers nothing",
        remedy: "correct the file, or export or download it again";
    REPLY_ABOUT_TWO_ITEMS: Error, ResponseDamaged,
        "a reply names two different items",
        remedy: "download the response again and leave it unchanged";

    // What bpost would say of a request's name.
    UNCONVENTIONAL_FILE_NAME: Error, Mid(2010),
        "bpost takes the file only under a name of its convention",
        remedy: "rename it before uploading; `mailid number -o FOLDER` names it for you";
    FILE_NAME_OF_OTHER_CUSTOMER: Error, Mid(2072),
        "the file name and the header name different customers",
        remedy: "correct the one that is wrong";
    FILE_NAME_OF_MAIL_HANDLER: Warning, Mid(2072),
        "the header names another customer than the file name",
        remedy: "right only if you send as this customer's mail handler";
    FILE_NAME_OF_OTHER_SENDER: Error, Mid(2075),
        "the file name and the context name different senders",
        remedy: "correct the one that is wrong";
    FILE_NAME_OF_OTHER_REFERENCE: Error, Mid(2073),
        "the file name and the header have different file references",
        remedy: "correct the one that is wrong";
    FILE_NAME_OF_OTHER_VERSION: Error, Mid(2074),
        "the file name and the context have different versions",
        remedy: "correct the one that is wrong";
    FILE_NAME_OF_OTHER_APPLICATION: Error, Mid(2010),
        "the file name and the content are for different applications",
        remedy: "correct the one that is wrong";
    FILE_NAME_OF_OTHER_SYNTAX: Error, Mid(2010),
        "the file's extension is not its format",
        remedy: "correct the one that is wrong";

    // What bpost would say of its records.
    MISSING_RECORD: Error, Mid(2040),
        "a required record is missing",
        remedy: "add it";
    REFUSED_FIELD: Error, Mid(2040),
        "a field is missing, or holds what bpost does not take",
        remedy: "correct it";
    REFUSED_CONTEXT_VERSION: Error, Mid(2000),
        "a field is missing, or holds what bpost does not take",
        remedy: "correct it";
    REFUSED_DELIVERY_DATE: Error, Mid(3016),
        "a field is missing, or holds what bpost does not take",
        remedy: "correct it";
    REFUSED_FILE_TYPE: Error, Mid(3081),
        "a field is missing, or holds what bpost does not take",
        remedy: "correct it";
    MALFORMED_CONTACT_EMAIL: Warning, Mid(3000),
        "a contact's e-mail address is malformed",
        remedy: "correct it to get bpost's e-mails";

    // What bpost would say of its actions.
    REQUEST_WITHOUT_ACTION: Error, Mid(2040),
        "the request has no action",
        remedy: "add one, such as MailingCreate";
    REPEATED_ACTION_SEQ: Error, Mid(2041),
        "two actions have the same seq",
        remedy: "give each action its own";
    MAILING_REF_TWICE_IN_REQUEST: Error, Mid(3070),
        "two mailings have the same mailingRef",
        remedy: "give each mailing its own";
    CHECK_AMONG_OTHER_ACTIONS: Warning, Mid(3080),
        "bpost skips address checks in a file that has other actions",
        remedy: "send MailingCheck in a file of its own";
    WRONG_ITEM_COUNT: Warning, Mid(2070),
        "ItemCount differs from the number of items",
        remedy: "check that no item was lost, and correct the count";
    EXPECTED_DELIVERY_PAST: Warning, Mid(3016),
        "the expected delivery date is past",
        remedy: "right for a reprint; before uploading, give a date to come";
    NUMBERS_GIVEN_AND_ASKED: Warning, Mid(3012),
        "the request has numbers and also asks bpost for them",
        remedy: "set genMID to N, or leave the numbers out";
    TOO_MANY_FOR_TEST_MODE: Warning, ModeLimit,
        "in test mode bpost treats only the first addresses",
        remedy: "use mode P for a real mailing";
    TOO_MANY_FOR_CERTIFICATION: Warning, ModeLimit,
        "in certification mode bpost treats only the first addresses",
        remedy: "use mode P for a real mailing";
    TOO_FEW_FOR_CERTIFICATION: Warning, ModeLimit,
        "the mailing is too small for a certification sample",
        remedy: "add addresses";

    // Whether the files of a job belong together.
    RESPONSE_WITHOUT_REQUEST: Error, RequestNeeded,
        "a response holds no addresses: its request is needed",
        remedy: "name the request too";
    ACKNOWLEDGEMENT_WITHOUT_REQUEST: Error, RequestNeeded,
        "an acknowledgement holds no addresses: the request is needed",
        remedy: "name the request too";
    PRESORT_WITHOUT_REQUEST: Error, RequestNeeded,
        "pre-sorting codes are no addresses: a request is needed",
        remedy: "name the request too";
    RESPONSE_TO_OTHER_REQUEST: Error, ResponseMismatch,
        "the response answers another request",
        remedy: "name the response that bpost sent for this request";

    // Which mailings they hold.
    REQUEST_WITHOUT_ADDRESSES: Error, NoPieces,
        "the request has no addresses",
        remedy: "name a list, or a request that carries one";
    MAILING_WITHOUT_ADDRESSES: Error, NoPieces,
        "the mailing has no addresses",
        remedy: "add some; in a table, one row each under the header";
    REQUEST_CREATES_NOTHING: Error, NothingToPrint,
        "the request creates no mailing",
        limit: "MailingCreate",
        remedy: "name a request that creates one; `mailid number` writes it from a list";
    REQUEST_ONLY_REUSES: Error, NothingToPrint,
        "the request creates no mailing",
        remedy: "print from the request that created that mailing";
    EVERY_MAILING_DELETED: Error, NothingToPrint,
        "the request deletes what it creates",
        remedy: "name a request whose mailing stands";
    MAILING_DELETED_AGAIN: Warning, Deleted,
        "a mailing that the request deletes again is not printed",
        remedy: "bpost refuses a delete in the file that creates the mailing (MID-3060a); leave both out";
    OTHER_MAILINGS_PRINTABLE: Note, Printable,
        "other mailings of this file can be printed",
        remedy: "choose one with --mailing REF";
}
