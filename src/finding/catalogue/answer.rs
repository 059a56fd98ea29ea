//! Findings about what bpost has answered, or can be foreseen to answer.

use crate::finding::definition::kinds;

kinds! {
    // Before the upload.
    NUMBERS_MADE_BY_BPOST: Error, Mid(3009),
        "the list has numbers that bpost made, which it does not take for a new mailing",
        limit: "numbers that start with 10, 11 or 12",
        remedy: "make new ones with `mailid number --renumber`; a list that bpost has already needs only printing";
    NUMBERS_OF_OTHER_BARCODE_ID: Error, Mid(3013),
        "the numbers have another barcode id than yours",
        remedy: "make new ones with `mailid number --renumber`; if this id is the sender's, give it with --barcode-id";
    REUSE_UNDER_TAKEN_NAME: Error, Mid(3070),
        "a reused mailing gets a mailingRef that is taken",
        remedy: "give the new mailing a name of its own";
    UPLOADS_SHARE_NAME: Error, Mid(3070),
        "another of these requests has the same mailingRef",
        remedy: "leave one out, or number it again with another --mailing-ref";
    FILE_TYPE_OF_2017: Warning, OldEdition,
        "the FileInfo type is of bpost's guide of 2017, and the guide of 2023 has others",
        limit: "MID2, RS3 or MID2,RS3",
        remedy: "use the new type for the next request; references print as bpost's answer has them";
    MAILING_IN_TEST_MODE: Warning, TestMode,
        "the request is in test mode, so these pieces are not for real posting",
        remedy: "for real mail, send bpost the request in mode P, and print that one";

    // An action that fails under a status of success.
    ACTION_NOT_STORED: Error, Rejected,
        "bpost did not store the addresses, whatever the status says",
        remedy: "mend what bpost's messages name, and send the request again";
    ACTION_NOT_DONE: Error, Rejected,
        "bpost did not carry out the action, whatever the status says",
        remedy: "mend what bpost's messages name, and send the request again";
    DELETE_REFUSED: Warning, Deleted,
        "bpost did not delete the mailing, so it stands and is printed",
        remedy: "`mailid check` shows why; to withdraw it, send `mailid mailing delete` and do not post it";

    // An address check.
    ECHO_DIFFERS: Error, ResponseMismatch,
        "bpost checked another address under this seq than the list has",
        remedy: "name the address check that was sent, or the list with its rows as they were then";
    CORRECTIONS_WITHOUT_ECHO: Warning, ResponseMismatch,
        "the response does not repeat the addresses, so nothing proves that the rows are still those that were checked",
        remedy: "name the address check that was sent in place of the list, or read the review with care";
}
