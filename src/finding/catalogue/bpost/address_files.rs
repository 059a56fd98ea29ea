//! The `MPW-` codes about what is uploaded by hand: tables for the Address File Tool, and specimens.

use super::message::Effect::{NotDone, NotStored, Stored};
use super::message::Gravity::{Error, Info};
use super::message::Row;

const REWRITE: &str = "write the table anew with `mailid number`, and upload it unchanged";
const FORM: &str = "correct the specimen's form in e-MassPost";

#[rustfmt::skip]
pub(super) const ROWS: &[Row] = &[
    ("9026", Info, Stored, "bpost has received the upload", ""),
    ("9038", Info, Stored, "bpost has deleted it", ""),
    ("9041", Error, Stored, "bpost has made the response", "download it"),

    // The table as a whole.
    ("9027", Error, NotStored, "bpost does not take this kind of file here", REWRITE),
    ("9028 9044", Error, NotStored, "the columns are not those of bpost's template", REWRITE),
    ("9029", Error, NotStored, "the table has an empty row", REWRITE),
    ("9030 9060 9064", Error, NotStored, "no file came, or one without addresses", "upload the table that `mailid number` wrote"),
    ("9037", Error, NotDone, "this user may not delete the file", "ask the account's administrator for the right"),
    ("9039", Error, NotStored, "this mailingRef is already in use", "upload the table under another name"),

    // Its rows and cells.
    ("9034", Error, NotStored, "a cell holds neither text nor a number", REWRITE),
    ("9045 9049", Error, NotStored, "a row lacks a needed value, or its whole address", "complete or remove the row; `mailid check` names it"),
    ("9046 9053", Error, NotStored, "a cell holds a value that its column does not take", "correct the cell; `mailid check` names it"),
    ("9047 9054", Error, NotStored, "the text of a cell is too long or too short", "correct the cell; `mailid check` names it"),
    ("9048", Error, NotStored, "a cell holds a vertical bar", "replace the bar by another sign"),
    ("9055", Error, NotStored, "a column that is for bpost's answer is filled in", REWRITE),
    ("9061", Error, NotStored, "two rows have the same SEQ", "give each row its own"),
    ("9104", Error, NotStored, "a row lacks its MAIL ID number", "number all rows with `mailid number --renumber`"),

    // Specimens for approval.
    ("9901 9902 9903 9904", Error, NotDone, "the specimen lacks its e-mail address, title or file", FORM),
    ("9905", Error, NotDone, "a specimen must be a PDF", "upload it as PDF"),
    ("9906 9915", Error, NotDone, "the file is larger than bpost takes", "upload a smaller one"),
    ("9911 9912 9913", Error, NotDone, "the period for the specimen is no valid one", FORM),
    ("9914 9990", Error, NotDone, "bpost does not know this specimen or its user", FORM),
    ("9920 9921 9922", Info, Stored, "no approval of a specimen is in force", "ask for one in e-MassPost if the product needs it"),
];
