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
    FOLDER_JOB_UNUSABLE: Error, Usage,
        "the job cannot be printed";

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
