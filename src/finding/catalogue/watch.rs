//! Findings about the hot folder.

use crate::finding::definition::kinds;

kinds! {
    RESPONSE_FITS_SEVERAL: Error, ResponseAmbiguous,
        "the response fits several requests",
        remedy: "move the requests that it does not answer out of the folder";
    PRINTED_FROM_OTHER_FILE: Error, PrintedBefore,
        "these pieces have been printed from another file",
        remedy: "if that print is not posted, replace it with `mailid print`; else make new numbers";
    NUMBERS_PRINTED_BEFORE: Warning, PrintedBefore,
        "some of these numbers have been printed from another file",
        remedy: "post only one of the two prints; with --ledger, such a job is refused";
    ADDRESSES_PRINTED_BEFORE: Warning, PrintedBefore,
        "these addresses have been printed for the same day, with other numbers",
        remedy: "if it is one mailing, post only the print that bpost has accepted";
    RESPONSE_USED_BEFORE: Error, PrintedBefore,
        "this response has been used for a request with other addresses",
        remedy: "send the new request to bpost, and wait for its own response";
    FOLDER_JOB_UNUSABLE: Error, Usage,
        "the job cannot be printed";

    // A job's letters.
    FOLDER_LETTERS_MISSING: Error, LetterFile,
        "the job has no letters",
        remedy: "put them in the folder as a PDF with the name of the request";
    FOLDER_LETTERS_AMBIGUOUS: Error, LetterFile,
        "several files are named as the letters of the job",
        remedy: "move all but one out of the folder";
    FOLDER_LETTERS_UNASKED: Error, LetterFile,
        "a file is named as the letters of the job, and the folder is not watched for letters",
        remedy: "print it from a folder that is watched with --letters; to print without them, move or rename that file";
    LETTERS_PRINTED_BEFORE: Error, PrintedBefore,
        "these letters have been printed with another request",
        remedy: "replace them with the letters of this request; to send the same ones again, use `mailid print --letters`";

    // A response that arrives after the print.
    LATE_RESPONSE_ADDS_ROUNDS: Error, ResponseLate,
        "the response adds sequence references and an order to a printed mailing",
        remedy: "do not post these pieces; print anew with `mailid print` once bpost has accepted the mailing";
    LATE_RESPONSE_RENUMBERS: Error, ResponseLate,
        "the response gives other numbers to a printed mailing",
        remedy: "do not post these pieces; print anew with `mailid print` once bpost has accepted the mailing";
    LATE_RESPONSE_REJECTS: Error, ResponseLate,
        "the response does not accept a printed mailing",
        remedy: "do not post these pieces; print anew with `mailid print` once bpost has accepted the mailing";
}
