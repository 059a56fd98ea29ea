//! Writing tables: a mailing for bpost, and a list's faults for people.

// For the Address File Tool (AFT). These writers take every value to fit.
mod csv;
mod rows;
#[cfg_attr(not(feature = "workbooks"), path = "xlsx_absent.rs")]
mod xlsx;

// For people.
mod findings_file;
mod marked_list;
mod marks;
mod places;
mod rejects_file;
#[cfg_attr(not(feature = "workbooks"), path = "report_book_absent.rs")]
mod report_book;
mod report_format;

pub(crate) use csv::{needs_space_in_csv, write_csv};
pub(crate) use findings_file::FindingsFile;
pub(crate) use rejects_file::{RejectedRows, RejectsFile};
pub(crate) use xlsx::write_xlsx;
