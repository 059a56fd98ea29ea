//! Findings about the ledger.

use crate::finding::definition::kinds;

kinds! {
    LEDGER_IS_NEW: Note, NewLedger,
        "the ledger is new, and knows no earlier numbers";
    ACCOUNTS_LEDGER_IS_NEW: Note, NewLedger,
        "the ledger is new, and other accounts and scheduled tasks on this computer do not see it",
        remedy: "if they number mailings too, run `mailid ledger --share` once in each account";
    LEDGER_NOT_CONSULTED: Note, LedgerUnread,
        "the ledger is busy or cannot be read, so the numbers were not compared with it",
        remedy: "`mailid ledger` says what is wrong with it";
    MALFORMED_NUMBER_TO_LOOK_UP: Error, Mid(3015),
        "malformed MAIL ID number",
        remedy: "scan it again, or type the digits under the bars";

    // The ledger that all accounts share.
    LEDGER_TAKEN_OVER: Note, LedgerTakenOver,
        "the shared ledger has taken over the numbers of this one";
    LEDGER_IS_APART: Warning, LedgerApart,
        "this is the account's own ledger, which does not know the numbers in the shared one",
        remedy: "run `mailid ledger --share`, which names any numbers that both have given out";
    LEDGER_WAS_TAKEN_OVER: Warning, LedgerApart,
        "the shared ledger has taken over this one, so both now give out the same numbers",
        remedy: "run `mailid ledger --share --ledger FILE` with this file, and take the setting ledger out of mailid.toml";
    NUMBERS_GIVEN_OUT_TWICE: Warning, Mid(3014),
        "two ledgers have given out the same numbers",
        remedy: "give whichever mailing is not posted yet new ones with `mailid number --renumber`, and send bpost that file";

    // Numbers and names that a mailing already has.
    NUMBERS_HELD_BY_OTHER: Error, Mid(3014),
        "numbers are held by another mailing",
        remedy: "if this is the file that bpost got, changed since (saving it in a spreadsheet can turn box 0101 into 101), print from the file as it was uploaded; only for another mailing, make new ones with `mailid number --renumber`, and send bpost that file";
    HELD_NUMBERS_MOVED: Error, Mid(3014),
        "numbers have moved to other addresses of their mailing",
        remedy: "use the file that bpost has, or make new ones with `mailid number --renumber`";
    MAILING_REF_HELD: Error, Mid(3070),
        "this mailingRef is in use for other addresses",
        remedy: "give this list another with --mailing-ref";
    HOLDING_GETS_NAME: Warning, SameMailing,
        "the numbers of an earlier list go on under this name",
        remedy: "if that list has been mailed already, give --renumber";

    // Handing out numbers.
    RERUN_KEEPS_NUMBERS: Note, SameNumbers,
        "this job ran before, and keeps its numbers",
        remedy: "to mail these addresses a second time, give another --mailing-ref";
    RERUN_GETS_NEW_NUMBERS: Warning, NewNumbers,
        "this job's earlier numbers are in use by another mailing; it gets new ones",
        remedy: "discard the earlier file and anything printed from it";
    TOO_FEW_FREE_NUMBERS: Error, Mid(3011),
        "too few numbers are free",
        remedy: "widen --range, use more --digits, or wait until a hold in `mailid ledger` ends";
}
