//! Findings about a hand scanner's log.

use crate::finding::definition::kinds;

kinds! {
    // Reading it, for a reprint or to verify a run.
    MALFORMED_SCAN: Error, Mid(3015),
        "malformed MAIL ID number",
        remedy: "scan the piece again";
    LOG_NUMBER_ROUNDED: Error, Mid(3015),
        "a spreadsheet has rounded a scanned number",
        remedy: "format the column as text and scan again, or have the scanner send JJBEA too";
    LOG_NO_READ: Warning, NoRead,
        "the scanner could not read a piece",
        remedy: "find the piece; scan it again, or type its number";
    LOG_LINE_UNUSED: Warning, LogUnused,
        "a line of the log holds no barcode, and is not used",
        remedy: "if it stands for a piece, scan that again";
    LOG_HEADING_UNUSED: Note, LogUnused,
        "a line above the first scan is taken for a heading";
    LOG_COLUMNS_UNUSED: Note, LogUnused,
        "what stands beside the scans is not used";

    // The run that it shows.
    LOG_SCAN_REPEATED: Warning, ScannedTwice,
        "a barcode was scanned twice in a row, and counts as one piece",
        remedy: "make sure that it is one piece, and not two copies that lie together";
    LOG_NUMBER_TWICE: Error, Doubled,
        "a number was scanned before, at the line in brackets",
        remedy: "take the copies out: a number may be used once in 30 days";
    LOG_PIECES_MOVED: Error, OutOfOrder,
        "pieces are out of order, and belong at the positions in brackets",
        remedy: "move them; if the order does not matter, give --order any";
    LOG_PIECES_TURNED: Error, OutOfOrder,
        "a handful of pieces lies in reverse, between the positions in brackets",
        remedy: "turn it round; if each tray was scanned from its end, give a log for each";
    LOG_RUNS_BACKWARDS: Warning, Backwards,
        "the stack was scanned from its last piece to its first",
        remedy: "make sure that it does not lie in reverse; --order reversed says that this is meant";
    LOG_RUNS_FORWARDS: Warning, Backwards,
        "the stack was scanned from its first piece to its last, though it should be reversed",
        remedy: "turn it round, or leave out --order reversed";
    LOG_NOT_COMPARED: Warning, LogOnly,
        "only doubles were looked for, since the log was compared with nothing",
        remedy: "give the manifest or the request after --against";
    LOG_NOT_MEASURED: Note, LogOnly,
        "a log shows which barcodes were read; their size, quiet zones and addresses were not judged";
}
