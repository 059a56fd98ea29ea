//! Findings about sending to a printer and transfer to bpost.

use crate::finding::definition::kinds;

kinds! {
    // The file for a label printer.
    NO_LABELS_TO_SEND: Error, Zpl,
        "the file has no labels",
        limit: "^XA to ^XZ, in 32 MiB",
        remedy: "write it again with `mailid print -o FILE.zpl`; a PDF goes to `lp`";
    MORE_THAN_LABELS_TO_SEND: Error, Zpl,
        "the file holds something other than ZPL labels",
        limit: "^XA to ^XZ, in 32 MiB",
        remedy: "write it again with `mailid print -o FILE.zpl`; a PDF goes to `lp`";
    CUT_LABEL_TO_SEND: Error, Zpl,
        "a label is cut off",
        limit: "^XA to ^XZ, in 32 MiB",
        remedy: "write it again with `mailid print -o FILE.zpl`; a PDF goes to `lp`";

    // Uploading.
    UPLOAD_IS_NO_REQUEST: Error, NotARequest,
        "only an XML or TXT request can be uploaded",
        remedy: "write one with `mailid number`; an AFT sheet goes through bpost's website";
    UPLOAD_MISNAMED: Error, Mid(2010),
        "bpost takes the file only under a name of its convention",
        remedy: "rename it, or let `mailid number` write it into a folder";
    UPLOADS_SHARE_NUMBERS: Error, Mid(3014),
        "another of these requests has the same numbers",
        remedy: "leave one out, or make new ones with `mailid number --renumber`";
    UPLOAD_NAME_TAKEN: Error, NameTaken,
        "the server already has a request of this name",
        remedy: "collect its response";

    // Collecting.
    ODD_NAME_ON_SERVER: Warning, NotCollected,
        "a name on the server is no plain file name",
        remedy: "if you need it, fetch it with an FTP program";
    WITHHELD_BY_SERVER: Warning, NotCollected,
        "the server withholds a file",
        remedy: "if you need it, fetch it with an FTP program";
    REFUSED_BY_SERVER: Error, NotCollected,
        "the server refuses to hand over a file",
        remedy: "collect again later; if it is still refused, ask bpost to check your login's rights";
    COLLECTED_NAME_TAKEN: Error, NameTaken,
        "the server has another file of this name",
        remedy: "move ours, and collect again";
}
