//! Findings about an input that is larger than any real one.

use crate::finding::definition::kinds;

/// These differ in their message alone.
macro_rules! limits {
    ($($name:ident: $message:literal;)*) => {
        kinds! {$(
            $name: Error, Limit,
                $message,
                remedy: "check that this is the right file and is not damaged; split it if it is this large";
        )*}
    };
}

limits! {
    TOO_MANY_PIECES: "too many pieces";
    LONG_ITEM: "an item is too long";
    LONG_VALUE: "a value is too long";
    LONG_REPLIES: "the replies about an item are too long";
    TOO_MANY_MESSAGES: "too many kinds of message";
    TOO_MANY_REPLIES: "too many replies";
    UNZIPS_TOO_LARGE: "the file unzips to too much";
    LARGE_WORKBOOK_PART: "a part of the workbook is too large";
    LARGE_WORKBOOK: "the workbook is too large";
    LONG_WORKSHEET_ROW: "a row of the worksheet is too long";
    LONG_LINE: "a line or XML tag is too long";
    TOO_MANY_RECORDS: "too many actions, contacts and references";
    LONG_REPLY: "a reply is too long";
    TOO_MANY_ACTIONS: "too many actions";
    DEEP_XML: "XML elements are nested too deep";
    LONG_ROW: "a row is too long, or a quote is never closed";
}
